// Package textio reads files as people save them and yields UTF-8.
//
// It undoes gzip, recognizes UTF-8, UTF-16 and UTF-32 by their byte-order
// marks, guesses unmarked UTF-16 and legacy encodings, and refuses binary data by
// name. It works on streams: it never waits for more than the current line, so
// it can sit on a pipe from another program. Line ends are left as they are.
package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"golang.org/x/text/transform"
)

const (
	bufferSize = 64 << 10
	sniffSize  = 4 << 10
)

// Options describe one input.
type Options struct {
	// Name starts every message. If it ends in .gz, the data must be gzip.
	Name string
	// Encoding is a name that [CheckEncoding] accepts, or empty to detect it.
	Encoding string
	// Languages are the codes of those whose usual encodings are tried for text
	// that is not UTF-8. With none, those of all languages are.
	Languages []string
	// KeepMark leaves a UTF-8 byte-order mark in the text, so that offsets
	// count it.
	KeepMark bool
	// Undecoded leaves the bytes in their encoding, for formats that declare it.
	// Gzip is still undone, and binary data refused.
	Undecoded bool
	// Warn, if not nil, is called at most once, when the encoding is a guess.
	Warn func(message string)
	// Report, if not nil, gets an error for each line that is not the UTF-8 that
	// Encoding names. Reading then goes on, with U+FFFD for the bad bytes.
	Report func(error)
}

// NewReader returns a reader of the text in r as valid UTF-8. It reads the
// start of r to learn what it is. Its errors, and those of Read, name the input.
func NewReader(r io.Reader, o Options) (io.Reader, error) {
	text, err := open(r, o)
	if err != nil {
		return nil, nameError(o.Name, err)
	}
	return &namedReader{text, o.Name}, nil
}

func open(r io.Reader, o Options) (io.Reader, error) {
	in, head, err := peek(r)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(head, []byte(gzipMagic)) {
		if r, err = newGzipReader(in); err != nil {
			return nil, err
		}
		if in, head, err = peek(r); err != nil {
			return nil, err
		}
	} else if len(head) > 0 && strings.HasSuffix(o.Name, ".gz") {
		return nil, errors.New("the name ends in .gz, but this is not gzip data")
	}
	if !o.KeepMark && bytes.HasPrefix(head, []byte(markUTF8)) {
		_, _ = in.Discard(len(markUTF8)) // it is in the buffer
	}
	decoder, err := chooseDecoder(in, head, o)
	if err != nil {
		return nil, err
	}
	if o.Undecoded {
		return in, nil
	}
	return transform.NewReader(in, decoder), nil
}

// Head returns a reader of all of r, and the first bytes of it. It waits for a
// line, and then for more until enough is true of them or there are limit.
func Head(r io.Reader, limit int, enough func(head string) bool) (io.Reader, string, error) {
	in, _, err := peek(r)
	if err != nil {
		return nil, "", err
	}
	for {
		head, _ := in.Peek(min(in.Buffered(), limit))
		text := string(head[:wholeRunes(head)])
		if err != nil || len(head) == min(limit, in.Size()) || enough(text) {
			return in, text, nil // A failure shows again when in is read.
		}
		_, err = in.Peek(len(head) + 1)
	}
}

func peek(r io.Reader) (*bufio.Reader, []byte, error) {
	in := bufio.NewReaderSize(&stickyReader{r: r}, bufferSize)
	head, err := peekLine(in)
	return in, head, err
}

// peekLine returns up to sniffSize bytes, and waits for no more than one line.
func peekLine(in *bufio.Reader) ([]byte, error) {
	for err := error(nil); ; _, err = in.Peek(in.Buffered() + 1) {
		head, _ := in.Peek(min(in.Buffered(), sniffSize))
		if err != nil && len(head) == 0 && err != io.EOF {
			return nil, err
		}
		if err != nil || len(head) == sniffSize || bytes.ContainsAny(head, "\r\n") {
			return head, nil
		}
	}
}

// A stickyReader repeats its first error, which Peek would otherwise use up.
// A terminal reports the end of its input only once.
type stickyReader struct {
	r   io.Reader
	err error
}

func (s *stickyReader) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p)
	}
	return n, s.err
}

type namedReader struct {
	r    io.Reader
	name string
}

func (r *namedReader) Read(p []byte) (int, error) {
	n, err := r.r.Read(p)
	if err != nil && err != io.EOF {
		err = nameError(r.name, err)
	}
	return n, err
}

func nameError(name string, err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}
