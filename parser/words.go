package parser

// The entry points for words that the caller has already found.

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/ordered"
)

// jobWords go to a worker at a time.
const jobWords = 5 * batchWords

// ParseWords parses one sentence whose words are given. The result's Text is
// the words with a space between them, and its offsets count bytes of that. No
// words, an empty word, or more than [MaxWords] are errors.
func (p *Parser) ParseWords(ctx context.Context, words []string) (corpora.Sentence, error) {
	if err := checkLength(len(words)); err != nil {
		return corpora.Sentence{}, err
	}
	one := [...]corpora.Sentence{{Text: strings.Join(words, " "), Words: make([]corpora.Word, len(words))}}
	start := 0
	for i, form := range words {
		one[0].Words[i] = corpora.Word{ID: i + 1, Form: form, Start: start, End: start + len(form)}
		start += len(form) + 1
	}
	err := checkWords(one[0].Words)
	if err == nil {
		err = p.parseGiven(ctx, one[:])
	}
	if err != nil {
		return corpora.Sentence{}, err
	}
	return one[0], nil
}

// Reparse yields a parsed copy of each sentence, in order, using all threads.
// It keeps the comments, the text, the multiword tokens, and the form, MISC and
// offsets of each word and empty node. It predicts lemmas, tags, features, heads
// and relations, whatever stood there, and clears Deps. An error is the last
// thing yielded; each sentence must meet the conditions of [Parser.ParseWords].
//
// Another goroutine draws on sentences, as [Parser.ParseReader] describes.
func (p *Parser) Reparse(ctx context.Context, sentences iter.Seq2[corpora.Sentence, error]) iter.Seq2[corpora.Sentence, error] {
	copies := func(yield func(corpora.Sentence, error) bool) {
		for s, err := range sentences {
			if err == nil {
				s, err = unparsedCopy(&s)
			}
			if !yield(s, err) {
				return
			}
		}
	}
	return ordered.Stage[corpora.Sentence, corpora.Sentence]{
		Workers:   p.threads(),
		BatchSize: jobWords,
		Size:      func(s corpora.Sentence) int { return len(s.Words) },
		Work: func(ctx context.Context, batch []corpora.Sentence) ([]corpora.Sentence, error) {
			if err := p.parseGiven(ctx, batch); err != nil {
				return nil, err
			}
			return batch, nil
		},
	}.Run(ctx, copies)
}

// unparsedCopy returns what Reparse keeps of s.
func unparsedCopy(s *corpora.Sentence) (corpora.Sentence, error) {
	if err := checkWords(s.Words); err != nil {
		return corpora.Sentence{}, blame(s, err)
	}
	c := clone(s)
	for i, w := range s.Words {
		c.Words[i] = corpora.Word{ID: i + 1, Form: w.Form, Misc: w.Misc, Start: w.Start, End: w.End}
	}
	for i, e := range s.EmptyNodes {
		c.EmptyNodes[i] = corpora.EmptyNode{After: e.After, Form: e.Form, Misc: e.Misc}
	}
	return c, nil
}

func clone(s *corpora.Sentence) corpora.Sentence {
	c := *s
	c.Comments, c.Words = slices.Clone(s.Comments), slices.Clone(s.Words)
	c.Multiwords, c.EmptyNodes = slices.Clone(s.Multiwords), slices.Clone(s.EmptyNodes)
	return c
}

func checkWords(words []corpora.Word) error {
	if len(words) == 0 {
		return errors.New("the sentence has no words")
	}
	for i := range words {
		if words[i].Form == "" {
			return fmt.Errorf("word %d is empty", i+1)
		}
	}
	return checkLength(len(words))
}

func checkLength(words int) error {
	if words > MaxWords {
		return fmt.Errorf("the sentence has %d words, and the limit is %d", words, MaxWords)
	}
	return nil
}

// blame adds the place of s in its file, if it has one.
func blame(s *corpora.Sentence, err error) error {
	if s.Line == 0 {
		return err
	}
	return &corpora.ParseError{File: s.File, Line: s.Line, Err: err}
}

// parseGiven parses the sentences in place.
func (p *Parser) parseGiven(ctx context.Context, sentences []corpora.Sentence) error {
	w := p.getWorker()
	defer w.release()
	for len(sentences) > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		w.forms = w.forms[:0]
		n := w.encode(len(sentences), func(i int) []string { return w.addForms(sentences[i].Words) })
		for i := range n {
			if err := w.annotate(ctx, i, &sentences[i]); err != nil {
				return blame(&sentences[i], err)
			}
		}
		sentences = sentences[n:]
	}
	return nil
}

// addForms adds the forms of words to w.forms and returns them.
func (w *worker) addForms(words []corpora.Word) []string {
	first := len(w.forms)
	for i := range words {
		w.forms = append(w.forms, normalize(words[i].Form))
	}
	return w.forms[first:]
}
