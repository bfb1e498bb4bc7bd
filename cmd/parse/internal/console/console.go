// Package console is the command's side of a terminal: the standard streams,
// messages, the display of progress, and the errors that choose the exit status.
package console

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/term"
)

// A Console holds the standard streams of one run. Messages from any goroutine
// come out whole, and clear of the line that shows progress.
type Console struct {
	In  io.Reader
	Out io.Writer

	mu     sync.Mutex
	stderr io.Writer
	drawn  int // Drawn is the number of columns that the progress line covers.
}

// New returns a Console for these streams.
func New(stdin io.Reader, stdout, stderr io.Writer) *Console {
	return &Console{In: stdin, Out: stdout, stderr: stderr}
}

// Log writes a line to standard error.
func (c *Console) Log(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	_, _ = fmt.Fprintln(c.stderr, EscapeControls(line))
}

// Report writes an error to standard error.
func (c *Console) Report(err error) { c.Log("parse: " + shorten(err.Error())) }

// shorten leaves out the middle of each line that quotes too much of its input.
// The place comes first in a message, and the cause often last.
func shorten(message string) string {
	const kept = 400
	lines := strings.Split(message, "\n")
	for i, line := range lines {
		if len(line) > 3*kept {
			lines[i] = strings.ToValidUTF8(line[:kept]+" ... "+line[len(line)-kept:], "")
		}
	}
	return strings.Join(lines, "\n")
}

// Warn writes a warning to standard error.
func (c *Console) Warn(message string) { c.Log("parse: warning: " + message) }

// draw replaces the progress line; an empty line removes it.
func (c *Console) draw(line string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if line == "" {
		c.erase()
		return
	}
	_, _ = fmt.Fprintf(c.stderr, "\r%-*s", c.drawn, EscapeControls(line))
	c.drawn = max(c.drawn, len(line))
}

func (c *Console) erase() {
	if c.drawn > 0 {
		_, _ = fmt.Fprintf(c.stderr, "\r%*s\r", c.drawn, "")
		c.drawn = 0
	}
}

// Color reports whether standard output may hold colour codes.
func (c *Console) Color() bool {
	return IsTerminal(c.Out) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// IsTerminal reports whether a standard stream is a terminal.
func IsTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// EscapeControls keeps input that a message quotes from driving the terminal.
func EscapeControls(message string) string {
	var b strings.Builder
	for _, r := range message {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
