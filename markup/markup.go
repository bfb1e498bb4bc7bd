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
// [ExtractBytes].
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
// and menus and footers are text like any other.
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
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/encodings"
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

// MaxBytes is the size of the largest source.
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

	// Parser, if set, lends its model's vocabulary to the choice between a
	// broken word and a true hyphen at the end of a line of PDF text.
	Parser *parser.Parser
}

// Parse returns the sentences of source, which is UTF-8 text in the format f.
// Their forms and Text are plain text, and their offsets count bytes of source.
func Parse(ctx context.Context, p *parser.Parser, source string, f Format) ([]corpora.Sentence, error) {
	t, err := Extract(source, Options{Format: f, Parser: p})
	if err != nil {
		return nil, err
	}
	return t.Parse(ctx, p)
}

// Extract returns the plain text of a source that is already UTF-8, such as a
// string from JSON. A character set that the source declares is ignored, except
// for the parts of a mail that are still in quoted-printable or base64.
//
// Faulty markup is no error: it is read as well as it can be.
func Extract(source string, o Options) (*Text, error) {
	if err := check(len(source), o.Format); err != nil {
		return nil, err
	}
	t, err := read(source, o)
	if err != nil {
		return nil, err
	}
	return newText(t, offsets.Verbatim(source, 0)), nil
}

// ExtractBytes is [Extract] for bytes in any character set. Offsets count those
// bytes, not their UTF-8 form.
//
// The character set is the first of these: o.Charset, a byte-order mark, what a
// page or a part of a mail declares, and UTF-8. Stray bytes in UTF-8 are read as
// Windows-1252, with a warning.
func ExtractBytes(source []byte, o Options) (*Text, error) {
	if err := check(len(source), o.Format); err != nil {
		return nil, err
	}
	data := string(source)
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
		t, err := mail.Read(data, false)
		if err != nil {
			return nil, err
		}
		return newText(t, offsets.Verbatim(data, 0)), nil
	case o.Format == HTML:
		decoded, warning = charset.Declared(data, htmltext.Charset(data))
	default:
		decoded, warning = charset.Declared(data, "")
	}
	t, err := read(decoded.String, o)
	if err != nil {
		return nil, err
	}
	t.Text = t.Through(decoded)
	if warning != "" {
		t.Warnings = append(t.Warnings, warning)
	}
	return newText(t, decoded), nil
}

func check(size int, f Format) error {
	if f < None || int(f) >= len(formatNames) {
		return fmt.Errorf("unknown markup format %d", int(f))
	}
	if size > MaxBytes {
		return fmt.Errorf("the source is %w of %d MiB for markup; divide it", ErrLimit, MaxBytes>>20)
	}
	return nil
}

// read hands UTF-8 text to the reader of its format.
func read(source string, o Options) (plain.Text, error) {
	switch o.Format {
	case HTML:
		return htmltext.Read(source)
	case Markdown:
		return markdown.Read(source)
	case Mail:
		return mail.Read(source, true)
	case Subtitles:
		return subtitles.Read(source), nil
	case PDF:
		if strings.HasPrefix(source, "%PDF-") {
			return plain.Text{}, errors.New("this is a PDF file, not its text; extract that first, for instance with pdftotext")
		}
		var lexicon pdftext.Lexicon
		if o.Parser != nil {
			lexicon = o.Parser.WordFrequency
		}
		return pdftext.Read(source, lexicon), nil
	}
	return plain.Text{Text: offsets.Verbatim(source, 0)}, nil
}
