package parser

// This file checks the words and the numbers that a caller gives.

import (
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/fault"
	"github.com/bough/bough/internal/text/chunk"
)

// MaxWords is the greatest number of words in a sentence. Text that runs on for
// longer is divided, at its likeliest sentence ends, into parts of at most 256
// words; nothing is lost. A longer sentence whose bounds the caller has fixed is
// an error.
const MaxWords = 2048

// The compiler refuses this unless the stages have the same limit.
var _ = [1]struct{}{}[MaxWords-chunk.MaxWords]

// MaxK is the greatest number of trees that [Parser.KBest] gives.
const MaxK = 1000

// maxKWork bounds k times the square of the number of words, which the time for
// the k best trees follows. At the limit they take seconds.
const maxKWork = 1 << 30

func checkK(k, words int) error {
	if k < 1 || k > MaxK {
		return fault.Errorf(ErrRange, "k is %d, and must be from 1 to %d", k, MaxK)
	}
	if most := maxKWork / (words * words); k > most {
		return fault.Errorf(ErrRange, "k is %d, and the limit for a sentence of %d words is %d", k, words, most)
	}
	return nil
}

// A formRule returns what is wrong with a form, or the empty string.
type formRule func(form string) (reason string)

func checkWords(words []corpora.Word, rule formRule) error {
	if err := chunk.CheckLength(len(words)); err != nil {
		return err
	}
	for i := range words {
		if reason := rule(words[i].Form); reason != "" {
			return &WordError{i + 1, words[i].Form, reason}
		}
	}
	return nil
}

const spaceAtEdge = "begins or ends with white space"

// writableForm refuses what would break a column of CoNLL-U.
func writableForm(form string) string {
	isBlank := func(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }
	switch {
	case form == "":
		return "is empty"
	case isBlank(form[0]) || isBlank(form[len(form)-1]):
		return spaceAtEdge
	}
	return ""
}

// readableForm refuses what package corpora would not read back.
func readableForm(form string) string {
	if !utf8.ValidString(form) {
		return "is not valid UTF-8"
	}
	return writableForm(form)
}

// plainForm also refuses the rarer kinds of white space at a form's edges.
func plainForm(form string) string {
	if len(strings.TrimSpace(form)) < len(form) {
		return spaceAtEdge
	}
	return readableForm(form)
}
