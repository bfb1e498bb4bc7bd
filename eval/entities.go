package eval

import (
	"cmp"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
)

// An EntityComparison holds the scores of named entities. A system's entity is
// correct if a gold one has the same type and covers the same characters.
// It is read-only and safe for concurrent use.
type EntityComparison struct {
	gold       *side
	bySentence []Score // An entity counts for the gold sentence in which it begins.
	byType     []Group
}

// CompareEntities scores the [corpora.Sentence.Entities] of the system against the
// gold ones. Both sides must spell the same text, spaces aside, but they may differ
// in tokens and sentence ends, and need no trees.
func CompareEntities(gold, system []corpora.Sentence) (*EntityComparison, error) {
	goldSide, err := newSide("gold", gold)
	if err != nil {
		return nil, err
	}
	systemSide, err := newSide("system", system)
	if err != nil {
		return nil, err
	}
	if err := checkSameText(goldSide, systemSide); err != nil {
		return nil, err
	}
	c := &EntityComparison{gold: goldSide, bySentence: make([]Score, len(gold))}
	byType := make(map[string]Score)
	add := func(e entity, s Score) {
		c.bySentence[goldSide.sentenceAt(e.start)].add(s)
		s.add(byType[e.kind])
		byType[e.kind] = s
	}
	// Two entities inside one fused token cover the same characters, so they are counted.
	unmatched := make(map[entity]int)
	for _, e := range goldSide.entities() {
		unmatched[e]++
		add(e, Score{Gold: 1})
	}
	for _, e := range systemSide.entities() {
		correct := min(1, unmatched[e])
		unmatched[e] -= correct
		add(e, Score{System: 1, Correct: correct})
	}
	for kind, s := range byType {
		c.byType = append(c.byType, Group{kind, s})
	}
	slices.SortFunc(c.byType, func(a, b Group) int { return cmp.Or(b.Gold-a.Gold, cmp.Compare(a.Name, b.Name)) })
	return c, nil
}

// Score returns the score over all entities, which is their micro-average.
func (c *EntityComparison) Score() (total Score) {
	for _, g := range c.byType {
		total.add(g.Score)
	}
	return total
}

// ByType returns a score for each type on either side, the commonest in gold first.
func (c *EntityComparison) ByType() []Group { return slices.Clone(c.byType) }

// BootstrapEntities is [Bootstrap] for the F1 of entities.
func BootstrapEntities(a, b *EntityComparison) (Difference, error) {
	if err := checkSameGold(a.gold, b.gold); err != nil {
		return Difference{}, err
	}
	return bootstrap(a.bySentence, b.bySentence), nil
}

type entity struct {
	span
	kind string
}

func (d *side) entities() (all []entity) {
	for i := range d.source {
		words := d.wordsOf(i)
		for _, e := range d.source[i].Entities() {
			all = append(all, entity{span{d.ownSpan(words, e.First-1).start, d.ownSpan(words, e.Last-1).end}, e.Type})
		}
	}
	return all
}

// ownSpan returns the characters of a sentence's word: its part of a token such
// as "Quill's", or all of a token such as "au" that its words do not spell.
func (d *side) ownSpan(words []word, index int) span {
	token, first := words[index].span, index
	for first > 0 && words[first-1].span == token {
		first--
	}
	own, at := token, token.start
	for i := first; i < len(words) && words[i].span == token; i++ {
		form := withoutSpaces(words[i].Form)
		if form == "" || !strings.HasPrefix(d.text[at:token.end], form) {
			return token
		}
		if i == index {
			own = span{at, at + len(form)}
		}
		at += len(form)
	}
	if at != token.end {
		return token
	}
	return own
}
