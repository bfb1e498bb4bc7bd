package browsertest

// These checks are about what the page explains: facts, names, the graph and matches.

import (
	"encoding/csv"
	"encoding/json"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/chromedp/chromedp"
)

func checkFacts(b page) {
	const first = "section:first-child "
	b.wantText(first+".facts td > span", "Anna Weber|open|a small shop|in Boston|Anna Weber|hire|two students")
	b.wantTrue(query(".facts") + ".getBoundingClientRect().bottom <= " + query("figure") + ".getBoundingClientRect().top")
	b.hover(first + ".facts tr:last-child")
	for role, want := range map[string]string{"subject": "Anna|Weber", "predicate": "hired", "object": "two|students"} {
		b.wantText(".word[data-role="+role+"] .form", want)
	}
	b.wantText(".arc[data-role] text", "obj")
	b.hover("h1")
	b.wantText("[data-role]", "")

	b.parse(`@Ben did not pay the "big" bill. Did Ann pay?`)
	b.wantText(".facts em", "question")
	rows := must(csv.NewReader(strings.NewReader(strings.TrimPrefix(string(b.save("#toolbar", "csv", "bough.csv")), "\uFEFF"))).ReadAll())
	if len(rows) != 3 || !slices.Equal(rows[1][:3], []string{"'@Ben", "pay (negated)", `the "big" bill`}) {
		b.Errorf("the saved facts are %q", rows)
	}
}

// nameWords makes the service find names where the test wants them, whatever its models have learned.
func (b page) nameWords(types []string, names ...[]map[string]any) {
	b.service.interfere(func(w http.ResponseWriter, r *http.Request) {
		var reply map[string]any
		must(0, json.Unmarshal(b.service.post(r.URL.RequestURI(), string(must(io.ReadAll(r.Body)))), &reply))
		reply["parsed_with"].(map[string]any)["entity_types"] = types
		for i, sentence := range reply["sentences"].([]any) {
			sentence.(map[string]any)["entities"] = []any{}
			if i < len(names) {
				sentence.(map[string]any)["entities"] = names[i]
			}
		}
		must(0, json.NewEncoder(w).Encode(reply))
	}, "/draw")
}

func checkNames(b page) {
	name := func(kind, text string, first, last int) map[string]any {
		return map[string]any{"type": kind, "text": text, "first": first, "last": last}
	}
	b.set("#model", "sv")
	b.parse("Mia Berg painted New York.")
	b.wantText(".caption .name", "Mia Berg|New York")
	b.wantParts("svg .entity", "PER", "LOC")
	if saved := string(b.save("#toolbar", "conllu", "bough.conllu")); !strings.Contains(saved, "NER=B-PER") {
		b.Errorf("the saved trees lack the names: %s", saved)
	}
	b.screenshot("real-names")
	b.set("#model", "en")
	b.click("#sample")

	b.nameWords([]string{})
	b.click("#parse")
	b.wantParts("#status", "This model does not mark names.")

	b.nameWords([]string{"LOC", "PER"}, []map[string]any{name("PER", "Anna Weber", 1, 2), name("LOC", "Boston", 8, 8)})
	b.click("#parse")
	b.wantText("#status", "2 sentences, 4 facts, 2 names.")
	b.wantText("#names p", "PeopleAnna Weber|PlacesBoston")
	b.wantText(".caption .name", "Anna Weber|Boston")
	b.hover(`.word[data-id="2"] .form`)
	b.wantParts("#card", "Anna Weber (person)")
	b.hover(".facts tr:nth-child(2)")
	b.screenshot("names")
	perform(b.tab, chromedp.EmulateViewport(360, 740, chromedp.EmulateMobile, chromedp.EmulateTouch))
	b.wantTrue(query("figure") + ".getBoundingClientRect().bottom <= 740")
	b.wantTrue("document.documentElement.scrollWidth === 360")
	b.screenshot("phone-names")

	// The name is the second "Essen", after a contraction, and its type is a user's own.
	b.nameWords([]string{"<i>"}, []map[string]any{name("<i>", "Essen", 7, 7)})
	b.set("#model", "de")
	b.parse("Wir sind zum Essen in Essen.")
	b.wantTrue(query(".caption .name") + `.previousSibling.data === "Wir sind zum Essen in " && !` + query("i"))
}

func checkGraph(b page) {
	b.set("#pattern", "{} >obl {}")
	b.click("#parse")
	b.wantText("#pattern-hint *", "")
	b.click("#enhanced")
	b.wantParts("#pattern-hint", "obl leaves out obl:in")
	b.click("#pattern-hint button")
	b.wantParts(".word.match .form", "opened")
	b.wantText("#pattern-hint *", "")

	b.set("#pattern", "")
	b.click("#parse")
	b.wantParts("#legend li", "obl:to", "ref ties")
	for label, want := range map[string]string{"ref": "who is the ref of “critic”Referent: ", "obl:in": "The graph adds “in”"} {
		arc := `.arc[data-relation="` + label + `"] text`
		b.hover(arc)
		b.wantParts("#card", want)
		b.screenshot("graph-" + label[:3])
	}
}

func checkFarMatches(b page) {
	inView := func(word string) string {
		return `(r => r.left >= 0 && r.right <= innerWidth)([...document.querySelectorAll(".form")].find(e => e.textContent === "` + word + `").getBoundingClientRect())`
	}
	filler := strings.Repeat("the baker and ", 15)
	b.set("#model", "en-fast")
	b.set("#markup", "lines")
	b.set("#pattern", "{word:/owls|mice/}")
	b.parse("We saw " + filler + "owls and " + filler + "mice")
	b.wantTrue(inView("owls"))
	b.click(".matches li:last-child button")
	b.wantTrue(inView("mice"))
}
