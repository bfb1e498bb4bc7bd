package stream

// This file reads JSONL.

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/markup"
	"github.com/bough/bough/parser"
)

// hintedLines of a JSONL file are searched for markup. Later ones cost nothing.
const hintedLines = 20

// A record is a line of JSONL, its document without markup, and the model for that.
type record struct {
	jsonl.Record
	source source.Document
	model  Model
}

// records parses each line in r as a document.
func (f *file) records(ctx context.Context, r io.Reader) error {
	items := func(yield func(item[*record, parser.Document], error) bool) {
		for reader := jsonl.NewReader(r); ; {
			next, err := f.readRecord(ctx, reader)
			size := len(next.Members) + len(next.Document.Text) + textGrowth*len(next.source.Plain.Text)
			if err == io.EOF || !yield(item[*record, parser.Document]{next, next.model.Parser, next.source.Plain, size}, err) {
				return
			}
		}
	}
	line := 0
	for done, err := range inOrder(ctx, items, (*parser.Parser).ParseDocuments) {
		if err != nil {
			return err
		}
		line++
		done.tag.Err = cmp.Or(done.tag.Err, documentFault(done.err))
		if err := f.writeRecord(ctx, done.tag, done.out, line); err != nil {
			return err
		}
		if done.isLast {
			// A co-process is waiting for this answer before it sends more.
			if err := f.Out.Flush(); err != nil {
				return err
			}
		}
	}
	return nil
}

// documentFault leaves out a document's index, which means nothing to the user.
func documentFault(err error) error {
	if failure, ok := errors.AsType[*parser.DocumentError](err); ok {
		return failure.Err
	}
	return err
}

func (f *file) readRecord(ctx context.Context, reader *jsonl.Reader) (r *record, err error) {
	r = new(record)
	if r.Record, err = reader.Read(); err != nil || r.Err != nil {
		return r, err
	}
	format := cmp.Or(f.Markup.Format, f.Markup.Detect(r.Document.Text))
	r.source, r.model, r.Err = f.extract(format, func(o markup.Options) (source.Document, error) {
		return source.Extract(ctx, r.Document, o)
	})
	if r.Err != nil {
		r.model.Parser = nil
	}
	return r, nil
}

func (f *file) writeRecord(ctx context.Context, r *record, sentences []corpora.Sentence, line int) error {
	d := f.document()
	d.Record, d.Members = line, r.Members
	if r.Err != nil {
		return f.fail(d, r.model.Language, r.Err)
	}
	f.note(d, &r.source)
	if line <= hintedLines && !r.source.HasMarkup() {
		f.Hints.Markup(d.Place(), r.Document.Text)
	}
	return f.pass(ctx, d, r.model, source.Each(sentences, nil), r.source.Placer())
}
