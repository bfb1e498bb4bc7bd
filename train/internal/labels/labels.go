// Package labels chooses the classes of a model's output layers, and turns treebanks
// and a teacher's labels into examples with those classes.
package labels

import (
	"cmp"
	"maps"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/teacher"
)

// Choose returns h with the labels that it lacks and that the data or the teacher's
// lessons have. They come after its own, so each weight stays with its label.
func Choose(h model.Header, d *dataset.Data, lessons *teacher.Lessons) model.Header {
	known := h.Labels
	h.Relations = extended(h.Relations, count(d.Treebanks, dataset.Tree, func(w *corpora.Word) string { return w.Relation }))
	h.Labels = map[string][]string{}
	for _, t := range model.Tasks {
		if t.Label == nil {
			continue
		}
		counts := count(d.Sets(), dataset.Column(t.Name), t.Label)
		switch t.Name {
		case model.Entities:
			h.Labels[t.Name] = entityLabels(known[t.Name], slices.Concat(slices.Collect(maps.Keys(counts)), lessons.Labels[t.Name]))
			continue
		case model.UPOS:
			delete(counts, "")
		case model.Features:
			maps.Insert(counts, maps.All(taughtFeatures(d, lessons, counts)))
		}
		if !t.Optional && len(known[t.Name]) == 0 && !ownLabels(d, t.Name) {
			counts[""]++
		}
		h.Labels[t.Name] = extended(known[t.Name], counts)
	}
	maps.DeleteFunc(h.Labels, func(_ string, labels []string) bool { return len(labels) == 0 })
	return h
}

// ownLabels reports whether a treebank of the model's language labels a task.
func ownLabels(d *dataset.Data, task string) bool {
	return slices.ContainsFunc(d.Own(), func(s dataset.Set) bool { return s.Labels(dataset.Column(task)) })
}

func count(sets []dataset.Set, column dataset.Columns, label func(*corpora.Word) string) map[string]int {
	counts := map[string]int{}
	for _, set := range sets {
		for _, s := range set.With(column) {
			for i := range s.Words {
				counts[label(&s.Words[i])]++
			}
		}
	}
	return counts
}

// extended returns the set with the other labels after its own, the commonest first.
func extended(set []string, counts map[string]int) []string {
	known := index(set)
	set = slices.Clone(set)
	for _, label := range slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b))
	}) {
		if len(set) < nn.MaxClasses && known.of(label) < 0 {
			set = append(set, label)
		}
	}
	return set
}

// entityLabels returns the known labels and those of each further type among the found
// ones, in the order that package example counts on: "", and then B and I of each type.
func entityLabels(known, found []string) []string {
	labels := slices.Clone(known)
	for _, name := range model.EntityTypes(found) {
		if len(labels) == 0 {
			labels = []string{""}
		}
		if !slices.Contains(labels, "B-"+name) && len(labels)+2 <= nn.MaxClasses {
			labels = append(labels, "B-"+name, "I-"+name)
		}
	}
	return labels
}

// classes finds the class of a label.
type classes map[string]int

func index(labels []string) classes {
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
