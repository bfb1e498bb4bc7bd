package hint

// This file finds the labels in a pattern that belong to another scheme than
// Universal Dependencies, such as spaCy's or that of the first version of UD.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/lazy"
)

var (
	universalTags      = strings.Fields("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X")
	universalRelations = strings.Fields(`acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det
		discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct ref
		reparandum root vocative xcomp`)

	otherRelations = map[string]string{
		"dobj": "obj", "nsubjpass": "nsubj:pass", "csubjpass": "csubj:pass", "auxpass": "aux:pass", "agent": "obl:agent",
		"dative": "iobj", "poss": "nmod:poss", "prt": "compound:prt", "relcl": "acl:relcl", "rcmod": "acl:relcl",
		"neg": "advmod", "quantmod": "advmod", "npadvmod": "obl:unmarked", "tmod": "obl:unmarked", "intj": "discourse",
		"predet": "det:predet", "preconj": "cc:preconj", "nn": "compound", "num": "nummod", "mwe": "fixed", "name": "flat",
		"oprd": "xcomp", "pcomp": "advcl or acl", "subj": "nsubj", "sb": "nsubj", "oa": "obj",
		"prep": prepositions, "pobj": prepositions, "attr": predicates, "acomp": predicates,
	}
	otherTags = map[string]string{
		"CONJ": "CCONJ", "NN": "NOUN", "NNS": "NOUN", "NNP": "PROPN", "JJ": "ADJ", "RB": "ADV", "IN": "ADP", "DT": "DET",
		"PRP": "PRON", "VB": "VERB", "VBD": "VERB", "VBG": "VERB", "VBN": "VERB", "VBP": "VERB", "VBZ": "VERB",
	}
	otherEntityTypes = map[string]string{"PERSON": "PER", "GPE": "LOC", "FAC": "LOC", "LOCATION": "LOC", "ORGANIZATION": "ORG"}
)

const (
	prepositions = "obl or nmod for the noun, and case for its preposition"
	predicates   = "cop for the verb, whose head is the predicate"
)

// labelUse matches a regular expression, which has nothing to tell, or else an
// attribute with its value, or a relation with its label.
var labelUse = lazy.Regexp(`/(?:\\.|[^/\\])*/|[{;]\s*(\w+)\s*!?:\s*([\w:]+)|[<>](?:\+\+|--)?\s*([A-Za-z][\w:]*)`)

var entityUse = lazy.Regexp(`[{;]\s*ner\s*!?:`)

// Labels warns of the foreign labels in a pattern that no word has had. A
// treebank may really use them, so it waits for the end of the search.
type Labels struct {
	warn     func(string)
	suspects []suspect
	searched bool

	// LacksEntities is set while the pattern asks for entities and no sentence has
	// had any. The caller clears it if a model has looked for them.
	LacksEntities bool
}

type suspect struct {
	has     func(*corpora.Sentence) bool
	warning string
}

// NewLabels returns the Labels of a pattern that compiles.
func NewLabels(pattern string, warn func(string)) *Labels {
	l := &Labels{warn: warn, LacksEntities: entityUse().MatchString(pattern)}
	for _, m := range labelUse().FindAllStringSubmatch(pattern, -1) {
		s := suspectOf(m[1], m[2])
		if m[3] != "" {
			s = suspectOf("deprel", m[3])
		}
		if s.has != nil && !slices.ContainsFunc(l.suspects, func(old suspect) bool { return old.warning == s.warning }) {
			l.suspects = append(l.suspects, s)
		}
	}
	return l
}

func suspectOf(attribute, value string) suspect {
	upper := strings.ToUpper(value)
	anyWord := func(field func(corpora.Word) string) func(*corpora.Sentence) bool {
		return func(s *corpora.Sentence) bool {
			return slices.ContainsFunc(s.Words, func(w corpora.Word) bool { return field(w) == value })
		}
	}
	switch {
	case value == "__":
	case attribute == "deprel":
		if base, _, _ := strings.Cut(value, ":"); !slices.Contains(universalRelations, base) {
			advice := translate(strings.ToLower(value), otherRelations, universalRelations)
			return suspect{anyWord(func(w corpora.Word) string { return w.Relation }), "no word has the relation " + value + advice}
		}
	case (attribute == "upos" || attribute == "cpos") && !slices.Contains(universalTags, value):
		return suspect{anyWord(func(w corpora.Word) string { return w.UPOS }), "no word has the UPOS " + value + translate(upper, otherTags, universalTags)}
	case (attribute == "pos" || attribute == "tag" || attribute == "xpos") && slices.Contains(universalTags, upper):
		warning := fmt.Sprintf("no word has %s:%s, since %[1]s is the treebank's own tag; use upos:%[3]s", attribute, value, upper)
		return suspect{anyWord(func(w corpora.Word) string { return w.XPOS }), warning}
	case attribute == "ner":
		return entitySuspect(value)
	}
	return suspect{}
}

func entitySuspect(kind string) suspect {
	upper := strings.ToUpper(kind)
	meant := cmp.Or(otherEntityTypes[upper], upper)
	if meant == kind {
		return suspect{}
	}
	return suspect{func(s *corpora.Sentence) bool {
		return slices.ContainsFunc(s.Entities(), func(e corpora.Entity) bool { return e.Type == kind })
	}, fmt.Sprintf("no entity has the type %s; did you mean ner:%s?", kind, meant)}
}

// translate returns the end of a warning about a label, which is in the letter
// case of the universal ones.
func translate(label string, others map[string]string, universal []string) string {
	switch base, _, _ := strings.Cut(label, ":"); {
	case others[label] != "":
		return "; Universal Dependencies has " + others[label]
	case slices.Contains(universal, base):
		return "; Universal Dependencies has " + label
	}
	return ", which Universal Dependencies lacks; it has " + strings.Join(universal, " ")
}

// Sentence clears the labels that s has.
func (l *Labels) Sentence(s *corpora.Sentence) {
	l.searched, l.LacksEntities = true, l.LacksEntities && s.Entities() == nil
	l.suspects = slices.DeleteFunc(l.suspects, func(x suspect) bool { return x.has(s) })
}

// End warns of the labels that remain.
func (l *Labels) End() {
	if !l.searched {
		return
	}
	if l.LacksEntities {
		l.warn("no sentence has an entity; finding them takes --entities, and a model that has learned them")
	}
	for _, s := range l.suspects {
		l.warn(s.warning)
	}
}
