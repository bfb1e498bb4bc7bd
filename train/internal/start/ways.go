package start

import (
	"context"
	"slices"

	"github.com/bough/bough/internal/model"
)

// A Way is one way to start, with the settings that suit it. They were chosen on dev sets.
type Way struct {
	// applies is given the number of words that a teacher has labelled.
	applies func(o *Origin, taught int) bool
	build   func(ctx context.Context, p *Plan) (*model.Model, error)
	// recurrent gives a new network a recurrence, which makes up for little data and costs speed.
	recurrent bool

	// rate multiplies the usual learning rate of such a network.
	rate, layerDecay float64
	// outputRate is that of the output layers, or 0 for the rate of the top layer.
	outputRate, tableRate float64
	// An epoch's gold words are divided into so many steps, as far as the bounds on a batch allow.
	steps float64
	batch bounds
	// The epochs add up to so many gold words, after which the loss stops falling.
	goldWords float64
	epochs    bounds
	// The passes over a teacher's labels add up to so many words.
	taughtWords float64
	noise
}

type bounds struct{ least, most float64 }

func (b bounds) clamp(x float64) float64 { return min(max(x, b.least), b.most) }

// noise is what keeps a network from learning its data by heart.
type noise struct {
	weightDecay, dropout, masking, substitution, terse, nameSwapping, carelessness float64
}

var (
	heavy    = noise{weightDecay: 0.1, dropout: 0.25, masking: 0.2, substitution: 0.4, terse: 0.06, nameSwapping: 0.3, carelessness: 1}
	moderate = noise{weightDecay: 0.05, dropout: 0.04, masking: 0.05, substitution: 0.4, terse: 0.06, nameSwapping: 0.3, carelessness: 1}
	light    = noise{weightDecay: 0.03, dropout: 0.02, masking: 0.01, terse: 0.06, nameSwapping: 0.3, carelessness: 1}
	// A pretrained network knows the spellings already, and capitals cost it many pieces.
	pretrainedNoise = noise{weightDecay: 0.01, dropout: 0.1, masking: 0.03, terse: 0.06, nameSwapping: 0.1, carelessness: 0.5}
	slight          = noise{dropout: 0.05, masking: 0.01, substitution: 0.4, nameSwapping: 0.3, carelessness: 0.3}
)

const (
	// Output layers start from random weights, so they learn as fast as a small network does.
	freshRate = 1.5e-3
	// An embedding is touched in few steps, and must move far in each.
	tableRate = 4e-3
	// With ample model-labelled words there is less to overfit, and with plentiful ones little.
	ample, plentiful = 200_000, 2_000_000
)

// ways is searched from the top.
var ways = []Way{
	{ // A kept network is not trained.
		applies: func(o *Origin, _ int) bool { return o.Keep }, build: keepNetwork,
	},
	{ // A pruned model recovers under a teacher.
		applies: func(o *Origin, taught int) bool { return o.Prunes() && taught >= ample }, build: fromModel,
		rate: 1, layerDecay: 0.9, batch: bounds{1200, 1200}, epochs: bounds{8, 8}, noise: light,
	},
	{ // A pruned model recovers on a treebank, or a model learns a new language.
		applies: func(o *Origin, _ int) bool { return o.Prunes() || o.Model != nil && !o.Adapts() }, build: fromModel,
		rate: 1, layerDecay: 0.9, steps: 125, batch: bounds{400, 800}, goldWords: 2e6, epochs: bounds{4, 30}, noise: pretrainedNoise,
	},
	{ // A model goes on under a teacher.
		applies: func(o *Origin, taught int) bool { return o.Model != nil && taught >= ample }, build: fromModel,
		rate: 0.1, layerDecay: 0.9, outputRate: 2e-4, batch: bounds{1200, 1200}, epochs: bounds{8, 8}, noise: light,
	},
	{ // A model is fine-tuned. Higher rates gain no more on the new domain, and forget much of the old.
		applies: func(o *Origin, _ int) bool { return o.Model != nil }, build: fromModel,
		rate: 0.1, layerDecay: 0.9, outputRate: 2e-4, batch: bounds{400, 400}, goldWords: 2e5, epochs: bounds{3, 20}, noise: slight,
	},
	{ // A pretrained encoder learns from a teacher.
		applies: func(o *Origin, taught int) bool { return o.keepsLayers() && taught >= plentiful }, build: fromEncoder,
		rate: 1, layerDecay: 0.9, outputRate: freshRate, batch: bounds{1200, 1200}, epochs: bounds{8, 8}, noise: light,
	},
	{ // A pretrained encoder learns from treebanks.
		applies: func(o *Origin, _ int) bool { return o.keepsLayers() }, build: fromEncoder,
		rate: 1, layerDecay: 0.9, outputRate: freshRate, steps: 125, batch: bounds{500, 800}, goldWords: 2e6, epochs: bounds{4, 30}, noise: pretrainedNoise,
	},
	{ // A small network learns from a teacher's plentiful words,
		applies: func(_ *Origin, taught int) bool { return taught >= plentiful }, build: fromScratch,
		rate: 1, layerDecay: 1, outputRate: freshRate, tableRate: tableRate, batch: bounds{1200, 1200}, epochs: bounds{8, 8}, noise: light,
	},
	{ // or from ample ones,
		applies: func(_ *Origin, taught int) bool { return taught >= ample }, build: fromScratch, recurrent: true,
		rate: 1, layerDecay: 1, outputRate: freshRate, tableRate: tableRate, batch: bounds{800, 800},
		goldWords: 3e6, epochs: bounds{4, 30}, taughtWords: 3e6, noise: moderate,
	},
	{ // or from a few,
		applies: func(_ *Origin, taught int) bool { return taught > 0 }, build: fromScratch, recurrent: true,
		rate: 1, layerDecay: 1, outputRate: freshRate, tableRate: tableRate, steps: 30, batch: bounds{200, 800},
		goldWords: 5e6, epochs: bounds{2, 60}, taughtWords: 3e6, noise: heavy,
	},
	{ // or from treebanks alone.
		applies: func(*Origin, int) bool { return true }, build: fromScratch, recurrent: true,
		rate: 1, layerDecay: 1, outputRate: freshRate, tableRate: tableRate, steps: 30, batch: bounds{200, 800},
		goldWords: 1e7, epochs: bounds{4, 120}, noise: heavy,
	},
}

// Choose returns the way to start from an origin, given how many words a teacher has labelled.
func Choose(o *Origin, taught int) *Way {
	return &ways[slices.IndexFunc(ways, func(w Way) bool { return w.applies(o, taught) })]
}
