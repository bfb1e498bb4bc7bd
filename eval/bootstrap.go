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
	if err := checkSameGold(a.gold, b.gold); err != nil {
		return Difference{}, err
	}
	return bootstrap(a.bySentence(m), b.bySentence(m)), nil
}

func checkSameGold(a, b *side) error {
	if a.text != b.text || !slices.Equal(a.sentences, b.sentences) {
		return errors.New("the two systems were not compared with the same gold sentences")
	}
	return nil
}

func (c *Comparison) bySentence(m Metric) []Score {
	scores := make([]Score, len(c.tallies))
	for i := range scores {
		scores[i] = c.tallies[i].score(m)
	}
	return scores
}

// bootstrap takes each system's score on each gold sentence.
func bootstrap(a, b []Score) Difference {
	// F1 is twice the correct items over the items of both sides.
	type counts struct{ correctA, itemsA, correctB, itemsB int }
	each := make([]counts, len(a))
	var totalA, totalB Score
	for i := range each {
		each[i] = counts{a[i].Correct, a[i].Gold + a[i].System, b[i].Correct, b[i].Gold + b[i].System}
		totalA.add(a[i])
		totalB.add(b[i])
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
		Delta: totalB.F1() - totalA.F1(),
		Low:   deltas[draws/40],
		High:  deltas[draws-1-draws/40],
		// Adding one keeps a finite number of draws from claiming certainty.
		P: min(1, 2*ratio(min(notAbove, notBelow)+1, draws+1)),
	}
}
