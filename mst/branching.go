package mst

import "errors"

// Branching returns the optimum branching: a set of arcs without a cycle in
// which at most one enters each node, in the order of those nodes. It need not
// span the graph, so it holds only arcs that pay: negative ones, or positive
// ones if g.Maximize is set. It takes O(m log n) time.
func Branching[W Weight](g Graph[W]) (Solution[W], error) {
	if err := g.Validate(); err != nil {
		return Solution[W]{}, err
	}
	// A new root offers each node a free arc, which stands for having none.
	rooted := Graph[W]{g.Nodes + 1, make([]Arc[W], g.Nodes, g.Nodes+len(g.Arcs)), g.Maximize}
	for v := range rooted.Arcs {
		rooted.Arcs[v] = Arc[W]{int32(g.Nodes), int32(v), 0}
	}
	origin := make([]int32, 0, len(g.Arcs))
	for i, a := range g.Arcs {
		if a.Weight != 0 && (a.Weight > 0) == g.Maximize {
			rooted.Arcs, origin = append(rooted.Arcs, a), append(origin, int32(i))
		}
	}
	var r record[W]
	if err := new(sparse[W]).contract(&r, rooted, int32(g.Nodes)); err != nil {
		if blamed := (*ArcError)(nil); errors.As(err, &blamed) && blamed.Index >= g.Nodes {
			return Solution[W]{}, g.blame(int(origin[blamed.Index-g.Nodes]), ErrOverflow)
		}
		return Solution[W]{}, ErrOverflow
	}
	entering := make([]int, rooted.Nodes)
	r.entering(entering, int32(g.Nodes), make([]bool, len(r.parent)))
	arcs := entering[:0]
	for _, i := range entering {
		if i >= g.Nodes {
			arcs = append(arcs, int(origin[i-g.Nodes]))
		}
	}
	return g.solution(arcs)
}
