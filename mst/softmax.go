package mst

import "math"

// softmax leaves out column self, and returns the logarithm of the divisor.
func softmax[F Float](dst []float64, scores []F, self int) float64 {
	best, sum := negInf, 0.0
	for h, s := range scores {
		if float64(s) > best && h != self {
			best = float64(s)
		}
	}
	dst = dst[:len(scores)]
	for h, s := range scores {
		x := float64(s) - best
		if !(x > -700) || h == self {
			dst[h] = 0
			continue
		}
		// This is math.Exp without its call and its special cases: x is a whole
		// number of steps, which rounding leaves in the low bits, and a small rest.
		rounded := x*(1/expStep) + 3<<51
		steps, bits := rounded-3<<51, math.Float64bits(rounded)
		r := x - steps*expStepHigh - steps*(expStep-expStepHigh)
		power := math.Float64frombits(stepPowers[bits%64] + bits>>6<<52)
		dst[h] = power + power*(r+r*r*(1.0/2+r*(1.0/6+r*(1.0/24+r*(1.0/120)))))
		sum += dst[h]
	}
	scale(dst, 1/sum)
	return best + math.Log(sum)
}

const (
	expStep = math.Ln2 / 64
	// expStepHigh is the first 32 bits of expStep, so its multiples are exact.
	expStepHigh = 0x1.62e42feep-7
)

// stepPowers holds the bits of e to the power of each number of steps.
var stepPowers = func() (powers [64]uint64) {
	for i := range powers {
		powers[i] = math.Float64bits(math.Exp2(float64(i) / 64))
	}
	return powers
}()

func scale(row []float64, factor float64) {
	for i := range row {
		row[i] *= factor
	}
}
