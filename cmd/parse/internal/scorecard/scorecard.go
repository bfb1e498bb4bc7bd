// Package scorecard lays out the results of package eval, as tables for people
// and as JSON for programs. Scores are in percent, to two decimals.
package scorecard

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/bough/bough/eval"
)

// Options choose what a Card shows besides the CoNLL 2018 scores.
type Options struct {
	Enhanced    bool     // ELAS and EULAS
	Entities    bool     // span precision, recall and F1
	Attachment  bool     // scores without punctuation, and exact match
	By          []string // some of Breakdowns
	Mistakes    int      // how many of the commonest to list
	Calibration bool
	Trees       bool // The caller needs Card.Trees.
}

// Breakdowns lists the values that Options.By can hold.
var Breakdowns = []string{"relation", "length", "projectivity", "genre"}

// A Card is a report in both its forms.
type Card struct {
	// Trees is the first system's comparison. It is nil if only entities were scored.
	Trees *eval.Comparison

	tables []string
	fields []field // of the JSON object, in order
}

type field struct {
	key   string
	value any
}

var attachmentMetrics = []eval.Metric{eval.UASNoPunct, eval.LASNoPunct, eval.ExactUAS, eval.ExactLAS}

// officialMetrics returns the rows of the official scorer's table.
func (o Options) officialMetrics() (metrics []eval.Metric) {
	for m := eval.Tokens; m <= eval.BLEX; m++ {
		metrics = append(metrics, m)
	}
	if o.Enhanced {
		metrics = append(metrics, eval.ELAS, eval.EULAS)
	}
	return metrics
}

// scoresTrees reports whether trees must be scored: always, unless entities are
// all that is asked for and the file has no trees.
func (o Options) scoresTrees(f File) bool {
	return !o.Entities || o.Trees || o.Enhanced || o.Attachment || len(o.By) > 0 || o.Mistakes > 0 || o.Calibration || hasHeads(f.Sentences)
}

// New reports on one system, or on the difference between two.
func New(gold File, systems []File, o Options) (*Card, error) {
	var card Card
	if o.scoresTrees(gold) && !slices.ContainsFunc(systems, func(f File) bool { return !o.scoresTrees(f) }) {
		if err := card.addTrees(gold, systems, o); err != nil {
			return nil, err
		}
	}
	if o.Entities {
		if err := card.addEntities(gold.Sentences, systems); err != nil {
			return nil, err
		}
	}
	return &card, nil
}

func (card *Card) addTrees(gold File, systems []File, o Options) error {
	comparisons := make([]*eval.Comparison, len(systems))
	for i, system := range systems {
		c, err := eval.Compare(gold.Sentences, system.Sentences)
		if err == nil && o.Enhanced {
			err = c.CheckGraphs()
		}
		if err != nil {
			return err
		}
		comparisons[i] = c
	}
	card.Trees = comparisons[0]
	if len(comparisons) == 2 {
		return card.addPaired(comparisons[0], comparisons[1], o)
	}
	card.addSingle(card.Trees, o)
	return nil
}

func (card *Card) addSingle(c *eval.Comparison, o Options) {
	card.addMetrics(c, o.officialMetrics())
	if o.Attachment {
		card.addMetrics(c, attachmentMetrics)
	}
	for _, by := range o.By {
		switch by {
		case "relation":
			card.addArcGroups("Relation", c.ByRelation())
		case "length":
			card.addArcGroups("Length", c.ByLength())
		case "projectivity":
			card.addArcGroups("Projectivity", c.ByProjectivity())
		case "genre":
			card.addGenres(c)
		}
	}
	if o.Mistakes > 0 {
		card.addMistakes(c, o.Mistakes)
	}
	if o.Calibration {
		card.addCalibration(c.Calibration())
	}
}

// String returns the tables, with a blank line between them.
func (card *Card) String() string { return strings.Join(card.tables, "\n") }

// WriteJSON writes the report as one object, with a line for each key.
func (card *Card) WriteJSON(w io.Writer) error {
	lines := make([]string, len(card.fields))
	for i, f := range card.fields {
		value, err := json.Marshal(f.value)
		if err != nil {
			return err
		}
		lines[i] = fmt.Sprintf("  %q: %s", f.key, value)
	}
	_, err := fmt.Fprintf(w, "{\n%s\n}\n", strings.Join(lines, ",\n"))
	return err
}
