package parser_test

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/testenv"
	"github.com/bough/bough/parser"
)

// devFloors names the dev set of each folder under models, and the least F1 in
// percent that its model may get on the raw text of a sample. A floor lies about
// a point under the measured figure, which leaves room for the kernel paths.
// Only the English models have not learned from most of their dev set, so the
// others' figures guard against regressions and are no measure of accuracy.
var devFloors = map[string]struct {
	treebank                    string
	words, sentences, upos, las float64
}{
	"en":     {"en-ewt", 98.5, 90, 96.5, 91},
	"de":     {"de-gsd", 99, 98, 97.5, 92},
	"nl":     {"nl-alpino", 99, 98.5, 98, 93},
	"nb":     {"nb-bokmaal", 99, 98.5, 98, 93.5},
	"sv":     {"sv-talbanken", 99, 98.5, 98.5, 94},
	"da":     {"da-ddt", 99, 97, 97.5, 89.5},
	"es":     {"es-gsd", 99, 98.5, 96.5, 94},
	"it":     {"it-markit", 98.5, 97, 96.5, 87.5},
	"pt":     {"pt-bosque", 99, 95.5, 97.5, 91.5},
	"zh":     {"zh-gsdsimp", 98.5, 98, 96, 88.5},
	"ja":     {"ja-gsd", 99, 98.5, 98, 95},
	"ro":     {"ro-rrt", 99, 98.5, 98, 91.5},
	"ru":     {"ru-gsd", 99, 97.5, 98, 92},
	"cs":     {"cs-cac", 99, 98.5, 98.5, 94},
	"ko":     {"ko-gsd", 99, 96, 96.5, 90.3},
	"uk":     {"uk-parlamint", 99, 98, 98.5, 95},
	"fr":     {"fr-gsd", 99, 98.5, 98.5, 96.5},
	"fi":     {"fi-tdt", 99, 97, 98.5, 95.5},
	"tr":     {"tr-boun", 99, 92, 95, 86.5},
	"id":     {"id-gsd", 99, 98, 96, 88.5},
	"fa":     {"fa-seraji", 99, 97.5, 98, 93},
	"enfast": {"en-ewt", 98.5, 90, 96, 89},
}

// sampleWords of a dev set take the largest model about a second.
const sampleWords = 4000

// sample returns runs of neighbouring sentences from all over a treebank.
func sample(all []corpora.Sentence) (sentences []corpora.Sentence) {
	const runLength = 10 // Long enough for most sentence starts to be the model's to find.
	words := 0
	for i := range all {
		words += len(all[i].Words)
	}
	for first := 0; first < len(all); first += runLength * max(1, words/sampleWords) {
		run := all[first:min(first+runLength, len(all))]
		run[0].Comments = append(run[0].Comments, "# newpar")
		sentences = slices.Concat(sentences, run)
	}
	return sentences
}

func TestShippedModelsOnTheirDevSets(t *testing.T) {
	files := must(filepath.Glob("../models/*/*.model"))
	if len(files) < len(devFloors) {
		t.Errorf("%d model files for %d rows of floors", len(files), len(devFloors))
	}
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), ".model")
		t.Run(name, func(t *testing.T) {
			floors, ok := devFloors[name]
			if !ok {
				t.Fatalf("%s has no row in devFloors", file)
			}
			data := testenv.ReadShared(t, "data/"+floors.treebank+"/dev.conllu.gz")
			gold := sample(must(corpora.NewReader(bytes.NewReader(data), floors.treebank).ReadAll()))
			scores := must(eval.Compare(gold, parse(t, must(parser.Open(file)), corpora.RawText(gold))))
			for metric, floor := range map[eval.Metric]float64{
				eval.Words: floors.words, eval.Sentences: floors.sentences, eval.UPOS: floors.upos, eval.LAS: floors.las,
			} {
				got := 100 * scores.Score(metric).F1()
				t.Logf("%s %.2f", metric, got)
				if got < floor {
					t.Errorf("%s is %.2f, under the floor of %.1f", metric, got, floor)
				}
			}
		})
	}
}
