package train

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/model"
)

// writeCard describes the finished model.
func (r *run) writeCard(context.Context) error {
	r.model.Net.Refresh(true)
	exact, err := r.scoreDev()
	if r.model.Net.Refresh(false); err != nil {
		return err
	}
	metrics := []eval.Metric{eval.UPOS, eval.XPOS, eval.UFeats, eval.Lemmas, eval.UAS, eval.LAS}
	scores := []string{
		"from raw text: " + scoreLine(r.fromText, append([]eval.Metric{eval.Words, eval.Sentences}, metrics...)...),
		"from gold tokens: " + scoreLine(r.fromTokens, metrics...),
		fmt.Sprintf("LAS of the bare network from gold tokens: %.2f in int8, %.2f in fp32", 100*r.state.BestLAS, 100*exact.Score(eval.LAS).F1()),
		fmt.Sprintf("expected calibration error: %.3f from raw text, %.3f from gold tokens", r.fromText.Calibration().ECE, r.fromTokens.Calibration().ECE),
	}
	for _, line := range scores {
		r.logf("dev: %s", line)
	}
	sections := noteSections(r.Notes)
	if r.Notes == "" && r.Init != nil { // credits and licence pass on
		for _, s := range r.model.Card.Sections {
			if s.Title == "Recipe" {
				break
			}
			sections = append(sections, s)
		}
	}
	r.model.Card = model.Card{Name: cmp.Or(r.Name, "unnamed model"), Sections: append(sections,
		model.Section{Title: "Recipe", Lines: r.recipeLines()},
		model.Section{Title: "Scores on the dev set, " + describe(r.Dev), Lines: scores},
		model.Section{Title: "LAS on the dev set by genre: raw text, gold tokens", Lines: r.genreLines()},
		model.Section{Title: "Commonest errors on the dev set, from gold tokens", Lines: errorLines(r.fromTokens)},
	)}
	return nil
}

func noteSections(notes string) (sections []model.Section) {
	for paragraph := range strings.SplitSeq(strings.ReplaceAll(notes, "\r", ""), "\n\n") {
		if paragraph = strings.TrimSpace(paragraph); paragraph == "" {
			continue
		}
		s := model.Section{Title: "Notes", Lines: strings.Split(paragraph, "\n")}
		if title, ok := strings.CutSuffix(s.Lines[0], ":"); ok {
			s = model.Section{Title: title, Lines: s.Lines[1:]}
		}
		sections = append(sections, s)
	}
	return sections
}

// describe names a set of sentences without giving away where its file is kept.
func describe(set []corpora.Sentence) string {
	size := fmt.Sprintf("%d words", countWords(set))
	if set[0].File == "" {
		return size
	}
	dir, file := filepath.Split(filepath.Clean(set[0].File))
	return fmt.Sprintf("%s (%s)", filepath.ToSlash(filepath.Join(filepath.Base(dir), file)), size)
}

func (r *run) recipeLines() []string {
	origin := "random weights"
	if r.Init != nil {
		origin = "the model " + r.model.Card.Name
	} else if r.Encoder != "" {
		if origin = filepath.Base(r.Encoder); r.model.Affixes > 0 {
			origin = "random weights and the embeddings of " + origin
		}
	}
	c, lines := r.recipe, []string{r.shape(), "started from " + origin}
	for _, set := range r.Treebanks {
		lines = append(lines, "trained on "+describe(set))
	}
	if r.Teacher != nil {
		lines = append(lines, fmt.Sprintf("and on %d model-labelled words (passes: %d)", r.state.SilverWords, c.RawPasses))
	}
	return append(lines, fmt.Sprintf("best of %d epochs: %d; learning rate %.2g, %d words a step, dropout %g, seed %d, %d threads",
		c.Epochs, r.state.BestEpoch, c.Rate, c.BatchWords, c.Dropout, r.Seed, r.Threads))
}

func (r *run) genreLines() (lines []string) {
	const most = 20
	fromTokens := r.fromTokens.ByGenre(eval.LAS)
	for i, g := range r.fromText.ByGenre(eval.LAS) {
		if i < min(most, len(fromTokens)) {
			lines = append(lines, fmt.Sprintf("%-14s %6.2f %6.2f", g.Name, 100*g.F1(), 100*fromTokens[i].F1()))
		}
	}
	return lines
}

func errorLines(c *eval.Comparison) (lines []string) {
	mistakes := c.Mistakes()
	for _, m := range mistakes[:min(len(mistakes), 10)] {
		what := m.Gold
		if m.System != m.Gold {
			what += " taken for " + m.System
		}
		lines = append(lines, fmt.Sprintf("%5d  %s: %s", m.Count, what, m.Verdict))
	}
	return lines
}
