package parser_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/mst"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/scoring"
)

// A fixed scorer gives the same answers for any sentence.
type fixed struct {
	weights   []float32
	arcs      []scoring.Arc
	relations []string
	err       error
}

func (f fixed) Weights(context.Context, []corpora.Word) ([]float32, error) { return f.weights, f.err }

func (f fixed) Candidates(context.Context, []corpora.Word) ([]scoring.Arc, error) {
	return f.arcs, f.err
}

func (f fixed) Relations(context.Context, []corpora.Word, []int) ([]string, error) {
	return f.relations, nil
}

func heads(s corpora.Sentence) (heads []int) {
	for _, w := range s.Words {
		heads = append(heads, w.Head)
	}
	return heads
}

// A forwarder hides the scorer that it calls, and gives it copies of the words.
type forwarder struct{ inner scoring.Scorer }

func (f forwarder) Weights(ctx context.Context, words []corpora.Word) ([]float32, error) {
	return f.inner.Weights(ctx, slices.Clone(words))
}

func (f forwarder) Relations(ctx context.Context, words []corpora.Word, heads []int) ([]string, error) {
	return f.inner.Relations(ctx, slices.Clone(words), heads)
}

func TestModelAsScorerChangesNothing(t *testing.T) {
	own := fast(parser.Options{}).Scorer()
	// Shuffled words bring the repairs and the retagging into play.
	given := slices.Concat(givenSentences(50), shuffledSentences(200))
	everything := func(o parser.Options) []any {
		p := fast(o)
		results := []any{parse(t, p, strings.Join(paragraphs, "\n\n")), reparse(t, p, given)}
		for i := 0; i < len(given); i += 10 {
			results = append(results, must(p.KBest(t.Context(), &given[i], 3)))
		}
		return results
	}
	for _, projective := range []bool{false, true} {
		want := everything(parser.Options{Confidence: true, Projective: projective})
		for name, o := range map[string]parser.Options{"itself": {Scorer: own}, "wrapped": {Scorer: forwarder{own}}, "weigher": {Weigher: own}} {
			o.Confidence, o.Projective = true, projective
			if !reflect.DeepEqual(everything(o), want) {
				t.Errorf("%s, projective %v: the results differ from the default", name, projective)
			}
		}
	}
}

func TestModelsScorerOnItsOwn(t *testing.T) {
	p := fast(parser.Options{})
	given := shuffledSentences(200)
	tagged := reparse(t, fast(parser.Options{Depth: parser.Tags}), given)
	for i, s := range reparse(t, p, given) {
		words := tagged[i].Words
		got, _, err := new(mst.Decoder[float32]).Best(nil, must(p.Scorer().Weights(t.Context(), words)), len(words))
		if err != nil || !slices.Equal(got, heads(s)) {
			t.Fatalf("the weights give %v, %v, and the parser\n%s", got, err, conllu(s))
		}
		relations := must(p.Scorer().Relations(t.Context(), words, got))
		if !slices.EqualFunc(relations, s.Words, func(r string, w corpora.Word) bool { return r == w.Relation }) {
			t.Fatalf("the scorer gives %v, and the parser\n%s", relations, conllu(s))
		}
	}
	if _, err := p.Scorer().Relations(t.Context(), given[0].Words[:2], []int{0, 3}); err == nil {
		t.Error("a head out of range was accepted")
	}
}

// A meddler asks the model's scorer from two goroutines, about other words too,
// and keeps the last context that it was given.
type meddler struct {
	scoring.Scorer
	kept context.Context
}

func (m *meddler) Weights(ctx context.Context, words []corpora.Word) ([]float32, error) {
	m.kept = ctx
	var others sync.WaitGroup
	defer others.Wait()
	others.Go(func() { must(m.Scorer.Weights(ctx, words)) })
	others.Go(func() { must(m.Scorer.Weights(ctx, words[:1])) })
	return m.Scorer.Weights(ctx, words)
}

func TestScorerMayUseItsContextFreely(t *testing.T) {
	p := fast(parser.Options{Confidence: true})
	m := &meddler{Scorer: p.Scorer()}
	want := parse(t, p, benchmarkSentence)
	if got := parse(t, fast(parser.Options{Confidence: true, Scorer: m}), benchmarkSentence); !reflect.DeepEqual(got, want) {
		t.Errorf("got\n%swant\n%s", conllu(got...), conllu(want...))
	}
	parse(t, p, "Something else is encoded now.")
	if late := must(p.Scorer().Weights(m.kept, want[0].Words)); !slices.Equal(late, must(p.Scorer().Weights(t.Context(), want[0].Words))) {
		t.Error("a context that outlived its parse gives other weights")
	}
}

func TestWeigherLeavesRelationsToTheModel(t *testing.T) {
	// Each word hangs on the one before it, against UD's rules and by a small margin.
	words := strings.Fields("Open the door .")
	chain := fixed{weights: make([]float32, 25), relations: []string{"x", "x", "x", "x"}}
	for d := 1; d <= 4; d++ {
		chain.weights[d*5+d-1] = 0.1
	}
	p := fast(parser.Options{Weigher: chain})
	s := must(p.ParseWords(t.Context(), words))
	if !slices.Equal(heads(s), []int{0, 1, 2, 3}) || s.Words[3].Relation != "punct" {
		t.Errorf("got\n%s", conllu(s))
	}
}

func TestOneRootFromAnyScorer(t *testing.T) {
	inf := float32(math.Inf(-1))
	f := fixed{
		weights:   []float32{0, 0, 0, 9, 0, 5, 8, 1, 0},
		arcs:      []scoring.Arc{arc(0, 1, 9), arc(0, 2, 8), arc(1, 2, 1), arc(2, 1, 5), arc(2, 1, -7), arc(1, 2, inf)},
		relations: []string{"nsubj", "anything"},
	}
	for _, o := range []parser.Options{{Scorer: f}, {SparseScorer: f}, {Scorer: f, Confidence: true}, {SparseScorer: f, Confidence: true}} {
		s := must(fast(o).ParseWords(t.Context(), []string{"Owls", "hunt"}))
		if !slices.Equal(heads(s), []int{2, 0}) || s.Words[0].Relation != "nsubj" || s.Words[1].Relation != "root" || s.Words[0].UPOS == "" {
			t.Errorf("got\n%s", conllu(s))
		}
		// The two trees weigh 13 and 10.
		if want := 1 / (1 + math.Exp(-3)); o.Confidence && math.Abs(s.Words[0].Confidence-want) > 1e-6 {
			t.Errorf("confidence %v, want %v", s.Words[0].Confidence, want)
		}
	}
}

func TestSparseEqualsDense(t *testing.T) {
	const n = 6
	rng := rand.New(rand.NewPCG(9, 10))
	words, crossing := strings.Fields("a b c d e f"), 0
	for range 20 {
		f := fixed{weights: slices.Repeat([]float32{float32(math.Inf(-1))}, (n+1)*(n+1)), relations: words}
		for d := 1; d <= n; d++ {
			for h := range n + 1 {
				if h == d-1 || h != d && rng.IntN(2) == 0 {
					f.weights[d*(n+1)+h] = rng.Float32()
					f.arcs = append(f.arcs, scoring.Arc{Head: h, Dependent: d, Weight: f.weights[d*(n+1)+h]})
				}
			}
		}
		for _, projective := range []bool{false, true} {
			dense := must(fast(parser.Options{Scorer: f, Projective: projective}).ParseWords(t.Context(), words))
			sparse := must(fast(parser.Options{SparseScorer: f, Projective: projective}).ParseWords(t.Context(), words))
			if !slices.Equal(heads(dense), heads(sparse)) || projective && !dense.IsProjective() {
				t.Errorf("projective %v: dense %v, sparse %v", projective, heads(dense), heads(sparse))
			}
			if !dense.IsProjective() {
				crossing++
			}
		}
	}
	if crossing == 0 {
		t.Error("no tree had crossing arcs, so Projective was not tested")
	}
}

func TestBadScorer(t *testing.T) {
	nan := float32(math.NaN())
	good, chain := []float32{0, 0, 0, 9, 0, 0, 0, 9, 0}, []scoring.Arc{arc(0, 1, 1), arc(1, 2, 1)}
	failure := errors.New("out of order")
	for want, f := range map[string]fixed{
		"out of order":              {err: failure},
		"NaN":                       {weights: []float32{0, 0, 0, 1, 0, nan, 1, 1, 0}, arcs: append(chain, scoring.Arc{Head: 2, Dependent: 1, Weight: nan})},
		"for 2 words":               {weights: good[:4], arcs: []scoring.Arc{arc(3, 1, 1)}},
		"1 relations":               {weights: good, arcs: chain, relations: []string{"root"}},
		`relation "root"`:           {weights: good, arcs: chain, relations: []string{"root", "root"}},
		`relation "a\tb"`:           {weights: good, arcs: chain, relations: []string{"root", "a\tb"}},
		"node 2: cannot be reached": {weights: slices.Concat(good[:6], slices.Repeat([]float32{float32(math.Inf(-1))}, 3)), arcs: chain[:1]},
	} {
		for _, o := range []parser.Options{{Scorer: f}, {SparseScorer: f}} {
			_, err := collect(fast(o).ParseReader(t.Context(), strings.NewReader("Owls hunt")))
			if err == nil || !strings.Contains(err.Error(), want) || !errors.Is(err, parser.ErrScorer) || f.err != nil && !errors.Is(err, failure) {
				t.Errorf("got %v, want an error with %q", err, want)
			}
		}
	}
}

func arc(head, dependent int, weight float32) scoring.Arc {
	return scoring.Arc{Head: head, Dependent: dependent, Weight: weight}
}

// A renamer gives the model's relations, but for one that it calls by another name.
type renamer struct {
	scoring.Scorer
	from, to string
}

func (r renamer) Relations(ctx context.Context, words []corpora.Word, heads []int) ([]string, error) {
	relations, err := r.Scorer.Relations(ctx, words, heads)
	if i := slices.Index(relations, r.from); i >= 0 {
		relations[i] = r.to
	}
	return relations, err
}

// "has" can be no copula. Where the model says that it is, the parser corrects it; where the caller does, that stands.
func TestOnlyTheModelsOwnRelationsAreCorrected(t *testing.T) {
	const text = "She has left."
	caller := fast(parser.Options{Scorer: renamer{fast(parser.Options{}).Scorer(), "aux", "cop"}})
	_, confused := changedModel(parser.Options{}, func(m *model.Model) {
		aux, cop := slices.Index(m.Relations, "aux"), slices.Index(m.Relations, "cop")
		m.Relations[aux], m.Relations[cop] = "cop", "aux"
	})
	for want, p := range map[string]*parser.Parser{"cop": caller, "aux": confused} {
		if got := parse(t, p, text)[0].Word(2).Relation; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
