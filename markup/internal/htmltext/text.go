package htmltext

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/bough/bough/markup/internal/plain"
)

// content writes the text token source[from:to].
func (r *Reader) content(from, to int) error {
	token := r.source[from:to]
	switch {
	case r.hasCDATA && strings.HasPrefix(token, cdataStart) && r.open.top().traits&textOnly == 0:
		return r.cdata(from, to)
	case r.isXML && !r.Hidden() && r.code+r.verbatim == 0 && isEscapedHTML(token):
		return r.embedded(unescaped(r.source, from, to))
	case r.isXML:
		r.noteText(token)
	case r.tree != nil && r.unseen == r.listings:
		r.tree.text(r.source, from, to)
	}
	r.text(from, to)
	return nil
}

// text writes what the pieces have of source[from:to], which holds no tag.
func (r *Reader) text(from, to int) {
	for len(r.pieces) > 0 && r.pieces[0].Start < to {
		p := r.pieces[0]
		if p.End > from && !r.Hidden() {
			r.write(max(from, p.Start), min(to, p.End))
		}
		if p.End > to {
			return
		}
		r.pieces = r.pieces[1:]
	}
}

func (r *Reader) write(from, to int) {
	put := func(from, to int) { Unescape(r.out, r.source, from, to, false) }
	if r.open.top().traits&raw != 0 {
		put = r.out.Copy
	}
	if r.verbatim == 0 {
		put(from, to)
		return
	}
	for from < to {
		end, next := plain.NextLine(r.source[:to], from)
		put(from, end)
		if next > end {
			r.out.LineBreak()
		}
		from = next
	}
}

// Unescape writes source[from:to] to out, with its character references resolved.
// If strict, a reference has to end in a semicolon, which in HTML it need not.
func Unescape(out *plain.Builder, source string, from, to int, strict bool) {
	for at := from; ; {
		i := strings.IndexByte(source[at:to], '&')
		if i < 0 {
			out.Copy(from, to)
			return
		}
		at += i
		text, size := Reference(source[at:to])
		if size == 0 || strict && source[at+size-1] != ';' {
			at++
			continue
		}
		out.Copy(from, at)
		out.Put(text, at, at+size)
		at += size
		from = at
	}
}

// Reference returns the meaning and the length of the character reference that
// starts s, such as "&amp;". The length is 0 if there is none.
func Reference(s string) (text string, size int) {
	const longest = 40 // The longest name has 31 letters.
	size = 1
	for size < min(len(s), longest) && (isAlphanumeric(s[size]) || size == 1 && s[1] == '#') {
		size++
	}
	if size < len(s) && s[size] == ';' {
		size++
	}
	text = html.UnescapeString(s[:size])
	if text == s[:size] {
		return "", 0
	}
	// A reference without a semicolon leaves the letters after it as they were.
	for len(text) > 1 && text[len(text)-1] == s[size-1] && html.UnescapeString(s[:size-1]) == text[:len(text)-1] {
		text, size = text[:len(text)-1], size-1
	}
	return text, size
}

func isAlphanumeric(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9'
}
