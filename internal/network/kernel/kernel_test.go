package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const guard = 12345

// A bed hands out random operands with guard values on both sides.
type bed struct {
	*testing.T
	rng    *rand.Rand
	blocks [][]float32
}

func (b *bed) floats(n int) []float32 {
	block := slices.Repeat([]float32{guard}, n+2*Panel+1)
	x := block[Panel+1:][:n:n] // off the cache line
	for i := range x {
		x[i] = float32(b.rng.NormFloat64())
	}
	b.blocks = append(b.blocks, block)
	return x
}

func (b *bed) clone(x []float32) []float32 {
	y := b.floats(len(x))
	copy(y, x)
	return y
}

func (b *bed) near(what string, got []float32, tolerance float64, want func(i int) float64) {
	b.Helper()
	for i, g := range got {
		if w := want(i); !(math.Abs(float64(g)-w) <= tolerance*max(1, math.Abs(w))) {
			b.Fatalf("%s: value %d of %d is %g, want %g", what, i, len(got), g, w)
		}
	}
}

func onEveryPath(t *testing.T, test func(b *bed)) {
	defer func(p path) { active = p }(active)
	for _, p := range paths {
		t.Run(p.name, func(t *testing.T) {
			active = p
			b := &bed{T: t, rng: rand.New(rand.NewPCG(1, 2))}
			test(b)
			for _, block := range b.blocks {
				for _, x := range slices.Concat(block[:Panel+1], block[len(block)-Panel:]) {
					if x != guard {
						t.Fatal("a kernel wrote outside its operand")
					}
				}
			}
		})
	}
}

func sum(n int, f func(int) float32) (s float64) {
	for i := range n {
		s += float64(f(i))
	}
	return s
}

func TestMatMul(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		for m := 1; m <= 26; m++ {
			n, k := Lanes*(1+m%8), 1+m*7%33
			x, y, c, table := b.floats(m*k), b.floats(k*n), b.floats(m*n), b.floats(m+n-1)
			MatMul(View{c, n}, Start{table, m - 1, -1}, View{x, k}, View{y, n}, m, n, k)
			b.near("MatMul", c, 1e-5, func(i int) float64 {
				return float64(table[m-1-i/n+i%n]) + sum(k, func(p int) float32 { return x[i/n*k+p] * y[p*n+i%n] })
			})
			MatMulTN(View{c, n}, Start{}, View{x, m}, View{y, n}, m, n, k)
			b.near("MatMulTN", c, 1e-5, func(i int) float64 {
				return sum(k, func(p int) float32 { return x[p*m+i/n] * y[p*n+i%n] })
			})
			d := b.floats(m * n)
			Transpose(View{d, m}, View{c, n}, m, n)
			b.near("Transpose", d, 0, func(i int) float64 { return float64(c[i%m*n+i/m]) })
		}
	})
}

func TestPanels(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		const m, n, k = 101, 192, 128
		x, y, bias, c := b.floats(m*k), b.floats(k*n), b.floats(n), b.floats(m*n)
		var p Panels
		p.PackTransposed(y, k)
		p.Mul(c, Start{}, x)
		b.near("NT", c, 1e-4, func(i int) float64 { return sum(k, func(p int) float32 { return x[i/n*k+p] * y[i%n*k+p] }) })
		p.Pack(y, n)
		p.Mul(c, Start{Data: bias}, x)
		b.near("NN", c, 1e-4, func(i int) float64 {
			return float64(bias[i%n]) + sum(k, func(p int) float32 { return x[i/n*k+p] * y[p*n+i%n] })
		})
		z := b.floats(m * n)
		for tolerance, exact := range map[float64]bool{1e-4: true, 1.5: false} { // the values are about 20
			factors, g := Gradient{Exact: exact}, b.floats(Panel*n)
			dBias := b.clone(bias)
			var got, want Quantized
			factors.SetOutputs(z, dBias, &got, factors.SetInputs(x, k, nil))
			b.near("the bias", dBias, 1e-4, func(j int) float64 { return float64(bias[j]) + sum(m, func(r int) float32 { return z[r*n+j] }) })
			if want.Set(z, n); !exact && (!slices.Equal(got.data, want.data) || !slices.Equal(got.ranges, want.ranges)) {
				b.Error("SetOutputs quantizes otherwise than Set")
			}
			factors.Rows(g, Panel, false)
			factors.Rows(g, Panel, true)
			Scale(g, 1.0/100)
			b.near("TN", g, tolerance/100*2, func(i int) float64 {
				return 2.0 / 100 * sum(m, func(r int) float32 { return x[r*k+Panel+i/n] * z[r*n+i%n] })
			})
		}
	})
}

func TestInt8(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		for m := 1; m <= 21; m++ {
			n, k := Panel*(1+m%3), Lanes*(1+m%8)
			x, y, bias, c := b.floats(m*k), b.floats(k*n), b.floats(n), b.floats(m*n)
			if m == 14 { // the largest sums that there can be
				for i := range y {
					y[i], x[i%len(x)] = float32(i%2*2-1)*(1+float32(i/n%3)/9), 1
				}
			}
			var w Weights
			w.Pack(y, k, n, nil)
			b.near("Pack", y, 0.06, func(i int) float64 { return float64(w.At(i/n, i%n)) })

			block := slices.Repeat([]byte{77}, m*k+2*Panel)
			q := Quantized{data: block[Panel:], ranges: b.floats(2 * m)}
			q.Set(x, k)
			if slices.ContainsFunc(slices.Concat(block[:Panel], block[Panel+m*k:]), func(v byte) bool { return v != 77 }) {
				b.Fatal("Set wrote outside its operand")
			}
			value := func(i int) float32 {
				v := float32(q.data[i])
				if active.signedBytes {
					v = float32(int8(q.data[i]))
				}
				return v*q.ranges[i/k*2] + q.ranges[i/k*2+1]
			}
			b.near("Set", x, 0.02, func(i int) float64 { return float64(value(i)) })

			want := func(i int) float64 {
				return sum(k, func(p int) float32 { return value(i/n*k+p) * w.At(p, i%n) })
			}
			w.Mul(c, &q, nil, false)
			b.near("Mul", c, 1e-4, want)
			w.Bounded = false // the slower product must agree
			w.Mul(c, &q, bias, true)
			b.near("Mul, adding", c, 1e-4, func(i int) float64 { return 2*want(i) + float64(bias[i%n]) })

			d := b.clone(bias)
			AxpyInt8(d, w.Data, 2)
			b.near("AxpyInt8", d, 1e-6, func(i int) float64 { return float64(bias[i] + 2*float32(int8(w.Data[i]))) })
		}
	})
}

func TestVectors(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		for _, n := range []int{1, 15, 16, 37, 600} {
			x, y := b.floats(n), b.floats(n)
			d := b.clone(y)
			Axpy(d, x, 3)
			Scale(d, 2)
			b.near("Axpy, Scale", d, 1e-5, func(i int) float64 { return float64(2 * (y[i] + 3*x[i])) })
			b.near("SumSquares", []float32{SumSquares(x)}, 1e-5, func(int) float64 { return sum(n, func(i int) float32 { return x[i] * x[i] }) })
			b.near("Sum", []float32{Sum(x)}, 1e-5, func(int) float64 { return sum(n, func(i int) float32 { return x[i] }) })
			copy(d, y)
			Shift(d, 3)
			b.near("Shift", d, 1e-6, func(i int) float64 { return float64(y[i] + 3) })
			b.near("Max", []float32{Max(x)}, 0, func(int) float64 { return float64(slices.Max(x)) })
			Scale(x, 8)
			copy(d, x)
			total := sum(n, func(i int) float32 { return float32(math.Exp(float64(x[i]))) })
			b.near("log of the sum", []float32{Softmax(d)}, 1e-5, func(int) float64 { return math.Log(total) })
			b.near("Softmax", d, 1e-5, func(i int) float64 { return math.Exp(float64(x[i])) / total })
		}
		const n = 1600
		x, y, z, d := b.floats(n), b.floats(n), b.floats(n), b.floats(n)
		MulAdd(d, x, y, z)
		Mul(d, d, x)
		b.near("MulAdd, Mul", d, 1e-5, func(i int) float64 { return float64((x[i]*y[i] + z[i]) * x[i]) })

		Scale(x, 3)
		gelu := func(x float64) float64 { return x * (1 + math.Erf(x/math.Sqrt2)) / 2 }
		GELU(d, x)
		b.near("GELU", d, 2.5e-4, func(i int) float64 { return gelu(float64(x[i])) })
		copy(d, y)
		GELUBackward(d, x)
		b.near("GELUBackward", d, 3e-3, func(i int) float64 {
			return float64(y[i]) * (gelu(float64(x[i])+1e-6) - gelu(float64(x[i])-1e-6)) / 2e-6
		})

		w, m, v := b.clone(x), b.clone(z), b.floats(n)
		Mul(v, z, z)
		Adam{Gain: 2, Beta1: 0.9, Beta2: 0.5, Rate: 0.1, Epsilon: 0.01, Keep: 0.8}.Step(w, y, m, v)
		b.near("first moment", m, 1e-5, func(i int) float64 { return float64(0.9*z[i] + 0.2*y[i]) })
		b.near("second moment", v, 1e-5, func(i int) float64 { return float64(0.5*z[i]*z[i] + 2*y[i]*y[i]) })
		b.near("Adam", w, 1e-5, func(i int) float64 { return float64(0.8*x[i]) - 0.1*float64(m[i])/(math.Sqrt(float64(v[i]))+0.01) })
	})
}

func TestBestIsTheFirstOfEquals(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		for n := 1; n <= 70; n++ {
			x := b.floats(n)
			for at := n - 1; at >= 0; at-- {
				x[at] = 9
				if got := Best(x); got != at {
					b.Fatalf("the best of %d values is at %d, want %d", n, got, at)
				}
			}
			Scale(x, float32(math.NaN()))
			if got := Best(x); got != 0 {
				b.Fatalf("the best of %d times NaN is at %d", n, got)
			}
		}
	})
}

func TestAddRowsEqualsOneAtATime(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		for _, cols := range []int{Panel, 3 * Panel} {
			table, scales := make([]byte, 5*cols), b.floats(5)
			for i := range table {
				table[i] = byte(b.rng.Uint32())
			}
			for _, rows := range [][]int32{nil, {4}, {2, 0, 2, 3}} {
				got := b.floats(cols)
				want := b.clone(got)
				for _, i := range rows {
					AxpyInt8(want, table[int(i)*cols:], scales[i])
				}
				AddRowsInt8(got, table, scales, rows)
				b.near("AddRowsInt8", got, 0, func(i int) float64 { return float64(want[i]) })
			}
		}
	})
}

// slopes returns the finite differences of the dot product of d and f's output.
func slopes(x, d []float32, f func() []float32) func(int) float64 {
	return func(i int) float64 {
		old := x[i]
		x[i] = old + 0.01
		above := f()
		x[i] = old - 0.01
		below := f()
		x[i] = old
		return sum(len(d), func(j int) float32 { return d[j] * (above[j] - below[j]) }) / 0.02
	}
}

func TestSoftmaxColumns(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		const rows, cols = 5, 32
		x, d := b.floats(rows*cols), b.floats(rows*cols)
		forward := func() []float32 {
			s := b.clone(x)
			SoftmaxColumns(s, rows, cols, 0.7)
			return s
		}
		power := func(i int) float32 { return float32(math.Exp(0.7 * float64(x[i]))) }
		b.near("forward", forward(), 1e-5, func(i int) float64 {
			return float64(power(i)) / sum(rows, func(r int) float32 { return power(r*cols + i%cols) })
		})
		g := b.clone(d)
		SoftmaxColumnsBackward(g, forward(), rows, cols, 0.7)
		b.near("backward", g, 1e-3, slopes(x, d, forward))
	})
}

func TestRecur(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		const n = 32
		old, gates, values, d := b.floats(n), b.floats(n), b.floats(n), b.floats(n)
		forward := func() []float32 {
			state := b.floats(n)
			Recur(state, old, gates, values)
			return state
		}
		b.near("forward", forward(), 1e-5, func(i int) float64 {
			z := 0.5 + float64(gates[i])/2/math.Hypot(2, float64(gates[i]))
			return (1-z)*float64(old[i]) + z*float64(values[i])
		})
		dOld, dGates, dValues := b.clone(d), b.clone(gates), b.clone(values)
		RecurBackward(dOld, old, dGates, dValues)
		b.near("old", dOld, 1e-3, slopes(old, d, forward))
		b.near("gates", dGates, 1e-3, slopes(gates, d, forward))
		b.near("values", dValues, 1e-3, slopes(values, d, forward))
	})
}

func TestLayerNorm(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		const rows, n = 11, 48
		x, d, gain, bias := b.floats(rows*n), b.floats(rows*n), b.floats(n), b.floats(n)
		forward := func() []float32 {
			y := b.floats(rows * n)
			new(Quantized).LayerNorm(y, x, gain, bias, 0.01)
			return y
		}
		b.near("forward", forward(), 1e-5, func(i int) float64 {
			row := x[i/n*n:]
			mean := float32(sum(n, func(j int) float32 { return row[j] }) / n)
			variance := sum(n, func(j int) float32 { return (row[j] - mean) * (row[j] - mean) }) / n
			return float64((x[i]-mean)*gain[i%n])/math.Sqrt(variance+0.01) + float64(bias[i%n])
		})
		g, dGain, dBias := b.clone(d), b.clone(zeros[:n]), b.clone(zeros[:n])
		new(Quantized).LayerNormBackward(g, x, gain, dGain, dBias, 0.01)
		b.near("input", g, 2e-3, slopes(x, d, forward))
		b.near("gain", dGain, 2e-3, slopes(gain, d, forward))
		b.near("bias", dBias, 2e-3, slopes(bias, d, forward))
	})
}

// The sizes give whole blocks of rows and a part of one.
func TestFusedStepsEqualSeparateOnes(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		for rows, cols := range map[int]int{1: 16, 37: 48, 5: 2064} {
			x, gain, bias := b.floats(rows*cols), b.floats(cols), b.floats(cols)
			got, want := b.floats(len(x)), b.floats(len(x))
			var fused, separate Quantized
			compare := func(what string) {
				separate.Set(want, cols)
				if !slices.Equal(got, want) || !slices.Equal(fused.data, separate.data) || !slices.Equal(fused.ranges, separate.ranges) {
					b.Errorf("%s of %d x %d differs", what, rows, cols)
				}
			}
			fused.SetGELU(got, x, cols)
			GELU(want, x)
			compare("GELU")

			fused.SetLayerNorm(got, x, gain, bias, 0.01)
			for i := 0; i < len(x); i += cols {
				separate.LayerNorm(want[i:], x[i:i+cols], gain, bias, 0.01)
			}
			compare("the layer norm")

			MulAddRows(got, x, gain)
			b.near("MulAddRows", got, 1e-5, func(i int) float64 { return float64(want[i] + x[i]*gain[i%cols]) })

			products := b.clone(bias)
			Prefetch(x)
			AddRowProducts(products, x, want)
			b.near("AddRowProducts", products, 1e-4, func(j int) float64 {
				return float64(bias[j]) + sum(rows, func(r int) float32 { return x[r*cols+j] * want[r*cols+j] })
			})
		}
	})
}

func TestShortOperandsPanic(t *testing.T) {
	x := make([]float32, 64)
	for name, call := range map[string]func(){
		"Axpy":      func() { Axpy(x, x[:63], 1) },
		"GELU":      func() { GELU(x[:17], x) },
		"MatMul":    func() { MatMul(View{x, 16}, Start{}, View{x, 5}, View{x, 16}, 4, 16, 5) },
		"start":     func() { MatMul(View{x, 16}, Start{x, 2, -1}, View{x, 4}, View{x, 16}, 4, 16, 4) },
		"Transpose": func() { Transpose(View{x, 9}, View{x, 8}, 8, 8) },
		"rows":      func() { new(Quantized).Set(x[:40], 16) },
		"Softmax":   func() { SoftmaxColumns(x, 5, 16, 1) },
		"table":     func() { AddRowsInt8(x, make([]byte, 128), x[:2], []int32{2}) },
		"int8": func() {
			var q Quantized
			q.Set(x, 16)
			(&Weights{In: 16, Out: 64, Scale: x, Sum: x}).Mul(make([]float32, 256), &q, nil, false)
		},
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("no panic")
				}
			}()
			call()
		})
	}
}

func TestUnknownPathFallsBack(t *testing.T) {
	if got := choose("no such path").name; got != paths[0].name {
		t.Errorf("got %s, want %s", got, paths[0].name)
	}
	if got := choose("portable").name; got != "portable" {
		t.Errorf("got %s, want portable", got)
	}
}

// Activations of 0 and 255 against groups of weights at their limits fill the 16-bit lanes both ways.
func TestBoundedProductAtItsLimits(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		const m, k = 19, 64
		w := Weights{In: k, Out: Panel, Data: make([]byte, k*Panel), Scale: slices.Repeat([]float32{1}, Panel), Sum: make([]float32, Panel), Bounded: true}
		for i := range w.Data {
			w.Data[i] = byte(int8(groupLimit / 8 * (1 - i/4%2*2)))
		}
		q := Quantized{rows: m, cols: k, data: make([]byte, m*k), ranges: slices.Repeat([]float32{1, 0}, m)}
		values := make([]float32, m)
		for i := range values {
			values[i] = float32(255*b.rng.IntN(2)) - active.byteShift()
			copy(q.data[i*k:], slices.Repeat([]byte{byte(int(values[i]))}, k))
		}
		c := b.floats(m * Panel)
		w.Mul(c, &q, nil, false)
		b.near("Mul", c, 0, func(i int) float64 { return float64(k * values[i/Panel] * w.At(0, i%Panel)) })
	})
}

func TestConvolveEqualsItsTaps(t *testing.T) {
	onEveryPath(t, func(b *bed) {
		const cols = 48
		for _, rows := range []int{2, 3, 9} {
			x, weights := b.floats(rows*cols), b.floats(3*cols)
			want := b.clone(x)
			MulAddRows(want[cols:], x, weights[:cols])
			MulAddRows(want, x, weights[cols:2*cols])
			MulAddRows(want[:len(x)-cols], x[cols:], weights[2*cols:])
			Convolve(x, weights)
			b.near("Convolve", x, 0, func(i int) float64 { return float64(want[i]) })
		}
	})
}
