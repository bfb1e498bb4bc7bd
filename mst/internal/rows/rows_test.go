package rows

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomRow returns a row full of ties, with guards on both sides that would
// win or spoil any search that read them.
func randomRow[F Float](rng *rand.Rand, n int, odd []float64) []F {
	guarded := slices.Repeat([]F{F(math.Inf(1))}, n+16)
	row := guarded[8 : 8+n]
	for i := range row {
		if row[i] = F(rng.IntN(7) - 3); rng.IntN(n) == 0 {
			row[i] = F(odd[rng.IntN(len(odd))])
		}
	}
	return row
}

func testBest[F Float](t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 20000 {
		row := randomRow[F](rng, 1+rng.IntN(20), []float64{math.Inf(-1), math.Inf(1), math.NaN()})
		if rng.IntN(10) == 0 {
			row = slices.Repeat([]F{F(math.Inf(-1))}, len(row))
		}
		skip := rng.IntN(len(row))
		at, score, ok := Best(row, skip)
		wantAt, wantScore, wantOK := best(row, skip)
		if ok != wantOK || ok && (at != wantAt || score != wantScore) {
			t.Fatalf("Best(%v, %d) = %d, %g, %t; want %d, %g, %t", row, skip, at, score, ok, wantAt, wantScore, wantOK)
		}
	}
}

func testRaise[F Float](t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for range 5000 {
		n := 1 + rng.IntN(20)
		src := randomRow[F](rng, n, []float64{math.Inf(-1)})
		got := randomRow[float64](rng, n+4, []float64{math.Inf(-1)})
		want := slices.Clone(got)
		Raise(got, got, src, 0.5)
		raise(want, want, src, 0.5)
		if !slices.Equal(got, want) {
			t.Fatalf("Raise by %v = %v, want %v", src, got, want)
		}
	}
}

func TestBestEqualsPlainLoop(t *testing.T) {
	t.Run("float32", testBest[float32])
	t.Run("float64", testBest[float64])
}

func TestRaiseEqualsPlainLoop(t *testing.T) {
	t.Run("float32", testRaise[float32])
	t.Run("float64", testRaise[float64])
}

// The values are small integers, so the order of the sums makes no difference.
func TestEliminationEqualsPlainLoops(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	for size := 2; size < 24; size++ {
		for k := 1; k < size; k++ {
			table, adjoints := randomRow[float64](rng, size*size, []float64{9}), randomRow[float64](rng, size*size, []float64{9})
			wantTable, wantAdjoints := slices.Clone(table), slices.Clone(adjoints)
			shares := table[k*size:][:k]
			HandOn(table, size, shares)
			handOn(wantTable, size, shares)
			HandBack(adjoints, table, size, shares)
			handBack(wantAdjoints, table, size, shares)
			if !slices.Equal(table, wantTable) || !slices.Equal(adjoints, wantAdjoints) {
				t.Fatalf("step %d of %d differs", k, size)
			}
		}
	}
}
