package parser_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"
	"unsafe"
	"weak"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/scoring"
)

var errPoison = errors.New("poison")

// A squeamish scorer fails on a sentence with the word "poison".
type squeamish struct{ scoring.Scorer }

func (s squeamish) Weights(ctx context.Context, words []corpora.Word) ([]float32, error) {
	if slices.ContainsFunc(words, func(w corpora.Word) bool { return w.Form == "poison" }) {
		return nil, errPoison
	}
	return s.Scorer.Weights(ctx, words)
}

func TestAllBeforeAFailureIsYielded(t *testing.T) {
	// The network finds every sentence start, so the good sentences are still
	// waiting to be encoded again when the bad one fails.
	_, plain := changedModel(parser.Options{}, func(m *model.Model) { m.Starts = model.Starts{Sure: 1e9, Network: 1} })
	const good, bad = "The dam held. The farms survived.", "This is poison."
	texts := slices.Concat(slices.Repeat([]string{good}, 100), []string{bad, good, bad})
	for _, threads := range []int{1, 3} {
		p := must(plain.With(parser.Options{Threads: threads, Scorer: squeamish{plain.Scorer()}}))

		results, err := p.ParseAll(t.Context(), texts)
		failed, ok := errors.AsType[*parser.DocumentError](err)
		if len(results) != 100 || len(results[99]) != 2 || !ok || failed.Index != 100 || !errors.Is(err, errPoison) || !errors.Is(err, parser.ErrScorer) {
			t.Errorf("ParseAll: %d results and %v", len(results), err)
		}

		text := strings.Join(texts[:100], "\n\n") + " " + strings.Join(texts[100:], "\n\n")
		sentences, err := collect(p.ParseReader(t.Context(), strings.NewReader(text)))
		if place := fmt.Sprintf("byte %d:", strings.Index(text, bad)); len(sentences) != 200 || err == nil || !strings.Contains(err.Error(), place) {
			t.Fatalf("ParseReader: %d sentences and %v", len(sentences), err)
		}
		if _, err := p.Parse(t.Context(), text); !errors.Is(err, errPoison) || strings.Contains(err.Error(), "document") {
			t.Errorf("Parse: %v", err)
		}

		sentences[150].Words[0].Form = "poison"
		again, err := collect(p.Reparse(t.Context(), each(sentences...)))
		if failed, ok := errors.AsType[*parser.SentenceError](err); len(again) != 150 || !ok || failed.Index != 150 || !errors.Is(err, errPoison) {
			t.Errorf("Reparse: %d sentences and %v", len(again), err)
		}
	}
}

func TestDocumentWithBadOffsetsIsNamed(t *testing.T) {
	documents := each(parser.Document{Text: "Go."}, parser.Document{}, parser.Document{Text: "Go.", Names: []parser.Span{{Start: 1, End: 9}}})
	results, err := collect(fast(parser.Options{}).ParseDocuments(t.Context(), documents))
	if failed, ok := errors.AsType[*parser.DocumentError](err); len(results) != 2 || !ok || failed.Index != 2 || !errors.Is(err, parser.ErrRange) {
		t.Errorf("%d results and %v", len(results), err)
	}
}

func TestBadWordsAreNamed(t *testing.T) {
	p := fast(parser.Options{})
	for _, form := range []string{"", " ", "a ", " a", "a\n", "\t", "\xff", "a\xc3"} {
		s := corpora.Sentence{Words: []corpora.Word{{Form: "Go"}, {Form: form}}}
		for _, err := range []error{second(p.ParseWords(t.Context(), []string{"Go", form})), second(collect(p.Reparse(t.Context(), each(s))))} {
			if bad, ok := errors.AsType[*parser.WordError](err); !ok || bad.ID != 2 || bad.Form != form || !strings.Contains(err.Error(), "word 2 ") {
				t.Errorf("%q gives %v", form, err)
			}
		}
	}
	s := must(p.ParseWords(t.Context(), []string{"Visit", "New York", "a\tb"}))
	if _, err := corpora.NewReader(strings.NewReader(conllu(s)), "").Read(); err != nil {
		t.Errorf("inner white space: %v", err)
	}
	for _, s := range parse(t, p, "bad \xff bytes") {
		if _, err := p.KBest(t.Context(), &s, 2); err != nil {
			t.Errorf("KBest refuses a sentence from Parse: %v", err)
		}
	}
}

func second(_ any, err error) error { return err }

func TestKindsOfError(t *testing.T) {
	p, ctx := fast(parser.Options{}), t.Context()
	long := corpora.Sentence{Words: slices.Repeat([]corpora.Word{{Form: "a"}}, parser.MaxWords)}
	kinds := []error{parser.ErrModel, parser.ErrOptions, parser.ErrNoWords, parser.ErrTooLong, parser.ErrRange, parser.ErrScorer}
	for _, c := range []struct{ err, want error }{
		{second(parser.Load([]byte("text"))), parser.ErrModel},
		{second(parser.Open("parser.go")), parser.ErrModel},
		{second(p.With(parser.Options{Depth: 7})), parser.ErrOptions},
		{second(p.With(parser.Options{Weigher: fixed{}, Scorer: fixed{}})), parser.ErrOptions},
		{second(p.With(parser.Options{Lemmas: []corpora.LexiconEntry{{}}})), parser.ErrOptions},
		{second(p.ParseSentence(ctx, "\n")), parser.ErrNoWords},
		{second(p.ParseWords(ctx, make([]string, parser.MaxWords+1))), parser.ErrTooLong},
		{second(p.ParseSentence(ctx, strings.Repeat("a", 5<<20))), parser.ErrTooLong},
		{second(p.KBest(ctx, &long, 0)), parser.ErrRange},
		{second(p.KBest(ctx, &long, 257)), parser.ErrRange}, // 256 × 2048² is the limit.
		{second(fast(parser.Options{Scorer: fixed{}}).Parse(ctx, "Go")), parser.ErrScorer},
	} {
		for _, kind := range kinds {
			if errors.Is(c.err, kind) != (kind == c.want) {
				t.Errorf("%v: matching %q is %v", c.err, kind, kind != c.want)
			}
		}
	}
}

// An expiring context passes its deadline once it has been asked so many times.
// That stands for the work done, without a clock.
type expiring struct {
	context.Context
	left atomic.Int64
}

func (e *expiring) Err() error {
	if e.left.Add(-1) < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestDeadlineInterruptsALongSentence(t *testing.T) {
	// The weights have no tree without crossing arcs among their best.
	const n = 300
	crossing := fixed{weights: make([]float32, (n+1)*(n+1)), relations: slices.Repeat([]string{"dep"}, n)}
	for d := 1; d <= n; d++ {
		crossing.weights[d*(n+1)+max(d-2, 0)] = 9
	}
	s := corpora.Sentence{Words: slices.Repeat([]corpora.Word{{Form: "a"}}, n)}
	text := strings.Repeat("a ", n)
	for name, call := range map[string]func(context.Context) error{
		"confidence": func(ctx context.Context) error {
			return second(fast(parser.Options{Confidence: true}).ParseSentence(ctx, text))
		},
		"projective": func(ctx context.Context) error {
			return second(fast(parser.Options{Projective: true, Scorer: crossing}).ParseWords(ctx, strings.Fields(text)))
		},
		"k best": func(ctx context.Context) error { return second(fast(parser.Options{}).KBest(ctx, &s, 1000)) },
	} {
		// Only a search that looks at the context as it goes uses up so many.
		ctx := &expiring{Context: t.Context()}
		ctx.left.Store(n / 2)
		if err := call(ctx); err != context.DeadlineExceeded {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestDeadlineInterruptsTheEncoder(t *testing.T) {
	p, words := fast(parser.Options{Depth: parser.Tags}), slices.Repeat([]string{"a"}, parser.MaxWords)
	want := must(p.ParseWords(t.Context(), words[:600]))
	// Without a tree to find, only the encoder asks the context so often.
	for _, n := range []int{parser.MaxWords, 600} {
		ctx := &expiring{Context: t.Context()}
		ctx.left.Store(2)
		if _, err := p.ParseWords(ctx, words[:n]); err != context.DeadlineExceeded {
			t.Errorf("%d words: got %v", n, err)
		}
	}
	if got := must(p.ParseWords(t.Context(), words[:600])); analysis(got) != analysis(want) {
		t.Error("the interruption changed a later result")
	}
}

// BenchmarkDeadline reports how long a call outlasts its deadline.
func BenchmarkDeadline(b *testing.B) {
	const deadline = 100 * time.Millisecond
	for _, unit := range []string{"old stone bridge and", ", ( a \""} {
		p, words := fast(parser.Options{Confidence: true}), strings.Fields(strings.Repeat(unit+" ", parser.MaxWords/4))
		b.Run(unit, func(b *testing.B) {
			for b.Loop() {
				ctx, cancel := context.WithTimeout(b.Context(), deadline)
				if _, err := p.ParseWords(ctx, words); !errors.Is(err, context.DeadlineExceeded) {
					b.Errorf("got %v", err)
				}
				cancel()
			}
			b.ReportMetric(float64((b.Elapsed()/time.Duration(b.N) - deadline).Milliseconds()), "ms-late")
		})
	}
}

func TestIdleParserKeepsNoText(t *testing.T) {
	p, ctx := fast(parser.Options{Confidence: true}), t.Context()
	asWords := func(text string) (words []corpora.Word) {
		for i, form := range strings.Fields(text) {
			words = append(words, corpora.Word{ID: i + 1, Form: form})
		}
		return words
	}
	const sentence = "We can't stay, so the owls won't wait."
	for name, call := range map[string]func(text string){
		"Parse":         func(text string) { must(p.Parse(ctx, text)) },
		"ParseSentence": func(text string) { must(p.ParseSentence(ctx, text)) },
		"ParseWords":    func(text string) { must(p.ParseWords(ctx, strings.Fields(text))) },
		"Tokens":        func(text string) { must(fast(parser.Options{Layout: parser.Tokens}).Parse(ctx, text)) },
		"Enhanced":      func(text string) { must(fast(parser.Options{Enhanced: true}).Parse(ctx, text)) },
		"KBest":         func(text string) { must(p.KBest(ctx, &corpora.Sentence{Words: asWords(text)}, 2)) },
		"Scorer":        func(text string) { must(p.Scorer().Weights(ctx, asWords(text))) },
		"wrapped":       func(text string) { must(fast(parser.Options{Scorer: squeamish{p.Scorer()}}).Parse(ctx, text)) },
	} {
		whole := strings.Repeat(sentence, 1000)
		memory := weak.Make(unsafe.StringData(whole))
		call(whole[:len(sentence)])
		runtime.GC()
		runtime.GC() // A sync.Pool lets go in the second cycle.
		if memory.Value() != nil {
			t.Errorf("%s keeps the caller's text alive", name)
		}
	}
}

func TestAZeroParserNamesItsConstructors(t *testing.T) {
	var p parser.Parser
	for name, call := range map[string]func(){
		"Parse": func() { _, _ = p.Parse(t.Context(), "Hi.") }, "ParseReader": func() { p.ParseReader(t.Context(), nil) }, "Card": func() { p.Card() },
	} {
		func() {
			defer func() {
				if message, _ := recover().(string); !strings.Contains(message, "Load") {
					t.Errorf("%s panics with %q", name, message)
				}
			}()
			call()
		}()
	}
}
