// Package eval scores a parser's sentences against gold ones.
//
// [Compare] lines the two sides up, even where they disagree about tokens and
// sentence ends, and returns a [Comparison]. That gives the thirteen scores of
// the CoNLL 2018 shared task, equal to those of the official scorer, and the
// breakdowns that show where the errors are.
//
// As in the shared task, relations are compared without their subtypes, so
// obl:agent counts as obl, and empty nodes are left out. [ELAS] and [EULAS]
// score the enhanced graph, also as the official scorer does.
// [CompareEntities] scores named entities.
package eval

import (
	"github.com/bough/bough/corpora"
)

// A Comparison holds gold and system sentences with their words aligned.
// It is read-only and safe for concurrent use.
type Comparison struct {
	gold, system *side

	// What each gold sentence adds to each score. A system word, token or
	// sentence counts for the gold sentence in which it begins.
	tallies []tally
	total   tally

	graphFault error // It is what CheckGraphs returns.
}

// Compare aligns the system's sentences with the gold ones. It keeps both
// slices, which must not change while the Comparison is in use.
//
// Both sides must spell the same text, spaces aside, and every sentence must
// pass [corpora.Sentence.CheckTree]. Otherwise the error says where they fail.
func Compare(gold, system []corpora.Sentence) (*Comparison, error) {
	var c Comparison
	var err error
	if c.gold, err = newParsedSide("gold", gold); err != nil {
		return nil, err
	}
	if c.system, err = newParsedSide("system", system); err != nil {
		return nil, err
	}
	if err := checkSameText(c.gold, c.system); err != nil {
		return nil, err
	}
	if err := align(c.gold, c.system); err != nil {
		return nil, err
	}
	c.count()
	return &c, nil
}

// Score returns the score for a metric over all the sentences.
func (c *Comparison) Score(m Metric) Score {
	return c.total.score(m)
}
