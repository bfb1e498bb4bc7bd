package stream

// This file reads CoNLL-U.

import (
	"cmp"
	"context"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/parser"
)

// A Given is a sentence of a CoNLL-U file, or the fault that stands in its place.
type Given struct {
	Sentence corpora.Sentence
	Fault    error
}

// treebank passes on the sentences in r, parsed again or as they stand.
func (f *file) treebank(ctx context.Context, r io.Reader) error {
	d := f.document()
	r, sample, err := f.sample(r)
	if err != nil {
		return err
	}
	var model Model
	if f.needsModel() {
		model, err = f.Models.choose(wordsOfTreebank(sample))
	} else {
		model.Language = f.Models.languageOf(wordsOfTreebank(sample))
	}
	if err != nil {
		return f.fail(d, model.Language, err)
	}
	d.Language = model.Language
	lemmas, err := f.ownLemmas(d.Language.Code)
	if err != nil {
		return err
	}
	items := func(yield func(item[Given, corpora.Sentence], error) bool) {
		for g, err := range ReadTreebank(r, f.name) {
			next := item[Given, corpora.Sentence]{tag: g, in: g.Sentence, size: wordBytes * len(g.Sentence.Words)}
			if g.Fault == nil {
				next.parser = model.Parser
			}
			if !yield(next, err) {
				return
			}
		}
	}
	return f.deliver(ctx, d, func(yield func(found, error) bool) {
		var text rawText
		for done, err := range inOrder(ctx, items, (*parser.Parser).Reparse) {
			next := found{fault: cmp.Or(done.tag.Fault, done.err)}
			if err == nil && next.fault == nil {
				next.sentence = Sentence{Sentence: done.out, Position: Position{Line: done.tag.Sentence.Line, Column: 1}, model: model}
				if f.KeepTrees {
					next.sentence.Sentence = withEntities(done.tag.Sentence, &done.out)
					lemmas.Apply(next.sentence.Words)
				}
				if f.Offsets {
					text.locate(&next.sentence.Sentence)
				}
			}
			if !yield(next, err) {
				return
			}
		}
	})
}

// ownLemmas returns the user's lemmas for trees that no parser gives them to.
func (r *Reader) ownLemmas(language string) (lemmas *lemma.Overrides, err error) {
	if lemmas = r.lemmas[language]; lemmas == nil && r.KeepTrees {
		lemmas, err = lemma.NewOverrides(r.Models.Options.Lemmas, language)
		if r.lemmas == nil {
			r.lemmas = make(map[string]*lemma.Overrides)
		}
		r.lemmas[language] = lemmas
	}
	return lemmas, err
}

// ReadTreebank goes on after each malformed sentence that the reader can skip.
func ReadTreebank(r io.Reader, name string) iter.Seq2[Given, error] {
	return func(yield func(Given, error) bool) {
		for in := corpora.NewReader(r, name); ; {
			s, fault := in.Read()
			if fault == io.EOF {
				return
			}
			if _, skipped := in.Skip(); fault != nil && !skipped {
				yield(Given{}, fault)
				return
			}
			if !yield(Given{s, fault}, nil) {
				return
			}
		}
	}
}

// wordsOfTreebank returns the text of the whole sentences that head starts with.
func wordsOfTreebank(head string) string {
	var sentences []corpora.Sentence
	for g, err := range ReadTreebank(strings.NewReader(head), "") {
		if err == nil && g.Fault == nil {
			sentences = append(sentences, g.Sentence)
		}
	}
	return corpora.RawText(sentences)
}

// withEntities returns s with the MISC of its parsed copy, if there is one.
func withEntities(s corpora.Sentence, parsed *corpora.Sentence) corpora.Sentence {
	for i := range parsed.Words {
		s.Words[i].Misc = parsed.Words[i].Misc
	}
	return s
}

// A rawText stands for the text that a treebank was made from.
type rawText struct {
	length int // in code points
	gap    int // Gap is the white space that is due before the next token.
}

// locate gives the next sentence its offsets, and a Text.
func (r *rawText) locate(s *corpora.Sentence) {
	if r.length > 0 && s.OpensParagraph() {
		r.gap = len("\n\n")
	}
	multiwords := s.Multiwords
	for t := range s.Tokens() {
		start := r.length + r.gap
		r.length, r.gap = start+utf8.RuneCountInString(t.Form), 0
		locateWords(s.Words[t.First-1:t.Last], t.Form, start, r.length)
		if len(multiwords) > 0 && multiwords[0].First == t.First {
			multiwords[0].Start, multiwords[0].End, multiwords = start, r.length, multiwords[1:]
		}
		if t.SpaceAfter {
			r.gap = len(" ")
		}
	}
	s.Text = render.Text(s)
}

// locateWords gives each word its own part of the token if the words spell the
// token out, and otherwise all of it.
func locateWords(words []corpora.Word, token string, start, end int) {
	rest, spelled, at := token, true, start
	for i := 0; i < len(words) && spelled; i++ {
		rest, spelled = strings.CutPrefix(rest, words[i].Form)
		words[i].Start = at
		at += utf8.RuneCountInString(words[i].Form)
		words[i].End = at
	}
	if !spelled || rest != "" {
		for i := range words {
			words[i].Start, words[i].End = start, end
		}
	}
}
