package main

import (
	"bytes"
	"embed"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"text/template"

	"github.com/bough/bough/internal/languages"
	"github.com/bough/bough/parser"
)

const catalogPath = "internal/languages/catalog.tsv"

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.ParseFS(templateFiles, "templates/*"))

// A module is what the templates are filled with.
type module struct {
	languages.Release
	Root, Name, Card, Megabytes string
}

// HasRoBERTa reports whether the model began with the embeddings of that encoder,
// whose licence asks that its text go along.
func (m *module) HasRoBERTa() bool { return strings.Contains(m.Card, "roberta") }

// english has the names of the models in the main module, by their folders.
var english = map[string]string{"en": "en", "enfast": "en-fast"}

// tableLicences are the copies of the models' licence that lie beside learned tables.
var tableLicences = []string{"enhance/tables/LICENSE", "internal/langid/LICENSE-TABLE"}

// generate returns the content of every generated file by its path under root.
func generate(root string) (map[string][]byte, error) {
	text, err := os.ReadFile(filepath.Join(root, catalogPath))
	if err != nil {
		return nil, err
	}
	old, err := languages.ParseCatalog(string(text))
	if err != nil {
		return nil, err
	}
	folders, err := os.ReadDir(filepath.Join(root, "models"))
	if err != nil {
		return nil, err
	}
	var catalog languages.Catalog
	files := make(map[string][]byte)
	for _, folder := range folders {
		code := folder.Name()
		if !folder.IsDir() {
			continue
		}
		path := filepath.Join(root, "models", code, code+".model")
		if !exists(path) && !exists(filepath.Join(root, "models", code, "go.mod")) {
			continue
		}
		if english[code] != "" {
			if err := renderEnglish(files, path, code); err != nil {
				return nil, fmt.Errorf("models/%s: %w", code, err)
			}
			continue
		}
		m, err := describe(path, code, old)
		if err == nil {
			err = m.render(files)
		}
		if err != nil {
			return nil, fmt.Errorf("models/%s: %w", code, err)
		}
		catalog = append(catalog, m.Release)
	}
	for _, path := range tableLicences {
		if exists(filepath.Dir(filepath.Join(root, path))) {
			if files[path], err = templateFiles.ReadFile("templates/LICENSE.tmpl"); err != nil {
				return nil, err
			}
		}
	}
	files[catalogPath] = []byte(catalog.String())
	return files, nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// describe checks the model file of a language.
func describe(path, code string, old languages.Catalog) (*module, error) {
	language, ok := languages.ByCode(code)
	if !ok {
		return nil, fmt.Errorf("the language %q is unknown; add it to internal/languages", code)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	p, err := parser.Load(data)
	if err != nil {
		return nil, err
	}
	if p.Language() != "" && p.Language() != code {
		return nil, fmt.Errorf("the model says that its language is %q", p.Language())
	}
	release := languages.Release{Code: code, Size: int64(len(data)), SHA256: languages.Checksum(data)}
	release.Version, err = version(release, old)
	return &module{
		Release: release, Root: languages.RootModule, Name: language.Name,
		Card: strings.TrimSpace(p.Card()), Megabytes: fmt.Sprintf("%.1f", float64(len(data))/1e6),
	}, err
}

// version gives other bytes another version, since a module proxy never forgets
// what it has served.
func version(r languages.Release, old languages.Catalog) (string, error) {
	before, ok := old.Find(r.Code)
	if !ok {
		return "v0.1.0", nil
	}
	if before.SHA256 == r.SHA256 {
		return before.Version, nil
	}
	var major, minor int
	if _, err := fmt.Sscanf(before.Version, "v%d.%d", &major, &minor); err != nil {
		return "", fmt.Errorf("the catalog's version %q: %w", before.Version, err)
	}
	return fmt.Sprintf("v%d.%d.0", major, minor+1), nil
}

// render adds the module's files, all but the model.
func (m *module) render(files map[string][]byte) error {
	return m.fill(files, map[string]string{
		"go.mod":            "go.mod.tmpl",
		m.Code + ".go":      "model.go.tmpl",
		m.Code + "_test.go": "model_test.go.tmpl",
		"LICENSE":           "LICENSE.tmpl",
		"NOTICE":            "NOTICE.tmpl",
	})
}

// renderEnglish adds the terms of an English model, which is no module of its own.
func renderEnglish(files map[string][]byte, path, folder string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	p, err := parser.Load(data)
	if err != nil {
		return err
	}
	m := module{Release: languages.Release{Code: folder}, Root: languages.RootModule, Name: english[folder], Card: strings.TrimSpace(p.Card())}
	return m.fill(files, map[string]string{
		"LICENSE":     "LICENSE.tmpl",
		"NOTICE":      "english-NOTICE.tmpl",
		"THIRD-PARTY": "english-THIRD-PARTY.tmpl",
	})
}

// fill adds files to the model's folder, each from its template.
func (m *module) fill(files map[string][]byte, sources map[string]string) error {
	for name, source := range sources {
		var b bytes.Buffer
		if err := templates.ExecuteTemplate(&b, source, m); err != nil {
			return err
		}
		files["models/"+m.Code+"/"+name] = b.Bytes()
	}
	return nil
}
