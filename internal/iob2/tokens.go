package iob2

import (
	"slices"
	"strings"
	"unicode"

	"github.com/bough/bough/corpora"
)

const (
	// A contraction stands for at most this many words.
	maxContracted = 4
	// The search gives up after this many steps for each word, so that it takes linear time.
	stepsPerWord = 20
)

// restoreTokens finds the words in the sentence's text, and marks those without
// a space after them and those that are contracted, as "em o" is to "no".
// It changes nothing if the text does not fit the words.
func restoreTokens(s *corpora.Sentence) {
	a := aligner{words: s.Words, steps: stepsPerWord * len(s.Words)}
	if !a.align(0, s.Text) {
		return
	}
	for _, t := range slices.Backward(a.tokens) {
		misc := &s.Words[t.First-1].Misc
		if t.Last > t.First {
			s.Multiwords = append(s.Multiwords, corpora.Multiword{First: t.First, Last: t.Last, Form: t.Form})
			misc = &s.Multiwords[len(s.Multiwords)-1].Misc
		}
		if !t.SpaceAfter {
			*misc = strings.TrimPrefix(*misc+"|SpaceAfter=No", "|")
		}
	}
}

type aligner struct {
	words  []corpora.Word
	steps  int
	tokens []corpora.Token // The last comes first.
}

// align reports whether text spells the words from index i on.
func (a *aligner) align(i int, text string) bool {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	if a.steps--; i == len(a.words) || text == "" || a.steps < 0 {
		return i == len(a.words) && text == ""
	}
	if strings.HasPrefix(text, a.words[i].Form) && a.take(i, 1, text, len(a.words[i].Form)) {
		return true
	}
	length := len(text) - len(strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsLetter(r) || r == '-' }))
	for count := 2; length > 0 && count <= min(maxContracted, len(a.words)-i); count++ {
		if a.take(i, count, text, length) {
			return true
		}
	}
	return false
}

// take tries text[:length] as the token of count words from index i on.
func (a *aligner) take(i, count int, text string, length int) bool {
	rest := text[length:]
	if !a.align(i+count, rest) {
		return false
	}
	spaced := rest == "" || strings.TrimLeftFunc(rest, unicode.IsSpace) != rest
	a.tokens = append(a.tokens, corpora.Token{First: i + 1, Last: i + count, Form: text[:length], SpaceAfter: spaced})
	return true
}
