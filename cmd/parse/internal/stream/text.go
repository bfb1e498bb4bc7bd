package stream

// This file reads files of text, with or without markup.

import (
	"context"
	"io"
	"iter"

	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/markup"
)

// text parses the plain text in r as it is read.
func (f *file) text(ctx context.Context, r io.Reader) error {
	d := f.document()
	r, model, err := f.choose(r, true, func(head string) string { return head })
	if err != nil {
		return f.fail(d, err)
	}
	var counter source.Counter
	if f.Offsets {
		r = io.TeeReader(r, &counter)
	}
	locate := func(s *corpora.Sentence) source.Place { return source.Place{Position: counter.Locate(s)} }
	return f.pass(ctx, d, model, model.Parser.ParseReader(ctx, r), locate)
}

// marked parses a file with markup, which is held whole.
func (f *file) marked(ctx context.Context, format markup.Format) error {
	d := f.document()
	model, err := f.Models.choose("", true)
	if err != nil {
		return f.fail(d, err)
	}
	text, err := source.FromFile(f.in, format, model.Parser, f.Console.Warn)
	if err != nil {
		return err
	}
	return f.pass(ctx, d, model, source.Parse(ctx, model.Parser, text.Plain), text.Placer())
}

// pass passes on a document that one model has parsed. If the sentences end in
// an error, those before it still make well-formed output.
func (f *file) pass(ctx context.Context, d *Document, model Model, parsed iter.Seq2[corpora.Sentence, error], locate func(*corpora.Sentence) source.Place) error {
	d.Language = model.Language
	return f.deliver(ctx, d, func(yield func(found, error) bool) {
		for sentence, err := range parsed {
			s := Sentence{Sentence: sentence, model: model}
			if err == nil && f.Offsets {
				place := locate(&s.Sentence)
				s.Position, s.Block = place.Position, place.Block
			}
			if !yield(found{sentence: s}, err) {
				return
			}
		}
	})
}
