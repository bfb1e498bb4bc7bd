package main

import (
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/annotation/ud"
)

// markExtPos gives the feature ExtPos to each Korean noun, number or verb that acts as a determiner,
// adverb or conjunction. The treebank has one word in fifteen so, such as each genitive noun as
// det:poss, and UD allows that only with the feature. A model that has not learned it keeps UD's
// rules by calling such nouns pronouns or adverbs.
func markExtPos(code string, sentences []corpora.Sentence) {
	if code != "ko" {
		return
	}
	for _, s := range sentences {
		for i := range s.Words {
			w := &s.Words[i]
			universal, _, _ := strings.Cut(w.Relation, ":")
			if slices.Contains([]string{"det", "advmod", "mark"}, universal) && slices.Contains([]string{"NOUN", "PROPN", "NUM", "VERB"}, w.UPOS) {
				ud.FitExtPos(w)
			}
		}
	}
}
