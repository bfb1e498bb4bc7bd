// Package hint tells the user when an input is not what the flags say it is.
// Each kind of warning comes at most once in a run.
package hint

import (
	"fmt"
	"strings"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/markup"
)

// sampleBytes of an input decide its language. That is enough to get past a
// title or a quotation in another one.
const sampleBytes = 4 << 10

// A Watcher looks at the start of each input.
type Watcher struct {
	Language string // Language is the model's, if that is known.
	Plain    bool   // Plain is set if the user has said that there is no markup.
	Warn     func(message string)

	sample                       strings.Builder
	judged                       bool // Judged is set once the current input's sample has been used.
	warnedLanguage, warnedMarkup bool
	warnedData                   []string // WarnedData has the kinds of data that were named.
	warnedColor                  bool
}

// Markup warns if text, which is about to be parsed as it is, looks like markup.
func (w *Watcher) Markup(name, text string) {
	if w.Plain || w.warnedMarkup {
		return
	}
	if format := markup.Detect(text); format != markup.None {
		w.warnedMarkup = true
		w.Warn(fmt.Sprintf("%s looks like %s, but is read as plain text; did you mean --markup %s?", name, Describe(format), format))
	}
}

// Describe names a kind of markup as a sentence would.
func Describe(format markup.Format) string {
	switch format {
	case markup.HTML:
		return "HTML"
	case markup.Markdown:
		return "Markdown"
	case markup.PDF:
		return "the text of a PDF file"
	}
	return format.String()
}

// Sentence adds to the sample of the input with that name.
func (w *Watcher) Sentence(name string, s *corpora.Sentence) {
	if w.judged || w.warnedLanguage {
		return
	}
	w.sample.WriteString(render.Text(s) + "\n")
	if w.sample.Len() >= sampleBytes {
		w.judge(name)
	}
}

// End judges an input that was too short to fill the sample, and prepares for the next.
func (w *Watcher) End(name string) {
	if !w.judged && !w.warnedLanguage {
		w.judge(name)
	}
	w.judged = false
}

func (w *Watcher) judge(name string) {
	if warning := Language(w.sample.String(), w.Language, catalog.Advice); warning != "" {
		w.warnedLanguage = true
		w.Warn(name + " " + warning)
	}
	w.sample.Reset()
	w.judged = true
}
