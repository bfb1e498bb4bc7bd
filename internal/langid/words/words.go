// Package words cuts text into the units that the language detector counts, in
// the same way when it learns and when it detects.
package words

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	// MaxLetters is the length at which a word is cut.
	MaxLetters = 24
	// A run without white space is divided at this length, so that reading a few
	// words of Chinese does not scan a whole paragraph.
	maxFieldBytes = 120
)

// A Scanner reads words: runs of letters, and single characters of Chinese,
// Japanese and Korean, whose words are too many to list.
type Scanner struct {
	// IsName says that the word seems to be part of a name, which says little about the language.
	IsName bool
	// IsCode says that it is part of an address, a path, a number or an identifier.
	IsCode bool

	letters      [MaxLetters]rune
	length       int
	field, rest  string // Field is what is left of the current run without white space.
	fieldIsCode  bool
	afterNumber  bool // Two capitals after a number are a unit, such as PM or GB.
	midSentence  bool
	afterCapital bool // The last word was capitalized, or a particle of a name.
	afterUpper   bool // The last word had no small letter.
}

// NewScanner returns a Scanner for text.
func NewScanner(text string) Scanner { return Scanner{rest: text} }

// Letters returns the current word in lower case. It is valid until the next Scan.
func (s *Scanner) Letters() []rune { return s.letters[:s.length] }

// Scan advances to the next word, and reports whether there is one.
func (s *Scanner) Scan() bool {
	for s.field != "" || s.nextField() {
		r, size := utf8.DecodeRuneInString(s.field)
		switch {
		case IsSyllabic(r):
			s.letters[0], s.length, s.field = r, 1, s.field[size:]
			s.IsName, s.IsCode, s.midSentence = false, false, true
			return true
		case unicode.IsLetter(r):
			s.readWord()
			return true
		case '0' <= r && r <= '9':
			s.afterNumber = true
		case r == '.' || r == '!' || r == '?':
			s.midSentence = false
		}
		s.field = s.field[size:]
	}
	return false
}

func (s *Scanner) nextField() bool {
	s.rest = strings.TrimLeftFunc(s.rest, unicode.IsSpace)
	end, isCode, isComposed, afterStop := len(s.rest), false, true, false
	for i, r := range s.rest {
		if i >= maxFieldBytes || unicode.IsSpace(r) {
			end = i
			break
		}
		if r < utf8.RuneSelf {
			isLetter := 'a' <= r|0x20 && r|0x20 <= 'z'
			isCode = isCode || isLetter && afterStop || !isLetter && strings.ContainsRune(`0123456789/\@_=<>{}`, r)
			afterStop = r == '.' && i > 0 && s.rest[i-1] != '.'
		} else if mayChangeInNFKC(r) {
			isComposed = false
		}
	}
	s.field, s.rest, s.fieldIsCode = s.rest[:end], s.rest[end:], isCode
	if !isComposed {
		s.field = norm.NFKC.String(s.field)
	}
	return s.field != ""
}

// mayChangeInNFKC holds for combining marks, Korean jamo, ligatures, Arabic
// presentation forms, and letters of full or half width.
func mayChangeInNFKC(r rune) bool {
	return 0x300 <= r && r < 0x370 || 0x1100 <= r && r < 0x1200 || r == 0x3099 || r == 0x309a || 0xfb00 <= r && r < 0xff00 || 0xff21 <= r && r < 0xffe0
}

func (s *Scanner) readWord() {
	s.length = 0
	end, capitalized, hasSmall, isLatin := len(s.field), false, false, true
	for i, r := range s.field {
		if !unicode.IsLetter(r) || IsSyllabic(r) {
			if r == '\u00ad' || r >= utf8.RuneSelf && unicode.IsMark(r) {
				continue
			}
			end = i
			break
		}
		small := fold(r)
		isCapital := unicode.IsUpper(r)
		capitalized, hasSmall = capitalized || isCapital, hasSmall || !isCapital
		isLatin = isLatin && small < 0x250
		if s.length < MaxLetters {
			s.letters[s.length] = small
			s.length++
		}
	}
	s.field = s.field[end:]
	s.IsCode = s.fieldIsCode && isLatin || s.afterNumber && !hasSmall && s.length == 2 && isLatin
	s.afterNumber = false
	isParticle := !capitalized && s.afterCapital && s.length <= maxParticle && s.field == "" && leadsToCapital(s.rest)
	// In a text in capitals, a capital marks no name, nor does it at a sentence's start unless another follows.
	opensName := hasSmall && s.length > maxParticle && s.field == "" && startsWithCapital(s.rest)
	s.IsName = isParticle || capitalized && (opensName || s.midSentence && (hasSmall || !s.afterUpper))
	s.afterCapital, s.afterUpper, s.midSentence = s.IsName, !hasSmall, true
}

// maxParticle is the length of the "van" and "der" in a name.
const maxParticle = 3

// leadsToCapital reports whether a capital follows, at once or after one more particle.
func leadsToCapital(text string) bool {
	for range 2 {
		if startsWithCapital(text) {
			return true
		}
		text = strings.TrimPrefix(text, " ")
		text = text[max(0, strings.IndexByte(text[:min(len(text), maxParticle+1)], ' ')):]
	}
	return false
}

func startsWithCapital(text string) bool {
	r, _ := utf8.DecodeRuneInString(strings.TrimPrefix(text, " "))
	return unicode.IsUpper(r)
}

// fold also unites the two spellings of Romanian's letters with a comma below.
func fold(r rune) rune {
	switch r = unicode.ToLower(r); r {
	case 'ș':
		return 'ş'
	case 'ț':
		return 'ţ'
	}
	return r
}

// IsSyllabic reports whether r is a kana, a Chinese character or a Korean syllable.
func IsSyllabic(r rune) bool {
	return r >= 0x3041 && (r <= 0x30fa || r == 0x30fc || 0x3400 <= r && r <= 0x9fff || 0xac00 <= r && r <= 0xd7a3)
}
