package htmltext

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/plain"
)

// A tag is a start tag, with what its attributes say about its text.
type tag struct {
	name       string
	start      int    // Its offset in the source.
	rest       string // The HTML after it.
	isEmpty    bool   // It closes itself, as in XML.
	attributes []html.Attribute
	kind       plain.Kind // The kind of block that its class stands for.
	hidden     bool
	shown      bool // It is a template that a browser puts in its place.
	listing    bool // Its class is that of a listing of code.
	localLink  bool // It links to a place within a page.
	stylesFont bool // It is the <font> of HTML, and not that of SVG.
	isLayout   bool // Its role says that it only lays out the page.
	opensReply bool // It is the header that Outlook puts above quoted mail.
}

// readTag reads the start tag at hand. It keeps the attributes if asked to.
func readTag(z *html.Tokenizer, keep bool) tag {
	name, more := z.TagName()
	t, style := tag{name: string(name)}, ""
	for more {
		var key, value []byte
		key, value, more = z.TagAttr()
		switch string(key) {
		case "hidden":
			t.hidden = !strings.EqualFold(string(value), "until-found")
		case "style":
			style = display(string(value))
		case "class":
			t.listing = (t.name == "pre" || t.name == "div") && marksListing(string(value))
			t.kind = classKind(string(value))
		case "href":
			t.localLink = strings.Contains(string(value), "#")
		case "color", "face", "size":
			t.stylesFont = t.name == "font"
		case "id":
			t.opensReply = string(value) == "divRplyFwdMsg"
		case "role":
			t.isLayout = string(value) == "presentation" || string(value) == "none"
		case "shadowrootmode":
			t.shown = t.name == "template"
		}
		if keep {
			t.attributes = append(t.attributes, html.Attribute{Key: string(key), Val: string(value)})
		}
	}
	if style != "" { // It overrules the attribute hidden.
		t.hidden = strings.HasPrefix(style, "none")
	}
	return t
}

// isClosedNext reports whether the next tag after t is its end tag.
func (t tag) isClosedNext() bool {
	_, next, _ := strings.Cut(t.rest, "<")
	return len(next) > len(t.name) && strings.EqualFold(next[:len(t.name)+1], "/"+t.name)
}

var (
	anyTag  = lazy.Regexp(`<[^<>]*>`)
	codeTag = lazy.Regexp(`(?i)^\s*(<span[^<>]*></span>)?<(code|samp)[\s>]`)

	// A note's mark is a raised link with a number, a letter or a sign, or a
	// link with such a mark raised inside it. An anchor is a link with one sign.
	noteMark   = `(<span[^<>]*>|</span>|\[|\]|&#9[13];)*([0-9]{1,3}|[a-z*†‡]|note [0-9]+)(<span[^<>]*>|</span>|\[|\]|&#9[13];)*`
	raisedLink = lazy.Regexp(`^\[?<a\s[^<>]*#[^<>]*>` + noteMark + `</a>\]?</sup>`)
	markInLink = lazy.Regexp(`^(<sup[^<>]*>` + noteMark + `</sup>|\s*(¶|§|#|🔗|↑|\^|↩\x{fe0e}?|&para;|&sect;|&#182;|&#8617;))</a>`)
)

// ahead returns enough of the source after t to see what it directly holds.
func (t tag) ahead() string { return t.rest[:min(len(t.rest), 300)] }

// holdsCode reports whether t, a <pre>, holds a listing although no class says
// so: it opens with <code>, or a third of its first lines are a program's.
func (t tag) holdsCode() bool {
	if codeTag().MatchString(t.ahead()) {
		return true
	}
	content := t.rest[:min(len(t.rest), plain.ProgramBytes)]
	for _, end := range [...]string{"</pre", "</PRE", "<pre", "<PRE"} {
		content, _, _ = strings.Cut(content, end)
	}
	return plain.IsProgram(html.UnescapeString(anyTag().ReplaceAllString(content, "")))
}

// isMarker reports whether t holds the mark of a footnote or of a heading's
// anchor, which would stick to the word before it.
func (t tag) isMarker() bool {
	return t.name == "sup" && raisedLink().MatchString(t.ahead()) ||
		t.name == "a" && t.localLink && markInLink().MatchString(t.ahead())
}
