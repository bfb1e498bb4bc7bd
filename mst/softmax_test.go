package mst

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSoftmaxIsAsExactAsTheLibrary(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	got := make([]float64, 3)
	for range 20000 {
		x := -700 * math.Pow(rng.Float64(), 4)
		softmax(got, []float64{0, 5, x}, 1)
		if want := math.Exp(x) / (1 + math.Exp(x)); !(math.Abs(got[2]/want-1) < 2e-15) || got[1] != 0 {
			t.Fatalf("with %g the shares are %v, want %g last", x, got, want)
		}
	}
}
