package kernel

// AVX2 multiplies bytes into 16-bit sums, each of which takes two neighbouring
// inputs. Of every 16 inputs, eight thus meet in one such lane and eight in the
// next: these are the two groups. Weights are bounded if, in every group, the
// positive ones add up to at most groupLimit and the negative ones to at least
// -groupLimit. A whole group can then be summed in 16 bits, which saves three
// multiplications of eight. For weights of the usual bell shape the bound is
// about as tight as one of ±64 on each, which a sum of two needs in any case.
// Either way, every path computes the same integers.
const (
	groupLimit = 128
	// Rounding may add a half to each of a group's eight weights.
	groupLimitBeforeRounding = groupLimit - 4
)

// Weights is an In x Out matrix of int8 values with a scale for each output.
// One layout, [Out/Panel][In/4][Panel][4], suits the dot-product instructions
// of every path, so weights are used where they lie in a model file.
type Weights struct {
	In, Out int // multiples of Lanes and of Panel
	Data    []byte
	Scale   []float32 // a weight is its int8 value times its column's scale
	Sum     []float32 // of each column's int8 values
	// Bounded is set by packing. Other weights must lie within ±64.
	Bounded bool
}

// Mul computes c = a·w + bias, or adds that to c. bias may be nil.
func (w *Weights) Mul(c []float32, a *Quantized, bias []float32, add bool) {
	w.MulColumns(c, a, w.Out, bias, add)
}

// MulColumns is Mul for at least the first columns of c. [Weights.FinishRow] gives a row the rest.
func (w *Weights) MulColumns(c []float32, a *Quantized, columns int, bias []float32, add bool) {
	// A block of a stays in the second-level cache while the panels pass.
	blocks := (a.rows*a.cols + 1<<18 - 1) >> 18
	block := Pad((a.rows+blocks-1)/blocks, 12)
	check(len(c) >= a.rows*w.Out)
	for i := 0; i < a.rows; i += block {
		w.mulRows(c[i*w.Out:], a, i, min(block, a.rows-i), 0, columns, bias, add)
	}
}

// FinishRow writes what MulColumns has left out of a row of c.
func (w *Weights) FinishRow(c []float32, a *Quantized, row, columns int, bias []float32) {
	w.mulRows(c[row*w.Out:], a, row, 1, Pad(columns, active.int8Columns), w.Out, bias, false)
}

// mulRows is Mul for the rows of a from the first on, and for the strips that start at the columns from to to.
func (w *Weights) mulRows(c []float32, a *Quantized, first, rows, from, to int, bias []float32, add bool) {
	check(a.cols == w.In && w.Out%Panel == 0 && len(w.Data) == w.In*w.Out && len(w.Scale) == w.Out && len(w.Sum) == w.Out &&
		first+rows <= a.rows && to <= w.Out && len(c) >= rows*w.Out && (bias == nil || len(bias) == w.Out))
	product := active.int8Product
	if w.Bounded && active.boundedProduct != nil {
		product = active.boundedProduct
	}
	for j := from; j < to; j += active.int8Columns {
		b := zeros[:]
		if bias != nil {
			b = bias[j:]
		}
		panel := w.Data[j/Panel*Panel*w.In+j%Panel*4:]
		product(c[j:], a.data[first*a.cols:], panel, a.ranges[2*first:], w.Scale[j:], w.Sum[j:], b, rows, w.In, w.Out, add)
	}
}

// At returns the weight from input i to output j.
func (w *Weights) At(i, j int) float32 {
	return float32(int8(w.Data[j/Panel*Panel*w.In+i/4*4*Panel+j%Panel*4+i%4])) * w.Scale[j]
}
