package stream

// This file holds what a consumer gets.

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/parser"
)

// A Consumer gets the documents of a run in order, on one goroutine. An error
// from Write ends the run if the output has failed, and is otherwise reported as
// a fault of that sentence.
type Consumer interface {
	Begin(*Document)
	Write(*Sentence) error
	// End ends the document. Cause is why it is incomplete, if it is, and needs
	// no reporting.
	End(cause error) error
	Close() error
}

// A Document is a line of JSONL, or a whole file of any other format.
type Document struct {
	File    string // File is the path as the user gave it, or "standard input".
	Format  string // Format is the input format, and never [Auto].
	Record  int    // Record is the line of JSONL, from 1, or else 0.
	Members []byte // Members holds the record's other keys, as in a jsonl.Record.
	// Language is empty if it is not known, or is chosen for each line.
	Language Language
	// InSeveral is set if the run has several files, and InFolders if it found
	// any of them in a folder.
	InSeveral, InFolders bool

	console   *console.Console
	sentences int
	fault     error // Fault is the first that was reported.
}

// A Language is that of the model that parsed some text.
type Language struct {
	Code string
	// Detected is set if the text was to choose the model. Code is then empty if
	// it told no language, and Confidence is from 0 to 1, or 0 for the fallback.
	Detected   bool
	Confidence float64
}

// A Position is a line and a column in code points, both from 1.
type Position = source.Position

// A Sentence is a tree and where it comes from. If the [Reader] gives offsets,
// they count code points of the document as the user gave it.
type Sentence struct {
	corpora.Sentence
	Document *Document
	Number   int // Number counts the document's sentences from 1.
	Language Language

	// These two come with the offsets.
	Position Position // Position is within the document.
	Block    string   // Block is the kind of block, if there is markup.

	Trees []parser.Tree // Trees holds the best trees, if the Reader gives them.

	model Model
}

// Place names the document for a person: FILE, or FILE:LINE in JSONL.
func (d *Document) Place() string {
	if d.Record > 0 {
		return fmt.Sprintf("%s:%d", d.File, d.Record)
	}
	return d.File
}

// report reports a fault, which names its place, that the document outlives.
func (d *Document) report(fault error) {
	d.console.Report(fault)
	d.fault = cmp.Or(d.fault, fault)
}

// Place names the sentence for a person: FILE:LINE in CoNLL-U and JSONL, and
// FILE:#NUMBER in text.
func (s *Sentence) Place() string {
	if line := cmp.Or(s.Line, s.Document.Record); line > 0 {
		return fmt.Sprintf("%s:%d", s.Document.File, line)
	}
	return fmt.Sprintf("%s:#%d", s.Document.File, s.Number)
}

// HasEntities reports whether the model has looked for the sentence's entities.
func (s *Sentence) HasEntities() bool { return s.model.entities }

// Point names the start of the sentence as an editor takes it: FILE:LINE:COLUMN,
// or FILE:LINE in JSONL. Without offsets it is [Sentence.Place].
func (s *Sentence) Point() string {
	if s.Document.Record > 0 || s.Position.Line == 0 {
		return s.Place()
	}
	return fmt.Sprintf("%s:%d:%d", s.Document.File, s.Position.Line, s.Position.Column)
}

// AppendPlace appends the JSON members that say where the sentence stands, each
// with a comma after it.
func (s *Sentence) AppendPlace(dst []byte) []byte {
	dst = append(jsonl.AppendString(append(dst, `"file":`...), s.Document.File), ',')
	if d := s.Document; d.Record > 0 {
		dst = fmt.Appendf(dst, `"record":%d,`, d.Record)
		if len(d.Members) > 0 {
			dst = append(append(append(dst, `"keys":{`...), d.Members[:len(d.Members)-1]...), "},"...)
		}
	}
	dst = fmt.Appendf(dst, `"line":%d,"column":%d,`, s.Position.Line, s.Position.Column)
	if s.Language.Code != "" {
		dst = append(jsonl.AppendString(append(dst, `"language":`...), s.Language.Code), ',')
	}
	if s.Block != "" {
		dst = append(jsonl.AppendString(append(dst, `"block":`...), s.Block), ',')
	}
	return dst
}

// Report reports a fault of the sentence with its place. The run goes on, and
// its exit status is 1.
func (s *Sentence) Report(fault error) {
	if _, hasPlace := errors.AsType[*corpora.ParseError](fault); !hasPlace {
		fault = fmt.Errorf("%s: %w", s.Point(), fault)
	}
	s.Document.report(fault)
}
