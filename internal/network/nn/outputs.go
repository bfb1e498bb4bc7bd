package nn

import "github.com/bough/bough/internal/network/kernel"

// An outputLayer turns the vectors of the nodes into the scores of one task. It
// owns its parameters, and a pass holds its activations.
type outputLayer interface {
	// project takes the layer's products with the nodes. All layers do so before any
	// goes on, since a pass has room for one operand.
	project(p *Pass, nodes operand)
	// forward finishes all scores that do not depend on a tree.
	forward(p *Pass)
	// loss compares the scores with the targets, and keeps its gradient at the scores.
	loss(p *Pass, targets []Target) float64
	// backward adds the gradient at the nodes to dNodes.
	backward(p *Pass, dNodes []float32)
	// inherit takes the weights of the same layer of another network, which may
	// have fewer classes. It does nothing if that network lacks the layer.
	inherit(from *Network)
}

type outputs struct {
	arcs      *arcLayer
	relations *relationLayer
	tags      *tagLayer
	optional  []*optionalLayer
	// all lists the layers, the optional ones last.
	all []outputLayer
}

type outputsTrace struct {
	nodes     []float32 // nodes x Width
	mask      mask
	arcs      arcTrace
	relations relationTrace
	tags      []float32
	tagInput  kernel.Quantized // is kept for the columns that wait
	optional  []optionalTrace
}

func (n *Network) newOutputs() outputs {
	depth := n.Layers + 1
	o := outputs{arcs: n.newArcLayer(depth), relations: n.newRelationLayer(depth), tags: n.newTagLayer(depth)}
	o.all = []outputLayer{o.arcs, o.relations, o.tags}
	for i := range n.OptionalTaggers {
		o.optional = append(o.optional, n.newOptionalLayer(depth, i))
		o.all = append(o.all, o.optional[i])
	}
	return o
}

// activeOutputs returns the output layers that the pass runs.
func (p *Pass) activeOutputs() []outputLayer {
	o := &p.net.outputs
	if p.Optional || p.training() {
		return o.all
	}
	return o.all[:len(o.all)-len(o.optional)]
}

// outputsForward runs the output layers on the encoder's result.
func (p *Pass) outputsForward() {
	t, width := &p.scores, p.net.Width
	if t.optional == nil {
		t.optional = make([]optionalTrace, len(p.net.outputs.optional))
	}
	nodes := sized(p.buffer(&t.nodes, &p.y), len(p.in.Nodes)*width)
	average(nodes, p.x, p.in.Nodes, width)
	t.mask = p.newMask()
	p.drop(nodes, nodes, t.mask)
	x := p.quantize(nodes, width)
	for _, l := range p.activeOutputs() {
		l.project(p, x)
	}
	for _, l := range p.activeOutputs() {
		l.forward(p)
	}
}

// loss returns the sum of all losses of the last forward pass.
func (p *Pass) loss(targets []Target) float64 {
	loss := p.vectorLoss(targets)
	for _, l := range p.net.outputs.all {
		loss += l.loss(p, targets)
	}
	return loss
}

// outputsBackward starts p.dx from the gradients that loss has kept.
func (p *Pass) outputsBackward() {
	t, width := &p.scores, p.net.Width
	dNodes := t.nodes
	clear(dNodes)
	for _, l := range p.net.outputs.all {
		l.backward(p, dNodes)
	}
	p.drop(dNodes, dNodes, t.mask)
	kernel.Axpy(dNodes[:len(p.dNodes)], p.dNodes, 1)
	averageBackward(sized(&p.dx, len(p.x)), dNodes, p.in.Nodes, width)
}
