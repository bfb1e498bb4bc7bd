package curriculum

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/example"
)

var toy = &model.Model{
	Header: model.Header{
		Relations: strings.Fields("root nsubj det obj punct flat"),
		Labels:    map[string][]string{model.UPOS: {"X"}, model.XPOS: {""}, model.Features: {"", "PronType=Art"}},
	},
	Outputs: []model.Output{{Task: model.Task{Name: model.Entities}}},
}

// sentence makes an example of rows that hold a word's head, relation, features and entity class.
func sentence(text string, rows ...[4]int) example.Example {
	e := example.Example{Words: strings.Fields(text), Continues: true}
	for _, r := range rows {
		t := nn.Target{Head: nn.Only(r[0]), Relation: nn.Only(r[1])}
		t.Tags[example.UPOS], t.Tags[example.Features], t.Tags[example.Entities] = nn.Only(0), nn.Only(r[2]), nn.Only(r[3])
		e.Targets = append(e.Targets, t)
	}
	return e
}

func TestALargeRelatedTreebankCountsByTheRootOfItsSize(t *testing.T) {
	set := func(word string, words int, related bool) example.Set {
		e := sentence(word, [4]int{})
		e.Continues = false
		return example.Set{Examples: slices.Repeat([]example.Example{e}, words), Related: related}
	}
	for _, c := range []struct {
		related bool
		want    int
	}{{true, 2 * wholeWords}, {false, 4 * wholeWords}} {
		counts := map[string]int{}
		for _, e := range New(toy, Settings{Epochs: 2}, 1, []example.Set{set("small", 500, false), set("large", 4*wholeWords, c.related)}, nil).Epoch(1) {
			counts[e.Words[0]]++
		}
		if counts["small"] != 500 || counts["large"] != c.want {
			t.Errorf("related: %t; an epoch has %v, want all of the small and %d of the large", c.related, counts, c.want)
		}
	}
}

// However examples are joined and varied, their likeliest heads form a tree, and each name is whole.
func TestVariedExamplesKeepTheirTreesAndNames(t *testing.T) {
	gold := slices.Repeat([]example.Example{
		sentence("The Hague saw the owl .", [4]int{2, 2, 1, 1}, [4]int{3, 1, 0, 2}, [4]int{0, 0}, [4]int{5, 2, 1}, [4]int{3, 3}, [4]int{3, 4}),
		sentence("The Bronx saw Yahoo !", [4]int{2, 2, 1, 1}, [4]int{3, 1, 0, 2}, [4]int{0, 0}, [4]int{3, 3, 0, 3}, [4]int{4, 4, 0, 4}),
		sentence("The owl saw Annabel Leeson .", [4]int{2, 2, 1}, [4]int{3, 1}, [4]int{0, 0}, [4]int{3, 3, 0, 3}, [4]int{4, 5, 0, 4}, [4]int{3, 4}),
	}, 20)
	c := New(toy, Settings{Epochs: 5, Substitution: 0.5, Terse: 0.5, NameSwapping: 0.5}, 1, []example.Set{{Examples: gold}}, nil)
	rng, seen := rand.New(rand.NewPCG(1, 1)), map[string]bool{}
	var joined, shortened int
	for epoch := range c.Epochs {
		for _, whole := range c.Epoch(epoch) {
			e := example.Typist{Carelessness: 1}.Retype(whole, rng)
			shortened += len(whole.Words) - len(e.Words)
			var s corpora.Sentence
			for i, target := range e.Targets {
				s.Words = append(s.Words, corpora.Word{ID: i + 1, Form: e.Words[i], Head: int(target.Head[0].Class)})
				joined += int(target.Start / nn.Certain)
				// Each name here has two words.
				class := target.Tags[example.Entities][0].Class
				if other := i + 2*int(class%2) - 1; class > 0 && (other < 0 || other == len(e.Words) || e.Targets[other].Tags[example.Entities][0].Class != (class-1)^1+1) {
					t.Fatalf("%q has half a name at word %d", e.Words, i+1)
				} else if class == 2 {
					seen[strings.ToLower(e.Words[i])] = true
				}
			}
			if err := s.CheckTree(); err != nil {
				t.Fatalf("%q: %v", e.Words, err)
			}
		}
	}
	if joined == 0 || shortened == 0 || !seen["haonx"] {
		t.Errorf("%d examples were joined and %d shortened; the places are %v", joined, shortened, seen)
	}
}
