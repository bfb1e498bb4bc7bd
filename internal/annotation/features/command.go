package features

// Commands, which most languages spell like another form of the verb.

import (
	"maps"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
)

const (
	// longestCommand is the length in words up to which a usual verb is evidence for a command.
	longestCommand = 12
	// mostOpeners bounds the words such as "please" and "now" before a command's verb.
	mostOpeners = 4
)

// cues says what a sentence as a whole shows.
type cues struct{ asks, urges, hasVerb bool }

func (t *Table) cuesOf(s *sentence) (c cues) {
	for i := range s.words {
		w := &s.words[i]
		c.asks = c.asks || strings.ContainsAny(w.Form, "?¿؟")
		c.urges = c.urges || strings.ContainsAny(w.Form, "!¡") || t.lists["please"][t.fold(w.Form)]
		c.hasVerb = c.hasVerb || w.UPOS == "VERB" || w.UPOS == "AUX"
	}
	return c
}

// findCommands marks the verbs of main clauses that are commands.
func (t *Table) findCommands(s *sentence) {
	root := slices.IndexFunc(s.words, func(w corpora.Word) bool { return w.Head == 0 && w.Relation != "" })
	if root < 0 {
		return
	}
	commands := false // is set once the root's clause is known to be a command.
	for i := range s.words {
		predicate := s.predicate(i)
		clause := &s.words[predicate]
		follows := commands && clause.Head == root+1 && (clause.HasRelation("conj") || clause.HasRelation("parataxis"))
		if (predicate == root || follows) && t.opensClause(s, i) {
			t.readAsCommand(s, i, follows)
			commands = commands || s.words[i].Feature("Mood") == "Imp"
		}
	}
}

// opensClause reports whether word i stands where the verb of a command does.
func (t *Table) opensClause(s *sentence, i int) bool {
	if t.lists["order"]["last"] {
		return true
	}
	for before := i - 1; before >= max(i-1-mostOpeners, 0); before-- {
		w := &s.words[before]
		if w.UPOS == "PUNCT" || w.UPOS == "CCONJ" {
			return true
		}
		if form := t.fold(w.Form); w.UPOS != "INTJ" && !t.lists["opener"][form] && !t.lists["please"][form] {
			return false
		}
	}
	return i <= mostOpeners
}

// readAsCommand marks word i as a command if its form and its clause allow that.
// Follows says that the clause is joined to a command.
func (t *Table) readAsCommand(s *sentence, i int, follows bool) {
	w, predicate := &s.words[i], s.predicate(i)
	d, v := s.dependents[predicate], new(t.viewOf(s.words[i:], false))
	if d.subordinator || d.modal && predicate == i {
		return
	}
	p, kind := t.findCommand(v)
	if p == nil || !isFinite(w) {
		if w.Head == 0 && d.subject == 0 && w.Feature("Mood") != "Imp" {
			t.recognizeCommand(s, v, d)
		}
		return
	}
	c := t.cuesOf(s)
	if d.subject != 0 && (!t.allowsSubject(s, i, p, kind) || kind == doubtfulRows && !c.urges) {
		return
	}
	usual := t.lists["usual"][w.Lemma] && len(s.words) <= longestCommand
	enclitic := t.lists["enclitic"][t.next(v)] && s.words[i+1].UPOS == "PRON"
	if !c.asks && (kind != doubtfulRows || c.urges || follows || usual || enclitic) {
		t.change(w, p)
	}
}

// allowsSubject reports whether word i is a command although its clause has a
// subject. A parser that expects a statement takes the verb's object for one.
func (t *Table) allowsSubject(s *sentence, i int, p *pattern, kind string) bool {
	d := s.dependents[s.predicate(i)]
	subject := t.viewOf(s.words[d.subject-1:], false)
	switch {
	case d.subject <= i:
		return false
	case p.next != "":
		return d.subject == i+2
	case kind == certainRows:
		return t.find(t.rows[subjectRows], &subject) == nil
	}
	return subject.UPOS == "NOUN" && !d.object && t.lists["usual"][s.words[i].Lemma]
}

// findCommand returns the pattern by which a verb could be a command, or nil, and the kind of its row.
func (t *Table) findCommand(v *view) (p *pattern, kind string) {
	for _, kind = range [...]string{certainRows, commandRows, doubtfulRows} {
		if p = t.find(t.rows[kind], v); p != nil {
			break
		}
	}
	if p == nil || !p.hasStem || p.next != "" {
		return p, kind
	}
	// What the table says of the lemma or the whole form counts for more than an ending.
	if verbs := t.rows[verbRows]; t.lists["seldom"][v.Lemma] || verbs != nil && verbs.byForm[v.folded] != nil {
		return nil, ""
	}
	return p, kind
}

// recognizeCommand looks for a command in a root whose tag or lemma may be wrong.
func (t *Table) recognizeCommand(s *sentence, v *view, d dependents) {
	if len(s.words) > longestCommand || v.UPOS == "PUNCT" || v.Lemma == "" || t.lists["seldom"][v.Lemma] {
		return
	}
	if c := t.cuesOf(s); c.hasVerb && v.UPOS != "VERB" || c.asks || !c.urges && !d.object {
		return
	}
	for _, lemma := range append(slices.Sorted(maps.Keys(t.lists["usual"])), t.fold(v.Lemma)) {
		verb := *v.Word
		verb.Lemma, verb.UPOS, verb.Features = lemma, "VERB", ""
		p, kind := t.findCommand(&view{Word: &verb, folded: v.folded, after: v.after, guessed: true})
		// "¡Ayuda!" and "Anna!" are nouns.
		if p != nil && v.folded != lemma && (v.UPOS == "VERB" || d.object || v.UPOS != "PROPN" && (kind == certainRows || kind == commandRows && !p.hasStem)) {
			if v.UPOS != "VERB" {
				verb.XPOS = ""
			}
			t.change(&verb, p)
			*v.Word = verb
			return
		}
	}
}
