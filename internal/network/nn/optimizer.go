package nn

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bough/bough/internal/network/kernel"
)

// ErrDiverged reports a gradient that is not a finite number.
var ErrDiverged = errors.New("the gradient is not a number")

// An Optimizer is AdamW over the gradients of several passes. Its exported
// fields are its whole state.
type Optimizer struct {
	Steps         int
	Norm          float64   // a running mean of the gradient's size
	First, Second []float32 // the moments, laid out as Network.Learning

	net     *Network
	order   []*Param // largest first, so that the workers finish together
	scratch []updateScratch
}

// NewOptimizer returns an optimizer for a trainable network.
func NewOptimizer(n *Network) *Optimizer {
	frozen := func(p *Param) bool { return !n.learns(p) }
	o := &Optimizer{net: n, order: slices.DeleteFunc(slices.Clone(n.Params), frozen)}
	o.First, o.Second = kernel.Resize(o.First, len(n.Learning())), kernel.Resize(o.Second, len(n.Learning()))
	slices.SortStableFunc(o.order, func(a, b *Param) int { return cmp.Compare(len(b.Value), len(a.Value)) })
	return o
}

const (
	beta1, beta2 = 0.9, 0.99
	clipAbove    = 1.5 // times the running mean
)

// Step updates the network from passes that have learned from that many words,
// on one goroutine for each. It changes nothing if it returns an error.
//
// No whole gradient is ever stored: each strip of a matrix is multiplied out
// and used while it is in the cache. Clipping therefore goes by the gradient
// of the biases and norms, which is known beforehand.
func (o *Optimizer) Step(passes []*Pass, words int, rate func(*Param) float32, decay float32) error {
	var squares float64
	for i, sum := range passes[0].vectors {
		for _, p := range passes[1:] {
			kernel.Axpy(sum, p.vectors[i], 1)
		}
		squares += float64(kernel.SumSquares(sum))
	}
	norm := math.Sqrt(squares) / float64(words)
	if math.IsNaN(norm) || math.IsInf(norm, 0) {
		return ErrDiverged
	}
	o.Steps++
	clipped := norm
	if o.Steps > 20 {
		clipped = min(norm, clipAbove*o.Norm)
	}
	o.Norm += (clipped - o.Norm) * max(0.02, 1/float64(o.Steps))
	gain := float32((clipped + 1e-12) / (norm + 1e-12) / float64(words))
	t := float64(o.Steps)
	correction := float32(math.Sqrt(1-math.Pow(beta2, t)) / (1 - math.Pow(beta1, t)))

	for len(o.scratch) < len(passes) {
		o.scratch = append(o.scratch, updateScratch{})
	}
	var next atomic.Int64
	var group sync.WaitGroup
	for worker := range passes {
		group.Go(func() {
			for i := next.Add(1); int(i) <= len(o.order); i = next.Add(1) {
				p := o.order[i-1]
				adam := kernel.Adam{Gain: gain, Beta1: beta1, Beta2: beta2, Rate: rate(p) * correction, Epsilon: 1e-9, Keep: 1}
				if p.Kind == Matrix {
					adam.Keep -= rate(p) * decay
				}
				o.update(p, adam, passes, &o.scratch[worker])
			}
		})
	}
	group.Wait()
	return nil
}

// updateScratch is the memory of one goroutine of a step.
type updateScratch struct {
	gradient, packing []float32
	table             tableGradient
}

// update steps one parameter. The gradients of the vectors have been summed into the first pass.
func (o *Optimizer) update(p *Param, adam kernel.Adam, passes []*Pass, s *updateScratch) {
	moment := p.offset - (len(o.net.Values) - len(o.First))
	first, second := o.First[moment:], o.Second[moment:]
	step := func(at int, g []float32) { adam.Step(p.Value[at:at+len(g)], g, first[at:], second[at:]) }
	switch p.Kind {
	case Vector:
		step(0, passes[0].vectors[p.index])
		p.refresh(o.net.exact, nil)
	case Matrix:
		strip := sized(&s.gradient, kernel.Panel*p.Cols)
		stepRows := func(row int) {
			if row%kernel.Panel == 0 {
				matrixGradient(strip, passes, p, row)
			}
			step(row*p.Cols, strip[row%kernel.Panel*p.Cols:][:kernel.Lanes*p.Cols])
			p.center(Span{row, row + kernel.Lanes})
		}
		s.packing = p.forward.PackBoth(&p.backward, p.Value, p.Rows, p.Cols, s.packing, stepRows)
		if o.net.exact {
			p.refresh(true, nil)
		}
	case Table:
		rows, g := s.table.gather(passes, p), sized(&s.gradient, p.Cols)
		for i, row := range rows {
			if i+2 < len(rows) { // The rows lie far apart, where the processor cannot guess.
				for _, values := range [][]float32{p.Value, first, second} {
					kernel.Prefetch(values[int(rows[i+2])*p.Cols:][:p.Cols])
				}
			}
			s.table.take(g, row)
			step(int(row)*p.Cols, g)
		}
	}
}

// matrixGradient writes to dst the Panel rows of p's gradient from that row on.
func matrixGradient(dst []float32, passes []*Pass, p *Param, row int) {
	for i, pass := range passes {
		pass.matrices[p.index].Rows(dst, row, i > 0)
	}
}

// A tableGradient chains together the terms of each row of a table's gradient.
type tableGradient struct {
	rows   []int32
	latest []int32 // for each row of the table, 1 + the index of its latest term, or 0
	terms  []term
}

type term struct {
	gradient []float32
	previous int32 // counted as in latest
}

// gather returns the rows of p whose gradient is not known to be zero. Each must then be taken.
func (t *tableGradient) gather(passes []*Pass, p *Param) []int32 {
	if len(t.latest) < p.Rows {
		t.latest = make([]int32, p.Rows)
	}
	t.rows, t.terms = t.rows[:0], t.terms[:0]
	for _, pass := range passes {
		for _, r := range pass.rows[p.index] {
			if t.latest[r.row] == 0 {
				t.rows = append(t.rows, r.row)
			}
			t.terms = append(t.terms, term{r.gradient, t.latest[r.row]})
			t.latest[r.row] = int32(len(t.terms))
		}
	}
	return t.rows
}

// take writes the gradient of a row to dst, and forgets it.
func (t *tableGradient) take(dst []float32, row int32) {
	next := t.terms[t.latest[row]-1]
	t.latest[row] = 0
	copy(dst, next.gradient)
	for next.previous > 0 {
		next = t.terms[next.previous-1]
		kernel.Axpy(dst, next.gradient, 1)
	}
}
