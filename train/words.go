package train

// Counts of the words in the data, from which sizes and vocabularies follow.

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/chunk"
)

// roughWords estimates the words of a text without a segmenter.
func roughWords(text string) int {
	// A word has about 1.6 ideographs or kana, or four letters of Thai and its like.
	const whole, ideograph, letter = 8, 5, 2
	parts := whole
	for _, r := range text {
		switch {
		case r == ' ':
			parts += whole
		case r < '\u0e00':
		case unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana):
			parts += ideograph
		case unicode.In(r, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan):
			parts += letter
		}
	}
	return parts / whole
}

// rawWords estimates how many words the teacher will label.
func (r *run) rawWords() (n int) {
	for _, paragraph := range r.Raw {
		n += roughWords(paragraph)
	}
	return min(n, cmp.Or(r.RawWords, n))
}

// wordCounts counts the forms of the sentences and, if raw is set, of the raw
// text. Spaces divide that text well enough, unless the language needs a word list.
func (r *run) wordCounts(sentences []corpora.Sentence, raw bool) map[string]int {
	counts := map[string]int{}
	for _, s := range sentences {
		for _, w := range s.Words {
			counts[w.Form]++
		}
	}
	if !raw {
		return counts
	}
	if r.WordList != nil {
		for _, c := range chunk.All(&chunk.Config{Segmenter: r.segmenter, Sure: rawSure}, strings.Join(r.Raw, "\n\n")) {
			for _, form := range c.Forms {
				counts[form]++
			}
		}
		return counts
	}
	for _, paragraph := range r.Raw {
		for field := range strings.FieldsSeq(paragraph) {
			counts[cmp.Or(strings.TrimFunc(field, unicode.IsPunct), field)]++
		}
	}
	return counts
}

// vocabularyCounts is wordCounts with the words spelled as the network reads them.
func (r *run) vocabularyCounts(sentences []corpora.Sentence, raw bool) map[string]int {
	counts := r.wordCounts(sentences, raw)
	if r.segmenter == nil {
		return counts
	}
	unified := map[string]int{}
	for word, count := range counts {
		unified[r.segmenter.Unify(word)] += count
	}
	return unified
}

// alphabet counts the different characters, of which some scripts have thousands.
func alphabet(counts map[string]int) int {
	seen := map[rune]bool{}
	for word := range counts {
		for _, r := range word {
			seen[r] = true
		}
	}
	return len(seen)
}
