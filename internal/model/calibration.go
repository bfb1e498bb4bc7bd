package model

import "math"

// Calibration turns the network's probabilities, which are too sure of
// themselves, into the chance that a word's head and relation are right.
type Calibration struct {
	// Temperature divides the arc weights before their marginals are taken.
	Temperature float32
	// Weights are those of a logistic regression on [Evidence].
	Weights [4]float32
}

// Uncalibrated reports the product of the two probabilities as it is.
var Uncalibrated = Calibration{Temperature: 1, Weights: [4]float32{1: 1}}

// Evidence returns the inputs of the calibration's regression.
func Evidence(arcMarginal, relationProbability float64) [4]float64 {
	logit := func(p float64) float64 {
		p = min(max(p, 1e-6), 1-1e-6)
		return math.Log(p / (1 - p))
	}
	return [4]float64{1, logit(arcMarginal * relationProbability), logit(arcMarginal), logit(relationProbability)}
}

// Confidence returns the probability that an arc and its relation are both right.
func (c Calibration) Confidence(arcMarginal, relationProbability float64) float64 {
	var sum float64
	for i, x := range Evidence(arcMarginal, relationProbability) {
		sum += float64(c.Weights[i]) * x
	}
	return 1 / (1 + math.Exp(-sum))
}
