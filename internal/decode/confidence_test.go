package decode

import (
	"math"
	"testing"
)

func TestProbabilityKeepsTheDigitsOfASmallDoubt(t *testing.T) {
	var d Decoder
	for _, logits := range [][]float32{{3}, {0, 0}, {1, 2, -4}, {15, -1, 0}, {-20, 5, 1}} {
		var want float64
		for _, rival := range logits[1:] {
			want += math.Exp(float64(rival - logits[0]))
		}
		if odds := 1/d.probability(&Labels{Classes: []int{0}, Logits: logits}, 0) - 1; !(math.Abs(odds-want) <= 1e-4*want) {
			t.Errorf("the odds against the first of %v are %g, want %g", logits, odds, want)
		}
	}
}
