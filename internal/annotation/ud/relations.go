// Package ud keeps a model's choices within what Universal Dependencies allows
// in every language.
//
// Three rules are absolute: root stands exactly where the head is 0, and no
// head has two objects or two subjects, outer ones aside. The others, which the
// official validator checks at its level 3, are penalties. They rest on
// predicted tags, which can be wrong, and a treebank of the user's need not
// follow them; so a model that is sure enough overrules them, unless it is strict.
//
//   - A relation may need a certain part of speech, as aux needs AUX. Otherwise
//     its score is lowered. If it is still the best, and the tagger was unsure,
//     the tag is changed to fit.
//   - conj, flat, fixed, appos and goeswith run from left to right, goeswith
//     leaves no gap, and a plain noun phrase has no obl. For a strict model,
//     fixed joins no proper noun. Otherwise the relation's score is lowered.
//   - Function words have no dependents, and punctuation crosses no arc.
//     Otherwise the arc's weight is lowered and the search is repeated, at most
//     three times unless the model is strict.
//   - The later part of a word that was typed in parts gets the tag X, and the
//     first part gets Typo=Yes.
package ud

import (
	"math"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
)

// Root is the relation of the word whose head is 0.
const Root = "root"

// What the logit of a relation, and that of a tag, loses for breaking a rule.
// These and the penalties for arcs were chosen on development data, as the
// largest that cost no accuracy.
const (
	penalty    = 2
	tagPenalty = 6
)

// outweighing is more than any model's scores differ by.
const outweighing = 1000

var forbidden = float32(math.Inf(-1))

// A tagSet is a set of universal parts of speech, and a tag a set of one.
type tagSet uint32

const (
	adj tagSet = 1 << iota
	adp
	adv
	aux
	cconj
	det
	intj
	noun
	num
	part
	pron
	propn
	punct
	sconj
	sym
	verb
	other
	unknown // no tag, or one that is not universal

	tagCount = iota
	anyTag   = 1<<tagCount - 1
)

func parseTag(name string) tagSet {
	switch name {
	case "ADJ":
		return adj
	case "ADP":
		return adp
	case "ADV":
		return adv
	case "AUX":
		return aux
	case "CCONJ":
		return cconj
	case "DET":
		return det
	case "INTJ":
		return intj
	case "NOUN":
		return noun
	case "NUM":
		return num
	case "PART":
		return part
	case "PRON":
		return pron
	case "PROPN":
		return propn
	case "PUNCT":
		return punct
	case "SCONJ":
		return sconj
	case "SYM":
		return sym
	case "VERB":
		return verb
	case "X":
		return other
	}
	return unknown
}

// outerTag is the tag by which a word takes part in the sentence. The head of a
// fixed expression has one for the whole expression.
func outerTag(w *corpora.Word) tagSet {
	if strings.Contains(w.Features, "ExtPos=") {
		return parseTag(w.Feature("ExtPos"))
	}
	return parseTag(w.UPOS)
}

// dependentTags returns the tags that the dependent of a relation may have.
func dependentTags(universal string) tagSet {
	tags := tagSet(anyTag) &^ punct
	switch universal {
	case "punct":
		tags = punct
	case "det":
		tags = det | pron
	case "nummod":
		tags = num | noun | sym
	case "advmod":
		tags = adv | adj | cconj | det | part | sym
	case "expl":
		tags = pron | det | part
	case "aux":
		tags = aux
	case "cop":
		tags = aux | pron | det | sym
	case "case":
		tags &^= propn | adj | pron | det | num | aux
	case "mark":
		tags &^= noun | propn | adj | pron | det | num | aux | intj
	case "cc":
		tags &^= noun | propn | adj | pron | det | num | verb | aux | intj
	}
	return tags | unknown
}

// A role is a place that one dependent of a head may take.
type role uint8

const (
	free role = iota // any number may
	object
	subject
	roleCount
)

type relation struct {
	name, universal string
	role            role
	tags            tagSet // of its dependent
	isLeaf          bool
}

// Relations is a model's set of relations. It is read-only.
type Relations struct {
	list []relation
	// strict makes each rule outweigh the model in the end.
	strict bool
	// bias holds what is added to the logits, by the dependent's tag and by
	// whether it stands before its head.
	bias [tagCount][2][]float32
}

// NewRelations prepares the relations that a model scores, in its order.
func NewRelations(names []string, strict bool) *Relations {
	r := &Relations{list: make([]relation, len(names)), strict: strict}
	biases := make([]float32, 2*tagCount*len(names))
	for tag := range r.bias {
		for side := range r.bias[tag] {
			r.bias[tag][side], biases = biases[:len(names)], biases[len(names):]
		}
	}
	for i, name := range names {
		universal, subtype, _ := strings.Cut(name, ":")
		r.list[i] = relation{name: name, universal: universal}
		_, r.list[i].isLeaf = leafDependents[universal]
		if universal == "obj" {
			r.list[i].role = object
		} else if (universal == "nsubj" || universal == "csubj") && subtype != "outer" {
			r.list[i].role = subject
		}
		r.list[i].tags = dependentTags(universal)
		headFirst := slices.Contains([]string{"conj", "fixed", "flat", "goeswith", "appos"}, universal)
		for tag := range r.bias {
			after, before := &r.bias[tag][0][i], &r.bias[tag][1][i]
			switch {
			case strings.EqualFold(universal, Root):
				*after, *before = forbidden, forbidden
			case r.list[i].tags&(1<<tag) == 0:
				*after, *before = -penalty, -penalty // The tag may yield instead.
			}
			if headFirst {
				*before = min(*before, -r.weigh(penalty))
			}
		}
	}
	return r
}

// weigh returns what breaking a rule costs, given the usual penalty.
func (r *Relations) weigh(usual float32) float32 {
	if r.strict {
		return outweighing
	}
	return usual
}

// Name returns the relation that a [Labeler] chose for a word with this head.
func (r *Relations) Name(label, head int) string {
	switch {
	case head == 0:
		return Root
	case label == NoLabel:
		return "dep"
	}
	return r.list[label].name
}
