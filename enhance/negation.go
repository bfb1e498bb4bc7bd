package enhance

import (
	"slices"

	"github.com/bough/bough/enhance/internal/cue"
)

// A polarity says what a nominal does to the facts that it takes part in.
type polarity uint8

const (
	positive   polarity = iota
	negative            // It negates them: "nobody", "neither Ann nor Ben".
	excepted            // It is negative among positive conjuncts: the "Ben" of "Ann, not Ben".
	contrasted          // It is positive, and outside their negation: the "Ben" of "but Ben".
)

// findNegatives gives each word its polarity.
func (r *reader) findNegatives() {
	for id := 1; id < len(r.nodes); id++ {
		n := &r.nodes[id]
		if !n.cues.Has(cue.Not|cue.Without) || r.isAnswer(n) {
			continue
		}
		switch head := &r.nodes[n.Head]; n.kind {
		case "det", "advmod", "amod", "cc", "nummod":
			if n.cues.Has(cue.Not) || n.kind == "cc" {
				head.polarity = negative
			}
			// In "not a single guest" and "not many people" it may hang from the modifier.
			if (head.kind == "det" || head.kind == "amod") && n.kind == "advmod" && n.cues.Has(cue.Not) && head.UPOS != "ADJ" && head.UPOS != "VERB" {
				r.nodes[head.Head].polarity = negative
			}
		default:
			if n.cues.Has(cue.Not) && n.UPOS != "PART" {
				n.polarity = negative
			}
		}
	}
	for id := 1; id < len(r.nodes); id++ {
		if n := &r.nodes[id]; n.kind != "conj" && len(n.children) > 0 {
			r.weighConjuncts(n)
		}
	}
}

// isAnswer recognizes the "No" of "No, I paid".
func (r *reader) isAnswer(n *node) bool {
	return n.cues.Has(cue.Not) && n.ID < len(r.s.Words) && n.ID < n.Head && n.kind == "advmod" && r.nodes[n.ID+1].Form == "," && (n.ID == 1 || r.nodes[n.ID-1].UPOS == "PUNCT")
}

// weighConjuncts settles the polarities within the coordination that a word starts.
func (r *reader) weighConjuncts(first *node) {
	anyPositive, previous := first.polarity == positive, first.polarity
	// A tree may hang "but not to Italy" from the verb, with no first conjunct.
	if cc := r.child(first, "cc"); cc != nil && cc.cues.Has(cue.But) && first.ID > first.Head && first.kind != "root" {
		if anyPositive = true; first.polarity == positive {
			first.polarity = contrasted
		}
	}
	for _, i := range first.children {
		c := &r.nodes[i]
		if c.kind != "conj" {
			continue
		}
		var conjunction cue.Set
		if cc := r.child(c, "cc"); cc != nil {
			conjunction = cc.cues
		}
		switch {
		case c.polarity == negative:
		case conjunction.Has(cue.But):
			c.polarity = contrasted
		case previous == negative && (conjunction.Has(cue.Or|cue.Nor) || r.child(c, "det") == nil):
			c.polarity = negative // "no food or water"
		}
		anyPositive, previous = anyPositive || c.polarity != negative, c.polarity
	}
	if !anyPositive {
		return
	}
	if first.polarity == negative {
		first.polarity = excepted
	}
	for _, i := range first.children {
		if c := &r.nodes[i]; c.kind == "conj" && c.polarity == negative {
			c.polarity = excepted
		}
	}
}

// adverbCues returns the cues that an adverb passes to its predicate. The negation
// in "not yet" and "nicht mehr" may hang from the adverb.
func (r *reader) adverbCues(adverb *node, cues cue.Set) cue.Set {
	if r.isAnswer(adverb) {
		return 0
	}
	isSetOff := adverb.ID < len(r.s.Words) && r.nodes[adverb.ID+1].Form == "," && adverb.ID < adverb.Head
	if adverb.polarity == negative && !isSetOff && !cues.Has(cue.Inert) {
		cues |= cue.Not
	}
	return cues & ofAdverb
}

func (r *reader) setNegation(n *node) {
	head := &r.nodes[n.Head]
	negated := n.marks.Has(cue.Not|cue.Without) || n.cues.Has(cue.Not) && n.UPOS == "PRON"
	if negated && r.isRestricted(n) {
		negated = false
	}
	n.spreads = negated && n.has.auxiliary && !r.language.Final && r.negationPrecedes(n)
	if n.kind == "conj" && head.fact != nil && head.fact.Negated && !n.has.subject && !n.marks.Has(cue.But) {
		// In "did not eat or drink", the bare second verb is under the same negation.
		isBare := !n.has.auxiliary && !n.has.copula
		negated = negated || n.marks.Has(cue.Nor) || isBare && n.marks.Has(cue.Or) ||
			isBare && head.spreads && n.finite == 0 && n.UPOS == "VERB" && n.Feature("VerbForm") == head.Feature("VerbForm")
	}
	negated = r.dropExcluded(n, negated)
	if head.fact != nil && (n.kind == "xcomp" || n.kind == "ccomp" || n.kind == "csubj") && !r.isFiniteClause(n) {
		// "Cannot pay" and "fails to pay" are about not paying.
		if cues := r.governing(head); cues.Has(cue.Modal | cue.Wish | cue.Phase | cue.Fail) {
			negated = negated || head.fact.Negated != cues.Has(cue.Fail)
		}
	}
	n.fact.Negated = negated
}

func (r *reader) negationPrecedes(n *node) bool {
	return slices.ContainsFunc(r.nearChildren(n), func(i int) bool { return i < n.ID && r.nodes[i].cues.Has(cue.Not) })
}

// isRestricted reports whether a negation only means "only", as in "il n'a que deux euros".
func (r *reader) isRestricted(n *node) bool {
	restricts := func(i int) bool {
		c := &r.nodes[i]
		return c.cues.Has(cue.Only) && (c.kind == "advmod" || c.kind == "case" && r.language.Topic)
	}
	return slices.ContainsFunc(r.nearChildren(n), func(i int) bool {
		c := &r.nodes[i]
		return restricts(i) || c.fact == nil && slices.ContainsFunc(r.nearChildren(c), restricts)
	})
}

// dropExcluded removes the conjuncts that the fact does not hold for, and reports
// whether it is negated, by its verb or by an argument. Several negations count as
// one, since most languages repeat theirs.
func (r *reader) dropExcluded(n *node, verbNegated bool) bool {
	excluded, negated := excepted, verbNegated
	if verbNegated {
		excluded = contrasted
	}
	for _, list := range [...]*[]Argument{&n.fact.Subjects, &n.fact.Objects, &n.fact.Obliques} {
		kept := (*list)[:0]
		for i := range *list {
			a := &(*list)[i]
			p := r.nodes[a.Head].polarity
			// A noun's negation is no part of its relative clause, and a clause keeps its own.
			if a.Head == n.noun || r.nodes[a.Head].fact != nil {
				p = positive
			}
			if p != excluded {
				kept = append(kept, *a)
			}
			negated = negated || p == negative
		}
		*list = kept
	}
	return negated
}
