// Package language learns what a model knows of its language beside the network: the
// segmenter, the lemmatizer, the combinations of tags, and the calibration.
package language

import (
	"cmp"
	"context"
	"strings"
	"unicode"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/job"
	"github.com/bough/bough/train/internal/segmenter"
	"github.com/bough/bough/train/internal/teacher"
)

// Sources are what a language is learned from.
type Sources struct {
	job.Job
	*dataset.Data
	Code    string
	Lexicon []corpora.LexiconEntry
	// WordList may be nil. WordListKey names its content.
	WordList    *segmenter.WordList
	WordListKey string

	// Known is a model of the same language that the run goes on from, or nil. It keeps
	// its segmenter unless there is data for that alone, and its lemmatizer unless there
	// is a lexicon or Relearn is set: neither can be fine-tuned, and one from a few
	// sentences would be worse.
	Known   *model.Model
	Relearn bool
}

// Examples are those that the network has learned from, in its classes.
type Examples struct {
	Gold []example.Set
	// Taught are a teacher's.
	Taught []example.Example
}

// Scores compare the dev set with the finished model's parse of its raw text and of its
// gold tokens. They are nil if there is no dev set or scoring failed.
type Scores struct{ FromText, FromTokens *eval.Comparison }

// Finish gives a model with a fitted network and a segmenter the rest of its language.
func (s *Sources) Finish(ctx context.Context, m *model.Model, examples Examples) (scores Scores, err error) {
	// The model works without any of these steps, so none may cost the trained network.
	for _, step := range []struct {
		name string
		run  func() error
	}{
		{"teaching the segmenter", func() error { return s.teachSegmenter(ctx, m, examples.Taught) }},
		{"listing the combinations of tags", func() error { return s.learnCombinations(m, examples) }},
		{"learning the lemmatizer", func() error { return s.learnLemmatizer(ctx, m) }},
		{"trying the strict rules", func() error { return s.tryStrict(ctx, m) }},
		{"weighing the sentence starts", func() error { return s.weighStarts(ctx, m) }},
		{"calibrating", func() (err error) { scores, err = s.calibrate(ctx, m); return err }},
	} {
		err := step.run()
		if ctx.Err() != nil {
			return Scores{}, ctx.Err()
		}
		if err != nil {
			s.Logf("warning: %s failed, and the model goes without it: %v", step.name, err)
		}
	}
	return scores, nil
}

// CountRaw adds the forms of the raw text to counts. Spaces divide that text well
// enough, unless the language needs a word list.
func (s *Sources) CountRaw(counts map[string]int, segmenter *segment.Model) {
	if s.WordList != nil {
		for _, e := range teacher.Cut(segmenter, s.Raw) {
			for _, form := range e.Words {
				counts[form]++
			}
		}
		return
	}
	for _, paragraph := range s.Raw {
		for field := range strings.FieldsSeq(paragraph) {
			counts[cmp.Or(strings.TrimFunc(field, unicode.IsPunct), field)]++
		}
	}
}

// CountForms counts the forms of all sets and, if asked, of the raw text, as the network reads them.
func (s *Sources) CountForms(segmenter *segment.Model, raw bool) map[string]int {
	counts, unified := map[string]int{}, map[string]int{}
	for _, set := range s.Sets() {
		for _, sentence := range set.Sentences {
			for _, w := range sentence.Words {
				counts[w.Form]++
			}
		}
	}
	if raw {
		s.CountRaw(counts, segmenter)
	}
	for word, count := range counts {
		unified[segmenter.Unify(word)] += count
	}
	return unified
}
