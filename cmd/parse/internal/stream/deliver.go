package stream

// This file hands documents to the consumer.

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"runtime"
	"slices"

	"github.com/bough/bough/internal/ordered"
)

// A found is a sentence, a fault, or both. A fault without a sentence names its place.
type found struct {
	sentence Sentence
	fault    error
}

// deliver gives the consumer one document, and reports its faults.
func (f *file) deliver(ctx context.Context, d *Document, sentences iter.Seq2[found, error]) error {
	f.begun = true
	f.Consumer.Begin(d)
	var cause error
	for next, err := range f.withTrees(ctx, sentences) {
		if cause = err; cause == nil {
			cause = f.write(d, next)
		}
		if cause != nil {
			break
		}
	}
	if d.fault != nil {
		f.faults++
	}
	return cmp.Or(cause, f.Consumer.End(cmp.Or(cause, d.fault)))
}

// fail gives the consumer a document that could not be parsed at all.
func (f *file) fail(d *Document, l Language, fault error) error {
	f.faults++
	d.Language = l
	d.report(fmt.Errorf("%s: %w", d.Place(), fault))
	f.begun = true
	f.Consumer.Begin(d)
	return f.Consumer.End(d.fault)
}

func (f *file) write(d *Document, next found) error {
	s := &next.sentence
	if len(s.Words) == 0 {
		d.report(next.fault)
		return nil
	}
	d.sentences++
	s.Document, s.Number, s.Language = d, d.sentences, s.model.Language
	if next.fault != nil {
		s.Report(next.fault)
	}
	if lack := s.model.lack; lack != nil && !slices.Contains(f.lacking, lack) {
		f.lacking = append(f.lacking, lack)
		f.Console.Report(fmt.Errorf("%s: parsed without entities, like all text in this language: %w", d.Place(), lack))
		f.faults++
	}
	if fault := f.Consumer.Write(s); fault != nil {
		if err := f.Out.Flush(); err != nil {
			return err
		}
		s.Report(fault)
	}
	if s.model.Parser != nil && !s.Language.Detected {
		f.Hints.Language = s.Language.Code
		f.Hints.Sentence(f.name, &s.Sentence)
	}
	if s.Block == "" && d.Format != CoNLLU {
		f.Hints.ColorCodes(d.Place, s.Text)
	}
	f.passed++
	f.Sentences++
	f.Words += len(s.Words)
	return nil
}

// withTrees adds the best trees if they are wanted. A sentence that is too long
// for so many keeps its one tree, and gets a fault.
func (f *file) withTrees(ctx context.Context, sentences iter.Seq2[found, error]) iter.Seq2[found, error] {
	if f.K == 0 {
		return sentences
	}
	const wordsOfTreesInBatch = 2000
	return ordered.Stage[found, found]{
		Workers:   runtime.GOMAXPROCS(0),
		BatchSize: wordsOfTreesInBatch,
		Size:      func(next found) int { return max(1, len(next.sentence.Words)*f.K) },
		Work: func(ctx context.Context, batch []found) ([]found, error) {
			for i := range batch {
				if s := &batch[i].sentence; batch[i].fault == nil {
					s.Trees, batch[i].fault = s.model.Parser.KBest(ctx, &s.Sentence, f.K)
				}
				if err := ctx.Err(); err != nil {
					return batch[:i], err
				}
			}
			return batch, nil
		},
	}.Run(ctx, sentences)
}
