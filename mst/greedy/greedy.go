// Package greedy holds the relatives of Edmonds' algorithm that never undo a
// choice: shortest paths, spanning forests of undirected graphs, and the
// problems that such a forest solves.
//
// It uses the graphs, solutions and errors of package mst. All functions but
// [Dijkstra] take each arc as an edge without direction. Between edges of equal
// weight the earlier in the list wins, so [Prim], [Kruskal] and [Boruvka]
// return the same forest.
package greedy

import (
	"cmp"
	"fmt"

	"github.com/bough/bough/mst"
	"github.com/bough/bough/mst/internal/number"
)

const none = -1

// compare orders edges from best to worst, without ties.
func compare[W mst.Weight](g mst.Graph[W], i, j int) int {
	order := cmp.Compare(g.Arcs[i].Weight, g.Arcs[j].Weight)
	if g.Maximize {
		order = -order
	}
	return cmp.Or(order, i-j)
}

func solution[W mst.Weight](g mst.Graph[W], arcs []int) (mst.Solution[W], error) {
	var sum number.Sum[W]
	for _, i := range arcs {
		sum.Add(g.Arcs[i].Weight)
	}
	total, ok := sum.Total()
	if !ok {
		return mst.Solution[W]{}, fmt.Errorf("total of %d arcs: %w", len(arcs), mst.ErrOverflow)
	}
	return mst.Solution[W]{Arcs: arcs, Weight: total}, nil
}

func blame[W mst.Weight](g mst.Graph[W], arc int, err error) error {
	return &mst.ArcError{Index: arc, From: int(g.Arcs[arc].From), To: int(g.Arcs[arc].To), Err: err}
}

// incidence lists the arcs at each node.
type incidence struct{ start, arcs []uint32 }

// newIncidence lists each arc at its source, and at its target too if undirected.
func newIncidence[W mst.Weight](g mst.Graph[W], undirected bool) incidence {
	start := make([]uint32, g.Nodes+2)
	for _, a := range g.Arcs {
		start[a.From+2]++
		if undirected {
			start[a.To+2]++
		}
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	arcs := make([]uint32, start[len(start)-1])
	add := func(v int32, arc int) {
		arcs[start[v+1]] = uint32(arc)
		start[v+1]++
	}
	for i, a := range g.Arcs {
		add(a.From, i)
		if undirected {
			add(a.To, i)
		}
	}
	return incidence{start, arcs}
}

func (x incidence) at(v int32) []uint32 { return x.arcs[x.start[v]:x.start[v+1]] }

// components is a union-find forest. A representative holds minus its size.
type components []int32

func newComponents(n int) components {
	c := make(components, n)
	for v := range c {
		c[v] = -1
	}
	return c
}

func (c components) find(v int32) int32 {
	for c[v] >= 0 {
		if parent := c[v]; c[parent] >= 0 {
			c[v] = c[parent]
		}
		v = c[v]
	}
	return v
}

// join reports whether u and v were apart.
func (c components) join(u, v int32) bool {
	if u, v = c.find(u), c.find(v); u == v {
		return false
	}
	if c[u] > c[v] {
		u, v = v, u
	}
	c[u], c[v] = c[u]+c[v], u
	return true
}
