package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/internal/languages"
)

const (
	englishText    = "The baker opened the shop before dawn, and nobody came."
	germanText     = "Der Hund hat den Mann gebissen, weil er nicht hören wollte."
	frenchText     = "Le chat est sur la table, et il ne veut pas descendre."
	russianText    = "Мы вчера читали новую книгу, и она нам очень понравилась."
	vietnameseText = "Hôm nay trời mưa rất to nên chúng tôi không thể đi học được."
)

// installToys installs a toy model as that of German and of Russian.
func installToys(t *testing.T) {
	t.Helper()
	toy := contentOf(t, toyModel)
	t.Setenv(catalog.FolderVariable, saveFolder(t, map[string]string{"de/de.model": toy, "ru/ru.model": toy}))
	shipped := catalog.Shipped
	t.Cleanup(func() { catalog.Shipped = shipped })
	catalog.Shipped = languages.Catalog{{Code: "fr"}}
}

func autoFlags(more ...string) []string {
	return append([]string{"--model", "auto", "--languages", "en-fast,all"}, more...)
}

func asRecords(texts ...string) string {
	var b strings.Builder
	for i, text := range texts {
		fmt.Fprintf(&b, `{"id": %d, "language": "?", "text": "%s"}`+"\n", i, text)
	}
	return b.String()
}

func languagesOf(documents []jsonDocument) (codes []string) {
	for _, d := range documents {
		codes = append(codes, d.Language)
	}
	return codes
}

func TestAutoChoosesForEachRecord(t *testing.T) {
	installToys(t)
	input := asRecords(englishText, frenchText, germanText, vietnameseText, "12 + 3", englishText)
	stdout, stderr, status := runCommand(t, input, autoFlags("--input", "jsonl", "--output", "jsonl")...)
	d := documentsIn(t, stdout)
	if got := languagesOf(d); !slices.Equal(got, []string{"en", "fr", "de", "", "", "en"}) || strings.Contains(stdout, `"?"`) {
		t.Fatalf("got %q in\n%s", got, stdout)
	}
	if status != 1 || strings.Count(stderr, "\n") != 2 || len(d[4].Sentences) != 1 || len(d[1].Sentences)+len(d[3].Sentences) > 0 ||
		!strings.Contains(d[1].Error, ":2: the text is in French") || !strings.Contains(d[1].Error, "parse models get fr") || !strings.Contains(d[3].Error, "--fallback") {
		t.Errorf("status %d, stderr %q", status, stderr)
	}

	stdout = expectRun(t, input, autoFlags("--input", "jsonl", "--output", "jsonl", "--fallback", "en-fast"), 0, `{"language":"en","language_confidence":0.000,"id":1,`)
	if got := languagesOf(documentsIn(t, stdout)); !slices.Equal(got, []string{"en", "en", "de", "en", "", "en"}) {
		t.Errorf("with a fallback: %q", got)
	}
	expectRun(t, germanText, []string{"--model", "auto", "--languages", "en-fast"}, 1, "add de to --languages")
}

// Each language's results must be those of its own model, in the order of the input.
func TestAutoKeepsTheOrder(t *testing.T) {
	installToys(t)
	var texts []string
	for i := range 600 {
		texts = append(texts, []string{englishText, germanText, russianText}[i*i/7%3])
	}
	byModel := make(map[string]string)
	for model, text := range map[string]string{"en-fast": englishText, "de": germanText, "ru": russianText} {
		_, byModel[text], _ = strings.Cut(expectRun(t, text, []string{"--model", model, "--output", "jsonl"}, 0), `"sentences"`)
	}
	lines := slices.Collect(strings.Lines(expectRun(t, asRecords(texts...), autoFlags("--input", "jsonl", "--output", "jsonl"), 0)))
	for i, text := range texts {
		if i >= len(lines) || !strings.HasSuffix(lines[i], fmt.Sprintf(`"id":%d,"sentences"%s`, i, byModel[text])) {
			t.Fatalf("record %d of %d is wrong", i, len(lines))
		}
	}
}

func TestAutoChoosesForEachLine(t *testing.T) {
	installToys(t)
	text := "\uFEFF" + russianText + "\r\n" + frenchText + "\r\n\r\n  " + germanText + "\r* * *\n" + englishText
	stdout, stderr, status := runCommand(t, text, autoFlags("--input", "lines", "--output", "jsonl", "--positions")...)
	d := documentsIn(t, stdout)[0]
	checkCodePoints(t, d, text)
	var got []string
	for _, s := range d.Sentences {
		got = append(got, fmt.Sprintf("%s %d:%d", s.Language, s.Line, s.Column))
	}
	if status != 1 || !strings.HasPrefix(stderr, "parse: standard input:2: the text is in French") || !slices.Equal(got, []string{"ru 1:2", "de 4:3", " 5:1", "en 6:1"}) {
		t.Errorf("status %d, stderr %q, sentences %q", status, stderr, got)
	}

	text = englishText + "\r\n" + englishText + "\n\n" + englishText
	for _, input := range []string{"lines", "tokens"} {
		got := strings.ReplaceAll(expectRun(t, text, autoFlags("--input", input), 0), "# language = en\n", "")
		if want := parseFast(t, text, "--input", input); got != want {
			t.Errorf("%s: got\n%swant\n%s", input, got, want)
		}
	}
}

func TestAutoChoosesForEachFile(t *testing.T) {
	installToys(t)
	legacy, _ := charmap.Windows1251.NewEncoder().String(russianText)
	folder := saveFolder(t, map[string]string{
		"a.txt": germanText, "b.html": "<p>" + englishText, "c.txt": frenchText, "d.txt": legacy, "e.md": legacy,
		"f.conllu": parseFast(t, englishText), "g.txt": "",
	})
	stdout, stderr, status := runCommand(t, "", autoFlags(folder, "--output", "jsonl")...)
	if got := languagesOf(documentsIn(t, stdout)); !slices.Equal(got, []string{"de", "en", "fr", "ru", "ru", "en", ""}) {
		t.Errorf("got %q", got)
	}
	if status != 1 || strings.Count(stderr, "Windows-1251") != 2 || !strings.Contains(stderr, "c.txt: the text is in French") {
		t.Errorf("status %d, stderr %q", status, stderr)
	}
	stdout, _, _ = runCommand(t, "", append([]string{"match", "{word:baker}", "--json"}, autoFlags(folder)...)...)
	if strings.Count(stdout, `"language":"en"`) != 2 {
		t.Errorf("match gives %s", stdout)
	}
}

func TestAutoReadsPDFTextAsItsModelDoes(t *testing.T) {
	const text = "The govern-\nment raised the tax again, and nobody liked it."
	got := strings.ReplaceAll(expectRun(t, text, autoFlags("--markup", "pdf"), 0, "government"), "# language = en\n", "")
	if want := parseFast(t, text, "--markup", "pdf"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestAutoWarnsOfAMixedFile(t *testing.T) {
	installToys(t)
	english, german := strings.Repeat(englishText+"\n\n", 30), strings.Repeat(germanText+"\n\n", 20)
	for text, warns := range map[string]bool{english + german: true, english + germanText: false} {
		if _, stderr, status := runCommand(t, text, autoFlags()...); status != 0 || strings.Contains(stderr, "only about") != warns {
			t.Errorf("status %d, stderr %q", status, stderr)
		}
	}
}

func TestAutoAnswersWhileInputIsOpen(t *testing.T) {
	installToys(t)
	stdin, send := io.Pipe()
	receive, stdout := io.Pipe()
	status := make(chan int)
	go func() {
		status <- run(t.Context(), autoFlags("--input", "jsonl", "--output", "jsonl"), stdin, stdout, io.Discard)
	}()
	// Only a test that has failed waits this long.
	defer time.AfterFunc(time.Minute, func() { _ = receive.Close() }).Stop()
	answers := bufio.NewScanner(receive)
	for _, text := range []string{englishText, germanText, frenchText, englishText} {
		if _, err := io.WriteString(send, asRecords(text)); err != nil || !answers.Scan() {
			t.Fatalf("no answer to %q", text)
		}
	}
	_ = send.Close()
	<-status
}

func TestAutoChecksItsFlags(t *testing.T) {
	installToys(t)
	expectRun(t, "", []string{"--fallback", "en"}, 2, "only for --model auto")
	expectRun(t, "", []string{"--model", "auto", "--languages", "en,en-fast"}, 2, "the same language")
	expectRun(t, "", []string{"--model", "auto", "--languages", "fr"}, 1, "parse models get fr")
	expectRun(t, "", []string{"--model", "auto", "--fallback", "fr"}, 1, "parse models get fr")
	path, _ := catalog.Locate("ru")
	expectRun(t, "", autoFlags("-o", path), 2, "both an input and the output")
}
