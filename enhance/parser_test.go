package enhance_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/bough/bough/enhance"
	"github.com/bough/bough/internal/testenv"
	"github.com/bough/bough/models/enfast"
)

// BenchmarkParse shows what the graph adds to the time of the fastest model.
func BenchmarkParse(b *testing.B) {
	text := string(testenv.ReadShared(b, "data/en-ewt/dev.txt"))
	basic, err := enfast.New()
	if err != nil {
		b.Fatal(err)
	}
	for _, enhanced := range []bool{false, true} {
		b.Run(fmt.Sprint("enhanced=", enhanced), func(b *testing.B) {
			options := basic.Options()
			options.Enhanced = enhanced
			p, err := basic.With(options)
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if _, err := p.Parse(b.Context(), text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkFacts reports the time of the facts, with their graph, as a share of the
// fastest model's time for the same text. Run it with -cpu 1.
func BenchmarkFacts(b *testing.B) {
	text := string(testenv.ReadShared(b, "data/en-ewt/dev.txt"))
	p, err := enfast.New()
	if err != nil {
		b.Fatal(err)
	}
	for _, language := range []string{"en", ""} {
		b.Run("language="+language, func(b *testing.B) {
			var parsing, reading time.Duration
			for b.Loop() {
				start := time.Now()
				sentences, err := p.Parse(b.Context(), text)
				if err != nil {
					b.Fatal(err)
				}
				parsed := time.Now()
				for i := range sentences {
					if _, err := enhance.New(language).Facts(&sentences[i]); err != nil {
						b.Fatal(err)
					}
				}
				parsing, reading = parsing+parsed.Sub(start), reading+time.Since(parsed)
			}
			b.ReportMetric(100*reading.Seconds()/parsing.Seconds(), "%added")
		})
	}
}
