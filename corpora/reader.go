package corpora

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/bough/bough/internal/lines"
)

// A Reader's limits. They bound the memory that one call of Read can take.
const (
	maxSentenceBytes = 64 << 20
	maxSentenceLines = 100_000
)

// A ParseError says what is wrong at a line of a CoNLL-U file.
type ParseError struct {
	File string // the name given to NewReader
	Line int    // from 1
	Err  error
}

func (e *ParseError) Error() string {
	if e.File == "" {
		return fmt.Sprintf("line %d: %v", e.Line, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *ParseError) Unwrap() error { return e.Err }

// A Reader reads sentences from CoNLL-U, CoNLL-U Plus or ten-column CoNLL-X in
// UTF-8. A "# global.columns" comment names the columns of all that follows it.
//
// It accepts the slips that have only one meaning: a byte-order mark, CRLF or
// CR line ends, extra blank lines, white space at the end of a word line, and
// a missing last line. Any other fault in the format is an error. It does not
// check that the heads form a tree; [Sentence.CheckTree] does.
//
// A sentence may have up to 100,000 lines and 64 MiB.
//
// In CoNLL-U Plus, FORM is required. Added columns go to Sentence.ExtraColumns
// and Word.Extra, and are written after the standard ten.
type Reader struct {
	in    *bufio.Reader
	name  string
	line  int   // lines read so far
	err   error // once set, every Read returns it
	block []byte
	build builder

	// These are for Skip.
	sawTab    bool
	pastLimit bool // A limit has cut the current sentence short,
	midLine   bool // and the rest of its last line is unread.
}

// NewReader returns a Reader that reads from r. The name, usually that of the
// file, appears in errors and in [Sentence.File].
func NewReader(r io.Reader, name string) *Reader {
	return &Reader{in: bufio.NewReaderSize(lines.WithLineFeeds(r), 64<<10), name: name}
}

// Read returns the next sentence, which shares no memory with any other. At
// the end of the input it returns [io.EOF]. Any other error is a [*ParseError],
// and later calls return it again.
func (r *Reader) Read() (Sentence, error) {
	if r.err != nil {
		return Sentence{}, r.err
	}
	s, err := r.read()
	if err != nil {
		r.err = err
		return Sentence{}, err
	}
	return s, nil
}

// ReadAll returns the remaining sentences. The end of the input is no error.
func (r *Reader) ReadAll() ([]Sentence, error) {
	var all []Sentence
	for s, err := range r.Sentences() {
		if err != nil {
			return nil, err
		}
		all = append(all, s)
	}
	return all, nil
}

// Sentences yields the remaining sentences. An error is the last thing yielded.
func (r *Reader) Sentences() iter.Seq2[Sentence, error] {
	return func(yield func(Sentence, error) bool) {
		for {
			s, err := r.Read()
			if err == io.EOF || !yield(s, err) || err != nil {
				return
			}
		}
	}
}

func (r *Reader) read() (Sentence, error) {
	first, readErr := r.readBlock()
	if readErr == nil && len(r.block) == 0 {
		return Sentence{}, io.EOF
	}
	// One string holds the whole sentence, and the values are slices of it.
	// A fault in the lines read so far is reported before a limit or a failed
	// read: it says better what is wrong with, say, a long file of plain text.
	r.sawTab = r.sawTab || bytes.IndexByte(r.block, '\t') >= 0
	b := &r.build
	at, err := b.addLines(string(r.block))
	if err == nil && readErr != nil {
		return Sentence{}, &ParseError{r.name, r.line + 1, readErr}
	}
	if err == nil {
		at, err = b.finish()
	}
	if err != nil {
		return Sentence{}, &ParseError{r.name, first + at, err}
	}
	return Sentence{
		Comments:     cloneOrNil(b.Comments),
		Text:         b.Text,
		Words:        cloneOrNil(b.Words),
		Multiwords:   cloneOrNil(b.Multiwords),
		EmptyNodes:   cloneOrNil(b.EmptyNodes),
		ExtraColumns: cloneOrNil(b.layout.extra),
		File:         r.name,
		Line:         first,
	}, nil
}

var byteOrderMark = []byte("\uFEFF")

// readBlock fills r.block with the next run of lines that are not blank, and
// returns the number of the first. After an error it holds whole lines only.
func (r *Reader) readBlock() (first int, err error) {
	r.block = r.block[:0]
	for count := 0; ; {
		start := len(r.block)
		err := r.appendLine()
		if err != nil && err != io.EOF {
			r.block = r.block[:start]
			return first, err
		}
		if start == 0 {
			first = r.line + 1
			// Files that were concatenated have marks in the middle.
			if bytes.HasPrefix(r.block, byteOrderMark) {
				r.block = slices.Delete(r.block, 0, len(byteOrderMark))
			}
		}
		blank := len(bytes.TrimSpace(r.block[start:])) == 0
		if blank {
			r.block = r.block[:start]
		} else if count++; count > maxSentenceLines {
			r.pastLimit, r.midLine = true, false
			return first, fmt.Errorf("the sentence has more than %d lines, the limit", maxSentenceLines)
		}
		r.line++
		if err == io.EOF || blank && start > 0 {
			return first, nil
		}
	}
}

func (r *Reader) appendLine() error {
	for {
		part, err := r.in.ReadSlice('\n')
		if len(r.block)+len(part) > maxSentenceBytes && (err != nil || len(part) > 1) {
			r.pastLimit, r.midLine = true, errors.Is(err, bufio.ErrBufferFull)
			return fmt.Errorf("the sentence has more than %d MiB, the limit", maxSentenceBytes>>20)
		}
		if need := len(r.block) + len(part); need > cap(r.block) {
			// Doubling leaves less garbage on the way to the limit than append does.
			r.block = append(make([]byte, 0, min(max(need, 2*cap(r.block)), maxSentenceBytes)), r.block...)
		}
		r.block = append(r.block, part...)
		if !errors.Is(err, bufio.ErrBufferFull) {
			return err
		}
	}
}

func cloneOrNil[T any](s []T) []T {
	if len(s) == 0 {
		return nil
	}
	return slices.Clone(s)
}

// quote makes a value safe and short enough for a one-line message.
func quote(s string) string {
	const shown = 40
	if utf8.RuneCountInString(s) > shown {
		return fmt.Sprintf("%.*q...", shown, s)
	}
	return strconv.Quote(s)
}
