// Package score parses dev sets with a network that may still be learning.
package score

import (
	"context"
	"fmt"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/decode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/pipeline"
	"github.com/bough/bough/scoring"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/fit"
	"github.com/bough/bough/train/internal/job"
)

// Parse returns m's analysis of the sentences' words, by the conventions of one of its
// treebanks. It has entities if the model does.
func Parse(ctx context.Context, j job.Job, m *model.Model, treebank int, sentences []corpora.Sentence) ([]corpora.Sentence, error) {
	parsed, neural := make([]corpora.Sentence, len(sentences)), scoring.NewNeural(m)
	for i := range sentences {
		parsed[i] = pipeline.Unparsed(&sentences[i])
	}
	options := pipeline.Options{Source: func() decode.Source { return neural.Source(nil, nil) }}
	if o := m.Output(model.Entities); o != nil {
		options.Optional = append(options.Optional, o)
	}
	err := j.InGroups(ctx, len(parsed), func() func(first, end int) error {
		worker := pipeline.NewWorker(m)
		worker.Follow(treebank)
		return func(first, end int) error {
			_, err := worker.ParseGiven(ctx, &options, parsed[first:end])
			return err
		}
	})
	if err != nil {
		return nil, fmt.Errorf("parsing the dev set: %w", err)
	}
	return parsed, nil
}

// Trees compares gold sentences with m's analysis of their words.
func Trees(ctx context.Context, j job.Job, m *model.Model, treebank int, gold []corpora.Sentence) (*eval.Comparison, error) {
	parsed, err := Parse(ctx, j, m, treebank, gold)
	if err != nil {
		return nil, err
	}
	return eval.Compare(gold, parsed)
}

// Entities compares the names of gold sentences with those that m finds among their words.
func Entities(ctx context.Context, j job.Job, m *model.Model, gold []corpora.Sentence) (eval.Score, error) {
	parsed, err := Parse(ctx, j, m, 0, gold)
	if err != nil {
		return eval.Score{}, err
	}
	c, err := eval.CompareEntities(gold, parsed)
	if err != nil {
		return eval.Score{}, err
	}
	return c.Score(), nil
}

// entityWeight is that of the entities beside one set of trees. Their score is far noisier.
const entityWeight = 0.2

// Dev scores m on all dev sets, from gold tokens. The value is the mean of their scores.
func Dev(ctx context.Context, j job.Job, m *model.Model, d *dataset.Data) (fit.Score, error) {
	var s fit.Score
	var parts []string
	weights := 0.0
	for treebank, set := range d.Treebanks {
		gold, name, metrics := set.Dev, set.Name+" ", []eval.Metric{eval.LAS}
		if treebank == 0 {
			gold, name, metrics = d.Dev, "", []eval.Metric{eval.UPOS, eval.UFeats, eval.UAS, eval.LAS}
		}
		if len(gold) == 0 {
			continue
		}
		c, err := Trees(ctx, j, m, treebank, gold)
		if err != nil {
			return s, err
		}
		s.Value, s.Cases, weights = s.Value+c.Score(eval.LAS).F1(), s.Cases+dataset.CountWords(gold), weights+1
		parts = append(parts, name+Line(c, metrics...))
	}
	if len(d.EntityDev) > 0 && m.Output(model.Entities) != nil {
		names, err := Entities(ctx, j, m, d.EntityDev)
		if err != nil {
			return s, err
		}
		s.Value, s.Cases, weights = s.Value+entityWeight*names.F1(), s.Cases+names.Gold, weights+entityWeight
		parts = append(parts, fmt.Sprintf("entity F1 %.2f", 100*names.F1()))
	}
	if weights == 0 {
		return fit.Score{Summary: "no dev set"}, nil
	}
	s.Value, s.Summary = s.Value/weights, "dev from gold tokens: "+strings.Join(parts, "; ")
	return s, nil
}

// Compare logs the scores of a model before and after it was adapted, and how much of
// its analysis of some general sentences has stayed the same.
func Compare(ctx context.Context, j job.Job, before, after *model.Model, d *dataset.Data, general [][]string) error {
	own := *d
	own.Treebanks = d.Own()
	for i, m := range []*model.Model{before, after} {
		s, err := Dev(ctx, j, m, &own)
		if err != nil {
			return err
		}
		j.Logf("%s training: %s", [...]string{"before", "after"}[i], s.Summary)
	}
	if len(general) == 0 {
		return nil
	}
	unparsed := make([]corpora.Sentence, len(general))
	for i, forms := range general {
		for _, form := range forms {
			unparsed[i].Words = append(unparsed[i].Words, corpora.Word{Form: form})
		}
	}
	old, err := Parse(ctx, j, before, 0, unparsed)
	if err != nil {
		return err
	}
	c, err := Trees(ctx, j, after, 0, old)
	if err == nil {
		j.Logf("on %d words of general text, against the trees before training: %s", dataset.CountWords(old), Line(c, eval.UPOS, eval.UFeats, eval.UAS, eval.LAS))
	}
	return err
}

// Line returns some scores of a comparison as text.
func Line(c *eval.Comparison, metrics ...eval.Metric) string {
	var parts []string
	for _, m := range metrics {
		parts = append(parts, fmt.Sprintf("%s %.2f", m, 100*c.Score(m).F1()))
	}
	return strings.Join(parts, ", ")
}
