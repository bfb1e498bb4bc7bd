package langid

import (
	"slices"

	"github.com/bough/bough/internal/langid/ngrams"
)

// switchCost is what a change of language costs. It is so high that the odd words
// of an unknown language cannot be shared out among its relatives.
const switchCost = 16 * nat

// A path gives each word so far to one of our languages.
type path struct {
	score int32
	words [ngrams.MaxClasses]uint8 // It counts those of each language.
}

// addMixture tells a text in two of our languages, such as a reply with a quotation,
// from one in a language that we lack: no single language explains either. If the
// best path by Viterbi's algorithm beats that verdict, each language gets its share
// of the vote, and the result is true.
func (d *detector) addMixture(votes *distribution, e *evidence, text string) bool {
	if e.scores[d.rest] < slices.Max(e.scores[:d.rest]) {
		return false
	}
	paths, left := make([]path, d.ours), e.words+e.names
	var best path
	var losses ngrams.Scores
	for word, isName := range distinctWords(text) {
		d.charge(&losses, word, isName)
		for class := range paths {
			p := &paths[class]
			if p.score < best.score-switchCost {
				*p = path{best.score - switchCost, best.words}
			}
			p.score += losses[class]
			p.words[class]++
		}
		best = slices.MaxFunc(paths, func(a, b path) int { return int(a.score - b.score) })
		if left--; left == 0 {
			break
		}
	}
	if best.score <= e.scores[d.rest] {
		return false
	}
	for class, count := range best.words[:d.ours] {
		votes[class] += e.weight() * float64(count) / float64(e.words+e.names)
	}
	return true
}
