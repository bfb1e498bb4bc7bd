package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance/internal/decision"
	"github.com/bough/bough/enhance/internal/rules"
)

// An oracle answers decisions from the gold graph, and keeps each as an example.
type oracle struct {
	*decision.Table // It has the aliases and the permitted markers, but no weights.
	model           *model
	related         bool
	gold            *corpora.Graph
	words           int
	lacksGapRoles   bool
}

// withoutGapRoles names a treebank that gives a noun no role in a relative
// clause without a pronoun. The guidelines do, so it is not asked about that.
const withoutGapRoles = "en-gum-open"

// collect adds to m the decisions that the rules meet in the sentences.
func collect(m *model, start *decision.Table, sentences []corpora.Sentence, related bool) error {
	for _, s := range sentences {
		if !s.HasGraph() {
			continue
		}
		gold, err := s.Graph()
		if err != nil {
			return err
		}
		tree := basicTree(s)
		if err := rules.Apply(&tree, "", &oracle{start, m, related, gold, len(s.Words), strings.Contains(s.File, withoutGapRoles)}); err != nil {
			return err
		}
	}
	return nil
}

// Decide returns a right option, or the default if the gold graph does not tell.
func (o *oracle) Decide(d *decision.Decision) int {
	if d.Kind == decision.GapRole && o.lacksGapRoles {
		return d.Default
	}
	right, attached := make([]bool, len(d.Options)), false
	for i, option := range d.Options {
		if option.Head > o.words || option.Dependent > o.words {
			return d.Default // The treebank's empty nodes are not aligned with ours.
		}
		for a := range o.gold.Heads(corpora.NodeID{Word: option.Dependent}) {
			if a.Head == (corpora.NodeID{Word: option.Head}) {
				right[i] = right[i] || matches(d.Kind, option.Label, a.Relation) && o.Permits(option.Label)
				attached = true
			}
		}
	}
	if !slices.Contains(right, true) {
		// An arc with a label that was not on offer is no reason to add nothing.
		if d.Options[0].Dependent != 0 || attached && d.Kind == decision.SharedHead {
			return d.Default
		}
		right[0] = true
	}
	o.model.add(d, right, o.related, o.Permits)
	if right[d.Default] {
		return d.Default
	}
	return slices.Index(right, true)
}

// matches reports whether a label is right in the part that a decision is about.
func matches(kind decision.Kind, label decision.Label, gold string) bool {
	switch kind {
	case decision.Marker:
		return withoutCase(gold) == label.String()
	case decision.Controller, decision.SharedSubject, decision.SharedDependent, decision.KeptArc:
		relation, _, _ := strings.Cut(label.Relation, ":")
		return corpora.Arc{Relation: gold}.HasRelation(relation)
	}
	return gold == label.String()
}

// withoutCase removes the cases that the treebanks put into labels.
func withoutCase(label string) string {
	for _, name := range [...]string{":nom", ":gen", ":dat", ":acc", ":voc", ":loc", ":ins"} {
		label = strings.TrimSuffix(label, name)
	}
	return label
}

// findAliases returns an alias line for each marker that labels mostly spell
// in a way that is neither its lemmas nor its forms, as "versus" for "vs.".
func findAliases(sentences []corpora.Sentence) ([]string, error) {
	counts := make(map[string]map[string]int)
	for i := range sentences {
		s := &sentences[i]
		gold, err := s.Graph()
		if err != nil {
			return nil, err
		}
		for _, w := range s.Words {
			markers := slices.Collect(s.Children(w.ID, "case", "mark"))
			if w.HasRelation("conj") {
				markers = slices.Collect(s.Children(w.ID, "cc"))
			}
			if len(markers) != 1 {
				continue
			}
			forms, lemmas := spell(slices.AppendSeq(markers, s.Children(markers[0].ID, "fixed")))
			for a := range gold.Heads(corpora.NodeID{Word: w.ID}, w.Relation) {
				spelling, ok := strings.CutPrefix(withoutCase(a.Relation), w.Relation+":")
				if !ok || a.Head.Word != w.Head || strings.ContainsAny(forms, " \u00a0") {
					continue
				}
				if spelling == forms || spelling == lemmas {
					spelling = ""
				}
				if counts[forms] == nil {
					counts[forms] = make(map[string]int)
				}
				counts[forms][spelling]++
			}
		}
	}
	var lines []string
	for _, marker := range slices.Sorted(maps.Keys(counts)) {
		count := counts[marker]
		best := slices.MaxFunc(slices.Sorted(maps.Keys(count)), func(a, b string) int { return count[a] - count[b] })
		if best != "" && count[best] > 1 {
			lines = append(lines, "alias "+marker+" "+best)
		}
	}
	return lines, nil
}

func spell(words []*corpora.Word) (forms, lemmas string) {
	for _, w := range words {
		forms, lemmas = forms+"_"+w.Form, lemmas+"_"+w.Lemma
	}
	return strings.ToLower(forms[1:]), strings.ToLower(lemmas[1:])
}
