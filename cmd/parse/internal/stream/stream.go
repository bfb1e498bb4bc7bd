// Package stream is the input of the commands that work on trees. It takes files
// of any format and language through the parser, and gives each sentence, with
// where it stands, to a [Consumer]. A bad item is reported and costs no other.
package stream

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/cmd/parse/internal/hint"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/cmd/parse/internal/textio"
	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/markup"
)

// A Reader reads the files of one run.
type Reader struct {
	Files  files.List
	Format string
	// DetectInFolders makes the format of the files in folders [Auto].
	DetectInFolders bool
	Markup          source.Markup // Markup applies to Text and JSONL.
	Models          *Models

	KeepTrees bool // KeepTrees takes the trees of CoNLL-U as they stand.
	Offsets   bool // Offsets gives each sentence its offsets, position and block.
	K         int  // K, if positive, gives each sentence that many best trees.

	Consumer Consumer
	Out      files.Flusher // Out is where the consumer writes.
	Console  *console.Console
	Hints    *hint.Watcher

	Words, Sentences int // so far

	lemmas  map[string]*lemma.Overrides // by language
	lacking []error                     // Lacking has what was reported of models without entities.
}

// Prepare loads the model if it is sure to be needed, so that a fault in it
// shows once, and before anything is read.
func (r *Reader) Prepare() error {
	if r.Models.Name == Auto || !r.needsModel() && (r.Format == CoNLLU || r.Format == Auto) {
		return nil
	}
	_, err := r.Models.choose("")
	return err
}

// needsModel reports whether even CoNLL-U goes through a model.
func (r *Reader) needsModel() bool { return !r.KeepTrees || r.Models.Options.Entities }

// A file is a [Reader] at work on one input.
type file struct {
	*Reader
	in           *files.Input
	name, format string

	begun          bool // Begun is set once the consumer has had a document.
	passed, faults int  // Passed counts sentences, and faults the documents that have any.
}

// File reads one input. It returns [console.ErrBadLines] if it has reported
// faults and gone on.
func (r *Reader) File(ctx context.Context, in *files.Input) error {
	defer r.Hints.End(in.Name)
	f := file{Reader: r, in: in, name: in.Name, format: r.Format}
	if r.DetectInFolders && r.Files.InFolder(in.Path) {
		f.format = Auto
	}
	err := f.read(ctx)
	switch {
	case err != nil && !f.begun && r.Files.HasFolders():
		// Nobody has a list of a folder's files, so the output tells of each.
		r.Consumer.Begin(f.document())
		return cmp.Or(r.Consumer.End(err), err)
	case err != nil || f.faults == 0:
		return err
	case f.passed == 0 && f.format != JSONL:
		return console.ErrReported
	}
	return console.ErrBadLines
}

// headBytes is the most that is searched for a file's format. The comments
// before a treebank's first word seldom take more room.
const headBytes = 16 << 10

func (f *file) read(ctx context.Context) error {
	if format := f.markup(); format != markup.None {
		f.format = Text
		return f.marked(ctx, format)
	}
	open := f.in.TextWithMark // Offsets into a text count its byte-order mark.
	if f.format == CoNLLU {
		open = f.in.Text
	}
	r, err := open()
	if err != nil {
		return err
	}
	r, head, err := textio.Head(r, headBytes, func(head string) bool { return f.format != Auto || isDecided(head) })
	if err != nil {
		return err
	}
	f.recognize(head)
	switch {
	case f.format == JSONL:
		return f.records(ctx, r)
	case f.format == CoNLLU:
		return f.treebank(ctx, r)
	case f.format != Text && f.Models.Name == Auto:
		return f.lines(ctx, r)
	}
	return f.text(ctx, r)
}

// markup returns that of the file as a whole, which CoNLL-U and JSONL never have.
func (f *file) markup() markup.Format {
	if f.format == Auto {
		f.format = cmp.Or(formatByName(f.name), Auto)
	}
	if f.format != Text && f.format != Auto {
		return markup.None
	}
	format := f.Markup.Of(f.name)
	if f.format == Auto && f.Markup.Format != markup.None && sniff(f.in.Peek(headBytes, isDecided)) == JSONL {
		return markup.None // The markup is that of its records.
	}
	if format == markup.None && f.Markup.ByContent {
		if head := f.in.Peek(headBytes, func(string) bool { return f.isTyped() }); sniff(head) == "" {
			return f.Markup.Detect(head)
		}
	}
	return format
}

// recognize settles the format, and warns if the start of the file does not fit it.
func (f *file) recognize(head string) {
	seen := sniff(head)
	if f.format == Auto {
		f.format = cmp.Or(seen, Text)
	}
	if seen != "" && seen != f.format {
		f.Console.Warn(fmt.Sprintf("%s looks like %s, but is read as %s; did you mean --input %s?",
			f.name, map[string]string{CoNLLU: "CoNLL-U", JSONL: "JSON lines"}[seen], f.format, seen))
	} else if f.format == Text {
		f.Hints.File(f.name, head)
	}
}

// sample returns the start of the file in r if that is to tell its language, and
// a reader of all of it.
func (f *file) sample(r io.Reader) (io.Reader, string, error) {
	if f.Models.Name != Auto {
		return r, "", nil
	}
	const sampleBytes = 64 << 10
	return textio.Head(r, sampleBytes, func(string) bool { return f.isTyped() })
}

// isTyped reports whether a person is typing the file, and waits for an answer.
func (f *file) isTyped() bool { return f.in.Path == files.Standard && console.IsTerminal(f.Console.In) }

// document returns the document that is the whole file.
func (f *file) document() *Document {
	return &Document{File: f.name, Format: f.format, InSeveral: len(f.Files.Paths) > 1, InFolders: f.Files.HasFolders(), console: f.Console}
}
