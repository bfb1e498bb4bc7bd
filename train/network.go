package train

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/curriculum"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/fit"
	"github.com/bough/bough/train/internal/labels"
	"github.com/bough/bough/train/internal/language"
	"github.com/bough/bough/train/internal/score"
	"github.com/bough/bough/train/internal/start"
)

// A network is a model that has its segmenter, with its examples in its own classes.
type network struct {
	model  *model.Model
	recipe fit.Recipe
	gold   []example.Set
	// At most one of these holds examples.
	taught, rehearsed []example.Example
}

// buildNetwork chooses the labels, and makes the network that training starts from.
func buildNetwork(ctx context.Context, o *Options, origin *start.Origin, s *language.Sources, l *lessons) (*network, error) {
	header := origin.Header()
	if !origin.Keep {
		header = labels.Choose(header, s.Data, l.Lessons)
	}
	if !origin.Keep && len(s.Treebanks) > 0 {
		header.Treebanks = nil
		for _, set := range s.Treebanks {
			header.Treebanks = append(header.Treebanks, set.Name)
		}
		if l.rehearsed > 0 && len(origin.Model.Treebanks) > 0 { // It goes on following those conventions.
			header.Treebanks[0] = origin.Model.Treebanks[0]
		}
	}
	way := start.Choose(origin, l.taught)
	m, err := way.Build(ctx, start.Plan{
		Job: s.Job, Origin: origin, Header: header, Sentences: slices.Concat(dataset.Sentences(s.Sets())...), Taught: l.taught,
		CountWords: func(raw bool) map[string]int { return s.CountForms(l.segmenter.Model, raw) },
	})
	if err != nil {
		return nil, err
	}
	sections := map[string][]byte{}
	if origin.Adapts() {
		maps.Copy(sections, origin.Model.Sections)
	}
	sections[model.SegmenterSection] = l.segmenter.Section
	if err := m.SetSections(sections); err != nil {
		return nil, err
	}
	n := &network{model: m, gold: labels.Gold(m, s.Data)}
	if silver := labels.Silver(m, s.Data, l.Lessons); l.taught > 0 {
		n.taught = silver
	} else {
		n.rehearsed = silver
	}
	amount := start.Amount{Gold: curriculum.GoldWords(n.gold), Taught: l.taught, Rehearsed: l.rehearsed}
	n.recipe = way.Recipe(origin, m, amount, start.Wishes{Epochs: o.Epochs, BatchWords: o.BatchWords, RawPasses: o.RawPasses, LearningRate: o.LearningRate})
	return n, nil
}

// A fittedNetwork has the weights of its best epoch.
type fittedNetwork struct {
	*network
	bestEpoch int
	// entityF1 is on the dev set for entities, if there is one.
	entityF1 float64
}

// fitNetwork trains the network, unless it is to be kept. If it adapts a model, it says what was gained and lost.
func fitNetwork(ctx context.Context, o *Options, origin *start.Origin, d *dataset.Data, l *lessons, n *network) (_ *fittedNetwork, err error) {
	j, m, fitted := o.job(), n.model, &fittedNetwork{network: n}
	if origin.Keep {
		return fitted, nil
	}
	j.Logf("%s; %d training words, %d epochs", shape(m), dataset.CountWords(dataset.Sentences(d.Sets())...), n.recipe.Epochs)
	scoreDev := func(ctx context.Context) (fit.Score, error) { return score.Dev(ctx, j, m, d) }
	checkpoint := o.checkpoint()
	checkpoint.Inputs = map[string]string{"training data": dataset.Digest(dataset.Sentences(d.Sets())...), "dev set": dataset.Digest(d.Dev, d.EntityDev)}
	maps.Copy(checkpoint.Inputs, l.inputs)
	epochs := curriculum.New(m, n.recipe.Settings, o.Seed, n.gold, append(n.taught, n.rehearsed...))
	fitted.bestEpoch, err = fit.Fit(ctx, j, fit.Task{Model: m, Recipe: n.recipe, Epoch: epochs.Epoch, Score: scoreDev, Checkpoint: checkpoint})
	if err != nil {
		return nil, err
	}
	if len(d.EntityDev) > 0 && m.Output(model.Entities) != nil {
		names, err := score.Entities(ctx, j, m, d.EntityDev)
		if err != nil {
			return nil, err
		}
		fitted.entityF1 = names.F1()
	}
	if origin.Adapts() {
		err = score.Compare(ctx, j, origin.Model, m, d, l.control)
	}
	return fitted, err
}

func shape(m *model.Model) string {
	weights := 0
	for _, p := range m.Net.Params {
		weights += p.Rows * p.Cols
	}
	return fmt.Sprintf("%d layers of width %d, %d pieces, %.1f million weights", m.Net.Layers, m.Net.Width, len(m.Vocabulary.Lengths), float64(weights)/1e6)
}
