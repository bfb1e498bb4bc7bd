// Package htmltext finds the text that a browser shows for HTML, and the text of XML.
//
// The parser of golang.org/x/net/html keeps no offsets, so this package drives
// its tokenizer and follows the rules of the HTML standard for what opens and
// closes an element (nesting.go). It moves nothing, and so text stays in the
// source's order. Where that keeps it from doing just what a browser does, it
// shows more text rather than less.
package htmltext

import (
	"context"
	"fmt"
	"strings"

	"golang.org/x/net/html"

	"github.com/bough/bough/markup/internal/plain"
)

const (
	// MaxDepth is the greatest number of open elements. Browsers stop nesting
	// at 512, but old pages leave thousands of <font> tags open.
	MaxDepth = 50_000

	// Text in <code> or <tt> that has more words than this is prose in a
	// typewriter face, and no name.
	maxNameWords = 8
	maxNameBytes = 256

	// The tokenizer clears a table of attribute names for each tag, at a cost
	// that grows with the largest tag so far. It is replaced after one this long.
	longTag = 4 << 10
)

// Read returns the text of a page or a fragment.
func Read(ctx context.Context, source string) (plain.Text, error) {
	r, err := readWhole(ctx, source, false)
	if err != nil {
		return plain.Text{}, err
	}
	return r.out.Text(), nil
}

// readWhole reads source, and reads it again if it turns out that a browser
// moves some of it out of a hidden element.
func readWhole(ctx context.Context, source string, withTree bool) (*Reader, error) {
	var exposed map[int]bool
	for {
		r := NewReader(ctx, source, plain.NewBuilder(source))
		r.exposed, r.replyMark = exposed, -1
		r.isXML, r.hasCDATA = dialect(source)
		if withTree {
			r.tree = newTreeBuilder()
		}
		if err := r.Pieces([]plain.Span{{End: len(source)}}); err != nil {
			return nil, err
		}
		if exposed == nil && r.moved != nil {
			exposed = r.moved
			continue
		}
		r.Close()
		if r.replyMark >= 0 {
			r.out.Mark(r.replyMark, plain.Quote)
		}
		return r, nil
	}
}

// A Reader reads HTML piece by piece, as it occurs in Markdown.
type Reader struct {
	ctx    context.Context
	source string
	out    *plain.Builder
	open   stack
	tree   *treeBuilder // It is nil unless a tree is wanted.

	page   string       // The HTML at hand, with spaces between its pieces.
	base   int          // The offset of page in the source.
	at     int          // The offset in the source of the token at hand.
	pieces []plain.Span // Those that are not yet passed.

	isXML    bool // The names of elements are not those of HTML.
	hasCDATA bool // A CDATA section is text, and no comment.

	// The numbers of open elements that have these traits.
	unseen, listings, code, verbatim int

	misnesting
	tables    []table
	formStart int // The offset of the form that awaits its end tag, before which no other starts; or -1.
	linkEnd   int // The offset in the source after the latest </a>.
	replyMark int // The length of the text where quoted mail starts that runs to the end.
}

// NewReader returns a reader that writes the text of source to out.
func NewReader(ctx context.Context, source string, out *plain.Builder) *Reader {
	r := &Reader{ctx: ctx, source: source, out: out, open: stack{latest: map[string]int32{}}, linkEnd: -1, formStart: -1}
	r.unended, r.closedAt = map[string]int{}, map[string]int{}
	return r
}

// Hidden reports whether text at this point would not be shown.
func (r *Reader) Hidden() bool { return r.unseen > 0 }

// Depth returns the number of open elements.
func (r *Reader) Depth() int { return len(r.open.elements) }

// Pieces reads the given ranges of the source as one stretch of HTML. What lies
// between them, such as the marks of a quotation, is not shown.
func (r *Reader) Pieces(pieces []plain.Span) error {
	if len(pieces) == 0 {
		return nil
	}
	from, to := pieces[0].Start, pieces[len(pieces)-1].End
	r.page, r.base = r.source[from:to], from
	if len(pieces) > 1 {
		var page strings.Builder
		for _, p := range pieces {
			page.WriteString(strings.Repeat(" ", max(0, p.Start-from-page.Len())))
			page.WriteString(r.source[p.Start:p.End])
		}
		r.page = page.String()
	}
	r.pieces = pieces
	return r.readPage()
}

func (r *Reader) readPage() error {
	z := html.NewTokenizer(strings.NewReader(r.page))
	for end, stale := 0, false; r.ctx.Err() == nil; {
		z.AllowCDATA(r.hasCDATA || r.open.top().traits&foreign != 0)
		kind := z.Next()
		start := end
		end += len(z.Raw())
		stale = stale || kind != html.TextToken && end-start > longTag
		awaitsText := false
		r.at = r.base + start
		switch kind {
		case html.ErrorToken:
			r.warnIfEndless(start, r.page[start:], "a tag")
			return nil
		case html.CommentToken:
			if comment := r.page[start:end]; !strings.HasSuffix(comment, "->") && !strings.HasSuffix(comment, "-!>") && strings.HasPrefix(comment, "<!--") {
				r.warnIfEndless(start, comment, "a comment")
			}
		case html.TextToken:
			if err := r.content(r.base+start, r.base+end); err != nil {
				return err
			}
		case html.EndTagToken:
			name, _ := z.TagName()
			r.endTag(string(name), r.base+end)
		case html.StartTagToken, html.SelfClosingTagToken:
			t := readTag(z, r.tree != nil)
			t.start, t.rest, t.isEmpty = r.base+start, r.page[end:], kind == html.SelfClosingTagToken
			r.startTag(t)
			if r.Depth() > MaxDepth {
				return fmt.Errorf("line %d: elements are nested %w of %d levels", plain.LineAt(r.source, t.start), plain.ErrLimit, MaxDepth)
			}
			if awaitsText = r.open.top().traits&textOnly != 0 && r.open.top().start == t.start; !awaitsText {
				z.NextIsNotRawText()
			}
		}
		// Only the tokenizer that read <script> knows which tag ends it.
		if stale && !awaitsText {
			z, stale = html.NewTokenizer(strings.NewReader(r.page[end:])), false
		}
	}
	return r.ctx.Err()
}

// Close ends the source.
func (r *Reader) Close() {
	for _, e := range r.open.elements {
		if e.traits&(unseen|hidesCells) != 0 && e.traits&optionalEnd == 0 {
			r.warnIfEndless(e.start-r.base, r.source[e.start:], fmt.Sprintf("a <%.20s>, which is not read,", strings.TrimPrefix(e.name, foreignMark)))
			break
		}
	}
	r.CloseTo(0)
}

// warnIfEndless tells of something that starts at an offset of the page and is
// never closed, if it swallows a paragraph or the like.
func (r *Reader) warnIfEndless(at int, rest, what string) {
	if strings.Count(rest, ">") > 1 || strings.Contains(rest, ". ") {
		r.out.Warn(fmt.Sprintf("line %d: %s is never closed, so the text after it is left out", plain.LineAt(r.source, r.base+at), what))
	}
}

// insert opens e, which has the tag t, and closes it again if it has no content.
func (r *Reader) insert(t tag, e element, hasContent bool) {
	parent := r.open.top()
	e.name, e.start, e.mark, e.kind = t.name, t.start, r.out.Len(), e.kind|t.kind
	if e.traits&foreign != 0 {
		e.name = foreignMark + t.name
	}
	e.listing = t.listing || t.name == "pre" && parent.listing
	isRow := t.name == "table" || e.traits&(tablePart|scope) == tablePart
	inHiddenRow := parent.traits&hidesCells != 0 && e.traits&tablePart != 0
	switch {
	case isRow && (t.hidden || inHiddenRow):
		e.traits |= hidesCells
	case t.hidden || inHiddenRow || t.isMarker():
		e.traits |= unseen
	case t.name == "pre" && (e.listing || t.holdsCode()):
		e.traits |= unseen | listing
	}
	if t.isEmpty && e.traits&textOnly == 0 && !t.isClosedNext() {
		// A browser leaves <code/> open, but its author did not mean that.
		e.traits, e.kind = e.traits&^(hiding|showing), 0
	}
	if t.shown || r.exposed[t.start] {
		e.traits &^= hiding
	}
	if t.opensReply && r.replyMark < 0 {
		r.replyMark = e.mark
	}
	if !t.hidden {
		r.gap(e.traits)
	}
	if r.tree != nil {
		r.tree.open(t, r.unseen == r.listings && e.traits&(unseen|listing) != unseen)
	}
	r.open.push(e)
	r.count(e.traits, 1)
	r.noteOpened(t, e)
	r.noteInTable(t)
	if !hasContent {
		r.CloseTo(r.Depth() - 1)
	}
}

// CloseTo closes elements until depth are left, and those under them that have
// already ended.
func (r *Reader) CloseTo(depth int) {
	for r.Depth() > depth || r.Depth() > 0 && r.open.top().name == "" {
		e := r.open.pop()
		r.gap(e.traits)
		r.finish(&e)
		if e.traits&formatting != 0 {
			r.closedAt[e.name] = r.at
		}
		r.closeInTable(e)
		if r.tree != nil {
			r.tree.close()
		}
	}
}

// finish ends what e does to the text within it.
func (r *Reader) finish(e *element) {
	r.count(e.traits, -1)
	r.out.Mark(e.mark, e.kind)
	if e.traits&code != 0 && r.code == 0 && r.verbatim == 0 && r.out.Len()-e.mark <= maxNameBytes {
		text := r.out.Since(e.mark)
		if strings.Count(text, " ") < maxNameWords && !strings.Contains(text, "\n") {
			r.out.Name(e.mark)
		}
	}
	e.traits, e.kind = e.traits&^(hiding|showing), 0
}

func (r *Reader) count(t trait, step int) {
	if t&(hiding|showing) == 0 {
		return
	}
	for _, c := range [...]struct {
		trait trait
		count *int
	}{{unseen, &r.unseen}, {listing, &r.listings}, {code, &r.code}, {verbatim, &r.verbatim}} {
		if t&c.trait != 0 {
			*c.count += step
		}
	}
}

// gap marks the edge of an element with the traits t.
func (r *Reader) gap(t trait) {
	switch {
	case r.Hidden():
	case t&block != 0:
		r.out.Gap(plain.Block)
	case t&spaced != 0:
		r.out.Gap(plain.Space)
	}
}

func (r *Reader) lineBreak() {
	if !r.Hidden() {
		r.out.LineBreak()
	}
}
