package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/cmd/parse/internal/catalog"
)

// saveFolder returns a new folder with these files, whose names may have slashes.
func saveFolder(t *testing.T, contents map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range contents {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// commentsIn returns the values of the comments with that key.
func commentsIn(conllu, key string) (values []string) {
	for _, m := range regexp.MustCompile(`(?m)^# `+key+` = (.*)`).FindAllStringSubmatch(conllu, -1) {
		values = append(values, m[1])
	}
	return values
}

func TestFolder(t *testing.T) {
	t.Chdir(saveFolder(t, map[string]string{
		"docs/a.txt": "We left.", "docs/b/c.md": "It *rained*.", "docs/d.jsonl": `{"text": "Go."}` + "\n" + `{"text": "Stop.", "file": 1}`,
		"docs/.git/HEAD": "ref", "docs/logo.png": "\x89PNG", "docs/b/report.pdf": "%PDF-1.5\n",
	}))
	stdout, stderr, status := runCommand(t, "", "--model", catalog.Fast, "docs")
	if got := commentsIn(stdout, "text"); !slices.Equal(got, []string{"We left.", "It rained.", "Go.", "Stop."}) {
		t.Errorf("got %q", got)
	}
	if got := filepath.ToSlash(strings.Join(commentsIn(stdout, "newdoc id"), " ")); got != "docs/a.txt docs/b/c.md docs/d.jsonl:1 docs/d.jsonl:2" {
		t.Errorf("the documents are %s", got)
	}
	if status != 1 || strings.Count(stderr, "\n") != 2 || !strings.Contains(stderr, "logo.png") || !strings.Contains(stderr, "report.pdf: this looks like a PDF") {
		t.Errorf("status %d, stderr %q", status, stderr)
	}
	stdout, _, _ = runCommand(t, "", "--model", catalog.Fast, "--output", "jsonl", "docs")
	if len(documentsIn(t, stdout)) != 5 || !strings.Contains(stdout, `report.pdf","error"`) || strings.Count(stdout, `{"file":"docs`) != 4 || !strings.Contains(stdout, `{"file":1,"sentences"`) {
		t.Errorf("got %s", stdout)
	}
	expectRun(t, "", []string{"--model", catalog.Fast, "docs", "-o", "docs/a.txt"}, 2, "both an input and the output")
}

func TestSeveralFilesNameTheirDocuments(t *testing.T) {
	a, b := saveAs(t, "a.txt", "Go."), saveAs(t, "b.txt", "Stop.")
	if got := commentsIn(parseFast(t, "", a, b), "newdoc id"); !slices.Equal(got, []string{a, b}) {
		t.Errorf("got %q", got)
	}
}

func TestPositions(t *testing.T) {
	const text = "Café is open. We left.\r\n\r\n \r\r  It rained.\n"
	want := []string{"standard input:1:1", "standard input:1:15", "standard input:5:3"}
	if got := commentsIn(parseFast(t, text, "--positions"), "position"); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if got := parseFast(t, text, "--positions", "--output", "jsonl"); !strings.HasSuffix(got, `"line":5,"column":3}]}`+"\n") {
		t.Errorf("got %s", got)
	}
	expectRun(t, text, []string{"match", "{word:left}", "--positions", "--model", catalog.Fast}, 0, "standard input:1:15\tleft")
}

func TestJSONListsMultiwordTokens(t *testing.T) {
	for _, args := range [][]string{nil, {"--input", "conllu"}} {
		input := "Café isn’t open."
		if args != nil {
			input = parseFast(t, input)
		}
		got := parseFast(t, input, append(args, "--output", "jsonl")...)
		if !strings.Contains(got, `"multiwords":[{"first":2,"last":3,"form":"isn’t","start":5,"end":10}]`) || strings.Contains(got, "plain_lemma") {
			t.Errorf("%q: got %s", args, got)
		}
	}
}

func TestJSONGivesPlainLemmas(t *testing.T) {
	got := parseFast(t, "We ate aamupalaa.", "--output", "jsonl", "--lemmas", saveAs(t, "lemmas.tsv", "aamupalaa\taamu#pala\t_"))
	if !strings.Contains(got, `"lemma":"aamu#pala"`) || !strings.Contains(got, `"plain_lemma":"aamupala"`) {
		t.Errorf("got %s", got)
	}
}

func unparsedSentence(words int) string {
	var b strings.Builder
	for id := range words {
		fmt.Fprintf(&b, "%d\ta\t_\t_\t_\t_\t_\t_\t_\t_\n", id+1)
	}
	return b.String() + "\n"
}

func TestOneBadSentenceCostsNoOther(t *testing.T) {
	for name, bad := range map[string]string{"malformed": "1\tGo\t_\n\n", "too long": unparsedSentence(5001), "no tabs": "1 Go\n\n"} {
		input := owlsGold + bad + owlsGold + bad + owlsGold
		for _, args := range [][]string{
			{"--input", "conllu", "--model", catalog.Fast},
			{"--input", "conllu", "--model", catalog.Fast, "--k", "1"},
			{"match", "{}", "--output", "tree"},
			{"show"},
		} {
			stdout, stderr, status := runCommand(t, input, args...)
			if status != 1 || strings.Count(stdout, "nsubj") != 3 || strings.Count(stderr, "parse: standard input:") != 2 {
				t.Errorf("%s, %q: status %d, stderr %q:\n%.900s", name, args, status, stderr, stdout)
			}
		}
	}
}

func TestWrongFormatKeepsTheOldResult(t *testing.T) {
	out := saveAs(t, "out.conllu", "old")
	expectRun(t, "a\tb\n\nc\td\n", []string{"--model", catalog.Fast, "--input", "conllu", "-o", out}, 1)
	if got := contentOf(t, out); got != "old" {
		t.Errorf("the output holds %q", got)
	}
}

func TestSentenceTooLongForSoManyTrees(t *testing.T) {
	long := strings.Repeat("a ", 1100)
	for input, text := range map[string]string{
		"lines": "Go.\n" + long + "\nStop.\n",
		"jsonl": `{"text": "Go."}` + "\n" + `{"text": "` + long + `"}` + "\n" + `{"text": "Stop."}`,
	} {
		stdout, stderr, status := runCommand(t, text, "--model", catalog.Fast, "--input", input, "--k", "1000")
		if status != 1 || !strings.HasPrefix(stderr, "parse: standard input:2:") || !strings.Contains(stdout, "# text = Stop.") || !strings.Contains(stdout, "# text = a a") {
			t.Errorf("%s: status %d, stderr %q", input, status, stderr)
		}
	}
}

func TestHintsForFilesThatAreNoProse(t *testing.T) {
	for text, want := range map[string]string{
		"id,review\n1,\"It broke, sadly.\"\n2,It works.\n":                   "looks like CSV",
		"1;5;It broke.\n2;3;It works.\n3;1;It is red.\n":                     "looks like CSV",
		"\uFEFFid\ttext\r\n1\tIt broke.\r\n":                                 "cut -f",
		"[\n  {\n    \"text\": \"Go.\"\n  }\n]\n":                            "looks like JSON,",
		"{\n  \"text\": \"Go.\"\n}\n":                                        "looks like JSON,",
		"\\section{Method}\nWe follow \\cite{a}.\n":                          "looks like LaTeX",
		"We left.\n\nIt \x1b[31mfailed\x1b[0m.\n\nIt \x1b[1mworks\x1b[0m.\n": "--markup mail",
		"Well, we left.\nThen, it rained.\nSadly, we stayed.\n":              "",
		"\tWe left.\n\tIt rained.\n\tWe stayed.\n":                           "",
		"1.\tOpen it.\n2.\tRinse it.\n3.\tShut it.\n":                        "",
		"It cost 1,200 euros.\nWe had 3,000 left.\nThey sent 2,500 more.\n":  "",
		"[1] We left.\n": "",
	} {
		_, stderr, status := runCommand(t, text, "--model", catalog.Fast)
		if status != 0 || !strings.Contains(stderr, want) || strings.Count(stderr, "\n") != min(1, len(want)) {
			t.Errorf("%q: status %d, stderr %q", text, status, stderr)
		}
	}
	if got := parseFast(t, "It \x1b[31mfailed\x1b[0m.\n", "--markup", "mail"); !strings.Contains(got, "# text = It failed.\n") {
		t.Errorf("the advice on colour codes gives\n%s", got)
	}
}

func TestBadBytesCostNoOtherLine(t *testing.T) {
	stdout, stderr, status := runCommand(t, "Go.\nA caf\xe9 clos\xe9d.\nStop.\n", "--model", catalog.Fast, "--input", "lines", "--encoding", "utf-8")
	if status != 1 || stderr != "parse: standard input: line 2: byte 0xE9 is not UTF-8\n" || len(treesIn(t, stdout)) != 3 {
		t.Errorf("status %d, stderr %q:\n%s", status, stderr, stdout)
	}
}
