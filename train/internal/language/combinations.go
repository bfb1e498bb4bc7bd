package language

import (
	"github.com/bough/bough/internal/annotation/tagset"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/example"
)

// learnCombinations lists the combinations of tags that the treebanks have, that
// the teacher was sure of, or that the known model had.
func (s *Sources) learnCombinations(m *model.Model, examples Examples) error {
	// A lexicon says that this run's data is the whole language's, as it does for the lemmatizer.
	if s.Known != nil && !s.Relearn && m.Combinations == nil && len(s.Lexicon) == 0 {
		return nil
	}
	combinations := map[tagset.Combination]bool{}
	if m.Combinations != nil {
		for _, c := range m.Combinations.List {
			combinations[c] = true
		}
	}
	for _, set := range examples.Gold[:len(s.Own())] {
		for c := range countCombinations(m, set.Examples) {
			combinations[c] = true
		}
	}
	// The teacher's tags can clash too, but it is seldom sure of one clash this often.
	// Beside a large treebank, which shows every sound combination, it adds only clashes.
	const fewestSure, largeTreebank = 3, 250_000
	small := dataset.CountWords(dataset.Sentences(s.Own())...) < largeTreebank
	for c, count := range countCombinations(m, examples.Taught) {
		if small && count >= fewestSure {
			combinations[c] = true
		}
	}
	if len(combinations) == 0 { // No sentence labels all three kinds.
		return nil
	}
	return m.SetSection(model.CombinationsSection, tagset.Bytes(m.CombinedClasses(), combinations))
}

// countCombinations counts the combinations in which each tag has most of the probability.
func countCombinations(m *model.Model, examples []example.Example) map[tagset.Combination]int {
	counts, outputs := map[tagset.Combination]int{}, m.CombinedOutputs()
	for _, e := range examples {
		for i := range e.Targets {
			var c tagset.Combination
			sure := true
			for kind, o := range outputs {
				best := e.Targets[i].Tags[o.Index][0]
				c[kind], sure = best.Class, sure && (best.Share > nn.Certain/3*2 || o.Classes() == 1)
			}
			if sure {
				counts[c]++
			}
		}
	}
	return counts
}
