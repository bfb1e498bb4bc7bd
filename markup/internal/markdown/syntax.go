package markdown

// The dialect that is read: CommonMark, GitHub's additions, and the marks of
// site generators that would otherwise turn up as words.

import (
	"bytes"
	"fmt"
	"strings"
	"sync"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	gfm "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/plain"
)

var dialect = sync.OnceValue(func() parser.Parser {
	return goldmark.New(
		goldmark.WithExtensions(extension.Strikethrough, extension.TaskList),
		goldmark.WithParserOptions(
			parser.WithHeadingAttribute(),
			parser.WithBlockParsers(
				util.Prioritized(depthGuard{parser.NewBlockquoteParser()}, 0),
				util.Prioritized(footnotes{extension.NewFootnoteBlockParser()}, 998),
				util.Prioritized(definitionRuns{parser.NewParagraphParser()}, 999),
			),
			parser.WithParagraphTransformers(
				util.Prioritized(paragraphGuard{}, 0),
				// The rest of the table extension takes quadratic time to unescape pipes.
				util.Prioritized(extension.NewTableParagraphTransformer(), 200),
			),
			parser.WithInlineParsers(util.Prioritized(markGuard{}, -1), util.Prioritized(omissions{}, 50)),
		),
	).Parser()
})

// prepare returns source with all overwritten that goldmark should not see, so
// that offsets stay true.
func prepare(source string) []byte {
	data := []byte(source)
	for i := range bodyStart(source) {
		data[i] = '\n'
	}
	lastBreak, isBlank, wasBlank := 0, true, false
	for i := 0; i < len(data); i++ {
		if data[i] == '\r' && (i+1 == len(data) || data[i+1] != '\n') {
			data[i] = '\n'
		}
		switch data[i] {
		case '\n':
			if isBlank && wasBlank { // goldmark keeps a record of each blank line for each open list.
				data[lastBreak] = ' '
			}
			lastBreak, isBlank, wasBlank = i, true, isBlank
		case ' ', '\t', '\r':
		case '\x1b': // The bracket of a colour code opens no link, and must not divide the code.
			for end := i + plain.EscapeLength(source[i:]); i+1 < end; i++ {
				data[i+1] = 'm'
			}
			isBlank = false
		default:
			isBlank = false
		}
	}
	return data
}

// parse returns the syntax tree of data[from:], which was prepared from source.
func parse(source string, data []byte, from int, c parser.Context) (root ast.Node, err error) {
	// A panic is the only way in which a guard can stop goldmark.
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case refusal:
			err = fmt.Errorf("line %d: %w", plain.LineAt(source, cause.at), cause.err)
		default:
			err = fmt.Errorf("the Markdown parser failed: %v", cause)
		}
	}()
	reader := text.NewReader(data)
	reader.SetPosition(-1, text.NewSegment(from, from))
	reader.AdvanceLine()
	return dialect().Parse(reader, parser.WithContext(c)), nil
}

// state is what this package's additions to goldmark know about one document.
type state struct {
	*definitions

	paragraph       ast.Node // The block whose inline marks are being counted.
	marks, maxMarks int
}

var stateKey = parser.NewContextKey()

func stateOf(c parser.Context) *state { return c.Get(stateKey).(*state) }

var metadataKey = lazy.Regexp(`^(["']?[\pL_][\pL\d_. -]*["']?\s*(:(\s|$)|=)|\[[\w.\[\]]+\]$)`)

// bodyStart returns the offset after a byte-order mark and any front matter,
// which is YAML between lines of "---" or TOML between lines of "+++".
func bodyStart(source string) int {
	start := len(source) - len(strings.TrimPrefix(source, "\ufeff"))
	fence, hasKey := "", false
	for at, line := range plain.Lines(source[start:]) {
		trimmed := strings.TrimRight(line, " \t")
		switch {
		case fence == "" && (trimmed == "---" || trimmed == "+++"):
			fence = trimmed
		case trimmed == "":
		case fence == "":
			return start
		case trimmed == fence || trimmed == "..." && fence == "---":
			if !hasKey {
				return start
			}
			return start + at + len(line)
		case hasKey || trimmed[0] == '#':
		case metadataKey().MatchString(trimmed):
			hasKey = true
		default: // The first line was a rule, and this is prose.
			return start
		}
	}
	return start
}

// footnotes leaves each footnote where it stands. The parser that it wraps would
// gather them, out of the source's order.
type footnotes struct{ parser.BlockParser }

func (footnotes) Close(node ast.Node, _ text.Reader, c parser.Context) {
	stateOf(c).notes[string(node.(*gfm.Footnote).Ref)] = true
}

// An omission is a mark that is no text, and the gap that it leaves.
type omission struct {
	ast.BaseInline
	gap plain.Gap
}

var omissionKind = ast.NewNodeKind("Omission")

func (*omission) Kind() ast.NodeKind              { return omissionKind }
func (o *omission) Dump(source []byte, level int) { ast.DumpHelper(o, source, level, nil, nil) }

// omissions finds references to footnotes, and directives.
type omissions struct{}

var (
	// The tags of Jekyll and Hugo, and the attribute lists of kramdown.
	templateTags = [...]struct{ open, close string }{{"{%", "%}"}, {"{{<", ">}}"}, {"{{%", "%}}"}, {"{: ", "}"}, {"{:.", "}"}}

	lineDirective = lazy.Regexp(`^(\[!(?i:note|tip|important|warning|caution)\]|\[\[?_?TOC_?\]\]?\s*$|!!! \w+|:{3,}(\s*[\w-]+|\s*\{[^{}]*\}|\s*$))`)
)

func (omissions) Trigger() []byte { return []byte("[{:!") }

func (omissions) Parse(_ ast.Node, block text.Reader, c parser.Context) ast.Node {
	const longest = 300 // Looking further from each mark would take quadratic time.
	line, _ := block.PeekLine()
	line = line[:min(len(line), longest)]
	omit := func(size int, gap plain.Gap) ast.Node {
		block.Advance(len(bytes.TrimRight(line[:size], "\r\n")))
		return &omission{gap: gap}
	}
	if rest, ok := bytes.CutPrefix(line, []byte("[^")); ok {
		if label, _, ok := bytes.Cut(rest, []byte("]")); ok && stateOf(c).notes[string(label)] {
			return omit(len("[^]")+len(label), 0)
		}
	}
	for _, tag := range templateTags {
		if !bytes.HasPrefix(line, []byte(tag.open)) {
			continue
		}
		if i := bytes.Index(line, []byte(tag.close)); i >= 0 {
			return omit(i+len(tag.close), 0)
		}
	}
	if startsLine(block) {
		if match := lineDirective().Find(line); match != nil {
			return omit(len(match), plain.Block)
		}
	}
	return nil
}

// startsLine reports whether only indentation and quote marks precede the
// reader's position on its line.
func startsLine(block text.Reader) bool {
	_, at := block.Position()
	before := bytes.TrimRight(block.Source()[:at.Start], " \t>")
	return len(before) == 0 || before[len(before)-1] == '\n'
}
