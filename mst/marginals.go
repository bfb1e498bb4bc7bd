package mst

import (
	"math"
	"slices"

	"github.com/bough/bough/mst/internal/rows"
)

// This file sums over all trees by the matrix-tree theorem (Koo, Globerson,
// Carreras and Collins 2007): the sum is the determinant of a Laplacian, and
// the marginals are the derivatives of its logarithm.
//
// The paper inverts the matrix, which fails for sharp scores: where two words
// prefer each other, the pivots are differences of nearly equal numbers. Here
// words are eliminated as Grassmann, Taksar and Heyman (1985) eliminate states
// of a Markov chain. Each arc from the word is handed on to the word's own
// heads, and the pivot is the sum of the weights of those heads, so nothing is
// subtracted. For one root, ROOT's weights count in no pivot but the last,
// which picks out the trees that use just one of them. The same steps, run
// backwards, give the marginals.
//
// If the pivots are so small that underflow could matter, all of it is done
// again in logarithms.

// Marginals returns the probability of every arc, in the layout of scores, and
// the logarithm of the partition function. A tree's probability is proportional
// to the exponential of its score, and the trees are those that d allows. It
// takes O(n³) time and is stable for scores of any size. The probabilities
// overwrite dst if it has room, and then a Decoder that is warm allocates
// nothing. Dst must not overlap scores.
func (d *Decoder[F]) Marginals(dst []float64, scores []F, n int) (marginals []float64, logZ float64, err error) {
	if err := checkShape(len(scores), n); err != nil {
		return nil, 0, err
	}
	if err := checkScores(scores, n); err != nil {
		return nil, 0, err
	}
	marginals = resize(dst, len(scores))
	if clear(marginals); n == 0 {
		return marginals, 0, nil
	}
	l := &d.laplacian
	l.reset(n+1, !d.MultiRoot)
	if !d.Projective {
		if logZ, ok := sumByWeights(l, marginals, scores); ok {
			return marginals, logZ, nil
		}
	}
	if l.interrupted() {
		return nil, 0, l.ctx.Err()
	}
	heads, score, err := d.Best(l.heads, scores, n)
	if err != nil {
		return nil, 0, err
	}
	l.heads = heads
	if score < maskBelow && d.shrinkMask(scores, heads) {
		logZ, err = d.widened().sumByLogarithms(l, marginals, d.copy)
		logZ = logZ - treeScore(d.copy, heads) + score
	} else {
		logZ, err = d.sumByLogarithms(l, marginals, scores)
	}
	if err != nil {
		return nil, 0, err
	}
	return marginals, logZ, nil
}

// laplacian is the scratch for the elimination. Words go from the last to the
// first, so the word that is to be left till the end trades places with word 1.
type laplacian struct {
	interrupt
	size     int
	oneRoot  bool
	last     int
	weights  []float64 // a row a dependent; once it is eliminated, over its pivot
	adjoints []float64
	pivots   []float64
	heads    []int // of the best tree
}

func (l *laplacian) reset(size int, oneRoot bool) {
	l.size, l.oneRoot = size, oneRoot
	l.weights = resize(l.weights, size*size)
	l.adjoints = resize(l.adjoints, size*size)
	l.pivots = resize(l.pivots, size)
}

// place maps a word to its place in the elimination, and back.
func (l *laplacian) place(word int) int { return swapped(word, 1, l.last) }

func (l *laplacian) row(table []float64, d int) []float64 { return table[d*l.size:][:l.size] }

// firstInPivot is the first of the heads that count in the pivot of place k.
func (l *laplacian) firstInPivot(k int) int {
	if l.oneRoot && k > 1 {
		return 1
	}
	return 0
}

// Rows start out summing to one. While the product of the pivots stays above
// leastProduct, which is about e⁻⁵⁰⁰, what underflows is less than e⁻¹⁰⁰ of any result.
const leastProduct = 1e-217

// sumByWeights fills marginals, unless it reports that it cannot be trusted.
func sumByWeights[F Float](l *laplacian, marginals []float64, scores []F) (logZ float64, ok bool) {
	l.last = 1
	for d := 1; d < l.size; d++ {
		if l.interrupted() {
			return 0, false
		}
		row := l.row(marginals, d)
		logZ += softmax(row, scores[d*l.size:][:l.size], d)
		if row[0] > marginals[l.last*l.size] {
			l.last = d
		}
	}
	for d := 1; d < l.size; d++ {
		row := l.row(l.weights, l.place(d))
		copy(row, l.row(marginals, d))
		row[1], row[l.last] = row[l.last], row[1]
	}
	logProduct, ok := l.eliminate()
	if logZ += logProduct; !ok || !(math.Abs(logZ) <= math.MaxFloat64) {
		return 0, false
	}
	l.differentiate()
	for d := 1; d < l.size; d++ {
		row, adjoints := l.row(marginals, d), l.row(l.adjoints, l.place(d))
		adjoints[1], adjoints[l.last] = adjoints[l.last], adjoints[1]
		for h, weight := range row {
			// The built-in min and max are slow, for the sake of NaN.
			if row[h] = weight * adjoints[h]; row[h] <= 0 {
				row[h] = 0
			} else if row[h] > 1 {
				row[h] = 1
			}
		}
	}
	return logZ, true
}

// eliminate returns the logarithm of the product of the pivots.
func (l *laplacian) eliminate() (logProduct float64, ok bool) {
	product := 1.0
	for k := l.size - 1; k > 0 && !l.interrupted(); k-- {
		shares, pivot := l.row(l.weights, k)[:k], 0.0
		for _, w := range shares[l.firstInPivot(k):] {
			pivot += w
		}
		if product *= pivot; !(product > leastProduct) {
			return 0, false
		}
		l.pivots[k] = pivot
		scale(shares, 1/pivot)
		rows.HandOn(l.weights, l.size, shares)
	}
	return math.Log(product), true
}

// differentiate sets the adjoints to the derivatives of that logarithm by the
// weights.
func (l *laplacian) differentiate() {
	for k := 1; k < l.size && !l.interrupted(); k++ {
		l.adjoints[k*l.size+k] = 0 // HandBack fills the rest of the row, now or at a later step.
		rows.HandBack(l.adjoints, l.weights, l.size, l.row(l.weights, k)[:k])
		own, children := l.row(l.adjoints, k)[:k], 0.0 // how many k is expected to have
		for at := l.size + k; at < k*l.size; at += l.size {
			children += l.adjoints[at] * l.weights[at]
		}
		for h := l.firstInPivot(k); h < k; h++ {
			own[h] += 1 - children
		}
		scale(own, 1/l.pivots[k])
	}
}

// sumByLogarithms fills marginals, given that l.heads is a tree.
func (d *Decoder[F]) sumByLogarithms(l *laplacian, marginals []float64, scores []F) (logZ float64, err error) {
	if d.Projective {
		if err := d.fillChart(scores, l.size-1, logSumExp); err != nil {
			return 0, err
		}
		d.chart.marginals(marginals)
		return d.chart.value(d.chart.whole()), nil
	}
	// All words lead to that tree's root, so with it last no pivot is zero.
	l.last = slices.Index(l.heads, 0) + 1
	// Scores count from those of the tree, which keeps the logarithms small.
	relative := func(dep, h int) float64 {
		if h == dep {
			return negInf
		}
		return float64(scores[dep*l.size+h]) - float64(scores[dep*l.size+l.heads[dep-1]])
	}
	for dep := 1; dep < l.size; dep++ {
		for h := range l.size {
			l.weights[l.place(dep)*l.size+l.place(h)] = relative(dep, h)
		}
	}
	if logZ = treeScore(scores, l.heads) + l.eliminateLogarithms(); !(math.Abs(logZ) <= math.MaxFloat64) {
		return 0, ErrOverflow
	}
	l.shareOut()
	for dep := 1; dep < l.size && !l.interrupted(); dep++ {
		for h := range l.size {
			at := l.place(dep)*l.size + l.place(h)
			marginals[dep*l.size+h] = min(l.portion(at, relative(dep, h)), 1)
		}
	}
	return logZ, nil
}

// eliminateLogarithms is eliminate on logarithms. It leaves each weight as it
// was when one of its two words went, not divided by the pivot.
func (l *laplacian) eliminateLogarithms() (logProduct float64) {
	for k := l.size - 1; k > 0 && !l.interrupted(); k-- {
		own, pivot := l.row(l.weights, k)[:k], negInf
		for _, w := range own[l.firstInPivot(k):] {
			pivot = logAdd(pivot, w)
		}
		l.pivots[k] = pivot
		logProduct += pivot
		for d := 1; d < k; d++ {
			row := l.row(l.weights, d)
			for h, w := range own {
				row[h] = logAdd(row[h], row[k]+(w-pivot))
			}
		}
	}
	return logProduct
}

// shareOut is differentiate for logarithms. An adjoint is now the probability
// of the arc that its weight stands for, which keeps it in range.
func (l *laplacian) shareOut() {
	for k := 1; k < l.size && !l.interrupted(); k++ {
		weights, own, pivot := l.row(l.weights, k)[:k], l.row(l.adjoints, k), l.pivots[k]
		clear(own)
		children := 0.0
		for d := 1; d < k; d++ {
			handed, sum := l.weights[d*l.size+k], 0.0
			for h, w := range weights {
				p := l.portion(d*l.size+h, handed+(w-pivot))
				sum += p
				own[h] += p
			}
			l.adjoints[d*l.size+k] = sum
			children += sum
		}
		for h := l.firstInPivot(k); h < k; h++ {
			own[h] += (1 - children) * math.Exp(weights[h]-pivot)
		}
	}
}

// portion is the probability that falls to one term of the weight at an index.
func (l *laplacian) portion(at int, term float64) float64 {
	if l.adjoints[at] <= 0 || !(term-l.weights[at] > negligible) {
		return 0
	}
	return l.adjoints[at] * math.Exp(term-l.weights[at])
}

// negligible is the logarithm of a ratio below which a term changes no sum.
const negligible = -50

func logAdd(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	if !(b-a > negligible) {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}
