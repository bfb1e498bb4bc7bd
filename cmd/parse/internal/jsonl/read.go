// Package jsonl reads documents and writes trees as JSON, one document a line.
// Offsets in JSON count code points, where the library counts bytes.
package jsonl

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/bough/bough/internal/lines"
	"github.com/bough/bough/parser"
)

// MaxLineBytes is the length of the longest line that a Reader accepts.
const MaxLineBytes = 16 << 20

// A Record is one line of input.
type Record struct {
	Document parser.Document
	// Members holds the keys that pass through, with their values and a comma
	// after each.
	Members []byte
	// Err says why the line holds no document.
	Err error
}

// Decode reads an object such as {"text": "Go."}. The optional keys
// token_spans and sentence_ends fill in the rest of the document. White space
// alone is an empty document.
func Decode(line []byte) Record {
	var r Record
	if line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\uFEFF"))); len(line) > 0 {
		if r.Err = r.decode(line); r.Err != nil {
			r.Document = parser.Document{}
		}
	}
	return r
}

// Mistake returns an error if the start of a line, which has no white space
// around it, shows that its file is something that people take for JSONL.
func Mistake(line []byte) error {
	starts := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return bytes.HasPrefix(line, []byte(p)) })
	}
	switch {
	case starts("```", "~~~"):
		return errors.New("this is the fence of a Markdown code block; remove both fences")
	case starts("#", "//", "/*"):
		return errors.New("this is a comment, and JSON has none; remove it")
	case starts("[", "]") && !starts("[["):
		return errors.New("not an object, but a JSON array; JSONL has one object a line, as jq -c '.[]' writes them")
	case string(line) == "{":
		return errors.New("an object over several lines; JSONL has one object a line, as jq -c . writes them")
	case starts("{") && bytes.HasSuffix(line, []byte("},")):
		return errors.New("an object with a comma after it, as in a JSON array; JSONL has neither commas nor brackets between its lines")
	}
	return nil
}

// DepthError returns an error that names the limit if err is what package json
// says of a value that is nested too deeply, and otherwise nil.
func DepthError(err error) error {
	if err != nil && strings.Contains(err.Error(), "exceeded max depth") {
		return errors.New("the JSON is nested to a depth of more than 10000, the limit")
	}
	return nil
}

// WithoutMembers returns the members of a record, less those with one of the keys.
func WithoutMembers(members []byte, keys ...string) []byte {
	if !slices.ContainsFunc(keys, func(key string) bool { return bytes.Contains(members, AppendString(nil, key)) }) {
		return members
	}
	var kept []byte
	for key, value := range eachMember(slices.Concat([]byte("{"), members[:len(members)-1], []byte("}"))) {
		if !slices.Contains(keys, key) {
			kept = appendMember(kept, key, value)
		}
	}
	return kept
}

// eachMember yields the keys and values of an object that is valid JSON.
func eachMember(object []byte) iter.Seq2[string, json.RawMessage] {
	return func(yield func(string, json.RawMessage) bool) {
		d := json.NewDecoder(bytes.NewReader(object))
		for _, err := d.Token(); err == nil && d.More(); {
			var token json.Token
			var value json.RawMessage
			token, err = d.Token()
			if key, _ := token.(string); err != nil || d.Decode(&value) != nil || !yield(key, value) {
				return
			}
		}
	}
}

func appendMember(members []byte, key string, value []byte) []byte {
	return append(append(append(AppendString(members, key), ':'), value...), ',')
}

func (r *Record) decode(line []byte) error {
	if cause := Mistake(line); cause != nil {
		return cause
	}
	if !json.Valid(line) {
		err := json.Unmarshal(line, new(any))
		if tooDeep := DepthError(err); tooDeep != nil {
			return tooDeep
		}
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return fmt.Errorf("not JSON at byte %d: %w", syntax.Offset, err)
		}
		return err
	}
	if line[0] != '{' {
		return errors.New(`not an object such as {"text": "Go."}`)
	}
	var text, spans, ends json.RawMessage
	for key, value := range eachMember(line) {
		switch key {
		case "text":
			text = value
			continue
		case "sentences": // ours takes its place
			continue
		case "token_spans":
			spans = value
		case "sentence_ends":
			ends = value
		}
		r.Members = appendMember(r.Members, key, value)
	}
	if text == nil {
		return errors.New(`the key "text" is missing`)
	}
	if text[0] != '"' {
		return errors.New(`"text" is not a string`)
	}
	if err := json.Unmarshal(text, &r.Document.Text); err != nil {
		return err
	}
	return decodeHints(&r.Document, spans, ends)
}

func decodeHints(d *parser.Document, rawSpans, rawEnds []byte) error {
	var spans [][]int
	if rawSpans != nil && json.Unmarshal(rawSpans, &spans) != nil ||
		slices.ContainsFunc(spans, func(s []int) bool { return len(s) != 2 || s[0] > s[1] }) {
		return errors.New(`"token_spans" is not a list of [start, end] pairs`)
	}
	if rawEnds != nil && json.Unmarshal(rawEnds, &d.SentenceEnds) != nil {
		return errors.New(`"sentence_ends" is not a list of offsets`)
	}
	if len(spans)+len(d.SentenceEnds) == 0 {
		return nil
	}
	var starts []int32 // of each code point, in bytes
	for i := range d.Text {
		starts = append(starts, int32(i))
	}
	starts = append(starts, int32(len(d.Text)))
	for _, offsets := range append(spans, d.SentenceEnds) {
		for i, at := range offsets {
			if at < 0 || at >= len(starts) {
				return fmt.Errorf("offset %d lies outside the text of %d code points", at, len(starts)-1)
			}
			offsets[i] = int(starts[at])
		}
	}
	for _, s := range spans {
		d.TokenSpans = append(d.TokenSpans, parser.Span{Start: s[0], End: s[1]})
	}
	return nil
}

// A Reader reads records. Lines may end in LF, CRLF or CR.
type Reader struct{ lines *lines.Reader }

// NewReader returns a Reader of the UTF-8 text in r.
func NewReader(r io.Reader) *Reader { return &Reader{lines.NewReader(r, MaxLineBytes)} }

// Read returns the next line's record, and waits for nothing beyond that line.
// A bad line is a record with Err set; the error is that of the underlying
// reader, or io.EOF at the end.
func (r *Reader) Read() (Record, error) {
	line, err := r.lines.Next()
	if err == lines.ErrTooLong {
		return Record{Err: fmt.Errorf("the line has more than %d MiB, the limit", MaxLineBytes>>20)}, nil
	} else if err != nil {
		return Record{}, err
	}
	return Decode(line), nil
}
