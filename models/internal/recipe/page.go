package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/languages"
	"github.com/bough/bough/internal/model"
)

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
## Beside other parsers

This is LAS from raw text. The other parsers' authors publish their scores for other releases of the same treebanks, so a gap of a
point says little. They learned from each treebank's whole training set. Where Bough had only a sample or none of it, it learned from
the dev set and from related treebanks. The mean of Bough's scores is %.1f.

| code | how much of the training set Bough had | Bough | UDPipe 1 | Stanza | UDPipe 2 |
| --- | --- | --: | --: | --: | --: |
%s
## Spellings

This is the LAS that a model loses when the raw text of its test set is typed in another way. Forms and offsets stay those of the source.

| code | typed | LAS lost |
| --- | --- | --: |
%s
## Entities

Every model finds [entities](entities.md). The score is span F1 on a test set's own tokens. A set by other guidelines
than Universal NER's counts some right answers as wrong.

| code | test set | guidelines | F1 |
| --- | --- | --- | --: |
%s`

// A page holds the rows of each table of docs/languages.md.
type page struct {
	accuracy, peers, spellings, entities strings.Builder
	models                               int
	sumLAS                               float64
}

// writePage scores the shipped models, and writes docs/languages.md.
func (r *recipe) writePage() error {
	var p page
	for _, l := range allLanguages() {
		if ifPresent(shippedPath(l)) == "" {
			continue
		}
		if err := r.addRows(&p, l); err != nil {
			return fmt.Errorf("%s: %w", l.code, err)
		}
	}
	text := fmt.Sprintf(strings.ReplaceAll(pageTemplate, "~", "`"), p.accuracy.String(), p.sumLAS/float64(p.models),
		p.peers.String(), p.spellings.String(), p.entities.String())
	return writeFile(filepath.Join("docs", "languages.md"), []byte(text))
}

func (r *recipe) addRows(p *page, l language) error {
	file, err := os.ReadFile(shippedPath(l))
	if err != nil {
		return err
	}
	m, err := model.Load(file)
	if err != nil {
		return err
	}
	s, err := score(shippedPath(l), r.partPath(l.test, "test"))
	if err != nil {
		return err
	}
	known, _ := languages.ByCode(l.code)
	fmt.Fprintf(&p.accuracy, "| `%s` | %s | %s |", l.code, known.Name, strings.TrimPrefix(lookUp(treebanksTable, 5, l.test)[1], "UD_"))
	for _, figure := range []float64{
		percent(s.fromText, eval.Words), percent(s.fromText, eval.Sentences), percent(s.fromText, eval.UPOS), s.las(),
		percent(s.fromTokens, eval.LAS), percent(s.fromTokens, eval.UFeats), percent(s.fromTokens, eval.Lemmas), float64(len(file)) / 1e6,
	} {
		fmt.Fprintf(&p.accuracy, " %.1f |", figure)
	}
	p.accuracy.WriteString("\n")
	p.models, p.sumLAS = p.models+1, p.sumLAS+s.las()

	if peers := lookUp(peersTable, 5, l.code); peers != nil {
		if !slices.ContainsFunc(m.Treebanks, func(name string) bool { return strings.HasPrefix(name, l.test+"/") && strings.Contains(name, "train") }) {
			peers[1] = "none"
		}
		fmt.Fprintf(&p.peers, "| `%s` | %s | %.1f | %s |\n", l.code, peers[1], s.las(), strings.Join(peers[2:], " | "))
	}
	for _, t := range typings {
		if !slices.Contains(t.codes, l.code) {
			continue
		}
		las, err := t.las(shippedPath(l), r.partPath(l.test, "test"))
		if err != nil {
			return err
		}
		fmt.Fprintf(&p.spellings, "| `%s` | %s | %.1f |\n", l.code, t.name, s.las()-las)
	}
	if m.Output(model.Entities) != nil && len(l.entities) == 0 {
		fmt.Fprintf(&p.entities, "| `%s` | none | | |\n", l.code)
	}
	for _, folder := range l.entities {
		f1, err := entityF1(shippedPath(l), r.partPath("entities/"+folder, "test"))
		if err != nil {
			return err
		}
		if f1 != "" {
			fmt.Fprintf(&p.entities, "| `%s` | %s | %s | %s |\n", l.code, folder, lookUp(entitiesTable, 5, folder)[1], f1)
		}
	}
	return nil
}
