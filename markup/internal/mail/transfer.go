package mail

// The transfer encodings of MIME. Both decoders pass over faults, as mail
// programs do.

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/offsets"
)

var comment = lazy.Regexp(`\([^()]*\)`)

// transferEncoding returns the name of the transfer encoding of e, without the
// comments, quotes and parameters that may come with it.
func (r *reader) transferEncoding(e entity) string {
	value := comment().ReplaceAllString(strings.ToLower(r.value(e, "content-transfer-encoding")), " ")
	for name := range strings.FieldsFuncSeq(value, func(c rune) bool { return strings.ContainsRune(" \t\"';,()", c) }) {
		return name
	}
	return ""
}

// decodeTransfer returns the bytes that the body of e stands for.
func (r *reader) decodeTransfer(e entity) (data offsets.Text, wasEncoded bool) {
	body := r.source[e.body.Start:e.body.End]
	var b offsets.Builder
	switch encoding := r.transferEncoding(e); encoding {
	case "quoted-printable":
		decodeQuoted(&b, body, e.body.Start, false)
	case "base64":
		decodeBase64(&b, body, e.body.Start)
		r.out.Warn("a text part is in base64; the offsets of its words cover the base64 characters that encode them")
	case "", "7bit", "8bit", "7-bit", "8-bit", "binary":
		return offsets.Verbatim(body, e.body.Start), false
	default:
		r.out.Warn(fmt.Sprintf("the transfer encoding %.40q is unknown; the part is read as it stands", encoding))
		return offsets.Verbatim(body, e.body.Start), false
	}
	return b.Text(), true
}

// decodeQuoted decodes the quoted-printable s, which starts at offset base.
// In a header, an underscore is a space.
func decodeQuoted(out *offsets.Builder, s string, base int, inHeader bool) {
	for at := 0; at < len(s); {
		text, size := s[at:at+1], 1
		switch {
		case s[at] == '_' && inHeader:
			text = " "
		case s[at] == '=':
			text, size = unquote(s[at:])
		}
		out.Add(text, base+at, base+at+size)
		at += size
	}
}

// unquote returns the meaning and the length of the escape that starts s.
func unquote(s string) (text string, size int) {
	if len(s) >= 3 {
		if c, err := strconv.ParseUint(s[1:3], 16, 8); err == nil {
			return string([]byte{byte(c)}), 3
		}
	}
	rest := strings.TrimLeft(s[1:], " \t")
	for _, lineBreak := range [...]string{"\r\n", "\n", "\r"} {
		if strings.HasPrefix(rest, lineBreak) {
			return "", len(s) - len(rest) + len(lineBreak)
		}
	}
	return "=", 1
}

const base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

// decodeBase64 decodes s, which starts at offset base. A digit holds bits of two
// bytes; it counts for the later one, so that ranges do not overlap. The three
// bytes of a group thus stand for its first, its second and its last two digits.
func decodeBase64(out *offsets.Builder, s string, base int) {
	var digits [4]int // The offsets of the group's digits so far.
	n, bits := 0, 0
	flush := func() {
		bits <<= 6 * (4 - n)
		data := string([]byte{byte(bits >> 16), byte(bits >> 8), byte(bits)})
		if n == 4 && digits[3]-digits[0] == 3 {
			out.Add(data, digits[0], digits[3]+1)
		} else {
			for i := range n - 1 {
				last := i
				if i == n-2 {
					last = n - 1
				}
				out.Add(data[i:i+1], digits[i], digits[last]+1)
			}
		}
		n, bits = 0, 0
	}
	for at := range len(s) {
		value := strings.IndexByte(base64Digits, s[at])
		if value >= 0 {
			digits[n], bits = base+at, bits<<6|value
			n++
		}
		if n == 4 || s[at] == '=' {
			flush()
		}
		if s[at] == '-' || s[at] == '_' { // A mailing list has added its footer.
			break
		}
	}
	flush()
}
