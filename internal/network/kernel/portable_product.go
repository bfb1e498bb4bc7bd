package kernel

// The portable products. Without vector registers, the widest thing that a
// processor multiplies is a 64-bit integer, so several rows share one.

import "unsafe"

// product16Go computes Lanes columns of c = init + a·b. Row i of init starts
// i*ldi values after init[0]; ldi may be negative, and the caller has checked it.
func product16Go(c, init, a, b []float32, m, k, ldc, ldi, rsa, csa, ldb int) {
	for i := range m {
		start := (*[Lanes]float32)(unsafe.Add(unsafe.Pointer(&init[0]), 4*i*ldi))
		left := unsafe.Pointer(&a[i*rsa])
		for j := 0; j < Lanes; j += 8 {
			s, right := (*[8]float32)(start[j:]), unsafe.Pointer(&b[j])
			s0, s1, s2, s3, s4, s5, s6, s7 := s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]
			for p := range k {
				x, y := *(*float32)(unsafe.Add(left, 4*p*csa)), (*[8]float32)(unsafe.Add(right, 4*p*ldb))
				s0, s1, s2, s3 = s0+x*y[0], s1+x*y[1], s2+x*y[2], s3+x*y[3]
				s4, s5, s6, s7 = s4+x*y[4], s5+x*y[5], s6+x*y[6], s7+x*y[7]
			}
			s = (*[8]float32)(c[i*ldc+j:])
			s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7] = s0, s1, s2, s3, s4, s5, s6, s7
		}
	}
}

type panelRow = [Panel]float32

// dequantize returns an output from the integer sum of its row and column.
func dequantize(s int32, rowScale, rowOffset, scale, sum, bias float32) float32 {
	return (float32(s)*rowScale+rowOffset*sum)*scale + bias
}

// int8ProductGo computes one panel of a quantized product. It takes two rows
// at a time, one in each half of a 64-bit sum.
func int8ProductGo(c []float32, a, w []byte, rows, scale, sum, bias []float32, m, k, ldc int, add bool) {
	for i := 0; i < m; i += 2 {
		var sums [Panel]int64
		upper, lower := a[i*k:][:k], a[min(i+1, m-1)*k:][:k]
		for p := 0; p < k; p += 4 {
			both := func(p int) int64 { return int64(upper[p]) | int64(lower[p])<<32 }
			a0, a1, a2, a3 := both(p), both(p+1), both(p+2), both(p+3)
			q := (*[4 * Panel]byte)(w[p*Panel:])
			for j := range Panel {
				sums[j] += a0*int64(int8(q[4*j])) + a1*int64(int8(q[4*j+1])) + a2*int64(int8(q[4*j+2])) + a3*int64(int8(q[4*j+3]))
			}
		}
		for r := i; r < min(i+2, m); r++ {
			for j, s := range sums {
				sums[j] = (s - int64(int32(s))) >> 32
				y := dequantize(int32(s), rows[2*r], rows[2*r+1], scale[j], sum[j], bias[j])
				if add {
					y += c[r*ldc+j]
				}
				c[r*ldc+j] = y
			}
		}
	}
}

// A bounded product takes four rows, a quartet, in the 16-bit lanes of one
// integer. A group of eight products fits such a lane; see [groupLimit].
const (
	quartets = 4 // in a tile, which shares the loading of its weights
	// laneBias keeps each lane's sum from being negative, and so from borrowing from the next.
	laneBias  = 1 << 15
	allBiases = laneBias * 0x0001_0001_0001_0001
	evenLanes = 0x0000_ffff_0000_ffff
)

// A quartetGroup holds the eight inputs of one group for a quartet.
type quartetGroup [8]uint64

// A quartetSum adds up groups. Only the odd lanes are widened on the way, into halves of
// odd. The even ones run over into them in all, and are told apart at the end.
type quartetSum struct{ all, odd uint64 }

func (s *quartetSum) add(lanes uint64) {
	s.all += lanes
	s.odd += lanes >> 16 & evenLanes
}

// rows returns the four sums, less the biases in each.
func (s *quartetSum) rows(biases int32) (s0, s1, s2, s3 int32) {
	even := s.all - s.odd<<16
	return int32(even) - biases, int32(s.odd) - biases, int32(even>>32) - biases, int32(s.odd>>32) - biases
}

func (x *quartetGroup) dot(w0, w1, w2, w3, w4, w5, w6, w7 uint64) uint64 {
	return allBiases + w0*x[0] + w1*x[1] + w2*x[2] + w3*x[3] + w4*x[4] + w5*x[5] + w6*x[6] + w7*x[7]
}

// boundedProductGo is int8ProductGo for bounded weights.
func boundedProductGo(c []float32, a, w []byte, rows, scale, sum, bias []float32, m, k, ldc int, add bool) {
	biases := int32(k / 8 * laneBias)
	scales, totals, offsets := (*panelRow)(scale), (*panelRow)(sum), (*panelRow)(bias)
	for i := 0; i < m; i += 4 * quartets {
		var sums [Panel][quartets]quartetSum
		var groups [2][quartets]quartetGroup
		// The last row stands in for those that a quartet lacks.
		count, at := min(quartets, (m-i+3)/4), func(h, r int) int { return min(i+4*h+r, m-1) }
		for p := 0; p < k; p += Lanes {
			for h := range count {
				row := func(r int) *[Lanes]byte { return (*[Lanes]byte)(a[at(h, r)*k+p:]) }
				interleave(&groups[0][h], &groups[1][h], row(0), row(1), row(2), row(3))
			}
			block := (*[Lanes * Panel]byte)(w[p*Panel:])
			addGroup(&sums, &groups[0], count, (*groupWeights)(block[:]))
			addGroup(&sums, &groups[1], count, (*groupWeights)(block[2:]))
		}
		for h := range count {
			var out [4]*panelRow
			var ranges [4][2]float32
			for r := range out {
				out[r], ranges[r] = (*panelRow)(c[at(h, r)*ldc:]), [2]float32(rows[2*at(h, r):])
			}
			c0, c1, c2, c3 := out[0], out[1], out[2], out[3]
			for j := range Panel {
				s0, s1, s2, s3 := sums[j][h].rows(biases)
				value := func(s int32, r int) float32 {
					return dequantize(s, ranges[r][0], ranges[r][1], scales[j], totals[j], offsets[j])
				}
				y0, y1, y2, y3 := value(s0, 0), value(s1, 1), value(s2, 2), value(s3, 3)
				if add {
					y0, y1, y2, y3 = y0+c0[j], y1+c1[j], y2+c2[j], y3+c3[j]
				}
				c0[j], c1[j], c2[j], c3[j] = y0, y1, y2, y3
			}
		}
	}
}

// interleave deals 16 inputs of four rows to their two groups.
func interleave(first, second *quartetGroup, r0, r1, r2, r3 *[Lanes]byte) {
	at := func(p int) uint64 { return uint64(r0[p]) | uint64(r1[p])<<16 | uint64(r2[p])<<32 | uint64(r3[p])<<48 }
	first[0], first[1], second[0], second[1] = at(0), at(1), at(2), at(3)
	first[2], first[3], second[2], second[3] = at(4), at(5), at(6), at(7)
	first[4], first[5], second[4], second[5] = at(8), at(9), at(10), at(11)
	first[6], first[7], second[6], second[7] = at(12), at(13), at(14), at(15)
}

// groupWeights are 16 rows of a panel, from the first weight of either group on.
type groupWeights [Lanes*Panel - 2]byte

// addGroup adds one group of at least the first count quartets to the sums of every
// column. It is written out because a loop is dear in WebAssembly.
func addGroup(sums *[Panel][quartets]quartetSum, x *[quartets]quartetGroup, count int, w *groupWeights) {
	const quad = 4 * Panel
	for j := range sums {
		s, q := &sums[j], (*[3*quad + 2]int8)(unsafe.Add(unsafe.Pointer(w), 4*j))
		w0, w1, w2, w3 := uint64(q[0]), uint64(q[1]), uint64(q[quad]), uint64(q[quad+1])
		w4, w5, w6, w7 := uint64(q[2*quad]), uint64(q[2*quad+1]), uint64(q[3*quad]), uint64(q[3*quad+1])
		s[0].add(x[0].dot(w0, w1, w2, w3, w4, w5, w6, w7))
		s[1].add(x[1].dot(w0, w1, w2, w3, w4, w5, w6, w7))
		if count > 2 {
			s[2].add(x[2].dot(w0, w1, w2, w3, w4, w5, w6, w7))
			s[3].add(x[3].dot(w0, w1, w2, w3, w4, w5, w6, w7))
		}
	}
}
