package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/cmd/parse/internal/catalog"
)

func TestMatch(t *testing.T) {
	const clause = "{} >nsubj {}=who >obj {}=what ?>iobj {}=whom"
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{clause}, "standard input:9\thunt\twho=Owls\twhat=mice\twhom=\tOwls hunt small mice.\n"},
		{[]string{clause, "--phrases"}, "standard input:9\thunt\twho=Owls\twhat=small mice\twhom=\tOwls hunt small mice.\n"},
		{[]string{"{upos:NOUN}", "--count"}, "4\n"},
		{[]string{"{} >obj {} > {}=any", "--output", "conllu"}, owlsGold},
		{[]string{"{lemma:cat}"}, ""},
	} {
		if got := expectRun(t, owlsSystem+owlsGold, append([]string{"match"}, c.args...), 0); got != c.want {
			t.Errorf("%q: got %q, want %q", c.args, got, c.want)
		}
	}
	expectRun(t, owlsGold, []string{"match", clause, "--output", "html"}, 0, "<title>{} &gt;nsubj", ">obj</text>", "</html>")
}

func TestMatchPointsAtTheFaultInAPattern(t *testing.T) {
	expectRun(t, "", []string{"match", "{word:猫} >obj x"}, 2, "column 15", "\n  {word:猫} >obj x\n                 ^")
}

func TestMatchParsesText(t *testing.T) {
	expectRun(t, "Dogs bark.\n\nThe baker opened the shop.\n", []string{"match", "{} >nsubj {}=who >obj {}"}, 0, "standard input:#2\topened\twho=baker\t")
}

func TestMatchCountsByLemma(t *testing.T) {
	const text, pattern = "The screens broke. My screen broke. The lid broke.", "{lemma:break}=verb >nsubj {}=what"
	for _, c := range []struct{ args, want string }{
		{"--count", "3\n"},
		{"--count=false -c", "3\n"},
		{"--count=what", "2\tscreen\n1\tlid\n"},
		{"--count what -", "2\tscreen\n1\tlid\n"},
		{"-c=what,verb", "2\tscreen\tbreak\n1\tlid\tbreak\n"},
		{"--count=what --phrases", "1\tMy screen\n1\tThe lid\n1\tThe screens\n"},
		{"--count=verb --json", `{"count":3,"named":{"verb":"break"}}` + "\n"},
	} {
		if got := parseFast(t, text, append([]string{"match", pattern}, strings.Fields(c.args)...)...); got != c.want {
			t.Errorf("%s: got %q, want %q", c.args, got, c.want)
		}
	}
	expectRun(t, text, []string{"match", pattern, "--count=who"}, 2, "no such name")
}

func TestMatchAsJSONInEveryKindOfFile(t *testing.T) {
	contents := map[string]string{
		"a.txt":    "👋\r\n\r\nGood.  Owls hunt small mice.",
		"b.html":   "<h1>Café</h1>\n<p>Owls hunt <b>small</b> mice.</p>",
		"c.jsonl":  `{"text": "Good."}` + "\n" + `{"id": 7, "text": "Owls hunt small mice."}`,
		"d.conllu": owlsGold,
	}
	folder := saveFolder(t, contents)
	contents["c.jsonl"], contents["d.conllu"] = "Owls hunt small mice.", "Owls hunt small mice."
	type span struct {
		Text       string
		Start, End int
	}
	var places []string
	for line := range strings.Lines(parseFast(t, "", "match", "{} >obj {}=what ?>iobj {}=whom", "--json", "--phrases", folder)) {
		var m struct {
			File                 string
			Record, Line, Column int
			Keys                 json.RawMessage
			Word                 span
			Named                map[string]struct {
				span
				Phrase span
			}
		}
		if err := json.Unmarshal([]byte(line), &m); err != nil {
			t.Fatalf("%v in %s", err, line)
		}
		source, what := []rune(contents[filepath.Base(m.File)]), m.Named["what"]
		if string(source[m.Word.Start:m.Word.End]) != "hunt" || string(source[what.Start:what.End]) != "mice" || what.Phrase.Text != "small mice" || len(m.Named) != 1 {
			t.Errorf("got %s", line)
		}
		places = append(places, fmt.Sprintf("%s %d %d:%d %s", filepath.Base(m.File), m.Record, m.Line, m.Column, m.Keys))
	}
	if want := []string{"a.txt 0 3:8 ", "b.html 0 2:4 ", `c.jsonl 2 1:1 {"id":7}`, "d.conllu 0 1:1 "}; !slices.Equal(places, want) {
		t.Errorf("got %q, want %q", places, want)
	}
}

func TestMatchTakesTheFlagsOfParse(t *testing.T) {
	lemmas := saveAs(t, "lemmas.tsv", "\"mice\"\t\"rodent\"\tnoun\tsmall ones\n")
	got := parseFast(t, `{"text": "<p>Owls hunt <b>mice</b>.</p>"}`, "match", "{lemma:rodent}", "--lemmas", lemmas, "--markup", "html")
	if got != "standard input:1\tmice\tOwls hunt mice.\n" {
		t.Errorf("got %q", got)
	}
	expectRun(t, owlsGold, []string{"match", "{lemma:rodent}", "--lemmas", lemmas}, 0, "\tmice\t")
}

func TestMatchKnowsJSONLThatStartsWithAFault(t *testing.T) {
	for _, first := range []string{"# exported today", `{"id": 1}`} {
		stdout, stderr, status := runCommand(t, first+"\n"+`{"text": "Go."}`, "match", "{$}", "--model", catalog.Fast)
		if status != 1 || stdout != "standard input:2\tGo\tGo.\n" || !strings.HasPrefix(stderr, "parse: standard input:1: ") {
			t.Errorf("%s: status %d, stdout %q, stderr %q", first, status, stdout, stderr)
		}
	}
}

func TestMatchNamesTheLabelThatWasMeant(t *testing.T) {
	for pattern, want := range map[string]string{
		"{} >dobj {}":                         "has obj",
		"{} !>++nsubjpass {}":                 "has nsubj:pass",
		"{deprel:ROOT}":                       "has root",
		"{} >object {}":                       "obj obl",
		"{lemma:hunt; pos:VERB}":              "use upos:VERB",
		"{ner:PER}":                           "--entities",
		"{ner:PERSON}":                        "ner:PER?",
		"{upos:noun}":                         "has NOUN",
		"{upos:NNS}":                          "has NOUN",
		"{upos:VERB} >obl:agent {xpos:NN}":    "",
		"{word:/a>dobj/;feats:{Number:Plur}}": "",
	} {
		_, stderr, status := runCommand(t, owlsGold, "match", pattern)
		if status != 0 || !strings.Contains(stderr, want) || (want == "") != (stderr == "") {
			t.Errorf("%s: status %d, stderr %q", pattern, status, stderr)
		}
	}
	if _, stderr, _ := runCommand(t, strings.ReplaceAll(owlsGold, "\tobj", "\tdobj"), "match", "{} >dobj {}"); stderr != "" {
		t.Errorf("a treebank that has the label gives %q", stderr)
	}
}
