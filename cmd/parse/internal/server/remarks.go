package server

// This file has what /draw tells a person about a document.

import (
	"fmt"

	"github.com/bough/bough/cmd/parse/internal/hint"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/internal/languages"
	"github.com/bough/bough/markup"
)

// A remedy names the parameter that would settle the warning with that index.
type remedy struct {
	Warning int    `json:"warning"`
	Model   string `json:"model,omitempty"`
	Markup  string `json:"markup,omitempty"`
}

// appendRemarks appends the model that was used, and what the command would say about the document.
func (q *jsonRequest) appendRemarks(dst []byte, d *source.Document, entityTypes []string) []byte {
	warnings, remedies := append([]string{}, d.Warnings...), []remedy{}
	for _, fault := range d.Faults {
		warnings = append(warnings, fault.Error())
	}
	if q.markup.Format == markup.None {
		if format := markup.Detect(d.Plain.Text); format != markup.None {
			remedies = append(remedies, remedy{Warning: len(warnings), Markup: format.String()})
			warnings = append(warnings, fmt.Sprintf("the text looks like %s, but is read as plain text; choose the markup %s", hint.Describe(format), format))
		}
	}
	advise := func(l languages.Language) string {
		if m := q.model.server.modelFor(l.Code); m != nil {
			remedies = append(remedies, remedy{Warning: len(warnings), Model: m.Name})
		}
		return q.model.server.advice(l)
	}
	if q.model.warning != "" {
		warnings = append(warnings, q.model.warning)
	} else if warning := hint.Language(d.Plain.Text, q.model.Language, advise); warning != "" {
		warnings = append(warnings, "the text "+warning)
	}
	if q.labels != nil {
		q.labels.End()
	}
	warnings = append(warnings, q.labelWarnings...)
	dst = appendMember(appendMember(dst, "warnings", warnings), "remedies", remedies)
	return appendMember(dst, "parsed_with", map[string]any{"model": q.model.Name, "entity_types": append([]string{}, entityTypes...)})
}
