package features

import (
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
)

// A sentence holds the words of a tree, with what the rows ask about their clauses.
type sentence struct {
	words []corpora.Word
	// dependents is indexed as words is.
	dependents []dependents
}

// dependents sums up those of one word.
type dependents struct {
	subject                               int // is an ID, or 0.
	conjunct, object, subordinator, modal bool
}

func sentenceOf(words []corpora.Word) *sentence {
	s := &sentence{words, make([]dependents, len(words))}
	for i := range words {
		w := &words[i]
		if w.Head < 1 || w.Head > len(words) {
			continue
		}
		d := &s.dependents[w.Head-1]
		switch relation, _, _ := strings.Cut(w.Relation, ":"); relation {
		case "nsubj", "csubj":
			d.subject = i + 1
		case "conj":
			d.conjunct = true
		case "obj", "iobj":
			d.object = true
		case "mark":
			d.subordinator = d.subordinator || i < w.Head
		case "aux":
			d.modal = true
		}
	}
	return s
}

// predicate returns the index of the word that heads the clause of word i.
func (s *sentence) predicate(i int) int {
	if w := &s.words[i]; (w.HasRelation("aux") || w.HasRelation("cop")) && w.Head >= 1 && w.Head <= len(s.words) {
		return w.Head - 1
	}
	return i
}

// Apply corrects the words of a parsed sentence, which have their lemmas. It does
// all that Correct does, and reads a verb's person and mood from its ending, its
// subject and its place. A word that the table lists also gets its lemma. Heads
// and relations stay as they are, and may be missing.
func (t *Table) Apply(words []corpora.Word) {
	if t == nil {
		return
	}
	var s *sentence
	commands := t.rows[certainRows] != nil || t.rows[commandRows] != nil
	if commands || t.rows[subjectRows] != nil {
		s = sentenceOf(words)
	}
	first := 0
	for first < len(words) && words[first].UPOS == "PUNCT" {
		first++
	}
	for i := range words {
		w := &words[i]
		t.recognizePronoun(w)
		t.readSuffixes(w)
		if s != nil && isFinite(w) {
			t.agree(s, i)
		}
		t.correct(words[i:], i > first && words[i-1].UPOS != "PUNCT")
	}
	if commands {
		t.findCommands(s)
	}
}

var nominalRelations = []string{"nsubj", "obj", "iobj", "obl", "nmod"}

// recognizePronoun retags a pronoun that was taken for a word of an open class.
func (t *Table) recognizePronoun(w *corpora.Word) {
	if t.pronouns == nil || w.UPOS != "NOUN" && w.UPOS != "PROPN" && w.UPOS != "ADJ" && w.UPOS != "X" {
		return
	}
	if slices.ContainsFunc(nominalRelations, w.HasRelation) && t.pronouns[t.fold(w.Form)] {
		w.UPOS, w.XPOS, w.Features = "PRON", "", ""
	}
}

// agree gives verb i the person and number of its subject, if that is a pronoun
// that tells them. The verb gains no feature that it lacks.
func (t *Table) agree(s *sentence, i int) {
	id := s.dependents[s.predicate(i)].subject
	if id == 0 || s.dependents[id-1].conjunct || s.words[id-1].UPOS != "PRON" {
		return
	}
	verb, subject := &s.words[i], t.viewOf(s.words[id-1:], false)
	p := t.find(t.rows[subjectRows], &subject)
	if p == nil || verb.Feature("Person") == "" {
		return
	}
	for _, c := range p.changes {
		if value := verb.Feature(c.name); value != "" && !c.allows(value) {
			verb.SetFeature(c.name, c.values[0])
		}
	}
	t.change(&s.words[id-1], p)
}
