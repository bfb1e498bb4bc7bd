package source

import (
	"sort"
	"sync"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
)

// A Counter turns byte offsets in a UTF-8 text into code points, lines and
// columns. The text is written to it, perhaps by another goroutine, ahead of its
// use; what lies before the last sentence is forgotten, so memory stays flat on
// a stream.
type Counter struct {
	mu        sync.Mutex
	length    int
	trailing  []int // Trailing has the offsets of the bytes that start no code point.
	forgotten int   // Forgotten is how many more of them came before.

	lines   []lineStart // Lines has those after the first that are not blank, and the last.
	line    lineStart   // Line is that of the last sentence.
	breaks  int
	afterCR bool
	blank   bool // Blank is set while the last of lines holds only white space.
}

// A lineStart is the offset in code points that follows so many line breaks.
type lineStart struct{ offset, breaks int }

// A Position is a line and a column in code points, both from 1.
type Position struct{ Line, Column int }

// Write adds to the text. It never fails.
func (c *Counter) Write(p []byte) (int, error) {
	add(c, p)
	return len(p), nil
}

// Add adds to the text.
func (c *Counter) Add(text string) { add(c, text) }

func add[T string | []byte](c *Counter, text T) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for i := range len(text) {
		b := text[i]
		switch {
		case b == '\n' || b == '\r':
			c.startLine(c.length+i+1, b == '\r' || !c.afterCR)
		case !utf8.RuneStart(b):
			c.trailing = append(c.trailing, c.length+i)
		case b != ' ' && b != '\t':
			c.blank = false
		}
		c.afterCR = b == '\r'
	}
	c.length += len(text)
}

func (c *Counter) startLine(offset int, isBreak bool) {
	if isBreak {
		c.breaks++
	}
	if c.blank {
		c.lines = c.lines[:len(c.lines)-1]
	}
	c.lines, c.blank = append(c.lines, lineStart{offset - c.forgotten - len(c.trailing), c.breaks}), true
}

// Locate converts the offsets of a sentence, and returns where it starts.
// Sentences must come in order.
func (c *Counter) Locate(s *corpora.Sentence) Position {
	start, end := s.Span()
	c.mu.Lock()
	passed := sort.SearchInts(c.trailing, start)
	c.trailing, c.forgotten = c.trailing[passed:], c.forgotten+passed
	inside, before := c.trailing[:sort.SearchInts(c.trailing, end)], c.forgotten
	for len(c.lines) > 0 && c.lines[0].offset <= start-before {
		c.line, c.lines = c.lines[0], c.lines[1:]
	}
	c.blank = c.blank && len(c.lines) > 0
	line := c.line
	c.mu.Unlock()
	MapOffsets(s, func(offset int) int { return offset - before - sort.SearchInts(inside, offset) })
	return Position{line.breaks + 1, start - before - line.offset + 1}
}
