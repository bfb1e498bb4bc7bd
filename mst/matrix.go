package mst

import (
	"errors"
	"math"

	"github.com/bough/bough/mst/internal/number"
)

// suitsMatrix reports whether g should go to the dense engine: it has arcs for
// at least half of a matrix, and float64 does its arithmetic no harm. A graph
// with a fault does not suit, so the sparse engine names all faults.
func suitsMatrix[W Weight](g Graph[W]) bool {
	n := uint64(g.Nodes)
	if 2*uint64(len(g.Arcs)) < n*n {
		return false
	}
	// A reduced score is a weight less at most 2n differences of weights.
	limit := float64(1<<53) / float64(4*n+1)
	if number.IsFloat[W]() {
		limit = math.MaxFloat64 / float64(4*n+1)
	} else if widest := W(math.MaxInt32); widest+1 < 0 {
		limit = min(limit, math.MaxInt32/2)
	}
	for _, a := range g.Arcs {
		if uint64(a.From) >= n || uint64(a.To) >= n || !(math.Abs(float64(a.Weight)) <= limit) {
			return false
		}
	}
	return true
}

// arborescenceByMatrix is [Arborescence] on the dense engine.
func arborescenceByMatrix[W Weight](g Graph[W], root int) (Solution[W], error) {
	n, sign := g.Nodes, -float64(g.sign())
	scores := make([]float64, n*n)
	for i := range scores {
		scores[i] = negInf
	}
	// The engine's root is 0, so those two trade places.
	place := func(v int) int { return swapped(v, 0, root) }
	for _, a := range g.Arcs {
		cell := &scores[place(int(a.To))*n+place(int(a.From))]
		*cell = max(*cell, sign*float64(a.Weight))
	}
	heads := make([]int, n)
	heads[0] = none
	if err := new(dense[float64]).decode(heads[1:], scores, false); err != nil {
		if blamed := (*NodeError)(nil); errors.As(err, &blamed) {
			blamed.Node = place(blamed.Node)
		}
		return Solution[W]{}, err
	}
	arcs := make([]int, n)
	for i, a := range g.Arcs {
		if to, from := place(int(a.To)), place(int(a.From)); heads[to] == from && scores[to*n+from] == sign*float64(a.Weight) {
			arcs[a.To], heads[to] = i, none
		}
	}
	return g.solution(append(arcs[:root], arcs[root+1:]...))
}

// swapped returns v, unless it is a or b: then the other.
func swapped(v, a, b int) int {
	switch v {
	case a:
		return b
	case b:
		return a
	}
	return v
}
