package enhance

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
)

var update = flag.Bool("update", false, "write the present facts into testdata/facts, for review")

// spell writes all that a fact says on one line: lemma(subjects; objects; obliques) and notes.
func spell(f *Fact) string {
	list := func(arguments ...[]Argument) string {
		var texts []string
		for _, a := range slices.Concat(arguments...) {
			text := strings.TrimSpace(a.Marker.Text + " " + a.Text)
			if a.Relation == "obl:agent" || a.Relation == "obl:caus" {
				text = a.Relation[len("obl:"):] + "=" + a.Text
			}
			texts = append(texts, text)
		}
		return strings.Join(texts, " + ")
	}
	subjects := list(f.Subjects)
	if f.Implied != (Agreement{}) {
		subjects += fmt.Sprint(f.Implied)
	}
	name := strings.TrimSpace(f.Lemma + " " + f.Particle)
	if f.Copular {
		name = "be " + f.Phrase.Text
	}
	text := fmt.Sprintf("%s(%s; %s; %s) %s", name, subjects, list(f.Objects, f.Clauses), list(f.Obliques, f.Adverbs), f.Status)
	for i, set := range []bool{f.Negated, f.Passive, f.Causative, f.Future} {
		if set {
			text += " " + []string{"negated", "passive", "causative", "future"}[i]
		}
	}
	if f.Source != nil {
		text += " source=" + f.Source.Text
	}
	return text
}

func factComments(t *testing.T, language string, s *corpora.Sentence) (lines []string) {
	t.Helper()
	facts, err := New(language).Facts(s)
	if err != nil {
		t.Fatal(err)
	}
	for i := range facts {
		lines = append(lines, "# fact = "+spell(&facts[i]))
	}
	return lines
}

// Each file holds the trees that a language's model gave for sentences written by
// a model. The facts in their comments are model-labelled. They must come out the
// same if the language is not named, and if the sentence has its graph.
func TestCases(t *testing.T) {
	paths, err := filepath.Glob("testdata/facts/*.conllu")
	if err != nil || len(paths) != 21 {
		t.Fatalf("%d files, error %v", len(paths), err)
	}
	for _, path := range paths {
		language := strings.TrimSuffix(filepath.Base(path), ".conllu")
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		sentences, err := corpora.NewReader(strings.NewReader(string(data)), path).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		var updated []byte
		for _, s := range sentences {
			want, before := s.Comments[1:], slices.Clone(s.Words)
			if *update {
				want = factComments(t, language, &s)
				s.Comments = append(s.Comments[:1], want...)
				updated = s.AppendCoNLLU(updated)
			}
			check := func(how, language string) {
				if got := factComments(t, language, &s); !slices.Equal(got, want) {
					t.Errorf("%s:%d, %s: %s\n got %q\nwant %q", path, s.Line, how, s.Text, got, want)
				}
			}
			check("named", language)
			check("not named", "")
			if !reflect.DeepEqual(s.Words, before) {
				t.Errorf("%s:%d: the words have changed", path, s.Line)
			}
			mustEnhance(t, language, &s)
			check("with a graph", language)
		}
		if *update {
			if err := os.WriteFile(path, updated, 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
}
