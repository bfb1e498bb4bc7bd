package htmltext

// XML that is not HTML, such as a feed, says nothing of how it is shown. All its
// text is read, and an element is a block unless it stands within text.

import (
	"fmt"
	"strings"

	"golang.org/x/net/html"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/offsets"
	"github.com/bough/bough/markup/internal/plain"
)

const cdataStart, cdataEnd = "<![CDATA[", "]]>"

var (
	firstTag = lazy.Regexp(`(?s)^[\s\x{feff}]*(<\?xml)?(?:[^<>]*\?>)?(?:\s|<\?.*?\?>|<!--.*?-->|<!(?i:doctype)\s+([\w:.-]+)(?:[^\[>]|\[.*?\])*>)*<([\pL_][\pL\d_:.-]*)([^<>]*)`)
	htmlTag  = lazy.Regexp(`(?i)</(a|b|i|p|em|strong|div|span|li|h[1-6]|td)>|<(p|br ?/?)>|<img\s`)
)

// dialect reports whether source is XML other than XHTML, and whether its CDATA
// sections are text. In a page they are comments.
func dialect(source string) (isXML, hasCDATA bool) {
	head := source[:min(len(source), longTag)]
	m := firstTag().FindStringSubmatch(head)
	if m == nil {
		return false, strings.HasPrefix(strings.TrimSpace(head), cdataStart)
	}
	isDeclared, doctype, root := m[1] != "", strings.ToLower(m[2]), strings.ToLower(m[3])
	if doctype == "html" || root == "html" {
		return false, isDeclared
	}
	// Without a declaration, an unknown root may be a custom element of HTML.
	isCustom := IsElement(root) || strings.Contains(root, "-") || htmlTag().MatchString(head)
	isXML = isDeclared || doctype != "" || !IsElement(root) && strings.Contains(m[4], "xmlns") || !isCustom
	return isXML, isXML || !IsElement(root)
}

// IsXML reports whether text starts as XML does that is not a page.
func IsXML(text string) bool {
	text = strings.TrimSpace(strings.TrimPrefix(text, "\ufeff"))
	if !strings.HasPrefix(text, "<") {
		return false
	}
	m := firstTag().FindStringSubmatch(text[:min(len(text), longTag)])
	return m != nil && (m[1] != "" || strings.Contains(m[4], "xmlns") || !IsElement(m[3]) && strings.HasSuffix(text, "</"+m[3]+">"))
}

func (r *Reader) startXML(t tag) {
	const looks = block | spaced | code | verbatim
	e := element{traits: traits[t.name] & looks, kind: kinds[t.name]}
	isInline := traits[t.name]&formatting != 0 || t.name == "span" || t.name == "emphasis"
	switch {
	case t.name == "br":
		r.lineBreak()
	case t.name == "script" || t.name == "style":
		e.traits |= unseen
	case !r.open.top().hasText && !isInline:
		e.traits |= block
	}
	if e.traits&block == 0 {
		r.open.top().hasText = true
	}
	r.insert(tag{name: t.name, start: t.start, attributes: t.attributes}, e, !t.isEmpty && t.name != "br")
}

// noteText records that the innermost element has text, unless that is blank.
func (r *Reader) noteText(text string) {
	if strings.TrimSpace(text) != "" {
		r.open.top().hasText = true
	}
}

// cdata writes the section source[from:to]. Feeds put HTML there.
func (r *Reader) cdata(from, to int) error {
	from += len(cdataStart)
	content := strings.TrimSuffix(r.source[from:to], cdataEnd)
	r.noteText(content)
	switch {
	case r.Hidden():
	case htmlTag().MatchString(content) && !strings.Contains(content, cdataStart):
		return r.embedded(offsets.Verbatim(content, from))
	default:
		r.out.Copy(from, from+len(content))
	}
	return nil
}

// isEscapedHTML reports whether text of XML is HTML with its tags escaped, as it
// is in feeds that use no CDATA.
func isEscapedHTML(text string) bool {
	return strings.Contains(text, "&lt;") && htmlTag().MatchString(html.UnescapeString(text))
}

// unescaped returns source[from:to] with its character references resolved.
func unescaped(source string, from, to int) offsets.Text {
	b := plain.NewBuilder(source)
	Unescape(b, source, from, to, true)
	return b.Text().Text
}

// embedded writes the text of the HTML that an element of XML holds.
func (r *Reader) embedded(content offsets.Text) error {
	inner := NewReader(r.ctx, content.String, plain.NewBuilder(content.String))
	if err := inner.Pieces([]plain.Span{{End: len(content.String)}}); err != nil {
		return fmt.Errorf("the HTML from line %d: its %w", plain.LineAt(r.source, content.Start()), err)
	}
	inner.Close()
	text := inner.out.Text()
	text.Text = text.Through(content)
	r.out.Append(text)
	return nil
}
