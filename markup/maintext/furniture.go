package maintext

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
)

// furnitureWords are words of class names that the library does not know, or
// weighs too little, and that seldom mark a part of an article.
var furnitureWords = strings.Fields(`copyright credit credits disclaimer disclosure newsletter related promo
	rating ratings bio sharing subscribe cookie consent breadcrumb breadcrumbs`)

// longestFurniture is the most text that such a word can condemn, since the
// wrapper of a whole page may have it too.
const longestFurniture = 1000

// removeFurniture takes out what says of itself that it is no article, and returns
// the bytes of text under n.
func removeFurniture(n *html.Node) (size int) {
	if n.Type == html.TextNode {
		return len(strings.TrimSpace(n.Data))
	}
	for _, child := range slices.Collect(n.ChildNodes()) {
		inner := removeFurniture(child)
		size += inner
		if child.Type == html.ElementNode && isFurniture(child, inner) {
			n.RemoveChild(child)
		}
	}
	return size
}

func isFurniture(n *html.Node, size int) bool {
	switch n.Data {
	case "nav", "footer": // One that is never closed holds the rest of the page.
		return size <= longestFurniture || 2*proseBytes(n) < size
	case "html", "body", "main", "article", "a":
		return false
	}
	return size <= longestFurniture && hasClass(n, furnitureWords)
}

// hasClass reports whether a class name of n has one of the words. The names with
// which WordPress lists the topics of a post do not count.
func hasClass(n *html.Node, words []string) bool {
	for name := range strings.FieldsSeq(strings.ToLower(attribute(n, "class"))) {
		if strings.HasPrefix(name, "tag-") || strings.HasPrefix(name, "category-") {
			continue
		}
		for part := range strings.FieldsFuncSeq(name, func(r rune) bool { return !unicode.IsLetter(r) }) {
			if slices.Contains(words, part) {
				return true
			}
		}
	}
	return false
}

// trimEnd takes from the end of an article the headings and the links that lead on
// to other pages. It reports whether it has met the article's last prose.
func trimEnd(n *html.Node) bool {
	for n.LastChild != nil {
		last := n.LastChild
		isHeading := last.Type == html.ElementNode && len(last.Data) == 2 && last.Data[0] == 'h' && unicode.IsDigit(rune(last.Data[1]))
		switch {
		case isHeading || proseBytes(last) == 0:
		case last.Type == html.TextNode || last.Data == "p" || last.Data == "li" || last.Data == "td" || trimEnd(last):
			return true
		}
		n.RemoveChild(last)
	}
	return false
}
