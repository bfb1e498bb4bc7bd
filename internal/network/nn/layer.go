package nn

import (
	"fmt"
	"slices"

	"github.com/bough/bough/internal/network/kernel"
)

// A layer is BERT's, with a bias for distance in the attention and, in
// networks trained from scratch, a convolution and perhaps a recurrence in
// front. They give a small network the word order that a large one learns from
// far more text.
type layer struct {
	taps       *Param      // Taps x Width, or nil
	recurrence *recurrence // or nil
	qkv        linear
	distance   *distanceBias
	attention  residual
	expand     linear
	contract   residual
}

type layerTrace struct {
	input, qkv, weights, hidden []float32
	weightsMask                 mask
	recurrence                  recurrenceTrace
	attention, contract         residualTrace
}

func (n *Network) newLayer(i int) layer {
	name, depth := fmt.Sprintf("layer%d.", i), i+1
	var l layer
	if n.Taps > 0 {
		l.taps = n.param(name+"taps", Vector, depth, n.Taps, n.Width, normal(0.1))
	}
	if n.Recurrent {
		l.recurrence = n.newRecurrence(name+"recurrence", depth)
	}
	l.qkv = n.newLinear(name+"qkv", depth, n.Width, 3*n.AttentionWidth(), 0.5)
	l.distance = n.newDistanceBias(name+"distance", depth)
	l.attention = n.newResidual(name+"attention", depth, n.AttentionWidth())
	l.expand = n.newLinear(name+"expand", depth, n.Width, n.Hidden, 0.5)
	l.contract = n.newResidual(name+"contract", depth, n.Hidden)
	return l
}

// layer moves the residual stream through l. It takes and returns the stream as
// an operand, or the zero value where the stream has not been quantized.
func (p *Pass) layer(l *layer, t *layerTrace, x operand) operand {
	width, hidden := p.net.Width, p.net.Hidden
	if l.taps != nil {
		p.convolve(l.taps, t)
	}
	if l.taps != nil || x.values == nil {
		x = p.quantize(p.x, width)
	}
	if l.recurrence != nil {
		x = p.recur(l.recurrence, &t.recurrence, x)
	}
	qkv := p.apply(l.qkv, p.buffer(&t.qkv, &p.wide), x)
	mixed := sized(&p.y, len(qkv)/3)
	p.attend(l.distance, t, qkv, mixed)
	x = p.addResidual(l.attention, &t.attention, p.quantize(mixed, p.net.AttentionWidth()), true)

	expanded := p.apply(l.expand, p.buffer(&t.hidden, &p.wide), x)
	activated := p.quantizeGELU(sized(&p.wide, len(expanded)), expanded, hidden)
	return p.addResidual(l.contract, &t.contract, activated, l.taps == nil)
}

func (p *Pass) layerBackward(l *layer, t *layerTrace) {
	d := sized(&p.wide, len(t.hidden))
	p.addResidualBackward(l.contract, &t.contract, d)
	kernel.GELUBackward(d, t.hidden)
	p.applyBackward(l.expand, p.dx, d, true)

	p.addResidualBackward(l.attention, &t.attention, p.y)
	p.attendBackward(l.distance, t, p.y)
	p.applyBackward(l.qkv, p.dx, p.dQKV, true)
	if l.recurrence != nil {
		p.recurBackward(l.recurrence, &t.recurrence)
	}
	if l.taps != nil {
		p.convolveBackward(l.taps, t)
	}
}

// eachTap calls f for each tap on each window, with the offsets of the tap's
// weights, of the slots that it adds to and of those that it reads, and with
// the number of values in either.
func (p *Pass) eachTap(f func(tap, to, from, size int)) {
	taps, width := p.net.Taps, p.net.Width
	for _, window := range p.windows {
		for k := range taps {
			shift := k - taps/2
			if to, slots := window.Start+max(-shift, 0), window.Len()-max(shift, -shift); slots > 0 {
				f(k*width, to*width, (to+shift)*width, slots*width)
			}
		}
	}
}

// convolve adds to each value of the stream a weighted sum of its neighbours
// in the same column.
func (p *Pass) convolve(taps *Param, t *layerTrace) {
	width, input := p.net.Width, sized(p.buffer(&t.input, &p.y), len(p.x))
	inPlace := p.net.Taps == 3 && !slices.ContainsFunc(p.windows, func(w Span) bool { return w.Len() < 2 })
	if !inPlace || p.training() {
		copy(input, p.x)
	}
	if inPlace {
		for _, window := range p.windows {
			kernel.Convolve(p.x[window.Start*width:window.End*width], taps.Value)
		}
		return
	}
	p.eachTap(func(tap, to, from, size int) {
		kernel.MulAddRows(p.x[to:to+size], input[from:], taps.Value[tap:tap+width])
	})
}

func (p *Pass) convolveBackward(taps *Param, t *layerTrace) {
	width, dTaps := p.net.Width, p.vectors[taps.index]
	copy(p.dy, p.dx)
	p.eachTap(func(tap, to, from, size int) {
		kernel.MulAddRows(p.dx[from:from+size], p.dy[to:], taps.Value[tap:tap+width])
		kernel.AddRowProducts(dTaps[tap:tap+width], t.input[from:from+size], p.dy[to:])
	})
}
