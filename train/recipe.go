package train

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/example"
)

// A recipe holds every setting that decides the course of training.
type recipe struct {
	Epochs, BatchWords, RawPasses int

	// Rate is the peak learning rate of the encoder's top layer. Each layer
	// below has LayerDecay times the rate of the one above it.
	Rate, LayerDecay float64
	// OutputRate is that of the output layers.
	OutputRate float64
	// TableRate is that of the piece embeddings, or 0 to treat them as the lowest layer.
	TableRate   float64
	WeightDecay float64

	Dropout float64
	// Masking is the share of the words that are hidden.
	Masking float64
	// Recasing scales the chance that an example is shown in another letter case.
	Recasing float64
	// Substitution is the share of the gold words that are swapped for others.
	Substitution float64
	// Terse is the share of the examples that are also shown as headlines or commands.
	Terse float64
}

// start says where a network's weights come from.
type start int

const (
	fromScratch start = iota
	fromEncoder
	fromModel
	// fromModelWithNewLabels has relations or UPOS whose weights start from nothing.
	fromModelWithNewLabels
	fromPrunedModel
)

// These settings were chosen on dev sets.
const (
	// A step of this many words keeps the optimizer's share of the time small.
	// Smaller data needs more steps, and so smaller ones.
	usualBatch, smallestBatch, fineTuningBatch, plentifulBatch = 800, 200, 400, 1200
	// Output layers start from random weights, so they learn as fast as a small network does.
	outputRate = 1.5e-3
	// A 768-wide encoder is fine-tuned at this rate. Narrower ones bear much more.
	encoderRate, encoderRateExponent = 1e-4, 1.6
	// An embedding is touched in few steps, and must move far in each.
	tableRate = 4e-3
	// The loss stops falling after about so many words, counted over all epochs.
	scratchWords, encoderWords, fineTuningWords, silverWords = 1e7, 2e6, 2e5, 3e6
	// With ample model-labelled words there is less to overfit, and with plentiful ones little.
	ampleWords, plentifulWords = 2e5, 1e6
	// warmUp is the share of training over which the rates rise from zero.
	warmUp = 0.06
)

func (r *run) plenty() bool { return r.teacher != nil && r.rawWords() >= plentifulWords }

// dataWords is how many different words of text the network learns from.
func (r *run) dataWords() int {
	words := countWords(r.Treebanks...) + countWords(r.Related...)
	if r.teacher != nil {
		words += r.rawWords()
	}
	return words
}

// epochShares returns the share of each treebank that one epoch takes. With related
// languages a treebank counts by the square root of its size, which lifts the small ones.
func (r *run) epochShares() []float64 {
	shares := make([]float64, len(r.gold))
	for i, examples := range r.gold {
		shares[i] = float64(example.CountWords(examples))
	}
	// A tiny treebank must not shrink all the others with it.
	whole := max(slices.Min(shares), 10_000)
	for i, words := range shares {
		shares[i] = 1
		if len(r.Related) > 0 {
			shares[i] = min(math.Sqrt(whole/words), 1)
		}
	}
	return shares
}

// epochWords returns about how many gold words an epoch has.
func (r *run) epochWords() (words float64) {
	for i, share := range r.epochShares() {
		words += share * float64(example.CountWords(r.gold[i]))
	}
	return words
}

// newRecipe follows from the starting point, the size of the network and the
// amount of data.
func (r *run) newRecipe(from start) recipe {
	words, width := r.epochWords(), float64(r.model.Net.Width)
	c := recipe{
		BatchWords: usualBatch, RawPasses: cmp.Or(r.RawPasses, 1),
		Rate: encoderRate * math.Pow(768/width, encoderRateExponent), OutputRate: outputRate, LayerDecay: 0.9,
		WeightDecay: 0.01, Dropout: 0.1, Masking: 0.03, Recasing: 1, Terse: 0.06,
	}
	if r.model.WordSlots {
		c.Rate = outputRate * 256 / max(width, 128)
	}
	epochs := 0.0
	switch from {
	case fromScratch:
		c.LayerDecay, c.TableRate = 1, tableRate
		c.WeightDecay, c.Dropout, c.Masking, c.Substitution = 0.1, 0.25, 0.2, 0.4
		epochs, c.BatchWords = min(max(scratchWords/words, 4), 120), min(max(int(words)/30, smallestBatch), usualBatch)
		if r.teacher != nil && !r.plenty() {
			c.RawPasses = cmp.Or(r.RawPasses, min(max(silverWords/(1+r.rawWords()), 1), 30))
			epochs /= 2
		}
		if r.teacher != nil && r.rawWords() >= ampleWords {
			c.WeightDecay, c.Dropout, c.Masking, c.BatchWords = 0.05, 0.1, 0.1, usualBatch
			epochs = min(max(encoderWords/words, 4), 30)
		}
	case fromEncoder:
		epochs = min(max(encoderWords/words, 4), 30)
		if words < 1e5 {
			c.BatchWords = 500
		}
	case fromPrunedModel:
		c.OutputRate, epochs = c.Rate, min(max(encoderWords/words, 4), 30)
	case fromModel, fromModelWithNewLabels:
		// Higher rates gain no more on the new domain, and forget much of the old.
		c.Rate, c.BatchWords = c.Rate/10, fineTuningBatch
		if from == fromModel {
			c.OutputRate = 2e-4
		}
		epochs = min(max(fineTuningWords/words, 3), 20)
	}
	if !r.model.Vocabulary.Lowercase {
		c.Recasing = 0.3 // Capitals cost a cased vocabulary many pieces.
	}
	if r.plenty() {
		epochs, c.BatchWords, c.Dropout, c.Masking, c.WeightDecay, c.Substitution = 8, plentifulBatch, 0.02, 0.01, 0.03, 0
	}
	c.Epochs, c.BatchWords, c.Rate = cmp.Or(r.Epochs, int(epochs)), cmp.Or(r.BatchWords, c.BatchWords), cmp.Or(r.LearningRate, c.Rate)
	return c
}

// rate returns a parameter's learning rate when that share of training is done.
func (c *recipe) rate(p *nn.Param, layers int, done float64) float32 {
	rate := c.Rate * math.Pow(c.LayerDecay, float64(layers-p.Depth))
	switch {
	case p.Depth > layers:
		rate = c.OutputRate
	case p.Name == "pieces" && c.TableRate > 0:
		rate = c.TableRate
	case p.Name == "word.marks": // They are added to a normalized stream, whose values are large.
		rate = c.OutputRate
	case p.Name == "marks" || strings.HasSuffix(p.Name, "distance"): // No checkpoint has them.
		rate = max(rate, c.OutputRate/4)
	}
	return float32(rate * max(min(done/warmUp, (1-done)/(1-warmUp)), 0))
}
