// Package rules builds the enhanced graph of a basic tree, following
// https://universaldependencies.org/u/overview/enhanced-syntax.html.
//
// The steps run in this order, and each works on the arcs that the earlier
// ones left:
//
//  1. Gapped clauses get an empty node as their predicate (gapping.go).
//  2. The tree's arcs are copied, with markers in their labels (label.go).
//  3. Antecedents take the place of relative pronouns (relative.go).
//  4. From the root down, open complements get subjects (control.go) and
//     conjuncts get the dependents that they share (coordination.go).
//  5. Conjuncts get the heads that they share (coordination.go).
//
// Where the guidelines leave a choice, a step states the options and its own
// preference, and a [decision.Decider] picks one. The steps are the same for
// every language, apart from the cases that adpositions take (government.go).
package rules

import (
	"slices"
	"sync"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance/internal/decision"
)

// These limits bound the arcs that a step may consider. Without them, m
// coordinated subjects of n coordinated verbs would cost m × n.
const (
	candidatesPerWord = 32      // It lets 60 subjects share 60 verbs.
	mostCandidates    = 100_000 // It keeps the added arcs within about 100 MB.
)

// An arc joins two nodes, given by their indexes.
type arc struct {
	head, dependent int
	label           decision.Label
	kind            relation // It is the universal part of the label.
	origin          string   // It names the step that made the arc.

	// place is the node that stands where the dependent is understood: the
	// relative pronoun for an antecedent, and otherwise the dependent itself.
	place int

	dropped bool
}

// A builder holds one sentence while its graph is made.
type builder struct {
	tree
	arcs    []arc
	decider decision.Decider
	budget  int // The current step may consider this many more candidates.

	language      string // It is a code, or empty.
	argumentsOnly bool

	question decision.Decision
	output   []corpora.Arc
}

var builders = sync.Pool{New: func() any { return new(builder) }}

// Apply fills the Deps of a sentence, and adds the empty nodes that gapping
// calls for. After an error the sentence is unchanged.
func Apply(s *corpora.Sentence, language string, decider decision.Decider) error {
	if err := s.CheckTree(); err != nil {
		return err
	}
	return build(s, language, decider, false, s.SetGraph)
}

// Arguments hands the arcs of a tree's graph to use, which must not keep them. To
// save time it decides only what matters to predicates: the modifiers of nouns are
// not shared, and only obliques get markers.
//
// It leaves the words as they are, and gives the sentence a new slice if it adds
// empty nodes. The caller must have checked the tree.
func Arguments(s *corpora.Sentence, language string, decider decision.Decider, use func([]corpora.Arc)) error {
	return build(s, language, decider, true, use)
}

func build(s *corpora.Sentence, language string, decider decision.Decider, argumentsOnly bool, use func([]corpora.Arc)) error {
	var given *corpora.Graph
	if len(s.EmptyNodes) > 0 {
		var err error
		given, err = s.Graph()
		if err != nil {
			return err
		}
	}
	b := builders.Get().(*builder)
	defer b.release()
	b.language, b.decider, b.argumentsOnly = language, decider, argumentsOnly
	b.load(s)

	b.renewBudget()
	moved := b.fillGaps(s, given)
	b.copyTree()
	b.resolveRelativeClauses()
	b.renewBudget()
	for _, n := range b.topDown {
		switch b.nodes[n].kind {
		case xcomp:
			b.control(n)
		case conj:
			b.shareSubject(n)
			b.shareDependents(n)
		}
	}
	b.keepBasicArcs(moved)
	b.renewBudget()
	for _, n := range b.topDown {
		if b.nodes[n].kind == conj {
			b.shareHeads(n)
		}
	}
	use(b.graph(s, given))
	return nil
}

// release returns the builder to the pool, holding none of the caller's text.
func (b *builder) release() {
	const mostNodesKept = 1000 // A rare huge sentence must not pin its memory.
	if len(b.nodes) > mostNodesKept {
		return
	}
	b.reset()
	clear(b.arcs)
	clear(b.output)
	b.question.Reset(0)
	b.arcs, b.output, b.decider = b.arcs[:0], b.output[:0], nil
	builders.Put(b)
}

func (b *builder) renewBudget() { b.budget = min(candidatesPerWord*len(b.nodes), mostCandidates) }

// spend reports whether the step may consider one more candidate.
func (b *builder) spend() bool {
	b.budget--
	return b.budget >= 0
}

// ask begins a decision. Only one is open at a time.
func (b *builder) ask(kind decision.Kind) *decision.Decision {
	b.question.Reset(kind)
	return &b.question
}

// decide returns the chosen option of the open decision.
func (b *builder) decide() decision.Option {
	if len(b.question.Options) == 1 {
		return b.question.Options[0]
	}
	return b.question.Options[b.decider.Decide(&b.question)]
}

// add adds the arc of an option, unless the option is to do nothing.
func (b *builder) add(o decision.Option, origin string, place int) {
	if o.Name == "" || o.Head == o.Dependent {
		return
	}
	head, dependent := &b.nodes[o.Head], &b.nodes[o.Dependent]
	kind := dependent.kind
	if o.Label.Relation != dependent.relation {
		kind = kindOf(o.Label.Relation)
	}
	if kind&subjects != 0 && (head.subject == none || o.Label.Relation != "nsubj:outer") {
		head.subject = len(b.arcs)
	}
	head.out = append(head.out, len(b.arcs))
	dependent.in = append(dependent.in, len(b.arcs))
	b.arcs = append(b.arcs, arc{o.Head, o.Dependent, o.Label, kind, origin, place, false})
}

// copyTree gives each node the arc from its head, which is then its first.
func (b *builder) copyTree() {
	for n := 1; n < len(b.nodes); n++ {
		head := b.nodes[n].head
		label := b.label(head, n, b.nodes[n].relation)
		b.add(decision.Option{Name: "basic", Head: head, Dependent: n, Label: label}, "basic", n)
	}
}

// treeArc returns the arc that copyTree gave to node n.
func (b *builder) treeArc(n int) *arc { return &b.arcs[b.nodes[n].in[0]] }

// graph returns the arcs, and adds their empty nodes to the sentence.
func (b *builder) graph(s *corpora.Sentence, given *corpora.Graph) []corpora.Arc {
	b.storeEmptyNodes(s)
	for n := 1; n < len(b.nodes); n++ {
		first := len(b.output)
		for _, i := range b.nodes[n].in {
			if a := &b.arcs[i]; !a.dropped {
				b.output = append(b.output, corpora.Arc{Head: b.nodes[a.head].id, Dependent: b.nodes[n].id, Relation: a.label.String()})
			}
		}
		if len(b.output) > first+1 {
			slices.SortFunc(b.output[first:], func(x, y corpora.Arc) int { return x.Head.Compare(y.Head) })
		}
	}
	if given == nil {
		return b.output
	}
	return b.merge(s, given)
}
