// Package search looks for a pattern in the trees of files, as grep looks in lines.
package search

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/bough/bough/cmd/parse/internal/convert"
	"github.com/bough/bough/cmd/parse/internal/hint"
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
	const shown = 60 // characters on each side of the fault
	before, after := []rune(bad.Pattern[:bad.Offset]), []rune(bad.Pattern[bad.Offset:])
	if len(before) > shown {
		before = append([]rune("..."), before[len(before)-shown:]...)
	}
	if len(after) > shown {
		after = append(after[:shown], []rune("...")...)
	}
	left := render.Printable(string(before))
	return nil, fmt.Errorf("%w\n  %s%s\n  %s^", err, left, render.Printable(string(after)), strings.Repeat(" ", uniseg.StringWidth(left)))
}

// A Search is a [stream.Consumer] that writes the matches of a pattern.
type Search struct {
	Pattern *corpora.Pattern
	// Enhanced makes the pattern follow the enhanced graph, which is made if a
	// sentence has none.
	Enhanced bool

	Labels *hint.Labels
	Output Output

	begun bool
}

// An Output takes the matches of a search.
type Output interface {
	// Add takes those of one sentence, which may be none.
	Add(*stream.Sentence, iter.Seq[corpora.Match]) error
	Close() error
}

// Begin notes that there was something to search.
func (s *Search) Begin(*stream.Document) { s.begun = true }

// End does nothing.
func (s *Search) End(error) error { return nil }

// Write searches one sentence, and fails if it has no usable graph.
func (s *Search) Write(sentence *stream.Sentence) error {
	matches, err := Find(s.Pattern, &sentence.Sentence, s.Enhanced)
	if err != nil {
		return err
	}
	s.Labels.LacksEntities = s.Labels.LacksEntities && !sentence.HasEntities()
	s.Labels.Sentence(&sentence.Sentence)
	return s.Output.Add(sentence, matches)
}

// Close ends the output. If no input could be read, there is not even a count.
func (s *Search) Close() error {
	if !s.begun {
		return nil
	}
	s.Labels.End()
	return s.Output.Close()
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
