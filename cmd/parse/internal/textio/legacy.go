package textio

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/bough/bough/internal/encodings"
)

// A guessingDecoder reads UTF-8 up to the first line that is something else, and
// then guesses which legacy encoding that is. Lines of UTF-8 may still follow,
// since files that were concatenated hold both.
type guessingDecoder struct {
	utf8Decoder
	in        *bufio.Reader // In has what has arrived beyond the bytes at hand.
	languages []string

	guessed  bool
	other    transform.Transformer // Other is nil unless the guess needs more than utf8Decoder.
	is7Bit   bool                  // Is7Bit is set if the other encoding passes for ASCII.
	lastUTF8 bool                  // LastUTF8 is set if the last line beyond ASCII was UTF-8.
}

func (d *guessingDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if !d.guessed {
		d.guess(src, atEOF)
	}
	if d.other == nil {
		return d.utf8Decoder.Transform(dst, src, atEOF)
	}
	for line := range bytes.Lines(src) {
		isLast := atEOF && nSrc+len(line) == len(src)
		decoder := d.other
		if !d.is7Bit && d.isUTF8(line, isLast) {
			decoder = &utf8Decoder{}
		}
		written, read, err := decoder.Transform(dst[nDst:], line, isLast)
		if nDst, nSrc = nDst+written, nSrc+read; err != nil {
			return nDst, nSrc, err
		}
	}
	return nDst, nSrc, nil
}

// guess chooses the encoding if src has anything that is not UTF-8. It looks
// ahead as far as it can without waiting for more than the line.
func (d *guessingDecoder) guess(src []byte, atEOF bool) {
	at, escape := firstInvalid(src, atEOF), bytes.IndexByte(src, '\x1b')
	if at < 0 && escape < 0 {
		return
	}
	ahead := d.ahead(bytes.ContainsAny(src[max(at, escape):], "\r\n"))
	if at < 0 {
		// The end of src may cut the three bytes of an escape sequence.
		if !encodings.IsISO2022JP(slices.Concat(src, ahead[:min(len(ahead), 2)])) {
			return
		}
		at, d.is7Bit = escape, true
	}
	start := bytes.LastIndexByte(src[:at], '\n') + 1
	// Most of a long line's sample should lie beyond ASCII.
	for at-start > encodings.SampleBytes/8 && src[start] < utf8.RuneSelf {
		start++
	}
	name := encodings.Guess(slices.Concat(src[start:], ahead), d.languages...)
	if d.guessed = true; name != encodings.Western {
		d.other = encodings.Lookup(name).NewDecoder()
		d.warn(fmt.Sprintf("line %d is not UTF-8, reading it as %s", d.lines+bytes.Count(src[:at], []byte{'\n'})+1, name))
	}
}

// ahead returns a sample of what has arrived, and waits for a line's end unless it has one.
func (d *guessingDecoder) ahead(hasLineEnd bool) []byte {
	if !hasLineEnd {
		sample, _ := peekLine(d.in) // A failure shows again when in is read.
		return sample
	}
	sample, _ := d.in.Peek(min(d.in.Buffered(), sniffSize))
	return sample
}

// firstInvalid returns the offset of the first byte that is not UTF-8, or -1.
func firstInvalid(src []byte, atEOF bool) int {
	if !atEOF {
		src = src[:wholeRunes(src)]
	}
	if utf8.Valid(src) {
		return -1
	}
	for at := 0; ; {
		r, size := utf8.DecodeRune(src[at:])
		if r == utf8.RuneError && size == 1 {
			return at
		}
		at += size
	}
}

// isUTF8 judges a line, or a part of one. A few characters of another encoding
// may be valid UTF-8 by chance, so they are read like the line before.
func (d *guessingDecoder) isUTF8(line []byte, atEOF bool) bool {
	const sureBytes = 4 // that continue a character
	if firstInvalid(line, atEOF) >= 0 {
		d.lastUTF8 = false
	} else if whole := line[:wholeRunes(line)]; len(whole)-utf8.RuneCount(whole) > sureBytes {
		d.lastUTF8 = true
	}
	return d.lastUTF8
}
