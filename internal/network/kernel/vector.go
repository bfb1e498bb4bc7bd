package kernel

import (
	"math"
	"slices"
)

// whole returns how many of n values the vector loops can take; the portable
// loops finish the rest.
func whole(n int) int { return n &^ (Lanes - 1) }

// Prefetch asks for x to be brought into the cache, and does not wait for that.
func Prefetch(x []float32) {
	if len(x) > 0 {
		active.prefetch(x)
	}
}

// Axpy computes dst[i] += a*x[i].
func Axpy(dst, x []float32, a float32) {
	check(len(x) >= len(dst))
	n := whole(len(dst))
	if n > 0 {
		active.axpy(dst[:n], x, a)
	}
	axpyGo(dst[n:], x[n:], a)
}

// AxpyInt8 computes dst[i] += a*int8(q[i]) for a multiple of Lanes values.
func AxpyInt8(dst []float32, q []byte, a float32) {
	check(vector(dst) && len(q) >= len(dst))
	active.axpyInt8(dst, q, a)
}

// AddRowsInt8 adds to dst some rows of an int8 table, in order and each times its
// scale. A row is as long as dst, a multiple of Panel.
func AddRowsInt8(dst []float32, table []byte, scales []float32, rows []int32) {
	check(len(dst) > 0 && len(dst)%Panel == 0 && len(table) >= len(scales)*len(dst))
	for _, i := range rows {
		check(uint(i) < uint(len(scales)))
	}
	if active.addRows != nil && len(rows) > 0 {
		active.addRows(dst, table, scales, rows)
		return
	}
	for _, i := range rows {
		active.axpyInt8(dst, table[int(i)*len(dst):], scales[i])
	}
}

// Scale computes dst[i] *= a.
func Scale(dst []float32, a float32) {
	n := whole(len(dst))
	if n > 0 {
		active.scale(dst[:n], a)
	}
	scaleGo(dst[n:], a)
}

// vector reports whether dst has a positive multiple of Lanes values and the
// others at least as many.
func vector(dst []float32, others ...[]float32) bool {
	for _, x := range others {
		if len(x) < len(dst) {
			return false
		}
	}
	return len(dst) > 0 && len(dst)%Lanes == 0
}

// Mul computes dst[i] = x[i]*y[i] for a multiple of Lanes values.
func Mul(dst, x, y []float32) {
	check(vector(dst, x, y))
	active.mul(dst, x, y)
}

// MulAdd computes dst[i] = x[i]*y[i] + z[i] for a multiple of Lanes values.
func MulAdd(dst, x, y, z []float32) {
	check(vector(dst, x, y, z))
	active.mulAdd(dst, x, y, z)
}

// Max returns the largest value of x, which is not empty.
func Max(x []float32) float32 {
	top, n := x[0], whole(len(x))
	if n > 0 {
		_, top = active.span(x[:n], top)
	}
	_, top = spanGo(x[n:], top)
	return top
}

// Best returns the index of the first largest value of x, which is not empty.
func Best(x []float32) int {
	if active.best != nil && len(x) >= 8 {
		return active.best(x)
	}
	return max(slices.Index(x, Max(x)), 0)
}

// Sum returns the sum of x.
func Sum(x []float32) float32 {
	sum, _ := moments(x)
	return sum
}

// SumSquares returns the sum of x[i]².
func SumSquares(x []float32) float32 {
	_, squares := moments(x)
	return squares
}

func moments(x []float32) (sum, squares float32) {
	n := whole(len(x))
	if n > 0 {
		sum, squares = active.moments(x[:n])
	}
	restSum, restSquares := momentsGo(x[n:])
	return sum + restSum, squares + restSquares
}

var ones = slices.Repeat([]float32{1}, 8*Panel)

// Shift computes dst[i] += a.
func Shift(dst []float32, a float32) {
	for part := range slices.Chunk(dst, len(ones)) {
		Axpy(part, ones, a)
	}
}

// GELU computes dst[i] = x[i]·Φ(x[i]), to within 2e-4, for a multiple of Lanes values.
func GELU(dst, x []float32) {
	check(vector(dst, x))
	active.gelu(dst, x)
}

// GELUBackward multiplies d[i] by the slope of GELU at x[i].
func GELUBackward(d, x []float32) {
	check(vector(d, x))
	active.geluBackward(d, x)
}

// Softmax turns logits into probabilities, none below 2⁻⁶⁰ of the largest,
// and returns the logarithm of the sum of their exponentials.
func Softmax(x []float32) float32 {
	top, n := Max(x), whole(len(x))
	var sum float32
	if n > 0 {
		sum = active.exp(x[:n], top)
	}
	sum += expGo(x[n:], top)
	Scale(x, 1/sum)
	return top + float32(math.Log(float64(sum)))
}

// SoftmaxColumns replaces each column of s by the softmax of scale times it.
// Running down the columns needs no sum across lanes and no mask, which is
// what makes attention over a short sentence cheap.
func SoftmaxColumns(s []float32, rows, cols int, scale float32) {
	check(rows > 0 && vector(s[:cols]) && len(s) >= rows*cols)
	active.softmaxColumns(s, rows, cols, cols, scale)
}

// SoftmaxColumnsBackward turns d, the gradient at the output s of
// SoftmaxColumns, into the gradient at its input.
func SoftmaxColumnsBackward(d, s []float32, rows, cols int, scale float32) {
	check(rows > 0 && vector(s[:cols]) && min(len(d), len(s)) >= rows*cols)
	active.softmaxColumnsBackward(d, s, rows, cols, cols, scale)
}

// Recur moves a multiple of Lanes values from old towards values, each by a
// share that rises from 0 to 1 with its gate g: 1/2 + g/(2√(4+g²)).
func Recur(state, old, gates, values []float32) {
	check(vector(state, old, gates, values))
	active.recur(state, old, gates, values)
}

// RecurBackward turns d, the gradient at Recur's state, into that at old. It
// replaces gates and values by their gradients.
func RecurBackward(d, old, gates, values []float32) {
	check(vector(d, old, gates, values))
	active.recurBackward(d, old, gates, values)
}

// Adam holds the settings of one AdamW step.
type Adam struct {
	Gain         float32 // multiplies the gradient
	Beta1, Beta2 float32
	Rate         float32 // with the correction for the moments' bias in it
	Epsilon      float32
	Keep         float32 // 1 less the weight decay of this step
}

// Step updates a multiple of Lanes weights w and their moments m and v from the gradient g.
func (a Adam) Step(w, g, m, v []float32) {
	check(vector(w, g, m, v))
	active.adam(w, g, m, v, a.Gain, a.Beta1, a.Beta2, a.Rate, a.Epsilon, a.Keep)
}
