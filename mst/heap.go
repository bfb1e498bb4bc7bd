package mst

import "github.com/bough/bough/mst/internal/number"

// An offer is an arc on its way into a node or a component.
type offer[W Weight] struct {
	cost W
	from int32
	id   int32 // among a node's offers, the arc; among a component's, the node entered
}

// The heaps are arrays with four children to an entry, which is one cache line
// of them. Costs are compared by their difference, since they may have wrapped.
const fanOut = 4

// siftDown puts x in the place of h[i] and lets it sink.
func siftDown[W Weight](h []offer[W], i int, x offer[W]) {
	for {
		first := fanOut*i + 1
		if first >= len(h) {
			break
		}
		least := first
		if first+fanOut <= len(h) {
			// A tournament in arithmetic: branches here would be coin tosses.
			c := (*[fanOut]offer[W])(h[first:])
			a := number.Bit(c[1].cost-c[0].cost < 0)
			b := number.Bit(c[3].cost-c[2].cost < 0) + 2
			least += a + (b-a)&-number.Bit(c[b&3].cost-c[a&3].cost < 0)
		} else {
			for j := first + 1; j < len(h); j++ {
				if h[j].cost-h[least].cost < 0 {
					least = j
				}
			}
		}
		if h[least].cost-x.cost >= 0 {
			break
		}
		h[i], i = h[least], least
	}
	h[i] = x
}

// restore makes a heap of h, whose first sound entries already are one. With k
// new entries it takes O(k) steps and a few descents, which is what makes
// merging the smaller heap into the larger cost O(n log n) in all.
func restore[W Weight](h []offer[W], sound int) {
	if len(h)-sound <= 32 {
		for i := sound; i < len(h); i++ {
			x, at := h[i], i
			for ; at > 0 && x.cost-h[(at-1)/fanOut].cost < 0; at = (at - 1) / fanOut {
				h[at] = h[(at-1)/fanOut]
			}
			h[at] = x
		}
		return
	}
	for lo, hi := sound, len(h)-1; hi > 0; {
		lo, hi = max(lo-1, 0)/fanOut, (hi-1)/fanOut
		for i := hi; i >= lo; i-- {
			siftDown(h, i, h[i])
		}
		if lo == 0 {
			break
		}
	}
}
