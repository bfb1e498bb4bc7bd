package convert

import (
	"fmt"
	"io"

	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/stream"
)

// A jsonFormat writes a line for each document, a sentence at a time.
type jsonFormat struct {
	w       io.Writer
	options Options
	current *stream.Document
	opened  bool
	scratch []byte
}

func (f *jsonFormat) Begin(d *stream.Document) { f.current, f.opened = d, false }
func (f *jsonFormat) Close() error             { return nil }

// members returns the document's own members, and then those that pass through.
// No key stands twice: the file gives way to a record's own, and the language does not.
func (f *jsonFormat) members() []byte {
	d := f.current
	var own []byte
	if (d.InFolders || f.options.Positions) && len(jsonl.WithoutMembers(d.Members, "file")) == len(d.Members) {
		own = append(jsonl.AppendString([]byte(`"file":`), d.File), ',')
	}
	passing := d.Members
	if d.Language.Detected {
		own, passing = appendLanguage(own, d.Language), jsonl.WithoutMembers(passing, "language", "language_confidence")
	}
	if own == nil {
		return passing
	}
	return append(own, passing...)
}

// appendLanguage appends members with a comma after each.
func appendLanguage(dst []byte, l stream.Language) []byte {
	if l.Code == "" {
		return append(dst, `"language":null,`...)
	}
	return fmt.Appendf(jsonl.AppendString(append(dst, `"language":`...), l.Code), `,"language_confidence":%.3f,`, l.Confidence)
}

func (f *jsonFormat) Write(s *stream.Sentence) error {
	b := f.scratch[:0]
	if f.opened {
		b = append(b, ',')
	} else {
		b, f.opened = jsonl.AppendStart(b, f.members()), true
	}
	b = append(b, '{')
	if s.Language.Detected && !f.current.Language.Detected {
		b = appendLanguage(b, s.Language)
	}
	b = jsonl.AppendMembers(b, &s.Sentence)
	if s.HasEntities() {
		b = jsonl.AppendEntities(b, &s.Sentence)
	}
	if s.Block != "" {
		b = jsonl.AppendString(append(b, `,"block":`...), s.Block)
	}
	if f.options.Positions {
		b = fmt.Appendf(b, `,"line":%d,"column":%d`, s.Position.Line, s.Position.Column)
	}
	if s.Trees != nil {
		b = jsonl.AppendTrees(b, s.Trees)
	}
	return f.emit(append(b, '}'))
}

func (f *jsonFormat) End(cause error) error {
	switch b, d := f.scratch[:0], f.current; {
	case f.opened && cause != nil:
		b = jsonl.AppendString(append(b, `],"error":`...), cause.Error())
		return f.emit(append(b, "}\n"...))
	case f.opened:
		return f.emit(append(b, jsonl.End...))
	case d.Record == 0 && !d.InSeveral && !d.InFolders:
		return nil // Empty input gives empty output.
	case cause != nil:
		return f.emit(jsonl.AppendError(b, f.members(), cause))
	default:
		return f.emit(append(jsonl.AppendStart(b, f.members()), jsonl.End...))
	}
}

func (f *jsonFormat) emit(b []byte) error {
	f.scratch = b
	_, err := f.w.Write(b)
	return err
}
