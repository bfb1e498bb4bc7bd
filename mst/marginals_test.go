package mst

import (
	"math"
	"slices"
	"testing"
)

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(b)) }

func allNear(a, b []float64) bool { return slices.EqualFunc(a, b, near) }

// Scores run up to ±500, so that both ways of summing are taken.
func TestMarginalsAgainstEnumeration(t *testing.T) {
	forSmallCases(4000, func(d *Decoder[float64], scores []float64, n int, trees [][]int) {
		got, logZ, err := d.Marginals(nil, scores, n)
		if (err != nil) != (len(trees) == 0) {
			t.Fatalf("%v: %d trees, error %v", scores, len(trees), err)
		} else if err != nil {
			return
		}
		best, sum, want := negInf, 0.0, make([]float64, len(scores))
		for _, tree := range trees {
			best = max(best, treeScore(scores, tree))
		}
		for _, tree := range trees {
			weight := math.Exp(treeScore(scores, tree) - best)
			sum += weight
			for i, h := range tree {
				want[(i+1)*(n+1)+h] += weight
			}
		}
		for i := range want {
			want[i] /= sum
		}
		if wantLogZ := best + math.Log(sum); !near(logZ, wantLogZ) || !allNear(got, want) {
			t.Fatalf("%v: got %v and %g, want %v and %g", scores, got, logZ, want, wantLogZ)
		}
	})
}

func TestEqualScoresCountTheTrees(t *testing.T) {
	const n = 120
	for multiRoot, want := range map[bool]float64{false: (n - 1) * math.Log(n), true: (n - 1) * math.Log(n+1)} {
		_, logZ, err := (&Decoder[float64]{MultiRoot: multiRoot}).Marginals(nil, matrixOf(n, 0), n)
		if err != nil || !near(logZ, want) {
			t.Errorf("multi-root %t: got %g, error %v; Cayley's formula gives %g", multiRoot, logZ, err, want)
		}
	}
}

// Symmetric scores make words pair off, which is what ruins a matrix inverse.
func TestMarginalsAreDerivativesOfLogZ(t *testing.T) {
	const n, step = 40, 1e-4
	rng := seeded(5)
	var d Decoder[float64]
	for i, spread := range []float64{1, 1, 30, 30, 900, 900, 5000, 5000} {
		d.MultiRoot = i%2 == 0
		scores := make([]float64, (n+1)*(n+1))
		for dep := range n + 1 {
			for h := range dep {
				s := spread * (rng.Float64() - 0.5)
				scores[dep*(n+1)+h], scores[h*(n+1)+dep] = s+rng.Float64(), s+rng.Float64()
			}
			scores[dep*(n+1)] = rng.Float64() - spread
		}
		marginals, _, err := d.Marginals(nil, scores, n)
		if err != nil {
			t.Fatal(err)
		}
		for dep := 1; dep <= n; dep++ {
			row, sum := marginals[dep*(n+1):][:n+1], 0.0
			for _, p := range row {
				sum += p
			}
			at := dep*(n+1) + slices.Index(row, slices.Max(row))
			moved := slices.Clone(scores)
			moved[at] += step
			_, above, _ := d.Marginals(nil, moved, n)
			moved[at] -= 2 * step
			_, below, _ := d.Marginals(nil, moved, n)
			if slope := (above - below) / (2 * step); !near(sum, 1) || !(math.Abs(slope-marginals[at]) < 1e-5) {
				t.Fatalf("spread %g, word %d: sum %g, marginal %g, slope %g", spread, dep, sum, marginals[at], slope)
			}
		}
	}
}
