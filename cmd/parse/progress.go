package main

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"
)

const (
	progressDelay    = time.Second // shorter runs show nothing
	progressInterval = 200 * time.Millisecond
	progressWidth    = 24
)

// A progress counts the input that is written to it and, on a terminal, draws a
// bar. It stands in for standard error, so that messages
// from any goroutine come out whole and clear of the bar.
type progress struct {
	stderr  io.Writer
	visible bool
	total   int64 // 0 if unknown
	start   time.Time

	mu    sync.Mutex
	read  int64
	due   time.Time
	drawn int // columns
}

func newProgress(cmd *cobra.Command, paths []string, out string) *progress {
	p := &progress{stderr: cmd.ErrOrStderr(), start: time.Now()}
	p.due = p.start.Add(progressDelay)
	// Trees that scroll past show progress themselves.
	p.visible = isTerminal(p.stderr) && (!isStandardOutput(out) || !isTerminal(cmd.OutOrStdout()))
	for _, path := range paths {
		info := regularFile(path, cmd.InOrStdin())
		if info == nil {
			p.total = 0
			p.visible = p.visible && (path != "-" || !isTerminal(cmd.InOrStdin()))
			break
		}
		p.total += info.Size()
	}
	cmd.SetErr(progressMessages{p})
	return p
}

func (p *progress) Write(input []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.read += int64(len(input))
	if now := time.Now(); p.visible && now.After(p.due) {
		p.due = now.Add(progressInterval)
		line := progressLine(p.read, p.total, now.Sub(p.start))
		_, _ = fmt.Fprintf(p.stderr, "\r%-*s", p.drawn, line)
		p.drawn = max(p.drawn, len(line))
	}
	return len(input), nil
}

func progressLine(read, total int64, elapsed time.Duration) string {
	const megabyte = 1e6
	if total == 0 || read == 0 {
		return fmt.Sprintf("%.1f MB read in %s", float64(read)/megabyte, elapsed.Round(time.Second))
	}
	share := min(1, float64(read)/float64(total))
	left := time.Duration(float64(elapsed) * (1 - share) / share)
	return fmt.Sprintf("[%-*s] %3.0f%% of %.1f MB, %s left", progressWidth,
		strings.Repeat("#", int(share*progressWidth)), 100*share, float64(total)/megabyte, left.Round(time.Second))
}

func (p *progress) erase() {
	if p.drawn > 0 {
		_, _ = fmt.Fprintf(p.stderr, "\r%*s\r", p.drawn, "")
		p.drawn = 0
	}
}

func (p *progress) finish() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	p.visible = false
}

type progressMessages struct{ *progress }

func (m progressMessages) Write(message []byte) (int, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.erase()
	return m.stderr.Write(message)
}
