package mst

import (
	"math"
	"math/rand/v2"
	"slices"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// isTree reports whether every word reaches ROOT.
func isTree(heads []int) bool {
	for v := 1; v <= len(heads); v++ {
		u := v
		for steps := 0; u != 0; steps++ {
			if steps > len(heads) {
				return false
			}
			u = heads[u-1]
		}
	}
	return true
}

func countRoots(heads []int) int {
	roots := 0
	for _, h := range heads {
		if h == 0 {
			roots++
		}
	}
	return roots
}

// hasCrossing reports whether two arcs cross, ROOT standing on the left.
func hasCrossing(heads []int) bool {
	for i, g := range heads {
		for j, h := range heads {
			a, b, c, d := min(i+1, g), max(i+1, g), min(j+1, h), max(j+1, h)
			if a < c && c < b && b < d {
				return true
			}
		}
	}
	return false
}

// allTrees tries every assignment of heads.
func allTrees(scores []float64, n int, multiRoot, projective bool) [][]int {
	var trees [][]int
	heads := make([]int, n)
	var assign func(d int)
	assign = func(d int) {
		if d > n {
			if isTree(heads) && (multiRoot || countRoots(heads) <= 1) && (!projective || !hasCrossing(heads)) {
				trees = append(trees, slices.Clone(heads))
			}
			return
		}
		for h := 0; h <= n; h++ {
			if h != d && !math.IsInf(scores[d*(n+1)+h], -1) {
				heads[d-1] = h
				assign(d + 1)
			}
		}
	}
	assign(1)
	return trees
}

// randomScores draws whole scores, some negative, with many or few ties and
// many or few forbidden arcs. The ignored entries are NaN.
func randomScores(rng *rand.Rand, n int) []float64 {
	span, missing := []int{2, 5, 1000}[rng.IntN(3)], []float64{0, 0.2, 0.5}[rng.IntN(3)]
	rootBonus := float64(rng.IntN(3)-1) * float64(span/2)
	scores := make([]float64, (n+1)*(n+1))
	for i := range scores {
		d, h := i/(n+1), i%(n+1)
		switch {
		case d == 0 || d == h:
			scores[i] = math.NaN()
		case rng.Float64() < missing:
			scores[i] = negInf
		case h == 0:
			scores[i] = float64(rng.IntN(span)-span/2) + rootBonus
		default:
			scores[i] = float64(rng.IntN(span) - span/2)
		}
	}
	return scores
}

func narrow(scores []float64) []float32 {
	out := make([]float32, len(scores))
	for i, s := range scores {
		out[i] = float32(s)
	}
	return out
}
