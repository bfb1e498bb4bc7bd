package cue

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A Language holds the cues of one language. It is read-only.
type Language struct {
	Code string
	Traits

	words            map[string]entry
	stems, endings   []affix
	negativePrefixes []string
}

// An entry says what a word or a run of words is.
type entry struct {
	cues      Set
	continues bool // A longer entry starts with it.
}

// An affix is a part of a form.
type affix struct {
	text        string
	lemmaEnding string
	inside      bool // Further endings may follow it.
	onStem      bool // It follows the lemma directly.
	cues        Set
}

// A table holds all languages, and for each word and letter the set of those
// that list it, as bits by their order.
type table struct {
	languages []*Language
	words     map[string]uint32
	letters   map[rune]uint32
	scripts   []script
}

// A script is one other than Latin, with the languages that are written in it.
type script struct {
	letters   *unicode.RangeTable
	languages uint32
}

//go:embed cues.txt
var source string

var shipped = sync.OnceValue(func() *table {
	t, err := parseTable(source)
	if err != nil {
		panic(err) // The file is embedded, and a test reads it.
	}
	return t
})

func parseTable(text string) (*table, error) {
	t := &table{words: make(map[string]uint32), letters: make(map[rune]uint32)}
	for i, line := range strings.Split(text, "\n") {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0][0] == '#' {
			continue
		}
		if err := t.addLine(fields[0], fields[1:]); err != nil {
			return nil, fmt.Errorf("cues.txt:%d: %w", i+1, err)
		}
	}
	return t, nil
}

func (t *table) addLine(name string, entries []string) error {
	switch {
	case len(entries) == 0:
		return fmt.Errorf("%s has no entries", name)
	case name == "language":
		return t.addLanguage(entries[0], entries[1:])
	case len(t.languages) == 0:
		return fmt.Errorf("%s stands before the first language", name)
	}
	l, bit := t.languages[len(t.languages)-1], uint32(1)<<(len(t.languages)-1)
	switch name {
	case "negative-prefix":
		l.negativePrefixes = entries
	case "script":
		for _, name := range entries {
			if err := t.addScript(name, bit); err != nil {
				return err
			}
		}
	case "letters":
		for _, letter := range strings.Join(entries, "") {
			t.letters[letter] |= bit
		}
	default:
		cues, ok := cueNames[name]
		if !ok {
			return fmt.Errorf("%s is no cue", name)
		}
		for _, text := range entries {
			l.add(text, cues)
			t.words[text] |= bit
		}
	}
	return nil
}

func (t *table) addScript(name string, language uint32) error {
	letters := unicode.Scripts[name]
	if letters == nil {
		return fmt.Errorf("%s is no script", name)
	}
	i := slices.IndexFunc(t.scripts, func(s script) bool { return s.letters == letters })
	if i < 0 {
		i, t.scripts = len(t.scripts), append(t.scripts, script{letters: letters})
	}
	t.scripts[i].languages |= language
	return nil
}

func (t *table) addLanguage(code string, traits []string) error {
	if len(t.languages) == mostLanguages {
		return fmt.Errorf("there are more than %d languages", mostLanguages)
	}
	l := &Language{Code: code, words: make(map[string]entry)}
	byName := map[string]*bool{
		"inversion": &l.Inversion, "separable": &l.Separable, "indirect": &l.Indirect,
		"enclitic": &l.Enclitic, "final": &l.Final, "topic": &l.Topic, "unspaced": &l.Unspaced,
	}
	for _, name := range traits {
		if byName[name] == nil {
			return fmt.Errorf("%s is no trait", name)
		}
		*byName[name] = true
	}
	t.languages = append(t.languages, l)
	return nil
}

func (l *Language) add(text string, cues Set) {
	if ending, ok := strings.CutPrefix(text, "-"); ok {
		a := affix{cues: cues}
		ending, a.inside = strings.CutSuffix(ending, "-")
		a.text, a.lemmaEnding, _ = strings.Cut(ending, "/")
		l.endings = append(l.endings, a)
		return
	}
	if ending, ok := strings.CutPrefix(text, "+"); ok {
		l.endings = append(l.endings, affix{text: ending, onStem: true, cues: cues})
		return
	}
	// One letter and a hyphen is a clitic, such as the Romanian "n-".
	if stem, ok := strings.CutSuffix(text, "-"); ok && len(stem) > 1 {
		l.stems = append(l.stems, affix{text: stem, cues: cues})
		return
	}
	if cues == 0 {
		return
	}
	l.words[text] = entry{l.words[text].cues | cues, l.words[text].continues}
	for i, c := range text {
		if i > 0 && (c == '_' || l.Unspaced) {
			l.words[text[:i]] = entry{l.words[text[:i]].cues, true}
		}
	}
}
