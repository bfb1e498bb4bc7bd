package markup

import (
	"context"
	"errors"
	"math/bits"
	"sort"
	"sync"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/markup/internal/offsets"
	"github.com/bough/bough/markup/internal/plain"
	"github.com/bough/bough/parser"
)

// A Text is the plain text of a source, and the way back to that source.
// [Extract] and [ExtractBytes] make one. Treat it as read-only.
type Text struct {
	// Plain is what a reader would see, in the order of the source. A blank
	// line separates two blocks.
	Plain string

	// Blocks are the ranges of Plain that hold its paragraphs, headings, list
	// items and table cells. No sentence crosses the end of one.
	Blocks []parser.Span

	// Warnings tell the user what was guessed or passed over.
	Warnings []string

	offsets offsets.Text
	names   []parser.Span
	kinds   []plain.Kind // One for each block.
	counter func() offsets.Counter
	lines   func() offsets.Lines
}

var errZeroText = errors.New("markup: a Text has to be made by markup.Extract or markup.ExtractBytes")

// mustBeMade panics at the programmer's mistake of using a Text with no source.
func (t *Text) mustBeMade() {
	if t == nil || t.counter == nil {
		panic(errZeroText)
	}
}

// newText returns the public form of what was read from the decoded source.
func newText(from plain.Text, decoded offsets.Text) *Text {
	t := &Text{Plain: from.String, Warnings: from.Warnings, offsets: from.Text}
	t.counter = sync.OnceValue(func() offsets.Counter { return offsets.NewCounter(decoded) })
	for _, name := range from.Names {
		t.names = append(t.names, parser.Span(name))
	}
	t.lines = sync.OnceValue(func() offsets.Lines { return offsets.NewLines(decoded.String) })
	if blocks := from.Blocks(); len(blocks) > 0 {
		t.Blocks, t.kinds = make([]parser.Span, len(blocks)), make([]plain.Kind, len(blocks))
		for i, b := range blocks {
			t.Blocks[i], t.kinds[i] = parser.Span{Start: int(b.Start), End: int(b.End)}, b.Kind
		}
	}
	return t
}

// Source returns the range of the source that Plain[start:end] came from. It
// includes any markup within, such as the line break in a broken word.
func (t *Text) Source(start, end int) (sourceStart, sourceEnd int) {
	return t.offsets.Source(start, end)
}

// CodePoints returns the number of characters in the source before a byte
// offset, which is how Python and JSON tools count. In a mail given as bytes, it
// takes the source for UTF-8, and any other byte for one character.
func (t *Text) CodePoints(sourceOffset int) int {
	t.mustBeMade()
	return t.counter().Before(sourceOffset)
}

// Position returns the line and the column of a byte offset of the source, such
// as a word's Start. Both count from 1, and the column counts characters as
// [Text.CodePoints] does. A line ends with LF, CR LF or CR.
func (t *Text) Position(sourceOffset int) (line, column int) {
	n := t.CodePoints(sourceOffset)
	return t.lines().Position(n)
}

// KindAt returns the kind of the block at a byte offset of the source, such as
// the start of a sentence that has been located. Between two blocks it is that of
// the next, and after the last it is Paragraph.
func (t *Text) KindAt(sourceOffset int) Kind {
	t.mustBeMade()
	i := sort.Search(len(t.kinds), func(i int) bool {
		_, end := t.offsets.Source(t.Blocks[i].Start, t.Blocks[i].End)
		return end > sourceOffset
	})
	if i == len(t.kinds) {
		return Paragraph
	}
	return 1 << bits.TrailingZeros8(uint8(t.kinds[i]))
}

// Document returns the text for [parser.Parser.ParseDocument] or
// [parser.Parser.ParseDocuments], with its code spans marked.
func (t *Text) Document() parser.Document {
	return parser.Document{Text: t.Plain, Names: t.names}
}

// Locate changes the offsets of the words and multiword tokens of sentences,
// which were parsed from [Text.Document], to offsets of the source. Call it once
// for a sentence.
func (t *Text) Locate(sentences []corpora.Sentence) {
	for _, s := range sentences {
		for i := range s.Words {
			w := &s.Words[i]
			w.Start, w.End = t.Source(w.Start, w.End)
		}
		for i := range s.Multiwords {
			m := &s.Multiwords[i]
			m.Start, m.End = t.Source(m.Start, m.End)
		}
	}
}

// Parse returns the sentences of the text, with offsets into the source.
func (t *Text) Parse(ctx context.Context, p *parser.Parser) ([]corpora.Sentence, error) {
	if t == nil || t.counter == nil {
		return nil, errZeroText
	}
	sentences, err := p.ParseDocument(ctx, t.Document())
	t.Locate(sentences)
	return sentences, err
}
