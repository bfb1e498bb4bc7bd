package mst

import (
	"errors"
	"fmt"
	"math"

	"github.com/bough/bough/mst/internal/number"
)

// A Matrix is a graph with an arc between most pairs of nodes. As for a
// [Decoder], a row holds the arcs into a node, and the diagonal is ignored.
type Matrix[W Weight] struct {
	Nodes   int
	Weights []W    // Weights[to*Nodes+from]
	Absent  []bool // in the same layout, the arcs that do not exist; may be nil

	// Maximize asks for the greatest total weight instead of the least.
	Maximize bool
}

// ArborescenceOfMatrix is [Arborescence] for a matrix, in O(n²) time. The
// solution's arcs are indices into m.Weights. Integers above 2⁵⁰/n are still
// exact, but take the time of a list of arcs.
func ArborescenceOfMatrix[W Weight](m Matrix[W], root int) (Solution[W], error) {
	n := m.Nodes
	if n < 0 || n > len(m.Weights) || uint64(n)*uint64(n) != uint64(len(m.Weights)) || m.Absent != nil && len(m.Absent) != len(m.Weights) {
		return Solution[W]{}, fmt.Errorf("%w: %d weights and %d marks for %d nodes", ErrShape, len(m.Weights), len(m.Absent), n)
	}
	if err := checkRoot(root, n); err != nil {
		return Solution[W]{}, err
	}
	scores := m.scores(root)
	if len(scores) == 0 {
		return Arborescence(m.list(), root)
	}
	heads := make([]int, n)
	if err := new(dense[float64]).decode(heads[1:], scores, false); err != nil {
		if blamed := (*NodeError)(nil); errors.As(err, &blamed) {
			blamed.Node = swapped(blamed.Node, 0, root)
		}
		return Solution[W]{}, err
	}
	arcs := make([]int, 0, n-1)
	var sum number.Sum[W]
	for to := range n {
		if to != root {
			arc := to*n + swapped(heads[swapped(to, 0, root)], 0, root)
			arcs = append(arcs, arc)
			sum.Add(m.Weights[arc])
		}
	}
	return total(arcs, sum)
}

func (m Matrix[W]) has(from, to int) bool {
	return from != to && (m.Absent == nil || !m.Absent[to*m.Nodes+from])
}

// scores returns m for the dense engine, which maximizes from node 0: that node
// trades places with the root. It returns nil if a weight is not finite, or is
// too large for that engine's arithmetic in float64.
func (m Matrix[W]) scores(root int) []float64 {
	n, sign := m.Nodes, -1.0
	if m.Maximize {
		sign = 1
	}
	// A reduced score is a weight less at most 2n differences of weights.
	limit := float64(1<<53) / float64(4*n+1)
	if number.IsFloat[W]() {
		limit = math.MaxFloat64 / float64(4*n+1)
	}
	scores := make([]float64, n*n)
	for to := range n {
		row := scores[swapped(to, 0, root)*n:][:n]
		for from, weight := range m.Weights[to*n:][:n] {
			if row[from] = sign * float64(weight); !m.has(from, to) {
				row[from] = negInf
			} else if !(math.Abs(row[from]) <= limit) {
				return nil
			}
		}
		row[0], row[root] = row[root], row[0]
	}
	return scores
}

// list returns m as a graph whose arcs have the same indices. Those that are
// absent become loops.
func (m Matrix[W]) list() Graph[W] {
	g := Graph[W]{m.Nodes, make([]Arc[W], len(m.Weights)), m.Maximize}
	for i, weight := range m.Weights {
		if from, to := i%m.Nodes, i/m.Nodes; m.has(from, to) {
			g.Arcs[i] = Arc[W]{int32(from), int32(to), weight}
		}
	}
	return g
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
