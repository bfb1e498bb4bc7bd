// Package plain writes the plain text that the reader of each format finds.
//
// It settles white space for all of them. The text neither starts nor ends with
// any, and between two characters there is at most one gap: a space, a line
// break, or the blank line between two blocks.
package plain

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/markup/internal/offsets"
)

// ErrLimit is wrapped by the error for a source that is past a limit.
var ErrLimit = errors.New("past the limit")

// A Text is the result of a reader.
type Text struct {
	offsets.Text
	Names    []Span // The code spans, in order.
	Warnings []string

	regions []Region
}

// A Span is a half-open range of bytes.
type Span struct{ Start, End int }

// A Gap separates two stretches of text. Of several in a row, the widest counts.
type Gap int

const (
	none Gap = iota
	// Wrap is a line break that only wraps the text. It becomes a space, or
	// nothing in a script that is written without spaces.
	Wrap
	// Space is a space.
	Space
	// Line is a line break that may end a sentence, which the parser judges.
	Line
	// Block ends a paragraph, a heading, a list item or a cell.
	Block
)

// A Builder writes a [Text]. What is added must come in the source's order.
type Builder struct {
	source   string
	out      offsets.Builder
	gap      Gap // It is written once text follows.
	names    []Span
	regions  []Region
	warnings []string
}

// NewBuilder returns a builder for text from source.
func NewBuilder(source string) *Builder { return &Builder{source: source} }

// Gap separates the next text from the last.
func (b *Builder) Gap(g Gap) { b.gap = max(b.gap, g) }

// LineBreak is the gap Line, or Block if the line is empty.
func (b *Builder) LineBreak() {
	if b.gap == Line {
		b.gap = Block
	}
	b.Gap(Line)
}

// Copy adds source[from:to]. Line breaks in it are taken for wrapping.
func (b *Builder) Copy(from, to int) {
	from = max(from, b.out.End())
	start := from
	for at := from; at < to; {
		if c := b.source[at]; c > ' ' && c < 0x7f {
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(b.source[at:to])
		if r != utf8.RuneError && !isBlank(r) {
			at += size
			continue
		}
		b.add(b.source[start:at], start, at)
		if code := EscapeLength(b.source[at:to]); code > 0 {
			size = code
		} else {
			b.Put(string(r), at, at+size)
		}
		at += size
		start = at
	}
	if start < to {
		b.add(b.source[start:to], start, to)
	}
}

func (b *Builder) add(s string, from, to int) {
	if s != "" {
		b.writeGap(s, from)
		b.out.Add(s, from, to)
	}
}

// Put adds s, a character or a few without white space between them, in place
// of source[from:to].
func (b *Builder) Put(s string, from, to int) {
	r, size := utf8.DecodeRuneInString(s)
	switch {
	case s == "" || from < b.out.End():
	case !isBlank(r):
		b.writeGap(s, from)
		b.out.AddWhole(s, from, to)
	case r == '\n' || r == '\r':
		b.gap = afterWrap(b.gap)
	case r == '\u2028':
		b.Gap(Line)
	case r == '\u2029':
		b.Gap(Block)
	case isInvisible(r):
		b.Put(s[size:], from, to)
	case b.gap != Wrap: // The indentation of a wrapped line is no space.
		b.Gap(Space)
	}
}

// afterWrap returns the gap that g and a wrapping line break make. Spaces at the
// end of a line are part of the break.
func afterWrap(g Gap) Gap {
	if g <= Space {
		return Wrap
	}
	return g
}

// isBlank reports whether r leaves no mark on the page.
func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || isInvisible(r) }

// isInvisible reports whether r is a hint to a typesetter, which would only
// hide a word from the model: a soft hyphen, a zero-width space, a word joiner
// or a mark of direction. The joiners that are part of spelling are kept.
func isInvisible(r rune) bool {
	switch r {
	case 0, '\u00ad', '\u200b', '\u200e', '\u200f', '\u2060', '\ufeff':
		return true
	}
	return '\u202a' <= r && r <= '\u202e' || '\u2066' <= r && r <= '\u2069'
}

// writeGap writes the gap before next, which starts at source[from].
func (b *Builder) writeGap(next string, from int) {
	gap := b.gap
	b.gap = none
	if gap == none || b.out.Len() == 0 {
		return
	}
	if gap == Wrap {
		before, _ := utf8.DecodeLastRuneInString(b.out.Text().String)
		after, _ := utf8.DecodeRuneInString(next)
		if IsUnspaced(before) && IsUnspaced(after) {
			return
		}
	}
	b.out.AddWhole([...]string{Wrap: " ", Space: " ", Line: "\n", Block: "\n\n"}[gap], b.out.End(), from)
}

// IsUnspaced reports whether r belongs to a script that is written without
// spaces between words.
func IsUnspaced(r rune) bool {
	if r < '\u0e00' {
		return false
	}
	isPunctuation := '\u3001' <= r && r <= '\u303f' || '\uff01' <= r && r <= '\uff9f' || r == 'ー' || r == '・'
	return isPunctuation || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana,
		unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan)
}

// Len returns the number of bytes written, a mark for [Builder.Since] and
// [Builder.Name].
func (b *Builder) Len() int { return b.out.Len() }

// Since returns the text after a mark, without the gap before it.
func (b *Builder) Since(mark int) string {
	return strings.TrimLeft(b.out.Text().String[mark:], " \n")
}

// Name marks the text after a mark as a name. Names that touch become one.
func (b *Builder) Name(mark int) {
	name := Span{b.Len() - len(b.Since(mark)), b.Len()}
	if name.Start == name.End {
		return
	}
	for len(b.names) > 0 && b.names[len(b.names)-1].End >= name.Start {
		name.Start = min(name.Start, b.names[len(b.names)-1].Start)
		b.names = b.names[:len(b.names)-1]
	}
	b.names = append(b.names, name)
}

// Append adds, as blocks of its own, a text that was made from the same source.
func (b *Builder) Append(t Text) {
	for _, w := range t.Warnings {
		b.Warn(w)
	}
	if t.String == "" {
		return
	}
	b.Gap(Block)
	b.writeGap(t.String, t.Start())
	for _, n := range t.Names {
		b.names = append(b.names, Span{n.Start + b.Len(), n.End + b.Len()})
	}
	for _, r := range t.regions {
		b.MarkSpan(Span{int(r.Start) + b.Len(), int(r.End) + b.Len()}, r.Kind)
	}
	b.out.Append(t.Text)
	b.Gap(Block)
}

// maxWarnings keeps a mailbox with a fault in every message from drowning its user.
const maxWarnings = 8

// Warn notes something that the user should know, once.
func (b *Builder) Warn(message string) {
	for _, w := range b.warnings {
		if w == message {
			return
		}
	}
	if message != "" && len(b.warnings) < maxWarnings {
		b.warnings = append(b.warnings, message)
	}
}

// Text returns the result.
func (b *Builder) Text() Text { return Text{b.out.Text(), b.names, b.warnings, b.regions} }
