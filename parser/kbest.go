package parser

import (
	"context"
	"fmt"

	"github.com/bough/bough/corpora"
)

// MaxK is the greatest number of trees that [Parser.KBest] gives.
const MaxK = 1000

// A Tree is one analysis of a sentence.
type Tree struct {
	Sentence corpora.Sentence
	// Score is the total weight of the arcs. Differences between the trees of
	// a sentence are differences of log probability.
	Score float64
}

// KBest returns the k best trees over the words of s, best first, or all of them
// if there are fewer. They differ in their heads, and each has its own best
// relations. The first is what [Parser.Reparse] gives.
func (p *Parser) KBest(ctx context.Context, s *corpora.Sentence, k int) ([]Tree, error) {
	if k < 1 || k > MaxK {
		return nil, fmt.Errorf("k is %d, and must be from 1 to %d", k, MaxK)
	}
	bare, err := unparsedCopy(s)
	if err != nil {
		return nil, err
	}
	w := p.getWorker()
	defer w.release()
	trees, err := w.kBest(ctx, &bare, k)
	if err != nil {
		return nil, blame(s, err)
	}
	return trees, nil
}

func (w *worker) kBest(ctx context.Context, s *corpora.Sentence, k int) (_ []Tree, err error) {
	if err := w.encodeOne(ctx, s.Words); err != nil {
		return nil, err
	}
	w.tag(0, s.Words)
	byScorer := w.labelerOfCaller() != nil
	var weights []float32
	if !byScorer {
		weights = w.network.Arcs(0)
	} else if weights, err = w.weightsByScorer(ctx, s.Words); err != nil {
		return nil, err
	}
	marginals, err := w.arcMarginals(weights, len(s.Words))
	if err == nil && !byScorer {
		_, err = w.search(0, s.Words, weights) // for what it does to the weights
	}
	if err != nil {
		return nil, err
	}
	found, err := w.allowed().KBest(weights, len(s.Words), k)
	if err != nil {
		return nil, err
	}
	trees := make([]Tree, len(found))
	for i, t := range found {
		trees[i] = Tree{clone(s), t.Score}
		if err = ctx.Err(); err == nil && byScorer {
			err = w.labelByScorer(ctx, trees[i].Sentence.Words, t.Heads, marginals)
		} else if err == nil {
			words := trees[i].Sentence.Words
			w.attach(0, words, t.Heads, w.label(0, words, t.Heads), marginals)
		}
		if err != nil {
			return nil, err
		}
	}
	return trees, nil
}
