package example

// Class 0 of the entities is outside a name. The others come in pairs, one for each
// type: the odd class begins a name, and the even one after it goes on with it.

import (
	"encoding/binary"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/bough/bough/internal/network/nn"
)

func (e *Example) inName(w int) bool { return e.tag(w, Entities) > 0 }

func (e *Example) continuesName(w int) bool {
	return w < len(e.Words) && e.inName(w) && e.tag(w, Entities)%2 == 0
}

// cutsName reports whether a name lies partly in a span of words and partly outside it.
func (e *Example) cutsName(span nn.Span) bool {
	return e.continuesName(span.Start) || e.continuesName(span.End)
}

// HasName reports whether a word of the example is labelled as part of a name.
func (e *Example) HasName() bool {
	return slices.ContainsFunc(e.Targets, func(t nn.Target) bool { return t.Tags[Entities][0].Class > 0 })
}

// names yields the spans of the names, with a key that is equal for those which can stand in
// for each other without a change to the tree: they have the same type, tags and inner arcs.
func (e *Example) names() iter.Seq2[nn.Span, string] {
	return func(yield func(nn.Span, string) bool) {
		for w := range e.Words {
			if e.tag(w, Entities)%2 == 0 {
				continue
			}
			span := nn.Span{Start: w, End: w + 1}
			for e.continuesName(span.End) {
				span.End++
			}
			var key []byte
			for i := span.Start; i < span.End; i++ {
				inner := uint16(0)
				if head := e.head(i); span.Start <= head && head < span.End {
					inner = uint16(1 + head - span.Start)
				}
				for _, n := range [...]uint16{e.tag(i, Entities), e.tag(i, UPOS), e.tag(i, XPOS), e.tag(i, Features), inner} {
					key = binary.LittleEndian.AppendUint16(key, n)
				}
			}
			if !yield(span, string(key)) {
				return
			}
		}
	}
}

// Names swaps the names of a sentence for others. A small network soon knows all the names
// of its text by heart. Rare and made-up ones force it to read their context and their form.
type Names map[string][][]string

// NewNames collects the different names of the examples, so a rare one counts as much as a common one.
func NewNames(sets ...[]Example) Names {
	names, seen := Names{}, map[string]bool{}
	for _, examples := range sets {
		for i := range examples {
			for span, key := range examples[i].names() {
				words, id := examples[i].Words[span.Start:span.End], key
				for _, word := range words {
					id += "\t" + word
				}
				if !seen[id] {
					seen[id], names[key] = true, append(names[key], words)
				}
			}
		}
	}
	return names
}

// madeUpShare of the swapped names are spliced from two.
const madeUpShare = 0.4

// Swap returns e with about that share of its names swapped.
func (n Names) Swap(e Example, share float64, rng *rand.Rand) Example {
	original := e
	for span, key := range original.names() {
		others := n[key]
		if len(others) < 2 || rng.Float64() >= share {
			continue
		}
		e.Words, e.Targets = slices.Clone(e.Words), slices.Clone(e.Targets)
		copy(e.Words[span.Start:], others[rng.IntN(len(others))])
		madeUp := rng.Float64() < madeUpShare
		for w := span.Start; w < span.End; w++ {
			if madeUp {
				e.Words[w] = splice(others[rng.IntN(len(others))][w-span.Start], e.Words[w])
			}
			e.Targets[w].Vector, e.Targets[w].Tags[Lemma] = nil, nn.Distribution{}
		}
	}
	return e
}

// splice returns the first half of one word with the second half of another, which keeps that one's ending.
func splice(first, second string) string {
	const shortest = 5
	a, b := []rune(first), []rune(second)
	if min(len(a), len(b)) < shortest {
		return second
	}
	return string(a[:len(a)/2]) + string(b[len(b)/2:])
}
