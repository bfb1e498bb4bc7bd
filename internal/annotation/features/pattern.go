package features

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/letters"
)

// A row says what is true of the words that match one of its patterns.
type row struct {
	conditions, changes []setting
	// ownTreebank limits the row to models of the table's treebank.
	ownTreebank bool
}

// A setting gives a feature one of several values, of which "" means none.
type setting struct {
	name   string
	values []string
}

func (s setting) allows(value string) bool { return slices.Contains(s.values, value) }

// A pattern matches a form, and perhaps its lemma and the next word.
type pattern struct {
	*row
	// A form is prefix and suffix, with a stem between them if hasStem is set.
	prefix, suffix string
	hasStem        bool
	// If hasLemma is set, the lemma must be the stem and lemmaEnding. With
	// changesStem, the two stems need only be alike.
	lemmaEnding           string
	hasLemma, changesStem bool
	next, newLemma        string
}

// An index holds patterns in the order of their rows.
type index struct {
	byForm   map[string][]*pattern
	withStem []*pattern
}

// A view is a word as patterns see it.
type view struct {
	*corpora.Word
	// capitalized is the form, if it has a capital that the start of a sentence does not explain.
	folded, capitalized string
	// after holds the words that follow it, if they are known.
	after []corpora.Word
	// guessed is set if the lemma is only a guess, which a stem must then match exactly.
	guessed bool
}

// value returns one of the word's features, or what a table calls by such a name.
func (v *view) value(name string) string {
	switch name {
	case "Relation":
		return v.Relation
	case "NextVerb":
		const farthest = 6
		for _, w := range v.after[:min(len(v.after), farthest)] {
			if w.UPOS == "VERB" || w.UPOS == "AUX" {
				return w.XPOS
			}
		}
		return ""
	}
	return v.Feature(name)
}

// next returns the folded form of the word after v, or "".
func (g *grammar) next(v *view) string {
	if len(v.after) == 0 {
		return ""
	}
	return g.fold(v.after[0].Form)
}

func (g *grammar) fold(form string) string {
	return g.spelling.Lower(letters.Straighten(g.spelling.Normalize(form)))
}

// viewOf returns the view of the first word. Only inside a sentence does a capital tell anything.
func (g *grammar) viewOf(words []corpora.Word, inside bool) view {
	w := &words[0]
	v := view{Word: w, folded: g.fold(w.Form), after: words[1:]}
	if inside && v.folded != w.Form {
		v.capitalized = w.Form
	}
	return v
}

// find returns the first pattern that matches a word, or nil. Whole forms go before stems.
func (t *Table) find(x *index, v *view) *pattern {
	if x == nil {
		return nil
	}
	for _, patterns := range [...][]*pattern{x.byForm[v.capitalized], x.byForm[v.folded], x.withStem} {
		for _, p := range patterns {
			if p.matches(v) && (p.next == "" || p.next == t.next(v)) && (!p.ownTreebank || t.follows(t.origin)) {
				return p
			}
		}
	}
	return nil
}

func (p *pattern) matches(v *view) bool {
	stem := ""
	if p.hasStem {
		if len(v.folded) <= len(p.prefix)+len(p.suffix) || !strings.HasSuffix(v.folded, p.suffix) || !strings.HasPrefix(v.folded, p.prefix) {
			return false
		}
		stem = v.folded[len(p.prefix) : len(v.folded)-len(p.suffix)]
	}
	if p.hasLemma {
		lemmaStem, ok := strings.CutSuffix(v.Lemma, p.lemmaEnding)
		if !ok || lemmaStem != stem && (!p.changesStem || v.guessed || !alike(stem, lemmaStem)) {
			return false
		}
	}
	for _, c := range p.conditions {
		if !c.allows(v.value(c.name)) {
			return false
		}
	}
	return true
}

// alike reports whether two stems differ at most as a changing vowel makes
// them: they start and end alike, and one has at most one letter more.
func alike(a, b string) bool {
	firstA, _ := utf8.DecodeRuneInString(a)
	firstB, _ := utf8.DecodeRuneInString(b)
	lastA, _ := utf8.DecodeLastRuneInString(a)
	lastB, _ := utf8.DecodeLastRuneInString(b)
	longer := utf8.RuneCountInString(a) - utf8.RuneCountInString(b)
	return firstA == firstB && lastA == lastB && -1 <= longer && longer <= 1
}
