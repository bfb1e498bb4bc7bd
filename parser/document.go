package parser

import (
	"github.com/bough/bough/internal/text/chunk"
	"github.com/bough/bough/internal/text/segment"
)

// A Document is a text and what the caller knows about it. Offsets count bytes
// and may come in any order. One that lies outside the text gives [ErrRange].
type Document struct {
	Text string

	// Each of TokenSpans stays one token and one word. Spans that overlap are
	// united, and a paragraph's end divides one.
	TokenSpans []Span

	// Each of Names is a token span that the model reads as a proper name
	// whatever its letters, such as a piece of code or a product number. The
	// word's lemma is its form, and its UPOS is PROPN.
	Names []Span

	// SentenceEnds are offsets at which a sentence ends. The model may find more.
	SentenceEnds []int
}

// A Span is a half-open range of bytes.
type Span struct{ Start, End int }

func (p *Parser) newCutter(d Document) (chunk.Cutter, error) {
	hints, err := chunk.NewHints(len(d.Text), segmentSpans(d.TokenSpans), segmentSpans(d.Names), d.SentenceEnds)
	return chunk.NewCutter(&p.stages.Text, &p.loaded().chunkers, d.Text, hints), err
}

func segmentSpans(spans []Span) []segment.Span {
	converted := make([]segment.Span, len(spans))
	for i, s := range spans {
		converted[i] = segment.Span(s)
	}
	return converted
}
