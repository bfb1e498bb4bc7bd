// Package rows holds the loops in which the dense engine and the marginals spend
// their time. On amd64 with AVX2 they run in assembly; the purego build tag turns
// that off.
package rows

import "math"

// Float is the type of a row's scores.
type Float interface{ float32 | float64 }

// best is the plain loop that [Best] equals.
func best[F Float](row []F, skip int) (at int, score float64, ok bool) {
	at, top := -1, F(math.Inf(-1))
	for i := 1; i < len(row); i++ {
		s := row[i]
		if s <= top || i == skip {
			continue
		}
		if !(float64(s) <= math.MaxFloat64) {
			return -1, 0, false
		}
		at, top = i, s
	}
	return at, float64(top), true
}

// raise is the plain loop that [Raise] equals.
func raise[F Float](dst, floor []float64, src []F, shift float64) {
	dst, floor = dst[:len(src)], floor[:len(src)]
	for i, s := range src {
		dst[i] = max(floor[i], float64(s)-shift)
	}
}
