// Package markdown finds the text of a Markdown document, with goldmark.
package markdown

import (
	"context"
	"fmt"
	"strings"

	"github.com/yuin/goldmark/ast"
	gfm "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/htmltext"
	"github.com/bough/bough/markup/internal/plain"
)

// Read returns the text of a document, without its front matter and code blocks.
func Read(ctx context.Context, source string) (plain.Text, error) {
	out := plain.NewBuilder(source)
	r := reader{source: source, out: out, html: htmltext.NewReader(ctx, source, out)}
	for root, err := range trees(ctx, source) {
		if err == nil {
			err = ast.Walk(root, r.visit)
		}
		if err != nil {
			return plain.Text{}, err
		}
	}
	r.html.Close()
	return out.Text(), nil
}

type reader struct {
	source string
	out    *plain.Builder
	html   *htmltext.Reader // It knows whether raw HTML hides the text at hand.
	depth  int              // The number of HTML elements that were open before this paragraph.
	inCell bool
	marks  []int // For each open block, the length of the text before it.
}

var kinds = map[ast.NodeKind]plain.Kind{
	ast.KindBlockquote: plain.Quote, ast.KindHeading: plain.Heading, ast.KindList: plain.Item, gfm.KindTable: plain.Cell,
}

func (r *reader) visit(node ast.Node, entering bool) (ast.WalkStatus, error) {
	if node.Type() == ast.TypeBlock {
		return r.block(node, entering)
	}
	if !entering {
		return ast.WalkContinue, nil
	}
	if n, ok := node.(*ast.RawHTML); ok {
		return ast.WalkSkipChildren, r.tag(n.Segments)
	}
	if r.html.Hidden() {
		return ast.WalkContinue, nil
	}
	switch n := node.(type) {
	case *ast.Text:
		r.text(n)
	case *ast.CodeSpan:
		r.codeSpan(n)
		return ast.WalkSkipChildren, nil
	case *ast.AutoLink:
		start := n.Pos() + len("<")
		r.out.Copy(start, start+strings.IndexByte(r.source[start:], '>'))
	case *ast.Image:
		r.out.Gap(plain.Space)
		return ast.WalkSkipChildren, nil
	case *omission:
		r.out.Gap(n.gap)
	}
	return ast.WalkContinue, nil
}

func (r *reader) block(node ast.Node, entering bool) (ast.WalkStatus, error) {
	r.out.Gap(plain.Block)
	if err := r.nest(node, entering); err != nil {
		return ast.WalkStop, err
	}
	hasInlines := node.HasChildren() && node.FirstChild().Type() == ast.TypeInline
	switch {
	case hasInlines && entering:
		r.depth, r.inCell = r.html.Depth(), node.Kind() == gfm.KindTableCell
		if r.isFormula(node.Lines()) {
			return ast.WalkSkipChildren, nil
		}
	case hasInlines: // A tag that a sentence merely mentions must not hide the rest.
		r.html.CloseTo(r.depth)
	case entering && node.Kind() == ast.KindHTMLBlock:
		n := node.(*ast.HTMLBlock)
		if n.HasClosure() {
			n.Lines().Append(n.ClosureLine)
		}
		return ast.WalkSkipChildren, r.html.Pieces(spans(n.Lines()))
	}
	return ast.WalkContinue, nil
}

// nest keeps track of the open blocks, and marks the kind of one that ends.
func (r *reader) nest(node ast.Node, entering bool) error {
	if !entering {
		r.out.Mark(r.marks[len(r.marks)-1], kinds[node.Kind()])
		r.marks = r.marks[:len(r.marks)-1]
		return nil
	}
	// If this is a container, all blocks around it are.
	if k := node.Kind(); len(r.marks) >= MaxDepth && (k == ast.KindBlockquote || k == ast.KindList || k == ast.KindListItem) {
		return fmt.Errorf("line %d: %w", plain.LineAt(r.source, max(0, node.Pos())), errTooDeep)
	}
	r.marks = append(r.marks, r.out.Len())
	return nil
}

// isFormula reports whether a paragraph is mathematics between $$ and $$.
func (r *reader) isFormula(lines *text.Segments) bool {
	if lines.Len() == 0 {
		return false
	}
	all := strings.TrimSpace(r.source[lines.At(0).Start:lines.At(lines.Len()-1).Stop])
	inner, opens := strings.CutPrefix(all, "$$")
	inner, closes := strings.CutSuffix(inner, "$$")
	return opens && closes && !strings.Contains(inner, "$") && strings.ContainsAny(inner, "\\=^_\n")
}

func spans(segments *text.Segments) []plain.Span {
	all := make([]plain.Span, segments.Len())
	for i := range all {
		s := segments.At(i)
		all[i] = plain.Span{Start: s.Start, End: s.Stop}
	}
	return all
}

var bareTag = lazy.Regexp(`^<([\w-]+)>$`)

// tag reads raw HTML within a paragraph. A bare tag that is not closed nearby,
// and that HTML does not have or would hide, is a word such as <name>.
func (r *reader) tag(segments *text.Segments) error {
	pieces := spans(segments)
	from, to := pieces[0].Start, pieces[0].End
	match := bareTag().FindStringSubmatch(r.source[from:to])
	const nearby = 500
	if match == nil || htmltext.IsShown(strings.ToLower(match[1])) || r.html.Hidden() ||
		strings.Contains(r.source[to:min(to+nearby, len(r.source))], "</"+match[1]+">") {
		return r.html.Pieces(pieces)
	}
	mark := r.out.Len()
	r.out.Copy(from, to)
	r.out.Name(mark)
	return nil
}

// text writes a stretch of text, with its escapes and character references resolved.
func (r *reader) text(n *ast.Text) {
	from, to := n.Segment.Start, n.Segment.Stop
	for at := from; at < to; at++ {
		var meaning string
		var size int
		switch c := r.source[at]; {
		case c == '\\' && at+1 < to && util.IsPunct(r.source[at+1]):
			meaning, size = r.source[at+1:at+2], 2
		case c == '&':
			meaning, size = htmltext.Reference(r.source[at:to])
		}
		if size == 0 || r.source[at] == '&' && r.source[at+size-1] != ';' {
			continue
		}
		r.out.Copy(from, at)
		r.out.Put(meaning, at, at+size)
		from = at + size
		at = from - 1
	}
	r.out.Copy(from, to)
	switch {
	case n.HardLineBreak():
		r.out.Gap(plain.Line)
	case n.SoftLineBreak():
		r.out.Put("\n", to, to)
	}
}

func (r *reader) codeSpan(n *ast.CodeSpan) {
	mark := r.out.Len()
	for child := n.FirstChild(); child != nil; child = child.NextSibling() {
		t, ok := child.(*ast.Text)
		if !ok {
			continue
		}
		from, to := t.Segment.Start, t.Segment.Stop
		for r.inCell { // In a table, even code has to escape a pipe.
			i := strings.Index(r.source[from:to], `\|`)
			if i < 0 {
				break
			}
			r.out.Copy(from, from+i)
			r.out.Put("|", from+i, from+i+2)
			from += i + 2
		}
		r.out.Copy(from, to)
	}
	r.out.Name(mark)
	r.out.Mark(mark, plain.Code)
}
