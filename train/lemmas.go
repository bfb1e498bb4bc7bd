package train

// The lemmatizer and the combinations of tags, which are learned after the network.

import (
	"context"
	"fmt"
	"slices"

	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/annotation/tagset"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/lemmatizer"
)

// learnLemmaRules gives a new model the classes of its lemma layer.
func (r *run) learnLemmaRules(h *model.Header) {
	h.Lemmas = lemmatizer.Classes(slices.Concat(r.Treebanks...))
}

// lemmaClassNames returns the edit that each class of the lemma layer stands for.
func lemmaClassNames(m *model.Model) (names []string) {
	for _, rule := range m.Lemmas.Rules {
		names = append(names, fmt.Sprintf("%#v", rule.Edit))
	}
	return names
}

// fineTunes reports whether the run adapts a model to more data of its language.
// That data may be a few sentences, which must not replace what the model knows.
func (r *run) fineTunes() bool {
	return r.initial != nil && !r.KeepNetwork && (r.initial.Language == "" || r.initial.Language == r.model.Language)
}

// learnLemmatizer learns the combinations of tags and the lemmatizer.
func (r *run) learnLemmatizer(ctx context.Context) error {
	if err := r.learnCombinations(); err != nil {
		return err
	}
	m := r.model
	if r.fineTunes() && m.LemmaTable.Len() > 0 {
		if len(r.Lexicon) == 0 {
			return nil
		}
		r.logf("warning: because there is a lexicon, the lemmatizer is learned anew from this run's data alone")
	}
	treebanks := slices.Clone(r.Treebanks)
	treebanks[0] = slices.Concat(treebanks[0], variantSpellings(treebanks[0], m.Segmenter.Variants))
	l, report, err := lemmatizer.Train(ctx, lemmatizer.Data{Treebanks: treebanks, Lexicon: r.Lexicon, Text: r.wordCounts(nil, true)})
	if err != nil {
		return err
	}
	if l == nil {
		if len(r.Lexicon) > 0 {
			r.logf("warning: the lexicon is not used, because the treebanks have no lemmas from which to learn its use")
		}
		return nil
	}
	data := l.Bytes()
	if err := m.SetSection(model.LemmatizerSection, data); err != nil {
		return err
	}
	r.logf("the lemmatizer takes %d kB", len(data)/1000)
	if report.Entries > 0 {
		r.logf("it holds %d of the lexicon's %d forms and lemmas, which overrule the treebanks for %d words", report.StoredEntries, report.Entries, report.Slips)
	}
	m.Lemmas = m.Lemmas.ClassesOnly()
	m.LemmaTable, err = lemma.New(m.Lemmas)
	return err
}

// uncoveredLemmas says for the card which lemmas the model cannot give.
func (r *run) uncoveredLemmas() []string {
	if r.model.Lemmatizer == nil && r.model.LemmaTable.Len() > 0 {
		return []string{fmt.Sprintf("lemmas: only %d rules apply to unknown words", r.model.LemmaTable.Len())}
	}
	return nil
}

// learnCombinations lists the combinations of tags that the treebanks have, that
// the teacher was sure of, or that the model to start from had.
func (r *run) learnCombinations() error {
	m := r.model
	// A lexicon says that this run's data is the whole language's, as it does for the lemmatizer.
	if r.fineTunes() && m.Combinations == nil && len(r.Lexicon) == 0 {
		return nil
	}
	combinations := map[tagset.Combination]bool{}
	if m.Combinations != nil {
		for _, c := range m.Combinations.List {
			combinations[c] = true
		}
	}
	for c := range countCombinations(m, slices.Concat(r.gold[:len(r.Treebanks)]...)) {
		combinations[c] = true
	}
	// The teacher's tags can clash too, but it is seldom sure of one clash this often.
	// Beside a large treebank, which shows every sound combination, it adds only clashes.
	const fewestSure, largeTreebank = 3, 300_000
	small := countWords(r.Treebanks...) < largeTreebank
	for c, count := range countCombinations(m, r.silver) {
		if small && count >= fewestSure {
			combinations[c] = true
		}
	}
	return m.SetSection(model.CombinationsSection, tagset.Bytes(m.CombinedClasses(), combinations))
}

// countCombinations counts the combinations in which each tag has most of the probability.
func countCombinations(m *model.Model, examples []example.Example) map[tagset.Combination]int {
	var places [len(tagset.Combination{})]int
	for kind, combined := range m.CombinedOutputs() {
		places[kind] = slices.IndexFunc(m.Outputs, func(o model.Output) bool { return o.Name == combined.Name })
	}
	counts := map[tagset.Combination]int{}
	for _, e := range examples {
		for i := range e.Targets {
			var c tagset.Combination
			sure := true
			for kind, place := range places {
				best := e.Targets[i].Tags[place][0]
				c[kind], sure = best.Class, sure && best.Share > nn.Certain/3*2
			}
			if sure {
				counts[c]++
			}
		}
	}
	return counts
}
