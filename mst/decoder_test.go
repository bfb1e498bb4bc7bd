package mst

import (
	"errors"
	"math"
	"slices"
	"testing"
)

// matrixOf takes triples of head, dependent and score.
func matrixOf(n int, rest float64, arcs ...float64) []float64 {
	scores := slices.Repeat([]float64{rest}, (n+1)*(n+1))
	for arc := range slices.Chunk(arcs, 3) {
		scores[int(arc[1])*(n+1)+int(arc[0])] = arc[2]
	}
	return scores
}

func arcsOf(scores []float64, n int) []Arc[float64] {
	arcs := make([]Arc[float64], len(scores))
	for i, s := range scores {
		arcs[i] = Arc[float64]{int32(i % (n + 1)), int32(i / (n + 1)), s}
	}
	return arcs
}

// forSmallCases calls check with random matrices, a decoder with random options
// and all the trees that those allow. The decoder is reused, scratch and all.
func forSmallCases(count int, check func(d *Decoder[float64], scores []float64, n int, trees [][]int)) {
	rng := seeded(1)
	var d Decoder[float64]
	for range count {
		n := rng.IntN(6)
		scores := randomScores(rng, n)
		d.MultiRoot, d.Projective = rng.IntN(2) == 0, rng.IntN(3) == 0
		check(&d, scores, n, allTrees(scores, n, d.MultiRoot, d.Projective))
	}
}

func holds(trees [][]int, heads []int) bool {
	return slices.ContainsFunc(trees, func(tree []int) bool { return slices.Equal(tree, heads) })
}

func checkBest(t *testing.T, scores []float64, trees [][]int, heads []int, score float64, err error) {
	t.Helper()
	if len(trees) == 0 {
		if !errors.Is(err, ErrUnreachable) && !errors.Is(err, ErrNoSingleRoot) && !errors.Is(err, ErrNoProjective) {
			t.Fatalf("%v has no tree, but got %v, error %v", scores, heads, err)
		}
		return
	}
	if err != nil || !holds(trees, heads) || score != treeScore(scores, heads) {
		t.Fatalf("%v: got %v with %g, error %v", scores, heads, score, err)
	}
	for _, tree := range trees {
		if treeScore(scores, tree) > score {
			t.Fatalf("%v: %v beats %v", scores, tree, heads)
		}
	}
}

func TestBestAgainstEnumeration(t *testing.T) {
	var single Decoder[float32]
	forSmallCases(4000, func(d *Decoder[float64], scores []float64, n int, trees [][]int) {
		heads, score, err := d.Best(nil, scores, n)
		checkBest(t, scores, trees, heads, score, err)
		heads, score, err = d.BestSparse(nil, arcsOf(scores, n), n)
		checkBest(t, scores, trees, heads, score, err)
		single.MultiRoot, single.Projective = d.MultiRoot, d.Projective
		heads, score, err = single.Best(nil, narrow(scores), n)
		checkBest(t, scores, trees, heads, score, err)
	})
}

func TestBestOnEveryMatrixOfThreeWords(t *testing.T) {
	var d Decoder[float64]
	for code := range 19683 { // three scores for each of nine arcs
		scores := make([]float64, 16)
		for i := 4; i < 16; i++ {
			if i/4 != i%4 {
				scores[i], code = []float64{negInf, -1, 1}[code%3], code/3
			}
		}
		for _, d.MultiRoot = range []bool{false, true} {
			heads, score, err := d.Best(nil, scores, 3)
			checkBest(t, scores, allTrees(scores, 3, d.MultiRoot, false), heads, score, err)
		}
	}
}

func TestEnginesAgreeOnLongSentences(t *testing.T) {
	rng := seeded(2)
	var d Decoder[float64]
	for range 300 {
		n := 10 + rng.IntN(70)
		scores := randomScores(rng, n)
		d.MultiRoot = rng.IntN(2) == 0
		heads, got, err := d.Best(nil, scores, n)
		_, want, sparseErr := d.BestSparse(nil, arcsOf(scores, n), n)
		if (err == nil) != (sparseErr == nil) || got != want || !isTree(heads) || !d.MultiRoot && countRoots(heads) > 1 {
			t.Fatalf("%v: got %v with %g, error %v; sparse has %g, error %v", scores, heads, got, err, want, sparseErr)
		}
	}
}

func TestKnownTrees(t *testing.T) {
	type known struct {
		name   string
		scores []float64
		heads  []int
		score  float64
	}
	cases := []known{
		{"the best root arc is wrong", matrixOf(2, 0, 0, 1, 9, 0, 2, 8, 1, 2, 1, 2, 1, 5), []int{2, 0}, 13},
		{"one tree", matrixOf(3, negInf, 0, 2, -1, 2, 1, -2, 2, 3, -3), []int{2, 0, 2}, -6},
	}
	for _, p := range [][3]float64{{1, 2, 3}, {1, 3, 2}, {2, 1, 3}, {2, 3, 1}, {3, 1, 2}, {3, 2, 1}} {
		a, b, c := p[0], p[1], p[2]
		heads := make([]int, 3)
		heads[int(b)-1], heads[int(c)-1] = int(a), int(b)
		for _, s := range []float64{0, -100} {
			scores := matrixOf(3, s, 0, a, s+2, 0, b, s+1, 0, c, s+1, a, b, s+9, b, a, s+9, b, c, s+6)
			cases = append(cases, known{"a cycle, renumbered", scores, heads, 17 + 3*s})
		}
	}
	for _, c := range cases {
		heads, score, err := new(Decoder[float64]).Best(nil, c.scores, len(c.heads))
		if err != nil || !slices.Equal(heads, c.heads) || score != c.score {
			t.Errorf("%s: got %v with %g, error %v; want %v with %g", c.name, heads, score, err, c.heads, c.score)
		}
	}
}

func TestChainOfNestedCycles(t *testing.T) {
	const n = 2000
	scores := make([]float32, (n+1)*(n+1))
	for d := 1; d <= n; d++ {
		for h := 1; h <= n; h++ {
			scores[d*(n+1)+h] = -float32(max(d-h, h-d))
		}
		scores[d*(n+1)] = -2e4
	}
	scores[n+1] = -1e4
	heads, _, err := new(Decoder[float32]).Best(nil, scores, n)
	if err != nil {
		t.Fatal(err)
	}
	for i, h := range heads {
		if h != i {
			t.Fatalf("word %d has head %d", i+1, h)
		}
	}
}

// A mask has to act like a score that is merely lower than any sum of others,
// even where the best tree cannot do without it.
func TestMasksSwallowNothing(t *testing.T) {
	rng := seeded(3)
	var d Decoder[float64]
	for range 3000 {
		n := 2 + rng.IntN(7)
		d.MultiRoot, d.Projective = rng.IntN(2) == 0, rng.IntN(4) == 0
		masked, mild, share := make([]float64, (n+1)*(n+1)), make([]float64, (n+1)*(n+1)), rng.Float64()
		for i := range masked {
			if masked[i] = math.Log(rng.Float64()); rng.Float64() < share {
				masked[i] = -1e30
			}
			mild[i] = max(masked[i], -1e4)
		}
		_, want, _ := d.Best(nil, mild, n)
		heads, _, err := d.Best(nil, masked, n)
		if err != nil || treeScore(mild, heads) < want-1e-9 {
			t.Fatalf("%v: got %v, error %v; want a score of %g", masked, heads, err, want)
		}
		if heads, _, err = d.BestSparse(nil, arcsOf(masked, n), n); err != nil || treeScore(mild, heads) < want-1e-9 && want > -1e4 {
			t.Fatalf("%v: sparse got %v, error %v; want a score of %g", masked, heads, err, want)
		}
		got, _, err := d.Marginals(nil, masked, n)
		wanted, _, _ := d.Marginals(nil, mild, n)
		if err != nil || !allNear(got, wanted) {
			t.Fatalf("%v: marginals %v, error %v; want %v", masked, got, err, wanted)
		}
	}
}

func TestFixedArcIsInTheTree(t *testing.T) {
	scores := matrixOf(3, 0, 0, 1, 5, 1, 2, 5, 2, 3, 5)
	if err := Fix(scores, 3, 3, 2); err != nil {
		t.Fatal(err)
	}
	if heads, score, _ := new(Decoder[float64]).Best(nil, scores, 3); !slices.Equal(heads, []int{0, 3, 1}) || score != 5 {
		t.Errorf("got %v with %g", heads, score)
	}
	for _, arc := range [][2]int{{0, 0}, {2, 2}, {4, 1}, {-1, 1}, {1, 4}} {
		if err := Fix(scores, 3, arc[0], arc[1]); !errors.Is(err, ErrRange) {
			t.Errorf("fixing %v: %v", arc, err)
		}
	}
}

func TestDecoderErrors(t *testing.T) {
	for _, c := range []struct {
		scores []float64
		n      int
		cause  error
		text   string
	}{
		{matrixOf(3, negInf, 0, 1, 0, 1, 2, 0), 3, ErrUnreachable, "node 3: cannot be reached from the root"},
		{matrixOf(2, negInf, 0, 1, 0, 0, 2, 0), 2, ErrNoSingleRoot, "node 2: no tree with one root holds both it and node 1"},
		{matrixOf(6, 0, 5, 2, math.NaN()), 6, ErrNotFinite, "arc 5>2: weight is NaN or infinite"},
		{matrixOf(6, 0, 0, 2, math.Inf(1)), 6, ErrNotFinite, "arc 0>2: weight is NaN or infinite"},
		{make([]float64, 8), 2, ErrShape, "matrix has the wrong shape: 8 scores for 2 words"},
		{nil, -1, ErrShape, "matrix has the wrong shape: 0 scores for -1 words"},
		{matrixOf(3, math.MaxFloat64), 3, ErrOverflow, "score of the best tree: weights overflow their type"},
	} {
		for _, projective := range []bool{false, true} {
			d := Decoder[float64]{Projective: projective}
			_, _, best := d.Best(nil, c.scores, c.n)
			_, kBest := d.KBest(c.scores, c.n, 2)
			_, _, marginals := d.Marginals(nil, c.scores, c.n)
			for _, err := range []error{best, kBest, marginals} {
				if !errors.Is(err, c.cause) || err.Error() != c.text {
					t.Errorf("got %v, want %s", err, c.text)
				}
			}
		}
	}
	crossing := matrixOf(3, negInf, 0, 2, 0, 2, 3, 0, 3, 1, 0)
	if _, _, err := (&Decoder[float64]{Projective: true}).Best(nil, crossing, 3); !errors.Is(err, ErrNoProjective) {
		t.Errorf("only crossing arcs: %v", err)
	}
	if _, _, err := new(Decoder[float32]).BestSparse(nil, []Arc[float64]{{0, 3, 1}}, 2); !errors.Is(err, ErrRange) {
		t.Errorf("an arc to no word: %v", err)
	}
}

func TestWarmDecoderDoesNotAllocate(t *testing.T) {
	const n = 30
	matrices := uniformScores[float32](n)
	heads, marginals := make([]int, n), make([]float64, (n+1)*(n+1))
	for _, projective := range []bool{false, true} {
		d, i := Decoder[float32]{Projective: projective}, 0
		if allocations := testing.AllocsPerRun(20, func() {
			i++
			_, _, _ = d.Best(heads, matrices[i], n)
			_, _, _ = d.Marginals(marginals, matrices[i], n)
		}); allocations != 0 {
			t.Errorf("projective %t: %g allocations", projective, allocations)
		}
	}
}
