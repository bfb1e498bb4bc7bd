package dataset

// The checks of a single sentence.

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/text/segment"
)

// maxSentenceWords bounds the arc weights, which grow with its square.
const maxSentenceWords = 2000

func hasTree(s *corpora.Sentence) bool {
	return slices.ContainsFunc(s.Words, func(w corpora.Word) bool { return w.Head != corpora.NoHead })
}

// checkTraining accepts a sentence with a whole tree or with none.
func checkTraining(s *corpora.Sentence) error {
	if hasTree(s) {
		return checkParsed(s)
	}
	return checkWords(s)
}

func checkParsed(s *corpora.Sentence) error {
	if err := s.CheckTree(); err != nil {
		return err
	}
	if i := slices.IndexFunc(s.Words, func(w corpora.Word) bool { return w.Relation == "" }); i >= 0 {
		return located(s, fmt.Sprintf("word %d has no relation", i+1))
	}
	return checkWords(s)
}

func checkEntities(s *corpora.Sentence) error {
	before := ""
	for i := range s.Words {
		label := model.EntityLabel(&s.Words[i])
		position, name, _ := strings.Cut(label, "-")
		switch {
		case label == "":
		case position != "B" && position != "I" || name == "" || strings.ContainsFunc(name, unicode.IsSpace):
			return located(s, fmt.Sprintf("word %d has the entity tag %q, which is neither B-TYPE nor I-TYPE", i+1, label))
		case position == "I" && name != before:
			return located(s, fmt.Sprintf("word %d has the entity tag %s, but follows no such name", i+1, label))
		}
		before = name
	}
	return checkLength(s) // Its text is not used, and such files seldom say how its words are joined.
}

func checkLength(s *corpora.Sentence) error {
	switch {
	case len(s.Words) == 0 || slices.ContainsFunc(s.Words, func(w corpora.Word) bool { return w.Form == "" }):
		return located(s, "it is empty, or one of its words is")
	case len(s.Words) > maxSentenceWords:
		return located(s, fmt.Sprintf("its %d words are more than the %d that training takes", len(s.Words), maxSentenceWords))
	}
	return nil
}

func checkWords(s *corpora.Sentence) error {
	if err := checkLength(s); err != nil {
		return err
	}
	for i, w := range s.Words { // A model would write such a label to its users' terminals.
		if labels := w.UPOS + w.XPOS + w.Features + w.Relation + w.Lemma; strings.ContainsFunc(labels, unicode.IsControl) {
			return located(s, fmt.Sprintf("a label or the lemma of word %d holds a control character", i+1))
		}
	}
	var spelled strings.Builder
	for token := range s.Tokens() {
		spelled.WriteString(token.Form)
	}
	unspaced := func(s string) []rune { return []rune(strings.Join(strings.Fields(s), "")) }
	text, tokens := unspaced(s.Text), unspaced(spelled.String())
	if s.Text == "" || slices.Equal(text, tokens) {
		return nil
	}
	at := 0
	for at < min(len(text), len(tokens)) && text[at] == tokens[at] {
		at++
	}
	around := func(r []rune) string { return string(r[max(at-10, 0):min(at+10, len(r))]) }
	return located(s, fmt.Sprintf("# text has %q where the tokens spell %q", around(text), around(tokens)))
}

// checkSpelling reports a token that no parse of the raw text can spell, which
// would make the two texts differ for the scorer.
func checkSpelling(s *corpora.Sentence) error {
	dropped := func(r rune) bool { return segment.IsSpace(r) && !unicode.Is(unicode.Zs, r) }
	for t := range s.Tokens() {
		first, _ := utf8.DecodeRuneInString(t.Form)
		if strings.ContainsFunc(t.Form, dropped) || strings.TrimFunc(t.Form, segment.IsSpace) == "" {
			return located(s, fmt.Sprintf("the form %+q has a character that raw text takes for white space", t.Form))
		}
		if unicode.IsMark(first) || !norm.NFC.PropertiesString(t.Form).BoundaryBefore() {
			return located(s, fmt.Sprintf("the form %+q starts with a character that joins the one before it", t.Form))
		}
	}
	return nil
}

// located returns an error that names the sentence, and its file and line if it has them.
func located(s *corpora.Sentence, cause string) error {
	name, ok := s.Comment("sent_id")
	if !ok {
		name = fmt.Sprintf("%.40q", strings.Join(Forms(s), " "))
	}
	err := fmt.Errorf("sentence %s: %s", name, cause)
	if s.Line > 0 {
		err = &corpora.ParseError{File: s.File, Line: s.Line, Err: err}
	}
	return err
}

// atWord returns an error that names the line of a sentence's word, counted from 0.
func atWord(s *corpora.Sentence, word int, cause string) error {
	if s.Line == 0 {
		return located(s, cause)
	}
	line := s.Line + len(s.Comments) + word
	for _, m := range s.Multiwords {
		if m.First <= word+1 {
			line++
		}
	}
	for _, e := range s.EmptyNodes {
		if e.After <= word {
			line++
		}
	}
	return &corpora.ParseError{File: s.File, Line: line, Err: errors.New(cause)}
}
