// Pack makes a Go module of each language's model, and writes the catalog that
// the parse command carries.
//
//	cp trained.model models/de/de.model
//	go run ./models/internal/pack
//
// For each models/CODE/CODE.model but English it writes go.mod, CODE.go, a test,
// LICENSE and NOTICE beside the model. A model that has changed gets the next
// minor version. It also writes the terms beside the English models, and the licence
// beside the learned tables. Running it again changes nothing.
package main

import (
	"bytes"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bough/bough/internal/languages"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) > 1 {
		log.Fatal("pack takes no arguments: it packs every models/CODE/CODE.model")
	}
	root, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", languages.RootModule).Output()
	if err != nil {
		log.Fatalf("run pack in the project's main module: %v", err)
	}
	written, err := pack(strings.TrimSpace(string(root)))
	for _, path := range written {
		fmt.Println("wrote", path)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// pack brings the checkout at root up to date, and returns the paths that it wrote.
func pack(root string) (written []string, _ error) {
	files, err := generate(root)
	if err != nil {
		return nil, err
	}
	for _, path := range stale(root, files) {
		if err := os.WriteFile(filepath.Join(root, path), files[path], 0o644); err != nil {
			return written, err
		}
		written = append(written, path)
	}
	return written, nil
}

// stale returns the paths of the files that the checkout lacks, or has otherwise.
func stale(root string, files map[string][]byte) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(path string) bool {
		old, err := os.ReadFile(filepath.Join(root, path))
		return err == nil && bytes.Equal(old, files[path])
	})
}
