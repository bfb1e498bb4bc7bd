package train

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/language"
	"github.com/bough/bough/train/internal/score"
	"github.com/bough/bough/train/internal/start"
)

// newCard describes the finished model, with all that the model before it learned from.
func newCard(o *Options, origin *start.Origin, d *dataset.Data, n *fittedNetwork, scores language.Scores) model.Card {
	var earlier model.Card
	if origin.Model != nil {
		earlier = origin.Model.Card
	}
	card := model.Card{
		Name: cmp.Or(o.Name, "unnamed model"), Notes: noteSections(o.Notes), Data: append(datasets(o, d, n), earlierDatasets(earlier, origin.Keep)...),
		Details: []model.Section{{Title: model.RecipeTitle, Lines: recipeLines(o, origin, n, earlier)}},
	}
	if o.Notes == "" { // Credits and licence pass on, but not what holds only for another language.
		card.Notes = slices.DeleteFunc(slices.Clone(earlier.Notes), func(s model.Section) bool {
			return !origin.Adapts() && (s.Title == "Purpose" || s.Title == "Known weaknesses")
		})
	}
	if m := n.model; m.Lemmatizer == nil && m.LemmaTable.Len() > 0 {
		card.Details = append(card.Details, model.Section{Title: "Not covered", Lines: []string{fmt.Sprintf("lemmas: only %d rules apply to unknown words", m.LemmaTable.Len())}})
	}
	if scores.FromText != nil {
		metrics := []eval.Metric{eval.Words, eval.Sentences, eval.UPOS, eval.XPOS, eval.UFeats, eval.Lemmas, eval.UAS, eval.LAS}
		card.Scores = slices.Concat(treeScores(o, d, "raw text", scores.FromText, metrics), treeScores(o, d, "gold tokens", scores.FromTokens, metrics[2:]))
		calibration := fmt.Sprintf("%.3f from raw text, %.3f from gold tokens", scores.FromText.Calibration().ECE, scores.FromTokens.Calibration().ECE)
		card.Details = append(card.Details,
			model.Section{Title: "Expected calibration error on the dev set", Lines: []string{calibration}},
			model.Section{Title: "LAS on the dev set by genre: raw text, gold tokens", Lines: genreLines(scores)},
			model.Section{Title: "Commonest errors on the dev set, from gold tokens", Lines: errorLines(scores.FromTokens)},
		)
	}
	if n.entityF1 > 0 {
		card.Scores = append(card.Scores, model.Score{Set: "entities of " + devName(d.EntityDev), Input: "gold tokens", Metric: "span F1", Value: 100 * n.entityF1})
	}
	return card
}

func devName(dev []corpora.Sentence) string {
	size := fmt.Sprintf("%d words", dataset.CountWords(dev))
	if dev[0].File == "" {
		return size
	}
	return fmt.Sprintf("%s (%s)", dataset.Name(dev, 0), size)
}

// treeScores logs and returns the scores of a parse of the dev set.
func treeScores(o *Options, d *dataset.Data, input string, c *eval.Comparison, metrics []eval.Metric) (scores []model.Score) {
	o.job().Logf("dev: from %s: %s", input, score.Line(c, metrics...))
	for _, m := range metrics {
		scores = append(scores, model.Score{Set: devName(d.Dev), Input: input, Metric: m.String(), Value: 100 * c.Score(m).F1()})
	}
	return scores
}

func datasets(o *Options, d *dataset.Data, n *fittedNetwork) (data []model.Dataset) {
	add := func(name, role string, words int) {
		if words > 0 {
			data = append(data, model.Dataset{Name: name, Role: role, Words: words})
		}
	}
	for _, set := range d.Treebanks {
		role := "a treebank"
		switch {
		case o.KeepNetwork:
			role = "for all but the network"
		case !set.Labels(dataset.Tree):
			role = "tags without trees"
		case set.Related:
			role = "a treebank of a related language"
		}
		add(set.Name, role, dataset.CountWords(set.Sentences))
	}
	for _, set := range d.Sets() {
		add(set.Name, "entities", dataset.CountWords(set.With(dataset.Column(model.Entities))))
	}
	for i, set := range d.Segmentation {
		add(dataset.Name(set, i), "for the segmenter", dataset.CountWords(set))
	}
	add("raw text", "model-labelled by a teacher", example.CountWords(n.taught))
	add("general text", "model-written or the user's, and rehearsed with the model's own labels", example.CountWords(n.rehearsed))
	add("a lexicon", "for the lemmas", len(o.Lexicon))
	return data
}

// earlierDatasets returns what the model to start from had learned from.
func earlierDatasets(earlier model.Card, kept bool) (data []model.Dataset) {
	const suffix = ", in earlier training"
	for _, set := range earlier.Data {
		if kept && set.Role == "for the lemmas" { // The lemmatizer is new.
			continue
		}
		set.Role = strings.TrimSuffix(set.Role, suffix) + suffix
		data = append(data, set)
	}
	return data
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

// recipeLines says how the network was made, back to its first weights.
func recipeLines(o *Options, origin *start.Origin, n *fittedNetwork, earlier model.Card) []string {
	var history []string
	if len(earlier.Details) > 0 {
		history = earlier.Details[0].Lines
	}
	m, r := n.model, n.recipe
	if origin.Keep {
		return slices.Concat([]string{shape(m)}, history[min(1, len(history)):])
	}
	lines := []string{shape(m), "started from " + origin.Describe()}
	if o.Heads+o.FeedForward > 0 {
		lines = append(lines, fmt.Sprintf("each layer has %d attention heads and %d feed-forward units", m.Net.Heads, m.Net.Hidden))
	}
	if merge := m.Net.MergeAfter; merge > 0 {
		lines = append(lines, fmt.Sprintf("words are merged after %d layers; %d layers were frozen", merge, o.Freeze))
	}
	if len(n.taught) > 0 {
		lines = append(lines, fmt.Sprintf("passes over the model-labelled words: %g", r.RawPasses))
	}
	lines = append(lines, fmt.Sprintf("best of %d epochs: %d; learning rate %.2g, %d words a step, dropout %g, seed %d, %d threads",
		r.Epochs, n.bestEpoch, r.Rate, r.BatchWords, r.Dropout, o.Seed, o.job().Threads))
	if origin.Model != nil {
		lines = append(lines, fmt.Sprintf("the earlier model, which its card calls %q, was made so:", earlier.Name))
		for _, line := range history {
			lines = append(lines, "  "+line)
		}
	}
	return lines
}

func genreLines(scores language.Scores) (lines []string) {
	const most = 20
	fromTokens := scores.FromTokens.ByGenre(eval.LAS)
	for i, g := range scores.FromText.ByGenre(eval.LAS) {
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
