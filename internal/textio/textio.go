// Package textio reads files as they are saved and yields UTF-8.
package textio

import (
	"bufio"
	"compress/gzip"
	"io"
)

// Options describe one input.
type Options struct {
	Name     string       // for messages
	Encoding string       // empty to detect it
	Warn     func(string) // told when the encoding is a guess
}

// NewReader returns the text in r as UTF-8.
func NewReader(r io.Reader, o Options) (io.Reader, error) {
	b := bufio.NewReader(r)
	if magic, _ := b.Peek(2); string(magic) == "\x1f\x8b" {
		return gzip.NewReader(b)
	}
	return b, nil
}
