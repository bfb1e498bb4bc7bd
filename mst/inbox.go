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
	parent []int32 // the forest's, for warmSources
	warmed int32   // keeps warm's reads from being optimized away
}

// A list is the offers that a node has left. Those before sorted are in order,
// and none after them is cheaper.
type list struct {
	lo, sorted, hi int32
	source         int32 // of the cheapest offer it ever held, or none
}

const (
	shortList = 24      // the longest list that is searched
	hugeList  = 1 << 12 // a longer one is sorted half by half
)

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
	if l.lo == l.hi {
		return offer[W]{}, false
	}
	best := cheapestToFront(b.offers[l.lo:l.hi])
	l.lo++
	l.sorted = l.lo
	return best, true
}

// second is outside for a short, fresh list, except that the offer may come
// from inside. That spares a cache miss for each offer.
func (b *inbox[W]) second(l *list) offer[W] {
	l.sorted++
	return cheapestToFront(b.offers[l.lo:l.hi])
}

func cheapestToFront[W Weight](offers []offer[W]) offer[W] {
	at, cost := 0, offers[0].cost
	for i, o := range offers {
		at += (i - at) & -number.Bit(o.cost-cost < 0)
		if o.cost-cost < 0 {
			cost = o.cost
		}
	}
	best := offers[at]
	offers[at], offers[0] = offers[0], best
	return best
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
				b.warmSources(b.offers[l.lo:][:lookAhead], numbers)
			}
			return o, true
		}
	}
	offers := b.offers[l.lo:l.hi]
	if len(offers) > shortList {
		b.refill(l, numbers, first, fresh)
		return b.outside(v, numbers, first, false)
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

// refill puts offers in order, for a long list that has none so. Those from
// inside are dropped first if a sample says that they are many.
func (b *inbox[W]) refill(l *list, numbers []int32, first int32, fresh bool) {
	offers, inside := b.offers[l.lo:l.hi], 0
	for i := range 8 {
		inside += number.Bit(numbers[offers[i*(len(offers)/8)].from] >= first)
	}
	if inside > 2 {
		kept := 0
		for _, o := range offers {
			offers[kept] = o
			kept += number.Bit(numbers[o.from] < first)
		}
		offers, l.hi = offers[:kept], l.lo+int32(kept)
	}
	if fresh && len(offers) > shortList {
		offers = offers[:cheapEnd(offers, 2)]
	} else if len(offers) > hugeList {
		// Only a good share, or the passes would not add up to linear time.
		if half := cheapEnd(offers, 6); half > len(offers)/4 {
			offers = offers[:half]
		}
	}
	b.sorter.sort(offers, 0)
	l.sorted += int32(len(offers))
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

// warmSources reads what the path will need if it takes these offers one by one.
func (b *inbox[W]) warmSources(offers []offer[W], numbers []int32) {
	var sum int32
	for _, o := range offers {
		sum += numbers[o.from] + b.parent[o.from]
		if l := b.lists[o.from]; l.lo < l.hi {
			sum += b.offers[l.lo].from
		}
	}
	b.warmed += sum
}
