package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/bough/bough/internal/encodings"
	"github.com/bough/bough/internal/filekind"
)

const markUTF8 = "\uFEFF"

// CheckEncoding returns an error unless name is empty or the name of an
// encoding in the WHATWG or IANA lists.
func CheckEncoding(name string) error {
	if name == "" {
		return nil
	}
	_, err := lookUp(name)
	return err
}

func lookUp(name string) (encoding.Encoding, error) {
	if e := encodings.Lookup(name); e != nil {
		return e, nil
	}
	return nil, fmt.Errorf("unknown encoding %q; some known ones are utf-8, utf-16le, utf-16be, windows-1252, iso-8859-2, shift_jis and gbk", name)
}

// chooseDecoder decides how to read the input in, which starts with head.
func chooseDecoder(in *bufio.Reader, head []byte, o Options) (transform.Transformer, error) {
	if kind := filekind.Of(head); kind != "" {
		how := ""
		if kind == filekind.PDF {
			how = ", as pdftotext does, and read that with --markup pdf"
		}
		return nil, fmt.Errorf("this looks like %s, not plain text; extract the text first%s", kind, how)
	}
	warn := func(guess string) {
		if o.Warn != nil {
			o.Warn(fmt.Sprintf("%s: %s; if that is wrong, name the encoding with --encoding", o.Name, guess))
		}
	}
	name := o.Encoding
	if name == "" {
		name = markedEncoding(head)
	}
	if name == "" {
		if name = encodings.ByteOrder(head); name != "" {
			warn("no byte-order mark, reading it as " + name)
		}
	}
	if name == "" {
		if looksBinary(head) {
			return nil, errors.New("this looks like binary data, not plain text; if it is text, name its encoding with --encoding")
		}
		return &guessingDecoder{utf8Decoder: utf8Decoder{warn: warn}, in: in, languages: o.Languages}, nil
	}
	e, err := lookUp(name)
	if err != nil {
		return nil, err
	}
	if e == unicode.UTF8 {
		strict := &utf8Decoder{}
		if o.Report != nil {
			strict.report = func(fault error) { o.Report(nameError(o.Name, fault)) }
		}
		return strict, nil
	}
	return &checkedDecoder{Transformer: e.NewDecoder(), name: name, warn: warn, warned: o.Encoding == "" && markedEncoding(head) == ""}, nil
}

func markedEncoding(head []byte) string {
	for _, m := range [...]struct{ mark, name string }{
		{"\xff\xfe\x00\x00", "UTF-32LE"},
		{"\x00\x00\xfe\xff", "UTF-32BE"},
		{"\xff\xfe", "UTF-16LE"},
		{"\xfe\xff", "UTF-16BE"},
	} {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return m.name
		}
	}
	return ""
}

// A checkedDecoder warns when its decoder gives up on some bytes.
type checkedDecoder struct {
	transform.Transformer
	name   string
	warn   func(string)
	warned bool
}

func (d *checkedDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = d.Transformer.Transform(dst, src, atEOF)
	if !d.warned && bytes.Contains(dst[:nDst], []byte(string(utf8.RuneError))) {
		d.warned = true
		d.warn("reading it as " + d.name + " gives U+FFFD, the sign of an unreadable character")
	}
	return nDst, nSrc, err
}
