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
	if !p.defersTags() {
		p.scores.tags = p.apply(l.linear, p.buffer(&p.scores.tags, &p.wide), nodes)
		return
	}
	p.scores.tags = sized(&p.wide, len(p.in.Nodes)*l.weight.Cols)
	l.weight.forward.MulColumns(p.scores.tags, nodes.quantized, p.EagerTags, l.bias.Value, false)
	p.scores.tagInput.Copy(nodes.quantized)
}

func (p *Pass) defersTags() bool { return p.EagerTags > 0 && !p.training() && !p.net.exact }

func (l *tagLayer) forward(*Pass) {}

// TagsIn returns the tag scores of a node in some columns.
func (p *Pass) TagsIn(node int, columns Span) []float32 {
	if columns.End > p.EagerTags && p.defersTags() {
		l := p.net.outputs.tags
		l.weight.forward.FinishRow(p.scores.tags, &p.scores.tagInput, node, p.EagerTags, l.bias.Value)
	}
	return p.Tags(node)[columns.Start:columns.End]
}

// Tags returns the tag scores of a node, laid out as [Config.Columns] says. Those
// beyond the pass's EagerTags may be missing.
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
