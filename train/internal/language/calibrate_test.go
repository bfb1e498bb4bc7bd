package language

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/everyday"
	"github.com/bough/bough/train/internal/job"
)

// english returns a real model, and sources whose dev set is its own parse of some lines after a change to each.
func english(t *testing.T, change func(string) string) (*model.Model, *Sources) {
	data, err := os.ReadFile("../../../models/enfast/enfast.model")
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	p, err := parser.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	s := &Sources{Job: job.Job{Threads: 1}, Data: new(dataset.Data)}
	for _, line := range everyday.Paragraphs("en")[:200] {
		sentence, err := p.ParseSentence(t.Context(), change(line))
		if err != nil {
			t.Fatal(err)
		}
		sentence.Words[len(sentence.Words)-1].Misc = ""
		s.Dev = append(s.Dev, sentence)
	}
	return m, s
}

func TestConfidenceIsFittedToDev(t *testing.T) {
	m, s := english(t, strings.TrimSpace)
	for k, sentence := range s.Dev { // The model now errs on about a third of the words, however sure it is.
		s.Dev[k].Comments = []string{"# newpar"}
		for i := 2; i < len(sentence.Words); i += 3 {
			sentence.Words[i].Relation = "dep"
		}
	}
	if _, err := s.calibrate(t.Context(), m); err != nil {
		t.Fatal(err)
	}
	scores, err := s.parseDev(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	sum, words := 0.0, 0.0
	for passage := range scores.FromTokens.Passages() {
		for _, sentence := range passage.System {
			for _, w := range sentence.Sentence.Words {
				sum, words = sum+w.Confidence, words+1
			}
		}
	}
	if las := scores.FromTokens.Score(eval.LAS).F1(); math.Abs(sum/words-las) > 0.03 {
		t.Errorf("with the calibration %+v the mean confidence is %.3f, but the LAS is %.3f", m.Calibration, sum/words, las)
	}
}

func TestTheNetworkHelpsToFindUnmarkedStarts(t *testing.T) {
	m, s := english(t, func(line string) string { return strings.TrimRight(line, ".?!") })
	if err := s.weighStarts(t.Context(), m); err != nil {
		t.Fatal(err)
	}
	if m.Starts.Network < 0.2 || m.Starts == usualStarts {
		t.Errorf("the weights are %+v", m.Starts)
	}
}
