// Package factio gives facts the forms in which they leave the program: JSON
// for programs, and rows of text for tables, spreadsheets and the page.
package factio

import (
	"math"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance"
)

// A Record is a fact as JSON. Offsets are in the unit of the sentence's words.
// The three main lists of arguments are never null.
type Record struct {
	ID       string `json:"id"` // It is the predicate's ID in its sentence.
	Lemma    string `json:"lemma"`
	Particle string `json:"particle,omitempty"`

	Negated   bool           `json:"negated"`
	Passive   bool           `json:"passive"`
	Causative bool           `json:"causative,omitempty"`
	Copular   bool           `json:"copular,omitempty"`
	Future    bool           `json:"future,omitempty"`
	Status    enhance.Status `json:"status"`
	Source    *Item          `json:"source,omitempty"`

	Predicate   Item   `json:"predicate"`
	Subjects    []Item `json:"subjects"`
	Objects     []Item `json:"objects"`
	Obliques    []Item `json:"obliques"`
	Complements []Item `json:"complements,omitempty"`
	Adverbs     []Item `json:"adverbs,omitempty"`

	// Start and End span the predicate and its arguments.
	Start      int     `json:"start"`
	End        int     `json:"end"`
	Confidence float64 `json:"confidence,omitempty"`
}

// An Item is a phrase of a [Record]. An implied subject has no text, and its
// offsets are both the start of the predicate.
type Item struct {
	Text     string `json:"text"`
	Start    int    `json:"start"`
	End      int    `json:"end"`
	First    int    `json:"first,omitempty"` // These three are IDs of words.
	Last     int    `json:"last,omitempty"`
	Head     int    `json:"head,omitempty"`
	Relation string `json:"relation,omitempty"`
	Marker   string `json:"marker,omitempty"`
	Entity   string `json:"entity,omitempty"`

	Implied bool   `json:"implied,omitempty"`
	Person  int    `json:"person,omitempty"`
	Number  string `json:"number,omitempty"`
}

// NewRecord returns the JSON form of a fact.
func NewRecord(f *enhance.Fact) Record {
	r := Record{
		ID: f.Predicate.String(), Lemma: f.Lemma, Particle: f.Particle,
		Negated: f.Negated, Passive: f.Passive, Causative: f.Causative, Copular: f.Copular, Future: f.Future, Status: f.Status,
		Predicate: item(enhance.Argument{Phrase: f.Phrase}),
		Subjects:  items(f.Subjects), Objects: items(f.Objects), Obliques: items(f.Obliques), Complements: items(f.Clauses), Adverbs: items(f.Adverbs),
		Confidence: math.Round(f.Confidence*1000) / 1000,
	}
	if f.Source != nil {
		source := item(*f.Source)
		r.Source = &source
	}
	r.Start, r.End = span(f)
	if f.Implied != (enhance.Agreement{}) {
		at := f.Phrase.Start
		r.Subjects = append(r.Subjects, Item{Start: at, End: at, Implied: true, Person: f.Implied.Person, Number: f.Implied.Number})
	}
	return r
}

func span(f *enhance.Fact) (start, end int) {
	start, end = f.Phrase.Start, f.Phrase.End
	for _, a := range slices.Concat(f.Subjects, f.Objects, f.Obliques, f.Clauses, f.Adverbs) {
		switch {
		case a.End == 0: // It is an empty node, which stands nowhere.
		case end == 0:
			start, end = a.Start, a.End
		default:
			start, end = min(start, a.Start), max(end, a.End)
		}
	}
	return start, end
}

func items(arguments []enhance.Argument) []Item {
	list := make([]Item, len(arguments))
	for i, a := range arguments {
		list[i] = item(a)
	}
	return list
}

func item(a enhance.Argument) Item {
	return Item{
		Text: a.Text, Start: a.Start, End: a.End, First: a.First, Last: a.Last, Head: a.Head,
		Relation: a.Relation, Marker: a.Marker.Text, Entity: a.Entity,
	}
}

// Records returns the facts of a sentence as JSON. The language is a code, or
// empty if it is unknown.
func Records(s *corpora.Sentence, language string) ([]Record, error) {
	facts, err := enhance.New(language).Facts(s)
	records := make([]Record, len(facts))
	for i := range facts {
		records[i] = NewRecord(&facts[i])
	}
	return records, err
}
