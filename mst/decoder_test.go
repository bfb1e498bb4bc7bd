package mst

import (
	"slices"
	"testing"
)

func TestBestAgainstEnumeration(t *testing.T) {
	rng := seeded(1)
	var wide Decoder[float64]
	var single Decoder[float32]
	for range 3000 {
		n := rng.IntN(6)
		scores := randomScores(rng, n)
		wide.MultiRoot = rng.IntN(2) == 0
		single.MultiRoot = wide.MultiRoot
		trees := allTrees(scores, n, wide.MultiRoot, false)
		heads, score, err := wide.Best(nil, scores, n)
		heads32, _, _ := single.Best(nil, narrow(scores), n)
		if (err != nil) != (len(trees) == 0) || !slices.Equal(heads, heads32) {
			t.Fatalf("%v: %d trees, got %v and %v, error %v", scores, len(trees), heads, heads32, err)
		}
		if err == nil && !slices.ContainsFunc(trees, func(tree []int) bool { return slices.Equal(tree, heads) }) {
			t.Fatalf("%v: %v is not allowed", scores, heads)
		}
		for _, tree := range trees {
			if treeScore(scores, tree) > score {
				t.Fatalf("%v: %v beats %v", scores, tree, heads)
			}
		}
	}
}
