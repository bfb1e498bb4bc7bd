package cue

import (
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/langid"
)

func TestEveryLanguageHasTheMainCues(t *testing.T) {
	for _, code := range langid.Languages() {
		var all Set
		l := For(code)
		for text, e := range l.words {
			if all |= e.cues; text != fold(text) {
				t.Errorf("%s: %q can never match", code, text)
			}
		}
		for _, a := range append(l.stems[:len(l.stems):len(l.stems)], l.endings...) {
			all |= a.cues
		}
		for _, name := range strings.Fields("not if purpose modal wish say ask order") {
			if l != unknown && !all.Has(cueNames[name]) {
				t.Errorf("%s has no entry for %s", code, name)
			}
		}
	}
	if n := len(shipped().languages); n != 21 {
		t.Errorf("%d languages", n)
	}
}

func TestLongestEntryWins(t *testing.T) {
	for _, c := range []struct {
		language, text string
		cues           Set
		length         int
	}{
		{"en", "Not only that", Inert, 2},
		{"en", "n’t go", Not, 1},
		{"en", "no more than two", Inert, 3},
		{"en", "no more tea", Not, 2},
		{"ja", "か も しれ ない", Modal, 4},
		{"ja", "かも しれない", Modal, 2},
		{"xx", "not", 0, 1},
	} {
		var words []corpora.Word
		for form := range strings.FieldsSeq(c.text) {
			words = append(words, corpora.Word{Form: form})
		}
		if cues, length := For(c.language).At(words); cues != c.cues || length != c.length {
			t.Errorf("%s: got %b over %d words", c.text, cues, length)
		}
	}
}

func TestFaultsInATableNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"not no":                   "cues.txt:1: not stands before the first language",
		"language en\n\nnegate no": "cues.txt:3: negate is no cue",
		"language en backwards":    "cues.txt:1: backwards is no trait",
		"language en\nscript Elf":  "cues.txt:2: Elf is no script",
		"language en\nnot":         "cues.txt:2: not has no entries",
	} {
		if _, err := parseTable(text); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
