package main

// What the spellings that people type cost a model.

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/parser"
)

// A typing is a way to spell that differs from the treebanks' in some languages.
type typing struct {
	name    string
	codes   []string
	respell func(string) string
}

var typings = []typing{
	{"without diacritics", []string{"cs", "es", "fr", "pt", "ro", "tr"}, withoutDiacritics},
	{"with ş and ţ", []string{"ro"}, strings.NewReplacer("ș", "ş", "ț", "ţ", "Ș", "Ş", "Ț", "Ţ").Replace},
	{"with the Arabic letters ي and ك", []string{"fa"}, strings.NewReplacer("ی", "ي", "ک", "ك").Replace},
}

func withoutDiacritics(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case r == 'ı':
			return 'i'
		}
		return r
	}, norm.NFD.String(text))
}

// respelled returns a copy of the sentences as they would be typed.
func (t typing) respelled(gold []corpora.Sentence) []corpora.Sentence {
	typed := slices.Clone(gold)
	for i := range typed {
		s := &typed[i]
		s.Text, s.Words, s.Multiwords = t.respell(s.Text), slices.Clone(s.Words), slices.Clone(s.Multiwords)
		for w := range s.Words {
			s.Words[w].Form = t.respell(s.Words[w].Form)
		}
		for m := range s.Multiwords {
			s.Multiwords[m].Form = t.respell(s.Multiwords[m].Form)
		}
	}
	return typed
}

// las returns a model's LAS on the raw text of a treebank that is typed in this way.
func (t typing) las(path, treebank string) (float64, error) {
	gold, err := readTreebank(treebank)
	if err != nil {
		return 0, err
	}
	p, err := parser.Open(path)
	if err != nil {
		return 0, err
	}
	c, err := scoreText(p, t.respelled(gold))
	if err != nil {
		return 0, err
	}
	return percent(c, eval.LAS), nil
}
