package greedy

import (
	"fmt"
	"slices"

	"github.com/bough/bough/mst"
	"github.com/bough/bough/mst/internal/fibheap"
	"github.com/bough/bough/mst/internal/number"
)

// Paths is a tree of shortest paths.
type Paths[W mst.Weight] struct {
	// Last is the index of the last arc on the path to each node. It is -1 for
	// the root and for nodes that have no path.
	Last []int

	// Distance is the weight of that path, or 0 if there is none.
	Distance []W
}

// Dijkstra returns the shortest paths from root, in O(m + n log n) time
// (Dijkstra 1959; Fredman and Tarjan 1987). No weight may be negative. If
// g.Maximize is set none may be positive, and the paths are those of greatest
// weight: for log-probabilities, the likeliest.
func Dijkstra[W mst.Weight](g mst.Graph[W], root int) (Paths[W], error) {
	if err := checkLengths(g); err != nil {
		return Paths[W]{}, err
	}
	if root < 0 || root >= max(g.Nodes, 1) {
		return Paths[W]{}, &mst.NodeError{Node: root, Err: fmt.Errorf("%w for %d nodes", mst.ErrRange, g.Nodes)}
	}
	p := Paths[W]{slices.Repeat([]int{none}, g.Nodes), make([]W, g.Nodes)}
	if g.Nodes == 0 {
		return p, nil
	}
	better := func(a, b W) bool { return a != b && a < b != g.Maximize }
	reached := func(v int32) bool { return int(v) == root || p.Last[v] != none }
	var heap fibheap.Heap
	heap.Reset(g.Nodes, func(u, v int32) bool { return better(p.Distance[u], p.Distance[v]) })
	heap.Improve(int32(root))
	leaving := newIncidence(g, false)
	var tooLong []int
	for u, ok := heap.Pop(); ok; u, ok = heap.Pop() {
		for _, i := range leaving.at(u) {
			v := g.Arcs[i].To
			if distance, fits := number.Add(p.Distance[u], g.Arcs[i].Weight); !fits {
				tooLong = append(tooLong, int(i))
			} else if !reached(v) || better(distance, p.Distance[v]) {
				p.Last[v], p.Distance[v] = int(i), distance
				heap.Improve(v)
			}
		}
	}
	for _, i := range tooLong {
		if !reached(g.Arcs[i].To) {
			return Paths[W]{}, blame(g, i, mst.ErrOverflow)
		}
	}
	return p, nil
}

// ShortestPathTree returns the arcs of [Dijkstra]'s tree, in the order of the
// nodes they enter. Root has to reach all nodes.
func ShortestPathTree[W mst.Weight](g mst.Graph[W], root int) (mst.Solution[W], error) {
	p, err := Dijkstra(g, root)
	if err != nil {
		return mst.Solution[W]{}, err
	}
	arcs := p.Last[:0]
	for v, arc := range p.Last {
		if arc != none {
			arcs = append(arcs, arc)
		} else if v != root {
			return mst.Solution[W]{}, &mst.NodeError{Node: v, Err: mst.ErrUnreachable}
		}
	}
	return solution(g, arcs)
}

func checkLengths[W mst.Weight](g mst.Graph[W]) error {
	if err := g.Validate(); err != nil {
		return err
	}
	for i, a := range g.Arcs {
		if a.Weight < 0 && !g.Maximize {
			return blame(g, i, mst.ErrNegative)
		} else if a.Weight > 0 && g.Maximize {
			return blame(g, i, fmt.Errorf("maximizing negates it, and then its %w", mst.ErrNegative))
		}
	}
	return nil
}
