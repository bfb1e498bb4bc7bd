package stream

import (
	"fmt"
	"slices"
	"sync"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/parser"
)

// Models gives each text its parser. It is safe for concurrent use.
type Models struct {
	Name    string // Name is the value of --model.
	IsNamed bool   // IsNamed is set unless Name is only the default.
	Options parser.Options

	mu     sync.Mutex
	loaded map[string]loaded
}

// A Model is a parser and its language.
type Model struct {
	Parser   *parser.Parser
	Language Language

	entities bool // Entities is set if the parser looks for them.
}

type loaded struct {
	model Model
	err   error
}

// Files returns the files of the models that may be used.
func (m *Models) Files() []string { return catalog.Files(m.Name) }

func (m *Models) check() error { return nil }

func (m *Models) prepare() error {
	_, err := m.load(m.Name)
	return err
}

// choose returns the model for a text. Unless load is set, it need have no parser.
func (m *Models) choose(_ string, load bool) (Model, error) {
	if !load && !m.IsNamed {
		return Model{}, nil
	}
	model, err := m.load(m.Name)
	if !load {
		model.Parser = nil
	}
	return model, err
}

// load opens the model of that name on first use.
func (m *Models) load(name string) (Model, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	l, ok := m.loaded[name]
	if !ok {
		l.model, l.err = m.open(name)
		if m.loaded == nil {
			m.loaded = make(map[string]loaded)
		}
		m.loaded[name] = l
	}
	return l.model, l.err
}

func (m *Models) open(name string) (Model, error) {
	p, err := catalog.Open(name)
	if err == nil && m.Options.Entities && len(p.EntityTypes()) == 0 {
		err = lackOfEntities(name)
	}
	if err == nil {
		p, err = p.With(m.Options)
	}
	if err != nil {
		return Model{}, err
	}
	return Model{p, Language{Code: catalog.Language(name, p)}, m.Options.Entities}, nil
}

// lackOfEntities says that a model has no entities, and names one that has.
func lackOfEntities(name string) error {
	advice := "parse train --entities can teach it"
	for _, other := range slices.Concat([]string{catalog.Fast, catalog.Default}, catalog.Installed()) {
		if p, err := catalog.Open(other); err == nil && len(p.EntityTypes()) > 0 {
			advice = fmt.Sprintf("the model %s has them, and %s", other, advice)
			break
		}
	}
	return fmt.Errorf("the model %s has not learned entities; %s", name, advice)
}
