package train

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/bough/bough/internal/modelfile"
	"github.com/bough/bough/parser"
)

var writeModels = flag.Bool("write-models", false, "add the tiny models of a new format version to testdata")

// A model that any release saved must go on giving its trees. The files in
// testdata are therefore never rewritten, only added to.
func TestEveryFormatVersionOpens(t *testing.T) {
	for version := 1; version <= modelfile.Version; version++ {
		for _, slots := range []string{"words", "pieces"} {
			path := filepath.Join("testdata", fmt.Sprintf("v%d-%s.model", version, slots))
			if _, err := os.Stat(path); err != nil && *writeModels && version == modelfile.Version {
				o := toyOptions(t)
				if o.Name = "toy"; slots == "pieces" {
					o.Encoder = toyCheckpoint(t, "bert")
				}
				_, data := mustRun(t, o)
				if err := os.WriteFile(path, data, 0o644); err != nil {
					t.Fatal(err)
				}
			}
			p, err := parser.Open(path)
			if err != nil {
				t.Fatal(err)
			}
			expectTree(t, p, toyTree)
			expectText(t, p.Card(), "toy\n", "Recipe")
		}
	}
}
