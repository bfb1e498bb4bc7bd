//go:build !purego

package rows

import "unsafe"

// lanes is the float64s in a register. The assembly needs that many columns,
// since it takes the last ones as a whole register that overlaps the one before.
const lanes = 4

var hasAVX2 = detectAVX2()

// Best returns the first greatest score of a row and its column, leaving out
// columns 0 and skip. The column is -1 if all are -Inf. If one is NaN or +Inf
// the result is not ok, and means nothing.
func Best[F Float](row []F, skip int) (at int, score float64, ok bool) {
	switch {
	case !hasAVX2 || len(row) <= lanes:
		return best(row, skip)
	case unsafe.Sizeof(row[0]) == 4:
		return best32(unsafe.Pointer(&row[0]), len(row), skip)
	}
	return best64(unsafe.Pointer(&row[0]), len(row), skip)
}

// Raise sets each dst[i] to the greater of floor[i] and src[i]-shift; if either
// is NaN, to anything. Floor may be dst itself.
func Raise[F Float](dst, floor []float64, src []F, shift float64) {
	dst, floor = dst[:len(src)], floor[:len(src)]
	switch {
	case !hasAVX2 || len(src) < lanes:
		raise(dst, floor, src, shift)
	case unsafe.Sizeof(src[0]) == 4:
		raise32(&dst[0], &floor[0], unsafe.Pointer(&src[0]), len(src), shift)
	default:
		raise64(&dst[0], &floor[0], unsafe.Pointer(&src[0]), len(src), shift)
	}
}

// HandOn adds to each row of a table its column k times the k shares. The table has
// size columns, and more than k rows.
func HandOn(table []float64, size int, shares []float64) {
	if k := len(shares); hasAVX2 && k >= lanes {
		handOn64(&table[:k*size+k][0], &shares[0], size, k)
	} else {
		handOn(table, size, shares)
	}
}

// HandBack takes the adjoints of what [HandOn] wrote, and fills in their row k and
// their column k with those of what it read.
func HandBack(adjoints, table []float64, size int, shares []float64) {
	if k := len(shares); hasAVX2 && k >= lanes {
		handBack64(&adjoints[:k*size+k][0], &table[:k*size+k][0], &shares[0], size, k)
	} else {
		handBack(adjoints, table, size, shares)
	}
}

// detectAVX2 asks the processor itself, so that mst needs no other module.
func detectAVX2() bool {
	const osSavesState, avx, avx2, vectorState = 1 << 27, 1 << 28, 1 << 5, 6
	highest, _, _ := cpuid(0)
	_, _, features := cpuid(1)
	if highest < 7 || features&osSavesState == 0 || features&avx == 0 || xgetbv()&vectorState != vectorState {
		return false
	}
	_, extended, _ := cpuid(7)
	return extended&avx2 != 0
}

func cpuid(leaf uint32) (eax, ebx, ecx uint32)
func xgetbv() uint32

//go:noescape
func best32(row unsafe.Pointer, n, skip int) (at int, score float64, ok bool)

//go:noescape
func best64(row unsafe.Pointer, n, skip int) (at int, score float64, ok bool)

//go:noescape
func raise32(dst, floor *float64, src unsafe.Pointer, n int, shift float64)

//go:noescape
func raise64(dst, floor *float64, src unsafe.Pointer, n int, shift float64)

//go:noescape
func handOn64(table, shares *float64, size, k int)

//go:noescape
func handBack64(adjoints, table, shares *float64, size, k int)
