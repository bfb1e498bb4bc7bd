package train

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/decode"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/pipeline"
	"github.com/bough/bough/scoring"
)

// groupSize sentences go to a thread at a time: a few batches, so that most are full.
const groupSize = 64

// inGroups divides n items among all threads. Each thread calls newWork once, and
// its result for each range of items that it takes.
func (r *run) inGroups(ctx context.Context, n int, newWork func() func(first, end int) error) error {
	var next atomic.Int64
	var threads sync.WaitGroup
	errs := make([]error, r.Threads)
	for thread := range r.Threads {
		threads.Go(func() {
			work := newWork()
			for errs[thread] == nil && ctx.Err() == nil {
				first := int(next.Add(groupSize)) - groupSize
				if first >= n {
					return
				}
				errs[thread] = work(first, min(first+groupSize, n))
			}
		})
	}
	threads.Wait()
	return cmp.Or(ctx.Err(), errors.Join(errs...))
}

// encodeAll runs m on the sentences, by the conventions of one of its treebanks,
// and calls use with each and its index.
func (r *run) encodeAll(ctx context.Context, m *model.Model, treebank int, sentences [][]string, use func(encoded *encode.Sentence, i int)) error {
	return r.inGroups(ctx, len(sentences), func() func(first, end int) error {
		encoder := encode.New(m)
		encoder.Follow(treebank)
		return func(first, end int) error {
			for first < end && ctx.Err() == nil {
				batch := encoder.Encode(end-first, func(i int) encode.Input { return encode.Input{Forms: sentences[first+i]} })
				for i := range batch {
					use(&batch[i], first+i)
				}
				first += len(batch)
			}
			return nil
		}
	})
}

func allForms(sentences []corpora.Sentence) (all [][]string) {
	for i := range sentences {
		all = append(all, forms(&sentences[i]))
	}
	return all
}

// scoreDev scores the network as it stands, from gold tokens. It returns the mean
// LAS of the languages that have a dev set, and a line for the log.
func (r *run) scoreDev(ctx context.Context) (las float64, summary string, err error) {
	c, err := r.score(ctx, r.Dev, 0)
	if err != nil {
		return 0, "", err
	}
	las, summary = c.Score(eval.LAS).F1(), scoreLine(c, eval.UPOS, eval.UFeats, eval.UAS, eval.LAS)
	sets := 1
	for i, dev := range r.relatedDev {
		if len(dev) == 0 {
			continue
		}
		treebank := len(r.Treebanks) + i
		c, err := r.score(ctx, dev, treebank)
		if err != nil {
			return 0, "", err
		}
		las, sets = las+c.Score(eval.LAS).F1(), sets+1
		summary += fmt.Sprintf("; %s %s", treebankName(dev, treebank), scoreLine(c, eval.LAS))
	}
	return las / float64(sets), summary, nil
}

// score parses the words of gold by the conventions of a treebank.
func (r *run) score(ctx context.Context, gold []corpora.Sentence, treebank int) (*eval.Comparison, error) {
	system, neural := make([]corpora.Sentence, len(gold)), scoring.NewNeural(r.model)
	for i := range gold {
		system[i] = pipeline.Unparsed(&gold[i])
	}
	err := r.inGroups(ctx, len(gold), func() func(first, end int) error {
		worker := pipeline.NewWorker(r.model)
		worker.Follow(treebank)
		return func(first, end int) error {
			_, err := worker.ParseGiven(ctx, &pipeline.Options{Source: func() decode.Source { return neural.Source(nil, nil) }}, system[first:end])
			return err
		}
	})
	if err != nil {
		return nil, fmt.Errorf("parsing the dev set: %w", err)
	}
	return eval.Compare(gold, system)
}

func scoreLine(c *eval.Comparison, metrics ...eval.Metric) string {
	var parts []string
	for _, m := range metrics {
		parts = append(parts, fmt.Sprintf("%s %.2f", m, 100*c.Score(m).F1()))
	}
	return strings.Join(parts, ", ")
}
