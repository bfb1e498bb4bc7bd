package eval

import (
	"fmt"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
)

// A side is the gold or the system sentences, laid along the text that their
// tokens spell when all spaces are removed.
type side struct {
	name      string
	source    []corpora.Sentence
	text      string
	sentences []span
	tokens    []span
	words     []word
	firstWord []int // of each sentence, and then len(words)
}

// A span is a half-open range of bytes in a side's text.
type span struct{ start, end int }

type word struct {
	*corpora.Word
	span        // of its token
	inMultiword bool
	sentence    int
	head        *word   // nil for the root
	relation    string  // without its subtype
	functional  []*word // its function-word dependents, in order
	partner     *word   // the aligned word of the other side, or nil
}

func newSide(name string, sentences []corpora.Sentence) (*side, error) {
	d := &side{name: name, source: sentences, firstWord: make([]int, len(sentences)+1)}
	for i := range sentences {
		d.firstWord[i+1] = d.firstWord[i] + len(sentences[i].Words)
	}
	d.words = make([]word, d.firstWord[len(sentences)])
	d.tokens = make([]span, 0, len(d.words))

	var text strings.Builder
	for i := range sentences {
		s := &sentences[i]
		words, start := d.wordsOf(i), text.Len()
		for t := range s.Tokens() {
			form := withoutSpaces(t.Form)
			if form == "" {
				return nil, fmt.Errorf("%s: the form of word %d has nothing but spaces", d.place(i, t.First), t.First)
			}
			token := span{text.Len(), text.Len() + len(form)}
			text.WriteString(form)
			d.tokens = append(d.tokens, token)
			for id := t.First; id <= t.Last; id++ {
				words[id-1] = word{Word: s.Word(id), span: token, inMultiword: t.Last > t.First, sentence: i}
			}
		}
		d.sentences = append(d.sentences, span{start, text.Len()})
	}
	d.text = text.String()
	return d, nil
}

// newParsedSide is newSide for sentences that must be trees.
func newParsedSide(name string, sentences []corpora.Sentence) (*side, error) {
	for i := range sentences {
		if err := sentences[i].CheckTree(); err != nil {
			if sentences[i].Line == 0 {
				err = fmt.Errorf("%s sentence %d: %w", name, i+1, err)
			}
			return nil, err
		}
	}
	d, err := newSide(name, sentences)
	if err != nil {
		return nil, err
	}
	for i := range sentences {
		link(d.wordsOf(i))
	}
	return d, nil
}

func link(words []word) {
	for i := range words {
		w := &words[i]
		w.relation, _, _ = strings.Cut(w.Relation, ":")
		if w.Head == 0 {
			continue
		}
		w.head = &words[w.Head-1]
		if functionRelations[w.relation] {
			w.head.functional = append(w.head.functional, w)
		}
	}
}

func (d *side) wordsOf(sentence int) []word {
	return d.words[d.firstWord[sentence]:d.firstWord[sentence+1]]
}

// sentenceAt returns the index of the sentence that holds a byte of the text.
func (d *side) sentenceAt(offset int) int {
	return sort.Search(len(d.sentences), func(i int) bool { return d.sentences[i].end > offset })
}

func withoutSpaces(form string) string {
	return strings.Map(func(c rune) rune {
		if c == ' ' || c >= utf8.RuneSelf && unicode.Is(unicode.Zs, c) {
			return -1
		}
		return c
	}, form)
}

// place names the line of the token that begins with word id or, for
// sentences that come from no file, the number of the sentence.
func (d *side) place(sentence, id int) string {
	s := &d.source[sentence]
	if s.Line == 0 {
		return fmt.Sprintf("%s sentence %d", d.name, sentence+1)
	}
	line := s.Line + len(s.Comments) + id - 1
	for _, m := range s.Multiwords {
		if m.First < id {
			line++
		}
	}
	for _, e := range s.EmptyNodes {
		if e.After < id {
			line++
		}
	}
	return fmt.Sprintf("%s:%d", d.file(), line)
}

func (d *side) file() string {
	if len(d.source) == 0 || d.source[0].File == "" {
		return d.name
	}
	return d.source[0].File
}

func checkSameText(gold, system *side) error {
	if gold.text == system.text {
		return nil
	}
	at := 0
	for at < min(len(gold.text), len(system.text)) && gold.text[at] == system.text[at] {
		at++
	}
	return fmt.Errorf("the texts differ: %s, but %s", gold.describe(at), system.describe(at))
}

// describe shows the tokens from the one that holds a byte of the text.
func (d *side) describe(offset int) string {
	if len(d.words) == 0 {
		return d.name + " has no sentences"
	}
	if offset == len(d.text) {
		last := &d.words[len(d.words)-1]
		return fmt.Sprintf("%s ends after %.40q", d.place(last.sentence, last.ID), last.Form)
	}
	w := &d.words[sort.Search(len(d.words), func(i int) bool { return d.words[i].end > offset })]
	const shown = 4
	var forms []string
	for t := range d.source[w.sentence].Tokens() {
		if t.First >= w.ID && len(forms) < shown {
			forms = append(forms, t.Form)
		}
	}
	shownText := strings.Join(forms, " ")
	if strings.ContainsFunc(shownText, isCombiningAccent) {
		// Unless it is spelled out, a decomposed letter looks like its composed twin.
		return fmt.Sprintf("%s has %+.60q", d.place(w.sentence, w.ID), shownText)
	}
	return fmt.Sprintf("%s has %.60q", d.place(w.sentence, w.ID), shownText)
}

func isCombiningAccent(c rune) bool {
	return c >= 0x300 && c <= 0x36f
}
