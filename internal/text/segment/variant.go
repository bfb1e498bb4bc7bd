package segment

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Variant is a character that a model reads as another, as one for Chinese
// may read traditional characters as simplified ones. Both have the same length
// in UTF-8, so offsets stay as they are.
type Variant struct{ From, To rune }

// Unify returns text with the characters that its variants stand for.
func (s *Spec) Unify(text string) string {
	if len(s.Variants) == 0 {
		return text
	}
	var unified strings.Builder
	copied := 0
	for i, r := range text {
		at, found := slices.BinarySearchFunc(s.Variants, r, func(v Variant, r rune) int { return int(v.From - r) })
		if found {
			unified.WriteString(text[copied:i])
			size, _ := unified.WriteRune(s.Variants[at].To)
			copied = i + size
		}
	}
	if copied == 0 {
		return text
	}
	unified.WriteString(text[copied:])
	return unified.String()
}

// Usable reports whether a model can hold the variant.
func (v Variant) Usable() bool {
	return v.From != v.To && utf8.RuneLen(v.From) == utf8.RuneLen(v.To) && mayVary(v.From) && mayVary(v.To)
}

// mayVary picks out the letters that every release accepts as variants: those
// without case that never share a grapheme cluster, among ideographs and alphabets.
func mayVary(r rune) bool {
	return kindOf(r) == caseless && isSelfContained(r) && (!isCommonCaseless(r) || r >= 0x4E00 && r <= 0x9FFF)
}
