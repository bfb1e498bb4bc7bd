package enhance

import (
	"slices"

	"github.com/bough/bough/enhance/internal/cue"
)

// setVoice recognizes passives and causatives, and sorts out who acts in them.
func (r *reader) setVoice(n *node) {
	f := n.fact
	if !f.Copular && n.marks.Has(cue.Passive) {
		// The auxiliaries of the passive have other uses, with other forms of the verb.
		f.Passive = f.Passive || n.inflection.Has(cue.Passive) || n.isParticiple() || r.language.Topic
	}
	if r.language.Final && !r.language.Topic && (n.cues.Has(cue.Passive) || n.has.lightVerb && n.marks.Has(cue.Passive)) {
		f.Passive = f.Passive || f.Particle != "" // It is the light verb of the Persian "دستگیر شد".
	}
	if head := &r.nodes[n.Head]; n.kind == "conj" && head.fact != nil && head.fact.Passive && n.isParticiple() && r.isBare(n) {
		f.Passive = true
	}
	switch head := &r.nodes[n.Head]; {
	case r.isCausative(n) && f.Passive:
		// "Was made to eat" has the one who eats as its subject already.
		f.Passive, f.Causative = false, true
		if i := r.findOblique(f, cue.Dative); i >= 0 {
			f.Obliques[i].Relation = "obl:caus"
		}
	case r.isCausative(n):
		causers := f.Subjects
		f.Subjects = r.takeCausee(n)
		r.addCausers(f, causers)
	case r.isCaused(n, head) && !head.fact.Passive:
		if !n.has.subject && (len(f.Subjects) == 0 || len(head.fact.Subjects) > 0 && f.Subjects[0].Head == head.fact.Subjects[0].Head) {
			f.Subjects = r.takeCausee(n)
			if i := r.findOblique(head.fact, cue.Dative); i >= 0 && f.Subjects == nil {
				f.Subjects = []Argument{asSubject(head.fact.Obliques[i])}
			}
		}
		r.addCausers(f, head.fact.Subjects)
	case f.Passive:
		r.findAgent(n)
	}
}

// isCausative reports whether a predicate has a causative auxiliary or ending.
func (r *reader) isCausative(n *node) bool {
	if n.inflection.Has(cue.Causative) && r.language.Topic {
		return n.marks.Has(cue.Cause) // The Korean -게 needs its auxiliary.
	}
	return n.marks.Has(cue.Causative) || n.has.auxiliary && slices.ContainsFunc(r.nearChildren(n), func(i int) bool {
		return r.nodes[i].Relation == "aux:caus"
	})
}

// isCaused reports whether a predicate is the "eat" of "made him eat".
func (r *reader) isCaused(n, head *node) bool {
	return head.fact != nil && head.cues.Has(cue.Cause) && (n.kind == "xcomp" || n.kind == "ccomp") && n.UPOS == "VERB" &&
		!n.marks.Has(cue.Quote) && (n.finite == 0 || n.kind == "xcomp")
}

// findOblique returns the index of the first oblique that is marked with the cue and
// is no time, amount or place, or -1.
func (r *reader) findOblique(f *Fact, marker cue.Set) int {
	return slices.IndexFunc(f.Obliques, func(a Argument) bool {
		n := &r.nodes[a.Head]
		return r.markerCues(&a).Has(marker) && n.UPOS != "NUM" && r.child(n, "nummod") == nil && !n.cues.Has(cue.Formal) && a.Entity != "LOC"
	})
}

// takeCausee removes the one who is made to act from a fact's arguments, and
// returns it as the subject.
func (r *reader) takeCausee(n *node) []Argument {
	f := n.fact
	take := func(list *[]Argument, i int) []Argument {
		a := asSubject((*list)[i])
		*list = slices.Delete(*list, i, i+1)
		return []Argument{a}
	}
	isAgent := func(a Argument) bool {
		return a.Relation == "obl:agent" || a.Relation == "obj:agent" || universal(a.Relation) == "iobj"
	}
	if i := slices.IndexFunc(f.Objects, isAgent); i >= 0 {
		return take(&f.Objects, i)
	}
	if i := slices.IndexFunc(f.Obliques, isAgent); i >= 0 {
		f.Passive = false
		return take(&f.Obliques, i)
	}
	// The causee of a verb with an object is a dative, and that of one without is the object.
	if i := r.findOblique(f, cue.Dative); i >= 0 && (len(f.Objects) > 0 && !r.isAnimate(f.Objects[0]) || r.isAnimate(f.Obliques[i])) {
		return take(&f.Obliques, i)
	}
	if i := slices.IndexFunc(f.Objects, r.isAnimate); i >= 0 {
		return take(&f.Objects, i)
	}
	return nil
}

func (r *reader) isAnimate(a Argument) bool {
	n := &r.nodes[a.Head]
	return r.language.Final && ((n.cues | n.inflection).Has(cue.Animate) || n.UPOS == "PRON" || n.UPOS == "PROPN" && a.Entity != "LOC")
}

func asSubject(a Argument) Argument {
	return Argument{Phrase: a.Phrase, Relation: "nsubj", Entity: a.Entity}
}

func (r *reader) addCausers(f *Fact, causers []Argument) {
	f.Causative = true
	for _, a := range causers[:min(len(causers), mostBorrowed)] {
		f.Obliques = append(f.Obliques, Argument{Phrase: a.Phrase, Relation: "obl:caus", Entity: a.Entity})
	}
}

// findAgent gives the agent of a passive the relation obl:agent, which not all treebanks have.
func (r *reader) findAgent(n *node) {
	f := n.fact
	if slices.ContainsFunc(f.Obliques, func(a Argument) bool { return a.Relation == "obl:agent" }) {
		return
	}
	isInstrumental := func(a Argument) bool { return a.Marker.Head == 0 && r.nodes[a.Head].Feature("Case") == "Ins" }
	if i := slices.IndexFunc(f.Objects, isInstrumental); i >= 0 {
		f.Obliques = append(f.Obliques, f.Objects[i])
		f.Objects = slices.Delete(f.Objects, i, i+1)
	}
	i := r.findOblique(f, cue.By)
	if i < 0 {
		i = slices.IndexFunc(f.Obliques, func(a Argument) bool {
			// In Chinese the agent follows 被.
			return isInstrumental(a) && !r.language.Final && r.nodes[a.Head].Feature("Animacy") != "Inan" ||
				a.First > 1 && a.Last < n.ID && r.language.Topic && r.nodes[a.First-1].cues.Has(cue.Passive)
		})
	}
	if i < 0 {
		return
	}
	agent := f.Obliques[i].Head
	for j := range f.Obliques {
		if d := &r.nodes[f.Obliques[j].Head]; j == i || d.kind == "conj" && d.Head == agent {
			f.Obliques[j].Relation = "obl:agent"
		}
	}
}
