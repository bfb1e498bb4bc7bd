package kernel

import "math"

var portable = path{
	name:                   "portable",
	products:               [3]productFunc{product16Go},
	int8Columns:            Panel,
	axpy:                   axpyGo,
	scale:                  scaleGo,
	mul:                    mulGo,
	mulAdd:                 mulAddGo,
	span:                   spanGo,
	moments:                momentsGo,
	gelu:                   geluGo,
	geluBackward:           geluBackwardGo,
	exp:                    expGo,
	recur:                  recurGo,
	recurBackward:          recurBackwardGo,
	adam:                   adamGo,
	convolve:               convolveGo,
	rowSpans:               rowSpansGo,
	rowMoments:             rowMomentsGo,
	rowGELU:                rowGELUGo,
	rowNormalize:           rowNormalizeGo,
	rowQuantize:            rowQuantizeGo,
	rowMulAdd:              rowMulAddGo,
	axpyInt8:               axpyInt8Go,
	groupSums:              groupSumsGo,
	rowGroupSums:           rowGroupSumsGo,
	columnSpans:            columnSpansGo,
	packWeights:            packWeightsGo,
	packInputs:             packInputsGo,
	rowPack:                rowPackGo,
	rowProducts:            rowProductsGo,
	rowNormSums:            rowNormSumsGo,
	rowNormBackward:        rowNormBackwardGo,
	prefetch:               prefetchGo,
	softmaxColumns:         softmaxColumnsGo,
	softmaxColumnsBackward: softmaxColumnsBackwardGo,
	int8Product:            int8ProductGo,
	boundedProduct:         boundedProductGo,
	transpose8:             transpose8Go,
}

func transpose8Go(dst, src []float32, cols, ldd, lds int) {
	for i := range 8 {
		for j, x := range src[i*lds:][:cols] {
			dst[j*ldd+i] = x
		}
	}
}

func axpyGo(dst, x []float32, a float32) {
	for i := range dst {
		dst[i] += a * x[i]
	}
}

func scaleGo(dst []float32, a float32) {
	for i := range dst {
		dst[i] *= a
	}
}

func mulGo(dst, x, y []float32) {
	for i := range dst {
		dst[i] = x[i] * y[i]
	}
}

func mulAddGo(dst, x, y, z []float32) {
	for i := range dst {
		dst[i] = x[i]*y[i] + z[i]
	}
}

func spanGo(x []float32, seed float32) (lo, hi float32) {
	lo, hi = seed, seed
	for _, v := range x {
		if v < lo {
			lo = v
		}
		if v > hi {
			hi = v
		}
	}
	return lo, hi
}

func momentsGo(x []float32) (sum, squares float32) {
	for _, v := range x {
		sum += v
		squares += v * v
	}
	return sum, squares
}

// geluGo uses the polynomial of the vector paths, so that all paths agree closely.
func geluGo(dst, x []float32) {
	for i := range dst {
		t := x[i]
		if t > 4 {
			t = 4
		} else if t < -4 {
			t = -4
		}
		u := t * t
		p := 0.397870267 + u*(-0.0645544133+u*(0.00876369152+u*(-0.000812187583+u*(4.77638977e-05+u*(-1.58882767e-06+u*2.25882184e-08)))))
		dst[i] = x[i] * (0.5 + t*p)
	}
}

func geluBackwardGo(d, x []float32) {
	for i := range d {
		t := float64(x[i])
		d[i] *= float32(0.5 + 0.5*math.Erf(t/math.Sqrt2) + t*math.Exp(-t*t/2)/(math.Sqrt2*math.SqrtPi))
	}
}

// powersOf2 holds 2 to the power of each 64th.
var powersOf2 = func() (powers [64]uint64) {
	for i := range powers {
		powers[i] = math.Float64bits(math.Exp2(float64(i) / 64))
	}
	return powers
}()

// exp returns eˣ for an x up to 0, or 2⁻⁶⁰ if that is more. It is good to 13 digits,
// and so rounds as math.Exp does, which is slow for the sake of the rest.
func exp(x float32) float32 {
	if x < -60*math.Ln2 {
		x = -60 * math.Ln2
	}
	n := round(x * (64 * math.Log2E))
	r := float64(x) - float64(n)*(math.Ln2/64)
	return float32(math.Float64frombits(powersOf2[n&63]+uint64(n>>6)<<52) * (1 + r*(1+r*(1.0/2+r*(1.0/6+r*(1.0/24))))))
}

func expGo(x []float32, shift float32) (sum float32) {
	for i, v := range x {
		x[i] = exp(v - shift)
		sum += x[i]
	}
	return sum
}

// opening returns how far a gate is open, and the slope of that.
func opening(gate float32) (z, slope float32) {
	r := 1 / float32(math.Sqrt(float64(4+gate*gate)))
	return 0.5 + 0.5*gate*r, 2 * r * r * r
}

func recurGo(state, old, gates, values []float32) {
	for i := range state {
		z, _ := opening(gates[i])
		state[i] = old[i] + z*(values[i]-old[i])
	}
}

func recurBackwardGo(d, old, gates, values []float32) {
	for i := range d {
		z, slope := opening(gates[i])
		gates[i], values[i], d[i] = d[i]*(values[i]-old[i])*slope, d[i]*z, d[i]*(1-z)
	}
}

// rowNormSumsGo multiplies d by gain. It reads each row's mean and inverse deviation
// from moments, and writes to its pair the sum of d, plain and weighted by the standardized x.
func rowNormSumsGo(d, x, gain, dGain, dBias, moments, pairs []float32, rows, cols int) {
	for r := range rows {
		var plain, weighted float32
		d := d[r*cols:][:cols]
		for i, v := range x[r*cols:][:cols] {
			t := (v - moments[2*r]) * moments[2*r+1]
			dBias[i] += d[i]
			dGain[i] += d[i] * t
			d[i] *= gain[i]
			plain += d[i]
			weighted += d[i] * t
		}
		pairs[2*r], pairs[2*r+1] = plain, weighted
	}
}

func rowNormBackwardGo(d, x, moments, pairs []float32, rows, cols int, share float32) {
	for r := range rows {
		mean, inv, plain, weighted := moments[2*r], moments[2*r+1], share*pairs[2*r], share*pairs[2*r+1]
		for i := r * cols; i < (r+1)*cols; i++ {
			d[i] = (d[i] - plain - weighted*(x[i]-mean)*inv) * inv
		}
	}
}

func softmaxColumnsGo(s []float32, rows, cols, ld int, scale float32) {
	for first := 0; first < cols; first += Lanes {
		row := func(i int) *[Lanes]float32 { return (*[Lanes]float32)(s[i*ld+first:]) }
		top, sum := *row(0), [Lanes]float32{}
		for i := range rows {
			for j, v := range row(i) {
				if v > top[j] {
					top[j] = v
				}
			}
		}
		for i := range rows {
			x := row(i)
			for j, v := range x {
				x[j] = exp((v - top[j]) * scale)
				sum[j] += x[j]
			}
		}
		for i := range rows {
			x := row(i)
			for j := range x {
				x[j] /= sum[j]
			}
		}
	}
}

func softmaxColumnsBackwardGo(d, s []float32, rows, cols, ld int, scale float32) {
	for j := range cols {
		var dot float32
		for i := range rows {
			dot += d[i*ld+j] * s[i*ld+j]
		}
		for i := range rows {
			d[i*ld+j] = (d[i*ld+j] - dot) * s[i*ld+j] * scale
		}
	}
}

func adamGo(w, g, m, v []float32, gain, beta1, beta2, rate, eps, keep float32) {
	for i := range w {
		t := g[i] * gain
		m[i] = t + beta1*(m[i]-t)
		v[i] = t*t + beta2*(v[i]-t*t) + 1e-30 // never denormal
		w[i] = w[i]*keep - rate*m[i]/(float32(math.Sqrt(float64(v[i])))+eps)
	}
}

// round rounds a small number to the nearest integer, ties to even.
func round(x float32) int32 {
	const magic = 3 << 22
	return int32(math.Float32bits(float32(x)+magic) - math.Float32bits(magic))
}

func axpyInt8Go(dst []float32, q []byte, a float32) {
	for i := range dst {
		dst[i] += a * float32(int8(q[i]))
	}
}

func prefetchGo([]float32) {}

// rowSpansGo writes each row's least and greatest value, zero included, to its pair.
func rowSpansGo(x, pairs []float32, rows, cols int) {
	for i := range rows {
		pairs[2*i], pairs[2*i+1] = spanGo(x[i*cols:][:cols], 0)
	}
}

func rowMomentsGo(x, pairs []float32, rows, cols int) {
	for i := range rows {
		pairs[2*i], pairs[2*i+1] = momentsGo(x[i*cols:][:cols])
	}
}

func rowGELUGo(dst, x, pairs []float32, rows, cols int) {
	geluGo(dst[:rows*cols], x)
	rowSpansGo(dst, pairs, rows, cols)
}

// rowNormalizeGo reads a mean and an inverse deviation from each pair, and leaves the span there.
func rowNormalizeGo(dst, x, gain, bias, pairs []float32, rows, cols int) {
	for i := range rows {
		mean, inv := pairs[2*i], pairs[2*i+1]
		row, gain, bias := dst[i*cols:][:cols], gain[:cols], bias[:cols]
		for j, v := range x[i*cols:][:cols] {
			row[j] = (v-mean)*inv*gain[j] + bias[j]
		}
	}
	rowSpansGo(dst, pairs, rows, cols)
}

// rowQuantizeGo reads from each pair a factor, and the byte that stands for zero.
func rowQuantizeGo(x []float32, dst []byte, pairs []float32, rows, cols int) {
	for i := range rows {
		inv, zero := pairs[2*i], pairs[2*i+1]
		row := dst[i*cols:][:cols]
		for j, v := range x[i*cols:][:cols] {
			q := round(v*inv + zero)
			if uint32(q) > 255 {
				q = ^q >> 31 // 0 below the range, and all ones above it
			}
			row[j] = byte(q)
		}
	}
}

func rowMulAddGo(dst, x, weights []float32, rows, cols int) {
	for i := range rows {
		mulAddGo(dst[i*cols:][:cols], weights, x[i*cols:], dst[i*cols:])
	}
}

func rowProductsGo(dst, x, y []float32, rows, cols int) {
	for i := range rows {
		mulAddGo(dst[:cols], x[i*cols:], y[i*cols:], dst)
	}
}

func convolveGo(x, weights []float32, rows, cols, ld int) {
	for j := range cols {
		w0, w1, w2 := weights[j], weights[ld+j], weights[2*ld+j]
		before, here, at := float32(0), x[j], j
		for range rows - 1 {
			after := x[at+ld]
			x[at] = here + w0*before + w1*here + w2*after
			before, here, at = here, after, at+ld
		}
		x[at] = here + w0*before + w1*here
	}
}
