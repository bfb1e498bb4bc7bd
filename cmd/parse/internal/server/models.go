package server

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/languages"
	"github.com/bough/bough/markup"
	"github.com/bough/bough/parser"
)

// A Model is a parser that requests can name.
type Model struct {
	Name     string
	Language string // Language is a code, if known. The model answers to its aliases too.

	// Open is called by the first request for the model, and again after a failure.
	Open    func() (*parser.Parser, error)
	Options parser.Options // A request sets Layout, Depth, Confidence, Enhanced, Entities and Threads.
}

// Models returns the named models, which it loads at once, and then perhaps the
// other installed ones, which are loaded on first use.
func Models(names []string, installed bool, o parser.Options) ([]Model, error) {
	var models []Model
	if !slices.ContainsFunc(names, func(name string) bool { return name != Auto }) {
		names = []string{catalog.Default}
	}
	for _, name := range names {
		if name == Auto {
			continue
		}
		p, err := catalog.Open(name)
		if err != nil {
			return nil, err
		}
		models = append(models, Model{
			Name: strings.TrimSuffix(filepath.Base(name), ".model"), Language: catalog.Language(name, p),
			Open: func() (*parser.Parser, error) { return p, nil }, Options: o,
		})
	}
	if !installed {
		return models, nil
	}
	for _, name := range catalog.Installed() {
		if !slices.ContainsFunc(models, func(m Model) bool { return m.Name == name }) {
			language, _ := languages.ByAlias(name)
			open := func() (*parser.Parser, error) { return catalog.Open(name) }
			models = append(models, Model{Name: name, Language: language.Code, Open: open, Options: o})
		}
	}
	return models, nil
}

// shortText is the size up to which a request is parsed on one goroutine. A
// longer one may use cores that are idle.
const shortText = 8 << 10

// A variant is the options that a request chooses.
type variant struct {
	layout               parser.Layout
	depth                parser.Depth
	confidence, enhanced bool
	entities             bool
	short                bool
}

type model struct {
	Model
	gate *gate

	mu      sync.Mutex
	loaded  *parser.Parser
	parsers map[variant]*parser.Parser
}

// parser returns the same parser for the same variant, by which requests are batched.
func (m *model) parser(v variant) (*parser.Parser, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if p := m.parsers[v]; p != nil {
		return p, nil
	}
	if m.loaded == nil {
		p, err := m.Open()
		if err != nil {
			return nil, &statusError{http.StatusInternalServerError, fmt.Sprintf("the model %s cannot be loaded: %v", m.Name, err)}
		}
		m.loaded, m.parsers = p, make(map[variant]*parser.Parser)
	}
	o := m.Options
	o.Layout, o.Depth, o.Confidence, o.Enhanced = v.layout, v.depth, v.confidence, v.enhanced
	o.Entities = v.entities
	if v.short {
		o.Threads = 1
	}
	p, err := m.loaded.With(o)
	m.parsers[v] = p
	return p, err
}

// lacksEntities says that m finds no names, and which model does. To find that out, it loads only embedded ones.
func (s *Server) lacksEntities(m *model) error {
	for _, other := range s.models {
		other.mu.Lock()
		p := other.loaded
		other.mu.Unlock()
		if p == nil && catalog.IsEmbedded(other.Name) {
			p, _ = other.parser(variant{}) // A failure leaves it out.
		}
		if p != nil && len(p.EntityTypes()) > 0 {
			return fmt.Errorf("the model %s has not learned entities, but %s has", m.Name, other.Name)
		}
	}
	return fmt.Errorf("the model %s has not learned entities; parse train --entities teaches them", m.Name)
}

// extract takes the markup out of d. That is work too, so it waits for a turn.
func (m *model) extract(ctx context.Context, d parser.Document, from source.Markup) (source.Document, error) {
	if from.Format == markup.None {
		return source.Document{Plain: d}, nil
	}
	p, err := m.parser(variant{})
	if err == nil {
		err = m.gate.takeTurn(ctx)
	}
	if err != nil {
		return source.Document{}, err
	}
	defer m.gate.endTurn()
	return source.Extract(ctx, d, from.Options(from.Format, p))
}

// parse yields the sentences of d when its turn has come.
func (m *model) parse(ctx context.Context, v variant, d parser.Document) sentences {
	v.short = len(d.Text) <= shortText
	p, err := m.parser(v)
	if err != nil {
		return source.Each(nil, err)
	}
	if v.short {
		return source.Each(m.gate.parseShort(ctx, p, d))
	}
	return func(yield func(corpora.Sentence, error) bool) {
		if err := m.gate.takeTurn(ctx); err != nil {
			yield(corpora.Sentence{}, err)
			return
		}
		defer m.gate.endTurn()
		source.Parse(ctx, p, d)(yield)
	}
}

// findModel matches names as UDPipe does: the whole name, else its first parts
// between hyphens, else an alias of its language. It only ever compares the name.
func (s *Server) findModel(name string) (*model, error) {
	for _, m := range s.models {
		if name == "" || m.Name == name {
			return m, nil
		}
	}
	language, isLanguage := languages.ByAlias(name)
	isLanguage = isLanguage && name != catalog.Fast // That asks for more than English.
	var names []string
	for _, m := range s.models {
		if strings.HasPrefix(m.Name, name+"-") || isLanguage && m.Language == language.Code {
			return m, nil
		}
		names = append(names, m.Name)
	}
	message := fmt.Sprintf("there is no model %.100q; this service has %s", name, strings.Join(names, ", "))
	if isLanguage {
		message += fmt.Sprintf(". For %s, %s", language.Name, s.advice(language))
	}
	return nil, errors.New(message)
}

// modelFor returns the first model for the language with that code, or nil.
func (s *Server) modelFor(code string) *model {
	for _, m := range s.models {
		if m.Language == code {
			return m
		}
	}
	return nil
}

// advice tells a client how to parse text in a language.
func (s *Server) advice(l languages.Language) string {
	if m := s.modelFor(l.Code); m != nil {
		return "use the model " + m.Name
	}
	_, installed := catalog.Locate(l.Code)
	_, shipped := catalog.Shipped.Find(l.Code)
	switch {
	case installed || catalog.IsEmbedded(l.Code):
		return "start the service again with --model " + l.Code
	case shipped:
		return fmt.Sprintf("run parse models get %s, and start the service again", l.Code)
	}
	return "this release has no model"
}

func (s *Server) serveModels(w http.ResponseWriter, _ *http.Request) {
	b := []byte(`{"models":{`)
	for i, m := range s.models {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(jsonl.AppendString(b, m.Name), `:["tokenizer","tagger","parser"]`...)
	}
	b = jsonl.AppendString(append(b, `},"default_model":`...), s.defaultModel())
	writeBody(w, http.StatusOK, jsonType, append(b, "}\n"...))
}

// serveOptions lists what a request to /parse or /draw can choose from.
func (s *Server) serveOptions(w http.ResponseWriter, _ *http.Request) {
	type entry struct {
		Name         string `json:"name"`
		Language     string `json:"language"`
		LanguageName string `json:"language_name"`
	}
	options := struct {
		Models  []entry  `json:"models"`
		Markup  []string `json:"markup"`
		Default string   `json:"default_model"`
		Auto    string   `json:"auto"`
		Timeout float64  `json:"timeout"`
	}{Markup: source.Markups, Default: s.defaultModel(), Auto: Auto, Timeout: s.config.Timeout.Seconds()}
	for _, m := range s.models {
		language, _ := languages.ByCode(m.Language)
		options.Models = append(options.Models, entry{m.Name, m.Language, language.Name})
	}
	body, _ := json.Marshal(options) // Strings always have a JSON form.
	writeBody(w, http.StatusOK, jsonType, append(body, '\n'))
}
