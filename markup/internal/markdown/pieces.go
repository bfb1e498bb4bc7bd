package markdown

// A syntax tree can take a hundred times the memory of its source, so a large
// document is parsed in pieces. A piece ends before a line that is not indented,
// after a blank one if there is any. That line starts a block of its own, unless
// it lies in a listing, a table or raw HTML, which the tree of the piece shows.

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"strings"

	"github.com/yuin/goldmark/ast"
	gfm "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/util"

	"github.com/bough/bough/markup/internal/plain"
)

const (
	pieceBytes = 128 << 10

	// MaxPieceMarks is the greatest number of lines and marks in a piece that
	// cannot be divided, such as one item of a list. Each may become a node.
	MaxPieceMarks = 500_000
)

// trees yields the syntax tree of each piece of source.
func trees(ctx context.Context, source string) iter.Seq2[ast.Node, error] {
	return func(yield func(ast.Node, error) bool) {
		if len(source) > MaxBytes {
			yield(nil, fmt.Errorf("the source is %w of %d MiB for Markdown; divide it", plain.ErrLimit, MaxBytes>>20))
			return
		}
		d := &definitions{notes: map[string]bool{}, links: map[string]parser.Reference{}}
		// A link or a footnote may be defined after its use, in a later piece.
		if len(source) > pieceBytes && strings.Contains(source[pieceBytes:], "]:") {
			for _, err := range pieces(ctx, source, d) {
				if err != nil {
					yield(nil, err)
					return
				}
			}
		}
		pieces(ctx, source, d)(yield)
	}
}

// definitions are what the pieces of a document share.
type definitions struct {
	notes map[string]bool // The labels of the footnotes.
	links map[string]parser.Reference
}

// A pieceContext is goldmark's context for one piece, with the links of all.
type pieceContext struct {
	parser.Context
	*definitions
}

// Only whether a link is defined matters, and not its address.
var someLink = parser.NewReference(nil, nil, nil)

func (c pieceContext) AddReference(r parser.Reference) {
	c.links[util.ToLinkReference(r.Label())] = someLink
}

func (c pieceContext) Reference(label string) (parser.Reference, bool) {
	r, ok := c.links[label]
	return r, ok
}

func pieces(ctx context.Context, source string, d *definitions) iter.Seq2[ast.Node, error] {
	return func(yield func(ast.Node, error) bool) {
		data := prepare(source)
		// start is where the piece's own lines begin, after any that reopen a block.
		for from, start, size := 0, 0, pieceBytes; start < len(data); {
			end := pieceEnd(data, start+size)
			root, err := parsePiece(ctx, source, data[:end], from, d)
			if err != nil {
				yield(nil, err)
				return
			}
			opener, isDivisible := reopening(root.LastChild(), data[:end])
			if end < len(data) && (!isDivisible || len(opener) > end-start) {
				size = 2 * (end - start)
				continue
			}
			if !yield(root, nil) || end == len(data) {
				return
			}
			from, start, size = end-len(opener), end, pieceBytes
			copy(data[from:], opener)
		}
	}
}

func parsePiece(ctx context.Context, source string, data []byte, from int, d *definitions) (ast.Node, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	marks := 0
	for _, mark := range []byte("\n>-+*_~[`|)") {
		marks += bytes.Count(data[from:], []byte{mark})
	}
	if marks > MaxPieceMarks {
		return nil, fmt.Errorf("line %d: a block after it is %w of %d lines and marks; divide it", plain.LineAt(source, from), plain.ErrLimit, MaxPieceMarks)
	}
	c := pieceContext{parser.NewContext(), d}
	c.Set(stateKey, &state{definitions: d})
	return parse(source, data, from, c)
}

// pieceEnd returns the start of a line after at, before which a piece may end.
func pieceEnd(data []byte, at int) int {
	if at+pieceBytes >= len(data) {
		return len(data)
	}
	first, afterBlank := 0, false
	for limit := at + pieceBytes; at < len(data) && (first == 0 || at < limit); {
		line, _, _ := bytes.Cut(data[at:], []byte("\n"))
		if at > limit-pieceBytes && len(line) > 0 && line[0] > ' ' {
			if afterBlank {
				return at
			}
			if first == 0 {
				first = at
			}
		}
		afterBlank = at > limit-pieceBytes && util.IsBlank(line)
		at += len(line) + 1
	}
	if first == 0 {
		return len(data)
	}
	return first
}

// reopening returns the lines, if any, that open the last block of a piece again
// for the next one. They have no text.
func reopening(last ast.Node, data []byte) (opener []byte, isDivisible bool) {
	reachesEnd := func() bool {
		lines := last.Lines()
		return lines.Len() > 0 && lines.At(lines.Len()-1).Stop == len(data)
	}
	switch n := last.(type) {
	case *ast.HTMLBlock:
		return nil, n.HasClosure() || !reachesEnd()
	case *ast.FencedCodeBlock:
		fence := bytes.TrimLeft(data[n.Pos():], " ")
		if reachesEnd() || n.Lines().Len() == 0 && bytes.Count(fence, []byte("\n")) == 1 {
			return append(bytes.Clone(fence[:len(fence)-len(bytes.TrimLeft(fence, string(fence[:1])))]), '\n'), true
		}
	case *gfm.Table:
		if line := data[bytes.LastIndexByte(data[:len(data)-1], '\n')+1:]; !util.IsBlank(line) {
			return []byte(strings.Repeat("| ", len(n.Alignments)) + "|\n" + strings.Repeat("|-", len(n.Alignments)) + "|\n"), true
		}
	}
	return nil, true
}
