package mst

import "github.com/bough/bough/mst/internal/number"

// Arborescence returns the optimum spanning arborescence from root: one arc
// into every other node, in the order of those nodes, such that root reaches
// them all. It takes O(m log n) time for n nodes and m arcs. For several
// roots, or for a proof, see [Contract].
func Arborescence[W Weight](g Graph[W], root int) (Solution[W], error) {
	if err := g.checkSize(); err != nil {
		return Solution[W]{}, err
	}
	if err := checkRoot(root, g.Nodes); err != nil {
		return Solution[W]{}, err
	}
	if g.Nodes == 0 {
		return Solution[W]{Arcs: []int{}}, g.Validate()
	}
	var r record[W]
	if err := new(sparse[W]).contract(&r, g, int32(root)); err != nil {
		return Solution[W]{}, err
	}
	return r.tree(g, int32(root))
}

// tree expands the forest for a root.
func (r *record[W]) tree(g Graph[W], root int32) (Solution[W], error) {
	arcs := make([]int, r.leaves)
	if v := r.entering(arcs, root, make([]bool, len(r.parent))); v != none {
		return Solution[W]{}, &NodeError{int(v), ErrUnreachable}
	}
	arcs = append(arcs[:root], arcs[root+1:]...)
	if number.IsFloat[W]() {
		return g.solution(arcs)
	}
	// Exact duals give the same total, without a cache miss for every arc.
	var sum number.Sum[W]
	around, sign := root, g.sign()
	for c, arc := range r.arc {
		if int32(c) == around {
			around = r.parent[c]
		} else if arc != none {
			sum.Add(sign * r.dual[c])
		}
	}
	return total(arcs, sum)
}

// entering sets arcs[v] to the tree's arc into v, or none. It returns a node
// that root cannot reach, or none.
func (r *record[W]) entering(arcs []int, root int32, dissolved []bool) int32 {
	for v := range arcs {
		arcs[v] = none
	}
	r.expand(root, dissolved, func(c int32) int32 {
		v := r.target(c)
		arcs[v] = int(r.arc[c])
		return v
	})
	// A component that nothing enters has to hold the root.
	for c, arc := range r.arc {
		if arc == none && !dissolved[c] {
			return r.leafOf(int32(c))
		}
	}
	return none
}
