package rows

// The loops that sum over all trees. They work on the square of a table that
// lies before row and column k, where k is the length of shares. Row 0 has no part in them.

// handOn is the plain loop that [HandOn] equals.
func handOn(table []float64, size int, shares []float64) {
	k := len(shares)
	for d := 1; d < k; d++ {
		handed := table[d*size+k]
		row := table[d*size:][:len(shares)]
		for h, share := range shares {
			row[h] += handed * share
		}
	}
}

// handBack is the plain loop that [HandBack] equals, but for the order of its sums.
func handBack(adjoints, table []float64, size int, shares []float64) {
	k := len(shares)
	own := adjoints[k*size:][:len(shares)]
	clear(own)
	for d := 1; d < k; d++ {
		handed, sum := table[d*size+k], 0.0
		for h, adjoint := range adjoints[d*size:][:len(shares)] {
			sum += adjoint * shares[h]
			own[h] += adjoint * handed
		}
		adjoints[d*size+k] = sum
	}
}
