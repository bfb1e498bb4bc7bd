package textio

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// A utf8Decoder passes UTF-8 through and reads every other byte as
// Windows-1252. A stream cannot be judged by its start, which may be a
// megabyte of ASCII, and files that were concatenated hold both encodings.
type utf8Decoder struct {
	transform.NopResetter
	warn     func(string) // nil if invalid UTF-8 is an error
	warned   bool
	report   func(error) // Report, if set, gets that error in place of the caller.
	reported int         // Reported is the last line that had one.
	lines    int
	legacy   int // invalid bytes less valid sequences so far, kept within maxLegacy of 0
}

const maxLegacy = 16

func (d *utf8Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if !atEOF {
		if whole := wholeRunes(src); whole < len(src) {
			src, err = src[:whole], transform.ErrShortSrc
		}
	}
	if d.legacy <= 0 && len(src) <= len(dst) && utf8.Valid(src) {
		d.lines += bytes.Count(src, []byte{'\n'})
		return copy(dst, src), len(src), err
	}
	d.weigh(src)
	for nSrc < len(src) {
		if len(dst)-nDst < utf8.UTFMax {
			return nDst, nSrc, transform.ErrShortDst
		}
		r, size := utf8.DecodeRune(src[nSrc:])
		if c := src[nSrc]; r == utf8.RuneError && size == 1 || size > 1 && d.legacy > 0 && !isTelltale(c) {
			var fault error
			if r, fault = d.stray(c); fault != nil {
				return nDst, nSrc, fault
			}
			size = 1
		}
		if r == '\n' {
			d.lines++
		}
		nDst += utf8.EncodeRune(dst[nDst:], r)
		nSrc += size
	}
	return nDst, nSrc, err
}

// stray returns the character for a byte that is not UTF-8.
func (d *utf8Decoder) stray(c byte) (rune, error) {
	line := d.lines + 1
	if d.warn != nil {
		if !d.warned {
			d.warned = true
			d.warn(fmt.Sprintf("line %d is not UTF-8, reading it as Windows-1252", line))
		}
		return charmap.Windows1252.DecodeByte(c), nil
	}
	if d.reported < line {
		fault := fmt.Errorf("line %d: byte 0x%02X is not UTF-8", line, c)
		if d.report == nil {
			return 0, fault
		}
		d.reported = line
		d.report(fault)
	}
	return utf8.RuneError, nil
}

// weigh notes which encoding src speaks for. In Windows-1252 an accented
// letter before a closing quote happens to be valid UTF-8 too, and only the
// text around it tells which is meant.
func (d *utf8Decoder) weigh(src []byte) {
	if d.warn == nil {
		return
	}
	for len(src) > 0 {
		r, size := utf8.DecodeRune(src)
		if size > 1 {
			d.legacy--
		} else if r == utf8.RuneError {
			d.legacy++
		}
		src = src[size:]
	}
	d.legacy = min(max(d.legacy, -maxLegacy), maxLegacy)
}

// isTelltale reports whether a valid sequence with this first byte is UTF-8 in
// any company: Â, Ã, â, ï and ð before a sign are what UTF-8 looks like when misread.
func isTelltale(first byte) bool {
	return first == 0xc2 || first == 0xc3 || first == 0xe2 || first == 0xef || first == 0xf0
}

// wholeRunes returns the length of b without a sequence that its end cuts short.
func wholeRunes(b []byte) int {
	for i := len(b) - 1; i >= max(0, len(b)-utf8.UTFMax+1); i-- {
		if utf8.RuneStart(b[i]) {
			if !utf8.FullRune(b[i:]) {
				return i
			}
			break
		}
	}
	return len(b)
}
