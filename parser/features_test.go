package parser_test

// Each test here fails if one step of the pipeline is switched off. None pins
// what a model says: each changes a setting of the model, or compares the parser
// with the network's raw scores. So they outlive the shipped models, and writing
// the golden files again cannot hide a step that has been lost.

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/annotation/ud"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/mst"
	"github.com/bough/bough/parser"
)

// changedModel returns the fast model after a change, and a parser for it.
func changedModel(o parser.Options, change func(*model.Model)) (*model.Model, *parser.Parser) {
	m := must(model.Load(must(os.ReadFile("../models/enfast/enfast.model"))))
	change(m)
	return m, must(must(parser.Load(must(m.Bytes()))).With(o))
}

func encoded(e *encode.Encoder, s corpora.Sentence) *encode.Sentence {
	return &e.Encode(1, func(int) encode.Input { return encode.Input{Forms: encode.AppendForms(nil, s.Words)} })[0]
}

// shuffledSentences have their words out of order, so that any model is unsure
// and breaks rules.
func shuffledSentences(count int) []corpora.Sentence {
	rng, sentences := rand.New(rand.NewPCG(1, 2)), givenSentences(count)
	for _, s := range sentences {
		rng.Shuffle(len(s.Words), func(i, j int) { s.Words[i].Form, s.Words[j].Form = s.Words[j].Form, s.Words[i].Form })
	}
	return sentences
}

func reparse(t *testing.T, p *parser.Parser, sentences []corpora.Sentence) []corpora.Sentence {
	return must(collect(p.Reparse(t.Context(), each(sentences...))))
}

func TestNetworkHasASayOnSentenceStarts(t *testing.T) {
	const text = "The ferry leaves at seven. Most of its passengers work in the city. They sleep."
	for _, c := range []struct {
		network float32
		want    int
	}{{0, 1}, {1, 3}} {
		// The segmenter is never sure, and its opinion counts for nothing.
		_, p := changedModel(parser.Options{}, func(m *model.Model) {
			m.Starts = model.Starts{Sure: math.MaxFloat32, Network: c.network}
		})
		if got := parse(t, p, text); len(got) != c.want {
			t.Errorf("with the weight %v on the network: %s", c.network, outline(got))
		}
		if got := must(p.Tokenize(t.Context(), text)); len(got) != c.want {
			t.Errorf("tokenizing with the weight %v on the network: %s", c.network, outline(got))
		}
	}
}

func TestArcsThatBreakRulesAreRepaired(t *testing.T) {
	m, p := changedModel(parser.Options{}, func(*model.Model) {})
	encoder, relations := encode.New(m), ud.NewRelations(m.Relations, false)
	given := shuffledSentences(200)
	tagged := reparse(t, fast(parser.Options{Depth: parser.Tags}), given)
	var before, after int
	for i, s := range reparse(t, p, given) {
		scores := encoded(encoder, s)
		breaksRule := func(heads []int) bool {
			var labeler ud.Labeler
			labeler.Label(relations, tagged[i].Words, heads, scores.Relations(heads))
			return labeler.Discourage(t.Context(), scores.Arcs(), 0)
		}
		raw, _, err := new(mst.Decoder[float32]).Best(nil, scores.Arcs(), len(s.Words))
		if err != nil {
			t.Fatal(err)
		}
		if breaksRule(raw) {
			before++
		} else if !slices.Equal(heads(s), raw) {
			t.Errorf("a tree that breaks no rule was changed from %v:\n%s", raw, conllu(s))
		}
		if breaksRule(heads(s)) {
			after++
		}
	}
	if 2*after >= before {
		t.Errorf("%d trees break a rule before the repairs, and %d after", before, after)
	}
}

func TestTagsAreMadeToFitRelations(t *testing.T) {
	given := shuffledSentences(2000) // A tag that does not fit is rare even here.
	tagged, retagged := reparse(t, fast(parser.Options{Depth: parser.Tags}), given), 0
	for i, s := range reparse(t, fast(parser.Options{}), given) {
		for j, w := range s.Words {
			old := tagged[i].Words[j]
			if old.UPOS == w.UPOS || w.Relation == "goeswith" {
				continue
			}
			old.Relation = w.Relation
			if ud.Misfit(&old) && !ud.Misfit(&w) {
				retagged++
			}
		}
	}
	if retagged == 0 {
		t.Error("no tag gave way to its relation")
	}
}

func TestPartsOfASplitWordAreMarked(t *testing.T) {
	// Models seldom say goeswith, so this one says it where it means flat.
	_, p := changedModel(parser.Options{}, func(m *model.Model) {
		flat, goeswith := slices.Index(m.Relations, "flat"), slices.Index(m.Relations, "goeswith")
		m.Relations[flat], m.Relations[goeswith] = "goeswith", "flat"
	})
	s := must(p.ParseWords(t.Context(), strings.Fields("Mary Smith opened the door .")))
	first, second := s.Words[0], s.Words[1]
	if second.Relation != "goeswith" || second.UPOS != "X" || second.Lemma != "" || second.Features != "" || first.Feature("Typo") != "Yes" {
		t.Errorf("got\n%s", conllu(s))
	}
}

func TestConfidenceFollowsTheModelsSettings(t *testing.T) {
	for name, c := range map[string]model.Calibration{
		"temperature": {Temperature: 2.5, Slope: 1},
		"calibration": {Temperature: 1, Slope: 0.6, Bias: -0.8},
	} {
		t.Run(name, func(t *testing.T) {
			m, p := changedModel(parser.Options{Confidence: true}, func(m *model.Model) { m.Calibration = c })
			encoder := encode.New(m)
			for _, s := range reparse(t, p, shuffledSentences(200)[:40]) {
				for i, joint := range jointProbabilities(m, encoded(encoder, s), s) {
					odds := math.Pow(joint/(1-joint), float64(c.Slope)) * math.Exp(float64(c.Bias))
					if got, want := s.Words[i].Confidence, 1-1/(1+odds); !(math.Abs(got-want) < 1e-3) {
						t.Fatalf("word %d has the confidence %.4f, want %.4f\n%s", i+1, got, want, conllu(s))
					}
				}
			}
		})
	}
}

// jointProbabilities returns for each word the marginal of its arc at the model's
// temperature, times the probability of its relation.
func jointProbabilities(m *model.Model, scores *encode.Sentence, s corpora.Sentence) (joint []float64) {
	var weights []float64
	for _, weight := range scores.Arcs() {
		weights = append(weights, float64(weight/m.Calibration.Temperature))
	}
	marginals, _, err := new(mst.Decoder[float64]).Marginals(nil, weights, len(s.Words))
	if err != nil {
		panic(err)
	}
	rows := slices.Collect(slices.Chunk(scores.Relations(heads(s)), len(m.Relations)))
	for i, w := range s.Words {
		p := marginals[w.ID*(len(s.Words)+1)+w.Head]
		if w.Head != 0 {
			sum := 0.0
			for _, logit := range rows[i] {
				sum += math.Exp(float64(logit))
			}
			p *= math.Exp(float64(rows[i][slices.Index(m.Relations, w.Relation)])) / sum
		}
		joint = append(joint, p)
	}
	return joint
}

func TestAStrictModelKeepsTheRules(t *testing.T) {
	given, broken := shuffledSentences(200), map[bool]int{}
	for _, strict := range []bool{false, true} {
		m, p := changedModel(parser.Options{}, func(m *model.Model) {
			m.Strict = strict
			m.Relations[slices.Index(m.Relations, "amod")] = "flat" // It now wants many arcs that the rules forbid.
			m.Relations[slices.Index(m.Relations, "obj")] = "aux"
		})
		for _, s := range reparse(t, p, given) {
			for _, w := range s.Words {
				headFirst := slices.Contains([]string{"conj", "flat", "fixed", "appos"}, w.Relation)
				underLeaf := w.Head > 0 && w.Relation == "det" && slices.Contains([]string{"aux", "cop", "case", "mark", "cc", "punct"}, s.Word(w.Head).Relation)
				if w.Head > 0 && ud.Misfit(&w) || headFirst && w.Head > w.ID || underLeaf {
					broken[m.Strict]++
				}
			}
		}
	}
	if broken[false] == 0 || broken[true] > 0 {
		t.Errorf("%d words break a rule, and %d if the model is strict", broken[false], broken[true])
	}
}
