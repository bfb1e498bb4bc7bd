package train

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/example"
)

// A run saves its state as often as it can for about 1% of its time, and at
// least every few minutes.
const saveFactor, saveAtLeast = 100, 5 * time.Minute

// fit trains the network and leaves it with the weights of its best epoch.
func (r *run) fit(ctx context.Context) error {
	if r.KeepNetwork {
		return nil
	}
	var lossWeights []float32
	for _, o := range r.model.Outputs {
		lossWeights = append(lossWeights, o.LossWeight)
	}
	workers := make([]*worker, r.Threads)
	for i := range workers {
		workers[i] = &worker{builder: r.model.NewBuilder(), pass: r.model.Net.NewTrainingPass(float32(r.recipe.Dropout), lossWeights)}
	}
	r.terse = example.NewTerse(r.model, slices.Concat(r.gold[:len(r.Treebanks)]...), r.silver)
	total := r.totalWords()
	s := &r.state
	report, due := r.meter("training", float64(s.Words)/total), time.Now().Add(time.Second)
	for s.Epoch < r.recipe.Epochs {
		examples := r.epoch(s.Epoch)
		for s.Example < len(examples) {
			end, words := s.Example, 0
			for ; end < len(examples) && words < r.recipe.BatchWords; end++ {
				words += len(examples[end].Words)
			}
			loss, err := r.step(workers, examples[s.Example:end], (float64(s.Words)+float64(words)/2)/total)
			if err != nil {
				return fmt.Errorf("epoch %d: %w; the checkpoint keeps the last good state, and a lower learning rate may help", s.Epoch+1, err)
			}
			s.Example, s.Words, s.Loss = end, s.Words+words, s.Loss+loss
			report(min(float64(s.Words)/total, 1))
			if ctx.Err() != nil {
				return r.stop(ctx.Err())
			}
			if start := time.Now(); start.After(due) {
				r.saveOrWarn()
				due = time.Now().Add(min(saveFactor*time.Since(start), saveAtLeast))
			}
		}
		if err := r.endEpoch(ctx, example.CountWords(examples)); err != nil {
			return r.stop(err)
		}
	}
	r.saveOrWarn()
	copy(r.model.Net.Learning(), s.best)
	r.model.Net.Refresh(false)
	r.optimizer, s.best = nil, nil
	return nil
}

// totalWords estimates the words of all epochs. Augmentation changes their
// number, so it counts those of the first epoch and of the last.
func (r *run) totalWords() float64 {
	last := r.recipe.Epochs - 1
	return float64(last*example.CountWords(r.epoch(0)) + example.CountWords(r.epoch(last)))
}

// maxScorings keeps a run of many short epochs from spending its time on dev.
const maxScorings = 30

// endEpoch scores an epoch of that many words, if it is due, and keeps the best
// weights. After an error the epoch has not ended.
func (r *run) endEpoch(ctx context.Context, words int) error {
	s := &r.state
	epoch, every := s.Epoch+1, (r.recipe.Epochs+maxScorings-1)/maxScorings
	if (r.recipe.Epochs-epoch)%every == 0 {
		las, summary, err := r.scoreDev(ctx)
		if err != nil {
			return err
		}
		r.logf("epoch %d of %d: loss %.3f; dev from gold tokens: %s", epoch, r.recipe.Epochs, s.Loss/float64(words), summary)
		if asGood(las, s.BestLAS, countWords(r.Dev)+countWords(r.relatedDev...)) {
			s.BestEpoch, s.BestLAS, s.best = epoch, max(las, s.BestLAS), append(s.best[:0], r.model.Net.Learning()...)
		}
	}
	s.Epoch, s.Example, s.Loss = epoch, 0, 0
	return nil
}

// asGood reports whether an epoch's LAS, on a dev set of that many words, is within
// two standard errors of the best so far. The later epoch is then to be preferred:
// the best of many scores on a small set is mostly luck, and an early network is worse on other text.
func asGood(las, best float64, words int) bool {
	return las >= best-2*math.Sqrt(best*(1-best)/float64(words))
}

// epoch returns the examples of an epoch in their order. Each epoch has its share
// of every treebank. All but the last share the passes over the teacher's examples.
func (r *run) epoch(epoch int) (examples []example.Example) {
	rng := rand.New(rand.NewPCG(r.Seed, uint64(epoch)<<8|2))
	for i, share := range r.epochShares() {
		gold := turn(r.gold[i], share, epoch)
		if i < len(r.Treebanks) {
			examples = r.terse.Append(examples, gold, r.recipe.Terse, rng)
		}
		if r.substitutes != nil {
			for j, e := range gold {
				gold[j] = r.substitutes.Vary(e, r.recipe.Substitution, rng)
			}
		}
		examples = example.AppendJoined(examples, gold, rng)
	}
	if shares := max(r.recipe.Epochs-1, 1); epoch < shares {
		silver := turn(r.silver, float64(r.recipe.RawPasses)/float64(shares), epoch)
		examples = r.terse.Append(example.AppendJoined(examples, silver, rng), silver, r.recipe.Terse, rng)
	}
	rng.Shuffle(len(examples), func(i, j int) { examples[i], examples[j] = examples[j], examples[i] })
	return examples
}

// turn goes round and round the examples, that share of them at a time, and
// returns a copy of what the given turn takes.
func turn(examples []example.Example, share float64, number int) (taken []example.Example) {
	size := share * float64(len(examples))
	for i := int(math.Round(size * float64(number))); i < int(math.Round(size*float64(number+1))); i++ {
		taken = append(taken, examples[i%len(examples)])
	}
	return taken
}

// A worker learns from its share of each batch.
type worker struct {
	builder *model.Builder
	pass    *nn.Pass
	targets []nn.Target
	loss    float64
}

// step learns from one batch, when that share of training is done.
func (r *run) step(workers []*worker, batch []example.Example, done float64) (loss float64, err error) {
	rng := rand.New(rand.NewPCG(r.Seed, uint64(r.optimizer.Steps)<<8|3))
	hide := func() model.Hidden {
		switch x := rng.Float64(); {
		case x < r.recipe.Masking*0.4:
			return model.Everything
		case x < r.recipe.Masking:
			return model.Pieces
		}
		return model.Nothing
	}
	workers = workers[:min(len(workers), len(batch))]
	for _, w := range workers {
		w.builder.Input.Reset()
		w.targets = w.targets[:0]
	}
	// Longest first to whoever has least, so that the workers finish together.
	words := 0
	for _, e := range slices.SortedStableFunc(slices.Values(batch), func(a, b example.Example) int { return len(b.Words) - len(a.Words) }) {
		w := slices.MinFunc(workers, func(a, b *worker) int { return len(a.builder.Input.Slots) - len(b.builder.Input.Slots) })
		e = e.Varied(rng, r.recipe.Recasing)
		w.builder.Add(e.Words, e.Treebank, hide)
		w.targets = append(append(w.targets, nn.Target{}), e.Targets...)
		words += len(e.Words)
	}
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
	rate := func(p *nn.Param) float32 { return r.recipe.rate(p, r.model.Net.Layers, done) }
	return loss, r.optimizer.Step(passes, words, rate, float32(r.recipe.WeightDecay))
}
