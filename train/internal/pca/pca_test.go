package pca

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bough/bough/internal/network/kernel"
)

// The rows vary in sixteen of their dimensions, so that many components keep all distances, up to one factor.
func TestComponentsKeepTheDistances(t *testing.T) {
	const count, width, narrow = 200, 64, 16
	rng, rows := rand.New(rand.NewPCG(1, 1)), make([]float32, count*width)
	for i := range count {
		for k := range narrow {
			x := float32(rng.NormFloat64()) * float32(1+k%3)
			rows[i*width+k], rows[i*width+k+40] = 5+x, -x
		}
	}
	projected := Fit(rows, width, narrow).Apply(slices.Clone(rows))
	if mean := kernel.SumSquares(projected) / (count * narrow); math.Abs(float64(mean)-1) > 0.01 {
		t.Errorf("the mean square is %g", mean)
	}
	distance := func(x []float32, width, i int) float64 {
		d := slices.Clone(x[i*width:][:width])
		kernel.Axpy(d, x, -1)
		return float64(kernel.SumSquares(d))
	}
	factor := distance(projected, narrow, 1) / distance(rows, width, 1)
	for i := 2; i < count; i++ {
		if got := distance(projected, narrow, i) / distance(rows, width, i); math.Abs(got/factor-1) > 0.01 {
			t.Fatalf("row %d shrinks by %g, and row 1 by %g", i, got, factor)
		}
	}
}
