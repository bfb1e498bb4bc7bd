package maintext

import "golang.org/x/net/html"

// removeFurniture takes out what says of itself that it is no article. The library
// would fall back on it where the article is short.
func removeFurniture(n *html.Node) {
	for child, next := n.FirstChild, n; child != nil; child = next {
		next = child.NextSibling
		if child.Type == html.ElementNode && (child.Data == "nav" || child.Data == "footer") {
			n.RemoveChild(child)
		} else {
			removeFurniture(child)
		}
	}
}
