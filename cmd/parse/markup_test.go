package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/bough/bough/cmd/parse/internal/catalog"
)

const samplePage = "<!DOCTYPE html><html><body><h1>The café</h1><p>Fish &amp; chips cost <b>more</b> now.</p></body></html>\n"

// spansIn returns each word of a document as its form and, if that differs, the
// part of the source that its offsets name.
func spansIn(d jsonDocument, source string) string {
	var words []string
	for _, s := range d.Sentences {
		for _, w := range s.Words {
			if span := string([]rune(source)[w.Start:w.End]); span != w.Form {
				w.Form += "=" + span
			}
			words = append(words, w.Form)
		}
		words = append(words, "|")
	}
	return strings.Join(words, " ")
}

func TestWhatChoosesTheMarkup(t *testing.T) {
	const want = "The café | Fish &=&amp; chips cost more now . |"
	page := saveAs(t, "page.HTML", samplePage)
	line, _ := json.Marshal(map[string]string{"text": samplePage})
	for _, c := range []struct {
		stdin string
		args  []string
	}{
		{"", []string{page}},
		{samplePage, []string{"--markup", "html"}},
		{"", []string{"--markup", "html", saveAs(t, "page.md", samplePage)}},
		{string(line), []string{"--markup", "html", "--input", "jsonl"}},
	} {
		if got := spansIn(documentsIn(t, parseFast(t, c.stdin, append(c.args, "--output", "jsonl")...))[0], samplePage); got != want {
			t.Errorf("%q: got %s", c.args, got)
		}
	}
	both := parseFast(t, "", page, saveAs(t, "notes.md", "# Notes\n\nIt *rained*.\n"))
	if !strings.Contains(both, "# text = Fish & chips cost more now.\n") || !strings.Contains(both, "# text = It rained.\n") {
		t.Errorf("two kinds of file gave\n%s", both)
	}
	if got := parseFast(t, "", page, "--markup", "none"); !strings.Contains(got, "DOCTYPE") {
		t.Errorf("--markup none gave\n%s", got)
	}
	expectRun(t, "", []string{"match", "--model", catalog.Fast, "{word:chips}", page}, 0, "#2\tchips\tFish & chips cost more now.")
	expectRun(t, "", []string{"--markup", "html", "--input", "lines"}, 2, "does not apply")
	expectRun(t, "", []string{"--markup", "rtf"}, 2, "subtitles")
	expectRun(t, "%PDF-1.5\n", []string{"--markup", "pdf", "--model", catalog.Fast}, 1, "pdftotext")
}

func TestPageDeclaresItsCharacterSet(t *testing.T) {
	for _, c := range []struct {
		encoding     encoding.Encoding
		head, word   string
		encodingFlag string
	}{
		{charmap.ISO8859_2, `<meta charset="iso-8859-2">`, "Łódź", ""},
		{japanese.ShiftJIS, `<meta charset="shift_jis">`, "東", ""},
		{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), `<meta charset="utf-8">`, "Łódź", ""},
		{unicode.UTF8, "\uFEFF", "Łódź", ""},
		{charmap.KOI8R, `<meta charset="iso-8859-2">`, "Омск", "koi8-r"},
	} {
		source := c.head + "<p>We saw " + c.word + " today</p>"
		stored, err := c.encoding.NewEncoder().String(source)
		if err != nil {
			t.Fatal(err)
		}
		output := parseFast(t, stored, "--markup", "html", "--output", "jsonl", "--encoding", c.encodingFlag)
		if got := spansIn(documentsIn(t, output)[0], source); got != "We saw "+c.word+" today |" {
			t.Errorf("%v: got %s", c.encoding, got)
		}
	}
}

func TestSpansInJSONLReferToTheSource(t *testing.T) {
	const source = "<p>é <i>New York</i> is big it is old</p>"
	output := parseFast(t, `{"text": "`+source+`", "token_spans": [[8, 16]], "sentence_ends": [27]}`+"\n"+`{"text": "<script>go()</script>"}`,
		"--input", "jsonl", "--output", "jsonl", "--markup", "html")
	documents := documentsIn(t, output)
	if got := spansIn(documents[0], source); !strings.HasSuffix(got, "is big | it is old |") || !strings.Contains(output, `"form":"New York"`) || len(documents[1].Sentences) != 0 {
		t.Errorf("got %s", output)
	}
}

func TestBlocks(t *testing.T) {
	const page = "<h1>Prices</h1>\n<p>They rose.</p>\n<table><tr><th>Tea<th>Cake<tr><td>Two<td>Four</table>\n<blockquote>It is dear.</blockquote>"
	blocks := func(source string, args ...string) (got []string) {
		for _, s := range documentsIn(t, parseFast(t, source, append(args, "--output", "jsonl", "--positions")...))[0].Sentences {
			got = append(got, fmt.Sprintf("%s %d:%d", s.Block, s.Line, s.Column))
		}
		return got
	}
	if got := blocks(page, "--markup", "html"); len(got) != 7 || got[0] != "heading 1:5" || got[2] != "cell 3:16" || got[6] != "quote 4:13" {
		t.Errorf("got %q", got)
	}
	if got := blocks(page, "--skip", "table,quote"); !slices.Equal(got, []string{"heading 1:5", "paragraph 2:4"}) {
		t.Errorf("with --skip: %q", got)
	}
	if got := blocks("> Will you come?\nYes, I will.\n", "--skip", "quote"); !slices.Equal(got, []string{"paragraph 2:1"}) {
		t.Errorf("mail with --skip: %q", got)
	}
	expectRun(t, "", []string{"--skip", "menu"}, 2, "the choices are")
	expectRun(t, "", []string{"--skip", "quote", "--input", "lines"}, 2, "do not apply")
}

func TestMainText(t *testing.T) {
	paragraph := "<p>" + strings.Repeat("The café on the harbour opened again, and the town came to see it. ", 5) + "</p>"
	page := `<!DOCTYPE html><body><nav><a href="/">Home</a> <a href="/shop">Shop</a></nav><article>` +
		strings.Repeat(paragraph, 3) + "</article><footer>All rights reserved</footer>"
	record, _ := json.Marshal(map[string]string{"text": page})
	for stdin, args := range map[string][]string{"": {saveAs(t, "page.html", page)}, page: nil, string(record): {"--input", "jsonl"}} {
		d := documentsIn(t, parseFast(t, stdin, append(args, "--main-text", "--output", "jsonl")...))[0]
		if checkCodePoints(t, d, page); len(d.Sentences) != 15 {
			t.Errorf("%q: got %s", args, spansIn(d, page))
		}
	}
	if got := parseFast(t, page, "match", "{word:/Home|rights/}", "--main-text"); got != "" {
		t.Errorf("match finds %q", got)
	}
	stdout, stderr, status := runCommand(t, `<nav><a href="/">Home</a></nav>`, "--model", catalog.Fast, "--markup", "html", "--main-text")
	if status != 0 || !strings.Contains(stdout, "# text = Home") || !strings.Contains(stderr, "warning: standard input: ") {
		t.Errorf("a page with no article: status %d, stderr %q", status, stderr)
	}
	expectRun(t, strings.Repeat("<div>", 60_000), []string{"--model", catalog.Fast, "--markup", "html", "--main-text"}, 1, "limit")
	expectRun(t, "", []string{"--markup", "mail", "--main-text"}, 2, "is for HTML")
}

func TestOneBadMessageCostsNoOther(t *testing.T) {
	message := func(rest string) string {
		return "From ann Mon Jan  1 00:00:00 2024\nFrom: ann@example.org\n" + rest + "\n\n"
	}
	deep := message(strings.Repeat("Content-Type: message/rfc822\n\nFrom: ann@example.org\n", 60) + "\nLost.")
	box := saveAs(t, "box.mbox", message("\nWe left.")+deep+deep+message("\nIt rained."))
	stdout, stderr, status := runCommand(t, "", "--model", catalog.Fast, box)
	if status != 1 || strings.Count(stderr, "parse: "+box) != 2 || !slices.Equal(commentsIn(stdout, "text"), []string{"We left.", "It rained."}) {
		t.Errorf("status %d, stderr %q:\n%s", status, stderr, stdout)
	}
}

func TestOneWarningForEachMistake(t *testing.T) {
	shipToyGerman(t)
	const german = "Der Hund hat den Mann gebissen, weil er nicht auf ihn hören wollte.\n"
	page, germanFile := saveAs(t, "page.txt", samplePage), saveAs(t, "hund.txt", german)
	for _, c := range []struct {
		stdin string
		args  []string
		want  string
	}{
		{"", []string{page, page}, "page.txt looks like HTML, but is read as plain text; did you mean --markup html?"},
		{"", []string{"--input", "text", saveAs(t, "page.html", samplePage)}, "--markup html"},
		{strings.Repeat(`{"text": "`+strings.TrimSpace(samplePage)+"\"}\n", 2), []string{"--input", "jsonl"}, "standard input:1 looks like HTML"},
		{sampleText, []string{"-", germanFile, germanFile}, "hund.txt looks like German, but the model is for English; run parse models get de, and use --model de"},
		{strings.Repeat(german, 150), nil, "looks like German"},
		{"", []string{"match", "{}", germanFile}, "looks like German"},
		{expectRun(t, german, []string{"--model", catalog.Fast}, 0), []string{"eval", "-"}, "looks like German"},
		{"Le chat est sur la table, et il ne veut pas descendre.", nil, "looks like French, but the model is for English; this release has no model"},
		{"Η γάτα κοιμάται πάνω στο τραπέζι της κουζίνας.", nil, "Greek script"},
	} {
		_, stderr, status := runCommand(t, c.stdin, append(c.args, "--model", catalog.Fast)...)
		if status != 0 || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, c.want) {
			t.Errorf("%q: status %d, stderr %q", c.args, status, stderr)
		}
	}
}
