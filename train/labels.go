package train

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/example"
)

// Each class costs parsing time, so the rarest feature sets, which together
// cover this share of the words, are left out.
const rareFeatureSets = 0.0004

func relationOf(w *corpora.Word) string {
	if w.Head == 0 { // Older treebanks have other names for it.
		return "root"
	}
	return w.Relation
}

// addLabels appends to h's label sets what the sentences have and they lack.
func addLabels(h *model.Header, sentences []corpora.Sentence) {
	h.Relations = extended(h.Relations, sentences, relationOf, 0)
	known := h.Labels
	h.Labels = map[string][]string{}
	for _, t := range model.Tasks {
		if t.Name == model.Features {
			h.Labels[t.Name] = extended(known[t.Name], sentences, t.Label, rareFeatureSets)
		} else if t.Label != nil && !t.Optional {
			h.Labels[t.Name] = extended(known[t.Name], sentences, t.Label, 0)
		}
	}
}

// extended returns the set with the sentences' other labels after its own, the
// commonest first, but for the rarest that together cover that share of the words.
func extended(set []string, sentences []corpora.Sentence, field func(*corpora.Word) string, rare float64) []string {
	counts, total := map[string]int{}, 0
	for _, s := range sentences {
		for i := range s.Words {
			counts[field(&s.Words[i])]++
			total++
		}
	}
	known, left := classIndex(set), total
	set = slices.Clone(set)
	for _, label := range slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b))
	}) {
		if len(set) >= nn.MaxClasses || float64(left) < rare*float64(total) {
			break
		}
		left -= counts[label]
		if known.of(label) < 0 {
			set = append(set, label)
		}
	}
	return set
}

// classes finds the class of a label.
type classes map[string]int

func classIndex(labels []string) classes {
	c := make(classes, len(labels))
	for class, label := range labels {
		c[label] = class
	}
	return c
}

// of returns -1 for a label that has no class.
func (c classes) of(label string) int {
	if class, ok := c[label]; ok {
		return class
	}
	return -1
}

// classNames returns a name for each class of an output layer, by which two
// models can tell that they mean the same.
func classNames(m *model.Model, o *model.Output) []string {
	if o.Label == nil {
		return lemmaClassNames(m)
	}
	return o.Labels
}

// goldExamples turns the treebanks into targets. Only the first own of them teach lemmas.
func goldExamples(m *model.Model, treebanks [][]corpora.Sentence, own int) [][]example.Example {
	relations, tags := classIndex(m.Relations), make([]classes, len(m.Outputs))
	for k, o := range m.Outputs {
		tags[k] = classIndex(o.Labels)
	}
	examples := make([][]example.Example, len(treebanks))
	for treebank, sentences := range treebanks {
		for i := range sentences {
			s := &sentences[i]
			e := example.Example{Words: forms(s), Targets: make([]nn.Target, len(s.Words)), Treebank: treebank, Continues: i > 0 && !s.OpensParagraph()}
			for j := range s.Words {
				t, w := &e.Targets[j], &s.Words[j]
				t.Head, t.Relation = nn.Only(w.Head), nn.Only(relations.of(relationOf(w)))
				for k, o := range m.Outputs {
					if o.Label != nil {
						t.Tags[k] = nn.Only(tags[k].of(o.Label(w)))
					} else if treebank < own {
						t.Tags[k] = nn.Only(m.LemmaTable.Class(s, j))
					}
				}
			}
			examples[treebank] = append(examples[treebank], e)
		}
	}
	return examples
}

// uncovered says which share of the treebanks' words has a label without a class.
func (r *run) uncovered() (lines []string) {
	sentences := slices.Concat(r.Treebanks...)
	for _, o := range r.model.Outputs {
		if o.Label == nil {
			continue
		}
		known, missing, words := classIndex(o.Labels), map[string]bool{}, 0
		for _, s := range sentences {
			for i := range s.Words {
				if label := o.Label(&s.Words[i]); known.of(label) < 0 {
					missing[label] = true
					words++
				}
			}
		}
		if words > 0 {
			lines = append(lines, fmt.Sprintf("%s: %d rare labels, on %.2f%% of the training words, are never predicted",
				o.Name, len(missing), 100*float64(words)/float64(countWords(sentences))))
		}
	}
	return append(lines, r.uncoveredLemmas()...)
}
