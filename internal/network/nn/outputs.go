package nn

import (
	"math/bits"

	"github.com/bough/bough/internal/network/kernel"
)

// The views of a word.
const (
	arcDependent = iota
	arcHead
	relationDependent
	relationHead
	tags
	views
)

// The output layers score arcs by a biaffine product (Dozat and Manning 2017),
// and relations by one hidden layer over the dependent, its head and their
// distance. All taggers share one matrix, in which each has its columns.
type outputs struct {
	views            [views]linear
	biaffine         linear // its bias scores a head regardless of the dependent
	arcDistance      *Param
	relationDistance *Param
	relations        linear
}

type outputsTrace struct {
	nodes           []float32 // nodes x Width
	mask            mask
	views           [views][]float32
	dependent, head []float32 // the arc views after GELU
	query           []float32 // dependent through the biaffine layer
	dQuery, arcs    []float32
	sum, hidden     []float32 // of the relation layer, before and after GELU
	relations       []float32
}

const relationBuckets = 16

func (n *Network) newOutputs() outputs {
	depth := n.Layers + 1
	var o outputs
	for i, view := range [views]struct {
		name  string
		width int
		gain  float64
	}{
		{"arc.dependent", n.ArcWidth, 1}, {"arc.head", n.ArcWidth, 1},
		{"relation.dependent", n.RelationWidth, 0.7}, {"relation.head", n.RelationWidth, 0.7},
		{"tags", kernel.Pad(n.tagColumns(), kernel.Panel), 0.1},
	} {
		o.views[i] = n.newLinear(view.name, depth, n.Width, view.width, view.gain)
	}
	o.biaffine = n.newLinear("arc.biaffine", depth, n.ArcWidth, n.ArcWidth, 0.05)
	o.arcDistance = n.param("arc.distance", Vector, depth, 1, buckets, constant(0))
	o.relationDistance = n.param("relation.distance", Vector, depth, relationBuckets, n.RelationWidth, constant(0))
	o.relations = n.newLinear("relations", depth, n.RelationWidth, kernel.Pad(n.Relations, kernel.Panel), 0.1)
	o.relations.weight.softmaxes = []Span{{0, n.Relations}}
	for _, t := range n.Taggers {
		o.views[tags].weight.softmaxes = append(o.views[tags].weight.softmaxes, n.Columns(t.Name))
	}
	return o
}

// project computes every view of every node.
func (p *Pass) project() {
	o, t, width := &p.net.outputs, &p.scores, p.net.Width
	nodes := sized(p.buffer(&t.nodes, &p.y), len(p.in.Nodes)*width)
	average(nodes, p.x, p.in.Nodes, width)
	t.mask = p.newMask()
	p.drop(nodes, nodes, width, t.mask)
	x := p.quantize(nodes, width)
	for i, view := range o.views[:tags] {
		p.apply(view, &t.views[i], x)
	}
	t.views[tags] = p.apply(o.views[tags], p.buffer(&t.views[tags], &p.wide), x)
	size := len(t.views[arcHead])
	t.head = sized(p.buffer(&t.head, &t.views[arcHead]), size)
	t.dependent = sized(p.buffer(&t.dependent, &t.views[arcDependent]), size)
	kernel.GELU(t.head, t.views[arcHead])
	p.apply(o.biaffine, &t.query, p.quantizeGELU(t.dependent, t.views[arcDependent], p.net.ArcWidth))
}

// projectBackward starts p.dx from the gradients of the views and of the
// query, which have taken the place of their values. t.head and t.dependent
// hold the gradients of the arc views.
func (p *Pass) projectBackward() {
	o, t, width := &p.net.outputs, &p.scores, p.net.Width
	p.applyBackward(o.biaffine, t.dependent, t.query, false)
	kernel.GELUBackward(t.dependent, t.views[arcDependent])
	kernel.GELUBackward(t.head, t.views[arcHead])
	d := t.views
	d[arcDependent], d[arcHead] = t.dependent, t.head
	for i, view := range o.views {
		p.applyBackward(view, t.nodes, d[i], i > 0)
	}
	p.drop(t.nodes, t.nodes, width, t.mask)
	kernel.Axpy(t.nodes[:len(p.dNodes)], p.dNodes, 1)
	averageBackward(sized(&p.dx, len(p.x)), t.nodes, p.in.Nodes, width)
}

// Tags returns the tag scores of a node, laid out as [Config.Columns] says.
func (p *Pass) Tags(node int) []float32 {
	width := p.net.outputs.views[tags].weight.Cols
	return p.scores.views[tags][node*width:][:width]
}

func (p *Pass) arcView(x []float32, sentence Span) kernel.View {
	return kernel.View{Data: x[sentence.Start*p.net.ArcWidth:], Stride: p.net.ArcWidth}
}

// Arcs returns the weights between the nodes of a sentence, row = dependent
// and column = head. They are valid until the next call.
func (p *Pass) Arcs(sentence Span) []float32 {
	t, n, width := &p.scores, sentence.Len(), p.net.ArcWidth
	padded := kernel.Pad(n, kernel.Lanes)
	transposed := kernel.View{Data: sized(&p.transposed, width*padded), Stride: padded}
	kernel.Transpose(transposed, p.arcView(t.head, sentence), n, width)
	arcs := sized(&t.arcs, n*padded)
	kernel.MatMul(kernel.View{Data: arcs, Stride: padded}, kernel.Start{}, p.arcView(t.query, sentence), transposed, n, padded, width)
	distance := p.net.outputs.arcDistance.Value
	for d := range n { // closes up the padding in place
		from, to := arcs[d*padded:][:n], arcs[d*n:][:n]
		to[0] = from[0]
		for h := 1; h < n; h++ {
			to[h] = from[h] + distanceGain*distance[bucket(h-d)]
		}
	}
	return arcs[:n*n]
}

// arcsBackward replaces the sentence's rows of the query and of the head view
// by their gradients, given d, the gradient at Arcs.
func (p *Pass) arcsBackward(sentence Span, d []float32) {
	t, n, width := &p.scores, sentence.Len(), p.net.ArcWidth
	distance := p.vectors[p.net.outputs.arcDistance.index]
	for dep := range n {
		for h := 1; h < n; h++ {
			distance[bucket(h-dep)] += distanceGain * d[dep*n+h]
		}
	}
	query, head := p.arcView(t.query, sentence), p.arcView(t.head, sentence)
	dQuery := sized(&t.dQuery, n*width)
	kernel.MatMul(kernel.View{Data: dQuery, Stride: width}, kernel.Start{}, kernel.View{Data: d, Stride: n}, head, n, width, n)
	kernel.MatMulTN(head, kernel.Start{}, kernel.View{Data: d, Stride: n}, query, n, width, n)
	copy(query.Data, dQuery)
}

// An Arc joins two nodes of an input.
type Arc struct {
	Head, Dependent int
	FromRoot        bool
}

func (a Arc) bucket() int {
	distance := a.Head - a.Dependent
	if a.FromRoot {
		return 0
	}
	size := min(bits.Len(uint(max(distance, -distance, 1)-1)), 6) // 1, 2, 3-4, 5-8, ...
	if distance < 0 {
		return 1 + size
	}
	return 8 + size
}

// Relations returns the logits of all relations for each arc, and the length
// of a row. They are valid until the next call.
func (p *Pass) Relations(arcs []Arc) (logits []float32, stride int) {
	o, t, width := &p.net.outputs, &p.scores, p.net.RelationWidth
	sum := sized(p.buffer(&t.sum, &p.y), len(arcs)*width)
	for i, arc := range arcs {
		row := sum[i*width:][:width]
		copy(row, o.relationDistance.Row(arc.bucket()))
		kernel.Axpy(row, t.views[relationDependent][arc.Dependent*width:], 1)
		kernel.Axpy(row, t.views[relationHead][arc.Head*width:], 1)
	}
	hidden := sized(p.buffer(&t.hidden, &p.y), len(sum))
	return p.apply(o.relations, &t.relations, p.quantizeGELU(hidden, sum, width)), o.relations.weight.Cols
}

// relationsBackward replaces the relation views by their gradients, given d,
// the gradient at Relations.
func (p *Pass) relationsBackward(arcs []Arc, d []float32) {
	o, t, width := &p.net.outputs, &p.scores, p.net.RelationWidth
	p.applyBackward(o.relations, t.hidden, d, false)
	kernel.GELUBackward(t.hidden, t.sum)
	clear(t.views[relationDependent])
	clear(t.views[relationHead])
	for i, arc := range arcs {
		row := t.hidden[i*width:][:width]
		kernel.Axpy(p.vectors[o.relationDistance.index][arc.bucket()*width:][:width], row, 1)
		kernel.Axpy(t.views[relationDependent][arc.Dependent*width:][:width], row, 1)
		kernel.Axpy(t.views[relationHead][arc.Head*width:][:width], row, 1)
	}
}
