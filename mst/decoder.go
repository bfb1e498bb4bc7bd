package mst

import (
	"fmt"
	"math"
)

// Float is the type of a parser's scores. Sums are always made in float64.
type Float interface{ float32 | float64 }

// A Decoder finds the dependency trees of greatest score.
//
// Its methods take the scores of n words as a flat (n+1)×(n+1) matrix:
// scores[d*(n+1)+h] is for the arc from head h to dependent d, and index 0 is
// ROOT. Row 0 and the diagonal are ignored, -Inf forbids an arc, and NaN and
// +Inf are errors. The matrix is neither changed nor kept. To demand an arc,
// see [Fix].
//
// The zero Decoder is ready for use, and gives ROOT exactly one child. It
// keeps its scratch memory between calls, so it serves one goroutine at a time.
//
// A finite mask such as -1e30 costs no precision. Where even the best tree needs
// masked arcs, the matrix methods take as few as possible and the best of the
// rest, provided that all masks have one value, below -1e8. [Decoder.BestSparse]
// and the graph functions then round as float64 does.
type Decoder[F Float] struct {
	// MultiRoot lets ROOT have any number of children.
	MultiRoot bool

	// Projective allows only trees in which no arcs cross, with ROOT to the
	// left of the words. Finding one takes O(n³) time.
	Projective bool

	dense      dense[F]
	chart      chart
	laplacian  laplacian
	candidates candidates
	copy       []float64         // a matrix made from the caller's
	wide       *Decoder[float64] // decodes that copy
}

// Best returns the best tree and its score, in O(n²) time. Heads[i] is the
// head of word i+1. The heads overwrite dst if it has room, and then a Decoder
// that is warm allocates nothing.
func (d *Decoder[F]) Best(dst []int, scores []F, n int) (heads []int, score float64, err error) {
	if err := checkShape(len(scores), n); err != nil {
		return nil, 0, err
	}
	heads = resize(dst, n)
	if err := d.decode(heads, scores); err != nil {
		return nil, 0, err
	}
	score = treeScore(scores, heads)
	if score < maskBelow && d.shrinkMask(scores, heads) {
		if err := d.widened().decode(heads, d.copy); err != nil {
			return nil, 0, err
		}
		score = treeScore(scores, heads)
	}
	if math.IsInf(score, 0) {
		return nil, 0, fmt.Errorf("score of the best tree: %w", ErrOverflow)
	}
	return heads, score, nil
}

// Fix forbids every head but one for a dependent, in a matrix for n words, so
// that all trees hold that arc.
func Fix[F Float](scores []F, n, head, dependent int) error {
	if err := checkShape(len(scores), n); err != nil {
		return err
	}
	if dependent < 1 || dependent > n || head < 0 || head > n || head == dependent {
		return &ArcError{none, head, dependent, fmt.Errorf("%w for %d words", ErrRange, n)}
	}
	keepOnly(scores[dependent*(n+1):][:n+1], head)
	return nil
}

func keepOnly[F Float](row []F, head int) {
	for h := range row {
		if h != head {
			row[h] = F(negInf)
		}
	}
}

func (d *Decoder[F]) decode(heads []int, scores []F) error {
	if !d.Projective {
		return d.dense.decode(heads, scores, !d.MultiRoot)
	}
	if err := d.fillChart(scores, len(heads), maxSum); err != nil {
		return err
	}
	d.chart.heads(heads)
	return nil
}

// widened returns a float64 decoder with the options of d.
func (d *Decoder[F]) widened() *Decoder[float64] {
	if d.wide == nil {
		d.wide = new(Decoder[float64])
	}
	d.wide.MultiRoot, d.wide.Projective = d.MultiRoot, d.Projective
	d.wide.watch(d.chart.ctx)
	return d.wide
}

// maskBelow is the score under which an arc may be a mask: a finite stand-in
// for -Inf, such as -1e30.
const maskBelow = -1e8

// shrinkMask is for the case that even the best tree needs a masked arc, whose
// score has then swallowed the differences among the others. It fills d.copy
// with the scores, the mask made small enough to swallow nothing and left large
// enough to outweigh everything. It reports false if there is no such mask.
func (d *Decoder[F]) shrinkMask(scores []F, heads []int) bool {
	size, mask := len(heads)+1, 0.0
	for i, h := range heads {
		mask = min(mask, float64(scores[(i+1)*size+h]))
	}
	largest := 0.0
	for i := size; i < len(scores); i++ {
		if s := float64(scores[i]); s > mask && i/size != i%size {
			largest = max(largest, math.Abs(s))
		}
	}
	// The last term makes a tree with one mask more too unlikely to count.
	shrunk := -2*float64(size)*(largest+math.Log(float64(size))) - 50
	if mask > maskBelow || shrunk <= mask {
		return false
	}
	d.copy = resize(d.copy, len(scores))
	for i, s := range scores {
		if d.copy[i] = float64(s); d.copy[i] == mask {
			d.copy[i] = shrunk
		}
	}
	return true
}

// checkShape accepts a matrix for n words. For no words it may be empty.
func checkShape(length, n int) error {
	if n < 0 || n > length || uint64(length) != uint64(n+1)*uint64(n+1) && length != 0 {
		return fmt.Errorf("%w: %d scores for %d words", ErrShape, length, n)
	}
	return nil
}

// checkScores names the first score that is NaN or +Inf.
func checkScores[F Float](scores []F, n int) error {
	for d := 1; d <= n; d++ {
		for h, s := range scores[d*(n+1):][:n+1] {
			if !(float64(s) <= math.MaxFloat64) && h != d {
				return &ArcError{d*(n+1) + h, h, d, ErrNotFinite}
			}
		}
	}
	return nil
}

func treeScore[F Float](scores []F, heads []int) float64 {
	total := 0.0
	for i, h := range heads {
		total += float64(scores[(i+1)*(len(heads)+1)+h])
	}
	return total
}
