package markup_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/bough/bough/markup"
)

// showKinds returns each block of a source with its kind before it.
func showKinds(t *testing.T, source string, o markup.Options) string {
	t.Helper()
	text, err := markup.ExtractBytes([]byte(source), o)
	if err != nil {
		t.Fatal(err)
	}
	checkMap(t, source, text, false)
	blocks := strings.Split(show(text), " | ")
	for i, b := range text.Blocks {
		start, _ := text.Source(b.Start, b.End)
		blocks[i] = fmt.Sprintf("%v:%s", text.KindAt(start), blocks[i])
	}
	return strings.Join(blocks, " | ")
}

func TestKinds(t *testing.T) {
	for _, c := range []struct {
		format       markup.Format
		skip         markup.Kind
		source, want string
	}{
		{markup.HTML, 0, "<title>T</title><h2>H</h2>P<ul><li><p>I</ul><blockquote><li>Q</blockquote><figcaption>C</figcaption><pre>Pre</pre><p><code>x</code><p>a <code>y</code>",
			"heading:T | heading:H | paragraph:P | item:I | quote:Q | caption:C | code:Pre | code:«x» | paragraph:a «y»"},
		{markup.HTML, 0, "<table><caption>C<tr><th>A<td><p>B</table>P", "caption:C | cell:A | cell:B | paragraph:P"},
		{markup.HTML, 0, "<table><tr><td>Menu<td>Text<table><tr><td>A<td>B</table></table>", "paragraph:Menu | paragraph:Text | cell:A | cell:B"},
		{markup.HTML, 0, "<table><tr><td>One<tr><td>column</table><table role=presentation><td>A<td>B</table>", "paragraph:One | paragraph:column | paragraph:A | paragraph:B"},
		{markup.HTML, markup.Cell | markup.Quote, "<p>caf\xe9<table><td><code>x</code><td><h4>B</table><blockquote>Q</blockquote><li>Use <code>y</code>", "paragraph:café | item:Use «y»"},
		{markup.HTML, markup.Paragraph, "P<h1>H</h1>", "heading:H"},
		{markup.HTML, 0, "Yes<div class='gmail_quote'>Old</div><div class=gmail_signature>Ann</div><div id=divRplyFwdMsg>From</div>Older", "paragraph:Yes | quote:Old | signature:Ann | quote:From | quote:Older"},
		{markup.Markdown, 0, "# H\nP\n- I\n\n> - Q\n\na|b\n-|-\n\n`x`", "heading:H | paragraph:P | item:I | quote:Q | cell:a | cell:b | code:«x»"},
		{markup.Markdown, markup.Item, "P\n- I\n\n> - Q\n>\n> R", "paragraph:P | quote:R"},
		{markup.Mail, 0, "Subject: S\n\nYes\nOn 1 May at 9:05, a@example.org wrote:\n> Q\n\nx = f(1);\n\n- I\n\n-- \nAnn", "heading:S | paragraph:Yes | quote:On 1 May at 9:05, a@example.org wrote: | quote:Q | code:x = f(1); | item:- I | signature:Ann"},
		{markup.Mail, markup.Quote, "Ann wrote:\n> Q\n\nAs Kant wrote:\n\nYes\n-----Original Message-----\nOld\n\nOlder", "paragraph:As Kant wrote: | paragraph:Yes"},
		{markup.Mail, markup.Quote, "From a Mon Jan  1 09:00:00 2024\nSubject: S\n\nJa\n\nVon: Ann\nGesendet: Montag\n\nAlt\n\nFrom b Mon Jan  1 09:00:00 2024\nContent-Type: text/html\n\nNew<blockquote>Old", "heading:S | paragraph:Ja | paragraph:New"},
		{markup.PDF, 0, "Bring these.\n• a coat", "paragraph:Bring these. | item:• a coat"},
		{markup.None, markup.Quote, "> a\n\nb", "paragraph:> a | paragraph:b"},
	} {
		if got := showKinds(t, c.source, markup.Options{Format: c.format, Skip: c.skip}); got != c.want {
			t.Errorf("%q without %v\n got %q\nwant %q", c.source, c.skip, got, c.want)
		}
	}
}

func TestKindNames(t *testing.T) {
	for k := markup.Quote; k <= markup.Paragraph; k <<= 1 {
		if got, err := markup.ParseKind((k | markup.Code).String()); got != k|markup.Code || err != nil {
			t.Errorf("%v and code are read as %v, %v", k, got, err)
		}
	}
	if got, err := markup.ParseKind("Quotes, tables"); got != markup.Quote|markup.Cell || err != nil {
		t.Errorf("quotes and tables are read as %v, %v", got, err)
	}
	if _, err := markup.ParseKind("quote,menu"); err == nil || !strings.Contains(err.Error(), `"menu"; the choices are quote,`) {
		t.Errorf("the error %v does not name the word and the choices", err)
	}
}

func TestPosition(t *testing.T) {
	for _, c := range []struct {
		o            markup.Options
		source       string
		line, column int
	}{
		{markup.Options{}, "X", 1, 1},
		{markup.Options{}, "\ufeffé😀 X", 1, 4},
		{markup.Options{Format: markup.HTML}, "a\r\n\rb\n<p>&amp;中 X", 4, 11},
		{markup.Options{Format: markup.HTML, Charset: "shift_jis"}, "\x93\xfa\n\x93\xfa\x96\x7bX", 2, 3},
		{markup.Options{Format: markup.Markdown}, "\xff\xfea\x00\n\x00*\x00X\x00*\x00", 2, 2},
		{markup.Options{Format: markup.Mail}, "Subject: s\nContent-Transfer-Encoding: quoted-printable\n\na=\n=C3=A9 X", 5, 8},
	} {
		text, err := markup.ExtractBytes([]byte(c.source), c.o)
		if err != nil {
			t.Fatal(err)
		}
		start, _ := text.Source(len(text.Plain)-1, len(text.Plain))
		if line, column := text.Position(start); line != c.line || column != c.column {
			t.Errorf("%q: X is at %d:%d, want %d:%d", c.source, line, column, c.line, c.column)
		}
	}
}

func TestTheZeroTextNamesItsConstructor(t *testing.T) {
	var text markup.Text
	if _, err := text.Parse(context.Background(), english(t)); err == nil || !strings.Contains(err.Error(), "markup.Extract") {
		t.Errorf("Parse: %v", err)
	}
	for name, call := range map[string]func(){
		"CodePoints": func() { text.CodePoints(0) }, "Position": func() { text.Position(0) }, "KindAt": func() { text.KindAt(0) },
	} {
		func() {
			defer func() {
				if cause := fmt.Sprint(recover()); !strings.Contains(cause, "markup.Extract") {
					t.Errorf("%s: %s", name, cause)
				}
			}()
			call()
		}()
	}
}
