package stream

// This file opens models.

import (
	"cmp"
	"sync"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/hint"
	"github.com/bough/bough/parser"
)

// Models gives each text its parser. Once [Models.Check] has passed and Options
// is set, it is safe for concurrent use.
type Models struct {
	Name    string // Name is the value of --model, which may be [Auto].
	IsNamed bool   // IsNamed is set unless Name is only the default.
	Options parser.Options
	// EntitiesIfAny turns entities on for each model that has them.
	EntitiesIfAny bool

	// These two are for Auto.
	Candidates []string // Candidates names models. If it is empty, all installed ones are.
	Fallback   string   // Fallback names the model for a text that none of them fits.

	names map[string]string // Names has the candidate for each language,
	codes []string          // and codes those languages in order.

	mu     sync.Mutex
	opened map[string]*opened
}

// A Model is a parser and its language.
type Model struct {
	Parser   *parser.Parser
	Language Language

	entities bool  // Entities is set if the parser looks for them.
	lack     error // Lack says why it does not, though they are wanted.
}

// An opened is a model file, or the reason why it cannot be used.
type opened struct {
	plain *parser.Parser
	ready Model // Ready has the options, from its first use on.
	err   error
}

// Check finds what is wrong with the names, before anything is read.
func (m *Models) Check() error {
	if m.Name == Auto {
		return m.findCandidates()
	}
	if !m.IsNamed {
		return nil
	}
	_, err := m.language(m.Name)
	return err
}

// Languages returns the codes of the languages that the input may be in, or nil for any.
func (m *Models) Languages() []string {
	if m.Name == Auto {
		return m.expected()
	}
	code, _ := m.language(m.Name) // Check has reported any error.
	return []string{code}
}

// Files returns the files of the models that may be used.
func (m *Models) Files() (paths []string) {
	if m.Name != Auto {
		return catalog.Files(m.Name)
	}
	for _, name := range m.names {
		paths = append(paths, catalog.Files(name)...)
	}
	if m.Fallback != "" {
		paths = append(paths, catalog.Files(m.Fallback)...)
	}
	return paths
}

// choose returns the model for a text. With an error, it still has the text's
// language if that is known.
func (m *Models) choose(text string) (Model, error) {
	if m.Name == Auto {
		return m.chooseByLanguage(text)
	}
	model, err := m.load(m.Name)
	return model, cmp.Or(err, model.lack)
}

// languageOf returns the language of a text that needs no model. It is the
// zero value unless --model says something about it.
func (m *Models) languageOf(text string) Language {
	switch {
	case m.Name == Auto:
		return m.detect(text)
	case m.IsNamed:
		return Language{Code: m.Languages()[0]}
	}
	return Language{}
}

// language returns the code of a model's language.
func (m *Models) language(name string) (string, error) {
	if catalog.IsEmbedded(name) {
		return catalog.Default, nil
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	o := m.open(name)
	if o.err != nil {
		return "", o.err
	}
	return catalog.Language(name, o.plain), nil
}

// open must be called with the lock held.
func (m *Models) open(name string) *opened {
	if m.opened == nil {
		m.opened = make(map[string]*opened)
	}
	if m.opened[name] == nil {
		p, err := catalog.Open(name)
		m.opened[name] = &opened{plain: p, err: err}
	}
	return m.opened[name]
}

// load returns the model of that name, with the options.
func (m *Models) load(name string) (Model, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	o := m.open(name)
	if o.err != nil || o.ready.Parser != nil {
		return o.ready, o.err
	}
	options := m.Options
	if len(o.plain.EntityTypes()) > 0 {
		options.Entities = options.Entities || m.EntitiesIfAny
	} else if options.Entities {
		options.Entities, o.ready.lack = false, hint.LackOfEntities(name)
	}
	o.ready.Language.Code, o.ready.entities = catalog.Language(name, o.plain), options.Entities
	o.ready.Parser, o.err = o.plain.With(options)
	return o.ready, o.err
}
