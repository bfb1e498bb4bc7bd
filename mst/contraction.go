package mst

import "github.com/bough/bough/mst/internal/number"

// A Contraction is the part of Edmonds' algorithm that does not depend on the
// root. With it, the arborescence from any root takes O(n) time. It is safe for
// concurrent use.
type Contraction[W Weight] struct {
	graph  Graph[W]
	record record[W]
}

// Contract does that part, in O(m log n) time. The Contraction refers to
// g.Arcs, which must not change while it is in use.
func Contract[W Weight](g Graph[W]) (*Contraction[W], error) {
	if err := g.checkSize(); err != nil {
		return nil, err
	}
	c := &Contraction[W]{graph: g}
	if err := new(sparse[W]).contract(&c.record, g, none); err != nil {
		return nil, err
	}
	return c, nil
}

// Expand returns the optimum arborescence from root, in the form that
// [Arborescence] does.
func (c *Contraction[W]) Expand(root int) (Solution[W], error) {
	if err := checkRoot(root, c.graph.Nodes); err != nil {
		return Solution[W]{}, err
	}
	if c.graph.Nodes == 0 {
		return Solution[W]{Arcs: []int{}}, nil
	}
	return c.record.tree(c.graph, int32(root))
}

// BestRoot returns the root whose arborescence is the best of all, in O(n)
// time. The error is [ErrNoSingleRoot] if no node reaches all others.
func (c *Contraction[W]) BestRoot() (int, error) {
	if c.graph.Nodes == 0 {
		return 0, nil
	}
	starts := make([]start[W], len(c.record.parent))
	for v := range starts {
		starts[v].node = none
		if v < c.graph.Nodes {
			starts[v].node = int32(v)
		}
	}
	root, err := c.record.bestRoot(starts, 0, c.graph.sign())
	return int(root), err
}

// Certificate returns the duals that prove Expand(root) optimal.
func (c *Contraction[W]) Certificate(root int) (Certificate[W], error) {
	if _, err := c.Expand(root); err != nil {
		return Certificate[W]{}, err
	}
	proof := c.record.certificate(c.graph.sign())
	for set := root; set != none && c.graph.Nodes > 0; set = proof.Parent[set] {
		proof.Dual[set] = 0
	}
	return proof, nil
}

func (r *record[W]) certificate(sign W) Certificate[W] {
	proof := Certificate[W]{make([]int, len(r.parent)), make([]W, len(r.parent))}
	for c, parent := range r.parent {
		proof.Parent[c] = int(parent)
		if r.arc[c] != none {
			proof.Dual[c] = sign * r.dual[c]
		}
	}
	return proof
}

// A start is a component's best node for the root, or none, and the cost that
// a root there saves.
type start[W Weight] struct {
	saving number.Sum[W]
	node   int32
}

// bestRoot finds the best root for the nodes from first on. A tree costs the
// sum of all duals but those around its root, so the best root has the greatest
// sum around it. The sums grow from the inside out, so that a huge dual further
// out cannot swallow the difference between two nodes. Starts has an entry a
// component, with those of the nodes that may be the root filled in.
func (r *record[W]) bestRoot(starts []start[W], first int32, sign W) (int32, error) {
	source := int32(none)
	for c := first; int(c) < len(r.parent); c++ {
		switch own, parent := starts[c], r.parent[c]; {
		case r.arc[c] == none && source != none:
			return none, noSingleRoot(r.leafOf(source), r.leafOf(c))
		case r.arc[c] == none:
			source = c
		case parent != none && own.node != none:
			// By way of the weight, since the cost of the least integer has wrapped.
			if weight := sign * r.dual[c]; sign < 0 {
				own.saving.Sub(weight)
			} else {
				own.saving.Add(weight)
			}
			if starts[parent].node == none || starts[parent].saving.Less(own.saving) {
				starts[parent] = own
			}
		}
	}
	if starts[source].node == none {
		return none, &NodeError{int(r.leafOf(source)), ErrUnreachable}
	}
	return starts[source].node, nil
}
