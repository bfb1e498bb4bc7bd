package enhance

import (
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance/internal/cue"
)

// findPredicates gives each predicate an empty fact, in the order of the sentence.
func (r *reader) findPredicates() {
	words := len(r.s.Words)
	found := r.childSpace[words:words] // The spare capacity, if any, saves an allocation.
	next := words + 1
	for id := 0; id <= words; id++ {
		if id > 0 && r.isPredicate(&r.nodes[id]) {
			r.nodes[id].place.Word = id
			found = append(found, id)
		}
		for ; next < len(r.nodes) && r.nodes[next].place.Word <= id; next++ {
			if n := &r.nodes[next]; n.UPOS == "VERB" || n.hasArc("nsubj", "csubj", "cop") {
				found = append(found, next)
			}
		}
	}
	r.facts = make([]Fact, len(found))
	for k, i := range found {
		n := &r.nodes[i]
		n.fact = &r.facts[k]
		n.fact.Predicate = n.place
		r.findMarks(n)
	}
	for _, i := range r.topDown {
		n := &r.nodes[i]
		if n.above = r.nodes[n.Head].above; r.nodes[n.Head].fact != nil {
			n.above = n.Head
		}
	}
	r.findQuestions()
}

func (n *node) hasArc(kinds ...string) bool {
	for i := range n.arcs {
		if slices.Contains(kinds, n.arcs[i].kind) {
			return true
		}
	}
	return false
}

func (r *reader) isPredicate(n *node) bool {
	switch n.kind {
	case "aux", "cop", "case", "mark", "fixed", "punct":
		return n.has.subject
	}
	if n.cues.Has(cue.Formula) && !n.has.subject && !n.has.object {
		return false
	}
	if n.UPOS != "VERB" && !n.has.lightVerb && (!r.language.Topic || !n.has.auxiliary) {
		switch {
		case len(n.arcs) == 0:
			return false
		case n.has.subject, n.has.copula:
			isTag := n.UPOS == "AUX" && n.kind == "parataxis" && !n.has.complement // "didn't you?"
			// A word that only stands in for an empty node has lost these arcs to it.
			return n.hasArc("nsubj", "csubj", "cop") && !isTag
		case n.has.complement:
			return n.UPOS != "NOUN" && n.UPOS != "PROPN" || n.hasArc("nsubj", "csubj")
		case n.kind == "xcomp":
			return false // It is the "mayor" in "became mayor", which its head's fact has as a clause.
		case n.kind == "conj" && r.nodes[n.Head].UPOS == "VERB" && !n.has.auxiliary && n.UPOS != "ADJ":
			return false // It is the "Ben" in "Ann paid, not Ben".
		}
		return n.hasArc("nsubj", "csubj")
	}
	switch n.kind {
	case "root", "conj", "parataxis", "ccomp", "xcomp", "csubj", "advcl", "acl":
		return true
	}
	return n.hasArc("nsubj", "csubj", "cop", "obj", "iobj", "obl")
}

// describe names the predicate.
func (r *reader) describe(n *node) {
	f := n.fact
	if f.Copular = r.isCopular(n); f.Lemma == "" {
		f.Lemma = lemmaOf(n.Word)
	}
	if head := &r.nodes[n.Head]; n.UPOS == "AUX" && n.kind == "conj" && head.UPOS == "VERB" && head.fact != nil {
		f.Lemma, f.Particle = head.fact.Lemma, head.fact.Particle // "Tom paid, but Ann did not."
	}
	if f.Copular {
		f.Phrase = r.predicative(n)
		return
	}
	first, last := n.ID, n.ID
	for _, i := range slices.Backward(r.nearChildren(n)) {
		c := &r.nodes[i]
		if c.kind != "compound" || i == n.prefix {
			continue
		}
		switch {
		case r.language.Unspaced && c.ID == first-1:
			f.Lemma = c.Form + f.Lemma
		case c.UPOS == "VERB" && c.ID > n.ID && r.language.Final:
			f.Particle = lemmaOf(c.Word) // It is a light verb, as in the Turkish "yardım etti".
		case !c.cues.Has(cue.Formal):
			f.Particle = c.Form
		}
		if c.ID == first-1 || r.language.Final && c.ID < first && c.ID >= first-3 {
			first = c.ID
		} else if c.ID == last+1 && !c.cues.Has(cue.Formal) {
			last = c.ID
		}
	}
	f.Phrase = r.excerpt(n.ID, first, last)
}

func (r *reader) isCopular(n *node) bool {
	if strings.Contains(n.XPOS, "+VCP") {
		return true // Korean has endings for the copula, and for making a noun of a verb.
	}
	if n.UPOS == "VERB" || n.UPOS == "AUX" || strings.Contains(n.XPOS, "+ETN") || n.cues.Has(cue.Lacking) || n.isParticiple() && n.inflection.Has(cue.Passive) {
		return false
	}
	return n.has.copula || !n.has.lightVerb && (n.UPOS == "ADJ" || !n.has.auxiliary)
}

func lemmaOf(w *corpora.Word) string {
	if w.Lemma == "" || w.Lemma == "_" {
		return w.Form
	}
	return w.PlainLemma()
}
