// Package encodings finds character encodings by name, and guesses that of a text.
package encodings

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Lookup returns the encoding with a name from the WHATWG or IANA lists, or nil.
func Lookup(name string) encoding.Encoding {
	bare := strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(strings.TrimSpace(name)))
	switch bare {
	case "utf8", "utf8sig":
		return unicode.UTF8
	case "utf16", "utf16le":
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case "utf16be":
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case "utf32", "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case "cp932":
		bare = "shift_jis"
	case "cp936":
		bare = "gbk"
	case "cp949":
		bare = "euc-kr"
	case "macroman":
		return charmap.Macintosh
	}
	for _, spelling := range [...]string{name, bare} {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e
		}
	}
	e, _ := ianaindex.IANA.Encoding(name) // It is nil for a name that is unknown.
	return e
}
