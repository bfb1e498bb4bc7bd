package main

import (
	"strings"
	"testing"
)

func TestEvalEntities(t *testing.T) {
	const tags = "Ann\tB-PER\nLee\tI-PER\nleft\tO\nOslo\tB-LOC\n"
	gold := treebankFile(t, "gold.iob2", tags)
	short := treebankFile(t, "short.iob2", strings.Replace(tags, "I-PER", "O", 1))
	trees := treebankFile(t, "trees.conllu", strings.Replace(owlsGold, "nsubj\t_\t_", "nsubj\t_\tNER=B-ORG", 1))

	expectRun(t, "", []string{"eval", "--entities", gold, short}, 0, "all        |         2 |         2 |     50.00 |     50.00 |     50.00", "PER ", "LOC ")
	expectRun(t, "", []string{"eval", "--entities", "--json", gold, short}, 0,
		`"Entities": {"precision":50.00,"recall":50.00,"f1":50.00}`, `{"name":"LOC","gold":1,"system":1,"correct":1,`)
	expectRun(t, "", []string{"eval", "--entities", gold, short, gold}, 0, "Entities   |     50.00 |    100.00 |     50.00")
	expectRun(t, "", []string{"eval", "--entities", trees, trees}, 0, "LAS ", "ORG ")
	expectRun(t, "Owls\tB-ORG\nhunt\tO\nsmall\tO\nmice\tO\n.\tO\n", []string{"eval", "--entities", "-", trees}, 0, "100.00")

	expectRun(t, "Ann\tO\nLee\tI-PER\n", []string{"eval", "--entities", gold, "-"}, 1, `standard input:2: the tag "I-PER"`)
	expectRun(t, "Ann\tB-PER\nLi\tO\n", []string{"eval", "--entities", gold, "-"}, 1, "the texts differ", "gold.iob2:2")
	expectRun(t, owlsGold, []string{"eval", "--entities", "-", trees}, 1, "marks no entities")
	expectRun(t, "", []string{"eval", gold, short}, 1, "add --entities")
	expectRun(t, "", []string{"eval", "--entities", "--html", gold, short}, 1, "gold.iob2")
}

func TestEvalEntitiesRunsTheModel(t *testing.T) {
	const gold = "# text = Mia Berg painted New York.\nMia\tB-PER\nBerg\tI-PER\npainted\tO\nNew\tB-ORG\nYork\tI-ORG\n.\tO\n"
	for _, from := range []string{"text", "tokens"} {
		args := []string{"eval", "--entities", "--json", "--from", from, "--model", "../../train/testdata/v2-entities.model", "-"}
		expectRun(t, gold, args, 0, `"f1":50.00`, `{"name":"LOC","gold":0,"system":1,`)
	}
	expectRun(t, gold, []string{"eval", "--entities", "--model", "../../train/testdata/v2-pieces.model", "-"}, 1, "has not learned entities")
}
