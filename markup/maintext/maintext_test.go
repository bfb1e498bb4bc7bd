package maintext_test

import (
	"errors"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/bough/bough/markup"
	"github.com/bough/bough/markup/maintext"
)

const (
	menu   = `<div class="menu"><a href="/">Home</a> <a href="/shop">Shop</a></div>`
	footer = `<div id="footer"><p>All rights are reserved, and this site uses cookies to remember you.</p></div>`
	story  = "The ferry left the harbour at dawn, with forty passengers and a load of timber, and reached the island before the storm."
)

var options = markup.Options{Format: markup.HTML, MainText: maintext.Finder{}}

func Example() {
	page := `<title>Ferry beats storm | Island News</title>
		<nav><a href="/">Home</a> <a href="/weather">Weather</a></nav>
		<h1>Ferry beats storm</h1>
		<p>The ferry left the harbour at dawn with forty passengers, and reached the island before the storm.</p>
		<p>It returns on Monday.</p>
		<footer>Write to us</footer>`
	text, err := markup.Extract(page, markup.Options{Format: markup.HTML, MainText: maintext.Finder{}})
	if err != nil {
		log.Fatal(err)
	}
	for _, b := range text.Blocks {
		start, _ := text.Source(b.Start, b.End)
		line, _ := text.Position(start)
		fmt.Printf("line %d, %v: %.21s\n", line, text.KindAt(start), text.Plain[b.Start:b.End])
	}
	// Output:
	// line 3, heading: Ferry beats storm
	// line 4, paragraph: The ferry left the ha
	// line 5, paragraph: It returns on Monday.
}

func TestOffsetsPointIntoTheBytesOfThePage(t *testing.T) {
	for _, n := range []int{1, 8} { // The library treats a short article in another way.
		page := "<meta charset=latin1>" + menu + "<div>" + strings.Repeat("<p>"+story, n) + "<p>The <b>caf\xe9</b> &amp; <code>bar</code> were closed.</div>" + footer
		text, err := markup.ExtractBytes([]byte(page), options)
		if err != nil {
			t.Fatal(err)
		}
		if want := strings.Repeat(story+"\n\n", n) + "The café & bar were closed."; text.Plain != want || text.Warnings != nil {
			t.Fatalf("the text is %q, with the warnings %q", text.Plain, text.Warnings)
		}
		name := text.Document().Names[0]
		if start, end := text.Source(strings.Index(text.Plain, "café"), name.End); page[start:end] != "caf\xe9</b> &amp; <code>bar" {
			t.Errorf("the words came from %q", page[start:end])
		}
	}
}

func TestTheLeadIsKeptAndTheTrailersAreNot(t *testing.T) {
	const lead = "A crossing that nobody on the island will forget ended well on Sunday, against all forecasts."
	page := "<title>Ferry beats storm - News</title>" + menu + "<header><h1>Ferry beats storm</h1><p>" + lead + "</header>" +
		"<main><div><div class=content><p class=photo-credit>Picture by Ann Lee" + strings.Repeat("<p>"+story, 8) +
		"<h2>Read on</h2><p><a href=/b>The next story</a></div></div></main>" + footer
	text, err := markup.Extract(page, options)
	if err != nil {
		t.Fatal(err)
	}
	if want := "Ferry beats storm\n\n" + lead + strings.Repeat("\n\n"+story, 8); text.Plain != want {
		t.Errorf("the text is %q", text.Plain)
	}
}

func TestAPageWithNoArticleGivesAllItsText(t *testing.T) {
	for page, want := range map[string]string{
		menu + "<p>Not found": "no article",
		"<ul>" + strings.Repeat("<li><a href=/a>"+story+"</a>", 9):                           "no article",
		"<?xml version='1.0'?><rss><title>" + story + "</title></rss>":                       "XML",
		menu + strings.Repeat("<div>", 200) + strings.Repeat("<p>a", 50_000) + "<p>" + story: "too large",
	} {
		whole, err := markup.Extract(page, markup.Options{Format: markup.HTML})
		if err != nil {
			t.Fatal(err)
		}
		text, err := markup.Extract(page, options)
		if err != nil {
			t.Fatal(err)
		}
		if text.Plain != whole.Plain || len(text.Warnings) != 1 || !strings.Contains(text.Warnings[0], want) {
			t.Errorf("%.40q: the text is %.40q, with the warnings %q", page, text.Plain, text.Warnings)
		}
	}
}

func TestTheLimitOnNestingHolds(t *testing.T) {
	text, err := markup.Extract(menu+strings.Repeat("<font>", 20_000)+"<p>"+story, options)
	if err != nil || text.Plain != story {
		t.Errorf("within the limit: %v, %v", text, err)
	}
	if _, err := markup.Extract(strings.Repeat("<div>", 50_001), options); !errors.Is(err, markup.ErrLimit) {
		t.Errorf("past the limit: %v", err)
	}
}
