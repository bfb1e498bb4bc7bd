package main

import (
	"math"
	"testing"

	"github.com/bough/bough/internal/langid/ngrams"
)

func TestAKeyGoesToItsCommonestFeature(t *testing.T) {
	classes := settle([]draft{{features: []feature{{"rare", 7, 9, 1e-6}}}, {features: []feature{{"the", 7, 2, 0.05}}}, {features: []feature{{"the", 7, 1, 1e-7}}}})
	for i, want := range []float64{0, 2, 1} {
		if got := classes[i].Weights[7]; got != want {
			t.Errorf("class %d has the weight %v, want %v", i, got, want)
		}
	}
}

// The detector compares classes, so none may hold more than its share of probability.
func TestAClassIsADistributionOverWords(t *testing.T) {
	counts := frequencies{"a": 40, "ab": 30, "ba": 10, "abba": 10, "baba": 5, "aab": 3, "bb": 2}
	data, err := ngrams.Encode(settle([]draft{learn("xx", language{"xx", latin, 2}, counts, 0.01)}))
	if err != nil {
		t.Fatal(err)
	}
	table := ngrams.Open(string(data))
	probability := func(word string) float64 {
		var scores ngrams.Scores
		table.Score(&scores, []rune(word))
		return math.Exp(float64(scores[0]) / ngrams.Unit)
	}
	sum := 0.0
	for words := []string{"a", "b"}; len(words[0]) <= 12; words = append(words[1:], words[0]+"a", words[0]+"b") {
		sum += probability(words[0])
	}
	if math.Abs(sum-1) > 0.08 || probability("a") < 0.35 || probability("abba") < 10*probability("bbbb") {
		t.Errorf("all words have %.3f; a has %.3f, abba %.3f and bbbb %.3f", sum, probability("a"), probability("abba"), probability("bbbb"))
	}
}
