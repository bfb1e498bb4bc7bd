package segment

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/bough/bough/internal/text/letters"
)

// A kind is the sort of an atom. Models depend on the values.
type kind uint8

const (
	edge kind = iota // beyond the text

	lower
	title
	initial // one capital
	upper
	mixed
	caseless

	digits
	address
	held // by the caller's options

	terminal // Unicode's Sentence_Terminal, and the ellipsis
	pause    // comma, colon, semicolon
	opener
	closer
	openQuote
	closeQuote
	quote
	hyphen
	dash
	punctuation
	currency
	symbol
	numeral // superscripts, fractions
	emoji
	control
	space
)

func (k kind) isLetter() bool  { return k >= lower && k <= caseless }
func (k kind) isWord() bool    { return k >= lower && k <= held }
func (k kind) isCapital() bool { return k >= title && k <= upper }

// IsSpace reports whether r lies outside tokens: white space or a byte-order mark.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

var asciiKinds, asciiFolds = func() (kinds [utf8.RuneSelf]kind, folds [utf8.RuneSelf]byte) {
	for r := range rune(utf8.RuneSelf) {
		kinds[r], folds[r] = classify(r), byte(foldAny(r))
	}
	return kinds, folds
}()

// kindOf returns the kind of one character; a capital is an initial.
func kindOf(r rune) kind {
	switch {
	case r < utf8.RuneSelf:
		return asciiKinds[r]
	case isCommonSmall(r):
		return lower
	case isCommonCaseless(r):
		return caseless
	}
	return classify(r)
}

// isCommonSmall and isCommonCaseless pick out most letters of the scripts other
// than Latin, to spare them the search of Unicode's tables.
func isCommonSmall(r rune) bool { return r >= 'а' && r <= 0x45F }

func isCommonCaseless(r rune) bool {
	return r >= 0x4E00 && r <= 0x9FFF || r >= 0x3041 && r <= 0x3096 || r >= 0x30A1 && r <= 0x30FA || // ideographs and kana
		r >= 0xAC00 && r <= 0xD7A3 || r >= 0x0620 && r <= 0x064A || r >= 0x0671 && r <= 0x06D3 // Hangul and Arabic
}

func classify(r rune) kind {
	switch {
	case unicode.IsLower(r):
		return lower
	case unicode.IsUpper(r), unicode.IsTitle(r):
		return initial
	case unicode.IsLetter(r), unicode.IsMark(r):
		return caseless
	case unicode.IsDigit(r):
		return digits
	case IsSpace(r):
		return space
	case r == '…', unicode.Is(unicode.Sentence_Terminal, r):
		return terminal
	case unicode.Is(unicode.Terminal_Punctuation, r):
		return pause
	case r == '"', r == '\'', r == '`', r == '´':
		return quote
	case r == '„', r == '‚', unicode.Is(unicode.Pi, r):
		return openQuote
	case unicode.Is(unicode.Pf, r):
		return closeQuote
	case unicode.Is(unicode.Ps, r):
		return opener
	case unicode.Is(unicode.Pe, r):
		return closer
	case r == '-', r == '\u2010', r == '\u2011':
		return hyphen
	case unicode.Is(unicode.Pd, r):
		return dash
	case unicode.IsPunct(r):
		return punctuation
	case unicode.Is(unicode.Sc, r):
		return currency
	case unicode.IsNumber(r):
		return numeral
	case r >= 0x1F000 && r <= 0x1FAFF, r >= 0x2600 && r <= 0x27BF, r >= 0x2B00 && r <= 0x2BFF, r >= 0x231A && r <= 0x23FF:
		return emoji
	case unicode.IsSymbol(r):
		return symbol
	}
	return control
}

// fold maps a character to the one that stands for it in keys and rules:
// letter case, the value of a digit and the style of a quote are ignored.
func fold(r rune) rune {
	if r < utf8.RuneSelf {
		return rune(asciiFolds[r])
	}
	if isCommonSmall(r) || isCommonCaseless(r) {
		return r
	}
	return foldAny(r)
}

func foldAny(r rune) rune {
	switch r {
	case '’', '‘', 'ʼ', '`', '´':
		return '\''
	case '“', '”', '„', '«', '»':
		return '"'
	case '\u2010', '\u2011':
		return '-'
	}
	if unicode.IsDigit(r) {
		return '0'
	}
	return unicode.ToLower(r)
}

// Fold returns s as rules spell it. It keeps the number of characters.
func Fold(s string) string { return strings.Map(fold, s) }

// cluster returns the kind and length of the grapheme cluster that opens s,
// which must not be empty. Unlike in Unicode's rules, white space is always a
// cluster of its own, since no token may hold it at an edge.
func cluster(s string) (kind, int) {
	r, n := utf8.DecodeRuneInString(s)
	k := kindOf(r)
	if n == len(s) || k == space {
		return k, n
	}
	if next, _ := utf8.DecodeRuneInString(s[n:]); isSelfContained(r) && isSelfContained(next) {
		return k, n
	}
	c, _, _, _ := uniseg.FirstGraphemeClusterInString(s, -1)
	for i, r := range c {
		if IsSpace(r) {
			return k, i
		}
		if i > 0 && (r == '\uFE0F' || r == '\u20E3') {
			k = emoji
		}
	}
	return k, len(c)
}

// isSelfContained picks out common characters that never share a cluster with
// each other, to spare the full rules.
func isSelfContained(r rune) bool {
	return r < 0x300 || r >= 0x370 && r <= 0x482 || r >= 0x1E00 && r <= 0x1FFF ||
		r >= 0x2010 && r <= 0x2027 || isCommonCaseless(r) || r == '、' || r == '。' || r == '，'
}

// radix is the base of the polynomial hash behind Key. The key of a+b is
// Key(a)*radix^len(b) + Key(b), so keys of atoms combine without the text.
const radix = 0x9E3779B97F4A7C15

// Key returns the lexicon's key for a form.
func Key(form string) uint64 {
	var key uint64
	for _, r := range letters.Plain(form) {
		key = key*radix + uint64(fold(r))
	}
	return key
}

// then returns the kind of a run of letters of kind k with one more letter.
func (k kind) then(letter kind) kind {
	switch {
	case letter == caseless:
		return k
	case k == caseless:
		return letter
	case letter == lower && k == initial:
		return title
	case letter == lower && k == upper, letter == initial && (k == lower || k == title):
		return mixed
	case letter == initial && k == initial:
		return upper
	}
	return k
}
