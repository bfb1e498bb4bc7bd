package scorecard

import (
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
)

const entitiesKey = "Entities"

func hasEntities(sentences []corpora.Sentence) bool {
	return slices.ContainsFunc(sentences, func(s corpora.Sentence) bool { return len(s.Entities()) > 0 })
}

// hasHeads reports whether a file is meant to have trees. If it has only some, scoring says where.
func hasHeads(sentences []corpora.Sentence) bool {
	return slices.ContainsFunc(sentences, func(s corpora.Sentence) bool {
		return slices.ContainsFunc(s.Words, func(w corpora.Word) bool { return w.Head != corpora.NoHead })
	})
}

// addEntities adds the scores of one system, or the difference between two.
func (card *Card) addEntities(gold []corpora.Sentence, systems []File) error {
	comparisons := make([]*eval.EntityComparison, len(systems))
	for i, system := range systems {
		var err error
		if comparisons[i], err = eval.CompareEntities(gold, system.Sentences); err != nil {
			return err
		}
	}
	a := comparisons[0]
	if len(comparisons) == 2 {
		d, err := eval.BootstrapEntities(a, comparisons[1])
		t := newPairedTable()
		card.addDifference(t, entitiesKey, a.Score(), comparisons[1].Score(), d)
		card.tables = append(card.tables, t.String())
		return err
	}
	t, list := groupTable(entitiesKey, "F1 Score", append([]eval.Group{{Name: "all", Score: a.Score()}}, a.ByType()...))
	card.fields = append(card.fields, field{entitiesKey, inPercent(a.Score())})
	card.add(t.String(), "by_type", list[1:])
	return nil
}
