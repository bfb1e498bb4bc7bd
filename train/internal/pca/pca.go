// Package pca finds the principal components of vectors, to make them narrower.
package pca

import (
	"math"
	"slices"

	"github.com/bough/bough/internal/network/kernel"
)

// A Projection takes vectors to their principal components, with a mean square of 1.
type Projection struct {
	mean []float32
	// directions has a column for each component.
	directions kernel.View
}

// Fit returns the projection of rows of that width onto so many components.
func Fit(rows []float32, width, narrow int) *Projection {
	wide, count := slices.Clone(rows), len(rows)/width
	x := kernel.View{Data: wide, Stride: width}
	mean := make([]float32, width)
	for i := range count {
		kernel.Axpy(mean, wide[i*width:], 1/float32(count))
	}
	for i := range count {
		kernel.Axpy(wide[i*width:][:width], mean, -1)
	}
	covariance := kernel.View{Data: make([]float32, width*width), Stride: width}
	kernel.MatMulTN(covariance, kernel.Start{}, x, x, width, width, count)

	// Orthogonal iteration; each row of basis is a direction.
	basis, next := make([]float32, narrow*width), make([]float32, narrow*width)
	for i := range narrow {
		basis[i*width+i%width] = 1
	}
	for range 30 {
		kernel.MatMul(kernel.View{Data: next, Stride: width}, kernel.Start{}, kernel.View{Data: basis, Stride: width}, covariance, narrow, width, width)
		basis, next = next, basis
		for i := range min(narrow, width) {
			row := basis[i*width:][:width]
			for j := range i {
				var dot float32
				for k, v := range row {
					dot += v * basis[j*width+k]
				}
				kernel.Axpy(row, basis[j*width:], -dot)
			}
			rescale(row, 1)
		}
		clear(basis[min(narrow, width)*width:])
	}
	kernel.Transpose(kernel.View{Data: next, Stride: narrow}, kernel.View{Data: basis, Stride: width}, narrow, width)
	p := &Projection{mean, kernel.View{Data: next, Stride: narrow}}
	projected := p.Apply(slices.Clone(rows))
	kernel.Scale(next, float32(math.Sqrt(float64(len(projected))/(float64(kernel.SumSquares(projected))+1e-30))))
	return p
}

// Apply returns the components of each of the rows, which it overwrites.
func (p *Projection) Apply(rows []float32) []float32 {
	width, narrow := len(p.mean), p.directions.Stride
	for row := range slices.Chunk(rows, width) {
		kernel.Axpy(row, p.mean, -1)
	}
	count := len(rows) / width
	projected := make([]float32, count*narrow)
	kernel.MatMul(kernel.View{Data: projected, Stride: narrow}, kernel.Start{}, kernel.View{Data: rows, Stride: width}, p.directions, count, narrow, width)
	return projected
}

// rescale gives x the length norm, unless it is zero.
func rescale(x []float32, norm float64) {
	kernel.Scale(x, float32(norm/math.Sqrt(float64(kernel.SumSquares(x))+1e-30)))
}
