// Package kernel holds the arithmetic that the networks spend their time in:
// matrix products in fp32 and int8, and the vector functions between
// them. Matrices are row-major.
//
// Each function checks its shapes and then runs on the best path that the
// processor and the operating system support. The environment variable
// BOUGH_KERNEL names another. A wrong shape is a programmer's mistake and panics.
//
// Every output row depends on its own input row alone, in the same order of
// operations wherever the row stands, so results do not depend on batching.
//
// All paths compute the same integer products and read one layout of the weights.
// Scaling and quantizing happen while the numbers are still in registers or the
// first-level cache.
package kernel

import (
	"os"
	"unsafe"
)

//go:generate go run ./gen

// Lanes is the number of values that widths must be a multiple of, and Panel
// the number of columns in which weights are packed.
const (
	Lanes = 16
	Panel = 64
)

// A path is one implementation of the inner loops. The portable path is their
// specification. Vector lengths are positive multiples of Lanes.
type path struct {
	name string

	// products[i] computes a strip of Lanes<<i columns; the wider may be nil.
	products    [3]productFunc
	int8Columns int // the width of int8Product's strip
	int8Product int8ProductFunc
	// boundedProduct is a faster int8Product for bounded weights. It may be nil.
	boundedProduct int8ProductFunc

	signedBytes bool // rowQuantize and int8Product take bytes as -128 to 127
	transpose8  func(dst, src []float32, cols, ldd, lds int)

	axpy          func(dst, x []float32, a float32)
	scale         func(dst []float32, a float32)
	mul           func(dst, x, y []float32)
	mulAdd        func(dst, x, y, z []float32)
	span          func(x []float32, seed float32) (lo, hi float32)
	moments       func(x []float32) (sum, squares float32)
	gelu          func(dst, x []float32)
	geluBackward  func(d, x []float32)
	exp           func(x []float32, shift float32) (sum float32)
	recur         func(state, old, gates, values []float32)
	recurBackward func(d, old, gates, values []float32)
	adam          func(w, g, m, v []float32, gain, beta1, beta2, rate, eps, keep float32)
	axpyInt8      func(dst []float32, q []byte, a float32)
	convolve      func(x, weights []float32, rows, cols, ld int)
	prefetch      func(x []float32)

	// These may be nil, and then the loops above do their work.
	best    func(x []float32) int
	addRows func(dst []float32, table []byte, scales []float32, rows []int32)

	// These quantize for training; see pack.go.
	groupSums    func(dst, total, x []float32, ld int)
	columnSpans  func(lo, hi, x []float32, ld int)
	packWeights  func(sum, inv, x []float32, dst []byte, ld int)
	packInputs   func(zero, inv, x []float32, dst []byte, ld int)
	rowGroupSums func(dst, x []float32, rows, cols int)
	rowPack      func(sum, inv, x []float32, dst []byte, rows, cols int)

	// Each row has a pair of numbers; see rows.go.
	rowSpans, rowMoments func(x, pairs []float32, rows, cols int)
	rowGELU              func(dst, x, pairs []float32, rows, cols int)
	rowNormalize         func(dst, x, gain, bias, pairs []float32, rows, cols int)
	rowQuantize          func(x []float32, dst []byte, pairs []float32, rows, cols int)
	rowMulAdd            func(dst, x, weights []float32, rows, cols int)
	rowProducts          func(dst, x, y []float32, rows, cols int)
	rowNormSums          func(d, x, gain, dGain, dBias, moments, pairs []float32, rows, cols int)
	rowNormBackward      func(d, x, moments, pairs []float32, rows, cols int, share float32)

	softmaxColumns         func(s []float32, rows, cols, ld int, scale float32)
	softmaxColumnsBackward func(d, s []float32, rows, cols, ld int, scale float32)

	// Each runs 12n multiply-adds on vectors of peakLanes 32-bit lanes.
	peakFloat, peakInt8 func(n int)
	peakLanes           int
}

// byteShift is what to take from a number from 0 to 255 to make it a byte of the path.
func (p *path) byteShift() float32 {
	if p.signedBytes {
		return 128
	}
	return 0
}

type productFunc func(c, init, a, b []float32, m, k, ldc, ldi, rsa, csa, ldb int)

type int8ProductFunc func(c []float32, a, w []byte, rows, scale, sum, bias []float32, m, k, ldc int, add bool)

// paths lists what this machine can run, best first.
var paths = append(vectorPaths(), portable)

var active = choose(os.Getenv("BOUGH_KERNEL"))

// choose returns the named path, or the best one if this machine has no such path.
func choose(name string) path {
	for _, p := range paths {
		if p.name == name {
			return p
		}
	}
	return paths[0]
}

// Path names the instructions in use: "avx512", "avxvnni", "avx2", "neon" or "portable".
func Path() string { return active.name }

// Pad rounds n up to a multiple of unit.
func Pad(n, unit int) int { return (n + unit - 1) / unit * unit }

// Resize returns a slice of n values that starts on a cache line, reusing s if
// it is large enough. Its contents are unspecified.
func Resize[T float32 | byte](s []T, n int) []T {
	if cap(s) >= n {
		return s[:n]
	}
	size := int(unsafe.Sizeof(s[0]))
	if cap(s) > 0 {
		s = make([]T, n+n/4+64/size) // what grew once will grow again
	} else {
		s = make([]T, n+64/size)
	}
	skip := int(-uintptr(unsafe.Pointer(&s[0]))&63) / size
	return s[skip : skip+n]
}

func check(ok bool) {
	if !ok {
		panic("kernel: operands of the wrong shape")
	}
}

// holds reports whether s holds a matrix with the given positive strides.
func holds(s []float32, rows, rowStride, cols, colStride int) bool {
	return rowStride >= 0 && colStride > 0 && (rows-1)*rowStride+(cols-1)*colStride < len(s)
}
