package markup_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/bough/bough/markup"
	"github.com/bough/bough/parser"
)

func TestLimits(t *testing.T) {
	repeat := strings.Repeat
	nestedMail := func(n int) string { return repeat("Content-Type: message/rfc822\n\n", n) + "\ntext" }
	for _, c := range []struct {
		format       markup.Format
		within, past string
		message      string
	}{
		{markup.HTML, repeat("<div>", 50_000) + "text", "\n" + repeat("<b>", 50_001), "line 2: elements are nested past the limit of 50000 levels"},
		{markup.Markdown, repeat(">", 200) + " text", "a\n\n" + repeat("> - ", 100) + "a", "line 3: quotes and lists are nested past the limit of 200 levels"},
		{markup.Markdown, repeat("- ", 100) + "text", "a\n" + repeat(">", 201) + " a", "line 2: quotes and lists are nested past the limit of 200 levels"},
		{markup.Markdown, "- a\n" + repeat("  -\n", 1000) + "text", "- a\n" + repeat("  -\n", 250_000), "past the limit of 500000 lines and marks"},
		{markup.Markdown, repeat("*text* ", 10_000), repeat("[", 20_001), "line 1: a paragraph is past the limit of 20000 inline marks"},
		{markup.Markdown, "a|b|c\n-|-|-\ntext", repeat("a|", 200) + "\n" + repeat("-|", 200) + repeat("\na", 200), "line 2: a table is past the limit"},
		{markup.Markdown, "text", repeat("a", 16<<20+1), "past the limit of 16 MiB"},
		{markup.Mail, nestedMail(50), nestedMail(51), "MIME parts are nested past the limit of 50 levels"},
		{markup.PDF, "text", repeat("a", markup.MaxBytes+1), "past the limit of 64 MiB"},
	} {
		o := markup.Options{Format: c.format}
		if text, err := markup.Extract(c.within, o); err != nil || !strings.HasSuffix(text.Plain, "text") {
			t.Errorf("%.30q, which is within the limit: %v", c.within, err)
		}
		if _, err := markup.Extract(c.past, o); !errors.Is(err, markup.ErrLimit) || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%.30q: the error is %v, want %q", c.past, err, c.message)
		}
	}
}

func TestWrongCalls(t *testing.T) {
	for want, o := range map[string]markup.Options{
		"unknown markup format 9":      {Format: 9},
		`unknown character set "ebcd"`: {Charset: "ebcd"},
		"pdftotext":                    {Format: markup.PDF},
	} {
		if _, err := markup.ExtractBytes([]byte("%PDF-\n"), o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: the error is %v, want %q", o, err, want)
		}
	}
}

func TestFilesThatAreNotTextAreRefused(t *testing.T) {
	for data, want := range map[string]string{"PK\x03\x04\x14\x00word/document.xml": "Word", "%PDF-1.7\n": "pdftotext", "\x89PNG\r\n": "image"} {
		for _, f := range append([]markup.Format{markup.None}, formats...) {
			if _, err := markup.ExtractBytes([]byte(data), markup.Options{Format: f}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q as %v: the error is %v, want %q", data, f, err, want)
			}
		}
	}
}

// An expiring context is done from the moment that its error has been asked for
// a few times, so a reader notices only if it keeps asking.
type expiring struct {
	context.Context
	asked int
}

func (c *expiring) Err() error {
	if c.asked++; c.asked > 2 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestReadersStopAtTheDeadline(t *testing.T) {
	for f, unit := range map[markup.Format]string{
		markup.HTML: "<p>a", markup.Markdown: "a\n\n", markup.Mail: separator + "Subject: a\n",
		markup.Subtitles: "00:01.000 --> 00:02.000\na\n", markup.PDF: "a b\n",
	} {
		text, err := markup.ExtractContext(&expiring{Context: context.Background()}, strings.Repeat(unit, 400_000/len(unit)), markup.Options{Format: f})
		if text != nil || !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%v: the error is %v", f, err)
		}
	}
}

// A stuckFinder is a long step: it ends the context, and then waits.
type stuckFinder struct {
	cancel  func()
	release <-chan struct{}
}

func (f *stuckFinder) FindArticle(string) ([]parser.Span, error) {
	f.cancel()
	<-f.release
	return nil, nil
}

func TestALongStepDoesNotHoldTheCaller(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	o := markup.Options{Format: markup.HTML, MainText: &stuckFinder{cancel, t.Context().Done()}}
	if _, err := markup.ExtractContext(ctx, strings.Repeat("<p>a", 20_000), o); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

// BenchmarkPathological repeats inputs that make a naive reader quadratic. Bytes
// per second should be the same at both sizes.
func BenchmarkPathological(b *testing.B) {
	for _, c := range []struct {
		format markup.Format
		name   string
		unit   string
	}{
		{markup.HTML, "misnested", "<b><p>a</b></span></li>"},
		{markup.HTML, "nested", strings.Repeat("<table><tr><td>a", 1000) + strings.Repeat("</table>", 1000)},
		{markup.Markdown, "links", strings.Repeat("[a](", 5000) + "\n\n"},
		{markup.Markdown, "emphasis", strings.Repeat("*a_ ", 5000) + "\n\n"},
		{markup.Markdown, "definitions", "[a]: b\n"},
		{markup.Mail, "quotes", "> "},
		{markup.Subtitles, "brackets", "(a [b <i "},
		{markup.PDF, "hyphens", "ab-\n"},
		{markup.PDF, "pages", "Head\n\n1\n\f"},
	} {
		for _, size := range []int{100_000, 1_000_000} {
			source := strings.Repeat(c.unit, size/len(c.unit))
			b.Run(fmt.Sprintf("%v/%s/%dkB", c.format, c.name, size/1000), func(b *testing.B) {
				b.SetBytes(int64(len(source)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := markup.Extract(source, markup.Options{Format: c.format}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
