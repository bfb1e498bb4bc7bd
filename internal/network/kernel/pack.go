package kernel

// Training quantizes every matrix anew in each step, and along both of its
// dimensions. That is bound by memory, so all that reads a block of 16 rows is
// done while the block is in the cache, and only bytes are transposed.

import "unsafe"

// blocks is a matrix taken Lanes rows at a time, the last of them filled up with zeros.
type blocks struct {
	x, last    []float32
	rows, cols int
}

// newBlocks needs room for one block.
func newBlocks(x []float32, cols int, room []float32) blocks {
	check(cols > 0 && cols%Panel == 0 && len(x) > 0 && len(x)%cols == 0)
	b := blocks{x, room[:Lanes*cols], len(x) / cols, cols}
	if b.rows%Lanes != 0 {
		clear(b.last[copy(b.last, x[whole(b.rows)*cols:]):])
	}
	return b
}

func (b *blocks) at(row int) []float32 {
	if row < whole(b.rows) {
		return b.x[row*b.cols:][:Lanes*b.cols]
	}
	return b.last
}

func (w *Weights) resize(in, out int) {
	check(in > 0 && in%Lanes == 0 && out > 0 && out%Panel == 0)
	*w = Weights{in, out, Resize(w.Data, in*out), Resize(w.Scale, out), Resize(w.Sum, out), true}
}

// Pack quantizes x, which is in x out, and adds rows of zeros up to a multiple
// of Lanes. scratch is resized and returned.
func (w *Weights) Pack(x []float32, in, out int, scratch []float32) []float32 {
	check(len(x) == in*out)
	scratch = Resize(scratch, (1+Lanes)*out)
	w.pack(x, scratch[:out], scratch, func(int) {})
	return scratch
}

// pack is Pack with room for 1+Lanes rows. It adds each column's sum to total, and
// calls visit with the first row of each block just before it first reads that block.
func (w *Weights) pack(x, total, room []float32, visit func(row int)) {
	out := len(total)
	b, inv := newBlocks(x, out, room[out:]), room[:out]
	w.resize(Pad(b.rows, Lanes), out)
	clear(w.Scale)
	clear(w.Sum)
	for i := 0; i < w.In; i += Lanes {
		visit(i)
		active.groupSums(w.Scale, total, b.at(i), out)
	}
	boundsToScales(w.Scale, inv)
	// The last blocks are the likeliest to be in the cache still.
	for i := w.In - Lanes; i >= 0; i -= Lanes {
		block := b.at(i)
		for j := 0; j < out; j += Panel {
			if i > 0 { // The processor foresees a run through memory, but not 16 rows side by side.
				active.prefetch(x[(i-Lanes)*out+j*Lanes:][:Lanes*Panel])
			}
			active.packWeights(w.Sum[j:j+Panel], inv[j:], block[j:], w.Data[j*w.In+i*Panel:], out)
		}
	}
}

func boundsToScales(scale, inv []float32) {
	for j, bound := range scale {
		if bound < 1e-20 {
			bound = 1e-20
		}
		scale[j], inv[j] = bound*(1.0/groupLimitBeforeRounding), groupLimitBeforeRounding/bound
	}
}

// PackBoth quantizes x, which is in x out, into w, and its transpose into
// transposed. Both are multiples of Panel. Before it reads each Lanes rows it calls
// update with the first, which may change them. scratch is resized and returned.
func (w *Weights) PackBoth(transposed *Weights, x []float32, in, out int, scratch []float32, update func(row int)) []float32 {
	check(len(x) == in*out)
	transposed.resize(out, in)
	scratch = Resize(scratch, (1+Lanes)*out)
	// No block is short, so the room for one is free to hold its bytes.
	inv, quads := scratch[out:][:Lanes], scratch[out+Lanes:][:Lanes*out/4]
	w.pack(x, scratch[:out], scratch, func(row int) {
		update(row)
		block, scale := x[row*out:], transposed.Scale[row:][:Lanes]
		active.rowGroupSums(scale, block, Lanes, out)
		boundsToScales(scale, inv)
		active.rowPack(transposed.Sum[row:], inv, block, bytesOf(quads), Lanes, out)
		panel := quadsOf(transposed.Data[row/Panel*Panel*out:])
		Transpose(View{panel[row%Panel:], Panel}, View{quads, out / 4}, Lanes, out/4)
	})
	return scratch
}

// quadsOf returns aligned bytes four by four, for [Transpose], which only moves its values.
func quadsOf(b []byte) []float32 { return unsafe.Slice((*float32)(unsafe.Pointer(&b[0])), len(b)/4) }

func bytesOf(x []float32) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(&x[0])), 4*len(x)) }

// setTransposed quantizes the transpose of x, which has a multiple of Panel columns,
// and adds zeros to each row up to a multiple of Lanes. scratch is resized and returned.
func (q *Quantized) setTransposed(x []float32, cols int, scratch []float32) []float32 {
	padded := Pad(len(x)/cols, Lanes)
	q.resize(cols, padded)
	const band = 4 * Lanes // rows whose bytes fill a cache line of each column
	scratch = Resize(scratch, (2+Lanes)*cols+band/4*Panel)
	lo, hi, quads := scratch[:cols], scratch[cols:2*cols], scratch[(2+Lanes)*cols:]
	b := newBlocks(x, cols, scratch[2*cols:])
	clear(scratch[:2*cols])
	for i := 0; i < padded; i += Lanes {
		active.columnSpans(lo, hi, b.at(i), cols)
	}
	zero, inv := lo, hi
	for j := range cols {
		// Two bytes are spare, so that no value has to be clamped however zero is rounded.
		scale := (hi[j]-lo[j])*(1.0/253) + 1e-25
		inv[j] = 1 / scale
		zero[j] = float32(round(-lo[j]*inv[j]) + 1)
		q.ranges[2*j], q.ranges[2*j+1] = scale, (active.byteShift()-zero[j])*scale
	}
	for first := (padded - 1) / band * band; first >= 0; first -= band {
		rows := min(band, padded-first)
		for j := 0; j < cols; j += Panel {
			for i := 0; i < rows; i += Lanes {
				active.packInputs(zero[j:j+Panel], inv[j:], b.at(first + i)[j:], bytesOf(quads[i/4*Panel:]), cols)
			}
			Transpose(View{quadsOf(q.data[j*padded+first:]), padded / 4}, View{quads, Panel}, rows/4, Panel)
		}
	}
	return scratch
}
