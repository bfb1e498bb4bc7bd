package rules

import (
	"strings"
	"unicode"

	"github.com/bough/bough/enhance/internal/decision"
)

// label returns the label of an arc from head to n: the given relation, with
// the marker and case of n where the relation takes them.
func (b *builder) label(head, n int, name string) decision.Label {
	o := decision.Option{Head: head, Dependent: n, Label: decision.Label{Relation: name}}
	kind := b.nodes[n].kind
	if name != b.nodes[n].relation {
		kind = kindOf(name)
	}
	if b.argumentsOnly && kind != obl {
		return o.Label
	}
	switch kind {
	case conj:
		o.Label = b.conjunction(o)
	case acl, advcl:
		o.Label = b.marker(o)
	case nmod, obl:
		o.Label = b.marker(o)
		o.Label = b.morphologicalCase(o)
		o.Label.Case = b.agreeingCase(n, o.Label.Marker, o.Label.Case)
	}
	return o.Label
}

// takesMarker reports whether the rules refine a relation. Most subtypes, such
// as poss, agent and relcl, already say what a marker would.
func takesMarker(name string) bool { return name == universal(name) || name == "obl:arg" }

// marker chooses among the spellings of a word's adpositions and subordinators.
func (b *builder) marker(o decision.Option) decision.Label {
	// A phrase has at most this many markers, as in "from out of the blue".
	var room [3]int
	found, n, name := room[:0], o.Dependent, o.Label.Relation
	opener := 0
	for _, c := range b.nearChildren(n) {
		switch child := &b.nodes[c]; {
		case child.kind&markers != 0 && len(found) < len(room):
			found = append(found, c)
		case child.kind == advmod && opener == 0 && c < n && strings.HasPrefix(name, "a"):
			opener = c
		}
	}
	if len(found) == 0 && opener == 0 {
		return o.Label
	}
	d := b.ask(decision.Marker)
	d.Describe("relation", name)
	d.Describe("count", name, bucket(len(found)))
	if len(found) > 0 {
		first, last := found[0], found[len(found)-1]
		d.Describe("first", b.lemma(first), bucket(len(found)))
		d.Describe("tags", b.tag(first), b.nodes[first].relation, b.holds(first, fixed), universal(name))
		if first != last {
			d.Describe("both", b.lemma(first), b.lemma(last))
		}
	}
	d.Offer(o, true)
	if opener != 0 {
		b.offerMarker(o, "opener", b.lemma(opener), false)
	}
	if len(found) > 1 {
		b.offerSpellings(o, &firstNames, found[:1], takesMarker(name))
		b.offerSpellings(o, &lastNames, found[len(found)-1:], false)
	}
	if len(found) > 0 {
		b.offerSpellings(o, &allNames, found, takesMarker(name))
	}
	return b.decide().Label
}

// conjunction chooses the conjunction of a conjunct. In "A, B and C" that of
// C serves B too.
func (b *builder) conjunction(o decision.Option) decision.Label {
	n := o.Dependent
	own, following, preceding := b.child(n, cc), 0, 0
	for c, left := b.nodes[n].nextConjunct, childrenSearched; c != 0 && following == 0 && left > 0; left-- {
		following, c = b.child(c, cc), b.nodes[c].nextConjunct
	}
	for c, left := b.nodes[n].previousConjunct, childrenSearched; c != 0 && preceding == 0 && left > 0; left-- {
		preceding, c = b.child(c, cc), b.nodes[c].previousConjunct
	}
	d := b.ask(decision.Marker)
	d.Describe("conjunctions", yesNo(own != 0), yesNo(following != 0), yesNo(preceding != 0))
	d.Describe("own", strings.ToLower(b.nodes[own].word.Form))
	d.Describe("lemmas", b.lemma(own), b.lemma(following), b.lemma(preceding))
	d.Offer(o, true)
	refine := takesMarker(o.Label.Relation)
	if own != 0 {
		b.offerSpellings(o, &ownNames, []int{own}, refine)
	}
	if following != 0 {
		b.offerSpellings(o, &followingNames, []int{following}, refine && own == 0)
	}
	if preceding != 0 {
		b.offerSpellings(o, &precedingNames, []int{preceding}, false)
	}
	if own == 0 && following == 0 {
		// The conjunct may be its own conjunction, as "etcetera" is.
		b.offerMarker(o, "itself", b.lemma(n), false)
	}
	return b.decide().Label
}

// The names of the options that spell some markers by their lemmas, their
// forms and their alias.
type spellingNames struct{ lemmas, forms, alias string }

func namesFor(source string) spellingNames {
	return spellingNames{source, source + " forms", source + " alias"}
}

var (
	firstNames, lastNames, allNames          = namesFor("first"), namesFor("last"), namesFor("all")
	ownNames, followingNames, precedingNames = namesFor("own"), namesFor("following"), namesFor("preceding")
)

// offerSpellings offers the ways to write the given markers, each with the
// rest of its fixed expression, as one part of a label.
func (b *builder) offerSpellings(o decision.Option, names *spellingNames, words []int, isDefault bool) {
	lemmas, forms, isFixed := "", "", false
	add := func(n int) {
		if lemmas != "" {
			lemmas, forms = lemmas+"_", forms+"_"
		}
		lemmas, forms = lemmas+b.lemma(n), forms+strings.ToLower(b.nodes[n].word.Form)
	}
	for _, n := range words {
		add(n)
		isFixed = isFixed || b.tag(n) == "VERB" || b.tag(n) == "NOUN"
		for _, c := range b.nearChildren(n) {
			if b.nodes[c].kind == fixed {
				add(c)
				isFixed = true
			}
		}
	}
	b.offerMarker(o, names.lemmas, lemmas, isDefault)
	if forms != lemmas {
		// An inflected word that has become a marker keeps its form: "according to".
		b.offerMarker(o, names.forms, forms, isDefault && isFixed)
	}
	if alias := b.decider.Alias(forms); alias != "" {
		b.offerMarker(o, names.alias, alias, false)
	}
}

// offerMarker offers a marker, if CoNLL-U allows it in a label.
func (b *builder) offerMarker(o decision.Option, name, marker string, isDefault bool) {
	o.Name, o.Label.Marker = name, spellMarker(marker)
	if o.Label.Marker != "" {
		b.question.Offer(o, isDefault)
		b.question.Describe("label", o.Label.Relation, o.Label.Marker)
		b.question.Describe("marker", name, o.Label.Marker)
	}
}

// spellMarker returns the runs of lower-case and caseless letters in a marker,
// joined by underscores. That is all that a label may hold.
func spellMarker(marker string) string {
	if isLowerASCII(marker) {
		return marker
	}
	if len(marker) > longestPart {
		return ""
	}
	return strings.Join(strings.FieldsFunc(marker, func(c rune) bool {
		return !unicode.In(c, unicode.Ll, unicode.Lm, unicode.Lo, unicode.M)
	}), "_")
}

// morphologicalCase chooses the case in a nominal's label. It is the noun's
// own unless an adposition or a numeral governs another.
func (b *builder) morphologicalCase(o decision.Option) decision.Label {
	if !b.hasCase {
		return o.Label
	}
	n := o.Dependent
	adposition, numeral := b.child(n, caseMarker), b.child(n, nummod|det)
	d := b.ask(decision.Case)
	d.Describe("relation", o.Label.Relation, yesNo(o.Label.Marker != ""))
	d.Describe("tag", b.tag(n), yesNo(adposition != 0))
	d.Describe("numeral", b.nodes[numeral].relation)
	d.Offer(o, true)
	for _, source := range [...]struct {
		name string
		node int
	}{{"adposition", adposition}, {"numeral", numeral}, {"noun", n}} {
		o.Name, o.Label.Case = source.name, strings.ToLower(b.feature(source.node, "Case"))
		if isLowerASCII(o.Label.Case) {
			d.Offer(o, takesMarker(o.Label.Relation) && source.node != numeral)
			d.Describe("label", o.Label.Marker, o.Label.Case)
		}
	}
	return b.decide().Label
}

// subjectLabel chooses the label of a subject that a predicate takes over from
// another word, where it has the given arc.
func (b *builder) subjectLabel(predicate int, from *arc, controlled bool) decision.Label {
	names := &nominalSubjects
	if from.kind&(csubj|ccomp) != 0 {
		names = &clausalSubjects
	}
	passive := b.isPassive(predicate)
	controlled = controlled || strings.HasSuffix(from.label.Relation, ":xsubj")
	preferred := 0
	if passive {
		preferred++
	}
	if controlled {
		preferred += 2
	}
	state, voice := yesNo(controlled), yesNo(passive)
	d := b.ask(decision.SubjectLabel)
	d.Describe("controlled", state)
	d.Describe("from", state, from.label.Relation, voice, b.holds(predicate, aux|cop))
	d.Describe("voice", state, voice, yesNo(b.nodes[predicate].passive))
	d.Describe("tag", state, b.tag(predicate), b.holds(predicate, cop))
	d.Describe("form", state, from.label.Relation, b.feature(predicate, "VerbForm"), b.holds(predicate, aux))
	d.Describe("step", b.nodes[predicate].relation, from.label.Relation)
	for i, name := range names {
		d.Offer(decision.Option{Name: nominalSubjects[i], Head: predicate, Dependent: from.dependent, Label: decision.Label{Relation: name}}, i == preferred)
	}
	return b.decide().Label
}

// The labels of added subjects. The first four are in the order that subjectLabel counts on.
var (
	nominalSubjects = [...]string{"nsubj", "nsubj:pass", "nsubj:xsubj", "nsubj:pass:xsubj", "nsubj:cop"}
	clausalSubjects = [...]string{"csubj", "csubj:pass", "csubj:xsubj", "csubj:pass:xsubj", "csubj:cop"}
)
