package plain

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bough/bough/markup/internal/offsets"
)

// A Kind is a set of kinds of block. Where a block has several, as an item in a
// quotation has, the first of them names it.
type Kind uint8

// Package markup says what each kind covers.
const (
	Quote Kind = 1 << iota
	Signature
	Heading
	Caption
	Code
	Cell
	Item
	Paragraph
)

// A Region is a range of a text, and the kinds of the blocks that lie wholly in it.
type Region struct {
	Start, End int32
	Kind       Kind
}

// Mark gives a kind to the blocks that were written after a mark.
func (b *Builder) Mark(mark int, k Kind) { b.MarkSpan(Span{mark, b.Len()}, k) }

// MarkSpan gives a kind to the blocks in a range of what was written.
func (b *Builder) MarkSpan(s Span, k Kind) {
	if s.Start < s.End && k != 0 {
		b.regions = append(b.regions, Region{int32(s.Start), int32(s.End), k})
	}
}

// Blocks returns the stretches of t between blank lines, each with all its kinds.
func (t Text) Blocks() []Region {
	blocks := make([]Region, 0, strings.Count(t.String, "\n\n")+1)
	inBlock := false
	for at, line := range Lines(t.String) {
		hasText := strings.TrimSpace(line) != ""
		if hasText && !inBlock {
			blocks = append(blocks, Region{Start: int32(at)})
		}
		if hasText {
			blocks[len(blocks)-1].End = int32(at + len(line))
		}
		inBlock = hasText
	}

	regions := t.regions
	slices.SortFunc(regions, func(a, b Region) int { return cmp.Compare(a.Start, b.Start) })
	var until [8]int32 // For each kind, the farthest end of a region that has begun.
	for i := range blocks {
		b := &blocks[i]
		for ; len(regions) > 0 && regions[0].Start <= b.Start; regions = regions[1:] {
			for bit := range until {
				if regions[0].Kind&(1<<bit) != 0 {
					until[bit] = max(until[bit], regions[0].End)
				}
			}
		}
		for bit, end := range until {
			if b.End <= end {
				b.Kind |= 1 << bit
			}
		}
		b.Kind = cmp.Or(b.Kind, Paragraph)
	}
	return blocks
}

// Without returns t without the blocks for which drop is true.
func (t Text) Without(drop func(block Region) bool) Text {
	all := t.Blocks()
	blocks := slices.DeleteFunc(all, drop)
	if len(blocks) == len(all) {
		return t
	}
	kept := Text{Warnings: t.Warnings, regions: blocks}
	var out offsets.Builder
	names := t.Names
	for i, b := range blocks {
		start, end := int(b.Start), int(b.End)
		if i > 0 {
			out.AddWhole("\n\n", out.End(), start)
		}
		shift := out.Len() - start
		out.Add(t.String[start:end], start, end)
		blocks[i].Start, blocks[i].End = int32(start+shift), int32(end+shift)
		for ; len(names) > 0 && names[0].Start < end; names = names[1:] {
			if n := names[0]; n.Start >= start {
				kept.Names = append(kept.Names, Span{n.Start + shift, min(n.End, end) + shift})
			}
		}
	}
	kept.Text = out.Text().Through(t.Text)
	return kept
}
