// Package charset decodes bytes to UTF-8 and keeps their offsets.
package charset

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/bough/bough/internal/encodings"
	"github.com/bough/bough/markup/internal/offsets"
)

// Marked returns the encoding that the start of data shows, or nil: by a
// byte-order mark, or by reading as text in UTF-16.
func Marked(data string) encoding.Encoding {
	for _, m := range [...]struct{ mark, name string }{
		{"\xef\xbb\xbf", "utf-8"},
		{"\xff\xfe\x00\x00", "utf-32le"},
		{"\x00\x00\xfe\xff", "utf-32be"},
		{"\xff\xfe", "utf-16le"},
		{"\xfe\xff", "utf-16be"},
	} {
		if strings.HasPrefix(data, m.mark) {
			return encodings.Lookup(m.name)
		}
	}
	if order := encodings.ByteOrder([]byte(data[:min(len(data), encodings.SampleBytes)])); order != "" {
		return encodings.Lookup(order)
	}
	// Markup may also hold control characters, which ByteOrder takes for binary data.
	head := data[:min(len(data), 1024)&^1]
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	enough := max(2, len(head)/16) // Even in Russian, one character in eight is a space or a sign.
	switch {
	case zeros[1] >= enough && zeros[0] <= zeros[1]/8:
		return encodings.Lookup("utf-16le")
	case zeros[0] >= enough && zeros[1] <= zeros[0]/8:
		return encodings.Lookup("utf-16be")
	}
	return nil
}

// Declared decodes data, which says of itself that it is in the character set
// name, or says nothing if name is empty. If it must guess, it tries the usual
// encodings of the languages, or of all if there are none, and gives a warning.
func Declared(data, name string, languages []string) (text offsets.Text, warning string) {
	var e encoding.Encoding
	if name != "" {
		e = encodings.Lookup(name)
	}
	if e != nil && e != unicode.UTF8 && !wasConverted(data, e) {
		return Decode(data, e), ""
	}
	guessed := guess(data, languages)
	switch {
	case guessed == "":
	case e == nil && name != "":
		warning = fmt.Sprintf("the character set %.40q is unknown; bytes that are not UTF-8 are read as %s", name, guessed)
	default:
		warning = "some bytes are not UTF-8, and are read as " + guessed
	}
	if guessed == "" || guessed == encodings.Western {
		return repair(data), warning
	}
	return Decode(data, encodings.Lookup(guessed)), warning
}

// guess returns "" for UTF-8. It looks at the lines from the first one that is
// something else, since a page may start with any amount of ASCII.
func guess(data string, languages []string) string {
	at := strings.Index(data, "\x1b$")
	if utf8.ValidString(data) {
		if at < 0 || !encodings.IsISO2022JP([]byte(data[at:min(len(data), at+3)])) || utf8.RuneCountInString(data) < len(data) {
			return ""
		}
		return encodings.Guess([]byte(data[at : at+3]))
	}
	if encodings.IsMostlyUTF8([]byte(data)) {
		return encodings.Western
	}
	var sample []byte
	// No encoding uses these bytes inside a character, and tags would only dilute the sample.
	for part := range strings.FieldsFuncSeq(data, func(r rune) bool { return r == '\n' || r == '\r' || r == '<' || r == '>' }) {
		if !utf8.ValidString(part) {
			start := max(0, strings.IndexFunc(part, func(r rune) bool { return r >= utf8.RuneSelf })-32)
			sample = append(append(sample, part[start:min(len(part), start+encodings.SampleBytes)]...), '\n')
		}
		if len(sample) >= encodings.SampleBytes {
			break
		}
	}
	return encodings.Guess(sample, languages...)
}

// wasConverted reports whether data is UTF-8 although it declares e, as a page
// is that was saved again. Text in another encoding is valid UTF-8 only by
// chance, and that chance is real only for a few characters of two bytes.
func wasConverted(data string, e encoding.Encoding) bool {
	if !utf8.ValidString(data) {
		return false
	}
	trailing := len(data) - utf8.RuneCountInString(data)
	_, isSingleByte := e.(*charmap.Charmap)
	return trailing >= 8 || isSingleByte && trailing > 0
}

// Decode returns data, which is in the encoding e, as UTF-8. In UTF-8 itself,
// a stray byte is read as Windows-1252.
func Decode(data string, e encoding.Encoding) offsets.Text {
	if e == unicode.UTF8 {
		return repair(data)
	}
	var b offsets.Builder
	var out [32]byte
	decoder, in := e.NewDecoder(), []byte(data)
	// The decoder is offered one more byte at a time, so that each character's
	// bytes are known.
	for from, to := 0, 1; to <= len(in); {
		written, read, _ := decoder.Transform(out[:], in[from:to], to == len(in)) // The only error is the want of more bytes.
		b.AddWhole(string(out[:written]), from, from+read)
		from += read
		if read == 0 || from == to {
			to++
		}
	}
	return b.Text()
}

func repair(data string) offsets.Text {
	if utf8.ValidString(data) {
		return offsets.Verbatim(data, 0)
	}
	var b offsets.Builder
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRuneInString(data[at:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[at])
		}
		b.Add(string(r), at, at+size)
		at += size
	}
	return b.Text()
}
