package nn

// This file serves only networks that were trained without [Param.center], as most of the
// second release's were. Their softmax weights drifted, and drove the activations below
// them up a hundredfold. They parse well, but the least change to a weight is magnified
// as much, so they cannot be trained further as they are.

import (
	"cmp"
	"math"
	"slices"

	"github.com/bough/bough/internal/network/kernel"
)

// driftedSize is a size of the relation layer's hidden values that no sound network reaches.
const driftedSize = 20

// Undrift returns a trainable network that gives nearly the same scores as n with activations
// of the usual size, or nil if n has those already. The sample is some ordinary sentences.
func (n *Network) Undrift(sample *Input) *Network {
	p := n.NewPass()
	p.Forward(sample)
	size := rootMeanSquare(p.x)
	var arcs []Arc
	for _, s := range sample.Sentences {
		weights := p.Arcs(s)
		for d := 1; d < s.Len(); d++ {
			head := kernel.Best(weights[d*s.Len():][:s.Len()])
			arcs = append(arcs, Arc{s.Start + head, s.Start + d, head == 0})
		}
	}
	hidden := p.relationSums(arcs)
	kernel.GELU(hidden, hidden)
	if rootMeanSquare(hidden) < driftedSize || 2*n.Relations > n.RelationWidth || n.MergeAfter > 0 || len(n.OptionalTaggers) > 0 {
		return nil
	}
	sound, err := New(n.Config, 0)
	if err != nil {
		return nil
	}
	pieces := make([]int32, n.Pieces)
	for i := range pieces {
		pieces[i] = int32(i)
	}
	sound.Inherit(n, pieces)
	sound.outputs.relations.foldLinearUnits(hidden, n.Relations)

	// The top layer's vectors shrink, and whatever reads them grows.
	top, o := sound.layers[n.Layers-1].contract.norm, &sound.outputs
	kernel.Scale(top.gain.Value, 1/size)
	kernel.Scale(top.bias.Value, 1/size)
	for _, l := range []linear{o.arcs.dependent, o.arcs.head, o.relations.dependent, o.relations.head, o.tags.linear} {
		kernel.Scale(l.weight.Value, size)
	}
	sound.Refresh(false)
	return sound
}

func rootMeanSquare(x []float32) float32 {
	return float32(math.Sqrt(float64(kernel.SumSquares(x)) / float64(max(len(x), 1))))
}

// foldLinearUnits rewrites the hidden layer, given its values on a sample. Most of its units are
// so far above zero that GELU leaves them as they are. All that they add to one class is then a
// linear function z of the layer's inputs, which two small units give as GELU(z) - GELU(-z).
// The units that GELU bends most often stay.
func (l *relationLayer) foldLinearUnits(hidden []float32, classes int) {
	width := l.distance.Cols
	mean, on, units := make([]float32, width), make([]float32, width), make([]int, width)
	share := float32(width) / float32(len(hidden))
	for i, h := range hidden {
		mean[i%width] += share * h
		if h > 0 {
			on[i%width] += share
		}
	}
	for i := range units {
		units[i] = i
	}
	const seldom = 0.005
	bent := func(unit int) float32 { return min(on[unit], 1-on[unit]) }
	slices.SortStableFunc(units, func(a, b int) int { return cmp.Compare(bent(a), bent(b)) })
	folded := units[:2*classes]
	for len(folded) < width && bent(units[len(folded)]) < seldom {
		folded = units[:len(folded)+1]
	}

	out := l.classes.weight
	// fold replaces the folded units in a row of weights into the hidden layer.
	fold := func(row, z []float32) {
		for _, unit := range folded {
			if on[unit] > 0.5 {
				kernel.Axpy(z, out.Row(unit), row[unit])
			}
			row[unit] = 0
		}
		for class, weight := range z {
			row[folded[2*class]], row[folded[2*class+1]] = weight, -weight
		}
	}
	// The mean of each z moves into the bias of its class.
	lessMean := make([]float32, classes)
	for _, unit := range folded {
		kernel.Axpy(l.classes.bias.Value[:classes], out.Row(unit), mean[unit])
		if on[unit] > 0.5 {
			kernel.Axpy(lessMean, out.Row(unit), -mean[unit])
		}
	}
	fold(l.head.bias.Value, lessMean)
	for _, p := range []*Param{l.dependent.weight, l.dependent.bias, l.head.weight, l.distance} {
		for row := range p.Rows {
			fold(p.Row(row), make([]float32, classes))
		}
	}
	for i, unit := range folded {
		clear(out.Row(unit))
		if i < 2*classes {
			out.Row(unit)[i/2] = float32(1 - 2*(i%2))
		}
	}
	out.center(Span{0, out.Rows})
}
