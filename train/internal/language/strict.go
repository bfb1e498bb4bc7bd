package language

import (
	"context"

	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/score"
)

// tryStrict makes the model keep all rules of Universal Dependencies, unless dev shows that its
// treebank does not. A small dev set shows nothing, and leaves the model as it is.
func (s *Sources) tryStrict(ctx context.Context, m *model.Model) error {
	const leastWords, tolerance = 1000, 0.005
	if dataset.CountWords(s.Dev) < leastWords {
		return nil
	}
	trial := *m
	var scores [2]*eval.Comparison
	for i := range scores {
		var err error
		trial.Strict = i == 1
		if scores[i], err = score.Trees(ctx, s.Job, &trial, 0, s.Dev); err != nil {
			return err
		}
	}
	loss := func(metric eval.Metric) float64 { return scores[0].Score(metric).F1() - scores[1].Score(metric).F1() }
	if m.Strict = max(loss(eval.LAS), loss(eval.UPOS)) <= tolerance; !m.Strict {
		s.Logf("the model may break the rules of Universal Dependencies, since keeping them costs %.2f LAS and %.2f UPOS", 100*loss(eval.LAS), 100*loss(eval.UPOS))
	}
	return nil
}
