package maintext

// The library takes the headline out of the article, since a reader view shows
// the title instead. To a parser it is part of the text.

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
