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
	scratch [][]float32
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
		o.scratch = append(o.scratch, nil)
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
				gradient(passes, p, &o.scratch[worker], func(at int, g []float32) {
					moment := p.offset + at - (len(o.net.Values) - len(o.First))
					adam.Step(p.Value[at:at+len(g)], g, o.First[moment:], o.Second[moment:])
				})
				p.center()
				o.scratch[worker] = p.refresh(o.net.exact, o.scratch[worker])
			}
		})
	}
	group.Wait()
	return nil
}

// gradient calls use with each stretch of p's gradient that is not known to be
// zero. Those of the vectors have been summed into the first pass.
func gradient(passes []*Pass, p *Param, scratch *[]float32, use func(at int, g []float32)) {
	switch p.Kind {
	case Vector:
		use(0, passes[0].vectors[p.index])
	case Matrix:
		g := sized(scratch, kernel.Panel*p.Cols)
		for row := 0; row < p.Rows; row += kernel.Panel {
			for i, pass := range passes {
				pass.matrices[p.index].Rows(g, row, i > 0)
			}
			use(row*p.Cols, g)
		}
	case Table:
		var rows []rowGradient
		for _, pass := range passes {
			rows = append(rows, pass.rows[p.index]...)
		}
		order := make([]int64, len(rows)) // row, then place: sorting these is stable and quick
		for i, r := range rows {
			order[i] = int64(r.row)<<32 | int64(i)
		}
		slices.Sort(order)
		g := sized(scratch, p.Cols)
		clear(g)
		for i, key := range order {
			kernel.Axpy(g, rows[int32(key)].gradient, 1)
			if i+1 == len(order) || order[i+1]>>32 != key>>32 {
				use(int(key>>32)*p.Cols, g)
				clear(g)
			}
		}
	}
}
