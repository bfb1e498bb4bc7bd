package factio

import (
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
	row := Row{Subject: list(f.Subjects), Predicate: predicate(f), Object: objects(f), Details: list(f.Obliques), Status: string(f.Status)}
	if row.Subject == "" {
		row.Subject = pronoun(f.Implied)
	}
	if f.Source != nil {
		row.Status += " (" + f.Source.Text + ")"
	}
	return row
}

func predicate(f *enhance.Fact) string {
	text := strings.TrimSpace(f.Lemma + " " + f.Particle)
	if f.Copular {
		text = "be"
	}
	if f.Negated {
		text = "not " + text
	}
	if f.Future {
		text = "will " + text
	}
	if f.Passive {
		text += " (passive)"
	}
	return text
}

func objects(f *enhance.Fact) string {
	var all []enhance.Argument
	if f.Copular {
		all = append(all, enhance.Argument{Phrase: f.Phrase})
	}
	return list(append(append(all, f.Objects...), f.Clauses...))
}

func list(arguments []enhance.Argument) string {
	texts := make([]string, len(arguments))
	for i, a := range arguments {
		texts[i] = strings.TrimSpace(a.Marker + " " + a.Text)
	}
	return strings.Join(texts, "; ")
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
	case a.Number == "Plur":
		return "(they)"
	}
	return "(he/she/it)"
}
