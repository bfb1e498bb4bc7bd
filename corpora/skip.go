package corpora

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

// Skip lets reading go on after an error about one sentence. It returns that
// sentence's lines as they were written, with LF after each and a blank line at
// the end, so that a filter can pass them on. A sentence past a limit is discarded,
// and gives no lines.
//
// It reports false, and changes nothing, if there is no such error: at the end of
// the input, after a failed read, and for an input that starts with lines without
// any tab, which is no CoNLL-U at all.
func (r *Reader) Skip() (lines string, ok bool) {
	fault, ok := errors.AsType[*ParseError](r.err)
	if !ok || fault.Line > r.line && !r.pastLimit || !r.sawTab {
		return "", false
	}
	r.err = nil
	if r.pastLimit {
		r.discardSentence()
		return "", true
	}
	return string(bytes.TrimSuffix(r.block, []byte{'\n'})) + "\n\n", true
}

// discardSentence reads on to a blank line. If that fails, the next Read says so.
func (r *Reader) discardSentence() {
	r.pastLimit = false
	if !r.midLine {
		r.line++
	}
	for blank := !r.midLine; ; {
		part, err := r.in.ReadSlice('\n')
		blank = blank && len(bytes.TrimSpace(part)) == 0
		if errors.Is(err, bufio.ErrBufferFull) {
			continue
		}
		r.line++
		if err != nil && err != io.EOF {
			r.err = &ParseError{r.name, r.line, err}
		}
		if blank || err != nil {
			return
		}
		blank = true
	}
}
