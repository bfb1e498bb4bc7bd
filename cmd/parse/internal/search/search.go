// Package search looks for a pattern in the trees of files, as grep looks in lines.
package search

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/bough/bough/cmd/parse/internal/convert"
	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/corpora"
)

// Matches is the output format that has a line for each match.
const Matches = "matches"

// Outputs lists the formats, the default first.
var Outputs = slices.Concat([]string{Matches, convert.CoNLLU}, convert.Pictures)

// Compile compiles a pattern. Its error shows the pattern with a caret under the fault.
func Compile(text string) (*corpora.Pattern, error) {
	pattern, err := corpora.CompilePattern(text)
	bad, ok := errors.AsType[*corpora.PatternError](err)
	if !ok {
		return pattern, err
	}
	before, after := render.Printable(bad.Pattern[:bad.Offset]), render.Printable(bad.Pattern[bad.Offset:])
	return nil, fmt.Errorf("%w\n  %s%s\n  %s^", err, before, after, strings.Repeat(" ", uniseg.StringWidth(before)))
}

// A Search is a [stream.Consumer] that writes the matches of a pattern.
type Search struct {
	Pattern *corpora.Pattern
	// Enhanced makes the pattern follow the enhanced graph, which is made if a
	// sentence has none.
	Enhanced bool

	Out       io.Writer     // Out gets a line for each match, or their number.
	Phrases   bool          // Phrases puts the whole phrase of each named word in that line.
	Count     bool          // Count gives only the number.
	Sentences render.Writer // Sentences, if set, gets each sentence that matches instead, once.

	matches int
	begun   bool
}

// Begin notes that there was something to search.
func (s *Search) Begin(*stream.Document) { s.begun = true }

// End does nothing.
func (s *Search) End(error) error { return nil }

// Write searches one sentence, and reports it if it has no usable graph.
func (s *Search) Write(sentence *stream.Sentence) error {
	matches, err := Find(s.Pattern, &sentence.Sentence, s.Enhanced)
	if err != nil {
		sentence.Report(err)
		return nil
	}
	for m := range matches {
		s.matches++
		if s.Sentences != nil {
			return s.Sentences.Write(&sentence.Sentence)
		}
		if s.Count {
			continue
		}
		if err := s.writeMatch(sentence.Place(), &sentence.Sentence, m); err != nil {
			return err
		}
	}
	return nil
}

// Close ends the output.
func (s *Search) Close() (err error) {
	if s.Sentences != nil {
		return s.Sentences.Close()
	}
	if s.Count && s.begun {
		_, err = fmt.Fprintln(s.Out, s.matches)
	}
	return err
}

// Find returns the matches in a sentence's tree, or in its enhanced graph, which
// it adds if there is none.
func Find(pattern *corpora.Pattern, s *corpora.Sentence, enhanced bool) (iter.Seq[corpora.Match], error) {
	if !enhanced {
		return pattern.Matches(s), nil
	}
	if err := convert.EnsureGraph(s); err != nil {
		return nil, err
	}
	graph, err := s.Graph()
	if err != nil {
		return nil, err
	}
	return pattern.GraphMatches(s, graph), nil
}

func (s *Search) writeMatch(place string, sentence *corpora.Sentence, m corpora.Match) error {
	columns := []string{place, m.Word.Form}
	for _, name := range s.Pattern.Names() {
		text := ""
		if word := m.Named[name]; word != nil && s.Phrases && word.ID > 0 { // An empty node has no phrase.
			text = sentence.Phrase(word.ID).Text
		} else if word != nil {
			text = word.Form
		}
		columns = append(columns, name+"="+text)
	}
	columns = append(columns, render.Text(sentence))
	for i := range columns {
		columns[i] = render.Printable(columns[i])
	}
	_, err := fmt.Fprintln(s.Out, strings.Join(columns, "\t"))
	return err
}
