package main

import (
	"encoding/csv"
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/factio"
)

// factTrees has a name, a sentence that is no tree, an implied subject and a formula.
const factTrees = "# text = Ann paid 東京.\n1\tAnn\tAnn\tPROPN\t_\t_\t2\tnsubj\t_\tNER=B-PER\n2\tpaid\tpay\tVERB\t_\t_\t0\troot\t_\t_\n" +
	"3\t東京\t東京\tPROPN\t_\t_\t2\tobj\t_\tSpaceAfter=No\n4\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_\n\n" +
	"1\tgo\tgo\tVERB\t_\t_\t2\tconj\t_\t_\n2\tgo\tgo\tVERB\t_\t_\t1\tconj\t_\t_\n\n" +
	"1\tNunca\tnunca\tADV\t_\t_\t2\tadvmod\t_\t_\n2\tpagamos\tpagar\tVERB\t_\tNumber=Plur|Person=1|VerbForm=Fin\t0\troot\t_\t_\n\n" +
	"1\t=A1\x1b\t=A1\tX\t_\t_\t3\tnsubj\t_\t_\n2\tmay\tmay\tAUX\t_\t_\t3\taux\t_\t_\n3\twin\twin\tVERB\t_\t_\t0\troot\t_\t_\n\n"

func TestFactsTableGoesOnAfterABadSentence(t *testing.T) {
	stdout, stderr, status := runCommand(t, factTrees, "facts")
	const want = `  SUBJECT  PREDICATE        OBJECT  DETAILS  STATUS  CONFIDENCE

standard input:1: Ann paid 東京.
  Ann      pay              東京             stated

standard input:10: Nunca pagamos
  (we)     pagar (negated)                   stated

standard input:13: =A1\x1b may win
  =A1\x1b  win                               modal
`
	if stdout != want || status != 1 || !strings.Contains(stderr, "standard input:7") || strings.Count(stderr, "\n") != 1 {
		t.Errorf("status %d, stderr %q, stdout\n%s", status, stderr, stdout)
	}
	if stdout, _, _ = runCommand(t, factTrees, "facts", "--stated"); strings.Contains(stdout, "win") || !strings.Contains(stdout, "pagar") {
		t.Errorf("--stated gave\n%s", stdout)
	}
}

func TestFactsAsJSONPointIntoTheSource(t *testing.T) {
	const page = "<p>🙂 The <b>council</b> says that Ben did not pay the bill.</p>"
	path := saveAs(t, "page.html", page)
	lines := strings.Split(strings.TrimSpace(expectRun(t, "", []string{"facts", "--json", "--model", catalog.Fast, path}, 0)), "\n")
	var fact struct {
		factio.Record
		File, Sentence string
	}
	if err := json.Unmarshal([]byte(lines[len(lines)-1]), &fact); err != nil || len(lines) != 2 {
		t.Fatalf("error %v in %q", err, lines)
	}
	if fact.File != path || fact.Lemma != "pay" || !fact.Negated || fact.Status != "reported" || fact.Source.Text != "The council" || fact.Confidence < 0.5 {
		t.Errorf("got %s", lines[1])
	}
	source := []rune(page)
	if got := string(source[fact.Start:fact.End]); got != "Ben did not pay the bill" {
		t.Errorf("the fact spans %q", got)
	}
	if o := fact.Objects[0]; string(source[o.Start:o.End]) != "the bill" || o.Text != "the bill" {
		t.Errorf("the object is %+v", o)
	}
	if quick := expectRun(t, "", []string{"facts", "--json", "--confidence=false", "--model", catalog.Fast, path}, 0); strings.Contains(quick, `"confidence"`) {
		t.Errorf("--confidence=false gave %s", quick)
	}
	stdout, _, _ := runCommand(t, factTrees, "facts", "--output", "jsonl")
	for _, part := range []string{`"entity":"PER"`, `"implied":true,"person":1,"number":"Plur"`, `"objects":[]`} {
		if !strings.Contains(stdout, part) {
			t.Errorf("no %s in\n%s", part, stdout)
		}
	}
}

func TestFactsAsCSV(t *testing.T) {
	stdout, _, _ := runCommand(t, factTrees, "facts", "--csv")
	rows, err := csv.NewReader(strings.NewReader(stdout)).ReadAll()
	if err != nil || len(rows) != 4 || rows[0][0] != "file" {
		t.Fatalf("error %v in\n%s", err, stdout)
	}
	if got := strings.Join(rows[1][6:10], "|"); got != "Ann|PER|pay|東京" || !strings.HasPrefix(rows[3][17], "'=A1") {
		t.Errorf("got %q", rows)
	}
	out := filepath.Join(t.TempDir(), "facts.csv")
	if expectRun(t, "", []string{"facts", "--csv", "-o", out, "--input", "conllu"}, 0); !strings.HasPrefix(contentOf(t, out), "\uFEFFfile,") {
		t.Errorf("got %q", contentOf(t, out))
	}
	expectRun(t, "", []string{"facts", "--csv", "--json"}, 2, "choose one")
}
