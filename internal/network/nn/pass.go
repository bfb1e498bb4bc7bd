package nn

import (
	"context"
	"math/rand/v2"

	"github.com/bough/bough/internal/network/kernel"
)

// An Input is sentences packed side by side, without padding.
type Input struct {
	// Pieces holds rows of the piece table, slot after slot.
	Pieces []int32
	// Slots are the positions that the encoder sees.
	Slots []Slot
	// Windows are spans of Slots. Attention stays within each.
	Windows []Span

	// A network that merges words makes one new slot of each of Groups, which
	// are spans of Slots. MergedWindows are spans of those new slots.
	Groups, MergedWindows []Span

	// Nodes are spans of the top layer's slots. The mean of each is the vector
	// of a word or of ROOT.
	Nodes []Span
	// Sentences are spans of Nodes, of which ROOT is the first.
	Sentences []Span
}

// A Slot is one position of the encoder.
type Slot struct {
	Pieces Span     // of Input.Pieces, whose embeddings are added up
	Marks  [2]int32 // rows of the table of marks
}

// A Span is a half-open range.
type Span struct{ Start, End int }

// Len returns the length of the range.
func (s Span) Len() int { return s.End - s.Start }

// Reset empties the input and keeps its memory.
func (in *Input) Reset() {
	*in = Input{in.Pieces[:0], in.Slots[:0], in.Windows[:0], in.Groups[:0], in.MergedWindows[:0], in.Nodes[:0], in.Sentences[:0]}
}

// A Pass holds the memory for running a network on one goroutine.
type Pass struct {
	// Context, unless it is nil, cuts a long input short once it is done. The
	// scores are then meaningless.
	Context context.Context

	// Optional makes the pass run the optional taggers too. Training always does.
	Optional bool

	// EagerTags, if positive, is the number of tag columns that every node needs.
	// The others are then worked out only for a node whose [Pass.TagsIn] reach them.
	EagerTags int

	// Observe, unless it is nil, is shown the input of each matrix that ends a block.
	Observe func(matrix *Param, input []float32)

	net *Network
	in  *Input
	// windows divides the residual stream as it now stands.
	windows []Span
	// partWindows is the memory of windows while the input runs in parts.
	partWindows []Span

	// x is the residual stream, slots x Width, and y a spare of that size.
	x, y []float32
	// wide is a spare for anything wider.
	wide       []float32
	transposed []float32
	quantized  kernel.Quantized
	head       attentionHead

	embedded embeddingTrace
	// traces has an element for each layer in training, and otherwise one for all.
	traces []layerTrace
	scores outputsTrace

	// tape is nil unless the pass is training.
	*tape
}

// A tape holds what only training needs.
type tape struct {
	dropout float32
	rng     *rand.Rand
	// masks holds 0 or 1/(1-dropout). A row's mask is a random stretch of it.
	masks       []float32
	lossWeights []float32
	// VectorWeight scales the mean squared distance of a word's vector from its target's.
	VectorWeight float32
	// dNodes is the gradient of the loss that compares the nodes with a teacher's.
	dNodes []float32

	// The gradients of each kind of parameter are indexed by Param.index.
	matrices []kernel.Gradient
	vectors  [][]float32
	rows     [][]rowGradient

	// The gradients of activations are named after their values.
	dx, dy, dMerged, dQKV, dWeights, dPieces, dSliding []float32
	packing                                            []float32
}

type rowGradient struct {
	row      int32
	gradient []float32
}

// NewPass returns a pass for parsing.
func (n *Network) NewPass() *Pass { return &Pass{net: n, traces: make([]layerTrace, 1)} }

// NewTrainingPass returns a pass that drops that share of values and can
// [Pass.Learn]. The loss of each of the network's taggers has the given weight.
func (n *Network) NewTrainingPass(dropout float32, lossWeights []float32) *Pass {
	count := len(n.Params)
	t := &tape{
		dropout: dropout, lossWeights: lossWeights, VectorWeight: 1,
		matrices: make([]kernel.Gradient, count), vectors: make([][]float32, count), rows: make([][]rowGradient, count),
	}
	for i, p := range n.Params {
		if p.Kind == Vector {
			t.vectors[i] = make([]float32, len(p.Value))
		}
	}
	return &Pass{net: n, traces: make([]layerTrace, n.Layers), tape: t}
}

func (p *Pass) training() bool { return p.tape != nil }

// sized resizes a buffer and returns it.
func sized(buffer *[]float32, n int) []float32 {
	*buffer = kernel.Resize(*buffer, n)
	return *buffer
}

// reserve makes room for all but the rarest inputs at once. Pages cost nothing
// until they are used, whereas a buffer that is outgrown holds its own while the
// next fills: the peak of memory would creep up along a stream.
func (p *Pass) reserve() {
	const slots, nodes = 4 * Window, partSlots
	n, t := p.net, &p.scores
	sized(&p.x, slots*n.Width)
	sized(&p.y, slots*n.Width)
	sized(&p.wide, partSlots*max(n.Hidden, 3*n.Width, n.outputs.tags.weight.Cols))
	sized(&p.transposed, max(Window*n.Width, nodes*n.ArcWidth))
	sized(&p.traces[0].weights, Window*Window)
	sized(&t.arcs.dependentSum, nodes*n.ArcWidth)
	sized(&t.arcs.headSum, nodes*n.ArcWidth)
	sized(&t.arcs.query, nodes*n.ArcWidth)
	sized(&t.arcs.weights, nodes*nodes)
	sized(&t.relations.dependent, nodes*n.RelationWidth)
	sized(&t.relations.head, nodes*n.RelationWidth)
}

// buffer chooses the buffer for a value that only the backward pass needs for
// long. Parsing lets such values share a few spares, so that they stay in the
// cache and a long sentence has little to enlarge.
func (p *Pass) buffer(own, spare *[]float32) *[]float32 {
	if p.training() {
		return own
	}
	return spare
}

// Encode runs the encoder and returns a vector for each slot of its top layer.
func (p *Pass) Encode(in *Input) []float32 {
	p.in, p.windows = in, in.Windows
	if p.x == nil && !p.training() {
		p.reserve()
	}
	n, tape := p.net, p.tape
	if n.frozen > 0 { // Frozen layers run as they do in parsing.
		p.tape = nil
	}
	p.embed()
	for first := 0; first < n.Layers; {
		// A run of layers ends where words are merged or where learning starts.
		end := first + 1
		for end < n.Layers && end != n.MergeAfter && end != n.frozen {
			end++
		}
		if p.training() {
			p.runLayers(first, end)
		} else {
			p.runLayersInParts(first, end)
		}
		if end == n.frozen {
			p.tape = tape
		}
		if end == n.MergeAfter {
			p.merge()
			p.windows = in.MergedWindows
		}
		first = end
	}
	return p.x
}

func (p *Pass) runLayers(first, end int) {
	var x operand
	for i := first; i < end; i++ {
		x = p.layer(&p.net.layers[i], &p.traces[i%len(p.traces)], x)
	}
}

// partSlots go through the layers at a time, which bounds the layers' scratch
// however long the input. Windows do not see each other, so the result is the same.
const partSlots = 3 * Window / 2

func (p *Pass) runLayersInParts(firstLayer, endLayer int) {
	windows, x, width := p.windows, p.x, p.net.Width
	for rest := windows; len(rest) > 0 && (p.Context == nil || p.Context.Err() == nil); {
		start, end, part := rest[0].Start, 0, p.partWindows[:0]
		for ; len(rest) > 0 && (len(part) == 0 || rest[0].End-start <= partSlots); rest = rest[1:] {
			part, end = append(part, Span{rest[0].Start - start, rest[0].End - start}), rest[0].End
		}
		p.partWindows, p.windows, p.x = part, part, x[start*width:end*width]
		p.runLayers(firstLayer, endLayer)
	}
	p.windows, p.x = windows, x
}

// Forward runs the encoder and the output layers. The input must stay unchanged while
// the pass is asked for scores.
func (p *Pass) Forward(in *Input) {
	p.Encode(in)
	p.outputsForward()
}

// Learn runs forward and backward, with a target for each node, and holds the
// gradient of the loss that it returns until an [Optimizer] takes it. The seed
// decides what is dropped.
func (p *Pass) Learn(in *Input, targets []Target, seed uint64) float64 {
	p.startDropout(seed)
	for i := range p.vectors {
		clear(p.vectors[i])
		p.rows[i] = p.rows[i][:0]
	}
	p.Forward(in)
	loss := p.loss(targets)
	p.outputsBackward()
	p.encodeBackward()
	return loss
}

// encodeBackward runs the layers that learn backward, from p.dx.
func (p *Pass) encodeBackward() {
	n := p.net
	for i := n.Layers; i >= n.frozen; i-- {
		if i < n.Layers {
			sized(&p.y, len(p.dx))
			p.layerBackward(&n.layers[i], &p.traces[i])
		}
		if i == n.MergeAfter && i > 0 {
			p.mergeBackward()
			p.windows = p.in.Windows
		}
	}
	if n.frozen == 0 {
		p.embedBackward()
	}
}
