package mst

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestArborescenceAgainstEnumeration(t *testing.T) {
	rng := seeded(6)
	for range 1500 {
		n := 1 + rng.IntN(5)
		g := randomGraph(rng, n, rng.IntN(11), -1)
		g.Maximize = rng.IntN(2) == 0
		c, err := Contract(g)
		if err != nil {
			t.Fatal(err)
		}
		var optima []int64
		for root := range n {
			spans := func(arcs []Arc[int64]) bool { return len(arcs) == n-1 && closure(arcs, 1<<root) == 1<<n-1 }
			want, found := bestSubset(g, spans)
			if found {
				optima = append(optima, want)
			}
			direct, directErr := Arborescence(g, root)
			expanded, expandErr := c.Expand(root)
			for i, got := range []Solution[int64]{direct, expanded} {
				err := []error{directErr, expandErr}[i]
				if blamed := (*NodeError)(nil); !found {
					if !errors.Is(err, ErrUnreachable) || !errors.As(err, &blamed) || closure(g.Arcs, 1<<root)>>blamed.Node&1 != 0 {
						t.Fatalf("%v from %d has no tree, but the error is %v", g, root, err)
					}
				} else if arcs, total := pick(g, got.Arcs); err != nil || got.Weight != want || total != want || !spans(arcs) {
					t.Fatalf("%v from %d: got %v, error %v; want %d", g, root, got, err, want)
				}
			}
		}
		root, err := c.BestRoot()
		if len(optima) == 0 {
			if !errors.Is(err, ErrNoSingleRoot) {
				t.Fatalf("%v has no root, but the error is %v", g, err)
			}
			continue
		}
		want := slices.Min(optima)
		if g.Maximize {
			want = slices.Max(optima)
		}
		if tree, expandErr := c.Expand(root); err != nil || expandErr != nil || tree.Weight != want {
			t.Fatalf("%v: best root %d gives %v, errors %v and %v; want %d", g, root, tree, err, expandErr, want)
		}
	}
}

func TestArborescenceAgainstSlowEdmonds(t *testing.T) {
	rng := seeded(7)
	for range 300 {
		n := 2 + rng.IntN(40)
		g, root := randomGraph(rng, n, n*(2+rng.IntN(n)), -3), rng.IntN(n)
		want, ok := slowEdmonds(g, root)
		if got, err := Arborescence(g, root); ok != (err == nil) || got.Weight != want {
			t.Fatalf("%v from %d: got %v, error %v; want %d", g, root, got, err, want)
		}
	}
}

// hardGraph is strongly connected, with nearly symmetric weights, so that most
// nodes join cycles; and with hubs, whose long lists have to be sorted.
func hardGraph(rng *rand.Rand, n int) Graph[int64] {
	weight := []func() int64{
		func() int64 { return rng.Int64N(5) },
		func() int64 { return rng.Int64N(1e6) },
		func() int64 { return 1 << rng.IntN(40) },
		func() int64 { return int64(math.Exp(28 * rng.Float64())) },
	}[rng.IntN(4)]
	g, hubs := Graph[int64]{Nodes: n}, int32(1+rng.IntN(n/4+1)>>rng.IntN(10))
	both := func(u, v int32) {
		w := weight()
		g.Arcs = append(g.Arcs, Arc[int64]{u, v, w + rng.Int64N(3)}, Arc[int64]{v, u, w + rng.Int64N(3)})
	}
	for v := int32(1); int(v) < n; v++ {
		both(v-1, v)
		both(v, rng.Int32N(hubs))
		if rng.IntN(2) == 0 {
			both(v, rng.Int32N(int32(n)))
		}
	}
	return g
}

func proveAll[W Weight](t *testing.T, g Graph[W], roots []int) {
	t.Helper()
	c, err := Contract(g)
	if err != nil {
		t.Fatal(err)
	}
	for _, root := range roots {
		proof, proofErr := c.Certificate(root)
		expanded, expandErr := c.Expand(root)
		direct, directErr := Arborescence(g, root)
		if err := errors.Join(proofErr, expandErr, directErr,
			VerifyArborescence(g, root, expanded, proof), VerifyArborescence(g, root, direct, proof)); err != nil {
			t.Fatalf("%d nodes, root %d: %v", g.Nodes, root, err)
		}
	}
}

func TestLargeGraphsByCertificate(t *testing.T) {
	rng := seeded(8)
	for range 120 {
		n := 2 + rng.IntN(8<<rng.IntN(11))
		g := hardGraph(rng, n)
		g.Maximize = rng.IntN(2) == 0
		proveAll(t, g, []int{0, rng.IntN(n)})
		proveAll(t, asFloats(g), []int{rng.IntN(n)})
	}
}

// righini is the example of Righini's lecture notes, with its nodes 1 to 6 as 0 to 5.
func righini() Graph[int] {
	g := Graph[int]{Nodes: 6}
	for a := range slices.Chunk([]int{
		5, 6, 6, 3, 6, 7, 3, 5, 2, 6, 5, 4, 2, 5, 12, 4, 5, 18, 6, 3, 1, 5, 3, 3, 2, 3, 11,
		5, 2, 8, 1, 2, 13, 3, 2, 14, 4, 2, 17, 4, 1, 10, 2, 1, 16, 1, 4, 5, 2, 4, 9, 5, 4, 15,
	}, 3) {
		g.Arcs = append(g.Arcs, Arc[int]{int32(a[0] - 1), int32(a[1] - 1), a[2]})
	}
	return g
}

func solveRighini(t *testing.T) (Graph[int], Solution[int], Certificate[int]) {
	t.Helper()
	g := righini()
	c, err := Contract(g)
	if err != nil {
		t.Fatal(err)
	}
	tree, treeErr := c.Expand(0)
	proof, proofErr := c.Certificate(0)
	if err := errors.Join(treeErr, proofErr, VerifyArborescence(g, 0, tree, proof)); err != nil {
		t.Fatal(err)
	}
	return g, tree, proof
}

func TestRighinisDuals(t *testing.T) {
	g, tree, proof := solveRighini(t)
	names := make([]string, len(proof.Parent))
	for v := range g.Nodes {
		for set := v; set != none; set = proof.Parent[set] {
			names[set] += string(rune('1' + v))
		}
	}
	want := map[string]int{"6": 6, "5": 2, "4": 5, "3": 1, "356": 10, "2": 8, "2356": 5}
	for set, name := range names {
		if proof.Dual[set] != want[name] {
			t.Errorf("y%s = %d, want %d", name, proof.Dual[set], want[name])
		}
	}
	if tree.Weight != 37 {
		t.Errorf("weight %d, want 37", tree.Weight)
	}
}

func TestVerifierRefusesForgeries(t *testing.T) {
	type claim struct {
		g     Graph[int]
		tree  Solution[int]
		proof Certificate[int]
	}
	for name, forge := range map[string]func(c *claim){
		"a wrong total":    func(c *claim) { c.tree.Weight++ },
		"a missing arc":    func(c *claim) { c.tree.Arcs = c.tree.Arcs[1:] },
		"an unknown arc":   func(c *claim) { c.tree.Arcs[0] = 99 },
		"a cycle":          func(c *claim) { c.g.Arcs[c.tree.Arcs[0]].From = 2 },
		"a cheaper arc":    func(c *claim) { c.g.Arcs[4].Weight = 11 },
		"a moved price":    func(c *claim) { c.proof.Dual[1]++; c.proof.Dual[2]-- },
		"a lower price":    func(c *claim) { c.proof.Dual[1]-- },
		"a priced root":    func(c *claim) { c.proof.Dual[0]++; c.proof.Dual[1]-- },
		"sets in a circle": func(c *claim) { c.proof.Parent[7] = 6 },
		"too few sets":     func(c *claim) { c.proof = Certificate[int]{} },
		"the other sense":  func(c *claim) { c.g.Maximize = true },
		"an empty set": func(c *claim) {
			c.proof.Parent, c.proof.Dual = append(c.proof.Parent, none), append(c.proof.Dual, 1)
			c.proof.Dual[1]--
		},
	} {
		var c claim
		c.g, c.tree, c.proof = solveRighini(t)
		forge(&c)
		if err := VerifyArborescence(c.g, 0, c.tree, c.proof); !errors.Is(err, ErrCertificate) {
			t.Errorf("%s: %v", name, err)
		}
	}
	// A negative price on a set would let this tree of weight 2 pass, though one of 1 exists.
	g := Graph[int]{Nodes: 3, Arcs: []Arc[int]{{0, 1, 0}, {0, 2, 1}, {1, 2, 2}, {2, 1, 5}}}
	proof := Certificate[int]{[]int{none, 3, 3, none}, []int{0, 1, 2, -1}}
	if err := VerifyArborescence(g, 0, Solution[int]{[]int{0, 2}, 2}, proof); !errors.Is(err, ErrCertificate) {
		t.Errorf("a negative price: %v", err)
	}
}

// Narrow weights near the ends of their range have to give the wide result, or
// to be refused for a reason that holds.
func TestIntegersAreExactOrRefused(t *testing.T) {
	rng := seeded(9)
	for range 4000 {
		n := 2 + rng.IntN(8)
		wide := randomGraph(rng, n, 4*n, 0)
		wide.Maximize = rng.IntN(2) == 0
		small, least := Graph[int32]{Nodes: n, Maximize: wide.Maximize}, []int64{math.MinInt32, -1 << 30, 0}[rng.IntN(3)]
		for i, a := range wide.Arcs {
			wide.Arcs[i].Weight = least + []int64{0, 1 << 30, math.MaxInt32, rng.Int64N(1 << 31)}[rng.IntN(4)]
			small.Arcs = append(small.Arcs, Arc[int32]{a.From, a.To, int32(wide.Arcs[i].Weight)})
		}
		wideContraction, _ := Contract(wide)
		c, err := Contract(small)
		if err != nil {
			t.Fatal(err)
		}
		root, err := c.BestRoot()
		if wantRoot, _ := wideContraction.BestRoot(); err != nil {
			continue
		} else if root != wantRoot {
			t.Fatalf("%v: best root %d, want %d", small, root, wantRoot)
		}
		want, _ := Arborescence(wide, root)
		got, err := Arborescence(small, root)
		if fits := want.Weight == int64(int32(want.Weight)); !fits && !errors.Is(err, ErrOverflow) || fits && (err != nil || int64(got.Weight) != want.Weight) {
			t.Fatalf("%v from %d: got %v, error %v; want %d", small, root, got, err, want.Weight)
		} else if fits {
			proveAll(t, small, []int{root})
		}
	}
}

func TestWeightsBeyondFloat64(t *testing.T) {
	const big = 1 << 60
	g := Graph[int64]{Nodes: 2, Arcs: []Arc[int64]{{0, 1, big + 2}, {0, 1, big + 1}, {0, 1, big + 3}}}
	if got, err := Arborescence(g, 0); err != nil || got.Weight != big+1 {
		t.Errorf("got %v, error %v", got, err)
	}
}

func TestGraphErrors(t *testing.T) {
	for _, c := range []struct {
		g     Graph[float64]
		root  int
		cause error
		text  string
	}{
		{Graph[float64]{Nodes: 2, Arcs: []Arc[float64]{{0, 1, 0}, {0, 2, 0}}}, 0, ErrRange, "arc 0>2: out of range for 2 nodes"},
		{Graph[float64]{Nodes: 2, Arcs: []Arc[float64]{{-1, 1, 0}}}, 0, ErrRange, "arc -1>1: out of range for 2 nodes"},
		{Graph[float64]{Nodes: 2, Arcs: []Arc[float64]{{0, 1, 0}, {1, 0, math.NaN()}}}, 0, ErrNotFinite, "arc 1>0: weight is NaN or infinite"},
		{Graph[float64]{Nodes: 2, Arcs: []Arc[float64]{{0, 1, 1e308}, {1, 0, -1.5e308}}}, 0, ErrOverflow, "arc 1>0: weights overflow their type"},
		{Graph[float64]{Nodes: 2}, 2, ErrRange, "node 2: out of range for 2 nodes"},
		{Graph[float64]{Nodes: 2}, 1, ErrUnreachable, "node 0: cannot be reached from the root"},
		{Graph[float64]{Nodes: -1}, 0, ErrRange, "graph of -1 nodes and 0 arcs: out of range"},
	} {
		if _, err := Arborescence(c.g, c.root); !errors.Is(err, c.cause) || err.Error() != c.text {
			t.Errorf("got %v, want %s", err, c.text)
		}
	}
}

func TestZeroOrOneNode(t *testing.T) {
	for n := range 2 {
		g := Graph[int]{Nodes: n}
		proveAll(t, g, []int{0})
		_, branchingErr := Branching(g)
		arcs, proof, err := Bibranching(g, make([]bool, n))
		if err := errors.Join(branchingErr, err, VerifyBibranching(g, make([]bool, n), arcs, proof)); err != nil {
			t.Errorf("%d nodes: %v", n, err)
		}
	}
}

func TestBranchingAgainstEnumeration(t *testing.T) {
	rng := seeded(10)
	for range 1500 {
		g := randomGraph(rng, 1+rng.IntN(5), rng.IntN(10), -rng.Int64N(6))
		g.Maximize = rng.IntN(2) == 0
		want, _ := bestSubset(g, isBranching)
		got, err := Branching(g)
		if arcs, total := pick(g, got.Arcs); err != nil || got.Weight != want || total != want || !isBranching(arcs) {
			t.Fatalf("%v: got %v, error %v; want %d", g, got, err, want)
		}
	}
}
