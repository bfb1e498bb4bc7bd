package model

import "math"

// Calibration turns the network's probabilities, which are too sure or not sure
// enough, into the chance that a word's head and relation are right.
type Calibration struct {
	// Temperature divides the arc weights before their marginals are taken.
	Temperature float32
	// Slope and Bias map the log-odds of arc and relation together.
	Slope, Bias float32
}

// Uncalibrated leaves the probabilities as they are.
var Uncalibrated = Calibration{Temperature: 1, Slope: 1}

// Logit returns the log-odds of p, kept finite.
func Logit(p float64) float64 {
	p = min(max(p, 1e-7), 1-1e-7)
	return math.Log(p / (1 - p))
}

// Sigmoid is the inverse of Logit.
func Sigmoid(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// Confidence returns the probability that an arc and its relation are both right.
func (c Calibration) Confidence(arcMarginal, relationProbability float64) float64 {
	return Sigmoid(float64(c.Slope)*Logit(arcMarginal*relationProbability) + float64(c.Bias))
}
