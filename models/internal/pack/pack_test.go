package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bough/bough/internal/languages"
)

const checkout = "../../.."

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

// testModules runs the tests of the language modules under root, which the
// pattern ./... does not reach.
func testModules(t *testing.T, root string, catalog languages.Catalog) {
	t.Helper()
	for _, r := range catalog {
		test := exec.CommandContext(t.Context(), "go", "test", "./...")
		test.Dir = filepath.Join(root, "models", r.Code)
		test.Env = append(os.Environ(), "GOWORK=off", "GOPROXY=off")
		if out, err := test.CombinedOutput(); err != nil || !strings.HasPrefix(string(out), "ok") {
			t.Errorf("%s: %v\n%s", r.Module(), err, out)
		}
	}
}

func TestShippedModules(t *testing.T) {
	if folder, _ := filepath.Abs(checkout); strings.Contains(filepath.Base(folder), "@v") {
		t.Skip("skipped: a downloaded module lacks the modules inside it")
	}
	files, err := generate(checkout)
	if err != nil {
		t.Fatal(err)
	}
	if paths := stale(checkout, files); len(paths) > 0 {
		t.Fatalf("%s do not match the models; run go run ./models/internal/pack", strings.Join(paths, ", "))
	}
	testModules(t, checkout, languages.Shipped())
}

// Whatever was learned from data and is built into a program has other terms than
// the code, so they must lie beside it.
func TestLearnedFilesHaveTheirTerms(t *testing.T) {
	found := 0
	err := filepath.WalkDir(checkout, func(path string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case d.Name() == "testdata" || d.Name() == ".git" && d.IsDir() || d.Name() == "dist":
			return fs.SkipDir
		case filepath.Ext(path) != ".model" && filepath.Ext(path) != ".table" || filepath.Dir(path) == checkout:
			return nil
		}
		found++
		licences, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "LICENSE*"))
		if len(licences) == 0 || !exists(filepath.Join(filepath.Dir(path), "NOTICE")) {
			t.Errorf("%s lacks a LICENSE or a NOTICE beside it", path)
		}
		return nil
	})
	if err != nil || found == 0 {
		t.Errorf("found %d learned files: %v", found, err)
	}
	if terms := read(t, checkout, "models/en/THIRD-PARTY"); !strings.Contains(terms, "Apache License") || !strings.Contains(terms, "Princeton") {
		t.Error("the terms of en lack those of MiniLM or WordNet")
	}
}

func TestPack(t *testing.T) {
	root := t.TempDir()
	write(t, filepath.Join(root, catalogPath), "")
	for _, step := range []struct {
		model, version string
		written        int
	}{{"v1-words", "v0.1.0", 6}, {"v1-words", "v0.1.0", 0}, {"v1-pieces", "v0.2.0", -1}} {
		model := read(t, checkout, "train/testdata", step.model+".model")
		write(t, filepath.Join(root, "models/de/de.model"), model)
		written, err := pack(root)
		if err != nil || step.written >= 0 && len(written) != step.written {
			t.Fatalf("%+v: wrote %q, error %v", step, written, err)
		}
		catalog, err := languages.ParseCatalog(read(t, root, catalogPath))
		if err != nil || len(catalog) != 1 || catalog[0].Version != step.version || !catalog[0].Matches([]byte(model)) || catalog[0].Size != int64(len(model)) {
			t.Fatalf("%+v: catalog %v, error %v", step, catalog, err)
		}
	}
	if notice := read(t, root, "models/de/NOTICE"); !strings.Contains(notice, "German") || !strings.Contains(notice, "toy.conllu") {
		t.Errorf("the notice lacks the language or the card:\n%s", notice)
	}
	testModules(t, root, languages.Catalog{{Code: "de"}})
}

func TestPackRefusals(t *testing.T) {
	for path, want := range map[string]string{"xx/xx.model": "unknown", "de/de.model": "models/de: ", "fr/fr.model": `language is "en"`, "nl/go.mod": "nl.model"} {
		root := t.TempDir()
		write(t, filepath.Join(root, catalogPath), "")
		content := "no model"
		if path == "fr/fr.model" {
			content = read(t, checkout, "models/enfast/enfast.model")
		}
		write(t, filepath.Join(root, "models", path), content)
		if written, err := pack(root); err == nil || !strings.Contains(err.Error(), want) || len(written) > 0 {
			t.Errorf("%s: wrote %q, error %v", path, written, err)
		}
	}
}
