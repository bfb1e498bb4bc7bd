package render

import (
	"fmt"

	"github.com/bough/bough/corpora"
)

// A diagram says what is to be drawn of a sentence, whatever the medium.
type diagram struct {
	nodes       []node
	tree        []link // These are the arcs of the basic tree, in the order of the words.
	added       []link // These are the arcs that only the enhanced graph has.
	names       []name
	rightToLeft bool
}

// A node is a word or an empty node.
type node struct {
	id   corpora.NodeID
	word *corpora.Word // An empty node has a stand-in, whose form is in brackets.
}

// A link is an arc between nodes, which are numbered from 1. A head of 0 is ROOT.
type link struct {
	head, dependent int
	label           string
	added           bool // Only the graph has the arc.
	replaced        bool // Only the tree has the arc.
}

func treeDiagram(s *corpora.Sentence) *diagram {
	d := &diagram{names: namesOf(s), rightToLeft: runsRightToLeft(s)}
	for id := 1; id <= len(s.Words); id++ {
		w := s.Word(id)
		d.nodes = append(d.nodes, node{corpora.NodeID{Word: id}, w})
		if w.Head == 0 || hasArc(s, id) {
			d.tree = append(d.tree, link{head: w.Head, dependent: id, label: w.Relation})
		}
	}
	return d
}

// diagram returns the diagram of a sentence, or the reason why it cannot be drawn.
func (style Style) diagram(s *corpora.Sentence) (*diagram, error) {
	if err := checkLength(s); err != nil {
		return nil, err
	}
	d := treeDiagram(s)
	if !style.Enhanced || !s.HasGraph() {
		return d, nil
	}
	g, err := s.Graph()
	if err != nil {
		return nil, err
	}
	d.addGraph(g, d.addEmptyNodes(s))
	if n := max(len(d.added), len(s.EmptyNodes)); n > MaxWords {
		return nil, locate(s, fmt.Errorf("cannot draw %d added arcs or empty nodes; the limit is %d", n, MaxWords))
	}
	return d, nil
}

// addEmptyNodes puts the empty nodes among the words, and returns the new
// number of each node.
func (d *diagram) addEmptyNodes(s *corpora.Sentence) map[corpora.NodeID]int {
	words, numbers := d.nodes, make(map[corpora.NodeID]int)
	d.nodes = nil
	add := func(n node) {
		d.nodes = append(d.nodes, n)
		numbers[n.id] = len(d.nodes)
	}
	for after := 0; after <= len(words); after++ {
		if after > 0 {
			add(words[after-1])
		}
		for id := (corpora.NodeID{Word: after, Empty: 1}); s.EmptyNode(id) != nil; id.Empty++ {
			e := s.EmptyNode(id)
			add(node{id, &corpora.Word{Form: "[" + e.Form + "]", Lemma: e.Lemma, UPOS: e.UPOS, XPOS: e.XPOS, Features: e.Features}})
		}
	}
	for i := range d.tree {
		l := &d.tree[i]
		l.head, l.dependent = numbers[corpora.NodeID{Word: l.head}], numbers[corpora.NodeID{Word: l.dependent}]
	}
	for i := range d.names {
		n := &d.names[i]
		n.from, n.to = numbers[corpora.NodeID{Word: n.First}]-1, numbers[corpora.NodeID{Word: n.Last}]-1
	}
	return numbers
}

// addGraph gives the tree's arcs their enhanced labels, and adds the other arcs.
func (d *diagram) addGraph(g *corpora.Graph, numbers map[corpora.NodeID]int) {
	unmatched := make(map[[2]int]*link)
	for i := range d.tree {
		l := &d.tree[i]
		l.replaced, unmatched[[2]int{l.head, l.dependent}] = true, l
	}
	for a := range g.Arcs() {
		ends := [2]int{numbers[a.Head], numbers[a.Dependent]}
		if l := unmatched[ends]; l != nil && a.HasRelation(l.label) {
			l.label, l.replaced = a.Relation, false
			delete(unmatched, ends)
		} else if ends[0] != ends[1] {
			d.added = append(d.added, link{head: ends[0], dependent: ends[1], label: a.Relation, added: true})
		}
	}
}

// id returns the ID of the node with the given number.
func (d *diagram) id(number int) corpora.NodeID {
	if number == 0 {
		return corpora.NodeID{}
	}
	return d.nodes[number-1].id
}
