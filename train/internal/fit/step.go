package fit

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/text/spelling"
	"github.com/bough/bough/train/internal/example"
)

// A worker learns from its share of each batch.
type worker struct {
	builder *model.Builder
	pass    *nn.Pass
	targets []nn.Target
	loss    float64
}

func newWorkers(m *model.Model, threads int, r *Recipe) []*worker {
	var lossWeights []float32
	for _, o := range m.Outputs {
		lossWeights = append(lossWeights, o.LossWeight)
	}
	workers := make([]*worker, threads)
	for i := range workers {
		workers[i] = &worker{builder: m.NewBuilder(), pass: m.Net.NewTrainingPass(float32(r.Dropout), lossWeights)}
		workers[i].pass.VectorWeight = float32(r.VectorWeight)
	}
	return workers
}

// step learns from one batch, at that share of the peak rates.
func (f *fitter) step(batch []example.Example, rateShare float64) (loss float64, err error) {
	rng := rand.New(rand.NewPCG(f.Seed, uint64(f.optimizer.Steps)<<8|3))
	workers := f.workers[:min(len(f.workers), len(batch))]
	words := f.deal(workers, batch, rng)
	var group sync.WaitGroup
	var passes []*nn.Pass
	for _, w := range workers {
		seed := rng.Uint64()
		group.Go(func() { w.loss = w.pass.Learn(&w.builder.Input, w.targets, seed) })
		passes = append(passes, w.pass)
	}
	group.Wait()
	for _, w := range workers {
		loss += w.loss
	}
	if math.IsNaN(loss) || math.IsInf(loss, 0) {
		return 0, errors.New("the loss is not a number")
	}
	rate := func(p *nn.Param) float32 { return float32(rateShare * f.Recipe.peak(p, f.Model.Net.Layers)) }
	return loss, f.optimizer.Step(passes, words, rate, float32(f.Recipe.WeightDecay))
}

// deal makes the workers' inputs of a batch, and returns its number of words. The longest
// example goes first to whoever has least, so that the workers finish together.
func (f *fitter) deal(workers []*worker, batch []example.Example, rng *rand.Rand) (words int) {
	hide := func() model.Hidden {
		switch x := rng.Float64(); {
		case x < f.Recipe.Masking*0.4:
			return model.Everything
		case x < f.Recipe.Masking:
			return model.Pieces
		}
		return model.Nothing
	}
	for _, w := range workers {
		w.builder.Input.Reset()
		w.targets = w.targets[:0]
	}
	typist := example.Typist{Spelling: spelling.For(f.Model.Language), Carelessness: f.Recipe.Carelessness}
	for _, e := range slices.SortedStableFunc(slices.Values(batch), func(a, b example.Example) int { return len(b.Words) - len(a.Words) }) {
		w := slices.MinFunc(workers, func(a, b *worker) int { return len(a.builder.Input.Slots) - len(b.builder.Input.Slots) })
		if e = typist.Retype(e, rng); e.Treebank == example.AnyTreebank {
			e.Treebank = rng.IntN(max(len(f.Model.Treebanks), 1))
		}
		w.builder.Add(e.Words, e.Treebank, hide)
		w.targets = append(append(w.targets, nn.Target{}), e.Targets...)
		words += len(e.Words)
	}
	return words
}
