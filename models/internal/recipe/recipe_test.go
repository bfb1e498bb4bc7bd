package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/languages"
)

func TestTables(t *testing.T) {
	for _, l := range allLanguages() {
		if _, known := languages.ByCode(l.code); l.hasModel() && (!known || !strings.HasPrefix(l.sets[0], l.test+"/")) {
			t.Errorf("%s is unknown, or does not follow the conventions of its test set", l.code)
		}
		for _, folder := range l.entities {
			if lookUp(entitiesTable, 5, folder) == nil {
				t.Errorf("%s has no credit", folder)
			}
		}
		for _, set := range slices.Concat(l.sets, l.sisters, l.texts) {
			folder, parts, _ := strings.Cut(set, "/")
			if lookUp(treebanksTable, 5, folder) == nil {
				t.Errorf("%s has no credit", folder)
			}
			reported := slices.ContainsFunc(allLanguages(), func(other language) bool { return other.test == folder })
			if reported && strings.Contains(parts, "test") {
				t.Errorf("%s learns from the reported test set %s", l.code, set)
			}
		}
	}
}

// With the official training set at hand, the same row takes that too.
func TestPrepareTakesThePartsThatAreThere(t *testing.T) {
	r, german := recipe{data: t.TempDir(), work: t.TempDir()}, family("germanic")[0]
	for _, c := range []struct {
		part, set string
		words     int
	}{{"dev", "dev.conllu", 4000}, {"train", "dev+train.conllu", 8000}} {
		var text strings.Builder
		for i := range 4000 {
			fmt.Fprintf(&text, "1\t%s%d\t_\t_\t_\t_\t0\troot\t_\t_\n\n", c.part, i)
		}
		if err := writeFile(filepath.Join(r.data, "de-gsd", c.part+".conllu"), []byte(text.String())); err != nil {
			t.Fatal(err)
		}
		p, err := r.prepare(german)
		if err != nil {
			t.Fatal(err)
		}
		set, _ := readTreebank(p.sets[0])
		held, _ := os.ReadFile(p.heldOut)
		count := strings.Count(string(held), "\t"+c.part)
		if filepath.Base(p.sets[0]) != c.set || count < 300 || len(set)+count != c.words {
			t.Errorf("%s has %d words, and %d are held out", p.sets[0], len(set), count)
		}
	}
}

func TestEverydaySentencesJoinTheFirstTreebank(t *testing.T) {
	t.Chdir(t.TempDir())
	r, german := recipe{data: "data", work: "work"}, family("germanic")[0]
	const sentence = "1\t%s\t_\t_\t_\t_\t0\troot\t_\t_\n\n"
	for path, text := range map[string]string{
		"data/de-gsd/dev.conllu":    strings.Repeat(fmt.Sprintf(sentence, "Nachricht"), 200),
		"models/everyday/de.conllu": strings.Repeat(fmt.Sprintf(sentence, "Komm"), 100),
	} {
		if err := writeFile(path, []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	p, err := r.prepare(german)
	if err != nil {
		t.Fatal(err)
	}
	set, _ := os.ReadFile(p.sets[0])
	held, _ := os.ReadFile(p.heldOut)
	if strings.Count(string(set), "# newpar\n1\tKomm") != 100 || strings.Contains(string(held), "Komm") {
		t.Errorf("the first treebank is\n%s\nand the dev set\n%s", set, held)
	}
	if notes, err := r.notes(german, nil); !strings.Contains(notes, "Everyday sentences:") {
		t.Errorf("the notes do not tell of them (%v):\n%s", err, notes)
	}
}

func TestNotesCreditEverySource(t *testing.T) {
	notes, err := new(recipe).notes(family("germanic")[0], []string{"wiki-klexikon.txt.gz", "news-mine.txt"})
	for _, want := range []string{"German text", "Slav Petrov", "Gosse Bouma", "Klexikon contributors", "Benikova", "\nmine\n", "model-labelled"} {
		if err != nil || !strings.Contains(notes, want) {
			t.Errorf("%q is missing from the notes (%v):\n%s", want, err, notes)
		}
	}
}

func TestRespellingLeavesTheGoldSentenceAlone(t *testing.T) {
	gold := []corpora.Sentence{{Text: "Işığıydı", Multiwords: []corpora.Multiword{{Form: "Işığıydı"}}, Words: []corpora.Word{{Form: "Işığı"}, {Form: "ydı"}}}}
	s := typings[0].respelled(gold)[0]
	if s.Text != "Isigiydi" || s.Multiwords[0].Form != s.Text || s.Words[0].Form+s.Words[1].Form != s.Text || gold[0].Words[1].Form != "ydı" {
		t.Errorf("%+v became %+v", gold[0], s)
	}
}

func TestLooseTokensAreClosedUp(t *testing.T) {
	var s corpora.Sentence
	for i, form := range strings.Fields("Yes , he said ( twice ) . .5 is less") {
		s.Words = append(s.Words, corpora.Word{ID: i + 1, Form: form})
	}
	if got := string(appendText(nil, []corpora.Sentence{s})); got != "Yes, he said (twice). .5 is less\n\n" {
		t.Errorf("got %q", got)
	}
}

// A reported test set must be excluded from every run, since any of its sentences may stand in the other data.
func TestEveryRunExcludesTheReportedTestSets(t *testing.T) {
	r := recipe{data: t.TempDir(), work: t.TempDir()}
	swedish := family("germanic")[3]
	if _, err := r.testFiles(swedish); err == nil || !strings.Contains(err.Error(), "sv-talbanken") {
		t.Errorf("a data folder without the test sets gives %v", err)
	}
	for _, name := range []string{"sv-talbanken/test.conllu", "entities/sv-talbanken/test.iob2", "entities/sv-webnews/test.iob2"} {
		if err := writeFile(filepath.Join(r.data, name), nil); err != nil {
			t.Fatal(err)
		}
	}
	if files, err := r.testFiles(swedish); err != nil || len(files) != 3 {
		t.Errorf("got %q, %v", files, err)
	}
}

func TestKoreanNounsSayWhatTheyActAs(t *testing.T) {
	const treebank = "1\t그의\t그+의\tPRON\t_\t_\t3\tdet:poss\t_\t_\n" +
		"2\t한국의\t한국+의\tNOUN\t_\t_\t3\tdet:poss\t_\t_\n" +
		"3\t집이\t집+이\tNOUN\t_\t_\t5\tnsubj\t_\t_\n" +
		"4\t오늘\t오늘\tNOUN\t_\t_\t5\tadvmod\t_\t_\n" +
		"5\t팔렸다\t팔리+었+다\tVERB\t_\t_\t0\troot\t_\t_\n\n"
	for code, want := range map[string]string{"ko": " ExtPos=DET  ExtPos=ADV ", "ja": "    "} {
		sentences, err := corpora.NewReader(strings.NewReader(treebank), code).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		markExtPos(code, sentences)
		var features []string
		for _, w := range sentences[0].Words {
			features = append(features, w.Features)
		}
		if got := strings.Join(features, " "); got != want {
			t.Errorf("%s: the features are %q, want %q", code, got, want)
		}
	}
}
