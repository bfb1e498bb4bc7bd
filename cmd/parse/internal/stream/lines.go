package stream

// This file reads sentences that stand one to a line, each in its own language.

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/parser"
)

// A line is one that is not blank, or a part of a very long one.
type line struct {
	text           string
	number, offset int
	opensParagraph bool

	model Model
	fault error
}

// lines parses each line in r with the model for its language.
func (f *file) lines(ctx context.Context, r io.Reader) error {
	var counter source.Counter
	if f.Offsets {
		r = io.TeeReader(r, &counter)
	}
	items := func(yield func(item[line, parser.Document], error) bool) {
		for l, err := range readLines(r) {
			if err == nil {
				l.model, l.fault = f.Models.choose(l.text)
			}
			if !yield(item[line, parser.Document]{l, l.model.Parser, parser.Document{Text: l.text}, textGrowth * len(l.text)}, err) {
				return
			}
		}
	}
	return f.deliver(ctx, f.document(), func(yield func(found, error) bool) {
		for done, err := range inOrder(ctx, items, (*parser.Parser).ParseDocuments) {
			l := done.tag
			if fault := cmp.Or(l.fault, documentFault(done.err)); fault != nil || err != nil {
				if !yield(found{fault: fmt.Errorf("%s:%d: %w", f.name, l.number, fault)}, err) {
					return
				}
			}
			for _, sentence := range done.out {
				s := Sentence{Sentence: l.inFile(sentence), model: l.model}
				if f.Offsets {
					s.Position = counter.Locate(&s.Sentence)
				}
				if !yield(found{sentence: s}, nil) {
					return
				}
			}
		}
	})
}

// inFile makes a sentence of the line what it would be if the whole file had been parsed.
func (l *line) inFile(s corpora.Sentence) corpora.Sentence {
	source.MapOffsets(&s, func(offset int) int { return l.offset + offset })
	if !l.opensParagraph {
		s.Comments = slices.DeleteFunc(s.Comments, func(c string) bool { return c == "# newpar" })
	}
	return s
}

func readLines(r io.Reader) iter.Seq2[line, error] {
	return func(yield func(line, error) bool) {
		scanner := bufio.NewScanner(r)
		scanner.Buffer(nil, maxLineBytes)
		scanner.Split(scanLine)
		l := line{number: 1, opensParagraph: true}
		for previous := ""; scanner.Scan(); previous, l.offset = l.text, l.offset+len(l.text) {
			l.text = scanner.Text()
			if l.text == "\n" && strings.HasSuffix(previous, "\r") {
				continue
			}
			blank := strings.TrimSpace(strings.TrimPrefix(l.text, "\uFEFF")) == ""
			if !blank && !yield(l, nil) {
				return
			}
			l.opensParagraph = blank
			if strings.ContainsAny(l.text[len(l.text)-1:], "\r\n") {
				l.number++
			}
		}
		if err := scanner.Err(); err != nil {
			yield(line{}, err)
		}
	}
}

// maxLineBytes is far more than a sentence may have words for, so the parser
// would divide such a line anyway.
const maxLineBytes = 4 << 20

// scanLine splits after each CR or LF, so that it never waits for the next byte.
func scanLine(data []byte, atEOF bool) (advance int, token []byte, err error) {
	end := bytes.IndexAny(data, "\r\n") + 1
	switch {
	case end > 0:
	case len(data) >= maxLineBytes:
		for end = len(data) - 1; end > 1 && !utf8.RuneStart(data[end]); {
			end--
		}
		end = cmp.Or(bytes.LastIndexByte(data, ' ')+1, end)
	case atEOF && len(data) > 0:
		end = len(data)
	default:
		return 0, nil, nil
	}
	return end, data[:end], nil
}
