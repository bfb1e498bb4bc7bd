package mst

import (
	"math/bits"

	"github.com/bough/bough/mst/internal/number"
)

// An inbox holds each node's entering arcs, and hands them out cheapest first.
// Most nodes are asked once or never, so nothing is put in order beforehand: a
// short list is searched, and of a long one only the cheap end is sorted until
// that runs out.
type inbox[W Weight] struct {
	offers []offer[W]
	lists  []list
	sorter sorter[W]
	warmed int32 // keeps warm's reads from being optimized away
}

// A list is the offers that a node has left. Those before sorted are in order,
// and none after them is cheaper.
type list struct {
	lo, sorted, hi int32
	source         int32 // of the cheapest offer it ever held, or none
}

// shortList is the length of the longest list that is searched.
const shortList = 24

// load checks g's arcs and groups them by the node they enter, leaving out
// loops. Next is scratch, an entry a node.
func (b *inbox[W]) load(g Graph[W], next []int32) error {
	clear(next)
	var least, greatest W
	if len(g.Arcs) > 0 {
		least, greatest = g.Arcs[0].Weight, g.Arcs[0].Weight
	}
	for _, a := range g.Arcs {
		if uint(a.From) >= uint(len(next)) || uint(a.To) >= uint(len(next)) || !number.Finite(a.Weight) {
			return g.Validate()
		}
		next[a.To]++
		if a.Weight < least {
			least = a.Weight
		}
		if a.Weight > greatest {
			greatest = a.Weight
		}
	}
	if err := g.checkSpread(least, greatest); err != nil {
		return err
	}
	lists := resize(b.lists, g.Nodes)
	at := int32(0)
	for v, count := range next {
		lists[v].lo, next[v] = at, at
		at += count
	}
	offers, sign := resize(b.offers, len(g.Arcs)), g.sign()
	for i, a := range g.Arcs {
		if a.From != a.To {
			offers[next[a.To]] = offer[W]{sign * a.Weight, a.From, int32(i)}
			next[a.To]++
		}
	}
	for v, end := range next {
		lists[v].hi = end
	}
	b.offers, b.lists = offers, lists
	return nil
}

// takeCheapest returns the cheapest of all v's offers, and leaves it just
// before the list. It comes before any other call for v.
func (b *inbox[W]) takeCheapest(v int32) (offer[W], bool) {
	l := &b.lists[v]
	offers := b.offers[l.lo:l.hi]
	if len(offers) == 0 {
		return offer[W]{}, false
	}
	at, cost := 0, offers[0].cost
	for i, o := range offers {
		at += (i - at) & -number.Bit(o.cost-cost < 0)
		if o.cost-cost < 0 {
			cost = o.cost
		}
	}
	best := offers[at]
	offers[at], offers[0] = offers[0], best
	l.lo++
	l.sorted = l.lo
	return best, true
}

// current returns the offer that outside last gave for v.
func (b *inbox[W]) current(v int32) offer[W] { return b.offers[b.lists[v].lo] }

// outside returns v's cheapest offer from a node whose number is below first.
// Offers from other nodes may be dropped for good. Fresh says that v has not
// been asked before.
func (b *inbox[W]) outside(v int32, numbers []int32, first int32, fresh bool) (offer[W], bool) {
	l := &b.lists[v]
	for ; l.lo < l.sorted; l.lo++ {
		if o := b.offers[l.lo]; numbers[o.from] < first {
			if l.lo%lookAhead == 0 && l.sorted-l.lo >= lookAhead {
				for _, next := range b.offers[l.lo:][:lookAhead] {
					b.warm(next.from, numbers)
				}
			}
			return o, true
		}
	}
	offers := b.offers[l.lo:l.hi]
	if len(offers) > shortList {
		return b.refill(l, numbers, first, fresh)
	}
	var candidates uint32
	for i, o := range offers {
		candidates |= uint32(number.Bit(numbers[o.from] < first)) << (i & 31)
	}
	if candidates == 0 {
		return offer[W]{}, false
	}
	at := bits.TrailingZeros32(candidates)
	cost := offers[at].cost
	for candidates &= candidates - 1; candidates != 0; candidates &= candidates - 1 {
		i := bits.TrailingZeros32(candidates)
		next := offers[i].cost
		at += (i - at) & -number.Bit(next-cost < 0)
		if next-cost < 0 {
			cost = next
		}
	}
	best := offers[at]
	offers[at], offers[0] = offers[0], best
	l.sorted++
	return best, true
}

// refill is outside for a long list with nothing in order.
func (b *inbox[W]) refill(l *list, numbers []int32, first int32, fresh bool) (offer[W], bool) {
	offers, kept := b.offers[l.lo:l.hi], 0
	for _, o := range offers {
		if numbers[o.from] < first {
			offers[kept] = o
			kept++
		}
	}
	offers, l.hi = offers[:kept], l.lo+int32(kept)
	if kept == 0 {
		return offer[W]{}, false
	}
	if fresh && kept > shortList {
		offers = offers[:cheapEnd(offers)]
	}
	b.sorter.sort(offers, 0)
	l.sorted += int32(len(offers))
	return offers[0], true
}

// lookAhead is how many nodes are warmed at a time.
const lookAhead = 32

// warm reads what outside will soon need for v. In a tight loop over several
// nodes the cache misses overlap; later they would come one by one.
func (b *inbox[W]) warm(v int32, numbers []int32) {
	if l := b.lists[v]; l.lo < l.hi {
		b.warmed += numbers[b.offers[l.lo].from] + numbers[b.offers[l.lo+(l.hi-l.lo)/2].from] + numbers[b.offers[l.hi-1].from]
	}
}
