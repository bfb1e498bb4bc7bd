package mst

import "math"

// bestWord returns the first best column of a word's row and its score,
// leaving out ROOT and the word itself; none if all are -Inf. It is not ok if
// a score other than the word's own is NaN or +Inf.
func bestWord[F Float](row []F, self int) (at int, best float64, ok bool) {
	at, top := none, F(negInf)
	for i := 1; i < len(row); i++ {
		if s := row[i]; !(s <= top) && i != self {
			if s != s {
				return none, 0, false
			}
			at, top = i, s
		}
	}
	return at, float64(top), float64(top) <= math.MaxFloat64 && float64(row[0]) <= math.MaxFloat64
}

// bestSource is bestWord for the row of a cycle.
func bestSource(row []float64) (at int, best float64) {
	at, best, _ = bestWord(row, 0)
	return at, best
}

// raise lifts each dst[i] to src[i]-shift.
func raise[F Float](dst []float64, src []F, shift float64) {
	dst = dst[:len(src)]
	for i, s := range src {
		if s := float64(s) - shift; s > dst[i] {
			dst[i] = s
		}
	}
}
