package kernel

// What stands between two products works on whole rows: it gathers a pair of
// numbers from each, such as its span, and then goes through it again. Rows are
// taken in blocks, so that the second time they are in the first-level cache.

import "math"

const blockRows = 16

// blockOf returns how many rows of that width make a block.
func blockOf(cols int) int { return min(max(4096/cols, 2), blockRows) }

// Quantized is a matrix of bytes with a scale and an offset for each row. The
// 256 values of a byte are spread over the row's range, and zero stays exact.
type Quantized struct {
	rows, cols int
	data       []byte
	ranges     []float32 // scale and offset in turn: a value is byte*scale + offset
	pairs      [2 * blockRows]float32
}

// fill quantizes x block by block. First prepare has to put the block that
// starts at x[at] in its place, and the spans of its rows in q.pairs.
func (q *Quantized) fill(x []float32, cols int, prepare func(at, rows int)) {
	check(cols > 0 && cols%Lanes == 0 && len(x) > 0 && len(x)%cols == 0)
	q.resize(len(x)/cols, cols)
	for first, block := 0, blockOf(cols); first < q.rows; first += block {
		rows := min(block, q.rows-first)
		prepare(first*cols, rows)
		q.quantizeBlock(x[first*cols:], first, rows)
	}
}

func (q *Quantized) resize(rows, cols int) {
	q.rows, q.cols = rows, cols
	q.data, q.ranges = Resize(q.data, rows*cols), Resize(q.ranges, 2*rows)
}

// Copy gives q the values of another matrix.
func (q *Quantized) Copy(from *Quantized) {
	q.resize(from.rows, from.cols)
	copy(q.data, from.data)
	copy(q.ranges, from.ranges)
}

// quantizeBlock fills q's rows from the first on with those of x, whose spans are in q.pairs.
func (q *Quantized) quantizeBlock(x []float32, first, rows int) {
	shift := active.byteShift()
	pairs, ranges := q.pairs[:2*rows], q.ranges[2*first:][:2*rows]
	for i := 1; i < len(pairs); i += 2 {
		lo, hi := pairs[i-1], pairs[i]
		scale := (hi-lo)*(1.0/255) + 1e-25
		inv := 1 / scale
		zero := float32(round(-lo*inv)) - shift
		pairs[i-1], pairs[i], ranges[i-1], ranges[i] = inv, zero, scale, -zero*scale
	}
	active.rowQuantize(x, q.data[first*q.cols:], pairs, rows, q.cols)
}

// Set quantizes x, whose rows have a multiple of Lanes values.
func (q *Quantized) Set(x []float32, cols int) {
	q.fill(x, cols, func(at, rows int) { active.rowSpans(x[at:], q.pairs[:], rows, cols) })
}

// SetGELU writes the [GELU] of x to dst, which may be x, and quantizes that.
func (q *Quantized) SetGELU(dst, x []float32, cols int) {
	check(len(dst) >= len(x))
	q.fill(dst[:len(x)], cols, func(at, rows int) { active.rowGELU(dst[at:], x[at:], q.pairs[:], rows, cols) })
}

// SetLayerNorm standardizes each row of x and applies gain and bias, whose
// length is that of a row. It writes the result to dst, which may be x, and
// quantizes it.
func (q *Quantized) SetLayerNorm(dst, x, gain, bias []float32, eps float32) {
	check(len(bias) >= len(gain) && len(dst) >= len(x))
	q.fill(dst[:len(x)], len(gain), func(at, rows int) { q.normalize(dst[at:], x[at:], gain, bias, rows, eps) })
}

// LayerNorm is [Quantized.SetLayerNorm] without the quantizing. It leaves q's values as they are.
func (q *Quantized) LayerNorm(dst, x, gain, bias []float32, eps float32) {
	cols := len(gain)
	check(vector(gain, bias) && len(x)%cols == 0 && len(dst) >= len(x))
	for at, block := 0, blockOf(cols); at < len(x); at += block * cols {
		q.normalize(dst[at:], x[at:], gain, bias, min(block, (len(x)-at)/cols), eps)
	}
}

func (q *Quantized) normalize(dst, x, gain, bias []float32, rows int, eps float32) {
	pairs := q.pairs[:2*rows]
	standards(x, pairs, len(gain), eps)
	active.rowNormalize(dst, x, gain, bias, pairs, rows, len(gain))
}

// standards writes to each pair what standard returns for its row of x.
func standards(x, pairs []float32, cols int, eps float32) {
	active.rowMoments(x, pairs, len(pairs)/2, cols)
	for i := 1; i < len(pairs); i += 2 {
		pairs[i-1], pairs[i] = standard(pairs[i-1], pairs[i], cols, eps)
	}
}

// standard returns the mean of n values and the inverse of their standard deviation.
func standard(sum, squares float32, n int, eps float32) (mean, inv float32) {
	mean = sum / float32(n)
	variance := squares/float32(n) - mean*mean
	if variance < 0 {
		variance = 0
	}
	return mean, 1 / float32(math.Sqrt(float64(variance+eps)))
}

// LayerNormBackward turns d, the gradient at a layer norm's output, into the
// gradient at its input x, and adds to the gradients of gain and bias. It leaves
// q's values as they are.
func (q *Quantized) LayerNormBackward(d, x, gain, dGain, dBias []float32, eps float32) {
	cols := len(gain)
	check(vector(gain, dGain, dBias) && len(x)%cols == 0 && len(d) >= len(x))
	moments, sums := q.pairs[:blockRows], q.pairs[blockRows:]
	for at, block := 0, blockOf(cols)/2; at < len(x); at += block * cols {
		rows := min(block, (len(x)-at)/cols)
		standards(x[at:], moments[:2*rows], cols, eps)
		active.rowNormSums(d[at:], x[at:], gain, dGain, dBias, moments, sums, rows, cols)
		active.rowNormBackward(d[at:], x[at:], moments, sums, rows, cols, 1/float32(cols))
	}
}

// MulAddRows adds to each row of dst the same row of x times weights, value by value.
func MulAddRows(dst, x, weights []float32) {
	check(vector(weights) && vector(dst, x) && len(dst)%len(weights) == 0)
	active.rowMulAdd(dst, x, weights, len(dst)/len(weights), len(weights))
}

// AddRowProducts adds to dst each row of x times the same row of y, value by value.
func AddRowProducts(dst, x, y []float32) {
	check(vector(dst) && vector(x, y) && len(x)%len(dst) == 0)
	active.rowProducts(dst, x, y, len(x)/len(dst), len(dst))
}

// Convolve adds to each row of x the row before it, itself and the row after it,
// times the three rows of weights. x has at least two rows.
func Convolve(x, weights []float32) {
	cols := len(weights) / 3
	check(len(weights) == 3*cols && vector(weights[:cols]) && len(x)%cols == 0 && len(x) >= 2*cols)
	active.convolve(x, weights, len(x)/cols, cols, cols)
}
