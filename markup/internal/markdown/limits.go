package markdown

// On some inputs goldmark takes time or memory that grows with the square of
// the nesting, or of a paragraph's size. The guards here are called by goldmark
// as if they were syntax, and stop it before that matters.

import (
	"bytes"
	"fmt"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/plain"
)

const (
	// MaxBytes is lower than for other formats, since goldmark is slower than
	// their readers.
	MaxBytes = 16 << 20

	// MaxDepth is the greatest number of quotes, lists and list items around a block.
	MaxDepth = 200

	// MaxMarks is the greatest number of the characters * _ ~ [ ] < and ` in a
	// paragraph. Each may start a search of the whole paragraph, so in a very
	// long one their number times its bytes is limited too.
	MaxMarks     = 20_000
	maxMarkBytes = 1 << 32
)

var errTooDeep = fmt.Errorf("quotes and lists are nested %w of %d levels", plain.ErrLimit, MaxDepth)

// A refusal is the value with which a guard panics.
type refusal struct {
	at  int
	err error
}

// depthGuard is asked wherever a container could open, and opens none. It cannot
// know whether one will, so the last level is counted when the tree is read.
type depthGuard struct{ parser.BlockParser }

func (depthGuard) Trigger() []byte { return []byte(">-*+[0123456789") }

func (depthGuard) Open(parent ast.Node, reader text.Reader, _ parser.Context) (ast.Node, parser.State) {
	depth := 0
	for n := parent.Parent(); n != nil; n = n.Parent() {
		depth++
	}
	if depth > MaxDepth {
		_, at := reader.Position()
		panic(refusal{at.Start, errTooDeep})
	}
	return nil, parser.NoChildren
}

// markGuard counts the marks of a paragraph.
type markGuard struct{}

func (markGuard) Trigger() []byte { return []byte("*_~[]<`") }

func (markGuard) Parse(parent ast.Node, block text.Reader, c parser.Context) ast.Node {
	s := stateOf(c)
	if s.paragraph != parent {
		lines := parent.Lines()
		size := int64(lines.At(lines.Len()-1).Stop - lines.At(0).Start)
		s.paragraph, s.marks, s.maxMarks = parent, 0, int(min(MaxMarks, maxMarkBytes/max(size, 1)))
	}
	line, at := block.PeekLine()
	s.marks++
	if s.marks > s.maxMarks {
		panic(refusal{at.Start, fmt.Errorf("a paragraph is %w of %d inline marks; divide it with blank lines", plain.ErrLimit, s.maxMarks)})
	}
	if isEndlessLink(line) {
		block.Advance(1)
		return ast.NewTextSegment(at.WithStop(at.Start + 1))
	}
	return nil
}

// isEndlessLink reports whether line starts with "](" and then opens more
// parentheses or angle brackets than a link's address may have. goldmark would
// search the whole line for their end.
func isEndlessLink(line []byte) bool {
	const maxOpen = 32 // As in CommonMark's reference implementation.
	address, ok := bytes.CutPrefix(line, []byte("]("))
	if !ok {
		return false
	}
	if bytes.HasPrefix(address, []byte("<")) {
		i := bytes.IndexAny(address[1:], "<>")
		return i < 0 || address[1+i] == '<'
	}
	for i, open := 0, 0; i < len(address) && address[i] != ' ' && open >= 0; i++ {
		switch address[i] {
		case '(':
			open++
		case ')':
			open--
		}
		if open > maxOpen {
			return true
		}
	}
	return false
}

// paragraphGuard refuses a table whose short rows would be filled up with far
// more cells than it has bytes.
type paragraphGuard struct{}

func (paragraphGuard) Transform(node *ast.Paragraph, reader text.Reader, _ parser.Context) {
	const maxEmptyCells = 1000
	lines := node.Lines()
	for i := 1; i < lines.Len(); i++ {
		at := lines.At(i)
		line := reader.Source()[at.Start:at.Stop]
		if len(bytes.Trim(line, "|-: \t\r\n")) > 0 {
			continue
		}
		cells := bytes.Count(line, []byte("|")) * (lines.Len() - i)
		if cells > lines.At(lines.Len()-1).Stop-at.Start+maxEmptyCells {
			panic(refusal{at.Start, fmt.Errorf("a table is %w of %d more cells than it has bytes", plain.ErrLimit, maxEmptyCells)})
		}
	}
}

// definitionRuns reads paragraphs that start with a link's definition, and
// divides a long run of definitions, which goldmark removes one by one.
type definitionRuns struct{ parser.BlockParser }

var definition = lazy.Regexp(`^\s*\[[^\]]+\]:`)

func (d definitionRuns) Open(parent ast.Node, reader text.Reader, c parser.Context) (ast.Node, parser.State) {
	if line, _ := reader.PeekLine(); !definition().Match(line) {
		return nil, parser.NoChildren
	}
	return d.BlockParser.Open(parent, reader, c)
}

func (d definitionRuns) Continue(node ast.Node, reader text.Reader, c parser.Context) parser.State {
	const longestRun = 100
	if line, _ := reader.PeekLine(); node.Lines().Len() >= longestRun && definition().Match(line) {
		return parser.Close
	}
	return d.BlockParser.Continue(node, reader, c)
}
