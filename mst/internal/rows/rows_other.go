//go:build !amd64 || purego

package rows

// Best returns the first greatest score of a row and its column, leaving out
// columns 0 and skip. The column is -1 if all are -Inf. If one is NaN or +Inf
// the result is not ok, and means nothing.
func Best[F Float](row []F, skip int) (at int, score float64, ok bool) { return best(row, skip) }

// Raise sets each dst[i] to the greater of floor[i] and src[i]-shift; if either
// is NaN, to anything. Floor may be dst itself.
func Raise[F Float](dst, floor []float64, src []F, shift float64) { raise(dst, floor, src, shift) }

// HandOn adds to each row of a table its column k times the k shares. The table has
// size columns, and more than k rows.
func HandOn(table []float64, size int, shares []float64) { handOn(table, size, shares) }

// HandBack takes the adjoints of what [HandOn] wrote, and fills in their row k and
// their column k with those of what it read.
func HandBack(adjoints, table []float64, size int, shares []float64) {
	handBack(adjoints, table, size, shares)
}
