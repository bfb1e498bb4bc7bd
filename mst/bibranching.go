package mst

import (
	"fmt"
	"slices"

	"github.com/bough/bough/mst/internal/fibheap"
	"github.com/bough/bough/mst/internal/number"
)

// This file is Keijsper and Pendavingh's (1998) primal-dual algorithm. An arc
// covers the subsets of S that it leaves and the subsets of T that it enters,
// and a bibranching is a set of arcs that covers them all. The algorithm keeps
// chosen arcs, contracted cycles of them, and a dual for every node and cycle.
// An arc's cost less the duals of the sets it covers is never negative, and is
// zero if the arc is chosen; a set with a positive dual is covered at most once.
//
// First S is covered, which is Edmonds' algorithm on reversed arcs and runs on
// the sparse engine. Then each round of Dijkstra's search finds the cheapest
// way to cover one more set of T: a path that in turn takes an arc from S to T
// and gives one up. Its distances update the duals. A cycle in S whose dual
// would turn negative is opened during the search.
//
// The paper flips one path a round. All shortest paths are tight once the duals
// are updated, so here a round flips as many as are disjoint.

// Bibranching returns the shortest bibranching, in the order of g.Arcs, and its
// proof. InS divides the nodes into S and the rest, T. In a bibranching every
// node of S has a path to T, and every node of T has a path from S. With one
// node in S that is an arborescence; with arcs from S to T only, an edge cover.
//
// No weight may be negative, or positive if g.Maximize is set. It takes
// O(n'(m + n log n)) time, where n' is the size of the smaller side.
func Bibranching[W Weight](g Graph[W], inS []bool) (Solution[W], Certificate[W], error) {
	b, err := newBibrancher(g, inS)
	if err == nil && g.Nodes > 1 {
		err = b.solve()
	}
	if err != nil {
		return Solution[W]{}, Certificate[W]{}, err
	}
	solution, err := g.solution(b.chosenArcs())
	if err != nil {
		return Solution[W]{}, Certificate[W]{}, err
	}
	return solution, b.certificate(g.sign()), nil
}

func checkSides[W Weight](g Graph[W], inS []bool) error {
	if len(inS) != g.Nodes {
		return fmt.Errorf("sides of %d nodes for a graph of %d: %w", len(inS), g.Nodes, ErrRange)
	}
	return nil
}

// A bibrancher's forest holds the sets. A set's arc is the one that covers it;
// for a single node with several bridges, any of them.
type bibrancher[W Weight] struct {
	record[W]
	arcs     []Arc[W] // costs, reversed if need be so that T is the smaller side
	reversed bool
	sets     []coveredSet[W]
	bridges  []bridge
	firstOut []int32 // by node of S: the first of its arcs to T
	nextOut  []int32 // by arc
	withinT  []int32 // the arcs from T to T
	heap     fibheap.Heap
	stack    []int32
}

// A bridge is a chosen arc from S to T, with the outermost sets at its ends.
type bridge struct {
	arc, from, to int32 // arc is none once it is given up
	next          int32 // the next bridge into the same set
}

type coveredSet[W Weight] struct {
	inS            bool
	opened         bool  // no longer a set
	child, sibling int32 // the members of a cycle in S
	first, end     int32 // in S: its nodes are those with first in this range

	// The rest holds for one round.
	top      int32 // the outermost set around it, as the round began
	outward  W     // the duals of the set and all around it
	bridge   int32 // in S, one of its bridges; in T, the first
	distance W
	reached  bool
	scanned  bool
	flipped  bool
	via      int32 // in T, the arc that reached it, or none; in S, the bridge, or none
	previous int32 // the set that it was reached from, or none
}

func newBibrancher[W Weight](g Graph[W], inS []bool) (*bibrancher[W], error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if err := checkSides(g, inS); err != nil {
		return nil, err
	}
	sizeOfS := 0
	for _, in := range inS {
		sizeOfS += number.Bit(in)
	}
	b := &bibrancher[W]{arcs: make([]Arc[W], len(g.Arcs)), reversed: 2*sizeOfS < g.Nodes}
	for i, a := range g.Arcs {
		switch {
		case a.Weight < 0 && !g.Maximize:
			return nil, g.blame(i, ErrNegative)
		case a.Weight > 0 && g.Maximize:
			return nil, g.blame(i, fmt.Errorf("maximizing negates it, and then its %w", ErrNegative))
		case a.Weight*g.sign() < 0:
			return nil, g.blame(i, ErrOverflow)
		case b.reversed:
			a.From, a.To = a.To, a.From
		}
		b.arcs[i] = Arc[W]{a.From, a.To, a.Weight * g.sign()}
	}
	b.reset(g.Nodes)
	b.sets = make([]coveredSet[W], g.Nodes, 2*g.Nodes)
	for v := range b.sets {
		b.sets[v] = coveredSet[W]{inS: inS[v] != b.reversed, child: none}
	}
	return b, nil
}

func (b *bibrancher[W]) solve() error {
	if err := b.coverS(); err != nil {
		return err
	}
	for {
		b.beginRound()
		if !b.hasUncovered() {
			return nil
		}
		b.search()
		if err := b.updateDuals(); err != nil {
			return err
		}
		b.flipPaths()
		b.contractCycles()
	}
}

// uncoverable blames a node of a set that no arc covers.
func (b *bibrancher[W]) uncoverable(set int32) error {
	cause := "no path leads to it from S"
	if b.sets[set].inS != b.reversed {
		cause = "no path leads from it to T"
	}
	return &NodeError{int(b.leafOf(set)), fmt.Errorf("%w: %s", ErrNoBibranching, cause)}
}

// coverS gives every set in S an arc that leaves it, and sorts the arcs that
// the rounds need by kind.
func (b *bibrancher[W]) coverS() error {
	n := int(b.leaves)
	b.firstOut, b.nextOut = slices.Repeat([]int32{none}, n), make([]int32, len(b.arcs))
	backwards := make([]Arc[W], len(b.arcs)) // those that do not leave S stay loops
	for i, a := range b.arcs {
		fromS, toS := b.sets[a.From].inS, b.sets[a.To].inS
		if fromS {
			backwards[i] = Arc[W]{a.To, a.From, a.Weight}
		}
		if fromS && !toS {
			b.nextOut[i], b.firstOut[a.From] = b.firstOut[a.From], int32(i)
		} else if !fromS && !toS {
			b.withinT = append(b.withinT, int32(i))
		}
	}
	if err := new(sparse[W]).contract(&b.record, Graph[W]{Nodes: n, Arcs: backwards}, none); err != nil {
		return ErrOverflow
	}
	for range b.parent[n:] {
		b.sets = append(b.sets, coveredSet[W]{inS: true, child: none})
	}
	for c, arc := range b.arc {
		switch {
		case !b.sets[c].inS:
			b.dual[c] = 0
		case arc == none:
			return b.uncoverable(int32(c))
		case b.isBridge(arc):
			b.bridges = append(b.bridges, bridge{arc: arc, from: int32(c), to: b.arcs[arc].To})
		}
	}
	b.layOutS()
	return nil
}

// layOutS lists each cycle's members, and numbers the nodes so that each set
// is a range.
func (b *bibrancher[W]) layOutS() {
	for c, parent := range b.parent {
		set := &b.sets[c]
		set.end += int32(number.Bit(int32(c) < b.leaves)) // for now, its size
		if parent != none {
			outer := &b.sets[parent]
			set.first = outer.end // for now, within the parent
			outer.end += set.end
			set.sibling, outer.child = outer.child, int32(c)
		}
	}
	for c, parent := range slices.Backward(b.parent) {
		if parent != none {
			b.sets[c].first += b.sets[parent].first
		}
		b.sets[c].end += b.sets[c].first
	}
}

func (b *bibrancher[W]) isBridge(arc int32) bool {
	return arc != none && b.sets[b.arcs[arc].From].inS && !b.sets[b.arcs[arc].To].inS
}

func (b *bibrancher[W]) isOutermost(c int) bool { return b.parent[c] == none && !b.sets[c].opened }

func (b *bibrancher[W]) isUncovered(c int) bool { return b.isOutermost(c) && b.arc[c] == none }

func (b *bibrancher[W]) hasUncovered() bool {
	for c := range b.sets {
		if b.isUncovered(c) {
			return true
		}
	}
	return false
}

// beginRound works out what the search needs to know of each set.
func (b *bibrancher[W]) beginRound() {
	for c, parent := range slices.Backward(b.parent) {
		set := &b.sets[c]
		set.top, set.outward, set.bridge = int32(c), b.dual[c], none
		set.reached, set.scanned, set.flipped = false, false, false
		if parent != none {
			set.top, set.outward = b.sets[parent].top, set.outward+b.sets[parent].outward
		}
	}
	b.bridges = slices.DeleteFunc(b.bridges, func(x bridge) bool { return x.arc == none })
	for i := range b.bridges {
		x := &b.bridges[i]
		x.next, b.sets[x.to].bridge, b.sets[x.from].bridge = b.sets[x.to].bridge, int32(i), int32(i)
		b.arc[x.from], b.arc[x.to] = x.arc, x.arc
	}
}

// reach offers a set a distance.
func (b *bibrancher[W]) reach(c int32, distance W, via, previous int32) {
	// In S a tie goes to the bridge: a cycle must not open after its bridge was scanned.
	if set := &b.sets[c]; !set.scanned && (!set.reached || distance < set.distance || distance == set.distance && set.inS) {
		set.distance, set.reached, set.via, set.previous = distance, true, via, previous
		b.heap.Improve(c)
	}
}

// search finds how cheaply each set of T can get a new arc, and each set of S
// be made free to give one.
func (b *bibrancher[W]) search() {
	b.heap.Reset(len(b.sets), func(c, d int32) bool { return b.sets[c].distance < b.sets[d].distance })
	for c := range b.sets {
		switch set := &b.sets[c]; {
		case !b.isOutermost(c):
		case set.inS && set.bridge == none: // it can trade its arc within S for a bridge
			b.reach(int32(c), 0, none, none)
		case set.inS: // with its dual spent, a node may have two bridges and a cycle opens
			b.reach(int32(c), b.dual[c], none, none)
		case set.bridge != none && b.bridges[set.bridge].next != none: // it can spare a bridge
			b.reach(int32(c), 0, none, none)
		}
	}
	for _, i := range b.withinT {
		if a := b.arcs[i]; b.sets[a.From].top != b.sets[a.To].top {
			b.reach(b.sets[a.To].top, max(a.Weight-b.sets[a.To].outward, 0), i, none)
		}
	}
	for c, ok := b.heap.Pop(); ok; c, ok = b.heap.Pop() {
		set := &b.sets[c]
		set.scanned = true
		switch {
		case !set.inS:
			for i := set.bridge; i != none; i = b.bridges[i].next {
				b.reach(b.bridges[i].from, set.distance, i, c)
			}
		case c >= b.leaves && set.bridge != none && set.via == none:
			b.open(c)
		default:
			b.scanS(c)
		}
	}
}

// scanS follows the arcs from a set of S to T.
func (b *bibrancher[W]) scanS(c int32) {
	distance := b.sets[c].distance
	for b.stack = append(b.stack[:0], c); len(b.stack) > 0; {
		v := b.stack[len(b.stack)-1]
		b.stack = b.stack[:len(b.stack)-1]
		if v >= b.leaves {
			for m := b.sets[v].child; m != none; m = b.sets[m].sibling {
				b.stack = append(b.stack, m)
			}
			continue
		}
		for i := b.firstOut[v]; i != none; i = b.nextOut[i] {
			to := &b.sets[b.arcs[i].To]
			b.reach(to.top, distance+max(b.arcs[i].Weight-b.sets[v].outward-to.outward, 0), i, c)
		}
	}
}

// open undoes a cycle in S and hands its dual down to the members. The one that
// holds the cycle's bridge gives up its arc within the cycle; the others keep
// theirs, which are tight again at a distance of that dual.
func (b *bibrancher[W]) open(c int32) {
	set, dual := &b.sets[c], b.dual[c]
	x := &b.bridges[set.bridge]
	tail := b.sets[b.arcs[x.arc].From].first
	for m := set.child; m != none; m = b.sets[m].sibling {
		b.parent[m] = none
		b.dual[m] += dual
		if member := &b.sets[m]; member.first <= tail && tail < member.end {
			x.from, member.bridge, b.arc[m] = m, set.bridge, x.arc
			b.reach(m, b.dual[m], none, none)
		} else {
			b.reach(m, dual, none, none)
		}
	}
	set.opened, b.dual[c], b.arc[c] = true, 0, none
}

func (b *bibrancher[W]) updateDuals() error {
	for c := range b.sets {
		switch set := &b.sets[c]; {
		case !b.isOutermost(c):
		case !set.reached:
			return b.uncoverable(int32(c))
		case set.inS:
			b.dual[c] -= set.distance
		default:
			b.dual[c] += set.distance
		}
	}
	return nil
}

// flipPaths covers the uncovered sets of T whose shortest paths are disjoint.
func (b *bibrancher[W]) flipPaths() {
	for c := range b.sets {
		if !b.isUncovered(c) || !b.claimPath(int32(c)) {
			continue
		}
		for v := int32(c); v != none; v = b.sets[v].previous {
			switch set := &b.sets[v]; {
			case set.inS && set.via != none:
				b.bridges[set.via].arc = none
			case !set.inS && set.via != none:
				if b.arc[v] = set.via; set.previous != none {
					b.bridges = append(b.bridges, bridge{arc: set.via, from: set.previous, to: v})
				}
			}
		}
	}
}

// claimPath marks the path to c, and reports whether it was free. Marks left by
// a path that was not free do no harm: all paths through them run into the same
// obstacle.
func (b *bibrancher[W]) claimPath(c int32) bool {
	for ; c != none; c = b.sets[c].previous {
		set := &b.sets[c]
		if set.flipped {
			return false
		}
		// A node of S whose dual is spent can start any number of paths.
		set.flipped = !set.inS || c >= b.leaves || set.previous != none || b.dual[c] != 0
	}
	return true
}

// contractCycles makes a new, uncovered set of each cycle of chosen arcs in T.
func (b *bibrancher[W]) contractCycles() {
	before := func(c int32) int32 {
		if b.arc[c] == none || b.isBridge(b.arc[c]) {
			return none
		}
		return b.sets[b.arcs[b.arc[c]].From].top
	}
	walk := make([]int32, len(b.sets)) // by set: the walk that met it, from 1
	for start := range int32(len(walk)) {
		if b.sets[start].inS || !b.isOutermost(int(start)) {
			continue
		}
		c := start
		for ; c != none && walk[c] == 0; c = before(c) {
			walk[c] = start + 1
		}
		if c == none || walk[c] != start+1 {
			continue
		}
		cycle := b.add()
		b.sets, b.dual[cycle] = append(b.sets, coveredSet[W]{}), 0
		for ; b.parent[c] == none; c = before(c) {
			b.parent[c] = cycle
		}
	}
}

// chosenArcs expands all cycles.
func (b *bibrancher[W]) chosenArcs() []int {
	arcs := []int{}
	for _, x := range b.bridges {
		arcs = append(arcs, int(x.arc))
	}
	b.expand(none, make([]bool, len(b.parent)), func(c int32) int32 {
		arcs = append(arcs, int(b.arc[c]))
		if b.sets[c].inS {
			return b.arcs[b.arc[c]].From
		}
		return b.arcs[b.arc[c]].To
	})
	slices.Sort(arcs)
	return slices.Compact(arcs)
}

// certificate lists the sets that were not opened.
func (b *bibrancher[W]) certificate(sign W) Certificate[W] {
	proof := Certificate[W]{[]int{}, []W{}}
	index := make([]int, len(b.sets))
	for c, set := range b.sets {
		if !set.opened {
			index[c] = len(proof.Dual)
			proof.Parent, proof.Dual = append(proof.Parent, int(b.parent[c])), append(proof.Dual, sign*b.dual[c])
		}
	}
	for set, parent := range proof.Parent {
		if parent != none {
			proof.Parent[set] = index[parent]
		}
	}
	return proof
}
