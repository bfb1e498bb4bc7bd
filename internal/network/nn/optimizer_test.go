package nn

import "github.com/bough/bough/internal/network/kernel"

// wholeGradient puts together the gradient of p that the pass holds.
func wholeGradient(pass *Pass, p *Param) []float32 {
	g, passes := make([]float32, len(p.Value)), []*Pass{pass}
	switch p.Kind {
	case Vector:
		copy(g, pass.vectors[p.index])
	case Matrix:
		for row := 0; row < p.Rows; row += kernel.Panel {
			matrixGradient(g[row*p.Cols:], passes, p, row)
		}
	case Table:
		var table tableGradient
		for _, row := range table.gather(passes, p) {
			table.take(g[int(row)*p.Cols:][:p.Cols], row)
		}
	}
	return g
}
