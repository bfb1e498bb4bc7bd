package example

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
)

func TestTerse(t *testing.T) {
	m := &model.Model{Header: model.Header{
		Relations: strings.Fields("root nsubj mark xcomp det obj punct"),
		Labels: map[string][]string{
			model.UPOS: {"X", "VERB", "NOUN"}, model.XPOS: {"X", "VB"}, model.Features: {"", "PronType=Art", "VerbForm=Inf", "Mood=Imp"},
		},
	}}
	// Each row is a word's head, relation, UPOS, XPOS and features.
	sentence := func(text string, rows ...[5]int) Example {
		e := Example{Words: strings.Fields(text)}
		for _, r := range rows {
			e.Targets = append(e.Targets, nn.Target{Head: nn.Only(r[0]), Relation: nn.Only(r[1]), Tags: [nn.MaxTaggers]nn.Distribution{nn.Only(r[2]), nn.Only(r[3]), nn.Only(r[4])}})
		}
		return e
	}
	long := sentence("We had to water the plants .", [5]int{2, 1}, [5]int{0, 0, 1}, [5]int{4, 2}, [5]int{2, 3, 1, 1, 2}, [5]int{6, 4, 0, 0, 1}, [5]int{4, 5, 2}, [5]int{2, 6})
	examples := append(slices.Repeat([]Example{long}, 200), slices.Repeat([]Example{sentence("Go", [5]int{0, 0, 1, 1, 3})}, leastImperatives)...)
	seen := map[string]bool{}
	for _, e := range NewTerse(m, examples).Append(nil, examples[:200], 0.5, rand.New(rand.NewPCG(1, 1))) {
		seen[strings.Join(e.Words, " ")] = true
		isCommand := strings.EqualFold(e.Words[0], "water")
		if !e.IsOneTree() || isCommand != (e.head(0) < 0 && e.Targets[0].Tags[Features] == nn.Only(3)) {
			t.Fatalf("%v is no tree, or has the wrong root", e)
		}
	}
	for _, want := range []string{"Water plants .", "water the plants", "We Had To Water Plants"} {
		if !seen[want] {
			t.Errorf("%q is not among %v", want, seen)
		}
	}
	if NewTerse(m, examples[:200]).imperative != nil {
		t.Error("commands are made for a language that shows none")
	}
}
