package ngrams

import (
	"math/rand/v2"
	"testing"
)

func gramsOf(word string) (grams []string) {
	padded := []rune(string(Boundary) + word + string(Boundary))
	for end := 2; end <= len(padded); end++ {
		for start := max(0, end-Order); start < end; start++ {
			if gram := string(padded[start:end]); gram != string(Boundary) {
				grams = append(grams, gram)
			}
		}
	}
	return grams
}

func TestScoreIsTheSumOfAWordsWeights(t *testing.T) {
	random, letters := rand.New(rand.NewPCG(3, 4)), []rune("abzéя")
	words := make([]string, 60)
	for i := range words {
		for range i + 1 {
			words[i] += string(letters[random.IntN(3+i%3)])
		}
	}
	weight := func() float64 { return float64(random.IntN(2*maxWeight+1)-maxWeight) / Unit }
	classes := make([]Class, 6)
	for c := range classes {
		classes[c] = Class{"class", weight(), make(map[Key]float64)}
		for i := c % 2; i < len(words); i += 2 {
			classes[c].Weights[WordKey(words[i])] = weight()
			for _, gram := range gramsOf(words[i]) {
				classes[c].Weights[GramKey(gram)] = weight()
			}
		}
	}
	data, err := Encode(classes)
	if err != nil {
		t.Fatal(err)
	}
	table := Open(string(data))
	for i, word := range words {
		var scores Scores
		listed := table.Score(&scores, []rune(word))
		for c, class := range classes {
			want := class.End + float64(Unseen*(i+1)) + class.Weights[WordKey(word)]
			for _, gram := range gramsOf(word) {
				want += class.Weights[GramKey(gram)]
			}
			if float64(scores[c]) != want*Unit || (listed>>c&1 == 1) != (c%2 == i%2) {
				t.Fatalf("%q in class %d: got %d and the set %b, want %v", word, c, scores[c], listed, want*Unit)
			}
		}
	}
}
