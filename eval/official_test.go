package eval

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/testenv"
)

func readShared(t testing.TB, name string) []corpora.Sentence {
	t.Helper()
	sentences, err := corpora.NewReader(bytes.NewReader(testenv.ReadShared(t, name)), name).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return sentences
}

func TestEqualsOfficialScorer(t *testing.T) {
	for _, treebank := range []string{"en-ewt", "fr-sequoia"} {
		t.Run(treebank, func(t *testing.T) {
			c, err := Compare(readShared(t, "data/"+treebank+"/dev.conllu.gz"), readShared(t, "data/scorer/"+treebank+"-dev.conllu.gz"))
			if err != nil {
				t.Fatal(err)
			}
			table := strings.Split(string(testenv.ReadShared(t, "data/scorer/"+treebank+"-dev.txt")), "\n")[2:]
			for m := Tokens; m <= BLEX; m++ {
				s := c.Score(m)
				got := fmt.Sprintf("%v %.2f %.2f %.2f", m, 100*s.Precision(), 100*s.Recall(), 100*s.F1())
				if s.Aligned > 0 {
					got += fmt.Sprintf(" %.2f", 100*s.AlignedAccuracy())
				}
				if want := strings.Fields(strings.ReplaceAll(table[m], "|", " ")); !slices.Equal(strings.Fields(got), want) {
					t.Errorf("got %s, want %s", got, want)
				}
			}
			for name, groups := range map[string][]Group{
				"relation": c.ByRelation(), "length": c.ByLength(), "projectivity": c.ByProjectivity(), "genre": c.ByGenre(LAS),
			} {
				var sum Score
				for _, g := range groups {
					sum.add(g.Score)
				}
				if sum != c.Score(LAS) {
					t.Errorf("groups by %s add up to %+v, want %+v", name, sum, c.Score(LAS))
				}
			}
		})
	}
}

func BenchmarkCompare(b *testing.B) {
	gold, system := readShared(b, "data/en-ewt/dev.conllu.gz"), readShared(b, "data/scorer/en-ewt-dev.conllu.gz")
	for b.Loop() {
		if _, err := Compare(gold, system); err != nil {
			b.Fatal(err)
		}
	}
}
