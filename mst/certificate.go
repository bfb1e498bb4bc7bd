package mst

import (
	"fmt"
	"math"
	"slices"

	"github.com/bough/bough/mst/internal/number"
)

// A Certificate proves a solution optimal, by the duality of linear programs.
// It is a family of nested sets of nodes, each of which every solution has to
// cover with an arc, and a price for each set. If no arc is cheaper than the
// prices of the sets it covers, no solution is cheaper than all the prices
// together; so one that costs just that is optimal. When the graph is maximized
// all these inequalities turn around.
type Certificate[W Weight] struct {
	// Parent gives each set the next larger one around it, which has a higher
	// index, or -1. The first sets are the graph's nodes, one each.
	Parent []int

	// Dual is each set's price.
	Dual []W
}

// VerifyArborescence checks that tree is an arborescence of g from root and
// that proof shows it to be optimal. There an arc covers the sets that it
// enters, and sets that hold the root have no price. It shares no code with the
// solver and takes O(m log n) time. Integers are checked exactly, floating-point
// weights to a relative error of 1e-9. Faults are reported as [ErrCertificate].
func VerifyArborescence[W Weight](g Graph[W], root int, tree Solution[W], proof Certificate[W]) error {
	sets, err := newFamily(g, tree, proof)
	if err != nil {
		return err
	}
	if err := checkRoot(root, g.Nodes); err != nil || g.Nodes == 0 {
		return err
	}
	// With so few arcs, reaching every node means entering each but the root once.
	if len(tree.Arcs) != g.Nodes-1 {
		return invalid("%d arcs for %d nodes", len(tree.Arcs), g.Nodes)
	}
	if v := unreached(g, tree.Arcs, false, func(v int) bool { return v == root }); v != none {
		return &NodeError{v, invalid("the tree does not reach it")}
	}
	for set := root; set != none; set = proof.Parent[set] {
		if proof.Dual[set] != 0 {
			return invalid("set %d holds the root but has a price", set)
		}
	}
	// A node is entered exactly once, so its own price may have either sign.
	if err := sets.checkSigns(g.Nodes); err != nil {
		return err
	}
	return sets.checkArcs(func(a Arc[W]) (leaves, enters, counts bool) {
		return false, true, int(a.To) != root && a.To != a.From
	})
}

// VerifyBibranching is [VerifyArborescence] for the result of [Bibranching].
// There an arc covers the subsets of S that it leaves and the subsets of T that
// it enters.
func VerifyBibranching[W Weight](g Graph[W], inS []bool, arcs Solution[W], proof Certificate[W]) error {
	sets, err := newFamily(g, arcs, proof)
	if err != nil {
		return err
	}
	if err := checkSides(g, inS); err != nil {
		return err
	}
	if g.Nodes <= 1 {
		if slices.ContainsFunc(proof.Dual, func(y W) bool { return y != 0 }) {
			return invalid("a price, but nothing to cover")
		}
	} else if v := unreached(g, arcs.Arcs, false, func(v int) bool { return inS[v] }); v != none {
		return &NodeError{v, invalid("S does not reach it")}
	} else if v := unreached(g, arcs.Arcs, true, func(v int) bool { return !inS[v] }); v != none {
		return &NodeError{v, invalid("it does not reach T")}
	}
	const sideS, sideT = 1, 2
	sides := make([]int, len(proof.Parent))
	for set, parent := range proof.Parent {
		if set < g.Nodes {
			sides[set] = sideT - number.Bit(inS[set])
		}
		if sides[set] == sideS|sideT {
			return invalid("set %d has nodes of both S and T", set)
		}
		if parent != none {
			sides[parent] |= sides[set]
		}
	}
	if err := sets.checkSigns(0); err != nil {
		return err
	}
	return sets.checkArcs(func(a Arc[W]) (leaves, enters, counts bool) { return inS[a.From], !inS[a.To], true })
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrCertificate, fmt.Sprintf(format, args...))
}

// unreached returns a node to which the given arcs, perhaps backwards, lead
// from no start; or none.
func unreached[W Weight](g Graph[W], arcs []int, backwards bool, isStart func(int) bool) int {
	first, next := make([]int, g.Nodes), make([]int, len(arcs)+1) // lists of arcs, from 1
	ends := func(i int) (from, to int32) {
		if a := g.Arcs[arcs[i]]; !backwards {
			return a.From, a.To
		}
		return g.Arcs[arcs[i]].To, g.Arcs[arcs[i]].From
	}
	for i := range arcs {
		from, _ := ends(i)
		next[i+1], first[from] = first[from], i+1
	}
	reached := make([]bool, g.Nodes)
	var found []int32
	for v := range reached {
		if reached[v] = isStart(v); reached[v] {
			found = append(found, int32(v))
		}
	}
	for at := 0; at < len(found); at++ {
		for i := first[found[at]]; i != 0; i = next[i] {
			if _, to := ends(i - 1); !reached[to] {
				reached[to], found = true, append(found, to)
			}
		}
	}
	return slices.Index(reached, false)
}

// A family is a certificate made ready for questions. One more set, without a
// price, stands around all others.
type family[W Weight] struct {
	graph     Graph[W]
	dual      []W
	parent    []int
	chainTop  []int           // of the heavy path through the set
	outward   []number.Sum[W] // the prices of the set and all around it
	magnitude []float64       // the same, of their absolute values
	overall   float64         // the absolute values of all prices
}

// newFamily makes the checks that all problems share: that the sets are nested,
// and that the arcs and the prices both add up to the stated weight.
func newFamily[W Weight](g Graph[W], s Solution[W], proof Certificate[W]) (*family[W], error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	all := len(proof.Parent)
	if all < g.Nodes || len(proof.Dual) != all {
		return nil, invalid("%d sets and %d prices for %d nodes", all, len(proof.Dual), g.Nodes)
	}
	f := &family[W]{g, proof.Dual, make([]int, all), make([]int, all+1), make([]number.Sum[W], all+1), make([]float64, all+1), 0}
	count, heaviest := make([]int, all+1), make([]int, all+1)
	for set, parent := range proof.Parent {
		if parent == none {
			parent = all
		} else if parent <= set || parent < g.Nodes || parent >= all {
			return nil, invalid("set %d cannot lie in set %d", set, parent)
		}
		if count[set] += number.Bit(set < g.Nodes); count[set] == 0 || !number.Finite(proof.Dual[set]) {
			return nil, invalid("set %d is empty, or its price is not finite", set)
		}
		if count[parent] == 0 || count[set] > count[heaviest[parent]] {
			heaviest[parent] = set
		}
		f.parent[set] = parent
		count[parent] += count[set]
	}
	f.chainTop[all] = all
	for set, parent := range slices.Backward(f.parent) {
		if f.chainTop[set] = set; heaviest[parent] == set {
			f.chainTop[set] = f.chainTop[parent]
		}
		f.outward[set] = f.outward[parent]
		f.outward[set].Add(proof.Dual[set])
		f.magnitude[set] = f.magnitude[parent] + math.Abs(float64(proof.Dual[set]))
		f.overall += math.Abs(float64(proof.Dual[set]))
	}
	if !(4*f.overall <= math.MaxFloat64) {
		return nil, fmt.Errorf("total of the prices: %w", ErrOverflow)
	}
	weights := make([]W, len(s.Arcs))
	for i, arc := range s.Arcs {
		if arc < 0 || arc >= len(g.Arcs) {
			return nil, invalid("the graph has no arc %d", arc)
		}
		weights[i] = g.Arcs[arc].Weight
	}
	if !addsUp(weights, s.Weight) {
		return nil, invalid("the arcs do not add up to %v", s.Weight)
	}
	if !addsUp(proof.Dual, s.Weight) {
		return nil, invalid("the prices do not add up to %v", s.Weight)
	}
	return f, nil
}

// nearZero reports whether a sum is zero but for the rounding of terms of the
// given magnitude.
func nearZero[W Weight](sum number.Sum[W], magnitude float64) bool {
	rest, ok := sum.Total()
	return ok && (rest == 0 || number.IsFloat[W]() && math.Abs(float64(rest)) <= 1e-9*min(magnitude, math.MaxFloat64))
}

func addsUp[W Weight](terms []W, total W) bool {
	var sum number.Sum[W]
	magnitude := 0.0
	for _, term := range terms {
		sum.Add(term)
		magnitude += math.Abs(float64(term))
	}
	sum.Sub(total)
	return nearZero(sum, magnitude)
}

// checkSigns refuses negative prices from the given set on.
func (f *family[W]) checkSigns(from int) error {
	for set := from; set < len(f.dual); set++ {
		if y := f.dual[set]; y != 0 && (y > 0) == f.graph.Maximize {
			return invalid("the price of set %d has the wrong sign", set)
		}
	}
	return nil
}

// checkArcs refuses an arc that is cheaper than the sets it covers. Covers says
// whether those are the sets it leaves, the sets it enters or both, and whether
// a solution could hold the arc at all.
func (f *family[W]) checkArcs(covers func(Arc[W]) (leaves, enters, counts bool)) error {
	for i, a := range f.graph.Arcs {
		leaves, enters, counts := covers(a)
		if !counts {
			continue
		}
		var slack, zero number.Sum[W]
		slack.Add(a.Weight)
		shared := f.outward[f.smallestAround(int(a.From), int(a.To))]
		// A large price anywhere may have cost this one its last places.
		magnitude := math.Abs(float64(a.Weight)) + 1e-5*f.overall
		if leaves {
			slack, magnitude = slack.Minus(f.outward[a.From].Minus(shared)), magnitude+f.magnitude[a.From]
		}
		if enters {
			slack, magnitude = slack.Minus(f.outward[a.To].Minus(shared)), magnitude+f.magnitude[a.To]
		}
		if slack.Less(zero) != f.graph.Maximize && !nearZero(slack, magnitude) {
			return f.graph.blame(i, invalid("its weight beats the prices of the sets it covers"))
		}
	}
	return nil
}

// smallestAround returns the smallest set that holds both u and v.
func (f *family[W]) smallestAround(u, v int) int {
	for f.chainTop[u] != f.chainTop[v] {
		if f.chainTop[u] > f.chainTop[v] {
			u, v = v, u
		}
		u = f.parent[f.chainTop[u]]
	}
	return max(u, v)
}
