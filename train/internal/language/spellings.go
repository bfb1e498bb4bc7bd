package language

import (
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/segment"
)

// variantSpellings returns the treebank's auxiliaries and inflected words as they
// are written with variant characters, each as a sentence of its own. The network
// reads a variant as its character, but a lemma should stay in the text's script.
func variantSpellings(treebank []corpora.Sentence, variants []segment.Variant) (spelled []corpora.Sentence) {
	others := map[rune][]rune{}
	for _, v := range variants {
		others[v.To] = append(others[v.To], v.From)
	}
	for _, s := range treebank {
		for _, w := range s.Words {
			if w.UPOS != "AUX" && w.Form == w.Lemma {
				continue
			}
			spellings := 0
			for _, r := range w.Form {
				spellings = max(spellings, len(others[r]))
			}
			for i := range spellings {
				spell := func(r rune) rune {
					if choices := others[r]; len(choices) > 0 {
						return choices[i%len(choices)]
					}
					return r
				}
				copied := w
				copied.ID, copied.Head = 1, 0
				copied.Form, copied.Lemma = strings.Map(spell, w.Form), strings.Map(spell, w.Lemma)
				spelled = append(spelled, corpora.Sentence{Words: []corpora.Word{copied}})
			}
		}
	}
	return spelled
}
