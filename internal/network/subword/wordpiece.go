package subword

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// maxPartCharacters is the length beyond which BERT calls a part unknown.
const maxPartCharacters = 100

// cutWordPieces spells each part of a normalized word: every punctuation mark
// or ideograph, and the runs between them and spaces.
func (c *cutter) cutWordPieces(dst []int32, text []byte) []int32 {
	start := 0
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r == ' ' || c.v.spec.standsAlone(r) {
			dst = c.spell(dst, text[start:i])
			if r != ' ' {
				dst = c.spell(dst, text[i:i+size])
			}
			start = i + size
		}
		i += size
	}
	return c.spell(dst, text[start:])
}

// standsAlone reports whether r is always a part of its own.
func (s *Spec) standsAlone(r rune) bool {
	return s.Kind == WordPiece && (isPunctuation(r) || s.SplitCJK && r >= utf8.RuneSelf && unicode.Is(ideographs, r))
}

func (c *cutter) spell(dst []int32, part []byte) []int32 {
	if utf8.RuneCount(part) > maxPartCharacters {
		return append(dst, c.v.spec.Unknown)
	}
	start := len(dst)
	for i := 0; i < len(part); {
		id, size := c.longestPiece(part[i:], i > 0)
		if id < 0 {
			return append(dst[:start], c.v.spec.Unknown)
		}
		dst = append(dst, id)
		i += size
	}
	return dst
}

// longestPiece returns the longest piece that opens text and the bytes that it
// covers, or -1.
func (c *cutter) longestPiece(text []byte, inner bool) (id int32, size int) {
	c.key = c.key[:0]
	if inner {
		c.key = append(c.key, continues...)
	}
	marker := len(c.key)
	size = min(len(text), c.v.longest)
	c.key = append(c.key, text[:size]...)
	h := c.v.hash(c.key[:marker])
	c.hashes = c.hashes[:0]
	for _, b := range text[:size] {
		h = c.v.extend(h, b)
		c.hashes = append(c.hashes, h)
	}
	for ; size > 0; size-- {
		h := c.hashes[size-1]
		if !c.v.mayHold(h) || size < len(text) && !utf8.RuneStart(text[size]) {
			continue
		}
		if id := c.v.find(h, c.key[:marker+size]); id >= 0 {
			return id, size
		}
	}
	return -1, 0
}

func (c *cutter) cutLearned(dst []int32, text []byte) []int32 {
	for i := 0; i < len(text); {
		id, size := c.longestPiece(text[i:], i > 0)
		if id < 0 {
			var r rune
			r, size = utf8.DecodeRune(text[i:])
			id, _ = c.longestPiece(norm.NFD.Properties(text[i:]).Decomposition(), i > 0)
			if id < 0 {
				id = c.v.spec.Unknown + characterClass(r)
			}
		}
		dst = append(dst, id)
		i += size
	}
	return dst
}

const characterClasses = 4

func characterClass(r rune) int32 {
	switch {
	case unicode.IsLetter(r), unicode.IsMark(r):
		return 1
	case unicode.IsNumber(r):
		return 2
	case unicode.IsPunct(r):
		return 3
	}
	return 0
}
