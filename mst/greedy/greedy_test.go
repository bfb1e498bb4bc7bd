package greedy

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bough/bough/mst"
)

type (
	graph = mst.Graph[int]
	arc   = mst.Arc[int]
)

// forGraphs draws graphs with loops, parallel arcs, ties and separate parts.
func forGraphs(count, nodes int, check func(g graph)) {
	rng := rand.New(rand.NewPCG(1, uint64(nodes)))
	for range count {
		g, span := graph{Nodes: rng.IntN(nodes + 1), Maximize: rng.IntN(2) == 0}, []int{3, 1000}[rng.IntN(2)]
		for range rng.IntN(4*g.Nodes + 1) {
			g.Arcs = append(g.Arcs, arc{From: rng.Int32N(int32(g.Nodes)), To: rng.Int32N(int32(g.Nodes)), Weight: rng.IntN(span) - span/2})
		}
		check(g)
	}
}

func cost(g graph, i int) int {
	if g.Maximize {
		return -g.Arcs[i].Weight
	}
	return g.Arcs[i].Weight
}

// countParts relabels nodes edge by edge.
func countParts(g graph, kept func(i int) bool) int {
	label, parts := make([]int, g.Nodes), g.Nodes
	for v := range label {
		label[v] = v
	}
	for i, a := range g.Arcs {
		if old, joined := label[a.From], label[a.To]; kept(i) && old != joined {
			parts--
			for v := range label {
				if label[v] == old {
					label[v] = joined
				}
			}
		}
	}
	return parts
}

// reverseDelete drops the worst edges that it can do without.
func reverseDelete(g graph) (forest []int) {
	order, dropped := make([]int, len(g.Arcs)), make([]bool, len(g.Arcs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cost(g, i) - cost(g, j) })
	kept := func(i int) bool { return !dropped[i] }
	parts := countParts(g, kept)
	for _, i := range slices.Backward(order) {
		if dropped[i] = true; countParts(g, kept) > parts {
			dropped[i], forest = false, append(forest, i)
		}
	}
	slices.Sort(forest)
	return forest
}

func TestForestsAgainstReverseDelete(t *testing.T) {
	forGraphs(600, 30, func(g graph) {
		want, total := reverseDelete(g), 0
		for _, i := range want {
			total += g.Arcs[i].Weight
		}
		for name, solve := range map[string]func(graph) (mst.Solution[int], error){"Prim": Prim[int], "Kruskal": Kruskal[int], "Boruvka": Boruvka[int]} {
			got, err := solve(g)
			if slices.Sort(got.Arcs); err != nil || !slices.Equal(got.Arcs, want) || got.Weight != total {
				t.Fatalf("%s of %v: got %v, error %v; want %v", name, g, got, err, want)
			}
		}
	})
}

func TestPrimOfMatrixAgainstKruskal(t *testing.T) {
	forGraphs(600, 20, func(g graph) {
		g.Maximize = true
		n := g.Nodes
		scores := slices.Repeat([]float64{math.Inf(-1)}, n*n)
		for _, a := range g.Arcs {
			cell := &scores[int(max(a.From, a.To))*n+int(min(a.From, a.To))]
			*cell = max(*cell, float64(a.Weight))
		}
		want, _ := Kruskal(g)
		parents, total, err := PrimOfMatrix(scores, n)
		edges, sum := 0, 0.0
		for v, parent := range parents {
			if parent != none {
				edges, sum = edges+1, sum+scores[max(v, parent)*n+min(v, parent)]
			}
		}
		if err != nil || edges != len(want.Arcs) || total != float64(want.Weight) || sum != total {
			t.Fatalf("%v: got %v with %g, error %v; want %v", g, parents, total, err, want)
		}
	})
}

func TestNoForestAvoidsTheBottleneck(t *testing.T) {
	forGraphs(600, 12, func(g graph) {
		arcs, worst, err := Bottleneck(g)
		if g.Maximize {
			worst = -worst
		}
		parts := countParts(g, func(int) bool { return true })
		within := countParts(g, func(i int) bool { return slices.Contains(arcs, i) && cost(g, i) <= worst })
		below := countParts(g, func(i int) bool { return cost(g, i) < worst })
		if err != nil || within != parts || len(arcs) > 0 && below == parts {
			t.Fatalf("%v: got %v with %d, error %v", g, arcs, worst, err)
		}
	})
}

func TestSingleLinkAgainstEnumeration(t *testing.T) {
	spacing := func(g graph, cluster []int) int {
		least := math.MaxInt
		for i, a := range g.Arcs {
			if cluster[a.From] != cluster[a.To] {
				least = min(least, cost(g, i))
			}
		}
		return least
	}
	forGraphs(400, 6, func(g graph) {
		widest := slices.Repeat([]int{math.MinInt}, g.Nodes+1) // by count of clusters
		var assign func(cluster []int, count int)
		assign = func(cluster []int, count int) {
			if len(cluster) == g.Nodes {
				widest[count] = max(widest[count], spacing(g, cluster))
				return
			}
			for c := range count + 1 {
				assign(append(cluster, c), max(count, c+1))
			}
		}
		assign(nil, 0)
		for k := max(countParts(g, func(int) bool { return true }), 1); k <= g.Nodes; k++ {
			got, err := SingleLink(g, k)
			if err != nil || slices.Max(got.Cluster) != k-1 || spacing(g, got.Cluster) != widest[k] ||
				(got.Closest == none) != (widest[k] == math.MaxInt) || got.Closest != none && cost(g, got.Closest) != widest[k] {
				t.Fatalf("%v in %d: got %v, error %v; want a spacing of %d", g, k, got, err, widest[k])
			}
		}
	})
}

func TestDijkstraAgainstBellmanFord(t *testing.T) {
	forGraphs(400, 150, func(g graph) {
		if g.Nodes == 0 {
			return
		}
		for i := range g.Arcs {
			if cost(g, i) < 0 {
				g.Arcs[i].Weight *= -1
			}
		}
		root, want := g.Nodes/2, slices.Repeat([]int{math.MaxInt / 2}, g.Nodes)
		want[root] = 0
		for range g.Nodes {
			for i, a := range g.Arcs {
				want[a.To] = min(want[a.To], want[a.From]+cost(g, i))
			}
		}
		got, err := Dijkstra(g, root)
		if err != nil {
			t.Fatal(err)
		}
		for v, last := range got.Last {
			length, at := 0, v
			for steps := 0; got.Last[at] != none && steps < g.Nodes; steps++ {
				length, at = length+cost(g, got.Last[at]), int(g.Arcs[got.Last[at]].From)
			}
			if reachable := want[v] < math.MaxInt/2; !reachable && last != none ||
				reachable && (at != root || length != want[v] || max(got.Distance[v], -got.Distance[v]) != length) {
				t.Fatalf("%v: node %d has %v, want a distance of %d", g, v, got, want[v])
			}
		}
	})
}

func TestErrors(t *testing.T) {
	path := func(weights ...int) graph {
		g := graph{Nodes: len(weights) + 1}
		for i, w := range weights {
			g.Arcs = append(g.Arcs, arc{From: int32(i), To: int32(i + 1), Weight: w})
		}
		return g
	}
	second := func(_ any, err error) error { return err }
	_, _, nan := PrimOfMatrix([]float64{0, 0, math.NaN(), 0}, 2)
	_, _, ragged := PrimOfMatrix([]float64{0, 0, 0}, 2)
	for i, c := range [][2]error{
		{second(Dijkstra(path(1, -1), 0)), mst.ErrNegative},
		{second(Dijkstra(path(1, math.MaxInt), 0)), mst.ErrOverflow},
		{second(Dijkstra(path(1), 2)), mst.ErrRange},
		{second(ShortestPathTree(path(1), 1)), mst.ErrUnreachable},
		{second(Kruskal(path(1, math.MaxInt))), mst.ErrOverflow},
		{second(Prim(graph{Nodes: 1, Arcs: path(1).Arcs})), mst.ErrRange},
		{second(SingleLink(path(1), 3)), mst.ErrRange},
		{second(SingleLink(graph{Nodes: 3}, 2)), mst.ErrRange},
		{nan, mst.ErrNotFinite},
		{ragged, mst.ErrShape},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}
