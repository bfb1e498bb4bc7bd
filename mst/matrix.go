package mst

import (
	"errors"
	"math"
	"slices"

	"github.com/bough/bough/mst/internal/number"
)

// asMatrix returns g as scores for the dense engine, whose root is 0: that node
// trades places with the given root. It returns nil if g has arcs for less than
// half of the matrix, or weights too large for exact arithmetic in float64, or
// any fault; so it is the sparse engine that names faults.
func asMatrix[W Weight](g Graph[W], root int) []float64 {
	n := g.Nodes
	if 2*uint64(len(g.Arcs)) < uint64(n)*uint64(n) {
		return nil
	}
	// A reduced score is a weight less at most 2n differences of weights.
	limit := float64(1<<53) / float64(4*n+1)
	if number.IsFloat[W]() {
		limit = math.MaxFloat64 / float64(4*n+1)
	} else if widest := W(math.MaxInt32); widest+1 < 0 {
		limit = min(limit, math.MaxInt32/2)
	}
	scores, sign := slices.Repeat([]float64{negInf}, n*n), -float64(g.sign())
	for _, a := range g.Arcs {
		score := sign * float64(a.Weight)
		if uint(a.From) >= uint(n) || uint(a.To) >= uint(n) || !(score <= limit && score >= -limit) {
			return nil
		}
		if cell := &scores[swapped(int(a.To), 0, root)*n+swapped(int(a.From), 0, root)]; score > *cell {
			*cell = score
		}
	}
	return scores
}

// arborescenceByMatrix is [Arborescence] for the scores from asMatrix.
func arborescenceByMatrix[W Weight](g Graph[W], root int, scores []float64) (Solution[W], error) {
	n, sign := g.Nodes, -float64(g.sign())
	place := func(v int) int { return swapped(v, 0, root) }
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
