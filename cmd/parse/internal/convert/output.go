// Package convert writes sentences in the command's output formats.
package convert

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/corpora"
)

// The names of the formats.
const (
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
	Format    string
	Picture   Picture
	Positions bool // Positions gives each sentence its file, line and column.
}

// New returns a consumer that writes the trees of any number of files to w.
func New(w io.Writer, o Options) stream.Consumer {
	if o.Format == JSONL {
		return &jsonFormat{w: w, options: o}
	}
	return &sentenceFormat{w: NewWriter(w, o.Format, o.Picture), positions: o.Positions}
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
	count  int
	newdoc string // Newdoc is the comment that is due, if any.
}

// NewDocument makes the next sentence open a document.
func (n *Numberer) NewDocument() { n.newdoc = "# newdoc" }

// Number adds a sent_id to s, after newdoc if that is due.
func (n *Numberer) Number(s *corpora.Sentence) {
	n.count++
	comments := make([]string, 0, len(s.Comments)+2)
	if n.newdoc != "" {
		comments, n.newdoc = append(comments, n.newdoc), ""
	}
	s.Comments = append(append(comments, s.Comments...), "# sent_id = "+strconv.Itoa(n.count))
}

// A sentenceFormat writes one tree after another.
type sentenceFormat struct {
	w         render.Writer
	numberer  Numberer
	written   bool
	positions bool
}

func (f *sentenceFormat) Begin(d *stream.Document) {
	f.numberer.NewDocument()
	if d.InSeveral || d.InFolders {
		f.numberer.newdoc += " id = " + render.Printable(d.Place())
	}
}

func (f *sentenceFormat) End(error) error { return nil }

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
	if s.Language.Detected && s.Language.Code != "" {
		setComment(&s.Sentence, "language", s.Language.Code)
	}
	if f.positions {
		setComment(&s.Sentence, "position", render.Printable(s.Point()))
	}
	if s.Trees == nil {
		return f.w.Write(&s.Sentence)
	}
	for i := range s.Trees {
		t := &s.Trees[i]
		t.Sentence.Comments = rankComments(s.Comments, i+1, t.Score)
		if err := f.w.Write(&t.Sentence); err != nil {
			return err
		}
	}
	return nil
}

// setComment gives s a comment in place of any with the same key.
func setComment(s *corpora.Sentence, key, value string) {
	s.Comments = append(slices.DeleteFunc(s.Comments, func(c string) bool {
		_, same := (&corpora.Sentence{Comments: []string{c}}).Comment(key)
		return same
	}), "# "+key+" = "+value)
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
