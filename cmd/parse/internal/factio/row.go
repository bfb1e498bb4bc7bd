package factio

import (
	"slices"
	"strings"

	"github.com/bough/bough/enhance"
)

// A Row is a fact in words, for a person to read. Its cells hold the user's
// text, unescaped.
type Row struct {
	Subject   string `json:"subject"`
	Predicate string `json:"predicate"`
	Object    string `json:"object"`
	Details   string `json:"details"`
	Status    string `json:"status"`
}

// NewRow puts a fact into words.
func NewRow(f *enhance.Fact) Row {
	objects, details := slices.Concat(f.Objects, f.Clauses), slices.Concat(f.Obliques, f.Adverbs)
	switch {
	case f.Copular && len(objects) > 0 && objects[0].First == f.Phrase.Last+1:
		objects[0].Text = f.Phrase.Text + " " + objects[0].Text // "able to pay"
	case f.Copular:
		objects = slices.Insert(objects, 0, enhance.Argument{Phrase: f.Phrase})
	}
	slices.SortStableFunc(details, func(a, b enhance.Argument) int { return a.First - b.First })
	row := Row{list(f.Subjects, bare), predicate(f), list(objects, object), list(details, marked), string(f.Status)}
	if row.Subject == "" {
		row.Subject = pronoun(f.Implied)
	}
	if f.Source != nil {
		row.Status += " (" + f.Source.Text + ")"
	}
	return row
}

// predicate gives its notes in brackets, since "Nobody | not come" would read as two negations.
func predicate(f *enhance.Fact) string {
	text := strings.TrimSpace(f.Lemma + " " + f.Particle)
	switch {
	case f.Copular:
		text = "be"
	case f.Particle != "" && f.Phrase.First < f.Phrase.Head && strings.HasPrefix(f.Phrase.Text, f.Particle):
		text = f.Particle + " " + f.Lemma
	}
	var notes []string
	if f.Negated {
		notes = append(notes, "negated")
	}
	if f.Passive {
		notes = append(notes, "passive")
	}
	if f.Future {
		notes = append(notes, "future")
	}
	if notes == nil {
		return text
	}
	return text + " (" + strings.Join(notes, ", ") + ")"
}

func list(arguments []enhance.Argument, spell func(*enhance.Argument) string) string {
	if len(arguments) == 1 {
		return spell(&arguments[0])
	}
	texts := make([]string, len(arguments))
	for i := range arguments {
		texts[i] = spell(&arguments[i])
	}
	return strings.Join(texts, "; ")
}

func bare(a *enhance.Argument) string { return a.Text }

// object keeps a preposition, but not a particle that only marks the object.
func object(a *enhance.Argument) string {
	if a.Marker.First > a.Last {
		return a.Text
	}
	return marked(a)
}

func marked(a *enhance.Argument) string {
	switch {
	case a.Relation == "obl:caus":
		return "caused by " + a.Text
	case a.Marker.Text == "":
		return a.Text
	case a.Marker.First > a.Last:
		return a.Text + " " + a.Marker.Text
	}
	if strings.HasSuffix(a.Marker.Text, "'") || strings.HasSuffix(a.Marker.Text, "’") {
		return a.Marker.Text + a.Text
	}
	return a.Marker.Text + " " + a.Text
}

// pronoun stands for an implied subject. The brackets show that the text lacks it.
func pronoun(a enhance.Agreement) string {
	switch {
	case a == enhance.Agreement{}:
		return ""
	case a.Person == 2:
		return "(you)"
	case a.Person == 1 && a.Number == "Sing":
		return "(I)"
	case a.Person == 1 && a.Number == "Plur":
		return "(we)"
	case a.Person == 1:
		return "(I/we)"
	case a.Person == 0:
		return "(implied)"
	case a.Number == "Plur":
		return "(they)"
	}
	return "(he/she/it)"
}
