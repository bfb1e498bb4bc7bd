package search

// This file holds the outputs that give each match, or each sentence with one.

import (
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/corpora"
)

// Sentences is an [Output] that writes each sentence that matches, once.
type Sentences struct{ render.Writer }

// Add writes s if it has a match.
func (o Sentences) Add(s *stream.Sentence, matches iter.Seq[corpora.Match]) error {
	for range matches {
		return o.Write(&s.Sentence)
	}
	return nil
}

// A List is an [Output] that writes a line for each match.
type List struct {
	Out       io.Writer
	Names     []string // Names are those of the pattern.
	Phrases   bool     // Phrases gives the whole phrase of each named word.
	Positions bool     // Positions names a sentence by its line and column.
	JSON      bool
}

// Add writes the matches of s.
func (l List) Add(s *stream.Sentence, matches iter.Seq[corpora.Match]) error {
	line := l.columns
	if l.JSON {
		line = l.object
	}
	for m := range matches {
		if _, err := l.Out.Write(line(s, m)); err != nil {
			return err
		}
	}
	return nil
}

// Close does nothing.
func (List) Close() error { return nil }

func (l List) columns(s *stream.Sentence, m corpora.Match) []byte {
	columns := []string{s.Place(), m.Word.Form}
	if l.Positions {
		columns[0] = s.Point()
	}
	for _, name := range l.Names {
		text := ""
		if word := m.Named[name]; word != nil && l.Phrases {
			text = phraseOf(s, word).Text
		} else if word != nil {
			text = word.Form
		}
		columns = append(columns, name+"="+text)
	}
	return tabbed(append(columns, render.Text(&s.Sentence)))
}

func tabbed(columns []string) []byte {
	for i := range columns {
		columns[i] = render.Printable(columns[i])
	}
	return fmt.Appendln(nil, strings.Join(columns, "\t"))
}

// phraseOf returns the phrase of a word. An empty node has only its form.
func phraseOf(s *stream.Sentence, w *corpora.Word) corpora.Phrase {
	if w.ID == 0 {
		return corpora.Phrase{Text: w.Form}
	}
	return s.Phrase(w.ID)
}

func (l List) object(s *stream.Sentence, m corpora.Match) []byte {
	b := append(s.AppendPlace([]byte{'{'}), `"text":`...)
	start, end := s.Span()
	b = jsonl.AppendSpan(jsonl.AppendString(b, render.Text(&s.Sentence)), start, end)
	b = append(l.appendWord(append(b, `,"word":`...), s, m.Word), `,"named":{`...)
	separator := ""
	for _, name := range l.Names {
		if word := m.Named[name]; word != nil {
			b = append(jsonl.AppendString(append(b, separator...), name), ':')
			b, separator = l.appendWord(b, s, word), ","
		}
	}
	return append(b, "}}\n"...)
}

func (l List) appendWord(b []byte, s *stream.Sentence, w *corpora.Word) []byte {
	word := *w
	word.Deps = "" // Those of a treebank need not be numbers and labels.
	if w.ID == 0 {
		word.Start, word.End = s.Span() // An empty node has no place of its own.
	}
	b = jsonl.AppendWord(append(b, '{'), &word)
	for _, e := range s.Entities() {
		if e.First <= w.ID && w.ID <= e.Last {
			b = jsonl.AppendString(append(b, `,"entity":{"type":`...), e.Type)
			b = append(jsonl.AppendSpan(jsonl.AppendString(append(b, `,"text":`...), e.Text), e.Start, e.End), '}')
		}
	}
	if l.Phrases && w.ID > 0 {
		p := s.Phrase(w.ID)
		b = append(jsonl.AppendSpan(jsonl.AppendString(append(b, `,"phrase":{"text":`...), p.Text), p.Start, p.End), '}')
	}
	return append(b, '}')
}
