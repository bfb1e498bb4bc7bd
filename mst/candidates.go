package mst

import (
	"errors"
	"fmt"
	"math"
)

// candidates is the scratch for [Decoder.BestSparse].
type candidates struct {
	engine    sparse[float64]
	record    record[float64]
	arcs      []Arc[float64] // the caller's, with those left out turned into loops
	entering  []int
	dissolved []bool
	starts    []start[float64]
}

// BestSparse is [Decoder.Best] for a list of candidate arcs, each from a head
// to a dependent, in O(m log n) time. All other arcs are forbidden. Loops and
// arcs into ROOT are ignored. If d.Projective is set the list becomes a matrix.
func (d *Decoder[F]) BestSparse(dst []int, arcs []Arc[float64], n int) (heads []int, score float64, err error) {
	g := Graph[float64]{n + 1, arcs, true}
	if n < 0 {
		return nil, 0, fmt.Errorf("%d words: %w", n, ErrRange)
	}
	if err := d.candidates.load(g); err != nil {
		return nil, 0, err
	}
	if d.Projective {
		if n >= math.MaxInt/(n+1) {
			return nil, 0, fmt.Errorf("%d words: %w", n, ErrRange)
		}
		d.copy = resize(d.copy, (n+1)*(n+1))
		keepOnly(d.copy, none)
		for _, a := range d.candidates.arcs {
			cell := &d.copy[int(a.To)*(n+1)+int(a.From)]
			*cell = max(*cell, a.Weight)
		}
		return d.widened().Best(dst, d.copy, n)
	}
	entering, err := d.candidates.decode(g, !d.MultiRoot)
	if err != nil {
		// The engine saw the copy, in which the blamed arc may be a loop.
		if blamed := (*ArcError)(nil); errors.As(err, &blamed) {
			err = g.blame(blamed.Index, blamed.Err)
		}
		return nil, 0, err
	}
	tree, err := g.solution(entering)
	if err != nil {
		return nil, 0, err
	}
	heads = resize(dst, n)
	for i, arc := range entering {
		heads[i] = int(arcs[arc].From)
	}
	return heads, tree.Weight, nil
}

// load checks and copies the arcs.
func (c *candidates) load(g Graph[float64]) error {
	if err := g.checkSize(); err != nil {
		return err
	}
	c.arcs = resize(c.arcs, len(g.Arcs))
	for i, a := range g.Arcs {
		switch {
		case uint(a.From) >= uint(g.Nodes) || uint(a.To) >= uint(g.Nodes):
			return g.blame(i, fmt.Errorf("%w for %d words", ErrRange, g.Nodes-1))
		case a.To == 0 || a.To == a.From || a.Weight == negInf:
			a = Arc[float64]{}
		case !(a.Weight <= math.MaxFloat64):
			return g.blame(i, ErrNotFinite)
		}
		c.arcs[i] = a
	}
	return nil
}

// decode returns the index of each word's arc.
func (c *candidates) decode(g Graph[float64], oneRoot bool) ([]int, error) {
	loaded := Graph[float64]{g.Nodes, c.arcs, true}
	if err := c.engine.contract(&c.record, loaded, 0); err != nil {
		return nil, err
	}
	if v := c.expand(0); v != none {
		return nil, &NodeError{int(v), ErrUnreachable}
	}
	roots := 0
	for _, arc := range c.entering[1:] {
		if c.arcs[arc].From == 0 {
			roots++
		}
	}
	if !oneRoot || roots <= 1 {
		return c.entering[1:], nil
	}

	// Contract the words alone, then pick the root whose tree and arc from ROOT
	// are best together.
	c.starts = resize(c.starts, 2*g.Nodes)
	for i := range c.starts {
		c.starts[i] = start[float64]{node: none}
	}
	for i, a := range c.arcs {
		if a.From == 0 && a.To != 0 {
			offered := start[float64]{node: a.To}
			offered.saving.Add(a.Weight)
			if best := &c.starts[a.To]; best.node == none || best.saving.Less(offered.saving) {
				*best, c.entering[a.To] = offered, i
			}
			c.arcs[i] = Arc[float64]{}
		}
	}
	if err := c.engine.contract(&c.record, loaded, 0); err != nil {
		return nil, err
	}
	root, err := c.record.bestRoot(c.starts, 1, -1)
	if err != nil {
		return nil, err
	}
	rootArc := c.entering[root]
	c.expand(root)
	c.entering[root] = rootArc
	return c.entering[1:], nil
}

func (c *candidates) expand(root int32) (unreached int32) {
	c.entering = resize(c.entering, int(c.record.leaves))
	c.dissolved = resize(c.dissolved, 2*len(c.entering))[:len(c.record.parent)]
	return c.record.entering(c.entering, root, c.dissolved)
}
