package nn

import (
	"math"
	"slices"

	"github.com/bough/bough/internal/network/kernel"
)

// A Share is a probability in 65535ths.
type Share uint16

// Certain is the probability 1.
const Certain Share = math.MaxUint16

// Probability returns the share as a number from 0 to 1.
func (s Share) Probability() float32 { return float32(s) / float32(Certain) }

// A Distribution holds the likeliest classes, best first. One with no shares
// teaches nothing.
type Distribution [3]struct {
	Class uint16
	Share Share
}

// Only returns the distribution that is certain of a class, or for a negative
// class the one that teaches nothing.
func Only(class int) (d Distribution) {
	if class >= 0 {
		d[0].Class, d[0].Share = uint16(class), Certain
	}
	return d
}

// Likeliest returns the distribution of the logits at a temperature, scaled up
// to make good the classes that it leaves out. It overwrites the logits.
func Likeliest(logits []float32, temperature float32) (d Distribution) {
	kernel.Scale(logits, 1/temperature)
	kernel.Softmax(logits)
	var top [len(d)]float32
	var sum float32
	for i := range min(len(d), len(logits)) {
		best := kernel.Best(logits)
		d[i].Class, top[i], logits[best] = uint16(best), logits[best], -1
		sum += top[i]
	}
	for i, p := range top {
		d[i].Share = Share(p / sum * float32(Certain))
	}
	return d
}

// A Target is what one node should be given. That of ROOT is the zero value.
type Target struct {
	Head Distribution
	// Relation is that of the arc from the likeliest head.
	Relation Distribution
	// Tags is in the order of the network's taggers, the optional ones last.
	Tags [MaxTaggers]Distribution
	// Start is the probability that a new sentence starts at the word.
	Start Share
	// Vector, unless it is nil, is what the encoder should give the word: a
	// teacher's vector, as [PackVector] packs it.
	Vector *[]byte
}

// Vector returns the encoder's vector of a node, packed.
func (p *Pass) Vector(node int) []byte {
	row := sized(&p.transposed, p.net.Width)
	average(row, p.x, p.in.Nodes[node:node+1], p.net.Width)
	return PackVector(row)
}

// PackVector returns a vector in int8, followed by its scale.
func PackVector(vector []float32) []byte {
	packed, scale := appendQuantized(make([]byte, 0, len(vector)+4), vector)
	return AppendFloats(packed, []float32{scale})
}

// AddVector adds a multiple of a packed vector to dst.
func AddVector(dst []float32, packed []byte, factor float32) {
	kernel.AxpyInt8(dst, packed, factor*Floats(packed[len(dst):])[0])
}

// vectorLoss compares the nodes' vectors with their targets', and sets p.dNodes.
func (p *Pass) vectorLoss(targets []Target) (loss float64) {
	width := p.net.Width
	p.dNodes = p.dNodes[:0]
	if !slices.ContainsFunc(targets, func(t Target) bool { return t.Vector != nil }) {
		return 0
	}
	average(sized(&p.dNodes, len(targets)*width), p.x, p.in.Nodes, width)
	for i, target := range targets {
		d := p.dNodes[i*width:][:width]
		if target.Vector == nil {
			clear(d)
			continue
		}
		AddVector(d, *target.Vector, -1)
		loss += float64(p.VectorWeight / float32(width) * kernel.SumSquares(d))
		kernel.Scale(d, 2*p.VectorWeight/float32(width))
	}
	return loss
}

// crossEntropy returns the weighted loss of the logits and replaces them by its gradient.
func crossEntropy(logits []float32, want Distribution, weight float32) float64 {
	var mass, expected float32
	for _, w := range want {
		mass += w.Share.Probability()
		expected += w.Share.Probability() * logits[w.Class]
	}
	if mass == 0 {
		clear(logits)
		return 0
	}
	loss := mass*kernel.Softmax(logits) - expected
	kernel.Scale(logits, weight*mass)
	for _, w := range want {
		logits[w.Class] -= weight * w.Share.Probability()
	}
	return float64(weight * loss)
}
