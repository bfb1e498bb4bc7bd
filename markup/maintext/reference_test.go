package maintext_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bough/bough/markup"
)

// The library's module has real pages, each with the article that it should give.
// They cannot show how good the library is, but they do show whether the tree that
// it gets here, and the way back to the page, lose anything.
func TestAgreesWithTheLibraryOnItsPages(t *testing.T) {
	if testing.Short() {
		t.Skip("skipped: -short")
	}
	dir, err := exec.CommandContext(t.Context(), "go", "list", "-m", "-f", "{{.Dir}}", "codeberg.org/readeck/go-readability/v2").Output()
	pages, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(dir)), "test-pages/*/expected.html"))
	if len(pages) == 0 {
		t.Skipf("skipped: the library's pages are not at hand: %v", err)
	}
	words := func(path string, o markup.Options) []string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		o.Charset, o.Skip = "utf-8", markup.Code // The articles have lost the classes that mark listings.
		text, err := markup.ExtractBytes(data, o)
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		return strings.Fields(text.Plain)
	}
	var wanted, given, shared int
	for _, path := range pages {
		want := words(path, markup.Options{Format: markup.HTML})
		got := words(filepath.Join(filepath.Dir(path), "source.html"), options)
		counts, both := map[string]int{}, 0
		for _, w := range want {
			counts[w]++
		}
		for _, w := range got {
			if counts[w]--; counts[w] >= 0 {
				both++
			}
		}
		if max(len(want), len(got))-both > 50 {
			t.Logf("%s: %d words, %d of them among the %d wanted", filepath.Base(filepath.Dir(path)), len(got), both, len(want))
		}
		wanted, given, shared = wanted+len(want), given+len(got), shared+both
	}
	precision, recall := 100*float64(shared)/float64(given), 100*float64(shared)/float64(wanted)
	t.Logf("%d pages: %.1f%% of the words are the article's, and %.1f%% of those are kept", len(pages), precision, recall)
	if min(precision, recall) < 98 {
		t.Error("that is under 98%")
	}
}
