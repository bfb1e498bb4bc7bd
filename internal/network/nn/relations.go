package nn

import (
	"math/bits"

	"github.com/bough/bough/internal/network/kernel"
)

// A relationLayer classifies an arc by one hidden layer over its dependent, its
// head and their distance.
type relationLayer struct {
	dependent, head linear
	distance        *Param
	classes         linear
}

type relationTrace struct {
	dependent, head []float32
	arcs            []Arc     // that the loss was taken on
	sum, hidden     []float32 // of each arc, before and after GELU
	logits          []float32
}

const relationBuckets = 16

func (n *Network) newRelationLayer(depth int) *relationLayer {
	l := &relationLayer{
		dependent: n.newLinear("relation.dependent", depth, n.Width, n.RelationWidth, 0.7),
		head:      n.newLinear("relation.head", depth, n.Width, n.RelationWidth, 0.7),
		distance:  n.param("relation.distance", Vector, depth, relationBuckets, n.RelationWidth, constant(0)),
		classes:   n.newLinear("relations", depth, n.RelationWidth, kernel.Pad(n.Relations, kernel.Panel), 0.1),
	}
	l.classes.weight.softmaxes = []Span{{0, n.Relations}}
	return l
}

func (l *relationLayer) inherit(from *Network) {
	l.classes.inheritClasses(l.classes.weight.softmaxes[0], from.outputs.relations.classes, Span{0, from.Relations})
}

func (l *relationLayer) project(p *Pass, nodes operand) {
	t := &p.scores.relations
	p.apply(l.dependent, &t.dependent, nodes)
	p.apply(l.head, &t.head, nodes)
}

// forward has nothing to do: relations are scored only for the arcs of a tree.
func (l *relationLayer) forward(*Pass) {}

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
	l, t, sum := p.net.outputs.relations, &p.scores.relations, p.relationSums(arcs)
	hidden := sized(p.buffer(&t.hidden, &p.y), len(sum))
	return p.apply(l.classes, &t.logits, p.quantizeGELU(hidden, sum, p.net.RelationWidth)), l.classes.weight.Cols
}

// relationSums returns the hidden layer's input for each arc.
func (p *Pass) relationSums(arcs []Arc) []float32 {
	l, t, width := p.net.outputs.relations, &p.scores.relations, p.net.RelationWidth
	sum := sized(p.buffer(&t.sum, &p.y), len(arcs)*width)
	for i, arc := range arcs {
		row := sum[i*width:][:width]
		copy(row, l.distance.Row(arc.bucket()))
		kernel.Axpy(row, t.dependent[arc.Dependent*width:], 1)
		kernel.Axpy(row, t.head[arc.Head*width:], 1)
	}
	return sum
}

// loss is taken on the arc from each node's likeliest head.
func (l *relationLayer) loss(p *Pass, targets []Target) (loss float64) {
	t, count := &p.scores.relations, p.net.Relations
	t.arcs = t.arcs[:0]
	for _, sentence := range p.in.Sentences {
		for node := sentence.Start; node < sentence.End; node++ {
			head := int(targets[node].Head[0].Class)
			t.arcs = append(t.arcs, Arc{sentence.Start + head, node, head == 0})
		}
	}
	logits, stride := p.Relations(t.arcs)
	for i := range targets {
		row := logits[i*stride:][:stride]
		loss += crossEntropy(row[:count], targets[i].Relation, 1)
		clear(row[count:])
	}
	return loss
}

func (l *relationLayer) backward(p *Pass, dNodes []float32) {
	t, width := &p.scores.relations, p.net.RelationWidth
	p.applyBackward(l.classes, t.hidden, t.logits, false)
	kernel.GELUBackward(t.hidden, t.sum)
	clear(t.dependent)
	clear(t.head)
	for i, arc := range t.arcs {
		row := t.hidden[i*width:][:width]
		kernel.Axpy(p.vectors[l.distance.index][arc.bucket()*width:][:width], row, 1)
		kernel.Axpy(t.dependent[arc.Dependent*width:][:width], row, 1)
		kernel.Axpy(t.head[arc.Head*width:][:width], row, 1)
	}
	p.applyBackward(l.dependent, dNodes, t.dependent, true)
	p.applyBackward(l.head, dNodes, t.head, true)
}
