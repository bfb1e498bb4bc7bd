package segmenter

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/testenv"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/internal/text/spelling"
)

const lessons = "../../../models/segmentation.conllu"

func readText(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err == nil && strings.HasSuffix(path, ".gz") {
		var r io.Reader
		if r, err = gzip.NewReader(bytes.NewReader(data)); err == nil {
			data, err = io.ReadAll(r)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func readFile(t testing.TB, path string) []corpora.Sentence {
	t.Helper()
	sentences, err := corpora.NewReader(strings.NewReader(readText(t, path)), path).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return sentences
}

func readShared(t testing.TB, name string) []corpora.Sentence {
	t.Helper()
	return readFile(t, testenv.Shared(t, "data/"+name+".conllu.gz"))
}

func train(t testing.TB, dev []corpora.Sentence, o Options, treebanks ...[]corpora.Sentence) *segment.Model {
	t.Helper()
	data, err := Train(context.Background(), treebanks, dev, o)
	if err != nil {
		t.Fatal(err)
	}
	m, err := segment.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	if len(data) > 1_500_000 && o.Words == nil || len(data) > 2_500_000 {
		t.Errorf("the model takes %d bytes", len(data))
	}
	return m
}

// score returns Words F1 and Sentences F1 from raw text, in percent.
func score(t testing.TB, m *segment.Model, gold []corpora.Sentence) (wordsF1, sentencesF1 float64) {
	t.Helper()
	tokens, words := m.NewSegmenter().Segment(corpora.RawText(gold), segment.Options{})
	var system []corpora.Sentence
	for _, token := range tokens {
		if token.Logit > 0 {
			system = append(system, corpora.Sentence{})
		}
		s := &system[len(system)-1]
		if n := len(s.Words); token.Count > 1 {
			s.Multiwords = append(s.Multiwords, corpora.Multiword{First: n + 1, Last: n + token.Count, Form: token.Form})
		}
		for _, w := range words[token.First : token.First+token.Count] {
			s.Words = append(s.Words, corpora.Word{ID: len(s.Words) + 1, Form: w.Form, Head: len(s.Words), Relation: "dep"})
		}
	}
	c, err := eval.Compare(gold, system)
	if err != nil {
		t.Fatal(err)
	}
	return 100 * c.Score(eval.Words).F1(), 100 * c.Score(eval.Sentences).F1()
}

func TestTreebanks(t *testing.T) {
	for _, c := range []struct {
		name             string
		words, sentences float64
	}{
		{"fr-sequoia", 99.2, 88},
		{"wo-wtb", 98.8, 94},
		{"vi-vtb", 88.5, 94},
		{"zh-gsdsimp", 85, 90},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			dev := readShared(t, c.name+"/dev")
			var sentences []corpora.Sentence
			if c.name == "zh-gsdsimp" {
				sentences, dev = dev[:400], dev[400:]
			} else {
				sentences = readShared(t, c.name+"/train")
			}
			words, ends := score(t, train(t, dev, Options{}, sentences), dev)
			t.Logf("Words F1 %.2f, Sentences F1 %.2f", words, ends)
			if words < c.words || ends < c.sentences {
				t.Errorf("want at least %v and %v", c.words, c.sentences)
			}
		})
	}
}

func readRaw(t testing.TB, folder string) []string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(testenv.Shared(t, "data/"+folder), "*.txt.gz"))
	if err != nil {
		t.Fatal(err)
	}
	var paragraphs []string
	for _, file := range files {
		paragraphs = append(paragraphs, strings.Split(readText(t, file), "\n\n")...)
	}
	return paragraphs
}

// These languages have only a dev set to learn from. Every third run of 25
// sentences is held out.
func TestSmallTreebanks(t *testing.T) {
	for name, wantSentences := range map[string]float64{"de-gsd": 94, "sv-talbanken": 95, "da-ddt": 86} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var seen, held []corpora.Sentence
			for i, s := range readShared(t, name+"/dev") {
				if i/25%3 == 1 {
					held = append(held, s)
				} else {
					seen = append(seen, s)
				}
			}
			treebanks := [][]corpora.Sentence{seen}
			if name == "de-gsd" {
				treebanks = append(treebanks, readFile(t, "../../../models/segmentation/de.conllu"))
			}
			words, sentences := score(t, train(t, nil, Options{Raw: readRaw(t, "raw/"+name[:2])}, treebanks...), held)
			t.Logf("Words F1 %.2f, Sentences F1 %.2f", words, sentences)
			if words < 99.7 || sentences < wantSentences {
				t.Errorf("want at least 99.7 and %v", wantSentences)
			}
		})
	}
}

var wordLists = flag.String("words", "", "the `folder` with zh.words and ja.words from models/wordlist.sh")

func TestTreebanksWithWordLists(t *testing.T) {
	if *wordLists == "" {
		t.Skip("skipped: this test needs the flag -words")
	}
	for name, wants := range map[string]map[string]float64{"zh-gsdsimp": {"zh-gsdsimp": 95.7, "zh-gsd": 95.6}, "ja-gsd": {"ja-gsd": 98.2}} {
		list, err := ReadWordList(strings.NewReader(readText(t, filepath.Join(*wordLists, name[:2]+".words"))), name)
		if err != nil {
			t.Fatal(err)
		}
		m := train(t, nil, Options{Words: list, Raw: readRaw(t, "raw/"+name[:2])}, readShared(t, name+"/train"))
		for dev, want := range wants {
			words, sentences := score(t, m, readShared(t, dev+"/dev"))
			t.Logf("%s: Words F1 %.2f, Sentences F1 %.2f", dev, words, sentences)
			if words < want {
				t.Errorf("%s: want Words F1 of at least %v", dev, want)
			}
		}
	}
}

// BenchmarkEnglish trains as the English models do, and reports the scores and
// speed on the dev set.
func BenchmarkEnglish(b *testing.B) {
	o := Options{Raw: readRaw(b, "en-raw")}
	dev := readShared(b, "en-ewt/dev")
	m := train(b, dev, o, readShared(b, "en-ewt/train"), readShared(b, "en-gum-open/train"), readFile(b, lessons))
	s, paragraphs, count := m.NewSegmenter(), strings.Split(corpora.RawText(dev), "\n\n"), 0
	for b.Loop() {
		for _, p := range paragraphs {
			_, words := s.Segment(p, segment.Options{})
			count += len(words)
		}
	}
	b.ReportMetric(float64(count)/b.Elapsed().Seconds(), "words/s")
	for name, gold := range map[string][]corpora.Sentence{"ewt": dev, "gum": readShared(b, "en-gum-open/dev")} {
		words, sentences := score(b, m, gold)
		b.ReportMetric(words, name+"-words-F1")
		b.ReportMetric(sentences, name+"-sentences-F1")
	}
}

func TestSeedFixesTheModel(t *testing.T) {
	sentences := readFile(t, lessons)[:60]
	model := func(seed uint64) []byte {
		return train(t, sentences[:10], Options{Seed: seed, Raw: []string{"Some text. More\n\ntext", ""}}, sentences).Encode()
	}
	if first := model(1); !bytes.Equal(first, model(1)) {
		t.Error("one seed gives two models")
	} else if bytes.Equal(first, model(2)) {
		t.Error("two seeds give one model")
	}
}

func sentenceOf(forms ...string) corpora.Sentence {
	var s corpora.Sentence
	for i, form := range forms {
		s.Words = append(s.Words, corpora.Word{ID: i + 1, Form: form})
	}
	return s
}

func TestTooLittleData(t *testing.T) {
	for _, treebanks := range [][][]corpora.Sentence{nil, {nil}, {{{}, sentenceOf(" ")}}} {
		if _, err := Train(context.Background(), treebanks, nil, Options{}); err == nil {
			t.Errorf("no error for %v", treebanks)
		}
	}
	m := train(t, nil, Options{}, nil, []corpora.Sentence{sentenceOf("Go")})
	if tokens, _ := m.NewSegmenter().Segment("Go on.", segment.Options{}); len(tokens) != 3 {
		t.Errorf("a model from one word gives %v", tokens)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := Train(ctx, [][]corpora.Sentence{{sentenceOf("Go")}}, nil, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSentencesThatAreAllParagraphs(t *testing.T) {
	s := sentenceOf("It", "rains", ".")
	s.Comments = []string{"# newpar"}
	m := train(t, nil, Options{}, slices.Repeat([]corpora.Sentence{s}, 30))
	if tokens, _ := m.NewSegmenter().Segment("It rains . It rains .", segment.Options{}); tokens[3].Logit <= 0 {
		t.Errorf("no sentence end was learned: %v", tokens)
	}
}

func TestFirstTreebankWins(t *testing.T) {
	whole, parted := sentenceOf("an", "e-mail", "came"), sentenceOf("an", "e", "-", "mail", "came")
	parted.Words[1].Misc, parted.Words[2].Misc = "SpaceAfter=No", "SpaceAfter=No"
	for _, order := range [][2]corpora.Sentence{{whole, parted}, {parted, whole}} {
		m := train(t, nil, Options{}, slices.Repeat(order[:1], 30), slices.Repeat(order[1:], 90))
		if tokens, _ := m.NewSegmenter().Segment("an e-mail came", segment.Options{}); len(tokens) != len(order[0].Words) {
			t.Errorf("got %v, want %d tokens", tokens, len(order[0].Words))
		}
	}
}

func TestDerive(t *testing.T) {
	for _, c := range []struct {
		form, words string
		productive  bool
		want        string
	}{
		{"Needn’t’ve", "Need n’t ’ve", true, "[{2 've [ 've] false} {2 n't [ n't] false}]"},
		{"I'll", "I 'll", true, "[{2 'll [ 'll] false}]"},
		{"cannot", "can not", false, "[{0 cannot [can not] false}]"},
		{"Au", "À le", true, "[{0 au [à le] false}]"},
		{"tobee", "tobi a", true, "[{2 ee [i a] false}]"},
		{"wabkitabhu", "wa b kitab hu", true, "[{1 wa [wa ] false} {1 b [b ] false} {2 hu [ hu] false}]"},
		{"babait", "be ha bait", true, "[{1 ba [be ha ] false}]"},
	} {
		steps := derive(c.form, strings.Fields(c.words), false, func(segment.Rule, string) bool { return c.productive })
		if got := fmt.Sprint(steps); got != c.want {
			t.Errorf("%s: got %s, want %s", c.form, got, c.want)
		}
	}
}

// Every change must leave a paragraph that can be learned from, with the same
// sentences, and must leave the original alone.
func TestChanges(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	reader, err := newSegmenter(segment.Spec{})
	if err != nil {
		t.Fatal(err)
	}
	sentences := func(p paragraph) int {
		return len(slices.DeleteFunc(slices.Clone(p.tokens), func(t token) bool { return !t.starts }))
	}
	extra := sentenceOf("Ada", "Byron", ",", "so", "they", "say", "here", "and", "überall")
	extra.Words[0].UPOS, extra.Words[1].UPOS, extra.Words[1].Relation = "PROPN", "PROPN", "flat"
	paragraphs := slices.Collect(paragraphsOf(append(readFile(t, lessons), extra, extra, extra), random))
	for i, c := range augmentationsFor(spelling.For("de")) {
		changed := false
		for _, p := range paragraphs {
			before, _ := p.text()
			v := paragraph{tokens: c.apply(slices.Clone(p.tokens), random)}
			text, units := v.units(reader)
			if after, _ := p.text(); after != before || len(units) == 0 || sentences(v) != sentences(p) {
				t.Fatalf("change %d turns %q into %q", i, before, text)
			}
			changed = changed || text != before
		}
		if !changed {
			t.Errorf("change %d does nothing", i)
		}
	}
}

func TestCalibrateFindsTheRate(t *testing.T) {
	// The network says 1 in 2 everywhere, where 1 in 5 is right.
	p := paragraph{tokens: make([]token, 5000)}
	for i := range p.tokens {
		p.tokens[i] = token{form: "a", space: true, starts: i%5 == 0}
	}
	reader, err := newSegmenter(segment.Spec{})
	if err != nil {
		t.Fatal(err)
	}
	var n segment.Network
	calibrate(&n, reader, []paragraph{p})
	if got := model.Sigmoid(float64(n.Bias)); math.Abs(got-0.2) > 0.01 {
		t.Errorf("the probability is %v, want 0.2", got)
	}
}
