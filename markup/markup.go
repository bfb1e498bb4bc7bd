// Package markup parses documents as people have them: web pages, Markdown,
// mail, subtitles and the text of PDF files.
//
// It finds the plain text in a source, and keeps the way back, so that each
// word's Start and End point into the source itself:
//
//	sentences, err := markup.Parse(ctx, p, "<p>Fish &amp; chips</p>", markup.HTML)
//
// The second word has the form "&", and its offsets cover "&amp;".
//
// [Parse] is three steps, which can be taken one by one. [Extract] returns a
// [Text]; its [Text.Document] goes to the parser, alone or with many others; and
// [Text.Locate] turns the offsets of the sentences into offsets of the source.
// For a file or a download, whose character set is not yet known, use
// [ExtractBytes] or [ExtractReader].
//
// [Text.KindAt] says whether a sentence stands in a heading, a table or the like,
// and [Text.Position] gives its line and column. [Options] can leave out kinds of
// block, and all of a web page but its article.
//
// Nothing that a document refers to is fetched or run. Time and memory grow in
// proportion to the size of the source. All functions are safe for any number
// of goroutines.
//
// # HTML
//
// Tags open and close elements as in a browser, but text keeps the order of the
// source, and <script/> closes itself. Up to eight words in <code>, <kbd>,
// <samp>, <tt> or <math> are one word, read as a name. Two <br> in a row end a
// block.
//
// These are left out: scripts, styles, comments, attributes, <noscript>,
// <template>, <svg>, the fallback text of media, ruby readings, elements with the
// attribute hidden or an inline "display: none", a <pre> that holds a program,
// and the marks that link to footnotes and headings. Style sheets are not read,
// and menus and footers are text like any other unless Options.MainText is set.
//
// Other XML, such as a feed, is read in this format too. All its text counts,
// with its CDATA sections and any HTML in them, and an element that does not
// stand within text is a block.
//
// # Markdown
//
// A code span, or a placeholder such as <name>, is one word and is read as a
// name. Link text is kept. These are left out: front matter, code blocks,
// formulas between $$, images, list markers, references to footnotes, and the
// marks of site generators, such as "[!NOTE]", ":::tip" and "{% ... %}".
//
// # Mail
//
// Quote marks are removed, and a change of their depth ends a block. A line such
// as "Ann wrote:" and each short line of a signature are blocks of their own.
// format=flowed is honoured. Of the headers only the subject is read, and of
// alternative parts the plain one, or else the HTML. Inline parts and forwarded
// messages follow in order. Attachments and OpenPGP signatures are left out.
//
// Offsets point into the encoded source, so in quoted-printable "café" covers
// "caf=C3=A9". In base64 such a range cannot be read as it stands, and a warning
// says so. Use Text.Plain to show that message.
//
// # Subtitles
//
// The cues are joined, so a sentence may span several. A new speaker starts a
// block. So does a pause of 3 seconds, unless the sentence plainly goes on, and
// any pause of 15 seconds. These are left out: numbers, times, settings, tags and
// notes; speakers' names and dashes; descriptions such as "[door slams]"; dots
// between cues; and the lines that rolling captions repeat.
//
// Chinese and Japanese subtitles often have no full stops. In such a file a cue
// ends a block, unless it ends in a comma, or in a particle that calls for more.
//
// # PDF text
//
// Ligatures are spelled out. Page numbers, running headers and footers, and
// tables of contents are left out, so a sentence may span pages. A short line or
// a bullet ends a block. Text is never reordered.
//
// A hyphen at the end of a line either breaks a word ("govern-ment") or belongs
// to it ("long-term"). The first of these decides:
//
//   - The document has the word elsewhere.
//   - The shape calls for a hyphen, as in "32-bit" or "anti-American".
//   - The model knows the joined word. [Extract] needs Options.Parser for this.
//   - If both halves are words, the hyphen stays, unless the language joins its
//     compounds as German does. Otherwise it goes.
package markup

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/encodings"
	"github.com/bough/bough/internal/filekind"
	"github.com/bough/bough/markup/internal/charset"
	"github.com/bough/bough/markup/internal/htmltext"
	"github.com/bough/bough/markup/internal/mail"
	"github.com/bough/bough/markup/internal/markdown"
	"github.com/bough/bough/markup/internal/offsets"
	"github.com/bough/bough/markup/internal/pdftext"
	"github.com/bough/bough/markup/internal/plain"
	"github.com/bough/bough/markup/internal/subtitles"
	"github.com/bough/bough/parser"
)

// MaxBytes is the size of the largest source, and of the largest message in a
// mailbox that [ExtractReader] reads.
const MaxBytes = 64 << 20

// ErrLimit is wrapped by the error for a source that is too large, or nested
// too deeply.
var ErrLimit = plain.ErrLimit

// Options say how to read a source.
type Options struct {
	Format Format

	// Charset names the character set of the bytes given to [ExtractBytes], if
	// the caller knows it, as from an HTTP header. It overrules the source.
	Charset string

	// Languages holds the codes of the languages that those bytes may be in, as
	// "ru,uk" does, or is "auto" for any. If the bytes are not UTF-8 and declare no
	// character set, the usual ones of these languages are tried. The default is
	// the language of Parser.
	Languages string

	// Parser, if set, lends its model's vocabulary to the choice between a
	// broken word and a true hyphen at the end of a line of PDF text.
	Parser *parser.Parser

	// Skip is the set of the kinds of block to leave out, such as Quote|Cell.
	Skip Kind

	// MainText, if set, leaves out all of a web page but its article. Use
	// maintext.Finder{}. A page with no article gives all its text and a warning.
	// Other formats than HTML ignore it.
	MainText ArticleFinder
}

// languages returns nil for any language.
func (o Options) languages() []string {
	switch {
	case o.Languages == "auto":
		return nil
	case o.Languages == "" && o.Parser != nil:
		return []string{o.Parser.Language()}
	}
	return strings.Split(strings.ReplaceAll(o.Languages, " ", ""), ",")
}

// Parse returns the sentences of source, which is UTF-8 text in the format f.
// Their forms and Text are plain text, and their offsets count bytes of source.
//
// Like [Extract], it may return an error beside the sentences of a mailbox.
func Parse(ctx context.Context, p *parser.Parser, source string, f Format) ([]corpora.Sentence, error) {
	t, skipped := ExtractContext(ctx, source, Options{Format: f, Parser: p})
	if t == nil {
		return nil, skipped
	}
	sentences, err := t.Parse(ctx, p)
	return sentences, cmp.Or(err, skipped)
}

// Extract returns the plain text of a source that is already UTF-8, such as a
// string from JSON. A character set that the source declares is ignored, except
// for the parts of a mail that are still in quoted-printable or base64.
//
// Faulty markup is no error: it is read as well as it can be. If messages of a
// mailbox are past a limit, the text of the others is returned together with an
// error, which joins one for each of them. With any other error the text is nil.
func Extract(source string, o Options) (*Text, error) {
	return ExtractContext(context.Background(), source, o)
}

// ExtractContext is [Extract], but returns the error of ctx once that is done.
func ExtractContext(ctx context.Context, source string, o Options) (*Text, error) {
	if err := check(source, o.Format); err != nil {
		return nil, err
	}
	return await(ctx, len(source), func() (*Text, error) {
		t, err := read(ctx, source, o)
		return finish(t, err, offsets.Verbatim(source, 0), o)
	})
}

// await returns what extract does, or the error of ctx if that comes first. The
// readers stop too, but only between their steps, and in a large source one step
// can be long.
func await(ctx context.Context, size int, extract func() (*Text, error)) (*Text, error) {
	const small = 64 << 10
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if size <= small || ctx.Done() == nil {
		return extract()
	}
	var t *Text
	done := make(chan error, 1)
	go func() {
		var err error
		t, err = extract()
		done <- err
	}()
	select {
	case err := <-done:
		return t, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// ExtractBytes is [Extract] for bytes in any character set. Offsets count those
// bytes, not their UTF-8 form.
//
// The character set is the first of these: o.Charset, a byte-order mark, what a
// page or a part of a mail declares, and UTF-8. Other bytes are read as
// Windows-1252 or in a character set of o.Languages, with a warning that names it.
// A file that is not text, such as a Word document or an image, is refused.
func ExtractBytes(source []byte, o Options) (*Text, error) {
	data := string(source[:min(len(source), MaxBytes+1)])
	if err := check(data, o.Format); err != nil {
		return nil, err
	}
	return extractBytes(context.Background(), data, o)
}

func extractBytes(ctx context.Context, data string, o Options) (*Text, error) {
	e := charset.Marked(data)
	if o.Charset != "" {
		e = encodings.Lookup(o.Charset)
	}
	var decoded offsets.Text
	var warning string
	switch {
	case e != nil:
		decoded = charset.Decode(data, e)
	case o.Charset != "":
		return nil, fmt.Errorf("unknown character set %q", o.Charset)
	case o.Format == Mail: // Each part has a character set of its own.
		t, err := mail.Read(ctx, data, false, o.languages())
		return finish(t, err, offsets.Verbatim(data, 0), o)
	case o.Format == HTML:
		decoded, warning = charset.Declared(data, htmltext.Charset(data), o.languages())
	default:
		decoded, warning = charset.Declared(data, "", o.languages())
	}
	t, err := read(ctx, decoded.String, o)
	t.Text = t.Through(decoded)
	if warning != "" {
		t.Warnings = append(t.Warnings, warning)
	}
	return finish(t, err, decoded, o)
}

func check(source string, f Format) error {
	const headBytes = 4 << 10
	if f < None || int(f) >= len(formatNames) {
		return fmt.Errorf("unknown markup format %d", int(f))
	}
	switch kind := filekind.Of([]byte(source[:min(len(source), headBytes)])); {
	case kind == filekind.PDF || f == PDF && strings.HasPrefix(source, "%PDF-"):
		return errors.New("this is a PDF file, not its text; extract that first, for instance with pdftotext")
	case kind != "":
		return fmt.Errorf("this is %s, not text; unpack it, or save it as text or HTML first", kind)
	case len(source) > MaxBytes:
		return fmt.Errorf("the source is %w of %d MiB for markup; divide it", ErrLimit, MaxBytes>>20)
	}
	return nil
}

// read hands UTF-8 text to the reader of its format.
func read(ctx context.Context, source string, o Options) (plain.Text, error) {
	switch o.Format {
	case HTML:
		t, err := htmltext.Read(ctx, source)
		if err == nil && o.MainText != nil {
			t = mainText(t, source, o.MainText)
		}
		return t, err
	case Markdown:
		return markdown.Read(ctx, source)
	case Mail:
		return mail.Read(ctx, source, true, o.languages())
	case Subtitles:
		return subtitles.Read(ctx, source)
	case PDF:
		var lexicon pdftext.Lexicon
		if o.Parser != nil {
			lexicon = o.Parser.WordFrequency
		}
		return pdftext.Read(ctx, source, lexicon)
	}
	return plain.Text{Text: offsets.Verbatim(source, 0)}, nil
}

// finish turns what a reader returned into the result for the caller. A reader
// returns text beside an error if that concerns only a part of the source.
func finish(t plain.Text, err error, decoded offsets.Text, o Options) (*Text, error) {
	if err != nil && t.String == "" {
		return nil, err
	}
	if o.Skip != 0 {
		t = t.Without(func(b plain.Region) bool { return Kind(b.Kind)&o.Skip != 0 })
	}
	return newText(t, decoded), err
}
