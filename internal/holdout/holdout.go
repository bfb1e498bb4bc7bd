// Package holdout sets a part of a treebank aside to score on.
package holdout

import "github.com/bough/bough/corpora"

// Runs divides the sentences into runs of a length, which keep the context of the
// sentence ends, and holds out the last of every so many runs.
func Runs(sentences []corpora.Sentence, length, every int) (rest, held []corpora.Sentence) {
	for i, s := range sentences {
		if i/length%every == every-1 {
			held = append(held, s)
		} else {
			rest = append(rest, s)
		}
	}
	return rest, held
}
