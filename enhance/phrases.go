package enhance

import (
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance/internal/cue"
)

// phraseReach bounds an argument's words on either side of its head. Arguments
// nest, so without a bound their texts could grow with the square of the sentence.
const phraseReach = 50

// findSpans works out, from the leaves up, how far each word's phrase reaches.
func (r *reader) findSpans() {
	for _, i := range slices.Backward(r.topDown) {
		n := &r.nodes[i]
		n.left, n.right, n.first, n.last, n.from, n.to = i, i, i, i, i, i
		adposition := 0
		for _, j := range slices.Backward(n.children) {
			c := &r.nodes[j]
			n.left, n.right = min(n.left, c.left), max(n.right, c.right)
			if c.kind == "case" && j < i {
				adposition = j
			}
			switch {
			case c.kind == "acl":
				if r.completes(c, n) {
					n.widen(c.left, c.right, true)
				}
			case c.kind == "appos" && c.polarity != positive:
			case c.kind == "advmod":
				n.widen(c.from, c.to, adposition == 0 && n.kind != "root" && !n.has.subject)
			case c.kind == "dep" && n.UPOS == "PROPN" && c.to == i-1: // It is a title.
				n.widen(c.from, c.to, true)
			default:
				n.widen(c.from, c.to, isNominalPart(c.kind))
			}
		}
		// The article in "al ministro" is written with the adposition, and goes with it.
		if adposition != 0 && n.first < i && len(r.s.Multiwords) > 0 {
			if token := r.tokenOf(n.first); token.First > 0 && token.First < n.first && token.Last < i {
				n.first = token.Last + 1
			}
		}
		if n.entity != 0 {
			n.widen(r.entities[n.entity-1].First, r.entities[n.entity-1].Last, true)
		}
	}
}

// widen adds words to what a node brings into the phrase of its head, and perhaps to its own.
func (n *node) widen(first, last int, own bool) {
	n.from, n.to = min(n.from, first), max(n.to, last)
	if own {
		n.first, n.last = min(n.first, first), max(n.last, last)
	}
}

func isNominalPart(kind string) bool {
	switch kind {
	case "det", "amod", "nummod", "compound", "clf", "nmod", "flat", "fixed", "goeswith", "appos":
		return true
	}
	return false
}

// completes reports whether a noun says too little without a clause of its own, as
// in "plans to leave" and "those who paid".
func (r *reader) completes(c, noun *node) bool {
	if noun.cues.Has(cue.Formal) || noun.UPOS == "PRON" || noun.UPOS == "DET" {
		return true
	}
	if c.UPOS == "ADJ" && !c.has.subject && c.right-c.left <= 1 {
		return true // Japanese trees make an adjective a clause.
	}
	return c.Relation == "acl" && c.ID > noun.ID && r.child(c, "mark") != nil
}

// nominal returns the phrase of an argument. If the predicate lies inside it, the
// phrase stops short of the predicate's clause.
func (r *reader) nominal(n, predicate *node) corpora.Phrase {
	first, last := n.first, n.last
	if p := predicate.ID; first <= p && p <= last && p != n.ID {
		first, last = n.ID, n.ID
		for _, i := range r.nearChildren(n) {
			c := &r.nodes[i]
			if isNominalPart(c.kind) && (p > n.ID && c.to < p || p < n.ID && c.from > p) {
				first, last = min(first, c.from), max(last, c.to)
			}
		}
		return r.excerpt(n.ID, first, last)
	}
	return r.remember(&n.phrase, n.ID, first, last)
}

// wholeClause returns a clause with all that it holds, but without later conjuncts.
func (r *reader) wholeClause(n *node) corpora.Phrase {
	first, last := n.ID, n.ID
	if n.text == 0 {
		for _, i := range n.children {
			c := &r.nodes[i]
			if c.kind != "cc" && c.kind != "punct" && c.kind != "parataxis" && c.kind != "conj" {
				first, last = min(first, c.left), max(last, c.right)
			}
		}
	}
	return r.remember(&n.text, n.ID, first, last)
}

// clauseWithout returns a clause, less a part at either end of it.
func (r *reader) clauseWithout(n, part *node) corpora.Phrase {
	first, last := n.left, n.right
	isEmpty := func(from, to int) bool {
		return !slices.ContainsFunc(r.nodes[from:min(to, from+phraseReach)], func(n node) bool { return n.kind != "punct" })
	}
	if part.ID > n.ID && isEmpty(part.right+1, last+1) {
		last = part.left - 1
	} else if part.ID < n.ID && isEmpty(first, part.left) {
		first = part.right + 1
	}
	return r.excerpt(n.ID, first, last)
}

// tokenOf returns the multiword token that a word lies in, or a zero one.
func (r *reader) tokenOf(id int) corpora.Multiword {
	tokens := r.s.Multiwords
	i, _ := slices.BinarySearchFunc(tokens, id, func(m corpora.Multiword, id int) int { return m.Last - id })
	if i < len(tokens) && tokens[i].First <= id && tokens[i].Last <= len(r.s.Words) {
		return tokens[i]
	}
	return corpora.Multiword{}
}

// remember makes a phrase only once, though many facts may share it.
func (r *reader) remember(index *int, head, first, last int) corpora.Phrase {
	if *index == 0 {
		r.phrases = append(r.phrases, r.excerpt(head, first, last))
		*index = len(r.phrases)
	}
	return r.phrases[*index-1]
}

// predicative returns what follows a copula: the words around the predicate, up to
// the nearest that belongs to the clause.
func (r *reader) predicative(n *node) corpora.Phrase {
	first, last := n.ID, n.ID
	children := r.nearChildren(n)
	split, _ := slices.BinarySearch(children, n.ID)
	belongs := func(c *node) bool {
		switch c.kind {
		case "advmod":
			return !c.cues.Has(cue.Not|cue.Inert) && c.polarity == positive
		case "acl":
			return r.completes(c, n)
		case "case":
			return !r.language.Topic
		}
		return isNominalPart(c.kind) || c.kind == "punct" && c.Form != "," && c.Form != ":" && c.Form != "—" && c.ID > 1 && c.ID < len(r.s.Words)
	}
	for _, i := range slices.Backward(children[:split]) {
		if c := &r.nodes[i]; !belongs(c) {
			break
		} else if c.kind != "punct" {
			first = min(first, c.from)
		}
	}
	for _, i := range children[split:] {
		if c := &r.nodes[i]; !belongs(c) {
			break
		} else if c.kind != "punct" {
			last = max(last, c.to)
		}
	}
	return r.excerpt(n.ID, first, last)
}

// excerpt returns a run of words without stray punctuation at its ends, and with
// the bracket or quotation mark that it lacks.
func (r *reader) excerpt(head, first, last int) corpora.Phrase {
	first, last = max(min(first, head), head-phraseReach), min(max(last, head), head+phraseReach)
	for last > head && isSeparator(r.nodes[last].Form) {
		last--
	}
	for first < head && isSeparator(r.nodes[first].Form) {
		first++
	}
	marks := 0
	for id := first; id <= last && first < last; id++ {
		if r.isPaired(id) {
			marks++
		}
	}
	switch {
	case marks%2 == 0:
	case r.isPaired(last + 1):
		last++
	case r.isPaired(first - 1):
		first--
	case last > head && r.isPaired(last):
		return r.excerpt(head, first, last-1)
	case first < head && r.isPaired(first):
		return r.excerpt(head, first+1, last)
	}
	if w := r.nodes[head].Word; first == last {
		return corpora.Phrase{Head: head, First: head, Last: head, Text: w.Form, Start: w.Start, End: w.End}
	}
	return r.s.Excerpt(head, first, last)
}

func isSeparator(form string) bool {
	switch form {
	case ",", ";", ":", ".", "-", "–", "—", "--", "、", "，", "。", "،":
		return true
	}
	return false
}

func (r *reader) isQuotationMark(id int) bool {
	return r.isPaired(id) && !strings.ContainsAny(r.nodes[id].Form, "()[]（）")
}

func (r *reader) isPaired(id int) bool {
	return id > 0 && id <= len(r.s.Words) && r.nodes[id].UPOS == "PUNCT" && strings.ContainsAny(r.nodes[id].Form, `"()[]“”„«»「」『』（）《》`)
}
