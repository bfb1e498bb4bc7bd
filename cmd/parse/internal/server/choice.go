package server

// This file chooses a request's model, by its name or by the language of its text.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/internal/langid"
	"github.com/bough/bough/internal/languages"
	"github.com/bough/bough/markup"
	"github.com/bough/bough/parser"
)

// Auto stands for the model of each request's own language.
const Auto = "auto"

func (s *Server) defaultModel() string {
	if s.config.Auto {
		return Auto
	}
	return s.models[0].Name
}

// A choice is a request's model. Under [Auto] that is provisional until detect is called.
type choice struct {
	*model
	server *Server

	isAuto      bool
	hasFallback bool
	candidates  []string // Candidates are the codes that the request allows, or nil for all.

	confidence float64 // Confidence is that in the model's language, and zero if it was not detected.
	warning    string  // Warning says why the fallback is used, if it is.
}

// readChoice reads the parameters model, languages and fallback.
func (s *Server) readChoice(f map[string]string) (c choice, err error) {
	name := cmp.Or(f["model"], s.defaultModel())
	// A file auto.model that the service was started with keeps its name.
	c = choice{server: s, isAuto: name == Auto && !slices.ContainsFunc(s.models, func(m *model) bool { return m.Name == Auto })}
	if c.isAuto {
		name, c.hasFallback = f["fallback"], f["fallback"] != ""
	} else if f["languages"] != "" || f["fallback"] != "" {
		return c, errors.New("languages and fallback apply only to model=auto")
	}
	for _, alias := range strings.Fields(strings.ReplaceAll(f["languages"], ",", " ")) {
		l, ok := languages.ByAlias(alias)
		if !ok || !slices.Contains(langid.Languages(), l.Code) {
			return c, fmt.Errorf("the language %.100q cannot be detected; there are %s", alias, strings.Join(langid.Languages(), ", "))
		}
		c.candidates = append(c.candidates, l.Code)
	}
	c.model, err = s.findModel(name)
	return c, err
}

// document takes the markup out of d, and settles the model by what is left.
func (c *choice) document(ctx context.Context, d parser.Document, m source.Markup) (source.Document, error) {
	provisional := c.model
	extracted, err := c.extract(ctx, d, m)
	if err != nil {
		return extracted, err
	}
	if err := c.detect(extracted.Plain.Text); err != nil {
		return extracted, err
	}
	if m.Format == markup.PDF && c.model != provisional {
		return c.extract(ctx, d, m) // The model's vocabulary decides which hyphens stay.
	}
	return extracted, nil
}

// detect settles the model under [Auto]. It fails if the text has none, unless there is a fallback.
func (c *choice) detect(text string) error {
	if !c.isAuto {
		return nil
	}
	const remedy = "choose the language"
	found := langid.Detect(text, c.languages()...)
	language, _ := languages.ByCode(found.Language)
	switch m := c.server.modelFor(found.Language); {
	case found.Verdict == langid.NoLetters:
		return nil
	case found.Verdict == langid.TooShort:
		return c.fallBack("the text is too short to tell its language", remedy)
	case found.Verdict != langid.Known:
		return c.fallBack("the text is in none of the languages that can be detected", remedy)
	case c.candidates != nil && !slices.Contains(c.candidates, found.Language):
		return c.fallBack("the text looks like "+language.Name, "add "+language.Code+" to the languages")
	case m == nil:
		return c.fallBack("the text looks like "+language.Name, c.server.advice(language))
	default:
		if c.Language != found.Language { // A fallback stands for its own language too.
			c.model = m
		}
		c.confidence = found.Confidence
		return nil
	}
}

// languages returns the codes of the languages that the text is expected to be in.
func (c *choice) languages() []string {
	if !c.isAuto {
		return []string{c.Language}
	}
	codes := c.candidates
	if codes == nil {
		for _, m := range c.server.models {
			codes = append(codes, m.Language)
		}
	}
	return codes
}

func (c *choice) fallBack(cause, remedy string) error {
	if !c.hasFallback {
		return fmt.Errorf("%s; %s, or name a model as the fallback", cause, remedy)
	}
	c.warning = fmt.Sprintf("%s, and is parsed with the model %s; %s", cause, c.Name, remedy)
	return nil
}

// appendLanguage appends, under [Auto], the members that name the language. Each ends in a comma.
func (c *choice) appendLanguage(dst []byte) []byte {
	if !c.isAuto {
		return dst
	}
	if c.confidence == 0 && c.warning == "" { // The text has no letters.
		return append(dst, `"language":null,`...)
	}
	dst = jsonl.AppendString(append(dst, `"language":`...), c.Language)
	return fmt.Appendf(dst, `,"language_confidence":%.3f,`, c.confidence)
}

// entityTypes returns the types of the names that the model finds.
func (c *choice) entityTypes(isRequired bool) ([]string, error) {
	p, err := c.parser(variant{})
	if err != nil {
		return nil, err
	}
	types := p.EntityTypes()
	if len(types) == 0 && isRequired {
		return nil, c.server.lacksEntities(c.model)
	}
	return types, nil
}
