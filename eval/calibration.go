package eval

import "math"

// A Calibration says how well [corpora.Word.Confidence] predicts that a
// system word is right, as LAS judges it. Words without a confidence are left
// out, and words that match no gold word are wrong.
type Calibration struct {
	Words int // system words that have a confidence

	// ECE is the expected calibration error: the gap between confidence and
	// accuracy in each bin, averaged over words. Zero is perfect.
	ECE float64

	// Bins[i] holds the words with a confidence from i/10 to below (i+1)/10.
	// The last also holds 1.
	Bins []Bin
}

// A Bin is a set of words of about the same confidence.
type Bin struct {
	Words      int
	Confidence float64 // their mean confidence
	Accuracy   float64 // the share of them that are right
}

// Calibration compares the confidence of the system's words with their accuracy.
func (c *Comparison) Calibration() Calibration {
	const bins = 10
	result := Calibration{Bins: make([]Bin, bins)}
	for i := range c.system.words {
		w := &c.system.words[i]
		if !(w.Confidence > 0) {
			continue
		}
		confidence := min(w.Confidence, 1)
		bin := &result.Bins[min(int(confidence*bins), bins-1)]
		result.Words++
		bin.Words++
		bin.Confidence += confidence
		if w.verdict() == Right {
			bin.Accuracy++
		}
	}
	for i := range result.Bins {
		if bin := &result.Bins[i]; bin.Words > 0 {
			result.ECE += math.Abs(bin.Confidence-bin.Accuracy) / float64(result.Words)
			bin.Confidence /= float64(bin.Words)
			bin.Accuracy /= float64(bin.Words)
		}
	}
	return result
}
