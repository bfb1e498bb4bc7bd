package jsonl

import (
	"encoding/json"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/parser"
)

func TestDecode(t *testing.T) {
	r := Decode([]byte("\uFEFF" + `{"id": 12345678901234567890, "text": "\ud83d\udc4b é b", "sentences": 1, "Text": {"a": [1.0]}, "token_spans": [[0, 3]], "sentence_ends": [5]}`))
	want := parser.Document{Text: "👋 é b", TokenSpans: []parser.Span{{Start: 0, End: 7}}, SentenceEnds: []int{9}}
	if r.Err != nil || !reflect.DeepEqual(r.Document, want) {
		t.Errorf("got %+v, %v", r.Document, r.Err)
	}
	if want := `"id":12345678901234567890,"Text":{"a": [1.0]},"token_spans":[[0, 3]],"sentence_ends":[5],`; string(r.Members) != want {
		t.Errorf("members %s", r.Members)
	}
}

func TestBadLines(t *testing.T) {
	for line, want := range map[string]string{
		`{"text": "a"`:                        "not JSON at byte 12",
		`{"text": "a"} {}`:                    "not JSON",
		`["a"]`:                               "not an object",
		`[{"text": "a"}, {"text": "b"}]`:      "JSON array",
		`[`:                                   "JSON array",
		`  {"text": "a"},`:                    "JSON array",
		`{`:                                   "several lines",
		"```json":                             "Markdown code block",
		`# posts`:                             "comment",
		`// posts`:                            "comment",
		`{"id": 1}`:                           "missing",
		`{"text": null}`:                      "not a string",
		`{"text": "a", "token_spans": [[1]]}`: "pairs",
		`{"text": "é", "sentence_ends": [2]}`: "outside",
		`{"text": "a", "x": ` + strings.Repeat("[", 1e6): "depth",
	} {
		if r := Decode([]byte(line)); r.Err == nil || !strings.Contains(r.Err.Error(), want) || r.Document.Text != "" {
			t.Errorf("%.40s: got %v, want %q", line, r.Err, want)
		}
	}
}

func readAll(t *testing.T, in io.Reader) (got []string) {
	t.Helper()
	for r := NewReader(in); ; {
		record, err := r.Read()
		switch {
		case err == io.EOF:
			return got
		case err != nil:
			t.Fatal(err)
		case record.Err != nil:
			got = append(got, record.Err.Error())
		default:
			got = append(got, record.Document.Text)
		}
	}
}

func TestLineEnds(t *testing.T) {
	const input = "{\"text\":\"a\"}\r\n\r\n{\"text\":\"b\"}\r{\"text\":\"c\"}\n{\"text\":\"d\"}"
	for _, r := range []io.Reader{strings.NewReader(input), iotest.OneByteReader(strings.NewReader(input))} {
		if got := readAll(t, r); !slices.Equal(got, []string{"a", "", "b", "c", "d"}) {
			t.Errorf("got %q", got)
		}
	}
}

func TestLongLineIsSkipped(t *testing.T) {
	got := readAll(t, strings.NewReader(strings.Repeat("x", MaxLineBytes+1)+"\n{\"text\":\"a\"}\n"))
	if len(got) != 2 || !strings.Contains(got[0], "16 MiB") || got[1] != "a" {
		t.Errorf("got %q", got)
	}
}

func FuzzLine(f *testing.F) {
	f.Add(`{"a": "<script>\u001b", "text": "é", "token_spans": [[0, 1]], "sentence_ends": null}`)
	f.Add("\xff\u2028\u009b\x7f\"\\\n]]>")
	f.Fuzz(func(t *testing.T, line string) {
		var back string
		quoted := AppendString(nil, line)
		if err := json.Unmarshal(quoted, &back); err != nil || back != string([]rune(line)) ||
			strings.ContainsFunc(string(quoted), unicode.IsControl) || strings.ContainsAny(string(quoted), "<>\u2028") {
			t.Fatalf("quoted as %s: %v", quoted, err)
		}
		r := Decode([]byte(line))
		out := append(AppendStart(nil, r.Members), End...)
		if r.Err != nil {
			out = AppendError(nil, r.Members, r.Err)
		}
		if !json.Valid(out) {
			t.Fatalf("wrote %s", out)
		}
	})
}

func TestEmptyNodes(t *testing.T) {
	s := corpora.Sentence{
		Words:      []corpora.Word{{ID: 1, Form: "Go", Deps: "0:root|1.2:conj:and"}},
		EmptyNodes: []corpora.EmptyNode{{After: 1, Form: "a", Deps: "1:dep"}, {After: 1, Form: "b", Deps: "1.1:dep"}},
	}
	got := "{" + string(AppendMembers(nil, &s)) + "}"
	if !json.Valid([]byte(got)) || !strings.Contains(got, `{"head":1.2,"deprel":"conj:and"}`) || !strings.Contains(got, `{"id":1.2,"form":"b"`) {
		t.Errorf("got %s", got)
	}
}
