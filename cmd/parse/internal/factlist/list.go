// Package factlist writes the facts of a stream of sentences as a table, as JSON
// lines or as CSV.
package factlist

import (
	"slices"
	"strings"

	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/enhance"
)

// An Output writes facts in one format.
type Output interface {
	Write(*stream.Sentence, []enhance.Fact) error
	Close() error
}

// A List is a [stream.Consumer] that gives each sentence's facts to an Output.
type List struct {
	Output     Output
	StatedOnly bool
}

// Begin does nothing, since each fact names its own document.
func (*List) Begin(*stream.Document) {}

// End does nothing either.
func (*List) End(error) error { return nil }

// Write reports a sentence that is no tree, and goes on.
func (l *List) Write(s *stream.Sentence) error {
	facts, err := enhance.New(s.Language.Code).Facts(&s.Sentence)
	if err != nil {
		s.Report(err)
		return nil
	}
	if l.StatedOnly {
		facts = slices.DeleteFunc(facts, func(f enhance.Fact) bool { return f.Status != enhance.Stated })
	}
	return l.Output.Write(s, facts)
}

// Close ends the output.
func (l *List) Close() error { return l.Output.Close() }

// longestQuoted is the length in bytes of the longest sentence that is repeated in
// full with each of its facts. Without a bound, the output could grow with the
// square of a sentence.
const longestQuoted = 2000

// quote returns the text of a sentence.
func quote(s *stream.Sentence) string {
	text := s.Text
	if text == "" {
		text = s.Excerpt(1, 1, len(s.Words)).Text
	}
	if len(text) > longestQuoted {
		return strings.ToValidUTF8(text[:longestQuoted], "") + "…"
	}
	return text
}
