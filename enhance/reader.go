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

// addFeatures adds the cues that a word's features and endings give. In a run of
// words that has a meaning of its own, such as "not only", none negates.
func (n *node) addFeatures(language *cue.Language, inRun bool) {
	n.inflection = language.Inflection(n.Word)
	features := n.Features
	switch n.UPOS {
	case "NOUN", "PROPN", "NUM":
		if !language.Final { // Only where nouns conjugate, as in Turkish, do their features matter.
			features = ""
		}
	}
	for features != "" {
		pair := features
		if end := strings.IndexByte(features, '|'); end >= 0 {
			pair, features = features[:end], features[end+1:]
		} else {
			features = ""
		}
		switch pair {
		case "Polarity=Neg":
			n.inflection |= cue.Not
			// An adverb with a degree is a word of its own: the Czech "nedávno" means "recently".
			if !inRun && !slices.Contains(inflectedTags, n.UPOS) && !strings.Contains(n.Features, "Degree=") {
				n.cues |= cue.Not
			}
		case "PronType=Neg":
			if !inRun {
				n.cues |= cue.Not
			}
		case "PronType=Int":
			n.cues |= cue.Wh
		case "Mood=Imp":
			n.inflection |= cue.Please
		case "Mood=Cnd":
			n.inflection |= cue.Would
		case "Mood=Pot", "Mood=Nec", "Mood=GenPot", "Mood=GenNec":
			n.inflection |= cue.Modal
		case "Mood=Des", "Mood=Opt":
			n.inflection |= cue.Wish
		case "Tense=Fut":
			n.inflection |= cue.Future
		case "Voice=Pass":
			n.inflection |= cue.Passive
		case "Clitic=Ko":
			n.inflection |= cue.Question
		}
	}
	if n.inflection.Has(cue.Prohibitive) && n.inflection.Has(cue.Please) {
		n.inflection |= cue.Not
	}
	if inRun || n.cues.Has(cue.Inert|cue.Only) {
		n.inflection &^= cue.Not
	}
	if n.cues.Has(cue.Inert | cue.Only) {
		n.cues &^= cue.Not
	}
}

// inflectedTags are those of words that a negative feature does not make a negation.
var inflectedTags = []string{"VERB", "ADJ", "NOUN", "PROPN", "INTJ"}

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

// findPredicates gives each predicate an empty fact, in the order of the sentence.
func (r *reader) findPredicates() {
	words := len(r.s.Words)
	found := r.childSpace[words:words] // The spare capacity, if any, saves an allocation.
	next := words + 1
	for id := 0; id <= words; id++ {
		if id > 0 && r.isPredicate(&r.nodes[id]) {
			r.nodes[id].place.Word = id
			found = append(found, id)
		}
		for ; next < len(r.nodes) && r.nodes[next].place.Word <= id; next++ {
			if n := &r.nodes[next]; n.UPOS == "VERB" || n.hasArc("nsubj", "csubj", "cop") {
				found = append(found, next)
			}
		}
	}
	r.facts = make([]Fact, len(found))
	for k, i := range found {
		n := &r.nodes[i]
		n.fact = &r.facts[k]
		n.fact.Predicate = n.place
		r.findMarks(n)
	}
	for _, i := range r.topDown {
		n := &r.nodes[i]
		if n.above = r.nodes[n.Head].above; r.nodes[n.Head].fact != nil {
			n.above = n.Head
		}
	}
	r.findQuestions()
}

func (n *node) hasArc(kinds ...string) bool {
	for i := range n.arcs {
		if slices.Contains(kinds, n.arcs[i].kind) {
			return true
		}
	}
	return false
}

func (r *reader) isPredicate(n *node) bool {
	switch n.kind {
	case "aux", "cop", "case", "mark", "fixed", "punct":
		return n.has.subject
	}
	if n.cues.Has(cue.Formula) && !n.has.subject && !n.has.object {
		return false
	}
	if n.UPOS != "VERB" && !n.has.lightVerb && !(r.language.Topic && n.has.auxiliary) {
		switch {
		case len(n.arcs) == 0:
			return false
		case n.has.subject, n.has.copula:
			// A word that has orphans only stands in for an empty node.
			return n.hasArc("nsubj", "csubj", "cop") && !(n.UPOS == "AUX" && n.kind == "parataxis" && !n.has.complement)
		case n.has.complement:
			return n.UPOS != "NOUN" && n.UPOS != "PROPN" || n.hasArc("nsubj", "csubj")
		case n.kind == "xcomp":
			return false // It is the "mayor" in "became mayor", which its head's fact has as a clause.
		case n.kind == "conj" && r.nodes[n.Head].UPOS == "VERB" && !n.has.auxiliary && n.UPOS != "ADJ":
			return false // It is the "Ben" in "Ann paid, not Ben".
		}
		return n.hasArc("nsubj", "csubj")
	}
	switch n.kind {
	case "root", "conj", "parataxis", "ccomp", "xcomp", "csubj", "advcl", "acl":
		return true
	}
	return n.hasArc("nsubj", "csubj", "cop", "obj", "iobj", "obl")
}

// The cues that count, by the relation of the word that has them.
const (
	ofAuxiliary   = cue.Not | cue.Lacking | cue.If | cue.Would | cue.Question | cue.Please | cue.Modal | cue.Wish | cue.Future | cue.Hearsay | cue.Passive | cue.Causative | cue.Cause | cue.Quote | cue.Purpose | cue.Given
	ofAdposition  = cue.Without | cue.If | cue.Concession | cue.Purpose | cue.Given
	ofMark        = ofAuxiliary&^(cue.Passive|cue.Cause) | ofAdposition | cue.Wh | cue.But
	ofAdverb      = cue.Not | cue.If | cue.Concession | cue.Would | cue.Question | cue.Wh | cue.Please | cue.Modal | cue.Wish | cue.Future | cue.Hearsay
	ofParticle    = cue.Question | cue.Please | cue.If | cue.Hearsay
	ofConjunction = cue.Not | cue.Nor | cue.But | cue.Or | cue.Without
)

// findMarks gathers what a predicate's inflection and function words say of it.
func (r *reader) findMarks(n *node) {
	n.marks = n.inflection
	if r.language.Separable && n.UPOS == "VERB" {
		r.joinPrefix(n)
	}
	if n.cues.Has(cue.Lacking) {
		n.marks |= cue.Not
	}
	if n.UPOS == "VERB" || n.UPOS == "AUX" {
		if isFinite(n.Word) {
			n.finite = n.ID
		}
	} else if !r.language.Final && !n.isParticiple() {
		n.marks &= cue.Not // The other features are those of a noun or an adjective.
	}
	for _, i := range slices.Backward(r.nearChildren(n)) {
		c := &r.nodes[i]
		cues := c.cues
		for _, j := range r.nearChildren(c) {
			if part := &r.nodes[j]; part.kind == "fixed" || part.kind == "aux" || part.kind == "mark" && c.kind == "aux" {
				cues |= part.cues
			}
		}
		switch {
		case c.kind == "aux", c.kind == "cop", c.kind == "compound" && c.ID > n.ID && r.language.Final:
			n.marks |= (cues | c.inflection) & ofAuxiliary
			if isFinite(c.Word) {
				n.finite = i
			}
		case c.kind == "mark":
			n.marks |= cues & ofMark
		case c.kind == "case" && (n.isVerbal() || r.language.Topic):
			// The end of the Japanese "ではありません" may hang from the particle は.
			n.marks |= cues&ofAdposition | cues&^c.cues&cue.Not
		case c.kind == "advmod":
			n.marks |= r.adverbCues(c, cues)
		case c.kind == "discourse":
			n.marks |= cues & ofParticle
		case c.kind == "cc":
			n.marks |= cues & ofConjunction
		case c.kind == "det":
			n.marks |= cues & cue.Not
		}
	}
	if n.marks.Has(cue.Lacking) {
		n.marks |= cue.Not
	}
}

// joinPrefix gives a separable verb its whole lemma, and the cues of that.
func (r *reader) joinPrefix(n *node) {
	for _, i := range r.nearChildren(n) {
		c := &r.nodes[i]
		endsClause := i > n.ID && (i == len(r.s.Words) || r.nodes[i+1].kind == "punct" || r.nodes[i+1].kind == "cc")
		if c.Relation == "compound:prt" || n.prefix == 0 && c.cues.Has(cue.Prefix) && len(c.children) == 0 && endsClause && isFinite(n.Word) {
			n.prefix = i
		}
	}
	if n.prefix == 0 {
		return
	}
	// The Dutch treebanks have the prefix in the lemma already.
	lemma, prefix := lemmaOf(n.Word), strings.ToLower(r.nodes[n.prefix].Form)
	if !strings.HasPrefix(lemma, prefix) || strings.HasPrefix(strings.ToLower(n.Form), prefix) {
		lemma = prefix + lemma
	}
	n.fact.Lemma, n.cues = lemma, r.language.Of(lemma)
}

// isFinite allows for treebanks that give a finite verb only its person.
func isFinite(w *corpora.Word) bool {
	form := w.Feature("VerbForm")
	return form == "Fin" || form == "" && w.Feature("Person") != ""
}
