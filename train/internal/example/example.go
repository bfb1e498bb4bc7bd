// Package example holds what a network learns from, and the ways of augmenting it.
package example

import (
	"iter"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
)

// An Example is a sentence, or a few in a row, with a target for each word.
type Example struct {
	Words   []string
	Targets []nn.Target
	// Treebank is the index of the conventions that the targets follow, or AnyTreebank.
	Treebank int
	// Related is set if the words may be in another language than the model's.
	Related bool
	// Continues is set if the example is in the paragraph of the one before it.
	Continues bool
}

// AnyTreebank marks an example whose targets hold by the conventions of every treebank.
const AnyTreebank = -1

// The places of the tasks among a target's tags, as in [model.Tasks].
const (
	UPOS = iota
	XPOS
	Features
	Lemma
	Entities
)

// A Set is the examples of one file.
type Set struct {
	Examples []Example
	// Related is set for another language, or for entities by other guidelines.
	Related      bool
	EntitiesOnly bool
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
				best := tags[UPOS][0]
				if best.Share > 0 && !yield(corpora.Word{Form: form, UPOS: upos[best.Class], Features: features[tags[Features][0].Class]}) {
					return
				}
			}
		}
	}
}

// HasTree reports whether the example teaches heads.
func (e *Example) HasTree() bool { return e.Targets[0].Head[0].Share > 0 }

// head returns the index of a word's head, or -1 for ROOT.
func (e *Example) head(w int) int { return int(e.Targets[w].Head[0].Class) - 1 }

// tag returns the likeliest class of a word for one of the tasks.
func (e *Example) tag(w, task int) uint16 { return e.Targets[w].Tags[task][0].Class }

// IsOneTree reports whether the likeliest heads form a tree, which a teacher's
// need not, and whether that is of one sentence.
func (e *Example) IsOneTree() bool {
	if !e.HasTree() {
		return false
	}
	roots := 0
	for w := range e.Words {
		steps := 0
		for above := w; above >= 0 && steps <= len(e.Words); above = e.head(above) {
			steps++
		}
		if steps > len(e.Words) || w > 0 && e.Targets[w].Start > nn.Certain/2 {
			return false
		}
		if steps == 1 {
			roots++
		}
	}
	return roots == 1
}
