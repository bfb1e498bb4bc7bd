package teacher

import (
	"cmp"
	"hash/crc32"
	"slices"
	"strings"
	"unicode"
)

const blockWords = 50_000

// Sample deals about so many words of the paragraphs, or all for zero, into blocks. Their
// order mixes the genres and does not depend on a seed, so a larger sample extends a smaller one.
func Sample(raw []string, limit int) (blocks [][]string) {
	type keyed struct {
		key  uint32
		text string
	}
	paragraphs := make([]keyed, len(raw))
	for i, text := range raw {
		paragraphs[i] = keyed{crc32.ChecksumIEEE([]byte(text)), text}
	}
	slices.SortFunc(paragraphs, func(a, b keyed) int { return cmp.Or(cmp.Compare(a.key, b.key), strings.Compare(a.text, b.text)) })
	words := 0
	for _, p := range slices.Compact(paragraphs) {
		if limit > 0 && words >= limit {
			break
		}
		if words >= len(blocks)*blockWords {
			blocks = append(blocks, nil)
		}
		blocks[len(blocks)-1] = append(blocks[len(blocks)-1], p.text)
		words += roughWords(p.text)
	}
	return blocks
}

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
