package auto_test

import (
	"strings"
	"testing"

	"github.com/bough/bough/internal/testenv"
	"github.com/bough/bough/models/enfast"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/parser/auto"
)

func BenchmarkBesideParsing(b *testing.B) {
	paragraphs := strings.Split(string(testenv.ReadShared(b, "data/en-raw/wiki-articles.txt.gz")), "\n\n")[:100]
	b.Run("detect", func(b *testing.B) {
		for b.Loop() {
			for _, text := range paragraphs {
				_, _ = auto.Detect(text)
			}
		}
	})
	b.Run("parse", func(b *testing.B) {
		p, err := enfast.New()
		if err == nil {
			p, err = p.With(parser.Options{Threads: 1})
		}
		for err == nil && b.Loop() {
			_, err = p.ParseAll(b.Context(), paragraphs)
		}
		if err != nil {
			b.Fatal(err)
		}
	})
}
