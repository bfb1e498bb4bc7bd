package subword

import (
	"math"
	"math/rand/v2"
	"testing"
)

// bestScore tries every spelling of text.
func bestScore(text string, scores map[string]float64) float64 {
	if text == "" {
		return 0
	}
	best := math.Inf(-1)
	for end := 1; end <= len(text); end++ {
		if score, ok := scores[text[:end]]; ok {
			best = max(best, score+bestScore(text[end:], scores))
		}
	}
	return best
}

// The search skips pieces that cannot win, and the cache is far smaller than the words are many.
func TestUnigramFindsTheLikeliestSpelling(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	word := func(longest int) (w string) {
		for range 1 + rng.IntN(longest) {
			w += []string{"a", "b", "é"}[rng.IntN(3)]
		}
		return w
	}
	scores := map[string]float64{"▁": -3, "a": -4, "b": -6, "é": -9}
	for range 60 {
		scores[[]string{"", "▁"}[rng.IntN(2)]+word(4)] = -float64(2 + rng.IntN(10))
	}
	v := readVocabulary(t, xlmrJSON(t, scores))
	cache := v.NewCache()
	for range 3 * len(cache.entries) {
		w, got, spelled := word(9), 0.0, ""
		for _, id := range cache.Append(nil, w) {
			got, spelled = got+float64(v.spec.score(id)), spelled+string(v.piece(id))
		}
		if spelled == w { // A space that stands alone is left out.
			got, spelled = got+scores["▁"], " "+w
		}
		if want := bestScore("▁"+w, scores); got != want || spelled != " "+w {
			t.Fatalf("%q is spelled %q with the score %g, want %g", w, spelled, got, want)
		}
	}
}
