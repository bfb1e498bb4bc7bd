package maintext_test

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"hash/crc32"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/bough/bough/markup"
	"github.com/bough/bough/markup/maintext"
)

var (
	pagesDir = flag.String("pages", "", "the folder of the module github.com/markusmobius/go-trafilatura")
	half     = flag.Uint("half", 1, "the half of its pages to score: 0 for development, 1 for the test")
)

// A labelledPage has passages of its article, and passages of its furniture.
type labelledPage struct {
	file          string
	with, without []string
}

// labelledPages reads the labels, which the module keeps as Go source.
func labelledPages(t *testing.T) (pages []labelledPage) {
	file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(*pagesDir, "scripts/comparison/data.go"), nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	for n := range ast.Preorder(file) {
		field, ok := n.(*ast.KeyValueExpr)
		if !ok {
			continue
		}
		key, ok := field.Key.(*ast.Ident)
		if !ok {
			continue
		}
		var values []string
		for v := range ast.Preorder(field.Value) {
			if literal, ok := v.(*ast.BasicLit); ok {
				s, _ := strconv.Unquote(literal.Value)
				values = append(values, s)
			}
		}
		switch key.Name {
		case "File":
			pages = append(pages, labelledPage{file: values[0]})
		case "With":
			pages[len(pages)-1].with = values
		case "Without":
			pages[len(pages)-1].without = values
		}
	}
	return pages
}

// TestRealPages counts only the passages that the whole text of a page has, so
// that it scores the choice of the article and nothing else.
func TestRealPages(t *testing.T) {
	if *pagesDir == "" {
		t.Skip("no -pages")
	}
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), "") }
	var pages, warned, article, kept, furniture, leaked int
	for _, p := range labelledPages(t) {
		data, err := os.ReadFile(filepath.Join(*pagesDir, "test-files/comparison", p.file))
		if err != nil || crc32.ChecksumIEEE([]byte(p.file))%2 != uint32(*half) {
			continue
		}
		whole, err := markup.ExtractBytes(data, markup.Options{Format: markup.HTML})
		if err != nil {
			t.Logf("%s: %v", p.file, err)
			continue
		}
		main, err := markup.ExtractBytes(data, markup.Options{Format: markup.HTML, MainText: maintext.Finder{}})
		if err != nil {
			t.Fatal(err)
		}
		pages++
		warned += len(main.Warnings) - len(whole.Warnings)
		all, chosen := squeeze(whole.Plain), squeeze(main.Plain)
		count := func(passages []string, isWanted bool, total, found *int) {
			for _, passage := range passages {
				if !strings.Contains(all, squeeze(passage)) {
					continue
				}
				*total++
				has := strings.Contains(chosen, squeeze(passage))
				if has {
					*found++
				}
				if has != isWanted {
					t.Logf("%s: wanted %v: %.60q", p.file, isWanted, passage)
				}
			}
		}
		count(p.with, true, &article, &kept)
		count(p.without, false, &furniture, &leaked)
	}
	t.Logf("%d pages, %d with no article; kept %d of %d passages of articles and %d of %d of furniture: recall %.1f%%, precision %.1f%%",
		pages, warned, kept, article, leaked, furniture, 100*float64(kept)/float64(article), 100*float64(kept)/float64(kept+leaked))
	if kept*100 < article*90 || kept*100 < (kept+leaked)*85 {
		t.Error("the recall is under 90%, or the precision under 85%")
	}
}
