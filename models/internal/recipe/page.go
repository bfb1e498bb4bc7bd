package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/languages"
	"github.com/bough/bough/parser"
)

// scores are a model's results on a treebank.
type scores struct {
	gold                             []corpora.Sentence
	fromText, fromTokens, projective *eval.Comparison
}

func percent(c *eval.Comparison, m eval.Metric) float64 { return 100 * c.Score(m).F1() }

func (s scores) las() float64 { return percent(s.fromText, eval.LAS) }

func score(path, treebank string) (s scores, err error) {
	s.gold, err = readTreebank(treebank)
	if err != nil {
		return s, err
	}
	p, err := parser.Open(path)
	if err != nil {
		return s, err
	}
	system, err := p.Parse(context.Background(), corpora.RawText(s.gold))
	if err != nil {
		return s, err
	}
	s.fromText, err = eval.Compare(s.gold, system)
	if err != nil {
		return s, err
	}
	s.fromTokens, err = reparse(p, parser.Options{}, s.gold)
	if err != nil {
		return s, err
	}
	s.projective, err = reparse(p, parser.Options{Projective: true}, s.gold)
	return s, err
}

func reparse(p *parser.Parser, o parser.Options, gold []corpora.Sentence) (*eval.Comparison, error) {
	p, err := p.With(o)
	if err != nil {
		return nil, err
	}
	var system []corpora.Sentence
	for s, err := range p.Reparse(context.Background(), func(yield func(corpora.Sentence, error) bool) {
		for i := 0; i < len(gold) && yield(gold[i], nil); i++ {
		}
	}) {
		if err != nil {
			return nil, err
		}
		system = append(system, s)
	}
	return eval.Compare(gold, system)
}

// crossingShare returns the percentage of arcs that pass over a word which is not under their head.
func crossingShare(sentences []corpora.Sentence) float64 {
	crossing := 0
	for _, s := range sentences {
		under := func(id, top int) bool {
			for id != top && id != 0 {
				id = s.Words[id-1].Head
			}
			return id == top
		}
		for _, w := range s.Words {
			for id := min(w.ID, w.Head) + 1; id < max(w.ID, w.Head); id++ {
				if !under(id, w.Head) {
					crossing++
					break
				}
			}
		}
	}
	return 100 * float64(crossing) / float64(countWords(sentences))
}

const pageTemplate = `<!-- go run ./models/internal/recipe -data DATA writes this page. -->
# Languages

Each language has one model, in a Go module of its own. [The English models](models.md) are part of the main module.

~~~sh
parse models get de
parse --model de text.txt
~~~

In a program, import ~github.com/bough/bough/models/de~ and call ~parser.Load(de.Model)~.
~parse info de~ prints a model's card, which names its data, its credits and its known weaknesses.

## Accuracy

The scores are F1 in percent on the test set of a Universal Dependencies treebank, which no model learned from.
[Evaluation](evaluation.md) explains the metrics. LAS, the labelled attachment score, is the share of words with the right
head and relation. The first four scores are from raw text, and the others from the treebank's own tokens.

| code | language | test set | Words | Sentences | UPOS | LAS | LAS from tokens | UFeats | Lemmas | size (MB) |
| --- | --- | --- | --: | --: | --: | --: | --: | --: | --: | --: |
%s
## Crossing arcs

An arc crosses if it passes over a word that does not descend from its head. The default decoder finds the best of all
trees, and ~--projective~ the best tree without such arcs. The gain is the difference in LAS from the treebank's tokens.

| code | crossing arcs in the test set | gain of the default decoder |
| --- | --: | --: |
%s%s`

// writePage scores the shipped models, and writes docs/languages.md.
func (r *recipe) writePage() error {
	var accuracy, crossing strings.Builder
	var missing []string
	for _, l := range allLanguages() {
		known, _ := languages.ByCode(l.code)
		info, err := os.Stat(shippedPath(l))
		if err != nil {
			if l.hasModel() {
				missing = append(missing, known.Name)
			}
			continue
		}
		s, err := score(shippedPath(l), r.partPath(l.test, "test"))
		if err != nil {
			return fmt.Errorf("%s: %w", l.code, err)
		}
		fmt.Fprintf(&accuracy, "| `%s` | %s | %s |", l.code, known.Name, strings.TrimPrefix(lookUp(treebanksTable, 5, l.test)[1], "UD_"))
		for _, figure := range []float64{
			percent(s.fromText, eval.Words), percent(s.fromText, eval.Sentences), percent(s.fromText, eval.UPOS), s.las(),
			percent(s.fromTokens, eval.LAS), percent(s.fromTokens, eval.UFeats), percent(s.fromTokens, eval.Lemmas), float64(info.Size()) / 1e6,
		} {
			fmt.Fprintf(&accuracy, " %.1f |", figure)
		}
		accuracy.WriteString("\n")
		fmt.Fprintf(&crossing, "| `%s` | %.1f%% | %+.2f |\n", l.code, crossingShare(s.gold), percent(s.fromTokens, eval.LAS)-percent(s.projective, eval.LAS))
	}
	rest := ""
	if len(missing) > 0 {
		rest = "\n## Other languages\n\nThe [recipe](training.md#the-recipe-for-the-languages) also has these languages, but no model of them is shipped:\n" +
			strings.Join(missing, ", ") + ".\n"
	}
	page := fmt.Sprintf(strings.ReplaceAll(pageTemplate, "~", "`"), accuracy.String(), crossing.String(), rest)
	return writeFile(filepath.Join("docs", "languages.md"), []byte(page))
}
