// Package fit trains a network on a curriculum, and can stop and go on from a checkpoint.
package fit

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/kernel"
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
	best = min(best, 1)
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
	// ends holds how many words have been seen at the end of each epoch.
	s, ends := &f.state, []int{0}
	for epoch := 0; epoch < f.Recipe.Epochs && ctx.Err() == nil; epoch++ {
		ends = append(ends, ends[epoch]+example.CountWords(f.Epoch(epoch)))
	}
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	total := float64(ends[f.Recipe.Epochs])
	report, due := f.Meter("training", float64(s.Words)/total), time.Now().Add(time.Second)
	for s.Epoch < f.Recipe.Epochs {
		examples := f.Epoch(s.Epoch)
		for s.Example < len(examples) {
			end, words := s.Example, 0
			for ; end < len(examples) && words < f.Recipe.BatchWords; end++ {
				words += len(examples[end].Words)
			}
			loss, err := f.step(examples[s.Example:end], f.rateShare(ends, s.Words+words/2))
			if err != nil {
				return 0, fmt.Errorf("epoch %d: %w; the checkpoint keeps the last good state, and a lower learning rate may help", s.Epoch+1, err)
			}
			s.Example, s.Words, s.Loss = end, s.Words+words, s.Loss+loss
			if float64(s.Words) > (1-f.Recipe.Averaging)*total {
				f.addToAverage()
			}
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
	f.setWeights(s.best)
	return s.BestEpoch, f.tryAverage(ctx)
}

// rateShare returns the share of the peak rates after so many words. The epochs on gold
// alone have a schedule of their own, since the end of the other would teach nothing.
func (f *fitter) rateShare(ends []int, words int) float64 {
	mixed, all := ends[max(f.Recipe.Epochs-f.Recipe.GoldEpochs, 1)], ends[f.Recipe.Epochs]
	if words < mixed || mixed == all {
		return schedule(float64(words) / float64(mixed))
	}
	return f.Recipe.GoldRate * schedule(float64(words-mixed)/float64(all-mixed))
}

func (f *fitter) setWeights(weights []float32) {
	copy(f.Model.Net.Learning(), weights)
	f.Model.Net.Refresh(false)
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

// addToAverage takes the weights of every few steps into their running mean.
func (f *fitter) addToAverage() {
	const every = 8
	s, weights := &f.state, f.Model.Net.Learning()
	if f.optimizer.Steps%every != 0 {
		return
	}
	if s.Averaged++; s.average == nil {
		s.average = slices.Clone(weights)
	}
	kernel.Scale(s.average, 1-1/float32(s.Averaged))
	kernel.Axpy(s.average, weights, 1/float32(s.Averaged))
}

// tryAverage gives the network the mean of its last weights, unless dev is clearly against that.
func (f *fitter) tryAverage(ctx context.Context) error {
	s := &f.state
	if s.Averaged == 0 {
		return ctx.Err()
	}
	f.setWeights(s.average)
	score, err := f.Score(ctx)
	if err != nil {
		return err
	}
	f.Logf("the mean of the last weights: %s", score.Summary)
	if !score.asGood(s.BestScore) {
		f.setWeights(s.best)
	}
	return nil
}
