package offsets

import (
	"sort"
	"unicode/utf8"
)

// stride is the number of characters between two entries of a Counter's index.
const stride = 64

// A Counter counts the characters of a text.
type Counter struct {
	text   Text
	starts []int32 // The offsets of characters 0, stride, 2*stride and so on.
}

// NewCounter indexes t.
func NewCounter(t Text) Counter {
	c, n := Counter{text: t}, 0
	for at := range t.String {
		if n%stride == 0 {
			c.starts = append(c.starts, int32(at))
		}
		n++
	}
	return c
}

// Before returns how many characters of the text came from before an offset of
// its source.
func (c Counter) Before(offset int) int {
	isLater := func(at int) bool {
		from, _ := c.text.Source(at, at)
		return from >= offset
	}
	i := sort.Search(len(c.starts), func(i int) bool { return isLater(int(c.starts[i])) }) - 1
	if i < 0 {
		return 0
	}
	start := int(c.starts[i])
	rest := c.text.String[start:min(len(c.text.String), start+stride*utf8.UTFMax)]
	size := sort.Search(len(rest), func(n int) bool { return isLater(start + n) })
	n := i * stride
	for at := range rest {
		if at >= size {
			break
		}
		n++
	}
	return n
}

// Lines holds, for each line of a text, the number of characters before it.
type Lines []int32

// NewLines indexes the lines of s, which end with LF, CR LF or CR. A byte-order
// mark has no column.
func NewLines(s string) Lines {
	starts, n := Lines{0}, int32(0)
	for at, r := range s {
		n++
		switch {
		case r == '\n' || r == '\r' && (at+1 == len(s) || s[at+1] != '\n'):
			starts = append(starts, n)
		case r == '\ufeff' && at == 0:
			starts[0] = 1
		}
	}
	return starts
}

// Position returns the line and the column, both from 1, that follow n characters.
func (l Lines) Position(n int) (line, column int) {
	line = max(1, sort.Search(len(l), func(i int) bool { return int(l[i]) > n }))
	return line, max(0, n-int(l[line-1])) + 1
}
