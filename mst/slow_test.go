package mst

import (
	"math/rand/v2"
	"slices"
)

// randomGraph has loops, parallel arcs and, often, ties. Weights are from least on.
func randomGraph(rng *rand.Rand, n, m int, least int64) Graph[int64] {
	g, span := Graph[int64]{Nodes: n}, []int64{2, 6, 1000}[rng.IntN(3)]
	for range m {
		g.Arcs = append(g.Arcs, Arc[int64]{rng.Int32N(int32(n)), rng.Int32N(int32(n)), least + rng.Int64N(span)})
	}
	return g
}

func asFloats(g Graph[int64]) Graph[float64] {
	floats := Graph[float64]{Nodes: g.Nodes, Maximize: g.Maximize}
	for _, a := range g.Arcs {
		floats.Arcs = append(floats.Arcs, Arc[float64]{a.From, a.To, float64(a.Weight) / 7})
	}
	return floats
}

// bestSubset tries every set of arcs.
func bestSubset(g Graph[int64], allowed func(arcs []Arc[int64]) bool) (best int64, found bool) {
	var arcs []Arc[int64]
	for subset := range 1 << len(g.Arcs) {
		total := int64(0)
		arcs = arcs[:0]
		for i, a := range g.Arcs {
			if subset>>i&1 != 0 {
				arcs, total = append(arcs, a), total+a.Weight
			}
		}
		if (!found || total != best && total > best == g.Maximize) && allowed(arcs) {
			best, found = total, true
		}
	}
	return best, found
}

// closure returns the nodes, as bits, that arcs lead to from a set of them.
func closure(arcs []Arc[int64], nodes uint) uint {
	for range arcs {
		for _, a := range arcs {
			nodes |= nodes >> a.From & 1 << a.To
		}
	}
	return nodes
}

func isBranching(arcs []Arc[int64]) bool {
	var entered uint
	for _, a := range arcs {
		if entered>>a.To&1 != 0 || closure(arcs, 1<<a.To)>>a.From&1 != 0 {
			return false
		}
		entered |= 1 << a.To
	}
	return true
}

func pick(g Graph[int64], indices []int) (arcs []Arc[int64], total int64) {
	for _, i := range indices {
		arcs, total = append(arcs, g.Arcs[i]), total+g.Arcs[i].Weight
	}
	return arcs, total
}

// slowEdmonds is the O(mn) form, minimizing: reduce every node's arcs by its
// cheapest, contract one cycle, and start again.
func slowEdmonds(g Graph[int64], root int) (total int64, ok bool) {
	arcs, gone := slices.Clone(g.Arcs), make([]bool, g.Nodes)
	for {
		arcs = slices.DeleteFunc(arcs, func(a Arc[int64]) bool { return a.From == a.To || int(a.To) == root })
		cheapest := slices.Repeat([]Arc[int64]{{From: none}}, g.Nodes)
		for _, a := range arcs {
			if cheapest[a.To].From == none || a.Weight < cheapest[a.To].Weight {
				cheapest[a.To] = a
			}
		}
		for i, a := range arcs {
			arcs[i].Weight -= cheapest[a.To].Weight
		}
		onCycle := int32(none)
		for v, a := range cheapest {
			if a.From == none && v != root && !gone[v] {
				return 0, false
			}
			total += a.Weight
			u := int32(v)
			for steps := 0; steps < g.Nodes && u != none; steps++ {
				u = cheapest[u].From
			}
			onCycle = max(onCycle, u)
		}
		if onCycle == none {
			return total, true
		}
		for v := cheapest[onCycle].From; v != onCycle; v = cheapest[v].From {
			gone[v] = true
		}
		for i, a := range arcs {
			if gone[a.From] {
				arcs[i].From = onCycle
			}
			if gone[a.To] {
				arcs[i].To = onCycle
			}
		}
	}
}
