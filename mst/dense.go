package mst

import (
	"math"

	"github.com/bough/bough/mst/internal/rows"
)

// This file is Edmonds' algorithm on a matrix, maximizing, in O(n²) time
// (Tarjan 1977). A component's row holds, for each node outside it, the best
// reduced score of an arc from that node. A single node's row is the caller's
// own; a cycle's is the element-wise maximum of its members' rows, each less
// the score of the arc that the member chose. Rows do not say where their arcs
// end: that is looked up during expansion, for the arcs of the tree alone.
//
// One root follows Gabow and Tarjan (1984) and Zmigrod, Vieira and Cotterell
// (2020). A component that prefers ROOT waits. While several wait, the one
// that loses least takes its best other arc. That equals a growing penalty on
// ROOT's arcs, but no penalty is ever added to a score, so none costs
// precision.

var negInf = math.Inf(-1)

// dense is the matrix engine. Node 0 is ROOT, and the forest names an arc by
// its source.
type dense[F Float] struct {
	forest
	scores     []F
	size       int
	components []component
	rows       []float64 // a row for each contracted cycle
	nothing    []float64 // a row of -Inf
	top        []int32   // by node: the outermost component around it
	nextLeaf   []int32   // by node: the next node of that component
	connected  []int32   // union-find over nodes, joined by chosen arcs
	waiting    []int32   // components without a chosen arc
	dissolved  []bool
}

type component struct {
	gain        float64 // reduced score of the best arc from a word
	rootGain    float64 // reduced score of the best arc from ROOT
	source      int32   // the word that offers gain, or none
	child       int32   // a member, or none for a single node
	sibling     int32   // the next member of the same cycle, or none
	first, last int32   // ends of the list of its nodes
}

// margin is what the component loses by giving up ROOT.
func (c *component) margin() float64 {
	if c.source == none {
		return math.Inf(1)
	}
	return c.rootGain - c.gain
}

// decode fills heads with the best tree.
func (e *dense[F]) decode(heads []int, scores []F, oneRoot bool) error {
	e.scores = scores
	defer func() { e.scores = nil }()
	if !e.contract(len(heads)+1, oneRoot) {
		return checkScores(scores, len(heads))
	}
	for _, c := range e.waiting {
		if e.arc[c] == none {
			return &NodeError{int(e.components[c].first), ErrUnreachable}
		}
	}
	if oneRoot && len(e.waiting) > 1 {
		return noSingleRoot(e.components[e.waiting[0]].first, e.components[e.waiting[1]].first)
	}
	e.dissolved = resize(e.dissolved, 2*e.size)[:len(e.parent)]
	e.expand(none, e.dissolved, func(c int32) int32 {
		v := e.target(c, e.arc[c])
		heads[v-1] = int(e.arc[c])
		return v
	})
	return nil
}

// contract builds the forest for a size×size matrix. It reports false if a
// score is NaN or +Inf. Components left in e.waiting hang from ROOT, if they
// have an arc from it.
func (e *dense[F]) contract(size int, oneRoot bool) bool {
	e.size = size
	e.reset(size)
	e.components = resize(e.components, 2*size)[:size]
	e.top = resize(e.top, size)
	e.nextLeaf = resize(e.nextLeaf, size)
	e.connected = resize(e.connected, size)
	e.waiting = resize(e.waiting, size)[:0]
	e.rows = resize(e.rows, size*size)
	for len(e.nothing) < size {
		e.nothing = append(e.nothing, negInf)
	}
	for v := int32(1); int(v) < size; v++ {
		row := e.scores[int(v)*size:][:size]
		source, gain, ok := rows.Best(row, int(v))
		if !ok || !(float64(row[0]) <= math.MaxFloat64) {
			return false
		}
		e.components[v] = component{gain, float64(row[0]), int32(source), none, none, v, v}
		e.top[v], e.nextLeaf[v], e.connected[v] = v, none, v
	}
	for v := int32(1); int(v) < size; v++ {
		e.settle(v)
	}
	for oneRoot && len(e.waiting) > 1 {
		at, least := none, math.Inf(1)
		for i, c := range e.waiting {
			if c := &e.components[c]; c.source != none && (at == none || c.margin() < least) {
				at, least = i, c.margin()
			}
		}
		if at == none {
			break
		}
		c, last := e.waiting[at], len(e.waiting)-1
		e.waiting[at] = e.waiting[last]
		e.waiting = e.waiting[:last]
		e.settle(e.choose(c))
	}
	for _, c := range e.waiting {
		if e.components[c].rootGain > negInf {
			e.arc[c] = 0
		}
	}
	return true
}

// settle lets c, and each cycle that comes of it, choose an arc from a word or
// wait for ROOT.
func (e *dense[F]) settle(c int32) {
	for c != none {
		if e.components[c].rootGain >= e.components[c].gain {
			e.waiting = append(e.waiting, c)
			return
		}
		c = e.choose(c)
	}
}

// choose gives c its best arc from a word. It returns the cycle that this
// closes, contracted, or none.
func (e *dense[F]) choose(c int32) int32 {
	source := e.components[c].source
	e.arc[c] = source
	a, b := find(e.connected, e.components[c].first), find(e.connected, source)
	if a != b {
		e.connected[a] = b
		return none
	}
	return e.merge(c)
}

// merge contracts the cycle of chosen arcs through start.
func (e *dense[F]) merge(start int32) int32 {
	cycle := e.add()
	row := e.row(cycle)
	floor := e.nothing
	merged := component{child: start, sibling: none, first: e.components[start].first}
	for c := start; ; floor = row {
		member := &e.components[c]
		e.parent[c] = cycle
		if c < e.leaves {
			rows.Raise(row, floor, e.scores[int(c)*e.size:][:e.size], member.gain)
		} else {
			rows.Raise(row, floor, e.row(c), member.gain)
		}
		if c = e.top[member.source]; c == start {
			merged.last = member.last
			break
		}
		member.sibling = c
		e.nextLeaf[member.last] = e.components[c].first
	}
	for v := merged.first; v != none; v = e.nextLeaf[v] {
		e.top[v], row[v] = cycle, negInf
	}
	source, gain, _ := rows.Best(row, 0)
	merged.source, merged.gain, merged.rootGain = int32(source), gain, row[0]
	e.components = append(e.components, merged)
	return cycle
}

// row returns the row of a contracted cycle.
func (e *dense[F]) row(c int32) []float64 {
	return e.rows[int(c-e.leaves)*e.size:][:e.size]
}

// offer returns the best reduced score of an arc from source into c.
func (e *dense[F]) offer(c, source int32) float64 {
	if c < e.leaves {
		return float64(e.scores[int(c)*e.size+int(source)])
	}
	return e.rows[int(c-e.leaves)*e.size+int(source)]
}

// target returns the node at which the best arc from source enters c.
func (e *dense[F]) target(c, source int32) int32 {
	for c >= e.leaves {
		member, best := e.components[c].child, negInf
		for c = member; member != none; member = e.components[member].sibling {
			if s := e.offer(member, source) - e.components[member].gain; s > best {
				c, best = member, s
			}
		}
	}
	return c
}
