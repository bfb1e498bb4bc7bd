package enhance

import (
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance/internal/cue"
)

// collect gives a fact the arguments that its predicate has in the graph.
func (r *reader) collect(n *node) {
	f := n.fact
	switch n.kind {
	case "acl", "amod":
		n.noun = n.Head
	case "conj", "xcomp", "ccomp":
		n.noun = r.nodes[n.Head].noun
	}
	for _, a := range n.arcs {
		d := &r.nodes[a.dependent]
		f.Passive = f.Passive || len(a.relation) > len(a.kind) && (strings.HasPrefix(a.relation[len(a.kind):], ":pass") || a.relation == "obl:agent")
		switch a.kind {
		case "nsubj":
			f.Subjects = r.appendArgument(f.Subjects, d, a.relation, n)
		case "csubj":
			f.Subjects = append(f.Subjects, r.clauseArgument(d, a.relation))
		case "obj", "iobj":
			f.Objects = r.appendArgument(f.Objects, d, a.relation, n)
		case "obl":
			switch {
			case a.relation == "obl:patient":
				f.Objects = r.appendArgument(f.Objects, d, a.relation, n)
			case d.UPOS != "ADP": // A stranded one, as in "the house we live in", has the noun to stand for it.
				f.Obliques = r.appendArgument(f.Obliques, d, a.relation, n)
			}
		case "nmod", "dep":
			// Some treebanks have these for a verb's times and places.
			if (d.ID < f.Phrase.First || d.ID > f.Phrase.Last) && (d.UPOS == "NOUN" || d.UPOS == "PROPN") && a.relation != "nmod:poss" {
				f.Obliques = r.appendArgument(f.Obliques, d, a.relation, n)
			}
		case "ccomp", "xcomp":
			if r.conditions(d) {
				continue
			}
			if d.ID != 0 {
				d.place.Word = d.ID
			}
			f.Complements = append(f.Complements, d.place)
			f.Clauses = append(f.Clauses, r.clauseArgument(d, a.relation))
		case "advmod":
			const grammatical = cue.Not | cue.Inert | cue.Only | cue.Wh | cue.If | cue.Question | cue.Please | cue.Future | cue.But | cue.According
			if d.ID != 0 && d.ID != n.noun && d.ID != n.prefix && d.UPOS != "PART" && d.UPOS != "PUNCT" && !d.cues.Has(grammatical) && (d.ID < f.Phrase.First || d.ID > f.Phrase.Last) {
				f.Adverbs = append(f.Adverbs, r.clauseArgument(d, a.relation))
			}
		}
	}
	if r.language.Topic && r.language.Final {
		r.sortTopics(n)
	}
	if r.language.Final && n.kind == "acl" && !f.Copular {
		r.placeModifiedNoun(n)
	}
}

// sortTopics mends what the particles of Japanese and Korean leave open.
func (r *reader) sortTopics(n *node) {
	f := n.fact
	if f.Copular {
		return
	}
	// The thing wanted has the subject's particle in 私は水が飲みたい.
	if n.marks.Has(cue.Wish) && len(f.Subjects) == 1 && len(f.Objects) == 0 && r.language.Unspaced && !r.isAnimate(f.Subjects[0]) && !r.markerCues(&f.Subjects[0]).Has(cue.Theme) {
		f.Subjects[0].Relation = "obj"
		f.Subjects, f.Objects = nil, f.Subjects
	}
	isTheme := func(a Argument) bool {
		return a.Marker.First == a.Marker.Last && r.markerCues(&a).Has(cue.Theme) && r.isAnimate(a)
	}
	if i := slices.IndexFunc(f.Obliques, isTheme); i >= 0 && len(f.Subjects) == 0 {
		f.Subjects = []Argument{asSubject(f.Obliques[i])}
		f.Obliques = slices.Delete(f.Obliques, i, i+1)
	}
}

// placeModifiedNoun gives a noun a part in its relative clause, where no pronoun marks
// one. Unless the noun must be the subject, it gets the relation that claims least.
func (r *reader) placeModifiedNoun(n *node) {
	f, noun := n.fact, &r.nodes[n.Head]
	if noun.cues.Has(cue.Formal) || n.inflection.Has(cue.Quote) || n.hasArcTo(noun.ID) {
		return
	}
	a := r.argument(noun, "obl", n)
	hasSubject := n.has.subject || n.Feature("Person[psor]") != "" // A Turkish participle has its subject as an ending.
	if hasSubject || r.language.Topic && !n.has.object && !n.marks.Has(cue.Passive) && n.UPOS == "VERB" && !r.isAnimate(a) {
		f.Obliques = append(f.Obliques, a)
	}
}

func (n *node) hasArcTo(id int) bool {
	return slices.ContainsFunc(n.arcs, func(a arc) bool { return a.dependent == id })
}

func (r *reader) appendArgument(list []Argument, d *node, relation string, predicate *node) []Argument {
	head := &r.nodes[d.Head]
	if d.kind == "conj" && d.entity != 0 && d.entity == head.entity {
		return list // It is the end of a name such as "Marks and Spencer".
	}
	if last := len(list) - 1; d.kind == "conj" && last >= 0 && list[last].First <= d.ID && d.ID <= list[last].Last {
		return list // It shares a later word with the first conjunct, whose phrase has both.
	}
	// Graphs in the Finnish manner keep the relative pronoun.
	if d.Head == predicate.ID && predicate.noun != 0 && d.UPOS == "PRON" && d.Feature("PronType") == "Rel" {
		d = &r.nodes[predicate.noun]
	}
	return append(list, r.argument(d, relation, predicate))
}

// argument returns a nominal as an argument of a predicate.
func (r *reader) argument(d *node, relation string, predicate *node) Argument {
	if d.ID == 0 {
		return Argument{Phrase: corpora.Phrase{Text: d.Form}, Relation: relation}
	}
	a := Argument{Phrase: r.nominal(d, predicate), Relation: relation, Entity: r.entityOf(d)}
	if d.ID != predicate.noun {
		a.Marker = r.marker(d)
	}
	return a
}

func (r *reader) clauseArgument(d *node, relation string) Argument {
	if d.ID == 0 {
		return Argument{Phrase: corpora.Phrase{Text: d.Form}, Relation: relation}
	}
	return Argument{Phrase: r.wholeClause(d), Relation: relation, Entity: r.entityOf(d)}
}

// entityOf returns the type of the name that a word is part of, or that follows it as
// in "the minister José Ábalos".
func (r *reader) entityOf(n *node) string {
	if len(r.entities) == 0 {
		return ""
	}
	entity := n.entity
	for _, i := range r.nearChildren(n) {
		c := &r.nodes[i]
		// A title follows the name in Japanese, as in 田中首相.
		isName := c.kind == "flat" || c.kind == "appos" && c.polarity != negative ||
			c.entity != 0 && r.language.Topic && r.entities[c.entity-1].Type == "PER" && (c.kind == "compound" || c.kind == "nmod") && c.right == n.ID-1 && c.right == c.ID
		if entity == 0 && isName {
			entity = c.entity
		}
	}
	if entity == 0 {
		return ""
	}
	return r.entities[entity-1].Type
}

// marker returns a nominal's adposition, which a conjunct may share with the first.
func (r *reader) marker(n *node) corpora.Phrase {
	adposition := r.child(n, "case")
	if adposition == nil && n.kind == "conj" {
		n = &r.nodes[n.Head]
		adposition = r.child(n, "case")
	}
	if adposition == nil || adposition.ID >= n.first && adposition.ID <= n.last {
		return corpora.Phrase{}
	}
	first, last := adposition.left, adposition.right
	for last < min(len(r.s.Words), first+childrenSearched) && r.nodes[last+1].kind == "case" && r.nodes[last+1].Head == n.ID {
		last = r.nodes[last+1].right
	}
	if token := r.tokenOf(last); token.First >= first && token.Last < n.ID {
		last = token.Last
	}
	return r.excerpt(adposition.ID, first, last)
}

// markerCues returns the cues of an argument's adposition or case ending.
func (r *reader) markerCues(a *Argument) cue.Set {
	n := &r.nodes[a.Head]
	return n.inflection | n.cues&cue.By | r.nodes[a.Marker.Head].cues
}
