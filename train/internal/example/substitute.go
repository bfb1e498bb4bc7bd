package example

import (
	"math/rand/v2"
	"slices"

	"github.com/bough/bough/internal/network/nn"
)

// Substitutes make new sentences from a small treebank: they swap a phrase, or a
// word alone, for one that plays the same role in another sentence. A network
// then cannot learn the trees by heart.
type Substitutes struct {
	phrases, words map[role][]fragment
}

// A role is what two phrases must share to stand in for each other.
type role struct {
	treebank                           int
	relation, upos, features, headUPOS uint16
	afterHead                          bool
}

// A fragment is a word with the stretch of its sentence that goes with it.
type fragment struct {
	from *Example
	word int
	nn.Span
}

// Longer sentences are left alone: finding their phrases takes cubic time.
const maxVariedWords = 150

// NewSubstitutes collects the words and phrases of the examples.
func NewSubstitutes(gold []Example) *Substitutes {
	s := &Substitutes{map[role][]fragment{}, map[role][]fragment{}}
	for i := range gold {
		e := &gold[i]
		if len(e.Words) > maxVariedWords || !e.IsOneTree() {
			continue
		}
		for w := range e.Words {
			p := e.role(w)
			if span := (nn.Span{Start: w, End: w + 1}); !e.cutsName(span) {
				s.words[p] = append(s.words[p], fragment{e, w, span})
			}
			if span, ok := e.phrase(w); ok && !e.cutsName(span) {
				s.phrases[p] = append(s.phrases[p], fragment{e, w, span})
			}
		}
	}
	return s
}

func (e *Example) role(w int) role {
	t, head := &e.Targets[w], e.head(w)
	p := role{e.Treebank, t.Relation[0].Class, t.Tags[UPOS][0].Class, t.Tags[Features][0].Class, 0, head < w}
	if head >= 0 {
		p.headUPOS = e.Targets[head].Tags[UPOS][0].Class
	}
	return p
}

// phrase returns the words under w, unless w is the root or they have a gap.
func (e *Example) phrase(w int) (span nn.Span, ok bool) {
	span, size := nn.Span{Start: len(e.Words)}, 0
	for i := range e.Words {
		above := i
		for above >= 0 && above != w {
			above = e.head(above)
		}
		if above == w {
			span, size = nn.Span{Start: min(span.Start, i), End: i + 1}, size+1
		}
	}
	return span, e.head(w) >= 0 && size == span.Len()
}

// Vary returns e with swaps at about that share of its words: of the word
// alone or, as often, of its whole phrase. One sentence in five stays as it is.
func (s *Substitutes) Vary(e Example, share float64, rng *rand.Rand) Example {
	if rng.IntN(5) == 0 || len(e.Words) > maxVariedWords || !e.IsOneTree() {
		return e
	}
	limit := min(2*len(e.Words)+10, maxVariedWords)
	for range len(e.Words) {
		if rng.Float64() >= share {
			continue
		}
		w := rng.IntN(len(e.Words))
		span, stock := nn.Span{Start: w, End: w + 1}, s.words
		if phrase, ok := e.phrase(w); ok && rng.IntN(2) == 0 {
			span, stock = phrase, s.phrases
		}
		if fitting := stock[e.role(w)]; len(fitting) > 0 && !e.cutsName(span) {
			if c := fitting[rng.IntN(len(fitting))]; len(e.Words)-span.Len()+c.Len() <= limit {
				e = e.substituted(w, span, c)
			}
		}
	}
	return e
}

// substituted returns e with c in place of word w and its span.
func (e Example) substituted(w int, span nn.Span, c fragment) Example {
	moved := func(i int) int {
		switch {
		case i == w:
			return span.Start + c.word - c.Start
		case i >= span.End:
			return i + c.Len() - span.Len()
		}
		return i
	}
	old := e
	e.Words = slices.Concat(old.Words[:span.Start], c.from.Words[c.Start:c.End], old.Words[span.End:])
	e.Targets = slices.Concat(old.Targets[:span.Start], c.from.Targets[c.Start:c.End], old.Targets[span.End:])
	for i := c.Start; i < c.End; i++ {
		e.Targets[span.Start+i-c.Start].Head = nn.Only(1 + span.Start + c.from.head(i) - c.Start)
	}
	for i := range old.Words {
		if i == w || i < span.Start || i >= span.End {
			e.Targets[moved(i)].Head = nn.Only(1 + moved(old.head(i)))
		}
	}
	return e
}
