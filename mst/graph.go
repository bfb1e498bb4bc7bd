package mst

import (
	"fmt"
	"math"

	"github.com/bough/bough/mst/internal/number"
)

// Weight is the type of an arc's weight. Integers are handled exactly: where a
// result, or the difference of two weights, does not fit the type, the error
// is [ErrOverflow]. Floating-point weights must be finite.
type Weight interface {
	~int | ~int32 | ~int64 | ~float64
}

// An Arc leads from one node to another. Nodes are numbered from 0.
type Arc[W Weight] struct {
	From, To int32
	Weight   W
}

// A Graph is a list of arcs in any order. Parallel arcs and loops are allowed.
// No function changes a Graph, and results name arcs by their index in Arcs.
type Graph[W Weight] struct {
	Nodes int
	Arcs  []Arc[W]

	// Maximize asks for the greatest total weight instead of the least.
	Maximize bool
}

// A Solution is a set of a graph's arcs.
type Solution[W Weight] struct {
	Arcs   []int // indices into the graph's Arcs
	Weight W     // their total
}

// Nodes, components and arcs are all indexed by int32.
const (
	maxNodes = 1 << 28
	maxArcs  = 1 << 30
)

// Validate reports the first fault of g: a node out of range, a weight that is
// not finite, or more than 2²⁸ nodes or 2³⁰ arcs. Every solver makes these
// checks itself.
func (g Graph[W]) Validate() error {
	if err := g.checkSize(); err != nil {
		return err
	}
	for i, a := range g.Arcs {
		if uint32(a.From) >= uint32(g.Nodes) || uint32(a.To) >= uint32(g.Nodes) {
			return g.blame(i, fmt.Errorf("%w for %d nodes", ErrRange, g.Nodes))
		}
		if !number.Finite(a.Weight) {
			return g.blame(i, ErrNotFinite)
		}
	}
	return nil
}

func (g Graph[W]) checkSize() error {
	if g.Nodes < 0 || g.Nodes > maxNodes || len(g.Arcs) > maxArcs {
		return fmt.Errorf("graph of %d nodes and %d arcs: %w", g.Nodes, len(g.Arcs), ErrRange)
	}
	return nil
}

// checkRoot accepts any node, and 0 for the graph without nodes.
func checkRoot(root, nodes int) error {
	if root < 0 || root >= max(nodes, 1) {
		return &NodeError{root, fmt.Errorf("%w for %d nodes", ErrRange, nodes)}
	}
	return nil
}

// checkSpread makes sure that any two weights have a difference, given the
// least and the greatest. The engines compare by subtracting, so with that
// their running sums may wrap around and do no harm.
func (g Graph[W]) checkSpread(least, greatest W) error {
	if spread := greatest - least; spread >= 0 && float64(spread) <= math.MaxFloat64 {
		return nil
	}
	worst := greatest
	if least+greatest < 0 {
		worst = least
	}
	for i, a := range g.Arcs {
		if a.Weight == worst {
			return g.blame(i, ErrOverflow)
		}
	}
	return ErrOverflow
}

func (g Graph[W]) blame(arc int, err error) error {
	return &ArcError{arc, int(g.Arcs[arc].From), int(g.Arcs[arc].To), err}
}

// sign turns a weight into a cost, which the engines minimize, and back.
func (g Graph[W]) sign() W {
	if g.Maximize {
		return -1
	}
	return 1
}

// solution adds up the given arcs.
func (g Graph[W]) solution(arcs []int) (Solution[W], error) {
	var sum number.Sum[W]
	for _, i := range arcs {
		sum.Add(g.Arcs[i].Weight)
	}
	return total(arcs, sum)
}

func total[W Weight](arcs []int, sum number.Sum[W]) (Solution[W], error) {
	weight, ok := sum.Total()
	if !ok {
		return Solution[W]{}, fmt.Errorf("total of %d arcs: %w", len(arcs), ErrOverflow)
	}
	return Solution[W]{arcs, weight}, nil
}
