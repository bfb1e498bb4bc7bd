package fit

import (
	"math"
	"strings"

	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/curriculum"
)

// A Recipe holds every setting that decides the course of training.
type Recipe struct {
	curriculum.Settings
	BatchWords int

	// Rate is the peak learning rate of the encoder's top layer. Each layer
	// below has LayerDecay times the rate of the one above it.
	Rate, LayerDecay float64
	// OutputRate is that of the output layers, and FreshRate that of those with new classes.
	OutputRate, FreshRate float64
	// Fresh names those layers, by the start of their parameters' names.
	Fresh []string
	// TableRate is that of the piece embeddings, or 0 to treat them as the lowest layer.
	TableRate   float64
	WeightDecay float64
	// VectorWeight is that of the loss on a teacher's vectors.
	VectorWeight float64

	Dropout float64
	// Masking is the share of the words that are hidden.
	Masking float64
	// Carelessness is that of an [example.Typist].
	Carelessness float64
}

// warmUp is the share of training over which the rates rise from zero.
const warmUp = 0.06

// schedule returns the share of the peak rates when that share of training is done: it
// rises in a straight line, and then falls in one to zero. After that, neither the mean
// of the last weights nor a further epoch on the gold trees alone gains anything.
func schedule(done float64) float64 { return max(min(done/warmUp, (1-done)/(1-warmUp)), 0) }

// peak returns the highest learning rate of a parameter, in a network of so many layers.
func (r *Recipe) peak(p *nn.Param, layers int) float64 {
	for _, prefix := range r.Fresh {
		if strings.HasPrefix(p.Name, prefix) {
			return r.FreshRate
		}
	}
	rate := r.Rate * math.Pow(r.LayerDecay, float64(layers-p.Depth))
	switch {
	case p.Depth > layers:
		return r.OutputRate
	case p.Name == "pieces" && r.TableRate > 0:
		return r.TableRate
	case p.Name == "word.marks": // They are added to a normalized stream, whose values are large.
		return r.OutputRate
	case p.Name == "marks" || strings.HasSuffix(p.Name, "distance"): // No checkpoint has them.
		return max(rate, r.OutputRate/4)
	}
	return rate
}
