package start

import (
	"cmp"
	"math"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/curriculum"
	"github.com/bough/bough/train/internal/fit"
)

// Wishes are the caller's settings. Each that is zero follows from the way and the data.
type Wishes struct {
	Epochs, BatchWords, RawPasses int
	LearningRate                  float64
}

// An Amount says how many words there are to learn from.
type Amount struct {
	// Gold counts those of one epoch.
	Gold float64
	// At most one of these is positive.
	Taught, Rehearsed int
}

const (
	// A 768-wide encoder is fine-tuned at this rate. Narrower ones bear much more.
	encoderRate, encoderRateExponent = 1e-4, 1.6
	// No rate is more than maxRatio times the top layer's, so a caller's rate of nothing changes nothing.
	maxRatio = 100
	// These make the loss on a model's own earlier vectors, and on a teacher's, about half of all.
	ownVectorWeight, teacherVectorWeight = 10, 3
	// An epoch rehearses rehearsalRatio words for each gold one, and at least leastRehearsal.
	rehearsalRatio, leastRehearsal = 3, 2000
)

// usualRate returns the learning rate that suits a network's top layer.
func usualRate(m *model.Model) float64 {
	width := float64(m.Net.Width)
	if m.WordSlots {
		return freshRate * 256 / max(width, 128)
	}
	return encoderRate * math.Pow(768/width, encoderRateExponent)
}

// Recipe returns the settings for training m, which the way has built from the origin.
func (w *Way) Recipe(o *Origin, m *model.Model, amount Amount, wishes Wishes) fit.Recipe {
	gold, rate := max(amount.Gold, 1), cmp.Or(wishes.LearningRate, w.rate*usualRate(m))
	epochs := cmp.Or(wishes.Epochs, int(w.epochs.clamp(w.goldWords/gold)))
	r := fit.Recipe{
		Settings:   curriculum.Settings{Epochs: epochs, Substitution: w.substitution, Terse: w.terse, NameSwapping: w.nameSwapping},
		BatchWords: cmp.Or(wishes.BatchWords, int(w.batch.clamp(gold/max(w.steps, 1)))),

		Rate: rate, LayerDecay: w.layerDecay, OutputRate: min(cmp.Or(w.outputRate, rate), maxRatio*rate),
		FreshRate: min(freshRate, maxRatio*rate), Fresh: freshLayers(o.Model, m), TableRate: min(w.tableRate, maxRatio*rate),
		VectorWeight: teacherVectorWeight, WeightDecay: w.weightDecay, Dropout: w.dropout, Masking: w.masking, Carelessness: w.carelessness,
	}
	if o.Model != nil {
		r.VectorWeight = ownVectorWeight
	}
	switch {
	case amount.Taught > 0:
		passes := math.Floor(bounds{1, 30}.clamp(w.taughtWords / float64(amount.Taught)))
		r.RawPasses, r.Emphasis = cmp.Or(float64(wishes.RawPasses), passes), 0.3
	case amount.Rehearsed > 0:
		r.RawPasses = float64(epochs) * min(max(rehearsalRatio*gold, leastRehearsal)/float64(amount.Rehearsed), 1)
	}
	return r
}

// freshLayers names the output layers of m that have much to learn that the old model did
// not know. A few more sets of features are not much.
func freshLayers(old, m *model.Model) (prefixes []string) {
	if old == nil {
		return nil
	}
	grew := func(task string) bool { return len(m.Labels[task]) > len(old.Labels[task]) }
	if len(m.Relations) > len(old.Relations) {
		prefixes = append(prefixes, "relations.")
	}
	if grew(model.UPOS) || len(m.Labels[model.XPOS])+len(m.Labels[model.Features]) > (len(old.Labels[model.XPOS])+len(old.Labels[model.Features]))*5/4 {
		prefixes = append(prefixes, "tags.")
	}
	for _, o := range m.Outputs {
		if o.Optional && grew(o.Name) {
			prefixes = append(prefixes, "tagger."+o.Name+".")
		}
	}
	return prefixes
}
