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
}

// Prepare loads the model if it is sure to be needed, so that a fault in it
// shows once, and before anything is read.
func (r *Reader) Prepare() error {
	if r.KeepTrees && !r.Models.Options.Entities && (r.Format == CoNLLU || r.Format == Auto) {
		return r.Models.check()
	}
	return r.Models.prepare()
}

// A file is a [Reader] at work on one input.
type file struct {
	*Reader
	in           *files.Input
	name, format string

	passed, faults int // Passed counts sentences, and faults the documents that have any.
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
	if f.format == Auto {
		f.format = cmp.Or(formatByName(f.name), Auto)
	}
	if f.format == Auto && f.Markup.Format != markup.None && sniff(f.in.Peek(headBytes, isDecided)) == JSONL {
		f.format = JSONL // The markup is that of its records.
	}
	if format := f.Markup.Of(f.name); format != markup.None && (f.format == Text || f.format == Auto) {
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
	switch f.format {
	case JSONL:
		return f.records(ctx, r)
	case CoNLLU:
		return f.treebank(ctx, r)
	}
	return f.text(ctx, r)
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

// choose returns the model for the file in r, and a reader of all of it. Words
// takes the text out of the file's start.
func (f *file) choose(r io.Reader, load bool, words func(head string) string) (io.Reader, Model, error) {
	model, err := f.Models.choose(words(""), load)
	return r, model, err
}

// document returns the document that is the whole file.
func (f *file) document() *Document {
	return &Document{File: f.name, Format: f.format, InSeveral: len(f.Files.Paths) > 1, InFolders: f.Files.HasFolders(), console: f.Console}
}
