package mst

import (
	"errors"
	"fmt"
	"slices"
	"testing"
)

func TestKBestAgainstEnumeration(t *testing.T) {
	rng := seeded(4)
	forSmallCases(1500, func(d *Decoder[float64], scores []float64, n int, trees [][]int) {
		k := []int{1, 2, 7, 40, 2000}[rng.IntN(5)]
		got, err := d.KBest(scores, n, k)
		if (err != nil) != (len(trees) == 0) || len(got) != min(k, len(trees)) {
			t.Fatalf("%v: %d of %d trees for k = %d, error %v", scores, len(got), len(trees), k, err)
		}
		left, want := map[string]bool{}, []float64{}
		for _, tree := range trees {
			left[fmt.Sprint(tree)], want = true, append(want, treeScore(scores, tree))
		}
		slices.Sort(want)
		slices.Reverse(want)
		for i, tree := range got {
			key := fmt.Sprint(tree.Heads)
			if !left[key] || tree.Score != want[i] || tree.Score != treeScore(scores, tree.Heads) {
				t.Fatalf("%v: tree %d is %v, want a new one with %g", scores, i, tree, want[i])
			}
			delete(left, key)
		}
	})
}

// The second best is the best of the trees that lack one arc of the best.
func TestSecondBestOfLongSentences(t *testing.T) {
	const n = 25
	var d Decoder[float64]
	for i, scores := range uniformScores[float64](n)[:200] {
		d.MultiRoot, d.Projective = i%2 == 0, i%5 == 0
		trees, err := d.KBest(scores, n, 2)
		if err != nil {
			t.Fatal(err)
		}
		want := negInf
		for word, head := range trees[0].Heads {
			without := slices.Clone(scores)
			without[(word+1)*(n+1)+head] = negInf
			_, score, _ := d.Best(nil, without, n)
			want = max(want, score)
		}
		if trees[1].Score != want {
			t.Fatalf("matrix %d: got %g, want %g", i, trees[1].Score, want)
		}
	}
}

func TestKBestNeedsPositiveK(t *testing.T) {
	if _, err := new(Decoder[float64]).KBest(matrixOf(2, 0), 2, 0); !errors.Is(err, ErrRange) {
		t.Error(err)
	}
}
