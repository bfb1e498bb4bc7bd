package enhance

import (
	"slices"
	"strings"
	"sync"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance/internal/cue"
)

// A reader holds one sentence while its facts are read.
type reader struct {
	s        corpora.Sentence // It is a shallow copy. Its words are the caller's, unless mended is set.
	mended   bool
	language *cue.Language

	nodes    []node // ROOT has index 0, a word's index is its ID, and empty nodes follow.
	topDown  []int  // It lists every word, each before its children.
	entities []corpora.Entity
	facts    []Fact

	childSpace []int
	arcSpace   []arc
	phrases    []corpora.Phrase // They are those made so far. Nodes refer to them by index plus one.
}

// A node is ROOT, a word or an empty node.
type node struct {
	*corpora.Word
	place      corpora.NodeID // It is set for predicates and empty nodes.
	kind       string         // It is the relation without its subtype.
	cues       cue.Set        // They are those of the word as such.
	inflection cue.Set        // They are those of its form and features.

	children []int // They are its dependents in the tree, in order.
	arcs     []arc // They lead to its dependents in the graph.
	has      struct{ subject, object, complement, copula, auxiliary, lightVerb, dummy bool }

	left, right int // They are the ends of its subtree.
	first, last int // They are the ends of its phrase as an argument.
	from, to    int // They are the ends of what it adds to the phrase of its head, adposition and conjuncts included.
	entity      int // It is the index, plus one, of the entity that it lies in.
	phrase      int // It is the index, plus one, of its phrase as an argument.
	text        int // It is the same for its whole clause.
	polarity    polarity

	// above is the nearest predicate among its ancestors, or 0. For an empty
	// node, it is the predicate that is repeated.
	above int

	fact *Fact // It is nil unless the node is a predicate.
	clause
}

// A clause holds what is known of a predicate beyond its fact.
type clause struct {
	marks  cue.Set // They are the cues of its inflection and of its function words.
	finite int     // It is the word that shows tense and agreement, or 0.
	prefix int     // It is the separable part of the verb, or 0.
	noun   int     // It is the noun that it or a clause around it modifies, or 0.

	setting        // It is what the clauses around it make of it.
	mood    Status // It is what its own verbs make of it, or empty.
	asked   bool   // A question mark belongs to it.
	spreads bool   // Its negation reaches a bare conjunct.
	speaks  bool   // It tells who says the clause that it hangs from.
}

// An arc leads to a dependent in the graph.
type arc struct {
	dependent      int
	relation, kind string
}

var (
	readers = sync.Pool{New: func() any { return new(reader) }}
	noWord  = new(corpora.Word)
)

// release returns the reader to the pool, holding none of the caller's text.
func (r *reader) release() {
	const mostNodesKept = 1000 // A rare huge sentence must not pin its memory.
	if len(r.nodes) > mostNodesKept {
		return
	}
	clear(r.nodes)
	clear(r.arcSpace)
	clear(r.phrases)
	*r = reader{nodes: r.nodes[:0], topDown: r.topDown[:0], childSpace: r.childSpace[:0], arcSpace: r.arcSpace[:0], phrases: r.phrases[:0]}
	readers.Put(r)
}

func (r *reader) load(s *corpora.Sentence) {
	r.s = *s
	r.nodes = slices.Grow(r.nodes, len(s.Words)+1)[:len(s.Words)+1]
	r.nodes[0].Word, r.nodes[0].setting = noWord, setting{Stated, Stated, nil}
	var all cue.Set
	named := false
	for id := 1; id <= len(s.Words); {
		cues, length := r.language.At(s.Words[id-1:])
		for end := id + length; id < end; id++ {
			n := &r.nodes[id]
			n.Word, n.cues = &s.Words[id-1], cues
			n.addFeatures(r.language, length > 1)
			all |= cues | n.inflection
			named = named || n.Misc != "" && strings.Contains(n.Misc, "NER=")
		}
	}
	r.indexTree()
	if (all.Has(cue.Helper) || r.language.Topic) && r.mend() {
		r.indexTree()
	}
	if named {
		r.entities = s.Entities()
		for i, e := range r.entities {
			for id := e.First; id <= e.Last; id++ {
				r.nodes[id].entity = i + 1
			}
		}
	}
	r.findNegatives()
	r.findSpans()
}

func universal(relation string) string {
	for i := range len(relation) {
		if relation[i] == ':' {
			return relation[:i]
		}
	}
	return relation
}

// indexTree lists each word's children, and the words from the root down.
func (r *reader) indexTree() {
	words := r.s.Words
	r.childSpace = slices.Grow(r.childSpace[:0], len(words))[:len(words)]
	for i := range r.nodes {
		r.nodes[i].children, r.nodes[i].has = r.childSpace[:0], r.nodes[0].has
	}
	// Each node first counts its children by the length of its slice, and then gets its own part.
	for i := range words {
		n, head := &r.nodes[i+1], &r.nodes[words[i].Head]
		n.Word, n.kind = &words[i], universal(words[i].Relation)
		head.children = head.children[:len(head.children)+1]
	}
	free := r.childSpace
	for i := range r.nodes {
		n := &r.nodes[i]
		n.children, free = free[:0:len(n.children)], free[len(n.children):]
	}
	for id := 1; id <= len(words); id++ {
		n := &r.nodes[id]
		head := &r.nodes[n.Head]
		head.children = append(head.children, id)
		if n.Head == 0 {
			n.kind = "root"
		} else {
			head.note(n, r.language)
		}
	}
	r.topDown = append(r.topDown[:0], r.nodes[0].children...)
	for i := 0; i < len(r.topDown); i++ {
		r.topDown = append(r.topDown, r.nodes[r.topDown[i]].children...)
	}
}

// note records what kind of child a word has.
func (n *node) note(child *node, language *cue.Language) {
	// Korean trees make the later verbs of a chain flat.
	if child.kind == "flat" && language.Final && child.isVerbal() && n.isVerbal() {
		child.kind = "aux"
	}
	switch child.kind {
	case "nsubj", "csubj":
		n.has.subject = true
	case "obj":
		n.has.object = true
	case "xcomp", "ccomp":
		n.has.complement = true
	case "cop":
		n.has.copula = true
	case "aux":
		n.has.auxiliary = true
	case "expl":
		n.has.dummy = n.has.dummy || child.Relation != "expl:pv" && child.Relation != "expl:poss"
	case "compound":
		n.has.lightVerb = n.has.lightVerb || child.UPOS == "VERB" && child.ID > n.ID && language.Final
	}
}

func (n *node) isVerbal() bool { return n.UPOS == "VERB" || n.UPOS == "ADJ" || n.UPOS == "AUX" }

func (n *node) isParticiple() bool { return n.Feature("VerbForm") == "Part" }

// childrenSearched bounds the search for a function word among a node's
// children, so that a node with thousands of them costs no more than others.
const childrenSearched = 32

func (r *reader) nearChildren(n *node) []int {
	return n.children[:min(len(n.children), childrenSearched)]
}

// child returns the first child with the given universal relation, or nil.
func (r *reader) child(n *node, kind string) *node {
	for _, i := range r.nearChildren(n) {
		if r.nodes[i].kind == kind {
			return &r.nodes[i]
		}
	}
	return nil
}

// indexGraph adds the empty nodes, and gives each node the arcs that leave it.
func (r *reader) indexGraph(arcs []corpora.Arc) {
	var empty map[corpora.NodeID]int
	for i, e := range r.s.EmptyNodes {
		if empty == nil {
			empty = make(map[corpora.NodeID]int)
		}
		id := corpora.NodeID{Word: e.After, Empty: 1}
		if i > 0 && r.s.EmptyNodes[i-1].After == e.After {
			id.Empty += r.nodes[len(r.nodes)-1].place.Empty
		}
		empty[id] = len(r.nodes)
		w := &corpora.Word{Form: e.Form, Lemma: e.Lemma, UPOS: e.UPOS, Features: e.Features}
		r.nodes = append(r.nodes, node{Word: w, place: id})
	}
	at := func(id corpora.NodeID) int {
		if id.Empty == 0 {
			return id.Word
		}
		return empty[id]
	}
	r.arcSpace = slices.Grow(r.arcSpace, len(arcs))[:len(arcs)]
	for i := range r.nodes {
		r.nodes[i].arcs = r.arcSpace[:0]
	}
	for i := range arcs {
		head := &r.nodes[at(arcs[i].Head)]
		head.arcs = head.arcs[:len(head.arcs)+1]
	}
	free := r.arcSpace
	for i := range r.nodes {
		n := &r.nodes[i]
		n.arcs, free = free[:0:len(n.arcs)], free[len(n.arcs):]
	}
	for i := range arcs {
		a := &arcs[i]
		head, dependent := &r.nodes[at(a.Head)], at(a.Dependent)
		next := arc{dependent, a.Relation, universal(a.Relation)}
		if len(head.arcs) == 0 || head.arcs[len(head.arcs)-1] != next {
			head.arcs = append(head.arcs, next)
		}
		if d := &r.nodes[dependent]; a.Dependent.Empty != 0 && a.Head.Empty == 0 && (d.above == 0 || next.kind == "conj") {
			d.above = a.Head.Word
		}
	}
}
