package example

import (
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/network/nn"
)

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
		if i > 0 && e.Continues && e.HasTree() && examples[i-1].HasTree() && len(dst[len(dst)-1].Words)+len(e.Words) <= maxJoinedWords && rng.Float64() < chance {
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
