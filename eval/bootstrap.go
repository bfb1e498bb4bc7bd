package eval

import (
	"errors"
	"math/rand/v2"
	"slices"
)

// A Difference says by how much one system's F1 exceeds another's, as a
// fraction, and how far chance in the choice of test sentences could move it.
type Difference struct {
	Delta     float64 // on the sentences as they are
	Low, High float64 // the 95% interval; if it holds 0, the order is in doubt
	P         float64 // two-sided p-value for "no difference"
}

// Bootstrap compares system b with system a by the paired bootstrap: it draws
// the gold sentences with replacement 10,000 times and scores both systems on
// each draw. Delta is positive if b is better. The seed is fixed, so the result
// is the same every time.
//
// The systems may differ in tokens and sentence ends, but both must have been
// compared with the same gold sentences.
func Bootstrap(a, b *Comparison, m Metric) (Difference, error) {
	if a.gold.text != b.gold.text || !slices.Equal(a.gold.sentences, b.gold.sentences) {
		return Difference{}, errors.New("the two systems were not compared with the same gold sentences")
	}
	// F1 is twice the correct items over the items of both sides.
	type counts struct{ correctA, itemsA, correctB, itemsB int }
	each := make([]counts, len(a.tallies))
	for i := range each {
		x, y := a.tallies[i].score(m), b.tallies[i].score(m)
		each[i] = counts{x.Correct, x.Gold + x.System, y.Correct, y.Gold + y.System}
	}

	const draws = 10_000
	random := rand.New(rand.NewPCG(2018, 13))
	deltas := make([]float64, draws)
	notAbove, notBelow := 0, 0
	for d := range deltas {
		var sum counts
		for range each {
			drawn := &each[random.Uint64N(uint64(len(each)))]
			sum.correctA += drawn.correctA
			sum.itemsA += drawn.itemsA
			sum.correctB += drawn.correctB
			sum.itemsB += drawn.itemsB
		}
		deltas[d] = ratio(2*sum.correctB, sum.itemsB) - ratio(2*sum.correctA, sum.itemsA)
		if deltas[d] <= 0 {
			notAbove++
		}
		if deltas[d] >= 0 {
			notBelow++
		}
	}
	slices.Sort(deltas)
	return Difference{
		Delta: b.Score(m).F1() - a.Score(m).F1(),
		Low:   deltas[draws/40],
		High:  deltas[draws-1-draws/40],
		// Adding one keeps a finite number of draws from claiming certainty.
		P: min(1, 2*ratio(min(notAbove, notBelow)+1, draws+1)),
	}, nil
}
