package dataset

// A model follows its first treebank in every column. The network is told which treebank
// each sentence is from, but a large second one still shows through. So what the first
// would surely have written, if it used it, is taken out of the others.

import (
	"strings"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/job"
)

// Usage counts the features that words have, by their UPOS.
type Usage map[usageKey]float64

// A usageKey has a feature with its value, a feature's name alone, or "" for all words.
type usageKey struct{ upos, feature string }

// Add counts a word.
func (u Usage) Add(upos, features string) {
	u[usageKey{upos, ""}]++
	for feature := range strings.SplitSeq(features, "|") {
		if name, _, ok := strings.Cut(feature, "="); ok {
			u[usageKey{upos, name}]++
			u[usageKey{upos, feature}]++
		}
	}
}

// FeatureUsage counts the features of the first set that labels them. It is nil if none does.
func FeatureUsage(sets []Set) Usage {
	for _, set := range sets {
		if sentences := set.With(Column(model.Features)); len(sentences) > 0 {
			u := Usage{}
			for _, s := range sentences {
				for _, w := range s.Words {
					u.Add(w.UPOS, w.Features)
				}
			}
			return u
		}
	}
	return nil
}

// avoids reports whether u has far less of something than it would have at the other's rate,
// given that so many cases could be expected.
func (u Usage) avoids(other Usage, key usageKey, least float64) bool {
	all := usageKey{key.upos, ""}
	expected := u[all] * other[key] / max(other[all], 1)
	return expected >= least && u[key] < expected/40
}

// Restrict returns the features of a word from the other usage without those that u avoids.
// Whom a text speaks to depends on its genre and not on conventions, so a value for that stays.
func (u Usage) Restrict(other Usage, upos, features string) string {
	const leastOfName, leastOfValue = 8, 20
	var kept []string
	for feature := range strings.SplitSeq(features, "|") {
		name, _, _ := strings.Cut(feature, "=")
		byGenre := strings.HasPrefix(name, "Person") || name == "Polite" || feature == "Mood=Imp"
		if !u.avoids(other, usageKey{upos, name}, leastOfName) && (byGenre || !u.avoids(other, usageKey{upos, feature}, leastOfValue)) {
			kept = append(kept, feature)
		}
	}
	return strings.Join(kept, "|")
}

// followFirst rewrites the later treebanks by the conventions of the first that labels each column.
func followFirst(j job.Job, own []Set) {
	for i := 1; i < len(own); i++ {
		set := &own[i]
		followXPOS(j, own[:i], set)
		followSubtypes(own[:i], set)
		first, other := FeatureUsage(own[:i]), FeatureUsage(own[i:i+1])
		changed := 0
		for _, s := range set.Sentences {
			for k, w := range s.Words {
				if restricted := first.Restrict(other, w.UPOS, w.Features); restricted != w.Features {
					s.Words[k].Features, changed = restricted, changed+1
				}
			}
		}
		if changed > 0 {
			j.Logf("%d words of %s lose features that the first treebank does not use", changed, set.Name)
		}
	}
}

// countLabels counts the labels of the first set that has the column, and all its words under "".
func countLabels(sets []Set, column Columns, label func(xpos, relation string) string) Usage {
	u := Usage{}
	for i := 0; i < len(sets) && len(u) == 0; i++ {
		for _, s := range sets[i].With(column) {
			for _, w := range s.Words {
				u[usageKey{}]++
				u[usageKey{feature: label(w.XPOS, w.Relation)}]++
			}
		}
	}
	return u
}

// followXPOS forgets a set's XPOS if it is from another tag set.
func followXPOS(j job.Job, earlier []Set, set *Set) {
	xpos := func(xpos, _ string) string { return "=" + xpos }
	first, other := countLabels(earlier, Column(model.XPOS), xpos), countLabels([]Set{*set}, Column(model.XPOS), xpos)
	foreign := 0.0
	for key, count := range other {
		if first[key] == 0 {
			foreign += count
		}
	}
	if len(first) > 0 && foreign > other[usageKey{}]/2 {
		j.Logf("the XPOS of %s is not learned, because the first treebank has other tags", set.Name)
		forget(set, model.XPOS)
	}
}

// followSubtypes takes from a set's relations the subtypes that the first treebank avoids.
func followSubtypes(earlier []Set, set *Set) {
	const least = 10
	relation := func(_, relation string) string { return relation }
	first, other := countLabels(earlier, Tree, relation), countLabels([]Set{*set}, Tree, relation)
	for _, s := range set.Sentences {
		for i, w := range s.Words {
			if first.avoids(other, usageKey{feature: w.Relation}, least) {
				s.Words[i].Relation, _, _ = strings.Cut(w.Relation, ":")
			}
		}
	}
}
