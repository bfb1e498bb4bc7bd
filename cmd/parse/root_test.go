package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/network/kernel"
)

const sampleText = "The café isn’t open. We left.\n\nIt rained.\n"

// parseFast runs the parsing command, which must succeed in silence.
func parseFast(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	stdout, stderr, status := runCommand(t, stdin, append(args, "--model", catalog.Fast)...)
	if status != 0 || stderr != "" {
		t.Fatalf("%q: status %d, stderr %q", args, status, stderr)
	}
	return stdout
}

func saveAs(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func treesIn(t *testing.T, conllu string) []corpora.Sentence {
	t.Helper()
	sentences, err := corpora.NewReader(strings.NewReader(conllu), "output").ReadAll()
	for i := range sentences {
		err = errors.Join(err, sentences[i].CheckTree())
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, conllu)
	}
	return sentences
}

type jsonDocument struct {
	ID              json.RawMessage
	Error, Language string
	Sentences       []struct {
		Text, Block, Language string
		Line, Column          int
		Words                 []struct {
			Form       string
			Start, End int
			Confidence float64
		}
		Trees []struct{ Heads []int }
	}
}

func documentsIn(t *testing.T, jsonl string) (documents []jsonDocument) {
	t.Helper()
	for line := range strings.Lines(jsonl) {
		var d jsonDocument
		if err := json.Unmarshal([]byte(line), &d); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
		documents = append(documents, d)
	}
	return documents
}

func checkCodePoints(t *testing.T, d jsonDocument, text string) {
	t.Helper()
	if len(d.Sentences) == 0 {
		t.Errorf("no sentences for %q", text)
	}
	for _, s := range d.Sentences {
		for _, w := range s.Words {
			if got := string([]rune(text)[w.Start:w.End]); got != w.Form {
				t.Errorf("%q has the offsets of %q", w.Form, got)
			}
		}
	}
}

func TestTextToCoNLLU(t *testing.T) {
	stdout, stderr, status := runCommand(t, sampleText, "--stats", "--threads", "1")
	comments := strings.Join(regexp.MustCompile(`(?m)^#.*`).FindAllString(stdout, -1), "\n")
	const want = "# newdoc\n# newpar\n# sent_id = 1\n# text = The café isn’t open.\n# sent_id = 2\n# text = We left.\n# newpar\n# sent_id = 3\n# text = It rained."
	if status != 0 || len(treesIn(t, stdout)) != 3 || comments != want {
		t.Errorf("status %d:\n%s", status, stdout)
	}
	if !regexp.MustCompile(`^\{"words": 12, "sentences": 3, "seconds": [\d.]+\}\n$`).MatchString(stderr) {
		t.Errorf("stderr %q", stderr)
	}
}

func TestEmptyInputGivesEmptyOutput(t *testing.T) {
	for _, input := range []string{"text", "lines", "tokens", "conllu", "jsonl"} {
		for _, output := range []string{"conllu", "jsonl", "tree", "svg", "html"} {
			if got := parseFast(t, "", "--input", input, "--output", output); got != "" {
				t.Errorf("%s to %s: %q", input, output, got)
			}
		}
	}
}

func TestGivenWords(t *testing.T) {
	parsed := parseFast(t, sampleText)
	if got := parseFast(t, parsed, "--input", "conllu"); got != parsed {
		t.Errorf("parsing the output again gives\n%s", got)
	}
	checkCodePoints(t, documentsIn(t, parseFast(t, parsed, "--input", "conllu", "--output", "jsonl"))[0], sampleText)
	for input, want := range map[string]int{"lines": 9, "tokens": 6} {
		if got := treesIn(t, parseFast(t, sampleText, "--input", input)); len(got) != 2 || len(got[0].Words) != want {
			t.Errorf("%s: got %+v", input, got)
		}
	}
}

func TestFilesAsTheyAreSaved(t *testing.T) {
	want := parseFast(t, sampleText)
	legacy, _ := charmap.Windows1252.NewEncoder().String(sampleText)
	wide, _ := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(sampleText)
	for _, saved := range []string{"\uFEFF" + sampleText, wide, strings.ReplaceAll(sampleText, "\n", "\r")} {
		if got := parseFast(t, saved); got != want {
			t.Errorf("%q gives\n%s", saved, got)
		}
	}
	if got := parseFast(t, legacy, "--encoding", "cp1252"); got != want {
		t.Errorf("with --encoding:\n%s", got)
	}
	for input, warning := range map[string]string{legacy: "Windows-1252", wide[2:]: "UTF-16BE"} {
		got, stderr, status := runCommand(t, input, "--model", catalog.Fast)
		if got != want || status != 0 || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, warning) {
			t.Errorf("%s: status %d, stderr %q", warning, status, stderr)
		}
	}
	for input, hint := range map[string]string{"1\tGo\t_\t_\t_\t_\t0\troot\t_\t_\n": "--input conllu", `{"text": "Go."}`: "--input jsonl"} {
		if _, stderr, _ := runCommand(t, input, "--model", catalog.Fast); !strings.Contains(stderr, hint) {
			t.Errorf("stderr %q", stderr)
		}
	}
}

func TestJSONOffsetsInAStream(t *testing.T) {
	text := "\uFEFF👋 Café olé.\r\n\r\n" + strings.Repeat("　", 30_000) + "Naïve <b>owls</b> don’t."
	documents := documentsIn(t, parseFast(t, text, "--output", "jsonl"))
	if len(documents) != 1 {
		t.Fatalf("%d lines", len(documents))
	}
	checkCodePoints(t, documents[0], text)
}

func TestBadLinesKeepTheirPlace(t *testing.T) {
	out := saveAs(t, "out.jsonl", "old")
	input := `{"id": 1, "text": "👋 Go on."}` + "\nnot JSON\n" + `{"id": [3]}` + "\n" + `{"text": "", "id": "4"}`
	_, stderr, status := runCommand(t, input, "--model", catalog.Fast, "--input", "jsonl", "--output", "jsonl", "-o", out)
	got := contentOf(t, out)
	d := documentsIn(t, got)
	if status != 1 || strings.Count(stderr, "\n") != 2 || len(d) != 4 || string(d[0].ID) != "1" ||
		!strings.Contains(d[1].Error, ":2:") || string(d[2].ID) != "[3]" || d[2].Error == "" || !strings.HasSuffix(got, `{"id":"4","sentences":[]}`+"\n") {
		t.Fatalf("status %d, stderr %q:\n%s", status, stderr, got)
	}
	checkCodePoints(t, d[0], "👋 Go on.")
}

func TestAnswersWhileInputIsOpen(t *testing.T) {
	for input, request := range map[string]string{"jsonl": `{"text": "Go."}` + "\n", "text": "Go.\n\n", "lines": "Go.\n"} {
		stdin, send := io.Pipe()
		receive, stdout := io.Pipe()
		status := make(chan int)
		go func() {
			status <- run(t.Context(), []string{"--model", catalog.Fast, "--input", input}, stdin, stdout, io.Discard)
		}()
		// Only a test that has failed waits this long.
		watchdog := time.AfterFunc(time.Minute, func() { _ = receive.Close() })
		lines := bufio.NewScanner(receive)
		for range 3 {
			if _, err := io.WriteString(send, request); err != nil {
				t.Fatal(err)
			}
			for lines.Scan() && lines.Text() != "" {
			}
			if lines.Err() != nil {
				t.Fatalf("%s: no answer", input)
			}
		}
		watchdog.Stop()
		_ = send.Close()
		if got := <-status; got != 0 {
			t.Errorf("%s: status %d", input, got)
		}
	}
}

func TestConfidenceAndBestTrees(t *testing.T) {
	trees := treesIn(t, parseFast(t, "Owls hunt mice.", "--k", "3", "--confidence", "--projective"))
	if len(trees) != 3 {
		t.Fatalf("%d trees", len(trees))
	}
	id, _ := trees[2].Comment("sent_id")
	rank, _ := trees[2].Comment("rank")
	if id != "1-tree3" || rank != "3" || trees[2].OpensParagraph() ||
		!regexp.MustCompile(`^Confidence=[01]\.\d{3}\|SpaceAfter=No$`).MatchString(trees[0].Words[2].Misc) {
		t.Errorf("got %+v", trees)
	}
	s := documentsIn(t, parseFast(t, "Owls hunt mice.", "--k", "3", "--confidence", "--output", "jsonl"))[0].Sentences[0]
	if len(s.Trees) != 3 || len(s.Trees[2].Heads) != 4 || s.Words[0].Confidence == 0 {
		t.Errorf("got %+v", s)
	}
}

func TestSegmentationFlags(t *testing.T) {
	got := treesIn(t, parseFast(t, "We stop. They go. See a b; then rest",
		"--abbreviation", "x,stop.", "--abbreviation-file", saveAs(t, "list", "\uFEFFgo.\r\n"), "--token-pattern", "a b", "--end-pattern", ";"))
	if len(got) != 2 || got[0].Words[1].Form != "stop." || got[0].Words[3].Form != "go." || got[0].Words[5].Form != "a b" {
		t.Errorf("got %+v", got)
	}
}

func TestPictureOutputs(t *testing.T) {
	for output, want := range map[string]string{"tree": "root", "svg": "</svg>", "html": "</html>"} {
		if got := expectRun(t, "Owls \x1b[31m hunt <script>.", []string{"--model", catalog.Fast, "--output", output}, 0); !strings.Contains(got, want) || strings.Contains(got, "\x1b") ||
			output != "tree" && strings.Contains(got, "<script") {
			t.Errorf("%s:\n%s", output, got)
		}
	}
}

func TestParsingErrors(t *testing.T) {
	model := contentOf(t, "../../models/enfast/enfast.model")
	cut, altered := saveAs(t, "cut.model", model[:len(model)/2]), saveAs(t, "altered.model", model[:9000]+"altered!"+model[9008:])
	text := saveAs(t, "in.txt", sampleText)
	for _, c := range []struct {
		args   []string
		status int
		want   string
	}{
		{[]string{"missing.txt"}, 1, "missing.txt"},
		{[]string{t.TempDir()}, 1, t.Name()},
		{[]string{saveAs(t, "a.pdf", "%PDF-1.5\n")}, 1, "a.pdf: this looks like a PDF"},
		{[]string{"--input", "conllu", saveAs(t, "a.conllu", "# ok\n1\tGo\t_\n")}, 1, "a.conllu:2: 3 columns"},
		{[]string{"--model", cut}, 1, cut},
		{[]string{"info", altered}, 1, "checksum"},
		{[]string{"--model", "english"}, 1, "en-fast"},
		{[]string{"-o", filepath.Join(text, "out")}, 1, "out"},
		{[]string{text, "-o", text}, 2, "both an input and the output"},
		{[]string{"--input", "xml"}, 2, "choose one of"},
		{[]string{"--encoding", "klingon"}, 2, "klingon"},
		{[]string{"--k", "0"}, 2, "--k"},
		{[]string{"--threads", "-1"}, 2, "--threads"},
		{[]string{"--token-pattern", "("}, 2, "--token-pattern"},
		{[]string{"--input", "tokens", "--abbreviation", "a."}, 2, "do not apply"},
		{[]string{"serve", "--addr", "8001"}, 2, "HOST:PORT"},
	} {
		stdout, stderr, status := runCommand(t, "", c.args...)
		if status != c.status || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, c.want) {
			t.Errorf("%q: status %d, stderr %q", c.args, status, stderr)
		}
	}
}

func TestNoWorkIsLost(t *testing.T) {
	good := saveAs(t, "good.txt", "Go.")
	stdout, stderr, status := runCommand(t, "", "--model", catalog.Fast, "--stats", good, "missing.txt", good)
	if status != 1 || len(treesIn(t, stdout)) != 2 || !strings.Contains(stdout, "# sent_id = 2") ||
		!regexp.MustCompile(`^.*missing.txt.*\n\{"words": 4.*\n$`).MatchString(stderr) {
		t.Errorf("status %d, stderr %q:\n%s", status, stderr, stdout)
	}

	out := saveAs(t, "out.conllu", "old")
	for _, inputs := range [][]string{{"missing.txt"}, {good, "missing.txt"}} {
		if _, _, status := runCommand(t, "", append(inputs, "--model", catalog.Fast, "-o", out)...); status != 1 || contentOf(t, out) != "old" {
			t.Errorf("%q: status %d, and the output holds %q", inputs, status, contentOf(t, out))
		}
	}
	if parseFast(t, "", good, "-o", out); contentOf(t, out) != strings.Replace(contentOf(t, out+".partial"), " id = "+good, "", 1) {
		t.Error("the partial result differs from that of the good input")
	}
	if files, _ := os.ReadDir(filepath.Dir(out)); len(files) != 2 {
		t.Errorf("files left behind: %v", files)
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestOutputFails(t *testing.T) {
	for err, want := range map[error]int{syscall.EPIPE: 0, syscall.ENOSPC: 1} {
		var stderr strings.Builder
		input := strings.NewReader(strings.Repeat("Owls hunt mice.\n\n", 1e6))
		status := run(t.Context(), []string{"--model", catalog.Fast}, input, failingWriter{err}, &stderr)
		if status != want || strings.Count(stderr.String(), "\n") != want {
			t.Errorf("%v: status %d, stderr %q", err, status, &stderr)
		}
	}
}

func TestHelpThatCannotBeWritten(t *testing.T) {
	for _, args := range []string{"--help", "match --help", "help train", "--version", "completion bash"} {
		var stderr strings.Builder
		status := run(t.Context(), strings.Fields(args), nil, failingWriter{syscall.ENOSPC}, &stderr)
		if status != 1 || stderr.String() != "parse: "+syscall.ENOSPC.Error()+"\n" {
			t.Errorf("%s: status %d, stderr %q", args, status, &stderr)
		}
	}
}

func TestPartialResultReplacesNoInput(t *testing.T) {
	out := saveAs(t, "res", "old")
	if err := os.WriteFile(out+".partial", []byte("Go."), 0o600); err != nil {
		t.Fatal(err)
	}
	expectRun(t, "", []string{"--model", catalog.Fast, "-o", out, out + ".partial", "missing.txt"}, 2, "res.partial is both an input and the output")
	if got := contentOf(t, out+".partial"); got != "Go." {
		t.Errorf("the input now holds %q", got)
	}
}

func TestErrorsQuoteLittleOfALongPattern(t *testing.T) {
	for _, args := range [][]string{
		{"match", "{}" + strings.Repeat(" > {}", 2000)},
		{"match", "{}" + strings.Repeat(" > {}", 700) + " x"},
		{"--token-pattern", "(" + strings.Repeat("é", 4000)},
	} {
		if _, stderr, status := runCommand(t, "", args...); status != 2 || len(stderr) > 1000 || !utf8.ValidString(stderr) {
			t.Errorf("status %d, and %d bytes of stderr", status, len(stderr))
		}
	}
}

func TestInfoVersionAndCompletion(t *testing.T) {
	for args, want := range map[string]string{
		"info":                 "Kernel path: " + kernel.Path(),
		"--version":            "parse version ",
		"--help":               "Examples:",
		"completion zsh":       "#compdef parse",
		"__complete --input t": "tokens",
	} {
		if stdout, _, status := runCommand(t, "", strings.Fields(args)...); status != 0 || !strings.Contains(stdout, want) {
			t.Errorf("%s: status %d:\n%s", args, status, stdout)
		}
	}
}

func TestPastALimit(t *testing.T) {
	var member bytes.Buffer
	packer := gzip.NewWriter(&member)
	_, _ = packer.Write(bytes.Repeat([]byte("a "), 1<<19))
	_ = packer.Close()
	var long strings.Builder
	for id := range 50_000 {
		fmt.Fprintf(&long, "%d\ta\t_\t_\t_\t_\t_\t_\t_\t_\n", id+1)
	}
	for _, c := range []struct{ input, data, want string }{
		{"text", strings.Repeat(member.String(), 4000), "expands more than 200 times"},
		{"jsonl", strings.Repeat("x", 40<<20), "more than 16 MiB"},
		{"jsonl", strings.Repeat("[", 10<<20), "depth of more than 10000"},
		{"conllu", long.String(), "standard input:1: the sentence has 50000 words, and the limit is 2048"},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		var stderr strings.Builder
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		status := run(ctx, []string{"--model", catalog.Fast, "--input", c.input}, strings.NewReader(c.data), io.Discard, &stderr)
		runtime.ReadMemStats(&after)
		cancel()
		if megabytes := (after.TotalAlloc - before.TotalAlloc) >> 20; status != 1 || !strings.Contains(stderr.String(), c.want) || megabytes > 150 {
			t.Errorf("%s: status %d after allocating %d MB: %.200s", c.want, status, megabytes, &stderr)
		}
	}
}
