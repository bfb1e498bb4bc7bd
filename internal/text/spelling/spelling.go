// Package spelling knows the ways in which each language is typed: the
// characters that are one letter, its letter case, and what people write where
// their keyboard lacks a letter. All of it comes from one table.
//
// Its results are for looking words up and for training. A word's form and
// offsets always stay the source's.
package spelling

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/letters"
)

// A Language is the spelling of one language. It is read-only and cheap to
// copy. The zero value serves any language that the table lacks.
type Language struct {
	same, bare  *mapping
	substitutes []Substitute
	bareShare   float64
	casing      casing
}

var languages = sync.OnceValue(func() map[string]Language {
	all := make(map[string]Language, len(table))
	for code, r := range table {
		l := Language{same: newMapping(r.same), bare: newMapping(r.bare), bareShare: r.bareShare, casing: r.casing}
		for pair := range strings.FieldsSeq(r.bare) {
			if letter, bare, _ := strings.Cut(pair, "="); letter == strings.ToLower(letter) {
				l.substitutes = append(l.substitutes, Substitute{letter, bare})
			}
		}
		all[code] = l
	}
	return all
})

// For returns the spelling of the language with a code such as "de" or "pt-BR".
func For(code string) Language {
	if end := strings.IndexAny(code, "-_"); end >= 0 {
		code = code[:end]
	}
	if _, ok := table[code]; !ok {
		return Language{}
	}
	return languages()[code]
}

// Normalize returns a form, which should be in NFC, with each letter as the
// language's treebanks write it. That includes all that [letters.Plain] does.
// The result is empty only if form is, and is form itself if nothing changes.
func (l Language) Normalize(form string) string { return l.same.apply(letters.Plain(form)) }

// Letter is Normalize for a reader of single characters, less [letters.Plain].
// It returns -1 for a mark that is no part of the spelling, such as a stress
// mark, and the first letter where r stands for several.
func (l Language) Letter(r rune) rune {
	to, ok := l.same.lookup(r)
	switch {
	case !ok:
		return r
	case to == "":
		return -1
	}
	r, _ = utf8.DecodeRuneInString(to)
	return r
}

// WithoutDiacritics returns a form as it is typed on a keyboard that lacks the
// language's own letters: "prilis" for "příliš", "Gruesse" for "Grüße". The
// result is empty only if form is.
func (l Language) WithoutDiacritics(form string) string { return l.bare.apply(l.same.apply(form)) }

// HasDiacritics reports whether a form has a letter that people replace when they type without them.
func (l Language) HasDiacritics(form string) bool {
	form = l.same.apply(form)
	return l.bare.apply(form) != form
}

// ShareWithoutDiacritics estimates the share of sentences that people type as
// WithoutDiacritics writes them. It is 0 if the language has nothing to leave out.
func (l Language) ShareWithoutDiacritics() float64 { return l.bareShare }

// A Substitute is what people type, Bare, for a small Letter. Bare is empty for a mark that they leave out.
type Substitute struct{ Letter, Bare string }

// Substitutes lists what WithoutDiacritics does to small letters. The caller must not change the list.
func (l Language) Substitutes() []Substitute { return l.substitutes }

// LowerRune returns the small letter for r.
func (l Language) LowerRune(r rune) rune {
	if r == 'I' && l.casing == dottedI {
		return 'ı'
	}
	return unicode.ToLower(r)
}

// UpperRune returns the capital for r, if that is a single letter.
func (l Language) UpperRune(r rune) rune {
	if r == 'i' && l.casing == dottedI {
		return 'İ'
	}
	return unicode.ToUpper(r)
}

// Lower returns s in lower case.
func (l Language) Lower(s string) string {
	if l.casing == dottedI {
		return strings.Map(l.LowerRune, s)
	}
	return strings.ToLower(s)
}

// Upper returns s in capitals.
func (l Language) Upper(s string) string {
	switch l.casing {
	case dottedI:
		return strings.Map(l.UpperRune, s)
	case sharpS:
		s = strings.ReplaceAll(s, "ß", "SS")
	}
	return strings.ToUpper(s)
}

// Title returns s as it is written at the start of a sentence.
func (l Language) Title(s string) string {
	switch {
	case l.casing == dottedI && strings.HasPrefix(s, "i"):
		return "İ" + s[1:]
	case l.casing == wholeIJ && strings.HasPrefix(s, "ij"):
		return "IJ" + s[2:]
	}
	return letters.TitleCase(s)
}
