package segmenter

import (
	"unicode"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/segment"
)

// lacksSpacing reports whether a treebank has a space after nearly every token,
// as one does whose original text was lost.
func lacksSpacing(sentences []corpora.Sentence) bool {
	// Punctuation alone touches a token in most sentences, though a few may have none.
	const sentencesPerJoin = 20
	joins := 0
	for i := range sentences {
		for t := range sentences[i].Tokens() {
			if !t.SpaceAfter {
				joins++
			}
		}
	}
	return joins < len(sentences)/sentencesPerJoin
}

// respace sets punctuation against its word, as most people type it.
func respace(tokens []token) {
	quoted := false
	for i, t := range tokens {
		quoted = quoted && !t.starts
		opens, closes := is(t.form, unicode.Ps), is(t.form, unicode.Terminal_Punctuation, unicode.Pe) || t.form == "…"
		if segment.Fold(t.form) == `"` {
			// A quotation may have begun in an earlier sentence.
			closes = quoted || i+1 == len(tokens) || tokens[i+1].starts
			opens, quoted = !closes, !closes
		}
		if closes && i > 0 && !t.starts {
			tokens[i-1].space = false
		}
		if opens && i+1 < len(tokens) && !tokens[i+1].starts {
			tokens[i].space = false
		}
	}
}
