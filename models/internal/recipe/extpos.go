package main

import (
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/annotation/ud"
)

// actingAs lists, by language and relation, the part of speech that a noun, number or verb with
// that relation acts as. The Korean treebank has one word in fifteen so, such as each genitive noun
// as det:poss, and UD allows that only with the feature ExtPos. A model that has not learned the
// feature keeps UD's rules by calling such nouns pronouns or adverbs.
var actingAs = map[string]map[string]string{
	"ko": {"det": "DET", "advmod": "ADV", "mark": "SCONJ"},
}

// markExtPos gives that feature to each word of the language that needs it.
func markExtPos(code string, sentences []corpora.Sentence) {
	for _, s := range sentences {
		for i := range s.Words {
			w := &s.Words[i]
			universal, _, _ := strings.Cut(w.Relation, ":")
			if tag := actingAs[code][universal]; tag != "" && ud.Misfit(w) && slices.Contains([]string{"NOUN", "PROPN", "NUM", "VERB"}, w.UPOS) {
				w.SetFeature("ExtPos", tag)
			}
		}
	}
}
