package mst

import "github.com/bough/bough/mst/internal/number"

// This file is Tarjan's (1977) form of Edmonds' algorithm, minimizing, in
// O(m log n) time. A path grows backwards from any node. The component at its
// tip takes its cheapest entering arc, whose reduced cost is the component's
// dual. An arc from a new node extends the path, one from the path closes a
// cycle, and one from a finished node finishes the whole path.
//
// It departs from the paper in its structures, all chosen to miss the cache
// less:
//
//   - There is no union-find. Nodes are numbered as the path meets them, so a
//     component is a range of numbers, and an arc lies inside the tip if its
//     source's number is high enough.
//   - A component's heap holds one offer for each of its nodes, not every arc.
//     A node's other arcs wait in its own list, and those that have come to lie
//     inside the component are dropped there without ever entering a heap.
//   - Heaps are arrays on one stack, in the order of the path, and merge smaller
//     into larger. Subtracting a dual from all offers moves the heap's zero.
//     New offers are not sifted in until one of them is the cheapest.

// A record is a forest over a graph's own arcs, with what each component's
// choice enters and costs.
type record[W Weight] struct {
	forest
	into []int32 // by cycle: the node at which the chosen arc enters
	dual []W     // by component: the reduced cost of that arc
}

func (r *record[W]) reset(n int) {
	r.forest.reset(n)
	r.into = resize(r.into, n)
	r.dual = resize(r.dual, 2*n)
}

// target returns the node at which c's arc enters.
func (r *record[W]) target(c int32) int32 {
	if c < r.leaves {
		return c
	}
	return r.into[c-r.leaves]
}

// sparse is the engine for lists of arcs.
type sparse[W Weight] struct {
	inbox[W]
	number []int32 // by node: when the path met it, from 1; 0 if it has not
	heaps  []offer[W]
	path   []int32 // the components on the path, the tip last
	cycles []cycle[W]
}

// A cycle is a contracted component on the path. Its first offers form a heap;
// the newer ones lie in a pile behind them until one of those is needed.
type cycle[W Weight] struct {
	zero         W     // the cost that stands for a reduced cost of 0
	leastInPile  W     // if there is a pile
	lo, pile, hi int32 // its place in the stack of heaps
	first        int32 // the lowest number among its nodes
}

// longPile is the length from which a pile is swept before it joins the heap.
const longPile = 256

// push adds an offer to the cycle that is on top of the stack.
func (e *sparse[W]) push(c *cycle[W], o offer[W]) {
	if c.pile == c.hi || o.cost-c.leastInPile < 0 {
		c.leastInPile = o.cost
	}
	e.heaps = append(e.heaps, o)
	c.hi++
}

// contract writes g's forest to r. The root, unless it is none, takes no arc.
func (e *sparse[W]) contract(r *record[W], g Graph[W], root int32) error {
	e.number = resize(e.number, g.Nodes)
	if err := e.load(g, e.number); err != nil {
		return err
	}
	clear(e.number)
	r.reset(g.Nodes)
	e.parent = r.parent
	for v := range int32(g.Nodes) {
		e.lists[v].source = none
		if best, ok := e.takeCheapest(v); ok && v != root {
			e.lists[v].source, r.arc[v], r.dual[v] = best.from, best.id, best.cost
		}
	}
	e.heaps, e.path = resize(e.heaps, g.Nodes), resize(e.path, g.Nodes)
	met := int32(0)
	for v := range e.number {
		if e.number[v] == 0 {
			met = e.grow(r, int32(v), met)
		}
	}
	for c := r.leaves; number.IsFloat[W]() && int(c) < len(r.arc); c++ {
		if r.arc[c] != none && !number.Finite(r.dual[c]) {
			return g.blame(int(r.arc[c]), ErrOverflow)
		}
	}
	return nil
}

// grow runs one path from v until it is finished. It takes and returns the
// count of nodes met.
func (e *sparse[W]) grow(r *record[W], v, met int32) int32 {
	finished := met
	e.heaps, e.path, e.cycles = e.heaps[:0], e.path[:0], e.cycles[:0]
	for v != none {
		switch number := e.number[v]; {
		case number == 0:
			met++
			e.number[v] = met
			e.path = append(e.path, v)
			v = e.lists[v].source
		case number > finished:
			e.merge(r, number)
			v = e.choose(r)
		default:
			return met
		}
	}
	return met
}

// merge contracts the end of the path, back to the component that holds the
// node with the given number.
func (e *sparse[W]) merge(r *record[W], number int32) {
	name := r.add()
	start, inner := len(e.path), len(e.cycles)
	first := number + 1
	for first > number {
		start--
		c := e.path[start]
		r.parent[c] = name
		if c < r.leaves {
			first = e.number[c]
		} else {
			inner--
			first = e.cycles[inner].first
		}
	}

	// The new cycle takes over the place and the largest heap of those inside it.
	if top := int32(len(e.heaps)); inner == len(e.cycles) {
		e.cycles = append(e.cycles, cycle[W]{lo: top, pile: top, hi: top})
	} else if inner+1 < len(e.cycles) {
		e.meld(inner)
	}
	merged := &e.cycles[inner]
	for _, v := range e.path[start:] {
		if v >= r.leaves || e.lists[v].lo == e.lists[v].hi {
			continue
		}
		l := &e.lists[v]
		taken := e.offers[l.lo-1].cost // its dual, but closer at hand
		var next offer[W]
		ok := true
		if merged.hi-merged.pile >= longPile && l.hi-l.lo <= shortList {
			next = e.second(l) // a long pile is swept anyway
		} else {
			next, ok = e.outside(v, e.number, first, true)
		}
		if ok {
			e.push(merged, offer[W]{next.cost - taken + merged.zero, next.from, v})
		}
	}
	merged.first = first
	e.path[start] = name
	e.path = e.path[:start+1]
}

// meld makes one of the cycles from inner on, by piling their offers on the
// largest among them.
func (e *sparse[W]) meld(inner int) {
	cycles, largest := e.cycles[inner:], 0
	for i, c := range cycles {
		if c.hi-c.lo > cycles[largest].hi-cycles[largest].lo {
			largest = i
		}
	}
	base, before := cycles[largest], e.heaps
	e.heaps = e.heaps[:base.hi]
	// First those above it, which only move down and so overwrite nothing unread.
	for _, group := range [2][]cycle[W]{cycles[largest+1:], cycles[:largest]} {
		for _, c := range group {
			for _, o := range before[c.lo:c.hi] {
				o.cost = o.cost - c.zero + base.zero
				e.push(&base, o)
			}
		}
	}
	// Those from below leave a gap, closed once it is large enough to pay for that.
	gap := base.lo
	if inner > 0 {
		gap -= e.cycles[inner-1].hi
	}
	if gap > base.hi-base.lo {
		e.heaps = append(e.heaps[:base.lo-gap], e.heaps[base.lo:]...)
		base.lo, base.pile, base.hi = base.lo-gap, base.pile-gap, base.hi-gap
	}
	e.cycles = append(e.cycles[:inner], base)
}

// choose gives the cycle at the tip its cheapest entering arc, and returns
// that arc's source, or none.
func (e *sparse[W]) choose(r *record[W]) int32 {
	tip := &e.cycles[len(e.cycles)-1]
	offers, heaped := e.heaps[tip.lo:], int(tip.pile-tip.lo)
	// Once popping stale offers has cost about what a sweep does, sweep.
	for budget := len(offers)/64 + 16; ; budget-- {
		if budget == 0 {
			offers, heaped = e.sweep(offers, tip.first), 0
		}
		if heaped < len(offers) && (heaped == 0 || tip.leastInPile-offers[0].cost < 0) {
			if len(offers)-heaped >= longPile && budget != 0 {
				offers = offers[:heaped+len(e.sweep(offers[heaped:], tip.first))]
			}
			restore(offers, heaped)
			heaped = len(offers)
		}
		if heaped == 0 {
			return none
		}
		if e.number[offers[0].from] < tip.first {
			break
		}
		o, ok := e.advance(offers[0], tip.first)
		if !ok {
			heaped--
			o, offers[heaped] = offers[heaped], offers[len(offers)-1]
			offers = offers[:len(offers)-1]
		}
		if heaped > 0 {
			siftDown(offers[:heaped], 0, o)
		}
	}
	tip.pile, tip.hi = tip.lo+int32(heaped), tip.lo+int32(len(offers))
	e.heaps = e.heaps[:tip.hi]
	best, c := offers[0], e.path[len(e.path)-1]
	r.arc[c], r.into[c-r.leaves], r.dual[c] = e.current(best.id).id, best.id, best.cost-tip.zero
	tip.zero = best.cost
	return best.from
}

// sweep advances all stale offers, in place.
func (e *sparse[W]) sweep(offers []offer[W], first int32) []offer[W] {
	kept := offers[:0]
	for i, o := range offers {
		if i%lookAhead == 0 {
			for _, next := range offers[i:min(i+lookAhead, len(offers))] {
				e.warm(next.id, e.number)
			}
		}
		ok := true
		if e.number[o.from] >= first {
			o, ok = e.advance(o, first)
		}
		if ok {
			kept = append(kept, o)
		}
	}
	return kept
}

// advance replaces an offer that has come to lie inside the component whose
// numbers start at first with its node's next one from outside.
func (e *sparse[W]) advance(o offer[W], first int32) (offer[W], bool) {
	old := e.current(o.id).cost
	next, ok := e.outside(o.id, e.number, first, false)
	return offer[W]{o.cost + (next.cost - old), next.from, o.id}, ok
}
