// Package fit trains a network on a curriculum, and can stop and go on from a checkpoint.
package fit

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/job"
)

// A Task is all that fitting needs.
type Task struct {
	// Model has the network, whose weights change in place.
	Model  *model.Model
	Recipe Recipe
	// Epoch returns the examples of an epoch, the same each time.
	Epoch func(epoch int) []example.Example
	// Score judges the network as it stands.
	Score      func(context.Context) (Score, error)
	Checkpoint Checkpoint
}

// A Score is a network's result on the dev sets.
type Score struct {
	// Value is from 0 to 1, and was measured on so many Cases. There may be none.
	Value float64
	Cases int
	// Summary is for the log.
	Summary string
}

// asGood reports whether the score is within two standard errors of the best so far. The
// later epoch is then to be preferred: the best of many scores on a small set is mostly
// luck, and an early network is worse on other text.
func (s Score) asGood(best float64) bool {
	cases := float64(s.Cases)
	p := (best*cases + 1) / (cases + 2) // A few cases that are all right prove little.
	return s.Cases == 0 || s.Value >= best-2*math.Sqrt(p*(1-p)/cases)
}

// A run saves its state as often as it can for about 1% of its time, and at
// least every few minutes.
const saveFactor, saveAtLeast = 100, 5 * time.Minute

// A fitter is one call of Fit.
type fitter struct {
	job.Job
	Task
	optimizer *nn.Optimizer
	workers   []*worker
	state     state
}

// Fit trains the network, leaves it with the weights of its best epoch, and returns that epoch.
func Fit(ctx context.Context, j job.Job, t Task) (best int, err error) {
	f := &fitter{Job: j, Task: t, optimizer: nn.NewOptimizer(t.Model.Net), workers: newWorkers(t.Model, j.Threads, &t.Recipe)}
	if err := f.open(); err != nil {
		return 0, err
	}
	s, total := &f.state, 0.0
	for epoch := 0; epoch < f.Recipe.Epochs && ctx.Err() == nil; epoch++ {
		total += float64(example.CountWords(f.Epoch(epoch)))
	}
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	report, due := f.Meter("training", float64(s.Words)/total), time.Now().Add(time.Second)
	for s.Epoch < f.Recipe.Epochs {
		examples := f.Epoch(s.Epoch)
		for s.Example < len(examples) {
			end, words := s.Example, 0
			for ; end < len(examples) && words < f.Recipe.BatchWords; end++ {
				words += len(examples[end].Words)
			}
			loss, err := f.step(examples[s.Example:end], schedule(float64(s.Words+words/2)/total))
			if err != nil {
				return 0, fmt.Errorf("epoch %d: %w; the checkpoint keeps the last good state, and a lower learning rate may help", s.Epoch+1, err)
			}
			s.Example, s.Words, s.Loss = end, s.Words+words, s.Loss+loss
			report(float64(s.Words) / total)
			if ctx.Err() != nil {
				return 0, f.stop(ctx.Err())
			}
			if start := time.Now(); start.After(due) {
				f.saveOrWarn()
				due = time.Now().Add(min(saveFactor*time.Since(start), saveAtLeast))
			}
		}
		if err := f.endEpoch(ctx, example.CountWords(examples)); err != nil {
			return 0, f.stop(err)
		}
	}
	f.saveOrWarn()
	copy(f.Model.Net.Learning(), s.best)
	f.Model.Net.Refresh(false)
	return s.BestEpoch, ctx.Err()
}

// maxScorings keeps a run of many short epochs from spending its time on dev.
const maxScorings = 30

// endEpoch scores an epoch of that many words, if it is due, and keeps the best
// weights. After an error the epoch has not ended.
func (f *fitter) endEpoch(ctx context.Context, words int) error {
	s := &f.state
	epoch, every := s.Epoch+1, (f.Recipe.Epochs+maxScorings-1)/maxScorings
	if (f.Recipe.Epochs-epoch)%every == 0 {
		score, err := f.Score(ctx)
		if err != nil {
			return err
		}
		f.Logf("epoch %d of %d: loss %.3f; %s", epoch, f.Recipe.Epochs, s.Loss/float64(max(words, 1)), score.Summary)
		if s.BestEpoch == 0 || score.asGood(s.BestScore) {
			s.BestEpoch, s.BestScore, s.best = epoch, max(score.Value, s.BestScore), append(s.best[:0], f.Model.Net.Learning()...)
		}
	}
	s.Epoch, s.Example, s.Loss = epoch, 0, 0
	return nil
}
