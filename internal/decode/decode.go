// Package decode is the third stage of parsing. It takes arc weights from a
// [Source], has package mst find the best trees, and asks the source for their
// relations. It is the same step whether the source is the network or a caller's
// scorer.
package decode

import (
	"context"
	"math"
	"slices"

	"github.com/bough/bough/internal/deptree"
	"github.com/bough/bough/internal/fault"
	"github.com/bough/bough/mst"
)

// A Tree is one analysis of a sentence. It is valid until the decoder or the
// source is used again.
type Tree struct {
	// Heads[i] is the head of word i+1.
	Heads []int
	Labels
	// Score is the total weight of the arcs.
	Score float64
	// Confidence is nil unless the options ask for it. It has for each word the
	// probability that its head and relation are right.
	Confidence []float64
}

// A Decoder holds the scratch memory of one goroutine. The zero value is ready
// for use.
type Decoder struct {
	search     mst.Decoder[float32]
	heads      []int
	tempered   []float32
	rivals     []float32
	marginals  []float64
	confidence []float64
}

// Best returns the best tree of a sentence.
func (d *Decoder) Best(ctx context.Context, source Source, in Input) (Tree, error) {
	weights, err := d.weigh(ctx, source, in, in.Projective || in.Confidence)
	if err != nil {
		return Tree{}, err
	}
	tree, err := d.Repair(ctx, source, in, weights)
	if err != nil {
		return Tree{}, err
	}
	if in.Confidence {
		tree.Confidence = d.confidences(tree, weights.Calibration)
	}
	return tree, nil
}

// KBest calls use with each of the k best trees, or with all if there are fewer.
// The first is the one that Best returns.
func (d *Decoder) KBest(ctx context.Context, source Source, in Input, k int, use func(Tree) error) error {
	weights, err := d.weigh(ctx, source, in, true)
	if err != nil {
		return err
	}
	if !weights.Final {
		if _, err := d.Repair(ctx, source, in, weights); err != nil {
			return err
		}
	}
	d.search.Projective = in.Projective
	found, err := d.search.KBestContext(ctx, weights.Dense, len(in.Words), k)
	if err != nil {
		return weights.blame(err)
	}
	for _, t := range found {
		if err := ctx.Err(); err != nil {
			return err
		}
		labels, err := source.Labels(ctx, in, t.Heads)
		if err != nil {
			return err
		}
		tree := Tree{Heads: t.Heads, Labels: labels, Score: t.Score}
		if in.Confidence {
			tree.Confidence = d.confidences(tree, weights.Calibration)
		}
		if err := use(tree); err != nil {
			return err
		}
	}
	return nil
}

// weigh returns the source's weights, and takes their marginals if the
// confidence is wanted.
func (d *Decoder) weigh(ctx context.Context, source Source, in Input, needMatrix bool) (Weights, error) {
	if err := ctx.Err(); err != nil {
		return Weights{}, err
	}
	weights, err := source.Weights(ctx, in)
	if err != nil {
		return Weights{}, err
	}
	if weights.Dense == nil && needMatrix {
		weights.Dense = matrixOf(weights.Sparse, len(in.Words))
	}
	if in.Confidence {
		err = weights.blame(d.takeMarginals(ctx, weights, len(in.Words)))
	}
	return weights, err
}

func matrixOf(arcs []mst.Arc[float64], n int) []float32 {
	matrix := slices.Repeat([]float32{float32(math.Inf(-1))}, (n+1)*(n+1))
	for _, a := range arcs {
		at := &matrix[int(a.To)*(n+1)+int(a.From)]
		*at = max(*at, float32(a.Weight))
	}
	return matrix
}

// Repair returns the best labelled tree, without confidences. Unless the weights
// are final, the arcs that break UD's rules lose weight on the way, so the tree
// is the best one for the weights as they are afterwards.
func (d *Decoder) Repair(ctx context.Context, source Source, in Input, weights Weights) (Tree, error) {
	for repairs := 0; ; repairs++ {
		score, err := d.findHeads(ctx, weights, len(in.Words), in.Projective)
		if err != nil {
			return Tree{}, weights.blame(err)
		}
		labels, err := source.Labels(ctx, in, d.heads)
		if err != nil {
			return Tree{}, err
		}
		if weights.Final || !labels.Rules.Discourage(ctx, weights.Dense, repairs) {
			// Discourage gives up when the context is done, and the tree may then be unfinished.
			return Tree{Heads: d.heads, Labels: labels, Score: score}, ctx.Err()
		}
	}
}

// findHeads sets d.heads to the best tree over n words.
func (d *Decoder) findHeads(ctx context.Context, weights Weights, n int, projective bool) (score float64, err error) {
	d.search.Projective = false
	if weights.Dense == nil {
		d.heads, score, err = d.search.BestSparse(d.heads, weights.Sparse, n)
		return score, err
	}
	d.heads, score, err = d.search.Best(d.heads, weights.Dense, n)
	// Mostly the best of all trees is projective, which saves the cubic search.
	if err == nil && projective && !deptree.IsProjective(d.heads) {
		d.search.Projective = true
		d.heads, score, err = d.search.BestContext(ctx, d.heads, weights.Dense, n)
	}
	return score, err
}

// blame lays an error of package mst at the door of the scorer that gave w.
func (w *Weights) blame(err error) error {
	if err != nil && w.Final {
		return fault.OfScorer(err)
	}
	return err
}
