package nn

import "github.com/bough/bough/internal/network/kernel"

// An arcLayer weighs each pair of nodes by a biaffine product (Dozat and Manning
// 2017), and adds a weight for their distance.
type arcLayer struct {
	dependent, head linear
	biaffine        linear // its bias scores a head regardless of the dependent
	distance        *Param
}

type arcTrace struct {
	dependentSum, headSum []float32 // before GELU
	dependent, head       []float32
	query                 []float32 // dependent through the biaffine layer
	weights               []float32 // of one sentence
	// dWeights holds the gradient at the weights of each sentence in turn.
	dWeights, dQuery []float32
}

func (n *Network) newArcLayer(depth int) *arcLayer {
	return &arcLayer{
		dependent: n.newLinear("arc.dependent", depth, n.Width, n.ArcWidth, 1),
		head:      n.newLinear("arc.head", depth, n.Width, n.ArcWidth, 1),
		biaffine:  n.newLinear("arc.biaffine", depth, n.ArcWidth, n.ArcWidth, 0.05),
		distance:  n.param("arc.distance", Vector, depth, 1, buckets, constant(0)),
	}
}

// inherit has nothing to do: the layer has no classes, so its weights pass on by their names.
func (l *arcLayer) inherit(*Network) {}

func (l *arcLayer) project(p *Pass, nodes operand) {
	t := &p.scores.arcs
	p.apply(l.dependent, &t.dependentSum, nodes)
	p.apply(l.head, &t.headSum, nodes)
}

func (l *arcLayer) forward(p *Pass) {
	t := &p.scores.arcs
	t.head = sized(p.buffer(&t.head, &t.headSum), len(t.headSum))
	t.dependent = sized(p.buffer(&t.dependent, &t.dependentSum), len(t.dependentSum))
	kernel.GELU(t.head, t.headSum)
	p.apply(l.biaffine, &t.query, p.quantizeGELU(t.dependent, t.dependentSum, p.net.ArcWidth))
}

func (p *Pass) arcView(x []float32, sentence Span) kernel.View {
	return kernel.View{Data: x[sentence.Start*p.net.ArcWidth:], Stride: p.net.ArcWidth}
}

// Arcs returns the weights between the nodes of a sentence, row = dependent
// and column = head. They are valid until the next call.
func (p *Pass) Arcs(sentence Span) []float32 {
	t, n, width := &p.scores.arcs, sentence.Len(), p.net.ArcWidth
	padded := kernel.Pad(n, kernel.Lanes)
	transposed := kernel.View{Data: sized(&p.transposed, width*padded), Stride: padded}
	kernel.Transpose(transposed, p.arcView(t.head, sentence), n, width)
	arcs := sized(&t.weights, n*padded)
	kernel.MatMul(kernel.View{Data: arcs, Stride: padded}, kernel.Start{}, p.arcView(t.query, sentence), transposed, n, padded, width)
	distance := p.net.outputs.arcs.distance.Value
	for d := range n { // closes up the padding in place
		from, to := arcs[d*padded:][:n], arcs[d*n:][:n]
		to[0] = from[0]
		for h := 1; h < n; h++ {
			to[h] = from[h] + distanceGain*distance[bucket(h-d)]
		}
	}
	return arcs[:n*n]
}

func (l *arcLayer) loss(p *Pass, targets []Target) (loss float64) {
	t := &p.scores.arcs
	t.dWeights = t.dWeights[:0]
	for _, sentence := range p.in.Sentences {
		n, weights := sentence.Len(), p.Arcs(sentence)
		for i := range n {
			loss += crossEntropy(weights[i*n:][:n], targets[sentence.Start+i].Head, 1)
		}
		t.dWeights = append(t.dWeights, weights...)
	}
	return loss
}

// backward puts each gradient in the place of its value.
func (l *arcLayer) backward(p *Pass, dNodes []float32) {
	t, width := &p.scores.arcs, p.net.ArcWidth
	distance, d := p.vectors[l.distance.index], t.dWeights
	for _, sentence := range p.in.Sentences {
		n := sentence.Len()
		for dependent := range n {
			for h := 1; h < n; h++ {
				distance[bucket(h-dependent)] += distanceGain * d[dependent*n+h]
			}
		}
		query, head := p.arcView(t.query, sentence), p.arcView(t.head, sentence)
		dQuery := sized(&t.dQuery, n*width)
		kernel.MatMul(kernel.View{Data: dQuery, Stride: width}, kernel.Start{}, kernel.View{Data: d, Stride: n}, head, n, width, n)
		kernel.MatMulTN(head, kernel.Start{}, kernel.View{Data: d, Stride: n}, query, n, width, n)
		copy(query.Data, dQuery)
		d = d[n*n:]
	}
	p.applyBackward(l.biaffine, t.dependent, t.query, false)
	kernel.GELUBackward(t.dependent, t.dependentSum)
	kernel.GELUBackward(t.head, t.headSum)
	p.applyBackward(l.dependent, dNodes, t.dependent, true)
	p.applyBackward(l.head, dNodes, t.head, true)
}
