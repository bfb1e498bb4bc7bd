package enhance

import (
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
)

// Facts returns the predicates of a sentence in order, each with its
// arguments. It reads them from the enhanced graph. If the sentence has none,
// it uses the graph that New("") would make, and leaves the sentence as it is.
//
// It fails if the words do not form a tree or their Deps are malformed.
//
// Negation is read from the features of the predicate, its adverbs and its
// function words. Dutch, Danish and Korean lack those, so their commonest
// negations are known by name. A bare second verb is negated with the first, as
// in "did not eat or drink".
func Facts(s *corpora.Sentence) ([]Fact, error) { return New("").Facts(s) }

// Facts is like the function [Facts], for a sentence in the Enhancer's language.
func (e *Enhancer) Facts(s *corpora.Sentence) ([]Fact, error) {
	if err := s.CheckTree(); err != nil {
		return nil, err
	}
	if !s.HasGraph() {
		clone := *s
		clone.Words, clone.EmptyNodes = slices.Clone(s.Words), slices.Clone(s.EmptyNodes)
		s = &clone
		if err := e.Enhance(s); err != nil {
			return nil, err
		}
	}
	g, err := s.Graph()
	if err != nil {
		return nil, err
	}
	r := factReader{s: s, g: g, phrases: newPhrases(s), negation: make(map[corpora.NodeID]negation)}
	var facts []Fact
	for after := 0; after <= len(s.Words); after++ {
		for id := (corpora.NodeID{Word: after}); id.Empty == 0 || s.EmptyNode(id) != nil; id.Empty++ {
			if id != (corpora.NodeID{}) && r.isPredicate(id) {
				facts = append(facts, r.fact(id))
			}
		}
	}
	return facts, nil
}

type factReader struct {
	s        *corpora.Sentence
	g        *corpora.Graph
	phrases  *phrases
	negation map[corpora.NodeID]negation // It has an entry for each predicate so far.
}

// A negation says whether a predicate is negated, and how far that reaches.
type negation int

const (
	affirmed negation = iota
	negated
	negatedWithConjuncts // An auxiliary and the negation precede the predicate.
)

// word returns a word, or the tags of an empty node as a word.
func (r *factReader) word(id corpora.NodeID) *corpora.Word {
	if e := r.s.EmptyNode(id); e != nil {
		return &corpora.Word{Form: e.Form, Lemma: e.Lemma, UPOS: e.UPOS, Features: e.Features}
	}
	return r.s.Word(id.Word)
}

func (r *factReader) hasDependent(id corpora.NodeID, relations ...string) bool {
	for range r.g.Dependents(id, relations...) {
		return true
	}
	return false
}

func (r *factReader) isPredicate(id corpora.NodeID) bool {
	if r.hasDependent(id, "nsubj", "csubj", "cop") {
		return true
	}
	if r.word(id).UPOS != "VERB" {
		return false
	}
	for range r.g.Heads(id, "root", "conj", "parataxis", "ccomp", "xcomp", "csubj", "advcl", "acl") {
		return true
	}
	return r.hasDependent(id, "obj", "iobj", "obl")
}

func (r *factReader) fact(id corpora.NodeID) Fact {
	w := r.word(id)
	f := Fact{Predicate: id, Lemma: lemmaOf(w), Passive: w.Feature("Voice") == "Pass", Status: Stated}
	if id.Empty == 0 {
		f.Phrase = r.s.Excerpt(id.Word, id.Word, id.Word)
	}
	for a := range r.g.Dependents(id) {
		f.Passive = f.Passive || strings.Contains(a.Relation+":", ":pass:") || a.HasRelation("obl:agent")
		switch {
		case a.HasRelation("nsubj"), a.HasRelation("csubj"):
			f.Subjects = r.appendArgument(f.Subjects, a)
		case a.HasRelation("obj"), a.HasRelation("iobj"):
			f.Objects = r.appendArgument(f.Objects, a)
		case a.HasRelation("obl"):
			f.Obliques = r.appendArgument(f.Obliques, a)
		case a.HasRelation("ccomp"), a.HasRelation("xcomp"):
			f.Complements = append(f.Complements, a.Dependent)
		case a.HasRelation("compound") && w.UPOS == "VERB" && f.Particle == "":
			f.Particle = r.word(a.Dependent).Form
		}
	}
	r.negation[id] = r.negationOf(id)
	f.Negated = r.negation[id] != affirmed
	return f
}

func lemmaOf(w *corpora.Word) string {
	if w.Lemma == "" {
		return w.Form
	}
	return w.Lemma
}

func (r *factReader) appendArgument(arguments []Argument, a corpora.Arc) []Argument {
	w := r.word(a.Dependent)
	if a.Dependent.Empty != 0 {
		return append(arguments, Argument{Phrase: corpora.Phrase{Text: w.Form}, Relation: a.Relation})
	}
	if w.UPOS == "ADP" && a.HasRelation("obl") {
		return arguments // It is stranded, as in "the house we live in", and the noun stands for it.
	}
	return append(arguments, Argument{Phrase: r.phrases.of(w.ID, a.HasRelation("csubj")), Relation: a.Relation})
}

// negationOf relies on the features Polarity and PronType of the predicate and
// of its function words and adverbs.
func (r *factReader) negationOf(id corpora.NodeID) negation {
	w := r.word(id)
	for a := range r.g.Dependents(id, "advmod", "aux", "cop", "mark", "cc", "det", "compound") {
		if !a.HasRelation("advmod:neg") && !isNegative(r.word(a.Dependent)) {
			continue
		}
		if a.Dependent.Compare(id) < 0 && r.hasDependent(id, "aux") {
			return negatedWithConjuncts
		}
		return negated
	}
	if w.Feature("Polarity") == "Neg" {
		return negated
	}
	// In "did not eat or drink", the bare second verb is under the same negation.
	if form := w.Feature("VerbForm"); form != "" && form != "Fin" && !r.phrases.hasOwnClauseParts(id) {
		for a := range r.g.Heads(id, "conj") {
			if r.negation[a.Head] == negatedWithConjuncts && r.word(a.Head).Feature("VerbForm") == form {
				return negatedWithConjuncts
			}
		}
	}
	return affirmed
}

// unmarkedNegators are the negating words of the Dutch, Danish and Korean
// treebanks, which give them no feature.
var unmarkedNegators = []string{"niet", "nooit", "ikke", "aldrig", "안", "못"}

func isNegative(w *corpora.Word) bool {
	return w.Feature("Polarity") == "Neg" || w.Feature("PronType") == "Neg" ||
		w.Features == "" && w.UPOS == "ADV" && slices.Contains(unmarkedNegators, w.Lemma)
}
