package segmenter

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/segment"
)

// unspacedLetters returns segment.Spec.Unspaced: the letters of each script in
// which tokens often touch, with no space or mark between them.
func unspacedLetters(paragraphs []paragraph) []rune {
	known := map[rune]*unicode.RangeTable{}
	scriptOf := func(r rune) *unicode.RangeTable {
		script, ok := known[r]
		if !ok && unicode.IsLetter(r) {
			for _, s := range unicode.Scripts {
				if unicode.Is(s, r) {
					script = s
				}
			}
		}
		known[r] = script
		return script
	}
	// A Latin word in Chinese touches its neighbours too, so what counts is
	// how often a script touches itself.
	meetings, touches := map[*unicode.RangeTable]int{}, map[*unicode.RangeTable]int{}
	for _, p := range paragraphs {
		if p.respaced {
			continue
		}
		for i, t := range p.tokens[:len(p.tokens)-1] {
			last, _ := utf8.DecodeLastRuneInString(strings.TrimRightFunc(t.form, unicode.IsMark))
			next, _ := utf8.DecodeRuneInString(p.tokens[i+1].form)
			if script := scriptOf(last); script != nil && script == scriptOf(next) {
				if meetings[script]++; !t.space {
					touches[script]++
				}
			}
		}
	}
	var scripts []*unicode.RangeTable
	for script, n := range touches {
		if n*10 > meetings[script] {
			scripts = append(scripts, script)
		}
	}
	var bounds []rune
	for r := rune(0); len(scripts) > 0 && r <= lastLetter; r++ {
		if inside := unicode.In(r, scripts...) && unicode.IsLetter(r); inside != (len(bounds)%2 == 1) {
			bounds = append(bounds, r)
		}
	}
	return bounds
}

// lastLetter ends the planes of Unicode that hold letters.
const lastLetter = 0x3FFFF

// spacedBits returns segment.Spec.Spaced: the sorts of space that lie inside
// gold tokens more than by accident.
func spacedBits(reader *segment.Segmenter, paragraphs []paragraph) uint16 {
	inside, all := map[uint16]int{}, map[uint16]int{}
	for _, p := range paragraphs {
		if p.foreign {
			continue
		}
		_, units := p.units(reader)
		for _, u := range units {
			for i, a := range u.atoms {
				if all[a.SpacedBit]++; i > 0 {
					inside[a.SpacedBit]++
				}
			}
		}
	}
	var bits uint16
	for bit, n := range inside {
		if n >= 2 && n*2000 > all[bit] {
			bits |= bit
		}
	}
	return bits
}
