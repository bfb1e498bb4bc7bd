package nn

import (
	"math"
	"math/rand/v2"

	"github.com/bough/bough/internal/network/kernel"
)

const (
	// Signed distances fall into buckets; all beyond the reach share the last.
	buckets = 64
	reach   = buckets/2 - 1
	// distanceGain lets a bias move by whole logits at the learning rate of the rest.
	distanceGain = 8
	slidingWidth = 2*Window + kernel.Lanes
)

func bucket(distance int) int { return min(max(distance, -reach), reach) + reach }

// A distanceBias is what each head adds to its logits for the signed distance
// from key to query.
type distanceBias struct {
	*Param            // Heads x buckets
	sliding []float32 // Heads x slidingWidth, indexed by Window + distance
	gain    float32   // from Param to sliding, which is added before the logits are scaled
}

func (n *Network) newDistanceBias(name string, depth int) *distanceBias {
	// Without position embeddings, heads start out looking near or far, left or right.
	initial := func(_ *rand.Rand, i int) float32 {
		head, distance := i/buckets, float64(i%buckets-reach)
		if n.Absolute {
			return 0
		}
		slope := math.Exp2(-10 * float64(head/2) / float64(n.Heads))
		return float32(-min(slope*math.Abs(distance+float64(head%2*3)-1.5), 6) / distanceGain)
	}
	b := &distanceBias{Param: n.param(name, Vector, depth, n.Heads, buckets, initial), gain: distanceGain / n.attentionScale()}
	b.derive = func() {
		for i := range sized(&b.sliding, n.Heads*slidingWidth) {
			b.sliding[i] = b.gain * b.Value[slidingSource(i)]
		}
	}
	return b
}

func slidingSource(i int) int { return i/slidingWidth*buckets + bucket(i%slidingWidth-Window) }

func (c *Config) attentionScale() float32 {
	return float32(1 / math.Sqrt(float64(c.AttentionWidth()/c.Heads)))
}

// An attentionHead is one head of a layer on one window of n slots. Its weights are
// stored keys x queries, with the queries padded to whole vectors.
type attentionHead struct {
	index, n, padded, size int
	slot, qkv              int         // where its columns start in a matrix of slots, and its queries in qkv
	transposed             kernel.View // size x n
	weights                []float32
}

// eachHead calls f for each head of each window, with the transpose of its
// columns of x, a matrix of slots.
func (p *Pass) eachHead(t *layerTrace, x kernel.View, f func(h *attentionHead)) {
	width, heads := p.net.AttentionWidth(), p.net.Heads
	at := 0
	for _, window := range p.windows {
		h := &p.head
		*h = attentionHead{n: window.Len(), padded: kernel.Pad(window.Len(), kernel.Lanes), size: width / heads}
		transposed := sized(&p.transposed, width*h.padded)
		if p.training() {
			clear(transposed) // no stale number may reach a gradient
		}
		kernel.Transpose(kernel.View{Data: transposed, Stride: h.padded}, kernel.View{Data: x.Data[window.Start*x.Stride:], Stride: x.Stride}, h.n, width)
		for h.index = range heads {
			h.slot, h.qkv = window.Start*width+h.index*h.size, window.Start*3*width+h.index*h.size
			h.transposed = kernel.View{Data: transposed[h.index*h.size*h.padded:], Stride: h.padded}
			h.weights = t.weights[at:][:h.n*h.padded]
			if p.training() {
				at += len(h.weights)
			}
			f(h)
		}
	}
}

// split returns a head's queries, keys and values.
func (h *attentionHead) split(qkv []float32, width int) (q, k, v kernel.View) {
	part := func(i int) kernel.View { return kernel.View{Data: qkv[h.qkv+i*width:], Stride: 3 * width} }
	return part(0), part(1), part(2)
}

// dropped returns the head's weights after dropout.
func (p *Pass) dropped(h *attentionHead, m mask) kernel.View {
	if !p.training() {
		return kernel.View{Data: h.weights, Stride: h.padded}
	}
	p.drop(sized(&p.dWeights, len(h.weights)), h.weights, m+mask(h.slot))
	return kernel.View{Data: p.dWeights, Stride: h.padded}
}

// attend writes each slot's mixture of values to dst.
func (p *Pass) attend(bias *distanceBias, t *layerTrace, qkv, dst []float32) {
	width, scale, size := p.net.AttentionWidth(), p.net.attentionScale(), 0
	for _, window := range p.windows {
		if one := window.Len() * kernel.Pad(window.Len(), kernel.Lanes); p.training() {
			size += one * p.net.Heads
		} else {
			size = max(size, one)
		}
	}
	sized(&t.weights, size)
	t.weightsMask = p.newMask()
	p.eachHead(t, kernel.View{Data: qkv, Stride: 3 * width}, func(h *attentionHead) {
		_, k, v := h.split(qkv, width)
		start := kernel.Start{Data: bias.sliding, At: h.index*slidingWidth + Window, Stride: -1}
		kernel.MatMul(kernel.View{Data: h.weights, Stride: h.padded}, start, k, h.transposed, h.n, h.padded, h.size)
		kernel.SoftmaxColumns(h.weights, h.n, h.padded, scale)
		kernel.MatMulTN(kernel.View{Data: dst[h.slot:], Stride: width}, kernel.Start{}, p.dropped(h, t.weightsMask), v, h.n, h.size, h.n)
	})
}

// attendBackward takes d, the gradient at attend's dst, to p.dQKV.
func (p *Pass) attendBackward(bias *distanceBias, t *layerTrace, d []float32) {
	width, scale := p.net.AttentionWidth(), p.net.attentionScale()
	sized(&p.dQKV, len(t.qkv))
	clear(sized(&p.dSliding, len(bias.sliding)))
	p.eachHead(t, kernel.View{Data: d, Stride: width}, func(h *attentionHead) {
		q, k, v := h.split(t.qkv, width)
		dq, dk, dv := h.split(p.dQKV, width)
		var zero kernel.Start
		w := p.dropped(h, t.weightsMask)
		kernel.MatMul(dv, zero, w, kernel.View{Data: d[h.slot:], Stride: width}, h.n, h.size, h.n)
		// From here on w holds gradients; those of the padding are zero.
		kernel.MatMul(w, zero, v, h.transposed, h.n, h.padded, h.size)
		p.drop(w.Data, w.Data, t.weightsMask+mask(h.slot))
		kernel.SoftmaxColumnsBackward(w.Data, h.weights, h.n, h.padded, scale)
		kernel.MatMul(dk, zero, w, q, h.n, h.size, h.n)
		kernel.MatMulTN(dq, zero, w, k, h.n, h.size, h.n)
		for key := range h.n {
			kernel.Axpy(p.dSliding[h.index*slidingWidth+Window-key:][:h.padded], w.Data[key*h.padded:], 1)
		}
	})
	for i, g := range p.dSliding {
		p.vectors[bias.index][slidingSource(i)] += bias.gain * g
	}
}
