package kernel

// A Gradient holds the two factors of xᵀ·dy, the gradient of a linear layer's
// weights, for the inputs x and the gradient dy at the outputs.
//
// Unless Exact is set, the factors are held in int8, with a scale for each
// column of either. The rounding error of the product is then about a hundredth
// of its size, far less than its noise from one batch to the next.
type Gradient struct {
	Exact bool

	inputs                    Quantized // xᵀ
	outputs                   Weights
	exactInputs, exactOutputs Panels
}

// SetInputs takes x, which has a multiple of Panel columns. scratch is resized
// and returned.
func (g *Gradient) SetInputs(x []float32, cols int, scratch []float32) []float32 {
	if g.Exact {
		g.exactInputs.Pack(x, cols)
		return scratch
	}
	return g.inputs.setTransposed(x, cols, scratch)
}

// SetOutputs takes dy, which has as many rows as x and a multiple of Panel columns,
// and adds its rows to dBias. Unless Exact is set it also quantizes dy into q, for
// the gradient at the inputs. scratch is resized and returned.
func (g *Gradient) SetOutputs(dy, dBias []float32, q *Quantized, scratch []float32) []float32 {
	cols := len(dBias)
	if g.Exact {
		g.exactOutputs.Pack(dy, cols)
		for i := 0; i < len(dy); i += cols {
			Axpy(dBias, dy[i:], 1)
		}
		return scratch
	}
	scratch = Resize(scratch, (1+Lanes)*cols)
	q.resize(len(dy)/cols, cols)
	g.outputs.pack(dy, dBias, scratch, func(first int) {
		for end, block := min(first+Lanes, q.rows), blockOf(cols); first < end; first += block {
			rows := min(block, end-first)
			active.rowSpans(dy[first*cols:], q.pairs[:], rows, cols)
			q.quantizeBlock(dy[first*cols:], first, rows)
		}
	})
	return scratch
}

// Rows computes the Panel rows of the gradient that start at row, a multiple of
// Panel, into c, or adds them to c.
func (g *Gradient) Rows(c []float32, row int, add bool) {
	if g.Exact {
		g.exactOutputs.MulTN(c, &g.exactInputs, row, add)
	} else {
		g.outputs.mulRows(c, &g.inputs, row, Panel, 0, g.outputs.Out, nil, add)
	}
}
