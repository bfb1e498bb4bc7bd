package example

import (
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/text/spelling"
	"github.com/bough/bough/train/internal/variants"
)

// The shares of the examples that a Typist changes in each way. Together they
// leave most examples as they are, yet hold the loss on recased text under a point.
const (
	lowerShare, upperShare, titleShare = 0.07, 0.04, 0.025
	quoteShare, unpunctuatedShare      = 0.2, 0.04
	// A short sentence is likelier a message, which often has no capital and no full stop.
	shortWords, messageShare = 12, 0.08
)

// A Typist writes examples as people might have: in another letter case, without
// diacritics, with other quotes, or without their final punctuation. Only the words
// change, so a teacher's labels of the careful text hold for the careless one.
type Typist struct {
	Spelling spelling.Language
	// Carelessness scales the chances of another letter case and of lost diacritics.
	Carelessness float64
}

// Retype returns e as it was typed this time.
func (t Typist) Retype(e Example, rng *rand.Rand) Example {
	language := t.Spelling
	if e.Related {
		language = spelling.Language{}
	}
	isMessage := len(e.Words) <= shortWords && rng.Float64() < messageShare*t.Carelessness
	switch x := rng.Float64() / t.Carelessness; {
	case x < lowerShare || isMessage && rng.IntN(2) == 0:
		e.Words = variants.Each(e.Words, language.Lower)
	case x < lowerShare+upperShare:
		e.Words = variants.Each(e.Words, language.Upper)
	case x < lowerShare+upperShare+titleShare:
		e.Words = variants.Each(e.Words, language.Title)
	}
	if rng.Float64() < language.ShareWithoutDiacritics()*t.Carelessness {
		e.Words = variants.Each(e.Words, language.WithoutDiacritics)
	}
	if rng.Float64() < quoteShare {
		e.Words = variants.SwapQuotes(e.Words, rng)
	}
	if isMessage || rng.Float64() < unpunctuatedShare {
		e = e.withoutFinalPunctuation()
	}
	return e
}

// CountForms returns the counts with the other ways to type each word, as often as t types them.
func (t Typist) CountForms(counts map[string]int) map[string]int {
	typed := make(map[string]int, len(counts))
	for word, count := range counts {
		word = t.Spelling.Normalize(word)
		typed[word] += count
		add := func(form string, share float64) {
			if n := int(float64(count) * share * t.Carelessness); n > 0 && form != word {
				typed[form] += n
			}
		}
		add(t.Spelling.Lower(word), lowerShare)
		add(t.Spelling.WithoutDiacritics(word), t.Spelling.ShareWithoutDiacritics())
	}
	return typed
}

func (e Example) withoutFinalPunctuation() Example {
	n := len(e.Words)
	if n < 2 || strings.TrimFunc(e.Words[n-1], func(r rune) bool { return unicode.Is(unicode.Sentence_Terminal, r) }) != "" || e.inName(n-1) ||
		e.HasTree() && e.head(n-1) < 0 || slices.ContainsFunc(e.Targets, func(t nn.Target) bool { return int(t.Head[0].Class) == n }) {
		return e
	}
	e.Words, e.Targets = e.Words[:n-1], slices.Clone(e.Targets[:n-1])
	for i := range e.Targets {
		for k := range e.Targets[i].Head {
			if h := &e.Targets[i].Head[k]; int(h.Class) == n {
				h.Class, h.Share = 0, 0
			}
		}
	}
	return e
}
