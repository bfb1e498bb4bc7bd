// Package convert writes sentences in the command's output formats.
package convert

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/corpora"
)

// The names of the formats.
const (
	Text   = stream.Text
	Tokens = stream.Tokens
	CoNLLU = stream.CoNLLU
	JSONL  = stream.JSONL
	Tree   = "tree"
	SVG    = "svg"
	HTML   = "html"
)

// These lists of formats have the default first.
var (
	Outputs  = []string{CoNLLU, JSONL, Tree, SVG, HTML}
	Pictures = []string{Tree, SVG, HTML}
)

// Options describe an output.
type Options struct {
	Format  string
	Picture Picture
}

// New returns a consumer that writes the trees of any number of files to w.
func New(w io.Writer, o Options) stream.Consumer {
	if o.Format == JSONL {
		return &jsonFormat{w: w}
	}
	return &sentenceFormat{w: NewWriter(w, o.Format, o.Picture)}
}

// A Picture says how trees are drawn.
type Picture struct {
	Title    string // Title is for HTML.
	Color    bool   // Color is for Tree.
	Enhanced bool   // Enhanced adds the arcs of the enhanced graph.
}

// NewWriter returns a writer of CoNLL-U or of one of the [Pictures].
func NewWriter(w io.Writer, format string, p Picture) render.Writer {
	style := render.Style{Enhanced: p.Enhanced}
	switch format {
	case Tree:
		return style.NewTreeWriter(w, p.Color)
	case SVG:
		return style.NewSVGWriter(w)
	case HTML:
		return style.NewHTMLWriter(w, p.Title)
	}
	return unbuffered{corpora.NewWriter(w)}
}

// unbuffered passes each sentence on at once, as the writers of pictures do.
type unbuffered struct{ w *corpora.Writer }

func (u unbuffered) Write(s *corpora.Sentence) error { return cmp.Or(u.w.Write(s), u.w.Flush()) }
func (unbuffered) Close() error                      { return nil }

// A Numberer gives sentences from text the comments that a treebank needs.
type Numberer struct {
	count         int
	opensDocument bool
}

// NewDocument makes the next sentence open a document.
func (n *Numberer) NewDocument() { n.opensDocument = true }

// Number adds a sent_id to s, after newdoc if that is due.
func (n *Numberer) Number(s *corpora.Sentence) {
	n.count++
	comments := make([]string, 0, len(s.Comments)+2)
	if n.opensDocument {
		comments, n.opensDocument = append(comments, "# newdoc"), false
	}
	s.Comments = append(append(comments, s.Comments...), "# sent_id = "+strconv.Itoa(n.count))
}

// A sentenceFormat writes one tree after another.
type sentenceFormat struct {
	w        render.Writer
	numberer Numberer
	written  bool
}

func (f *sentenceFormat) Begin(*stream.Document) { f.numberer.NewDocument() }
func (f *sentenceFormat) End(error) error        { return nil }

func (f *sentenceFormat) Close() error {
	if !f.written {
		return nil // not even an empty page
	}
	return f.w.Close()
}

func (f *sentenceFormat) Write(s *stream.Sentence) error {
	f.written = true
	if s.Document.Format != CoNLLU {
		f.numberer.Number(&s.Sentence)
	}
	if s.Trees == nil {
		return f.w.Write(&s.Sentence)
	}
	for i := range s.Trees {
		t := &s.Trees[i]
		t.Sentence.Comments = rankComments(s.Sentence.Comments, i+1, t.Score)
		if err := f.w.Write(&t.Sentence); err != nil {
			return err
		}
	}
	return nil
}

// rankComments returns the comments for one of a sentence's best trees. Those
// after the first open no paragraph and get a sent_id of their own.
func rankComments(comments []string, rank int, score float64) []string {
	var ranked []string
	for _, c := range comments {
		one := corpora.Sentence{Comments: []string{c}}
		if _, isID := one.Comment("sent_id"); rank > 1 && isID {
			c = strings.TrimRight(c, " ") + "-tree" + strconv.Itoa(rank)
		}
		_, declaresColumns := one.Comment("global.columns")
		if rank == 1 || !one.OpensParagraph() && !declaresColumns {
			ranked = append(ranked, c)
		}
	}
	return append(ranked, "# rank = "+strconv.Itoa(rank), "# score = "+strconv.FormatFloat(score, 'f', 3, 64))
}

// A jsonFormat writes a line for each document, a sentence at a time.
type jsonFormat struct {
	w       io.Writer
	current *stream.Document
	opened  bool
	scratch []byte
}

func (f *jsonFormat) Begin(d *stream.Document) { f.current, f.opened = d, false }
func (f *jsonFormat) Close() error             { return nil }

func (f *jsonFormat) Write(s *stream.Sentence) error {
	b := f.scratch[:0]
	if f.opened {
		b = append(b, ',')
	} else {
		b, f.opened = jsonl.AppendStart(b, f.current.Members), true
	}
	return f.emit(jsonl.AppendSentence(b, &s.Sentence, s.Trees))
}

func (f *jsonFormat) End(cause error) error {
	switch b := f.scratch[:0]; {
	case f.opened && cause != nil:
		b = jsonl.AppendString(append(b, `],"error":`...), cause.Error())
		return f.emit(append(b, "}\n"...))
	case f.opened:
		return f.emit(append(b, jsonl.End...))
	case f.current.IsOnlyFile:
		return nil
	case cause != nil:
		return f.emit(jsonl.AppendError(b, f.current.Members, cause))
	default:
		return f.emit(append(jsonl.AppendStart(b, f.current.Members), jsonl.End...))
	}
}

func (f *jsonFormat) emit(b []byte) error {
	f.scratch = b
	_, err := f.w.Write(b)
	return err
}
