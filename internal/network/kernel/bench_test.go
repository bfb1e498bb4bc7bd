package kernel

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func rate(b *testing.B, multiplications int, f func()) {
	for b.Loop() {
		f()
	}
	b.ReportMetric(2*float64(multiplications)*float64(b.N)/b.Elapsed().Seconds()/1e9, "GOP/s")
}

// BenchmarkPeak measures the core on the path in use, with no memory traffic.
func BenchmarkPeak(b *testing.B) {
	if active.peakFloat == nil {
		b.Skip("no vector instructions")
	}
	const n = 10000
	b.Run("fp32", func(b *testing.B) { rate(b, 12*n*active.peakLanes, func() { active.peakFloat(n) }) })
	b.Run("int8", func(b *testing.B) { rate(b, 48*n*active.peakLanes, func() { active.peakInt8(n) }) })
}

func random(n int) []float32 {
	x := Resize([]float32(nil), n)
	for i := range x {
		x[i] = rand.Float32() - 0.5
	}
	return x
}

// BenchmarkProduct measures the products of a 384-wide encoder on 512 pieces,
// with the packing and quantizing that each call needs.
func BenchmarkProduct(b *testing.B) {
	const m = 512
	for _, shape := range [][2]int{{384, 1152}, {384, 384}, {384, 1536}, {1536, 384}} {
		k, n := shape[0], shape[1]
		x, y, c, g := random(m*k), random(k*n), random(m*n), random(Panel*n)
		var p Panels
		var a Quantized
		var w Weights
		w.Pack(y, k, n, nil)
		gradient := func(exact bool) func() {
			factors, scratch := Gradient{Exact: exact}, []float32(nil)
			return func() {
				scratch = factors.SetOutputs(c, g[:n], &a, factors.SetInputs(x, k, scratch))
				for row := 0; row < k; row += Panel {
					factors.Rows(g, row, false)
				}
			}
		}
		run := func(name string, f func()) {
			b.Run(fmt.Sprintf("%s/%dx%d", name, k, n), func(b *testing.B) { rate(b, m*k*n, f) })
		}
		run("NN", func() { p.Pack(y, n); p.Mul(c, Start{}, x) })
		run("NT", func() { p.PackTransposed(y, k); p.Mul(c, Start{}, x) })
		run("TN", gradient(true))
		run("TN-int8", gradient(false))
		run("int8", func() { a.Set(x, k); w.Mul(c, &a, nil, false) })
		w.Bounded = false
		run("int8-unbounded", func() { a.Set(x, k); w.Mul(c, &a, nil, false) })
	}
}
