package train

import (
	"slices"

	"github.com/bough/bough/internal/model"
)

type sample struct {
	x   []float64
	yes bool
}

func (s sample) logit(w []float64) (sum float64) {
	for i, x := range s.x {
		sum += w[i] * x
	}
	return sum
}

// regress fits a logistic regression by Newton steps on one weight at a time.
// The weights stay near the prior unless the samples say otherwise.
func regress(samples []sample, prior []float64) []float64 {
	const pull, longest = 4, 0.25
	w := slices.Clone(prior)
	for round := range 60 * len(w) {
		i := round % len(w)
		slope, curve := pull*(w[i]-prior[i]), float64(pull)
		for _, s := range samples {
			p := model.Sigmoid(s.logit(w))
			curve += p * (1 - p) * s.x[i] * s.x[i]
			if s.yes {
				p--
			}
			slope += p * s.x[i]
		}
		w[i] -= min(max(slope/curve, -longest), longest)
	}
	return w
}
