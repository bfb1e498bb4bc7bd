package decode

import (
	"context"
	"math"

	"github.com/bough/bough/internal/annotation/ud"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/kernel"
)

// Temper overwrites dst with the weights divided by a temperature, and returns it.
func Temper(dst, weights []float32, temperature float32) []float32 {
	dst = append(dst[:0], weights...)
	for i := range dst {
		dst[i] /= temperature
	}
	return dst
}

// takeMarginals sets d.marginals to the probability of each arc. They are over
// all trees, as in the calibration: the true tree need not be projective.
func (d *Decoder) takeMarginals(ctx context.Context, weights Weights, n int) (err error) {
	matrix := weights.Dense
	if weights.Unrepaired != nil {
		matrix = weights.Unrepaired
	}
	if weights.Calibration != nil {
		d.tempered = Temper(d.tempered, matrix, weights.Calibration.Temperature)
		matrix = d.tempered
	}
	d.search.Projective = false
	d.marginals, _, err = d.search.MarginalsContext(ctx, d.marginals, matrix, n)
	return err
}

// confidences returns the confidence of each word of a tree. Without a
// calibration it is the marginal probability of the word's arc.
func (d *Decoder) confidences(tree Tree, calibration *model.Calibration) []float64 {
	// A confidence stays above zero, which means unknown.
	const least = 1e-9
	n := len(tree.Heads)
	d.confidence = d.confidence[:0]
	for i, head := range tree.Heads {
		p := d.marginals[(i+1)*(n+1)+head]
		if calibration != nil {
			p = calibration.Confidence(p, d.probability(&tree.Labels, i))
		}
		if !(p > least) {
			p = least
		}
		d.confidence = append(d.confidence, min(p, 1))
	}
	return d.confidence
}

// probability returns the model's probability for the relation of word i, or 1
// if the model did not choose it.
func (d *Decoder) probability(l *Labels, i int) float64 {
	if l.Classes == nil || l.Classes[i] == ud.NoLabel {
		return 1
	}
	// The rivals are summed apart, since float32 would lose them beside a sure
	// choice. Padding lets the vector loops take them all.
	const absent = -1e30
	count := len(l.Logits) / len(l.Classes)
	d.rivals = append(d.rivals[:0], l.Logits[i*count:][:count]...)
	for len(d.rivals)%kernel.Lanes != 0 {
		d.rivals = append(d.rivals, absent)
	}
	chosen := d.rivals[l.Classes[i]]
	d.rivals[l.Classes[i]] = absent
	return 1 / (1 + math.Exp(float64(kernel.Softmax(d.rivals)-chosen)))
}
