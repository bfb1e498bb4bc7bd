package markup_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/bough/bough/markup"
)

var soups = flag.Int("soups", 6000, "the number of random pages to compare with the full parser")

// visibleWords adds the words of a tree that a browser shows and that the
// package promises to read.
func visibleWords(n *html.Node, words []string) []string {
	unread := strings.Fields("annotation annotation-xml audio canvas datalist iframe noembed noframes noscript rp rt script style svg template video")
	if n.Type == html.TextNode {
		return append(words, strings.FieldsFunc(n.Data, func(r rune) bool { return r != 'W' && (r < '0' || r > '9') })...)
	}
	if n.Type == html.ElementNode && (slices.Contains(unread, n.Data) || slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return a.Key == "hidden" })) {
		return words
	}
	for child := range n.ChildNodes() {
		words = visibleWords(child, words)
	}
	return words
}

// missingWord returns a word that the full parser shows and Extract does not.
func missingWord(t *testing.T, tokens []string) string {
	page := "<!DOCTYPE html><body>" + strings.Join(tokens, "")
	root, err := html.Parse(strings.NewReader(page))
	if err != nil {
		return "" // The full parser gives up on a few pages.
	}
	text, err := markup.Extract(page, markup.Options{Format: markup.HTML})
	if err != nil {
		t.Fatal(err)
	}
	for _, word := range visibleWords(root, nil) {
		if word[0] == 'W' && !strings.Contains(text.Plain, word) {
			return word
		}
	}
	return ""
}

// soup returns random tags with a numbered word after each. A page draws on a few
// names only, so that its tags meet.
func soup(rng *rand.Rand) (tokens []string) {
	families := []string{
		"p div section h1 h2 blockquote hr br", "ul li dl dd dt", "a b i font nobr", "span q label x-y img",
		// The full parser ignores <th> in a caption, against the standard.
		"table tbody tr td thead caption colgroup col", "select option optgroup datalist input", "form button fieldset legend",
		"script style iframe noscript noembed textarea title xmp", "template object marquee dialog details summary",
		"video audio canvas source", "ruby rb rt rp", "svg g foreignObject desc math mi annotation", "body html head",
	}
	var names []string
	for range 2 + rng.IntN(3) {
		family := strings.Fields(families[rng.IntN(len(families))])
		names = append(names, family[0], family[rng.IntN(len(family))], family[rng.IntN(len(family))])
	}
	long := strings.Repeat("x", 4200)
	for i := range 16 {
		name := names[rng.IntN(len(names))]
		switch n := rng.IntN(100); {
		case n < 40:
			tokens = append(tokens, "<"+name+">")
		case n < 80:
			tokens = append(tokens, "</"+name+">")
		case n < 95 && name != "body" && name != "html":
			tokens = append(tokens, "<"+name+" hidden>")
		case n < 97:
			tokens = append(tokens, "<"+name+" id="+long+">")
		case n < 98:
			tokens = append(tokens, "<!--"+long+"-->")
		case n < 99 && !strings.Contains(families[7], name): // <script/> closes itself on purpose.
			tokens = append(tokens, "<"+name+" />")
		}
		tokens = append(tokens, fmt.Sprintf("W%02d ", i))
	}
	return tokens
}

func TestNoVisibleTextIsMissing(t *testing.T) {
	rng, failures := rand.New(rand.NewPCG(3, 1)), 0
	for range *soups {
		tokens := soup(rng)
		if missingWord(t, tokens) == "" {
			continue
		}
		for i := len(tokens) - 1; i >= 0; i-- { // The report shows only what is needed.
			if shorter := slices.Delete(slices.Clone(tokens), i, i+1); missingWord(t, shorter) != "" {
				tokens, i = shorter, len(shorter)
			}
		}
		t.Errorf("%s is missing from %s", missingWord(t, tokens), strings.ReplaceAll(strings.Join(tokens, ""), strings.Repeat("x", 4200), "..."))
		if failures++; failures == 25 {
			return
		}
	}
}

func TestTextAfterALongTagOrComment(t *testing.T) {
	long := strings.Repeat("x", 4200)
	for _, name := range strings.Fields("script style iframe noscript noembed noframes") {
		for _, before := range []string{"<!--" + long + "--><" + name + ">", "<img src=" + long + "><" + name + ">", "<" + name + " id=" + long + ">"} {
			checkReadings(t, markup.HTML, []reading{{"<p>One.</p>" + before + "a<p>b</" + name + "><p>Two.</p>", "One. | Two."}})
		}
	}
}

func TestWhatIsNeverClosedGivesAWarning(t *testing.T) {
	for start, want := range map[string]string{
		"<script>": "line 2: a <script>", "<div hidden>": "line 2: a <div>", "<!-- ": "line 2: a comment", `<a href="x>`: "line 2: a tag",
		"<script></script>": "", "<div>": "", "<!-- -->": "",
	} {
		text, err := markup.Extract("<p>One.</p>\n"+start+"<p>Two.</p>", markup.Options{Format: markup.HTML})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(text.Warnings, "\n"); !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%s: the warnings are %q, want %q", start, got, want)
		}
	}
}
