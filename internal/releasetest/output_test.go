package releasetest

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Every model parses this in the same way.
const sentence = "The baker opened the shop."

// missing returns the first place where the JSON value was has something that is
// lacks, or "". New keys, and more items in a list, break nothing.
func missing(was, is any, place string) string {
	if fmt.Sprintf("%T", was) != fmt.Sprintf("%T", is) {
		return fmt.Sprintf("%s was %v, and is %v", place, was, is)
	}
	switch was := was.(type) {
	case map[string]any:
		for key, value := range was {
			if m := missing(value, is.(map[string]any)[key], place+"."+key); m != "" {
				return m
			}
		}
	case []any:
		for i, value := range was {
			if i >= len(is.([]any)) {
				return fmt.Sprintf("%s has lost item %d", place, i)
			}
			if m := missing(value, is.([]any)[i], fmt.Sprintf("%s[%d]", place, i)); m != "" {
				return m
			}
		}
	default:
		// Pictures, prose and figures may improve, but the analysis must stay.
		switch place[strings.LastIndexByte(place, '.')+1:] {
		case "id", "form", "start", "end", "head", "deprel", "relation", "upos", "lemma", "status", "result":
			if was != is {
				return fmt.Sprintf("%s was %v, and is %v", place, was, is)
			}
		}
	}
	return ""
}

func compareJSON(t *testing.T, what, oldText, text string) {
	t.Helper()
	var was, is any
	if err := json.Unmarshal([]byte(oldText), &was); err != nil {
		t.Fatalf("%s gave %q: %v", what, oldText, err)
	}
	if err := json.Unmarshal([]byte(text), &is); err != nil {
		t.Errorf("%s gives %q: %v", what, text, err)
	} else if m := missing(was, is, ""); m != "" {
		t.Errorf("%s: %s", what, m)
	}
}

func TestMissing(t *testing.T) {
	was := map[string]any{"words": []any{map[string]any{"head": 2.0, "svg": "a"}}}
	for text, breaks := range map[string]bool{
		`{"words": [{"head": 2, "svg": "b", "new": 1}, {}]}`: false,
		`{"words": [{"head": 3, "svg": "a"}]}`:               true,
		`{"words": [{"head": 2}]}`:                           true,
		`{"words": []}`:                                      true,
	} {
		var is any
		if err := json.Unmarshal([]byte(text), &is); err != nil || (missing(was, is, "") != "") != breaks {
			t.Errorf("%s: %q, %v", text, missing(was, is, ""), err)
		}
	}
}

// checkOutput gives both commands the release's own small model.
func checkOutput(t *testing.T, old, present command, source string) {
	model := []string{"--model", filepath.Join(source, "models/enfast/enfast.model")}
	for format, input := range map[string]string{"text": sentence, "lines": sentence, "tokens": "The baker opened the shop ."} {
		args := append(model, "--input", format)
		if was, is := old.run(t, input, args...), present.run(t, input, args...); was != is {
			t.Errorf("--input %s gave\n%sand gives\n%s", format, was, is)
		}
	}
	args, record := append(model, "--input", "jsonl", "--output", "jsonl", "--confidence"), `{"id": 7, "text": "`+sentence+`"}`
	compareJSON(t, "JSONL", old.run(t, record, args...), present.run(t, record, args...))
}

// checkModels parses the same words with each model of a release, by both commands.
// A later command may correct a result, but a part of the file that it no longer
// reads would change most of a column.
func checkModels(t *testing.T, old, present command, source string) {
	columns := map[string]struct {
		index int
		least float64
	}{"LEMMA": {2, 0.8}, "UPOS": {3, 0.9}, "XPOS": {4, 0.9}, "FEATS": {5, 0.7}, "HEAD": {6, 0.9}, "DEPREL": {7, 0.9}}
	models, _ := filepath.Glob(filepath.Join(source, "models/*/*.model"))
	if len(models) < 2 {
		t.Fatalf("the release has only the models %v", models)
	}
	for _, model := range models {
		name := filepath.Base(filepath.Dir(model))
		text, err := os.ReadFile(filepath.Join("testdata", strings.TrimSuffix(name, "fast")+".txt"))
		if err != nil {
			t.Fatal(err)
		}
		card, _, _ := strings.Cut(old.run(t, "", "info", "--model", model), "Kernel path")
		if !strings.Contains(present.run(t, "", "info", "--model", model), strings.TrimSpace(card)) {
			t.Errorf("%s has lost its card", name)
		}
		parsed := old.run(t, string(text), "--model", model)
		if was, is := forms(parsed), forms(present.run(t, string(text), "--model", model)); was != is {
			t.Errorf("%s found the words\n%s\nand finds\n%s", name, was, is)
		}
		args := []string{"--model", model, "--input", "conllu"}
		was, is := rows(old.run(t, parsed, args...)), rows(present.run(t, parsed, args...))
		if len(was) == 0 || len(was) != len(is) {
			t.Fatalf("%s gave %d words, and gives %d", name, len(was), len(is))
		}
		for column, c := range columns {
			same := 0
			for i := range was {
				if was[i][c.index] == is[i][c.index] {
					same++
				}
			}
			if float64(same) < c.least*float64(len(was)) {
				t.Errorf("%s keeps the %s of only %d of %d words", name, column, same, len(was))
			}
		}
	}
}

func rows(conllu string) (all [][]string) {
	for line := range strings.Lines(conllu) {
		if fields := strings.Split(line, "\t"); len(fields) == 10 {
			all = append(all, fields)
		}
	}
	return all
}

// forms returns the words of each sentence on a line.
func forms(conllu string) string {
	var b strings.Builder
	for _, row := range rows(conllu) {
		if row[0] == "1" {
			b.WriteString("\n")
		}
		b.WriteString(row[1] + " ")
	}
	return b.String()
}
