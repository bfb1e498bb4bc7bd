// Package files opens the command's inputs and writes its output, so that a bad
// input spoils no other and no failure costs the user a file. The path "-" is
// standard input or output.
package files

import (
	"cmp"
	"io"
	"os"
	"sync/atomic"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/textio"
)

// Standard is the path of standard input and output.
const Standard = "-"

// Paths returns the files to read: standard input when there is no argument.
func Paths(args []string) []string {
	if len(args) == 0 {
		return []string{Standard}
	}
	return args
}

// Name returns what messages call the input at path.
func Name(path string) string {
	if path == Standard {
		return "standard input"
	}
	return path
}

// A Reader reads inputs.
type Reader struct {
	Console   *console.Console
	Encoding  string    // Encoding is the one that the user has named, if any.
	Languages []string  // Languages are those whose usual encodings are tried otherwise.
	Counter   io.Writer // Counter, if not nil, gets a copy of the stored bytes as they are read.
}

// An Input is an open file. Its content can be asked for once, in one form.
type Input struct {
	Name    string
	Path    string
	stored  io.Reader
	options textio.Options
}

// Text returns the content as UTF-8. It undoes gzip, a byte-order mark and other
// encodings, and refuses binary data. Errors, also those of Read, name the input.
func (in *Input) Text() (io.Reader, error) { return textio.NewReader(in.stored, in.options) }

// TextWithMark is Text that keeps a UTF-8 byte-order mark, so that offsets count it.
func (in *Input) TextWithMark() (io.Reader, error) {
	in.options.KeepMark = true
	return in.Text()
}

// Undecoded is TextWithMark that leaves the bytes in their encoding.
func (in *Input) Undecoded() (io.Reader, error) {
	in.options.Undecoded, in.options.Warn = true, nil
	return in.TextWithMark()
}

// Peek returns the first stored bytes, as [textio.Head] does, and uses none up.
func (in *Input) Peek(limit int, enough func(head string) bool) string {
	r, head, err := textio.Head(in.stored, limit, enough)
	if err == nil { // Otherwise the next read fails too, and names the input.
		in.stored = r
	}
	return head
}

// Encoding returns the encoding that the user has named, if any.
func (in *Input) Encoding() string { return in.options.Encoding }

// Use calls use with the input at path, and then closes it.
func (r Reader) Use(path string, use func(*Input) error) error {
	in := &Input{Name: Name(path), Path: path, stored: r.Console.In}
	in.options = textio.Options{Name: in.Name, Encoding: r.Encoding, Languages: r.Languages, Warn: r.Console.Warn}
	if path != Standard {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		in.stored = file
	}
	if r.Counter != nil {
		in.stored = io.TeeReader(in.stored, r.Counter)
	}
	return use(in)
}

// UseText calls use with the [Input.Text] of the input at path.
func (r Reader) UseText(path string, use func(text io.Reader, name string) error) error {
	return r.Use(path, AsText(use))
}

// AsText makes a function of an input from a function of its [Input.Text].
func AsText(use func(text io.Reader, name string) error) func(*Input) error {
	return func(in *Input) error {
		text, err := in.Text()
		if err != nil {
			return err
		}
		return use(text, in.Name)
	}
}

// A Flusher is an output whose Flush returns the first error of any write.
type Flusher interface{ Flush() error }

// Each calls use with each input. It reports one that fails and goes on, unless
// it is the output that has failed. Use returns [console.ErrBadLines] for an
// input whose faults it has reported and passed over, and [console.ErrReported]
// for one whose failure it has reported.
func (r Reader) Each(paths []string, out Flusher, use func(*Input) error) error {
	var outcome error
	failed := 0
	for _, path := range paths {
		err := r.Use(path, r.reportingBadBytes(use))
		if err := out.Flush(); err != nil {
			return err
		}
		if err == nil || err == console.ErrBadLines {
			outcome = cmp.Or(outcome, err)
			continue
		}
		if err != console.ErrReported {
			r.Console.Report(err)
		}
		outcome = console.ErrSomeInputs
		failed++
	}
	if failed == len(paths) {
		return console.ErrReported
	}
	return outcome
}

// reportingBadBytes lets use read on after bytes that are not in the named encoding.
func (r Reader) reportingBadBytes(use func(*Input) error) func(*Input) error {
	return func(in *Input) error {
		var reported atomic.Bool // Another goroutine may be the one that reads.
		in.options.Report = func(fault error) {
			reported.Store(true)
			r.Console.Report(fault)
		}
		err := use(in)
		if err == nil && reported.Load() {
			return console.ErrBadLines
		}
		return err
	}
}

// WithProgress returns a Reader that shows how much of the inputs it has read,
// until finish is called. Out is the path of the output.
func (r Reader) WithProgress(paths []string, out string) (_ Reader, finish func()) {
	// Trees that scroll past show progress themselves, and so does typing.
	visible := !IsStandardOutput(out) || !console.IsTerminal(r.Console.Out)
	var total int64
	for _, path := range paths {
		info := regularFile(path, r.Console.In)
		if info == nil {
			total = 0
			visible = visible && (path != Standard || !console.IsTerminal(r.Console.In))
			break
		}
		total += info.Size()
	}
	progress := r.Console.Progress()
	if visible {
		r.Counter = progress.Bytes("", total)
	}
	return r, progress.Finish
}

// regularFile describes the file at path, or behind the standard stream for ""
// and "-". It returns nil if that is no regular file.
func regularFile(path string, standard any) os.FileInfo {
	var info os.FileInfo
	if path != "" && path != Standard {
		info, _ = os.Stat(path)
	} else if file, ok := standard.(*os.File); ok {
		info, _ = file.Stat()
	}
	if info == nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}
