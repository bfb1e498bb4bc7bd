package htmltext

import (
	"context"
	"errors"
	"strconv"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/bough/bough/markup/internal/plain"
)

const (
	// Elements that lie deeper than this become siblings, as they do at some
	// depth in a browser.
	maxTreeDepth = 100

	// Code that scores a tree walks each subtree, so its cost is the sum of the
	// depths of all nodes and of each bytesPerNode of text.
	maxTreeNodes = 500_000
	maxTreeCost  = 8_000_000
	bytesPerNode = 64
)

// Tree returns what is shown of a page as a tree, with the elements where [Read]
// takes them to be. Unlike the tree of html.Parse, it keeps the way back to the
// source: see [Origin].
func Tree(page string) (*html.Node, error) {
	r, err := readWhole(context.Background(), page, true)
	switch {
	case err != nil:
		return nil, err
	case r.isXML:
		return nil, errors.New("this is XML and no web page")
	case r.tree.isFull():
		return nil, errors.New("the page is too large to be searched for its article")
	}
	return r.tree.root, nil
}

// Origin returns the range of the page that a text node of its [Tree] came from.
// The range is kept in attributes, so that a copy of the node has it too.
func Origin(n *html.Node) (s plain.Span, ok bool) {
	if n.Type != html.TextNode || len(n.Attr) != 2 {
		return s, false
	}
	s.Start, _ = strconv.Atoi(n.Attr[0].Val) // Only a treeBuilder gives attributes to text.
	s.End, _ = strconv.Atoi(n.Attr[1].Val)
	return s, true
}

type treeBuilder struct {
	root        *html.Node
	parents     []*html.Node // The body, and for each open element the node that takes its content.
	nodes, cost int
}

func newTreeBuilder() *treeBuilder {
	root, page, body := &html.Node{Type: html.DocumentNode}, newElement(tag{name: "html"}), newElement(tag{name: "body"})
	root.AppendChild(page)
	page.AppendChild(newElement(tag{name: "head"}))
	page.AppendChild(body)
	return &treeBuilder{root: root, parents: []*html.Node{body}}
}

func newElement(t tag) *html.Node {
	return &html.Node{Type: html.ElementNode, Data: t.name, DataAtom: atom.Lookup([]byte(t.name)), Attr: t.attributes}
}

func (b *treeBuilder) isFull() bool { return b.nodes > maxTreeNodes || b.cost > maxTreeCost }

func (b *treeBuilder) add(parent, n *html.Node) {
	b.nodes++
	b.cost += min(len(b.parents), maxTreeDepth) * (1 + len(n.Data)/bytesPerNode)
	if !b.isFull() {
		parent.AppendChild(n)
	}
}

func (b *treeBuilder) open(t tag, isShown bool) {
	n := b.parents[len(b.parents)-1]
	if isShown {
		parent := b.parents[min(len(b.parents), maxTreeDepth)-1]
		if t.name == "title" || t.name == "meta" || t.name == "link" {
			parent = b.root.FirstChild.FirstChild
		}
		n = newElement(t)
		b.add(parent, n)
	}
	b.parents = append(b.parents, n)
}

func (b *treeBuilder) close() { b.parents = b.parents[:len(b.parents)-1] }

func (b *treeBuilder) text(source string, from, to int) {
	b.add(b.parents[len(b.parents)-1], &html.Node{
		Type: html.TextNode, Data: html.UnescapeString(source[from:to]),
		Attr: []html.Attribute{{Key: "start", Val: strconv.Itoa(from)}, {Key: "end", Val: strconv.Itoa(to)}},
	})
}
