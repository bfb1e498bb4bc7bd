package main

import (
	"strings"
	"testing"

	"github.com/bough/bough/cmd/parse/internal/catalog"
)

const (
	entityModel = "../../train/testdata/v2-entities.model"
	namesText   = "Mia Berg painted New York."
)

func TestEntitiesComeOnlyWhenAsked(t *testing.T) {
	for _, output := range []string{"conllu", "jsonl"} {
		if got := expectRun(t, namesText, []string{"--model", entityModel, "--output", output}, 0); strings.Contains(got, "NER=") || strings.Contains(got, "entities") {
			t.Errorf("without the flag:\n%s", got)
		}
	}
	expectRun(t, namesText, []string{"--model", entityModel, "--entities"}, 0, "NER=B-PER", "NER=I-LOC")
	expectRun(t, "<p title=é><b>Mia</b> Berg painted New York.", []string{"--model", entityModel, "--entities", "--markup", "html", "--output", "jsonl"}, 0,
		`"entities":[{"type":"PER","text":"Mia Berg","start":14,"end":26,"first":1,"last":2,"head":`)
	expectRun(t, ".", []string{"--model", entityModel, "--entities", "--output", "jsonl"}, 0, `"entities":[]`)
	expectRun(t, namesText, []string{"match", "{ner:B-LOC}", "--json", "--model", entityModel}, 0, `"entity":{"type":"LOC","text":"New York","start":17,"end":25}`)
}

func TestOwnEntitiesAreReplacedOnlyWhenAsked(t *testing.T) {
	own := strings.NewReplacer("-PER", "-ARTIST", "\tpainted\t", "\tpainted\tOWN").Replace(expectRun(t, namesText, []string{"--model", entityModel, "--entities"}, 0))
	for _, command := range [][]string{{"--input", "conllu"}, {"match", "{ner:__}", "--output", "conllu"}} {
		args := append(command, "--model", entityModel)
		expectRun(t, own, args, 0, "NER=B-ARTIST")
		got := expectRun(t, own, append(args, "--entities"), 0, "NER=B-PER")
		if keepsLemmas := command[0] == "match"; strings.Contains(got, "ARTIST") || strings.Contains(got, "OWN") != keepsLemmas {
			t.Errorf("%q gives\n%s", command, got)
		}
	}
}

func TestModelWithoutEntities(t *testing.T) {
	t.Setenv(catalog.FolderVariable, saveFolder(t, map[string]string{"de/de.model": contentOf(t, toyModel), "names/names.model": contentOf(t, entityModel)}))
	for _, command := range [][]string{nil, {"match", "{}"}, {"facts"}} {
		if got := expectRun(t, germanText, append(command, "--model", "de", "--entities"), 1, "the model de has not learned entities; the model ", " has them"); got != "" {
			t.Errorf("%q wrote %s", command, got)
		}
	}
	stdout, stderr, status := runCommand(t, asRecords(germanText, germanText), "--model", "auto", "--entities", "--input", "jsonl", "--output", "jsonl")
	if status != 1 || strings.Count(stderr, "\n") != 1 || strings.Count(stdout, `"words"`) != 2 || strings.Contains(stdout, `"entities"`) {
		t.Errorf("under auto: status %d, stderr %q:\n%s", status, stderr, stdout)
	}
}
