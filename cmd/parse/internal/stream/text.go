package stream

// This file reads files of text, with or without markup.

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/markup"
)

// text parses the plain text in r as it is read.
func (f *file) text(ctx context.Context, r io.Reader) error {
	d := f.document()
	r, sample, err := f.sample(r)
	if err != nil {
		return err
	}
	model, err := f.Models.choose(sample)
	if err != nil {
		return f.fail(d, model.Language, err)
	}
	f.warnIfMixed(model.Language, sample)
	var counter source.Counter
	if f.Offsets {
		r = io.TeeReader(r, &counter)
	}
	locate := func(s *corpora.Sentence) source.Place { return source.Place{Position: counter.Locate(s)} }
	return f.pass(ctx, d, model, model.Parser.ParseReader(ctx, r), locate)
}

// marked parses a file with markup, which is held whole.
func (f *file) marked(ctx context.Context, format markup.Format) error {
	r, err := f.in.Undecoded()
	if err != nil {
		return err
	}
	var seen bytes.Buffer
	if format == markup.PDF { // It may be read twice.
		r = io.TeeReader(r, &seen)
	}
	text, model, err := f.extract(format, func(o markup.Options) (source.Document, error) {
		if o.Charset, o.Languages = f.in.Encoding(), Auto; f.Models.Languages() != nil {
			o.Languages = strings.Join(f.Models.Languages(), ",")
		}
		return source.Read(ctx, io.MultiReader(bytes.NewReader(seen.Bytes()), r), o)
	})
	d := f.document()
	f.note(d, &text)
	switch {
	case err == nil:
		f.warnIfMixed(model.Language, text.Plain.Text)
		return f.pass(ctx, d, model, source.Parse(ctx, model.Parser, text.Plain), text.Placer())
	case model.Language.Detected:
		return f.fail(d, model.Language, err)
	case strings.HasPrefix(err.Error(), f.name+": "): // as those of reading do
		return err
	}
	return fmt.Errorf("%s: %w", f.name, err)
}

// extract returns the plain text that read gives, and the model for it.
func (f *file) extract(format markup.Format, read func(markup.Options) (source.Document, error)) (text source.Document, model Model, err error) {
	if f.Models.Name == Auto {
		if text, err = read(f.Markup.Options(format, nil)); err != nil {
			return text, model, err
		}
	}
	model, err = f.Models.choose(text.Plain.Text)
	// Only PDF text gains by a second reading, in which the model's words mend broken ones.
	if err == nil && (f.Models.Name != Auto || format == markup.PDF) {
		text, err = read(f.Markup.Options(format, model.Parser))
	}
	return text, model, err
}

// warnIfMixed warns of a file that is only partly in its language. In a text of
// some length, the confidence is about the share that is.
func (f *file) warnIfMixed(l Language, text string) {
	const leastBytes, leastShare = 600, 0.75
	if len(text) >= leastBytes && l.Confidence > 0 && l.Confidence < leastShare {
		f.Console.Warn(fmt.Sprintf("%s: only about %.0f%% seems to be in the language %s, whose model parses all of it; --input jsonl or lines chooses for each line",
			f.name, 100*l.Confidence, l.Code))
	}
}

// note tells the user what was guessed or left out of a document.
func (f *file) note(d *Document, text *source.Document) {
	for _, warning := range text.Warnings {
		f.Console.Warn(d.Place() + ": " + warning)
	}
	for _, fault := range text.Faults {
		d.report(fmt.Errorf("%s: %w", d.Place(), fault))
	}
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
