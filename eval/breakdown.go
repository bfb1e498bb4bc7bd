package eval

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/bough/bough/corpora"
)

// A Group is the score of one part of the data. The groups of a breakdown add
// up to the score of the whole.
type Group struct {
	Name string
	Score
}

// ByRelation breaks LAS down by relation, the commonest in gold first.
func (c *Comparison) ByRelation() []Group {
	groups := c.byArc(nil, func(w *word) string { return cmp.Or(w.relation, "_") })
	slices.SortFunc(groups, func(a, b Group) int { return cmp.Or(b.Gold-a.Gold, cmp.Compare(a.Name, b.Name)) })
	return groups
}

// ByLength breaks LAS down by the distance in words from head to dependent.
// The groups are "root", "1", "2", "3-6" and "7+".
func (c *Comparison) ByLength() []Group {
	return c.byArc([]string{"root", "1", "2", "3-6", "7+"}, func(w *word) string {
		switch length := max(w.Head-w.ID, w.ID-w.Head); {
		case w.Head == 0:
			return "root"
		case length == 1:
			return "1"
		case length == 2:
			return "2"
		case length <= 6:
			return "3-6"
		}
		return "7+"
	})
}

// ByProjectivity breaks LAS down into "projective" and "non-projective" arcs,
// as [corpora.Sentence.NonProjective] tells them apart.
func (c *Comparison) ByProjectivity() []Group {
	names := []string{"projective", "non-projective"}
	crossing := make(map[*corpora.Word]int)
	for _, d := range [...]*side{c.gold, c.system} {
		for i := range d.source {
			for w := range d.source[i].NonProjective() {
				crossing[w] = 1
			}
		}
	}
	return c.byArc(names, func(w *word) string { return names[crossing[w.Word]] })
}

// byArc sorts the arcs of both sides into groups. An arc that is right goes
// where its gold twin does: errors elsewhere can change its length or make it
// cross, and no group may have more right arcs than arcs.
func (c *Comparison) byArc(names []string, nameOf func(*word) string) []Group {
	var g grouper
	for _, name := range names {
		g.score(name)
	}
	for i := range c.gold.words {
		w := &c.gold.words[i]
		score := g.score(nameOf(w))
		score.Gold++
		if w.partner != nil {
			score.Aligned++
		}
		if w.verdict() == Right {
			score.Correct++
			score.System++
		}
	}
	for i := range c.system.words {
		if w := &c.system.words[i]; w.verdict() != Right {
			g.score(nameOf(w)).System++
		}
	}
	return g.groups
}

// ByGenre breaks a metric down by the genre of the gold sentences, in
// alphabetical order.
//
// The genre is the first run of letters in the document's "newdoc id", or
// outside any document in the "sent_id", after a corpus name in capitals:
// "weblog" for weblog-juancole.com_0001, "news" for GUM_news_iodine. A
// "meta::genre" or "genre" comment overrides that for the rest of its document.
// Sentences with none of these have the genre "unknown".
func (c *Comparison) ByGenre(m Metric) []Group {
	var g grouper
	ofDocument := ""
	for i := range c.gold.source {
		s := &c.gold.source[i]
		if id, ok := s.Comment("newdoc id"); ok {
			ofDocument = genreIn(id)
		} else if _, ok := s.Comment("newdoc"); ok {
			ofDocument = ""
		}
		declared, _ := s.Comment("meta::genre")
		plain, _ := s.Comment("genre")
		ofDocument = cmp.Or(declared, plain, ofDocument)
		id, _ := s.Comment("sent_id")
		g.score(cmp.Or(ofDocument, genreIn(id), "unknown")).add(c.tallies[i].score(m))
	}
	slices.SortFunc(g.groups, func(a, b Group) int { return cmp.Compare(a.Name, b.Name) })
	return g.groups
}

func genreIn(id string) string {
	runs := strings.FieldsFunc(id, func(c rune) bool { return !unicode.IsLetter(c) })
	switch {
	case len(runs) == 0:
		return ""
	case len(runs) > 1 && runs[0] == strings.ToUpper(runs[0]) && strings.HasPrefix(id, runs[0]+"_"):
		return runs[1]
	}
	return runs[0]
}

// A grouper keeps groups in the order in which they were first named.
type grouper struct {
	groups []Group
	index  map[string]int
}

// score returns a pointer that is good until the next call.
func (g *grouper) score(name string) *Score {
	at, ok := g.index[name]
	if !ok {
		if g.index == nil {
			g.index = make(map[string]int)
		}
		at = len(g.groups)
		g.index[name] = at
		g.groups = append(g.groups, Group{Name: name})
	}
	return &g.groups[at].Score
}
