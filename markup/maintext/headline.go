package maintext

// The library takes the headline out of the article, and mostly the lead paragraph
// under it, since a reader view shows the page's title and summary instead. To a
// parser they are part of the text.

import (
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"github.com/bough/bough/parser"
)

// A heading is an <h1> or <h2> as it was before the library changed the tree.
type heading struct {
	letters string
	ranges  []parser.Span
	isTop   bool // It is an <h1>.
}

func findHeadings(n *html.Node) (all []heading) {
	if n.Type != html.ElementNode || n.Data != "h1" && n.Data != "h2" {
		for child := range n.ChildNodes() {
			all = append(all, findHeadings(child)...)
		}
		return all
	}
	var text strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			text.WriteString(letters(d.Data))
		}
	}
	if text.Len() == 0 {
		return nil
	}
	return []heading{{text.String(), origins(n), n.Data == "h1"}}
}

func letters(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}

// headline returns the ranges of the last heading before the middle of the article
// that is most of the title, or that holds it.
func headline(headings []heading, title string, article []parser.Span) (ranges []parser.Span) {
	const longestTitle = 1000
	title = letters(title[:min(len(title), longestTitle)])
	if len(article) == 0 || title == "" {
		return nil
	}
	for _, h := range headings {
		isPart := strings.Contains(title, h.letters) && (2*len(h.letters) >= len(title) || h.isTop && strings.HasPrefix(title, h.letters))
		if h.ranges[0].Start <= article[len(article)/2].Start && (isPart || strings.Contains(h.letters, title)) {
			ranges = h.ranges
		}
	}
	return ranges
}

// findParagraphs returns the ranges of each element that could be a lead: it has
// the text of a long sentence directly in it, and is no caption or byline.
func findParagraphs(n *html.Node) (all [][]parser.Span) {
	const shortestLead = 80
	if n.Data == "figure" || n.Data == "aside" || n.Data == "form" || n.Data == "table" || hasClass(n, []string{"caption", "byline", "author", "image", "video"}) {
		return nil
	}
	size := 0
	for child := range n.ChildNodes() {
		if child.Type == html.TextNode || child.Data == "strong" || child.Data == "b" || child.Data == "em" {
			size += proseBytes(child)
		}
	}
	if size >= shortestLead {
		return [][]parser.Span{origins(n)}
	}
	for child := range n.ChildNodes() {
		if child.Type == html.ElementNode && child.Data != "a" {
			all = append(all, findParagraphs(child)...)
		}
	}
	return all
}

// lead returns the first paragraph that lies between two offsets.
func lead(paragraphs [][]parser.Span, from, to int) []parser.Span {
	for _, p := range paragraphs {
		if p[0].Start >= from && p[len(p)-1].End <= to {
			return p
		}
	}
	return nil
}
