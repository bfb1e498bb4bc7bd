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
// +Inf are errors. The matrix is neither changed nor kept.
//
// The zero Decoder is ready for use, and gives ROOT exactly one child. It
// keeps its scratch memory between calls, so it serves one goroutine at a time.
type Decoder[F Float] struct {
	// MultiRoot lets ROOT have any number of children.
	MultiRoot bool

	dense dense[F]
}

// Best returns the best tree and its score, in O(n²) time. Heads[i] is the
// head of word i+1. The heads overwrite dst if it has room, and then a Decoder
// that is warm allocates nothing.
func (d *Decoder[F]) Best(dst []int, scores []F, n int) (heads []int, score float64, err error) {
	if err := checkShape(len(scores), n); err != nil {
		return nil, 0, err
	}
	heads = resize(dst, n)
	if err := d.dense.decode(heads, scores, !d.MultiRoot); err != nil {
		return nil, 0, err
	}
	return heads, treeScore(scores, heads), nil
}

// decode fills heads with the best tree.
func (e *dense[F]) decode(heads []int, scores []F, oneRoot bool) error {
	n := len(heads)
	ok := e.contract(scores, n+1, oneRoot)
	if !ok {
		return checkScores(scores, n)
	}
	for _, c := range e.waiting {
		if e.arc[c] == none {
			return &NodeError{int(e.components[c].first), ErrUnreachable}
		}
	}
	if oneRoot && len(e.waiting) > 1 {
		return &NodeError{int(e.components[e.waiting[1]].first), ErrNoSingleRoot}
	}
	e.heads(heads)
	e.scores = nil
	return nil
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
