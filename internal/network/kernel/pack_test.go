package kernel

import (
	"math"
	"testing"
)

// expectPacked checks that w is the matrix x to within rounding, that it is bounded
// and uses the range that the bound leaves, and that its sums are right.
func expectPacked(b *bed, w *Weights, x func(i, j int) float32) {
	b.Helper()
	for j := range w.Out {
		column := make([]float32, w.In)
		for i := range column {
			column[i] = float32(math.Round(float64(w.At(i, j) / w.Scale[j])))
		}
		b.near("a column's sum", w.Sum[j:j+1], 0, func(int) float64 { return sum(w.In, func(i int) float32 { return column[i] }) })
		var top float32
		for i, q := range column {
			if miss := q - x(i, j)/w.Scale[j]; max(miss, -miss) > 0.501 {
				b.Fatalf("weight %d, %d is off by %g steps", i, j, miss)
			}
			if i%Lanes == 0 {
				bound, _ := groupBound(column[i:], 1)
				top = max(top, bound)
			}
		}
		if top > groupLimit || top < groupLimit-8 {
			b.Fatalf("the largest group of column %d adds up to %g", j, top)
		}
	}
}

func TestPackBothPacksTheUpdatedRows(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		const in, out = 128, 192
		x, updated := b.floats(in*out), b.floats(in*out)
		var w, transposed Weights
		w.PackBoth(&transposed, x, in, out, nil, func(row int) { copy(x[row*out:][:Lanes*out], updated[row*out:]) })
		expectPacked(b, &w, func(i, j int) float32 { return updated[i*out+j] })
		expectPacked(b, &transposed, func(i, j int) float32 { return updated[j*out+i] })
	})
}

func TestTransposedInputsAreRoundedToTheNearestStep(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		const cols = 128
		var q Quantized
		var scratch []float32
		for _, rows := range []int{150, 1, 16, 17, 64, 70} {
			x := b.floats(rows * cols)
			scratch = q.setTransposed(x, cols, scratch)
			for at, v := range q.data {
				j, i := at/q.cols, at%q.cols
				got, want := float32(v), float32(0)
				if active.signedBytes {
					got = float32(int8(v))
				}
				if i < rows {
					want = x[i*cols+j]
				}
				step := q.ranges[2*j]
				if miss := got*step + q.ranges[2*j+1] - want; !(max(miss, -miss) <= 0.501*step) || step > 0.04 {
					b.Fatalf("value %d, %d of %d rows is off by %g, with steps of %g", i, j, rows, miss, step)
				}
			}
		}
	})
}
