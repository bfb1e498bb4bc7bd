package nn

import (
	"math"

	"github.com/bough/bough/internal/network/kernel"
)

// linear is x·weight + bias.
type linear struct{ weight, bias *Param }

// newLinear starts with outputs of about gain times the size of the inputs.
func (n *Network) newLinear(name string, depth, in, out int, gain float64) linear {
	return linear{
		n.param(name+".weight", Matrix, depth, in, out, normal(float32(gain/math.Sqrt(float64(in))))),
		n.param(name+".bias", Vector, depth, 1, out, constant(0)),
	}
}

// An operand is a matrix of activations that is ready for any number of linear
// layers. A pass has room for one: the next makes it stale.
type operand struct {
	values    []float32
	quantized *kernel.Quantized
}

// quantize returns x, of that width, as an operand.
func (p *Pass) quantize(x []float32, width int) operand {
	if !p.net.exact {
		p.quantized.Set(x, width)
	}
	return operand{x, &p.quantized}
}

// quantizeGELU returns GELU(x), which it writes to dst, as an operand.
func (p *Pass) quantizeGELU(dst, x []float32, width int) operand {
	p.quantized.SetGELU(dst, x, width)
	return operand{dst, &p.quantized}
}

// apply puts the layer's output for x in the buffer, and returns it.
func (p *Pass) apply(l linear, buffer *[]float32, x operand) []float32 {
	w := l.weight
	dst := sized(buffer, len(x.values)/w.Rows*w.Cols)
	if p.net.exact {
		w.exactForward.Mul(dst, kernel.Start{Data: l.bias.Value}, x.values)
	} else {
		w.forward.Mul(dst, x.quantized, l.bias.Value, false)
	}
	if p.training() {
		g := &p.matrices[w.index]
		g.Exact = p.net.exact
		p.packing = g.SetInputs(x.values, w.Rows, p.packing)
	}
	return dst
}

// applyBackward takes dy, the gradient at the layer's output, and writes or
// adds the gradient at its input to dx. The optimizer multiplies out the
// gradient of the weights.
func (p *Pass) applyBackward(l linear, dx, dy []float32, add bool) {
	w := l.weight
	p.packing = p.matrices[w.index].SetOutputs(dy, p.vectors[l.bias.index], &p.quantized, p.packing)
	switch {
	case !p.net.exact:
		w.backward.Mul(dx, &p.quantized, nil, add)
	case add:
		w.exactBackward.Mul(dx, kernel.Start{Data: dx, Stride: w.Rows}, dy)
	default:
		w.exactBackward.Mul(dx, kernel.Start{}, dy)
	}
}

type norm struct{ gain, bias *Param }

func (n *Network) newNorm(name string, depth int) norm {
	return norm{
		n.param(name+".gain", Vector, depth, 1, n.Width, constant(1)),
		n.param(name+".bias", Vector, depth, 1, n.Width, constant(0)),
	}
}

// normalize writes the layer norm of x to the residual stream. If a linear layer
// comes next, it returns the stream as an operand, and otherwise the zero value.
func (p *Pass) normalize(l norm, x []float32, linearNext bool) operand {
	if !linearNext {
		p.quantized.LayerNorm(p.x, x, l.gain.Value, l.bias.Value, p.net.Epsilon)
		return operand{}
	}
	p.quantized.SetLayerNorm(p.x, x, l.gain.Value, l.bias.Value, p.net.Epsilon)
	return operand{p.x, &p.quantized}
}

func (p *Pass) normalizeBackward(l norm, x []float32) {
	p.quantized.LayerNormBackward(p.dx, x, l.gain.Value, p.vectors[l.gain.index], p.vectors[l.bias.index], p.net.Epsilon)
}

// A residual connection ends a block: it projects the block's result, adds it to the
// residual stream and normalizes that.
type residual struct {
	linear
	norm norm
}

type residualTrace struct {
	sum  []float32
	mask mask
}

func (n *Network) newResidual(name string, depth, in int) residual {
	return residual{n.newLinear(name, depth, in, n.Width, 0.3), n.newNorm(name+".norm", depth)}
}

// addResidual passes a block's result x through the residual connection. It
// returns what normalize does.
func (p *Pass) addResidual(r residual, t *residualTrace, x operand, linearNext bool) operand {
	if p.Observe != nil {
		p.Observe(r.weight, x.values)
	}
	if !p.training() && !p.net.exact {
		r.weight.forward.Mul(p.x, x.quantized, r.bias.Value, true)
		return p.normalize(r.norm, p.x, linearNext)
	}
	sum := p.apply(r.linear, &t.sum, x)
	t.mask = p.newMask()
	p.dropAndAdd(sum, p.x, t.mask)
	return p.normalize(r.norm, sum, linearNext)
}

func (p *Pass) addResidualBackward(r residual, t *residualTrace, dx []float32) {
	p.normalizeBackward(r.norm, t.sum)
	p.drop(sized(&p.dy, len(p.dx)), p.dx, t.mask)
	p.applyBackward(r.linear, dx, p.dy, false)
}
