package scorecard

import (
	"fmt"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
)

type scoreJSON struct {
	Precision percent `json:"precision"`
	Recall    percent `json:"recall"`
	F1        percent `json:"f1"`
}

func inPercent(s eval.Score) scoreJSON {
	return scoreJSON{percent(s.Precision()), percent(s.Recall()), percent(s.F1())}
}

func (card *Card) add(text, key string, value any) {
	card.tables = append(card.tables, text)
	card.fields = append(card.fields, field{key, value})
}

func (card *Card) addMetrics(c *eval.Comparison, metrics []eval.Metric) {
	t := newTable("Metric", "Precision", "Recall", "F1 Score", "AligndAcc")
	for _, m := range metrics {
		score := c.Score(m)
		var aligned any
		if score.Aligned > 0 {
			aligned = percent(score.AlignedAccuracy())
		}
		p := inPercent(score)
		t.add(m.String(), p.Precision, p.Recall, p.F1, aligned)
		card.fields = append(card.fields, field{m.String(), p})
	}
	card.tables = append(card.tables, t.String())
}

type groupJSON struct {
	Name    string `json:"name"`
	Gold    int    `json:"gold"`
	System  int    `json:"system"`
	Correct int    `json:"correct"`
	scoreJSON
}

func groupTable(heading, metric string, groups []eval.Group) (*table, []groupJSON) {
	t, list := newTable(heading, "Gold", "System", "Precision", "Recall", metric), []groupJSON{}
	for _, g := range groups {
		p := inPercent(g.Score)
		t.add(g.Name, g.Gold, g.System, p.Precision, p.Recall, p.F1)
		list = append(list, groupJSON{g.Name, g.Gold, g.System, g.Correct, p})
	}
	return t, list
}

func (card *Card) addArcGroups(heading string, groups []eval.Group) {
	t, list := groupTable(heading, "LAS F1", groups)
	card.add(t.String(), "by_"+strings.ToLower(heading), list)
}

func (card *Card) addGenres(c *eval.Comparison) {
	metrics := []eval.Metric{eval.Words, eval.Sentences, eval.UPOS, eval.UAS, eval.LAS}
	headings, groups := []string{"Genre", "Gold words"}, make([][]eval.Group, len(metrics))
	for i, m := range metrics {
		headings, groups[i] = append(headings, m.String()), c.ByGenre(m)
	}
	t, list := newTable(headings...), []map[string]any{}
	for g, genre := range groups[0] {
		row, object := []any{genre.Name, genre.Gold}, map[string]any{"name": genre.Name, "gold": genre.Gold}
		for i, m := range metrics {
			p := inPercent(groups[i][g].Score)
			row, object[m.String()] = append(row, p.F1), p
		}
		t.add(row...)
		list = append(list, object)
	}
	card.add(t.String(), "by_genre", list)
}

func (card *Card) addMistakes(c *eval.Comparison, n int) {
	type mistakeJSON struct {
		Kind    string  `json:"kind"`
		Gold    string  `json:"gold"`
		System  string  `json:"system"`
		Count   int     `json:"count"`
		Share   percent `json:"share"`
		Line    int     `json:"line"`
		Example string  `json:"example"`
	}
	mistakes, las := c.Mistakes(), c.Score(eval.LAS)
	t, list := newTable("Error", "Gold", "System", "Count", "Share", "Gold line", "First example"), []mistakeJSON{}
	for _, m := range mistakes[:min(n, len(mistakes))] {
		share := percent(float64(m.Count) / float64(las.Gold-las.Correct))
		j := mistakeJSON{m.Verdict.String(), m.Gold, m.System, m.Count, share, m.Sentence.Line, excerpt(m.Sentence, m.Word)}
		t.add(j.Kind, j.Gold, j.System, j.Count, j.Share, j.Line, j.Example)
		list = append(list, j)
	}
	card.add(t.String(), "errors", list)
}

// excerpt shows a word in brackets among its neighbours.
func excerpt(s *corpora.Sentence, id int) string {
	var forms []string
	for near := max(1, id-2); near <= min(len(s.Words), id+2); near++ {
		form := fmt.Sprintf("%.20s", s.Word(near).Form)
		if near == id {
			form = "[" + form + "]"
		}
		forms = append(forms, form)
	}
	return strings.Join(forms, " ")
}

func (card *Card) addCalibration(c eval.Calibration) {
	if c.Words == 0 {
		card.add("No calibration: no system word has a Confidence in MISC.\n", "calibration", nil)
		return
	}
	type binJSON struct {
		Words      int         `json:"words"`
		Confidence probability `json:"confidence"`
		Accuracy   probability `json:"accuracy"`
	}
	t, bins := newTable("Confidence", "Words", "Mean", "Accuracy"), []binJSON{}
	for i, bin := range c.Bins {
		j := binJSON{bin.Words, probability(bin.Confidence), probability(bin.Accuracy)}
		bins = append(bins, j)
		if width := 1 / float64(len(c.Bins)); bin.Words > 0 {
			t.add(fmt.Sprintf("%.1f-%.1f", float64(i)*width, float64(i+1)*width), j.Words, j.Confidence, j.Accuracy)
		}
	}
	ece := probability(c.ECE)
	card.add(fmt.Sprintf("%sExpected calibration error: %v over %d words\n", t, ece, c.Words),
		"calibration", map[string]any{"ece": ece, "words": c.Words, "bins": bins})
}

func newPairedTable() *table {
	return newTable("Metric", "F1 of A", "F1 of B", "B - A", "95% from", "95% to", "p")
}

func (card *Card) addDifference(t *table, metric string, a, b eval.Score, d eval.Difference) {
	type differenceJSON struct {
		A          percent     `json:"a"`
		B          percent     `json:"b"`
		Difference percent     `json:"difference"`
		Low        percent     `json:"low"`
		High       percent     `json:"high"`
		P          probability `json:"p"`
	}
	j := differenceJSON{percent(a.F1()), percent(b.F1()), percent(d.Delta), percent(d.Low), percent(d.High), probability(d.P)}
	t.add(metric, j.A, j.B, j.Difference, j.Low, j.High, j.P)
	card.fields = append(card.fields, field{metric, j})
}

// addPaired reports by how much the trees of system b differ from those of a.
func (card *Card) addPaired(a, b *eval.Comparison, o Options) error {
	metrics := o.officialMetrics()
	if o.Attachment {
		metrics = append(metrics, attachmentMetrics...)
	}
	t := newPairedTable()
	for _, m := range metrics {
		d, err := eval.Bootstrap(a, b, m)
		if err != nil {
			return err
		}
		card.addDifference(t, m.String(), a.Score(m), b.Score(m), d)
	}
	card.tables = append(card.tables, t.String())
	return nil
}
