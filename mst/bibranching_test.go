package mst

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"
)

func randomSides(rng *rand.Rand, n int) []bool {
	inS, size := make([]bool, n), 1+rng.IntN(n-1)
	for _, v := range rng.Perm(n)[:size] {
		inS[v] = true
	}
	return inS
}

func provedBibranching[W Weight](t *testing.T, g Graph[W], inS []bool) W {
	t.Helper()
	got, proof, err := Bibranching(g, inS)
	if err == nil {
		err = VerifyBibranching(g, inS, got, proof)
	}
	if err != nil {
		t.Fatalf("%v with S = %v: %v", g, inS, err)
	}
	return got.Weight
}

func TestBibranchingAgainstEnumeration(t *testing.T) {
	rng := seeded(11)
	for range 1500 {
		n := 2 + rng.IntN(4)
		g, inS := randomGraph(rng, n, 5+rng.IntN(7), 0), randomSides(rng, n)
		var s uint
		for v := range n {
			if inS[v] {
				s |= 1 << v
			}
		}
		want, found := bestSubset(g, func(arcs []Arc[int64]) bool {
			ok := closure(arcs, s) == 1<<n-1
			for v := 0; ok && v < n; v++ {
				ok = closure(arcs, 1<<v)&^s != 0
			}
			return ok
		})
		if !found {
			if _, _, err := Bibranching(g, inS); !errors.Is(err, ErrNoBibranching) {
				t.Fatalf("%v with S = %v has none, but the error is %v", g, inS, err)
			}
		} else if got := provedBibranching(t, g, inS); got != want {
			t.Fatalf("%v with S = %v: got %d, want %d", g, inS, got, want)
		}
	}
}

// Dear arcs between the sides make cycles form on both, and those in S open.
func TestLargeBibranchingsByCertificate(t *testing.T) {
	rng := seeded(12)
	for range 1200 {
		n := 4 + rng.IntN(4<<rng.IntN(7))
		g, inS, toll := hardGraph(rng, n), randomSides(rng, n), rng.Int64N(1<<rng.IntN(22))
		for i, a := range g.Arcs {
			if inS[a.From] != inS[a.To] {
				g.Arcs[i].Weight += toll
			}
		}
		least := provedBibranching(t, g, inS)
		provedBibranching(t, asFloats(g), inS)
		for i := range g.Arcs {
			g.Arcs[i].Weight *= -1
		}
		if g.Maximize = true; provedBibranching(t, g, inS) != -least {
			t.Fatalf("%v with S = %v: negating changes the optimum", g, inS)
		}
	}
}

func TestBibranchingFromOneNodeIsArborescence(t *testing.T) {
	rng := seeded(13)
	for range 100 {
		n := 2 + rng.IntN(100)
		g, inS, root := hardGraph(rng, n), make([]bool, n), rng.IntN(n)
		inS[root] = true
		if want, _ := slowEdmonds(g, root); provedBibranching(t, g, inS) != want {
			t.Fatalf("%v from %d: want %d", g, root, want)
		}
	}
}

func TestBipartiteBibranchingIsEdgeCover(t *testing.T) {
	rng := seeded(14)
	for range 200 {
		s, n := 1+rng.IntN(5), 6+rng.IntN(5)
		g, inS := Graph[int]{Nodes: n}, make([]bool, n)
		for u := range s {
			inS[u] = true
			for v := s; v < n; v++ {
				g.Arcs = append(g.Arcs, Arc[int]{int32(u), int32(v), rng.IntN(50)})
			}
		}
		cover := make([]int, 1<<n) // by set of nodes: the cheapest edges that touch them all
		for nodes := 1; nodes < len(cover); nodes++ {
			cover[nodes] = math.MaxInt
			for _, a := range g.Arcs {
				if rest := nodes &^ (1<<a.From | 1<<a.To); rest != nodes {
					cover[nodes] = min(cover[nodes], cover[rest]+a.Weight)
				}
			}
		}
		if got, want := provedBibranching(t, g, inS), cover[len(cover)-1]; got != want {
			t.Fatalf("%v: got %d, want %d", g, got, want)
		}
	}
}

func TestBibranchingVerifierRefusesForgeries(t *testing.T) {
	g := Graph[int]{Nodes: 3, Arcs: []Arc[int]{{0, 2, 4}, {1, 2, 3}, {1, 0, 1}, {0, 1, 3}}}
	inS, apart := []bool{true, true, false}, []int{none, none, none}
	for name, c := range map[string]struct {
		arcs  Solution[int]
		proof Certificate[int]
	}{
		"a node of S is cut off": {Solution[int]{[]int{1}, 3}, Certificate[int]{apart, []int{0, 0, 3}}},
		"prices above an arc":    {Solution[int]{[]int{0, 1}, 7}, Certificate[int]{apart, []int{3, 1, 3}}},
		"a set across the sides": {Solution[int]{[]int{0, 1}, 7}, Certificate[int]{[]int{3, 3, 3, none}, []int{0, 0, 0, 7}}},
	} {
		if err := VerifyBibranching(g, inS, c.arcs, c.proof); !errors.Is(err, ErrCertificate) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestBibranchingErrors(t *testing.T) {
	for _, c := range []struct {
		arcs []Arc[int64]
		inS  []bool
		text string
	}{
		{[]Arc[int64]{{0, 1, 1}}, []bool{true, false, false}, "node 2: no bibranching: no path leads to it from S"},
		{[]Arc[int64]{{0, 2, 1}}, []bool{true, true, false}, "node 1: no bibranching: no path leads from it to T"},
		{[]Arc[int64]{{0, 1, 1}}, []bool{false, false, false}, "node 0: no bibranching: no path leads to it from S"},
		{[]Arc[int64]{{0, 1, -1}}, []bool{true, false, false}, "arc 0>1: weight is negative"},
		{[]Arc[int64]{{0, 1, math.MaxInt64}, {0, 2, 1}}, []bool{true, false, false}, "total of 2 arcs: weights overflow their type"},
		{nil, []bool{true}, "sides of 1 nodes for a graph of 3: out of range"},
	} {
		if _, _, err := Bibranching(Graph[int64]{Nodes: 3, Arcs: c.arcs}, c.inS); err == nil || err.Error() != c.text {
			t.Errorf("got %v, want %s", err, c.text)
		}
	}
}

// Rounding must not make a sound proof fail, however far apart the weights are.
func TestProofsHoldForWeightsOfAnySize(t *testing.T) {
	rng := seeded(16)
	for range 1000 {
		n := 4 + rng.IntN(30)
		g, orders := asFloats(hardGraph(rng, n)), 1+rng.IntN(300)
		for i := range g.Arcs {
			g.Arcs[i].Weight = rng.Float64() * math.Pow10(rng.IntN(orders)*rng.IntN(2))
		}
		provedBibranching(t, g, randomSides(rng, n))
		for i := range g.Arcs {
			g.Arcs[i].Weight *= float64(rng.IntN(4)) - 0.5
		}
		proveAll(t, g, []int{0, n - 1})
	}
}
