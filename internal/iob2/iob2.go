// Package iob2 reads files of named entities: a word to a line with a tag such
// as B-PER, I-PER or O, and a blank line after each sentence.
//
// Tabs or spaces separate the columns, and the first word line sets the layout.
// If it starts with a number and has three columns or more, they are the number,
// the word and the tag, and the rest is ignored, as in Universal NER. Otherwise
// the word is first and the tag last, as in CoNLL-2003. Ten columns are CoNLL-U,
// with the tags in MISC.
package iob2

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/lines"
)

// ReadAll returns the sentences of a file of entities, each with its File and
// Line. A word inside a name has NER=B-TYPE or NER=I-TYPE in its Misc, and a word
// outside has no such entry. A fault in the file is a [*corpora.ParseError].
//
// Words have no heads unless the file is CoNLL-U. Where a "# text" comment fits
// the words, it gives them their spacing and their multiword tokens.
func ReadAll(r io.Reader, name string) ([]corpora.Sentence, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if isCoNLLU(data) {
		return readCoNLLU(data, name)
	}
	t := table{name: name}
	for number, line := range lines.Of(string(data)) {
		if err := t.add(number, strings.TrimPrefix(line, "\uFEFF")); err != nil {
			return nil, &corpora.ParseError{File: name, Line: number, Err: err}
		}
	}
	t.endSentence()
	return t.sentences, nil
}

func isCoNLLU(data []byte) bool {
	for line := range bytes.FieldsFuncSeq(data, func(r rune) bool { return r == '\n' || r == '\r' || r == '\uFEFF' }) {
		line = bytes.TrimSpace(line)
		if bytes.HasPrefix(line, []byte("# global.columns")) {
			return true
		}
		if len(line) > 0 && line[0] != '#' {
			return bytes.Count(line, []byte{'\t'}) >= 9
		}
	}
	return false
}

func readCoNLLU(data []byte, name string) ([]corpora.Sentence, error) {
	sentences, err := corpora.NewReader(bytes.NewReader(data), name).ReadAll()
	if err != nil {
		return nil, err
	}
	for i := range sentences {
		if err := normalizeMisc(&sentences[i]); err != nil {
			return nil, err
		}
	}
	return sentences, nil
}

// A table gathers the sentences of a file that is not CoNLL-U.
type table struct {
	name      string
	columns   int // It is zero before the first word line.
	numbered  bool
	sentences []corpora.Sentence
	current   corpora.Sentence
	tags      sequence
}

func (t *table) add(number int, line string) error {
	if !utf8.ValidString(line) {
		return errors.New("the line is not UTF-8; save the file in that encoding")
	}
	cells := split(line)
	if len(cells) == 0 || cells[0] == "-DOCSTART-" {
		t.endSentence()
		return nil
	}
	if t.current.Line == 0 {
		t.current.File, t.current.Line = t.name, number
	}
	if t.isComment(line, cells) {
		t.current.Comments = append(t.current.Comments, strings.TrimRight(line, " \t"))
		return nil
	}
	if t.columns == 0 {
		t.columns, t.numbered = len(cells), len(cells) >= 3 && (cells[0] == "0" || cells[0] == "1")
	}
	return t.addWord(cells)
}

func split(line string) []string {
	line = strings.Trim(line, " \t")
	if !strings.Contains(line, "\t") {
		return strings.FieldsFunc(line, func(r rune) bool { return r == ' ' })
	}
	cells := strings.Split(line, "\t")
	for i := range cells {
		cells[i] = strings.Trim(cells[i], " ")
	}
	return cells
}

// isComment tells a comment from the line of a word such as # or #travel.
func (t *table) isComment(line string, cells []string) bool {
	if line[0] != '#' || t.numbered {
		return line[0] == '#'
	}
	fits := len(cells) == t.columns || t.columns == 0 && len(cells) == 2
	return len(t.current.Words) == 0 && (!fits || !isTag(cells[len(cells)-1]))
}

func (t *table) addWord(cells []string) error {
	if len(cells) < 2 {
		return fmt.Errorf("%.40q has no tag; a line holds a word and a tag such as B-PER or O, with a tab between them", cells[0])
	}
	if len(cells) != t.columns {
		return fmt.Errorf("%d columns, where the first word's line has %d", len(cells), t.columns)
	}
	form, tag := cells[0], cells[len(cells)-1]
	if t.numbered {
		form, tag = cells[1], cells[2]
		if n, err := strconv.Atoi(cells[0]); err != nil {
			return fmt.Errorf("%.40q is not a word's number", cells[0])
		} else if n < len(t.current.Words) {
			return fmt.Errorf("word number %d after %d words; is the blank line between two sentences missing?", n, len(t.current.Words))
		}
	}
	if form == "" {
		return errors.New("the word is empty")
	}
	entry, err := t.tags.next(tag)
	if err != nil {
		return err
	}
	t.current.Words = append(t.current.Words, corpora.Word{ID: len(t.current.Words) + 1, Form: form, Head: corpora.NoHead, Misc: entry})
	return nil
}

func (t *table) endSentence() {
	if s := &t.current; len(s.Words) > 0 {
		s.Text, _ = s.Comment("text")
		restoreTokens(s)
		t.sentences = append(t.sentences, *s)
	}
	t.current, t.tags = corpora.Sentence{}, sequence{}
}
