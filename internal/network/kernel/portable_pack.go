package kernel

// groupBound returns the largest sum of the positive, or of the negative, values in
// either group of 16 values that lie stride apart, and the sum of them all.
func groupBound(x []float32, stride int) (bound, total float32) {
	var sum, positive [2]float32
	for i := range Lanes {
		v := x[i*stride]
		sum[i/2%2] += v
		positive[i/2%2] += max(v, 0)
	}
	return max(positive[0], positive[1], positive[0]-sum[0], positive[1]-sum[1]), sum[0] + sum[1]
}

// groupSumsGo raises dst[j] to the bound of column j in 16 rows of x, and adds their sum to total[j].
func groupSumsGo(dst, total, x []float32, ld int) {
	for j := range dst {
		bound, sum := groupBound(x[j:], ld)
		dst[j], total[j] = max(dst[j], bound), total[j]+sum
	}
}

// rowGroupSumsGo sets dst[i] to the largest bound along row i.
func rowGroupSumsGo(dst, x []float32, rows, cols int) {
	for i := range rows {
		dst[i] = 0
		for j := 0; j < cols; j += Lanes {
			bound, _ := groupBound(x[i*cols+j:], 1)
			dst[i] = max(dst[i], bound)
		}
	}
}

// columnSpansGo widens the span of each column to take in 16 rows of x.
func columnSpansGo(lo, hi, x []float32, ld int) {
	for i := range Lanes {
		for j, v := range x[i*ld:][:len(lo)] {
			lo[j], hi[j] = min(lo[j], v), max(hi[j], v)
		}
	}
}

// packWeightsGo quantizes 16 rows of a panel and interleaves them four by four.
func packWeightsGo(sum, inv, x []float32, dst []byte, ld int) {
	for i := range Lanes {
		for j := range sum {
			q := round(x[i*ld+j] * inv[j])
			dst[i/4*4*Panel+4*j+i%4] = byte(q)
			sum[j] += float32(q)
		}
	}
}

// packInputsGo is packWeightsGo for bytes in which zero[j] stands for zero.
func packInputsGo(zero, inv, x []float32, dst []byte, ld int) {
	for i := range Lanes {
		for j, z := range zero {
			dst[i/4*4*Panel+4*j+i%4] = byte(round(x[i*ld+j]*inv[j] + z))
		}
	}
}

// rowPackGo quantizes row i of x by inv[i] to int8, and writes the sum of those to sum[i].
func rowPackGo(sum, inv, x []float32, dst []byte, rows, cols int) {
	for i := range rows {
		var total int32
		for j, v := range x[i*cols:][:cols] {
			q := round(v * inv[i])
			dst[i*cols+j] = byte(q)
			total += q
		}
		sum[i] = float32(total)
	}
}
