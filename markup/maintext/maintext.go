// Package maintext finds the article of a web page, so that its menus, footers
// and other furniture are not parsed:
//
//	text, err := markup.ExtractBytes(page, markup.Options{Format: markup.HTML, MainText: maintext.Finder{}})
//
// The offsets of the words still point into the page. The choice is made by
// go-readability, a port of Firefox's reader view, which only programs that
// import this package link.
package maintext

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	readability "codeberg.org/readeck/go-readability/v2"
	"golang.org/x/net/html"

	"github.com/bough/bough/markup/internal/htmltext"
	"github.com/bough/bough/parser"
)

const (
	// shortestArticle is the number of bytes outside links that an article has at
	// least. Less than that is a notice, or the heading of a list of links.
	shortestArticle = 100
	// usualArticle is the length below which the library doubts its choice.
	usualArticle = 500
)

var errNoArticle = errors.New("the page has no article")

// A Finder is the value for markup.Options.MainText. It is safe for any number of
// goroutines.
type Finder struct{}

// FindArticle returns the ranges of page that hold its article and the headline.
func (Finder) FindArticle(page string) (ranges []parser.Span, err error) {
	root, err := htmltext.Tree(page)
	if err != nil {
		return nil, err
	}
	// The library's tree walks trust the page more than this project's promise allows.
	defer func() {
		if cause := recover(); cause != nil {
			ranges, err = nil, fmt.Errorf("the search for the page's article failed (%v)", cause)
		}
	}()
	headings := findHeadings(root)
	removeFurniture(root)
	paragraphs := findParagraphs(root)
	article, title := choose(root)
	if article == nil {
		return nil, errNoArticle
	}
	trimEnd(article)
	ranges = origins(article)
	if top := headline(headings, title, ranges); top != nil {
		ranges = slices.Concat(top, lead(paragraphs, top[len(top)-1].End, ranges[0].Start), ranges)
	}
	slices.SortFunc(ranges, func(a, b parser.Span) int { return cmp.Compare(a.Start, b.Start) })
	return slices.Compact(ranges), nil
}

// choose returns the article of a page, or nil, and its title.
//
// While the library finds too little text, it tries again with fewer of its rules,
// and in the end takes the menus too. That saves an article whose class names
// mislead, but spoils a short one. So it is asked both ways.
func choose(root *html.Node) (article *html.Node, title string) {
	size := 0
	for _, enough := range [...]int{shortestArticle, usualArticle} {
		p := readability.NewParser()
		p.CharThresholds, p.KeepClasses = enough, true // Removing classes is wasted work.
		a, err := p.ParseAndMutate(root, nil)
		if err != nil || a.Node == nil {
			break
		}
		if n := proseBytes(a.Node); n >= max(enough, 2*size) {
			article, title, size = a.Node, a.Title(), n
		}
		if size >= usualArticle {
			break
		}
	}
	return article, title
}

// origins returns the ranges of the page that the text under n came from.
func origins(n *html.Node) (ranges []parser.Span) {
	for d := range n.Descendants() {
		if s, ok := htmltext.Origin(d); ok {
			ranges = append(ranges, parser.Span(s))
		}
	}
	return ranges
}

// proseBytes measures the text under n that is not in a link.
func proseBytes(n *html.Node) (size int) {
	if n.Type == html.TextNode {
		for word := range strings.FieldsSeq(n.Data) {
			size += len(word) + 1
		}
	}
	if n.Type == html.ElementNode && n.Data == "a" && attribute(n, "href") != "" {
		return 0
	}
	for child := range n.ChildNodes() {
		size += proseBytes(child)
	}
	return size
}

func attribute(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}
