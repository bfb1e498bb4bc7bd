package train

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/train/internal/everyday"
)

func fastEnglish(t *testing.T) *parser.Parser {
	p, err := parser.Open("../models/enfast/enfast.model")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

const generalText = `The committee, which met on Tuesday, has not yet decided whether the old bridge should be closed to lorries.
If you want to return a parcel, print the label and take it to any post office before Friday. She told us that her brother
had been living in a small flat near the harbour since the spring. Prices rose faster than wages, and many families gave up their cars.`

// agreement compares b's analysis of some general text with a's.
func agreement(t *testing.T, a, b *parser.Parser) *eval.Comparison {
	t.Helper()
	before, _ := a.Parse(t.Context(), generalText)
	after, _ := b.Parse(t.Context(), generalText)
	c, err := eval.Compare(before, after)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// The user's trees have a mistyped relation and no tags.
func TestFineTuningKeepsWhatTheTreesDoNotTeach(t *testing.T) {
	o := Options{Init: fastEnglish(t), Treebanks: [][]corpora.Sentence{toyTreebank(t, 10, 1)}, Name: "tuned", Threads: 1, Epochs: 8}
	for _, s := range o.Treebanks[0] {
		for i := range s.Words {
			s.Words[i].UPOS, s.Words[i].Features, s.Words[i].Lemma = "", "", ""
		}
	}
	o.Treebanks[0][1].Words[1].Relation = "nsbj"
	log := logged(&o)
	p, _ := mustRun(t, o)
	c := agreement(t, o.Init, p)
	for _, m := range []eval.Metric{eval.UPOS, eval.UFeats, eval.Lemmas, eval.LAS} {
		if got := c.Score(m).F1(); got < 0.97 {
			t.Errorf("%s against the model before is %.2f", m, got)
		}
	}
	expectText(t, *log, fmt.Sprintf("toy.conllu:%d:", o.Treebanks[0][1].Line+1), `no relation "nsbj"`,
		"before training: dev", "after training: dev", "words of general text")
	expectText(t, p.Card(), "in earlier training", "was made so:", "rehearsed")

	before, _ := modelOf(o.Init)
	after, _ := modelOf(p)
	near := func(a, b float32) bool { return max(a-b, b-a) < 0.05 }
	if a, b := before.Calibration, after.Calibration; a.Temperature != b.Temperature || !near(a.Slope, b.Slope) || !near(a.Bias, b.Bias) {
		t.Errorf("one dev sentence takes the calibration from %v to %v", a, b)
	}
	if a, b := before.Starts, after.Starts; a.Sure != b.Sure || !near(a.Network, b.Network) || !near(a.Bias, b.Bias) {
		t.Errorf("one dev sentence takes the weights of the starts from %v to %v", a, b)
	}
}

func TestARateOfNothingChangesNothing(t *testing.T) {
	o := Options{Init: fastEnglish(t), Treebanks: [][]corpora.Sentence{relabelled(t, 10, 1, "new", "obj:new")}, LearningRate: 1e-9, Epochs: 2, Threads: 1}
	p, _ := mustRun(t, o)
	if c := agreement(t, o.Init, p); c.Score(eval.LAS).F1() < 1 || c.Score(eval.UFeats).F1() < 1 {
		t.Errorf("LAS against the model before is %.3f", c.Score(eval.LAS).F1())
	}
}

func TestANewLanguageGetsItsOwnSegmenterAndCard(t *testing.T) {
	o := toyOptions(t)
	o.Init, o.Language, o.Layers, o.Width, o.Epochs = fastEnglish(t), "xx", 0, 0, 1
	p, _ := mustRun(t, o)
	before, _ := modelOf(o.Init)
	after, _ := modelOf(p)
	for _, name := range []string{model.SegmenterSection, model.LemmatizerSection} {
		if slices.Equal(before.Sections[name], after.Sections[name]) {
			t.Errorf("the %s is the English one", name)
		}
	}
	if card := p.Card(); strings.Contains(card, "English text") || !strings.Contains(card, "CC BY-SA") {
		t.Errorf("the card is\n%s", card)
	}
}

func TestThereIsEnglishToRehearse(t *testing.T) {
	if len(everyday.Paragraphs("en-GB")) < 100 || everyday.Paragraphs("xx") != nil {
		t.Error("English has too little text, or an unknown language has some")
	}
}
