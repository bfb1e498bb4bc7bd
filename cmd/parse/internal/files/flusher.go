package files

import (
	"bufio"
	"sync"
	"time"
)

// flushDelay is the longest that output waits in the buffer.
const flushDelay = 10 * time.Millisecond

// A PromptWriter flushes a short while after a write, so that output keeps up with
// an input that pauses, at little cost to one that does not.
type PromptWriter struct {
	mu    sync.Mutex
	w     *bufio.Writer
	timer *time.Timer // not nil while output waits
}

// NewPromptWriter returns a writer to w, which nothing else may use until the
// last Flush.
func NewPromptWriter(w *bufio.Writer) *PromptWriter { return &PromptWriter{w: w} }

func (f *PromptWriter) Write(p []byte) (int, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.timer == nil {
		f.timer = time.AfterFunc(flushDelay, f.flushLate)
	}
	return f.w.Write(p)
}

func (f *PromptWriter) flushLate() {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.timer != nil {
		f.timer = nil
		_ = f.w.Flush() // A bufio.Writer repeats its first error.
	}
}

// Flush writes out what waits, and returns the first error of any write.
func (f *PromptWriter) Flush() error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.timer != nil {
		f.timer.Stop()
	}
	f.timer = nil
	return f.w.Flush()
}
