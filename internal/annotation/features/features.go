// Package features gives words what is true of them by the grammar of their
// language, where a network would have to guess. Treebanks of news hardly have
// a second person or a command, so a network that learned from them takes "du"
// for the first person.
//
// Each language has a table in the conventions of its first treebank. The
// README beside the tables explains their rows.
package features

import (
	"strings"

	"github.com/bough/bough/corpora"
)

// A Table corrects the words of one model. It is read-only and safe for any
// number of goroutines. A nil Table changes nothing.
type Table struct {
	*grammar
	treebank string
	// names holds the features that the model has. It is given no others.
	names map[string]bool
}

// For returns the table for a model of a language, or nil if there is none.
// The treebank is the name of the model's first, and the labels are the sets of
// features that it can give, such as "Number=Sing|Person=3".
func For(language, treebank string, labels []string) *Table {
	load, ok := grammars[language]
	if !ok {
		return nil
	}
	t := &Table{grammar: load(), treebank: treebank, names: map[string]bool{}}
	for _, label := range labels {
		for pair := range strings.SplitSeq(label, "|") {
			name, _, _ := strings.Cut(pair, "=")
			t.names[name] = true
		}
	}
	return t
}

// Correct returns the features of a word, corrected by what its form alone tells.
func (t *Table) Correct(form, upos, features string) string {
	if t == nil {
		return features
	}
	words := []corpora.Word{{Form: form, UPOS: upos, Features: features}}
	t.correct(words, false)
	return words[0].Features
}

// correct applies the first row that matches the first of the words.
func (t *Table) correct(words []corpora.Word, inside bool) {
	w := &words[0]
	rows, finite := t.rows[w.UPOS], t.hasVerbs && isFinite(w)
	if rows == nil && !finite {
		return
	}
	v := t.viewOf(words, inside)
	p := t.find(rows, &v)
	if p == nil && finite {
		p = t.find(t.rows[verbRows], &v)
	}
	t.change(w, p)
}

// isFinite reports whether a word may be a finite verb. Some treebanks give those no VerbForm.
func isFinite(w *corpora.Word) bool {
	if w.UPOS != "VERB" && w.UPOS != "AUX" {
		return false
	}
	form := w.Feature("VerbForm")
	return form == "Fin" || form == "" && w.Feature("Degree") == ""
}

// change does to a word what a pattern and its row say. The pattern may be nil.
func (t *Table) change(w *corpora.Word, p *pattern) {
	if p == nil {
		return
	}
	switch {
	case p.newLemma == "" || w.Lemma == "":
	case p.newLemma != "*":
		w.Lemma = p.newLemma
	default: // The lemma is what stands before the mark that joins the ending.
		if mark := strings.LastIndexAny(w.Lemma, "'’:-"); mark > 0 && len(w.Lemma)-mark <= len(p.suffix) {
			w.Lemma = w.Lemma[:mark]
		}
	}
	for _, c := range p.changes {
		switch {
		case c.name == "XPOS":
			if w.XPOS != "" && !c.allows(w.XPOS) && t.follows(t.origin) {
				w.XPOS = c.values[0]
			}
		case t.names[c.name] && !c.allows(w.Feature(c.name)):
			w.SetFeature(c.name, c.values[0])
		}
	}
}

// follows reports whether the model follows a treebank, which is named by its folder.
func (t *Table) follows(treebank string) bool { return strings.HasPrefix(t.treebank, treebank+"/") }
