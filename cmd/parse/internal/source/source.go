// Package source takes a document as the user gave it, with or without markup,
// to the parser, and the offsets of its words back to code points of what was given.
package source

import (
	"bytes"
	"context"
	"io"
	"iter"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup"
	"github.com/bough/bough/markup/maintext"
	"github.com/bough/bough/parser"
)

// Markups lists the names of the kinds of markup.
var Markups = func() (names []string) {
	for f := markup.None; f <= markup.PDF; f++ {
		names = append(names, f.String())
	}
	return names
}()

// A Markup says what markup the inputs have, and what to leave out of it.
type Markup struct {
	Format markup.Format
	ByName bool // ByName lets each file's extension decide instead.
	// ByContent lets the text decide where nothing else gives it any markup.
	ByContent bool

	MainText bool
	Skip     markup.Kind
}

// Options returns those for a source in that format. P may be nil.
func (m Markup) Options(format markup.Format, p *parser.Parser) markup.Options {
	o := markup.Options{Format: format, Parser: p, Skip: m.Skip}
	if m.MainText {
		o.MainText = maintext.Finder{}
	}
	return o
}

// Detect returns the markup that a text with this start is taken to have if it
// has been given none.
func (m Markup) Detect(head string) markup.Format {
	if !m.ByContent {
		return markup.None
	}
	// A mail's body may have one quoted line as its only mark, which is too little for Detect.
	format := markup.Detect(head)
	if format == markup.None && m.Skip&(markup.Quote|markup.Signature) != 0 && mailMark().MatchString(head) {
		return markup.Mail
	}
	return format
}

var mailMark = lazy.Regexp(`(?m)^(>|-- \r?$)`)

// Of returns the markup of the file with that name.
func (m Markup) Of(name string) markup.Format {
	if m.ByName {
		return markup.ForFile(name)
	}
	return m.Format
}

// A Document is a text that is held whole.
type Document struct {
	Plain    parser.Document // Plain is for the parser.
	Warnings []string
	Faults   []error // Faults are the parts that had to be left out, such as messages of a mailbox.

	text *markup.Text // Text is nil if there was no markup.
}

// Extract takes the markup out of a document in UTF-8. Its token spans and
// sentence ends refer to the source, as the offsets of the result will.
func Extract(ctx context.Context, d parser.Document, o markup.Options) (Document, error) {
	if o.Format == markup.None {
		return Document{Plain: d}, nil
	}
	t, err := markup.ExtractContext(ctx, d.Text, o)
	if t == nil {
		return Document{}, err
	}
	plain := t.Document()
	plain.TokenSpans = slices.Clone(plain.TokenSpans)
	for _, s := range d.TokenSpans {
		plain.TokenSpans = append(plain.TokenSpans, parser.Span{Start: plainOffset(t, s.Start), End: plainOffset(t, s.End)})
	}
	for _, end := range d.SentenceEnds {
		plain.SentenceEnds = append(plain.SentenceEnds, plainOffset(t, end))
	}
	return Document{plain, t.Warnings, split(err), t}, nil
}

// split undoes [errors.Join].
func split(err error) []error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && strings.Contains(err.Error(), "\n") {
		return joined.Unwrap()
	} else if err != nil {
		return []error{err}
	}
	return nil
}

// plainOffset returns the first place in the plain text that comes from the
// source at or after an offset.
func plainOffset(t *markup.Text, offset int) int {
	return sort.Search(len(t.Plain), func(i int) bool {
		for !utf8.RuneStart(t.Plain[i]) {
			i--
		}
		_, size := utf8.DecodeRuneInString(t.Plain[i:])
		start, _ := t.Source(i, i+size)
		return start >= offset
	})
}

// Read takes the markup out of a file's bytes. They must be undecoded,
// since a page or a mail declares its own character set.
func Read(ctx context.Context, r io.Reader, o markup.Options) (Document, error) {
	t, err := markup.ExtractReader(ctx, r, o)
	if t == nil {
		return Document{}, err
	}
	return Document{t.Document(), t.Warnings, split(err), t}, nil
}

// ExtractBytes is [Read] for bytes that are at hand.
func ExtractBytes(data []byte, o markup.Options) (Document, error) {
	return Read(context.Background(), bytes.NewReader(data), o)
}

// HasMarkup reports whether the plain text was taken out of markup.
func (d *Document) HasMarkup() bool { return d.text != nil }

// A Place says where a sentence stands in its document.
type Place struct {
	Position
	Block string // Block is the kind of block, if there is markup.
}

// Locator returns a function that turns the offsets of a sentence from bytes of
// the plain text into code points of the source. It takes the sentences in order.
func (d *Document) Locator() func(*corpora.Sentence) {
	place := d.Placer()
	return func(s *corpora.Sentence) { place(s) }
}

// Placer is [Document.Locator] with a function that also tells the sentence's place.
func (d *Document) Placer() func(*corpora.Sentence) Place {
	if d.text == nil {
		var counter Counter
		added := 0
		return func(s *corpora.Sentence) Place {
			_, end := s.Span()
			counter.Add(d.Plain.Text[added:end])
			added = end
			return Place{Position: counter.Locate(s)}
		}
	}
	return func(s *corpora.Sentence) Place {
		d.text.Locate([]corpora.Sentence{*s})
		start, _ := s.Span()
		line, column := d.text.Position(start)
		MapOffsets(s, d.text.CodePoints)
		return Place{Position{line, column}, d.text.KindAt(start).String()}
	}
}

// MapOffsets changes each offset of a sentence.
func MapOffsets(s *corpora.Sentence, to func(int) int) {
	for i := range s.Words {
		w := &s.Words[i]
		w.Start, w.End = to(w.Start), to(w.End)
	}
	for i := range s.Multiwords {
		m := &s.Multiwords[i]
		m.Start, m.End = to(m.Start), to(m.End)
	}
}

// IsTextAlone reports whether d says nothing about its tokens and sentences.
func IsTextAlone(d parser.Document) bool {
	return len(d.TokenSpans)+len(d.SentenceEnds)+len(d.Names) == 0
}

// Parse yields the sentences of d, and holds few of them at a time if it can.
func Parse(ctx context.Context, p *parser.Parser, d parser.Document) iter.Seq2[corpora.Sentence, error] {
	if IsTextAlone(d) {
		return p.ParseReader(ctx, strings.NewReader(d.Text))
	}
	return func(yield func(corpora.Sentence, error) bool) { Each(p.ParseDocument(ctx, d))(yield) }
}

// Each yields the sentences, and then the error if there is one.
func Each(sentences []corpora.Sentence, err error) iter.Seq2[corpora.Sentence, error] {
	return func(yield func(corpora.Sentence, error) bool) {
		for _, s := range sentences {
			if !yield(s, nil) {
				return
			}
		}
		if err != nil {
			yield(corpora.Sentence{}, err)
		}
	}
}
