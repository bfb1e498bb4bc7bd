package greedy

import (
	"fmt"
	"math"
	"slices"

	"github.com/bough/bough/mst"
	"github.com/bough/bough/mst/internal/fibheap"
)

// Prim returns the optimum spanning forest. It grows one tree at a time by its
// best edge to a new node (Prim 1957), and lists the edges in that order. It
// takes O(m + n log n) time.
func Prim[W mst.Weight](g mst.Graph[W]) (mst.Solution[W], error) {
	if err := g.Validate(); err != nil {
		return mst.Solution[W]{}, err
	}
	edges, forest := newIncidence(g, true), []int{}
	best, inTree := slices.Repeat([]int{none}, g.Nodes), make([]bool, g.Nodes)
	var heap fibheap.Heap
	heap.Reset(g.Nodes, func(u, v int32) bool { return compare(g, best[u], best[v]) < 0 })
	for start := range int32(g.Nodes) {
		for u, ok := start, !inTree[start]; ok; u, ok = heap.Pop() {
			if inTree[u] = true; u != start {
				forest = append(forest, best[u])
			}
			for _, i := range edges.at(u) {
				v := g.Arcs[i].From + g.Arcs[i].To - u
				if !inTree[v] && (best[v] == none || compare(g, int(i), best[v]) < 0) {
					best[v] = int(i)
					heap.Improve(v)
				}
			}
		}
	}
	return solution(g, forest)
}

// PrimOfMatrix returns the spanning forest of greatest score for a symmetric n×n
// matrix, such as the negated distances of a structural probe, in O(n²) time.
// It reads scores[u*n+v] for v < u only, and -Inf means no edge. The result is
// each node's parent; the first node of each tree has -1.
func PrimOfMatrix[F mst.Float](scores []F, n int) (parents []int, total float64, err error) {
	if n < 0 || n > len(scores) || uint64(n)*uint64(n) != uint64(len(scores)) {
		return nil, 0, fmt.Errorf("%w: %d scores for %d nodes", mst.ErrShape, len(scores), n)
	}
	parents = slices.Repeat([]int{none}, n)
	best, inTree := slices.Repeat([]float64{math.Inf(-1)}, n), make([]bool, n)
	for u := 0; u != none && n > 0; {
		if inTree[u] = true; parents[u] != none {
			total += best[u]
		}
		next := none
		for v := range n {
			if inTree[v] {
				continue
			}
			at := max(u, v)*n + min(u, v)
			if s := float64(scores[at]); !(s <= math.MaxFloat64) {
				return nil, 0, &mst.ArcError{Index: at, From: min(u, v), To: max(u, v), Err: mst.ErrNotFinite}
			} else if s > best[v] {
				best[v], parents[v] = s, u
			}
			if next == none || best[v] > best[next] {
				next = v
			}
		}
		u = next
	}
	if math.IsInf(total, 0) {
		return nil, 0, fmt.Errorf("total score: %w", mst.ErrOverflow)
	}
	return parents, total, nil
}
