// Package example holds what a network learns from, and the ways of augmenting it.
package example

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/variants"
)

// An Example is a sentence, or a few in a row, with a target for each word.
type Example struct {
	Words   []string
	Targets []nn.Target
	// Treebank is the index of the conventions that the targets follow.
	Treebank int
	// Continues is set if the example is in the paragraph of the one before it.
	Continues bool
}

// CountWords returns the number of words in the examples.
func CountWords(examples []Example) (n int) {
	for i := range examples {
		n += len(examples[i].Words)
	}
	return n
}

// Tagged yields the words of the examples with their likeliest UPOS and features
// among the model's. It leaves out a word whose UPOS the model lacks.
func Tagged(m *model.Model, examples []Example) iter.Seq[corpora.Word] {
	upos, features := m.Labels[model.UPOS], m.Labels[model.Features]
	return func(yield func(corpora.Word) bool) {
		for _, e := range examples {
			for i, form := range e.Words {
				tags := &e.Targets[i].Tags
				best := tags[uposTagger][0]
				if best.Share > 0 && !yield(corpora.Word{Form: form, UPOS: upos[best.Class], Features: features[tags[featuresTagger][0].Class]}) {
					return
				}
			}
		}
	}
}

const (
	// maxJoinedWords keeps joined examples near the length of real chunks.
	maxJoinedWords = 80
	// The segmenter is sure of nearly every evident sentence end, so the network
	// needs few examples of those and many of the others.
	joinEvident, joinDoubtful = 0.06, 0.5
)

// AppendJoined appends the examples, with some neighbours joined into one. That
// teaches the network the sentence starts that the segmenter is unsure of.
func AppendJoined(dst, examples []Example, rng *rand.Rand) []Example {
	for i, e := range examples {
		chance := joinDoubtful
		if i > 0 && evidentEnd(examples[i-1].Words, e.Words) {
			chance = joinEvident
		}
		if i > 0 && e.Continues && len(dst[len(dst)-1].Words)+len(e.Words) <= maxJoinedWords && rng.Float64() < chance {
			dst[len(dst)-1] = join(dst[len(dst)-1], e)
		} else {
			dst = append(dst, e)
		}
	}
	return dst
}

func evidentEnd(before, after []string) bool {
	last, _ := utf8.DecodeLastRuneInString(before[len(before)-1])
	first, _ := utf8.DecodeRuneInString(after[0])
	return unicode.Is(unicode.Sentence_Terminal, last) && !unicode.IsLower(first) && !strings.HasSuffix(before[len(before)-1], "..")
}

// join hangs b's root from a's, as a run-on sentence has it, by no relation in particular.
func join(a, b Example) Example {
	n := len(a.Words)
	root := 1 + slices.IndexFunc(a.Targets, func(t nn.Target) bool { return t.Head[0].Class == 0 })
	a.Words, a.Targets = slices.Concat(a.Words, b.Words), slices.Concat(a.Targets, b.Targets)
	a.Targets[n].Start = nn.Certain
	for i := range b.Targets {
		t := &a.Targets[n+i]
		if t.Head[0].Class == 0 {
			t.Relation = nn.Distribution{}
		}
		for k, h := range t.Head {
			t.Head[k].Class += uint16(n)
			if h.Class == 0 {
				t.Head[k].Class = uint16(root)
			}
		}
	}
	return a
}

// The shares of the examples that Varied changes in each way. Together they
// leave most examples as they are, yet hold the loss on recased text under a point.
const (
	lowerShare, upperShare, titleShare = 0.07, 0.04, 0.025
	quoteShare, unpunctuatedShare      = 0.2, 0.04
)

// Varied returns the example as people might have written it: in another
// letter case, with other quotes, or without its final punctuation. The
// chances of the first are multiplied by recasing.
func (e Example) Varied(rng *rand.Rand, recasing float64) Example {
	switch x := rng.Float64() / recasing; {
	case x < lowerShare:
		e.Words = variants.Lower(e.Words)
	case x < lowerShare+upperShare:
		e.Words = variants.Upper(e.Words)
	case x < lowerShare+upperShare+titleShare:
		e.Words = variants.Title(e.Words)
	}
	if rng.Float64() < quoteShare {
		e.Words = variants.SwapQuotes(e.Words, rng)
	}
	if rng.Float64() < unpunctuatedShare {
		e = e.withoutFinalPunctuation()
	}
	return e
}

func (e Example) withoutFinalPunctuation() Example {
	n := len(e.Words)
	if n < 2 || strings.TrimFunc(e.Words[n-1], func(r rune) bool { return unicode.Is(unicode.Sentence_Terminal, r) }) != "" ||
		e.Targets[n-1].Head[0].Class == 0 || slices.ContainsFunc(e.Targets, func(t nn.Target) bool { return int(t.Head[0].Class) == n }) {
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
