package stream

// This file chooses a model by the language of a text.

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/internal/langid"
	"github.com/bough/bough/internal/languages"
)

// AllInstalled stands among the candidates for each installed language that has
// no other.
const AllInstalled = "all"

// findCandidates gives each language its model. It opens only those whose names
// do not tell their language.
func (m *Models) findCandidates() error {
	known := langid.Languages()
	m.names = make(map[string]string)
	for _, name := range m.Candidates {
		if name == AllInstalled {
			continue
		}
		code, err := name, error(nil)
		if _, installed := catalog.Locate(name); !installed || !slices.Contains(known, name) {
			code, err = m.language(name)
		}
		switch other := cmp.Or(m.names[code], name); {
		case err != nil:
			return err
		case !slices.Contains(known, code):
			return console.Usagef("--languages: the language of %s is none that can be recognized; name it with --fallback", name)
		case other != name:
			return console.Usagef("--languages: %s and %s are for the same language", other, name)
		}
		m.names[code] = name
	}
	if len(m.Candidates) == 0 || slices.Contains(m.Candidates, AllInstalled) {
		for _, code := range append(catalog.Installed(), catalog.Default) {
			if m.names[code] == "" && slices.Contains(known, code) {
				m.names[code] = code
			}
		}
	}
	m.codes = slices.Sorted(maps.Keys(m.names))
	if m.Fallback == "" {
		return nil
	}
	_, err := m.language(m.Fallback)
	return err
}

// expected returns the languages that the user has named, or nil for any. A file
// in one that is not installed must be decoded rightly to be recognized.
func (m *Models) expected() []string {
	if len(m.Candidates) == 0 || slices.Contains(m.Candidates, AllInstalled) {
		return nil
	}
	return m.codes
}

func (m *Models) detect(text string) Language {
	return detected(langid.Detect(text, m.codes...))
}

func detected(r langid.Result) Language {
	if r.Verdict != langid.Known {
		return Language{Detected: true}
	}
	return Language{r.Language, true, r.Confidence}
}

func (m *Models) chooseByLanguage(text string) (Model, error) {
	r := langid.Detect(text, m.codes...)
	name, fits := m.names[r.Language]
	switch {
	case fits:
	case r.Verdict == langid.NoLetters:
		name = cmp.Or(m.Fallback, m.names[catalog.Default], m.names[m.codes[0]])
	case m.Fallback == "":
		return Model{Language: detected(r)}, misfit(r)
	default:
		name = m.Fallback
	}
	model, err := m.load(name)
	if fits || r.Verdict == langid.NoLetters {
		model.Language = detected(r)
	}
	model.Language.Detected = true
	return model, err
}

// misfit says why no candidate fits a text, and what helps.
func misfit(r langid.Result) error {
	const advice = "to parse it all the same, name a model with --fallback"
	switch r.Verdict {
	case langid.TooShort:
		return errors.New("the text is too short to tell its language; " + advice)
	case langid.Unknown:
		return errors.New("the language is unknown, and none of those that parse models lists; " + advice)
	}
	l, _ := languages.ByCode(r.Language)
	if _, installed := catalog.Locate(l.Code); installed || catalog.IsEmbedded(l.Code) {
		return fmt.Errorf("the text is in %s; add %s to --languages, or name a model with --fallback", l.Name, l.Code)
	}
	return fmt.Errorf("the text is in %s, but %w", l.Name, catalog.Missing(l.Code))
}
