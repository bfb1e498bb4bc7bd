package nn

import (
	"slices"

	"github.com/bough/bough/internal/network/kernel"
)

// An optionalLayer is one of [Config.OptionalTaggers]. Its hidden layer lets it
// read what it needs from vectors that chiefly serve the tree.
type optionalLayer struct {
	Tagger
	index           int
	hidden, classes linear
}

type optionalTrace struct {
	sum, hidden []float32 // before and after GELU
	logits      []float32
}

func (n *Network) newOptionalLayer(depth, index int) *optionalLayer {
	t := n.OptionalTaggers[index]
	l := &optionalLayer{
		Tagger: t, index: index,
		hidden:  n.newLinear("tagger."+t.Name+".hidden", depth, n.Width, n.RelationWidth, 1),
		classes: n.newLinear("tagger."+t.Name+".classes", depth, n.RelationWidth, kernel.Pad(t.Classes, kernel.Panel), 0.1),
	}
	l.classes.weight.softmaxes = []Span{{0, t.Classes}}
	return l
}

func (l *optionalLayer) inherit(from *Network) {
	if i := slices.IndexFunc(from.OptionalTaggers, func(t Tagger) bool { return t.Name == l.Name }); i >= 0 {
		old := from.outputs.optional[i]
		l.classes.inheritClasses(Span{0, l.Classes}, old.classes, Span{0, old.Classes})
	}
}

func (l *optionalLayer) project(p *Pass, nodes operand) {
	p.apply(l.hidden, &p.scores.optional[l.index].sum, nodes)
}

func (l *optionalLayer) forward(p *Pass) {
	t := &p.scores.optional[l.index]
	hidden := sized(p.buffer(&t.hidden, &t.sum), len(t.sum))
	p.apply(l.classes, &t.logits, p.quantizeGELU(hidden, t.sum, p.net.RelationWidth))
}

// OptionalTags returns a node's logits from one of the optional taggers, which the
// pass must have run.
func (p *Pass) OptionalTags(tagger, node int) []float32 {
	l := p.net.outputs.optional[tagger]
	return p.scores.optional[tagger].logits[node*l.classes.weight.Cols:][:l.Classes]
}

func (l *optionalLayer) loss(p *Pass, targets []Target) (loss float64) {
	k, stride := len(p.net.Taggers)+l.index, l.classes.weight.Cols
	for node := range targets {
		row := p.scores.optional[l.index].logits[node*stride:][:stride]
		loss += crossEntropy(row[:l.Classes], targets[node].Tags[k], p.lossWeights[k])
		clear(row[l.Classes:])
	}
	return loss
}

func (l *optionalLayer) backward(p *Pass, dNodes []float32) {
	t := &p.scores.optional[l.index]
	p.applyBackward(l.classes, t.hidden, t.logits, false)
	kernel.GELUBackward(t.hidden, t.sum)
	p.applyBackward(l.hidden, dNodes, t.hidden, true)
}
