package cue

import (
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/langid"
)

// mostLanguages is the number of bits in a set of languages.
const mostLanguages = 32

var unknown = &Language{Code: "und"}

// For returns the language with the given code. For any other code it returns
// one without cues.
func For(code string) *Language {
	for _, l := range shipped().languages {
		if l.Code == code {
			return l
		}
	}
	return unknown
}

// Fitting returns the language whose entries cover most of a sentence's words.
// That needs no more than one word, since the words that would matter are the very
// ones that it counts. The detector of languages, which is slower and gives up on
// short texts, only settles close calls.
func Fitting(words []corpora.Word) *Language {
	const (
		sampled = 40 // It bounds the time for a huge sentence.
		lead    = 3  // A language that is this far ahead is hardly ever caught up.
	)
	t := shipped()
	words = words[:min(len(words), sampled)]
	var room [mostLanguages]int
	votes := room[:len(t.languages)]
	best, margin := 0, 0
	for i := 0; i < len(words) && margin < lead; i++ {
		set := t.listing(&words[i])
		if set == 0 {
			continue
		}
		for ; set != 0; set &= set - 1 {
			votes[bits.TrailingZeros32(set)]++
		}
		best, margin = leader(votes)
	}
	if margin > 0 {
		return t.languages[best]
	}
	return t.breakTie(words, votes, best)
}

// leader returns the first index with the most votes, and its lead over any other.
func leader(votes []int) (best, margin int) {
	second := 0
	for l := 1; l < len(votes); l++ {
		if votes[l] > votes[best] {
			best, second = l, votes[best]
		} else {
			second = max(second, votes[l])
		}
	}
	return best, votes[best] - second
}

// listing returns the languages that list a word or, failing that, its letters.
func (t *table) listing(w *corpora.Word) uint32 {
	if w.UPOS == "PUNCT" || w.UPOS == "PROPN" {
		return 0
	}
	form := fold(w.Form)
	set := t.words[form]
	// The Finnish "voi" is a form of "voida", so it is not the Romanian word.
	if w.Lemma != form {
		if byLemma := t.words[w.Lemma]; set&byLemma != 0 {
			return set & byLemma
		} else if byLemma != 0 {
			return byLemma
		}
	}
	if set != 0 {
		return set
	}
	for _, c := range form {
		if c >= utf8.RuneSelf {
			set |= t.byLetter(c)
		}
	}
	return set
}

func (t *table) byLetter(c rune) uint32 {
	set := t.letters[c]
	for i := 0; set == 0 && c > unicode.MaxLatin1 && i < len(t.scripts); i++ {
		if unicode.Is(t.scripts[i].letters, c) {
			set = t.scripts[i].languages
		}
	}
	return set
}

func (t *table) breakTie(words []corpora.Word, votes []int, best int) *Language {
	var text strings.Builder
	for i := range words {
		text.WriteString(words[i].Form)
		text.WriteByte(' ')
	}
	var tied []string
	for l, count := range votes {
		if count == votes[best] {
			tied = append(tied, t.languages[l].Code)
		}
	}
	if code := langid.Detect(text.String(), tied...).Language; slices.Contains(tied, code) {
		return For(code)
	}
	if votes[best] == 0 {
		return unknown
	}
	return t.languages[best]
}

// fold returns a word as the table spells it.
func fold(word string) string {
	for i := range len(word) {
		if c := word[i]; c >= utf8.RuneSelf || 'A' <= c && c <= 'Z' {
			return strings.ReplaceAll(strings.ToLower(word), "’", "'")
		}
	}
	return word
}
