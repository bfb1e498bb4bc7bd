package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bough/bough/internal/testenv"
)

const owlsGold = `# sent_id = wiki-1
# text = Owls hunt small mice.
1	Owls	owl	NOUN	NNS	_	2	nsubj	_	_
2	hunt	hunt	VERB	VBP	_	0	root	_	_
3	small	small	ADJ	JJ	_	4	amod	_	_
4	mice	mouse	NOUN	NNS	_	2	obj	_	SpaceAfter=No
5	.	.	PUNCT	.	_	2	punct	_	_

`

// owlsSystem has one wrong relation, about which it is too sure.
var owlsSystem = strings.Replace(owlsGold, "obj\t_\t", "obl\t_\tConfidence=0.750|", 1)

func treebankFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// expectRun checks the exit status, and that the parts stand in standard output
// after a success or in standard error after a failure.
func expectRun(t *testing.T, stdin string, args []string, wantStatus int, parts ...string) (stdout string) {
	t.Helper()
	stdout, stderr, status := runCommand(t, stdin, args...)
	text := stdout
	if status != 0 {
		text = stderr
	}
	if status != wantStatus {
		t.Errorf("%q: status %d, want %d; stderr %q", args, status, wantStatus, stderr)
	}
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q: no %q in\n%s", args, part, text)
		}
	}
	return stdout
}

func TestEvalPrintsTheOfficialTable(t *testing.T) {
	want, _, _ := strings.Cut(string(testenv.ReadShared(t, "data/scorer/fr-sequoia-dev.txt")), "ELAS")
	args := []string{"eval", testenv.Shared(t, "data/fr-sequoia/dev.conllu.gz"), testenv.Shared(t, "data/scorer/fr-sequoia-dev.conllu.gz")}
	if got := expectRun(t, "", args, 0); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestEvalReports(t *testing.T) {
	gold := treebankFile(t, "gold.conllu", owlsGold)
	var scores map[string]map[string]float64
	err := json.Unmarshal([]byte(expectRun(t, owlsSystem, []string{"eval", gold, "-", "--json"}, 0)), &scores)
	if err != nil || len(scores) != 13 || scores["LAS"]["f1"] != 80 || scores["UAS"]["precision"] != 100 || scores["CLAS"]["recall"] != 75 {
		t.Errorf("got %v, %v", scores, err)
	}
	all := expectRun(t, owlsSystem, []string{"eval", gold, "-", "--json", "--all"}, 0,
		`"LASNoPunct": {"precision":75.00`, `{"name":"obj","gold":1,"system":0,"correct":0`, `"name":"wiki"`, `"name":"non-projective"`,
		`"name":"3-6"`, `"kind":"wrong relation","gold":"obj","system":"obl","count":1,"share":100.00`, `"ece":0.7500`)
	empty := expectRun(t, "", []string{"eval", treebankFile(t, "empty", ""), "-", "--json", "--all"}, 0, `"errors": []`, `"by_genre": []`)
	if !json.Valid([]byte(all)) || !json.Valid([]byte(empty)) {
		t.Errorf("invalid JSON:\n%s%s", all, empty)
	}
	expectRun(t, owlsSystem, []string{"eval", gold, "-", "--all"}, 0, "hunt small [mice] .", "0.7-0.8", "calibration error: 0.7500")
	expectRun(t, owlsSystem, []string{"eval", gold, "-", "--html"}, 0, "LAS        |     80.00", ">obl</text>", "</html>")
	expectRun(t, owlsSystem, []string{"eval", gold, "-", gold, "--json"}, 0, `"LAS": {"a":80.00,"b":100.00,"difference":20.00`)
}

func TestEvalRefusals(t *testing.T) {
	gold := treebankFile(t, "gold.conllu", owlsGold)
	for system, cause := range map[string]string{
		"": "standard input has no sentences",
		strings.ReplaceAll(owlsGold, "small", "big"):        `gold.conllu:5 has "small mice .", but standard input:5 has "big mice ."`,
		strings.Replace(owlsGold, "2\tobj", "3\tobj", 1):    `standard input:1: sentence "wiki-1": the heads form a cycle: 3 -> 4 -> 3`,
		strings.Replace(owlsGold, "2\tobj", "_\tobj", 1):    "HEAD is _",
		strings.Replace(owlsGold, "amod\t_\t", "amod\t", 1): "standard input:5: 9 columns",
	} {
		expectRun(t, system, []string{"eval", gold, "-"}, 1, cause)
	}
	expectRun(t, "", []string{"eval", gold, gold + ".missing"}, 1, "gold.conllu.missing")
	for _, args := range [][]string{
		{}, {"-", "-"}, {gold, gold, "--from", "tokens"}, {gold, "--from", "words"}, {gold, gold, "--by", "colour"},
		{gold, gold, "--json", "--html"}, {gold, gold, gold, "--html"}, {gold, gold, "-o", gold}, {gold, "--save", gold},
	} {
		expectRun(t, "", append([]string{"eval"}, args...), 2)
	}
}

func TestEvalRunsTheModel(t *testing.T) {
	gold := treebankFile(t, "gold.conllu", owlsGold)
	for _, from := range []string{"text", "tokens"} {
		saved := filepath.Join(t.TempDir(), "system.conllu")
		direct := expectRun(t, "", []string{"eval", gold, "--from", from, "--save", saved}, 0, "Words      |    100.00")
		if fromFile := expectRun(t, "", []string{"eval", gold, saved}, 0); fromFile != direct {
			t.Errorf("from %s: the saved parses score\n%sand not\n%s", from, fromFile, direct)
		}
		expectRun(t, "", []string{"eval", gold, "--from", from, "--calibration"}, 0, "over 5 words")
	}
	// The model must not see gold's labels, nor fail on decomposed accents.
	odd := strings.NewReplacer("\tnsubj\t", "\tother\t", "mice", "cafe\u0301s").Replace(owlsGold)
	for _, from := range []string{"text", "tokens"} {
		expectRun(t, odd, []string{"eval", "-", "--from", from, "--by", "relation", "--json"}, 0, `"name":"other","gold":1,"system":0`)
	}
}
