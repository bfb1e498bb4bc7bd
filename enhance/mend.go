package enhance

import (
	"slices"

	"github.com/bough/bough/enhance/internal/cue"
)

// mend turns the verbs that are auxiliaries or adpositions in meaning into function
// words, so that "is going to pay" is one fact about paying, and tells complements
// from adverbial clauses by their markers. It works on a copy of the words, and
// reports whether it changed any.
func (r *reader) mend() bool {
	for id := 1; id < len(r.nodes); id++ {
		n := &r.nodes[id]
		if !n.isVerbal() && !n.has.copula || len(n.children) == 0 || n.kind == "aux" {
			continue
		}
		if n.kind == "advcl" && r.isQuoted(n) && r.governing(&r.nodes[n.Head]).Has(cue.Say|cue.Ask|cue.Order|cue.Deny) {
			r.copyWords()
			n.Relation, n.kind = "ccomp", "ccomp"
		}
		if (n.kind == "xcomp" || n.kind == "ccomp") && r.language.Topic && n.ID < n.Head && r.hasMarker(n, cue.If|cue.Concession|cue.Given|cue.Purpose) {
			r.copyWords()
			n.Relation, n.kind = "advcl", "advcl"
		}
		if n.cues.Has(cue.Helper) {
			if verb := r.helpedVerb(n); verb != nil {
				relation := "aux"
				if n.cues.Has(cue.If) {
					relation = "mark"
				}
				r.swap(n, verb, n.Relation, relation)
				continue
			}
		}
		if n.cues.Has(cue.Coverb) && (n.kind == "advcl" || n.kind == "advmod" || n.kind == "obl") && !n.has.subject {
			if noun := r.governedNoun(n); noun != nil {
				r.swap(n, noun, "obl", "case")
			}
		}
	}
	return r.mended
}

// helpedVerb returns the verb below a helper that carries the meaning, or nil.
func (r *reader) helpedVerb(helper *node) *node {
	if r.language.Final {
		verb := &r.nodes[helper.ID-1]
		if verb.ID > 0 && (verb.UPOS == "ADP" || verb.cues.Has(cue.Formal) && verb.cues.Has(cue.Modal)) {
			verb = &r.nodes[verb.ID-1]
		}
		if verb.isVerbal() && verb.kind != "aux" && (verb.Head == helper.ID || verb.Head == helper.ID-1 && r.nodes[verb.Head].Head == helper.ID) {
			return verb
		}
		return nil
	}
	for _, i := range r.nearChildren(helper) {
		c := &r.nodes[i]
		if helper.cues.Has(cue.If) { // "provided that you pay"
			if c.kind == "ccomp" && c.Head == helper.ID && helper.kind == "advcl" && !helper.has.subject {
				return c
			}
			continue
		}
		isOpen := c.kind == "xcomp" || c.kind == "ccomp" && (!c.has.subject || helper.cues.Has(cue.Please)) || c.kind == "advcl" && c.ID <= helper.ID+2
		if isOpen && c.ID > helper.ID && c.Head == helper.ID && (c.UPOS == "VERB" || c.has.copula) && !helper.has.object {
			return c
		}
	}
	return nil
}

func (r *reader) governedNoun(coverb *node) *node {
	for _, i := range slices.Backward(r.nearChildren(coverb)) {
		if c := &r.nodes[i]; (c.kind == "obj" || c.kind == "obl") && c.Head == coverb.ID {
			return c
		}
	}
	return nil
}

func (r *reader) hasMarker(n *node, cues cue.Set) bool {
	return !r.language.Final && slices.ContainsFunc(r.nearChildren(n), func(i int) bool {
		c := &r.nodes[i]
		return (c.kind == "case" || c.kind == "mark") && c.cues.Has(cues)
	})
}

// isQuoted reports whether a clause ends in a quotative ending or particle.
func (r *reader) isQuoted(n *node) bool {
	return n.inflection.Has(cue.Quote) || slices.ContainsFunc(r.nearChildren(n), func(i int) bool {
		c := &r.nodes[i]
		return c.kind == "case" && c.cues.Has(cue.Quote) || c.kind == "aux" && c.inflection.Has(cue.Quote)
	})
}

// copyWords lets the reader change the tree. The graph is then made anew.
func (r *reader) copyWords() {
	if r.mended {
		return
	}
	r.mended = true
	r.s.Words, r.s.EmptyNodes = slices.Clone(r.s.Words), nil
	for i := range r.s.Words {
		r.s.Words[i].Deps = ""
		r.nodes[i+1].Word = &r.s.Words[i]
	}
}

// swap puts a word in the place of one above it, which becomes its dependent.
func (r *reader) swap(upper, lower *node, relation, demoted string) {
	r.copyWords()
	for _, i := range upper.children {
		if c := &r.nodes[i]; c.Head == upper.ID {
			c.Head = lower.ID
			if c.cues.Has(cue.Formal) && c.ID == upper.ID-1 && demoted == "aux" {
				c.Relation = "aux" // It is the 수 of the Korean "할 수 있다".
			}
		}
	}
	lower.Head, lower.Relation, lower.kind = upper.Head, relation, universal(relation)
	upper.Head, upper.Relation, upper.kind = lower.ID, demoted, demoted
}
