package markup

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A Format is a kind of markup.
type Format int

const (
	// None is plain text, which is left as it is.
	None Format = iota
	// HTML is a web page or a fragment of one, or other XML such as a feed.
	HTML
	// Markdown is CommonMark, with GitHub's tables, task lists and footnotes.
	Markdown
	// Mail is a message with its headers, a mailbox of them, or a body alone.
	Mail
	// Subtitles are in SubRip (SRT) or WebVTT form.
	Subtitles
	// PDF is the text that a program such as pdftotext takes from a PDF file.
	// It is not the PDF file itself.
	PDF
)

var formatNames = [...]string{"none", "html", "markdown", "mail", "subtitles", "pdf"}

// String returns the name that [ParseFormat] reads.
func (f Format) String() string {
	if f < None || int(f) >= len(formatNames) {
		return fmt.Sprintf("Format(%d)", int(f))
	}
	return formatNames[f]
}

// ParseFormat returns the format named none, html, markdown, mail, subtitles or pdf.
func ParseFormat(name string) (Format, error) {
	i := slices.Index(formatNames[:], strings.ToLower(name))
	if i < 0 {
		return None, fmt.Errorf("unknown markup %q; the choices are %s", name, strings.Join(formatNames[:], ", "))
	}
	return Format(i), nil
}

// ForFile returns the format that the extension of a file's name stands for, or
// None. A final ".gz" is passed over. No extension stands for PDF, since a file
// that ends in ".pdf" is not text.
func ForFile(name string) Format {
	switch filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")) {
	case ".html", ".htm", ".xhtml", ".shtml":
		return HTML
	case ".md", ".markdown", ".mdown", ".mkd":
		return Markdown
	case ".eml", ".mbox":
		return Mail
	case ".srt", ".vtt":
		return Subtitles
	}
	return None
}
