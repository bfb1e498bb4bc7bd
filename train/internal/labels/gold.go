package labels

import (
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/example"
)

// Gold returns the examples of each of the data's sets. A column that a sentence
// does not label gets targets that teach nothing.
func Gold(m *model.Model, d *dataset.Data) (sets []example.Set) {
	relations, tags := index(m.Relations), make([]classes, len(m.Outputs))
	// A column that only related languages have is to stay empty in the model's own.
	var empty dataset.Columns
	for k, o := range m.Outputs {
		tags[k] = index(o.Labels)
		if !o.Optional && !ownLabels(d, o.Name) && len(d.Own()) < len(d.Treebanks) && tags[k].of("") >= 0 {
			empty |= dataset.Column(o.Name)
		}
	}
	for treebank, set := range d.Sets() {
		examples := make([]example.Example, len(set.Sentences))
		for i := range set.Sentences {
			s, labelled := &set.Sentences[i], set.Labelled[i]
			e := example.Example{
				Words: dataset.Forms(s), Targets: make([]nn.Target, len(s.Words)),
				Treebank: treebank, Related: set.Related, Continues: i > 0 && !s.OpensParagraph(),
			}
			if treebank >= len(d.Treebanks) {
				e.Treebank = example.AnyTreebank
			} else if !set.Related {
				labelled |= empty
			}
			for w := 0; w < len(s.Words) && labelled&dataset.Tree != 0; w++ {
				e.Targets[w].Head, e.Targets[w].Relation = nn.Only(s.Words[w].Head), nn.Only(relations.of(s.Words[w].Relation))
			}
			for k, o := range m.Outputs {
				if labelled&dataset.Column(o.Name) == 0 {
					continue
				}
				for w := range s.Words {
					if o.Label != nil {
						e.Targets[w].Tags[k] = nn.Only(tags[k].of(o.Label(&s.Words[w])))
					} else if !set.Related && m.LemmaTable.Len() > 0 {
						e.Targets[w].Tags[k] = nn.Only(m.LemmaTable.Class(s, w))
					}
				}
			}
			examples[i] = e
		}
		sets = append(sets, example.Set{Examples: examples, Related: set.Related, EntitiesOnly: treebank >= len(d.Treebanks)})
	}
	return sets
}
