package nn

import "github.com/bough/bough/internal/network/kernel"

// A tagLayer holds the taggers that every parse runs, and the logit of a sentence
// start. Each is linear and owns its columns, as [Config.Columns] gives them. They
// lie side by side so that one product, with one padding, serves them all.
type tagLayer struct {
	net *Network
	linear
}

func (n *Network) newTagLayer(depth int) *tagLayer {
	l := &tagLayer{n, n.newLinear("tags", depth, n.Width, kernel.Pad(n.tagColumns(), kernel.Panel), 0.1)}
	for _, t := range n.Taggers {
		l.weight.softmaxes = append(l.weight.softmaxes, n.Columns(t.Name))
	}
	return l
}

func (l *tagLayer) inherit(from *Network) {
	old := from.outputs.tags.linear
	l.copyColumns(0, old, Span{0, 1})
	for _, t := range l.net.Taggers {
		l.inheritClasses(l.net.Columns(t.Name), old, from.Columns(t.Name))
	}
}

func (l *tagLayer) project(p *Pass, nodes operand) {
	p.scores.tags = p.apply(l.linear, p.buffer(&p.scores.tags, &p.wide), nodes)
}

func (l *tagLayer) forward(*Pass) {}

// Tags returns the tag scores of a node, laid out as [Config.Columns] says.
func (p *Pass) Tags(node int) []float32 {
	width := p.net.outputs.tags.weight.Cols
	return p.scores.tags[node*width:][:width]
}

func (l *tagLayer) loss(p *Pass, targets []Target) (loss float64) {
	for _, sentence := range p.in.Sentences {
		for node := sentence.Start; node < sentence.End; node++ {
			row, target, column := p.Tags(node), &targets[node], 1
			for k, tagger := range p.net.Taggers {
				loss += crossEntropy(row[column:][:tagger.Classes], target.Tags[k], p.lossWeights[k])
				column += tagger.Classes
			}
			clear(row[column:])

			start := [2]float32{0, row[0]}
			var want Distribution
			if node > sentence.Start+1 { // The first word always starts a sentence.
				want = Distribution{{0, Certain - target.Start}, {1, target.Start}}
			}
			loss += crossEntropy(start[:], want, 1)
			row[0] = start[1]
		}
	}
	return loss
}

func (l *tagLayer) backward(p *Pass, dNodes []float32) {
	p.applyBackward(l.linear, dNodes, p.scores.tags, true)
}
