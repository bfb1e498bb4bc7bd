package teacher

import (
	"context"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/job"
)

// KeepOtherTypes adds to the data's entities those that m finds of the types which the data
// never uses. A file that marks only products does not say that its persons are no names.
func KeepOtherTypes(ctx context.Context, j job.Job, m *model.Model, d *dataset.Data) error {
	o := m.Output(model.Entities)
	if o == nil {
		return nil
	}
	sentences := slices.Clone(d.EntityDev) // The copies share their words with the data.
	for _, set := range d.Sets() {
		sentences = append(sentences, set.With(dataset.Column(model.Entities))...)
	}
	used := map[string]bool{}
	for i := range sentences {
		for _, e := range sentences[i].Entities() {
			used[e.Type] = true
		}
	}
	if !slices.ContainsFunc(model.EntityTypes(o.Labels), func(name string) bool { return !used[name] }) {
		return nil
	}
	return j.Encode(ctx, m, 0, dataset.AllForms(sentences), func(encoded *encode.Sentence, i int) {
		words := sentences[i].Words
		found := corpora.Sentence{Words: slices.Clone(words)}
		o.Decode(o.Labels, encoded.AllTagScores(o), found.Words)
		for _, e := range found.Entities() {
			if !used[e.Type] && !slices.ContainsFunc(words[e.First-1:e.Last], func(w corpora.Word) bool { return model.EntityLabel(&w) != "" }) {
				copy(words[e.First-1:e.Last], found.Words[e.First-1:])
			}
		}
	})
}
