package browsertest

import (
	"encoding/json"
	"encoding/xml"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func samples() (byLanguage map[string][]string) {
	must(0, json.Unmarshal(must(os.ReadFile("../internal/server/page/samples.json")), &byLanguage))
	return byLanguage
}

// A page is a tab that shows a service's page.
type page struct {
	tab
	service *service
}

func TestPage(t *testing.T) {
	needBrowser(t)
	service := startService(t) // The build must not use up the time that the browser has.
	ctx := newTab(t).ctx
	for _, test := range []struct {
		name string
		run  func(page)
	}{
		{"opening", checkOpening}, {"keyboard", checkKeyboard}, {"choices", checkChoices}, {"search", checkSearch},
		{"export", checkExport}, {"files", checkFiles}, {"long text", checkLongText}, {"phone", checkPhone},
		{"rare arcs", checkRareArcs}, {"facts", checkFacts}, {"names", checkNames}, {"graph", checkGraph},
		{"own text", checkOwnText}, {"stale export", checkStaleExport}, {"far matches", checkFarMatches},
		{"switches", checkSwitches}, {"hang", checkHang}, {"errors", checkErrors},
	} {
		t.Run(test.name, func(t *testing.T) {
			b := page{tab{t, ctx}, service}
			service.fault.Store(nil)
			perform(b.tab, chromedp.EmulateViewport(1040, 720))
			b.open(service.URL + "/health")
			evaluate[bool](b.tab, "sessionStorage.clear(), true")
			b.setColorScheme("light")
			b.load()
			test.run(b)
			b.wantNoFaults()
		})
	}
}

// load opens the page, and starts to note its faults.
func (b page) load() {
	b.Helper()
	b.open(b.service.URL)
	b.settle()
	evaluate[bool](b.tab, `window.faults = [], ["error", "unhandledrejection", "securitypolicyviolation"].every(
		type => !addEventListener(type, e => faults.push(type + " " + (e.message ?? e.reason ?? e.violatedDirective))))`)
}

func (b page) wantNoFaults() {
	b.Helper()
	if faults := evaluate[[]string](b.tab, "faults"); len(faults) > 0 {
		b.Errorf("the page had the faults %q", faults)
	}
}

// paste replaces the whole text, as a user would.
func (b page) paste(text string) {
	b.Helper()
	evaluate[bool](b.tab, query("#text")+".select(), "+query("#text")+`.focus(), document.execCommand("insertText", false, `+quote(text)+")")
	b.click("#parse")
}

func (b page) openFile(name, content string) {
	b.Helper()
	path := filepath.Join(b.TempDir(), name)
	must(0, os.WriteFile(path, []byte(content), 0o644))
	perform(b.tab, chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
	b.wait(query("main") + ".textContent.includes(" + quote(name) + ")")
	b.settle()
}

// save presses Save among some controls, and returns the file of that name.
func (b page) save(controls, format, name string) []byte {
	b.Helper()
	folder := b.TempDir()
	must(chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder,
	}))
	evaluate[string](b.tab, query(controls+" select")+".value = "+quote(format))
	b.click(controls + " .save")
	// The file gets its name once it is whole.
	for b.ctx.Err() == nil {
		if content, err := os.ReadFile(filepath.Join(folder, name)); err == nil && len(content) > 0 {
			return content
		}
		time.Sleep(20 * time.Millisecond)
	}
	b.Fatalf("%s was not saved", name)
	return nil
}

func (b page) parse(text string) {
	b.Helper()
	b.set("#text", text)
	b.click("#parse")
}

func checkOpening(b page) {
	b.wantText(".caption", strings.Join(samples()["en"], "|"))
	b.wantText("#card, svg .added, svg .confidence", "")
	b.wantTrue(`performance.getEntriesByType("resource").every(r => r.name.startsWith(location.origin))`)

	b.wantTrue(query(".word") + ".getBoundingClientRect().bottom <= innerHeight")
	b.hover(".facts tr:nth-child(2)")
	b.screenshot("light")
	b.click("#enhanced")
	b.wantParts("section:first-child .arc.added", "nsubj")
	b.hover(`.word[data-id="12"] .form`)
	b.wantParts("#card", "students is the obj of “hired”", "Object: who or what", "Lemmastudent", "NOUN noun", "Number=Plur plural")
	b.hover("h1")
	b.wantText("#card", "")

	b.click("#confidence")
	b.click("#examples button")
	b.hover(`.arc[data-dependent="1"] text`)
	b.wantParts("#card", "Anna is the nsubj of “opened”", "In the graphnsubj of “hired”", "Confidence")
	b.wantParts("#legend li", "blue arc", "confidence")
	b.setColorScheme("dark")
	b.wantTrue(`getComputedStyle(document.body).backgroundColor === "rgb(13, 17, 23)"`)
	b.wantTrue("getComputedStyle(" + query("svg > rect") + `).fill === "rgb(13, 17, 23)"`)
	b.screenshot("dark")
}

func checkKeyboard(b page) {
	perform(b.tab, chromedp.Focus(chromedp.CSS("section:first-child .facts tr:last-child")))
	for _, step := range []struct{ keys, want string }{
		{kb.Tab, "Anna"}, {kb.ArrowRight, "Weber"}, {kb.ArrowUp + kb.ArrowUp, "opened"}, {kb.End + kb.ArrowLeft, "students"},
		{kb.Escape, ""}, {kb.Tab + kb.Tab + kb.Tab + kb.Tab, "Her"},
	} {
		perform(b.tab, chromedp.KeyEvent(step.keys))
		b.wantText("#card strong", step.want)
	}
	perform(b.tab, chromedp.SendKeys(chromedp.CSS("#text"), kb.End+" Owls hunt."))
	b.wait(query("#trees") + `.textContent.includes("Owls hunt.")`)
}

func checkChoices(b page) {
	b.set("#model", "en-fast")
	for _, markup := range evaluate[[]string](b.tab, "[..."+query("#markup")+".options].map(o => o.value)") {
		b.set("#markup", markup)
		if got, want := strings.Fields(b.text(".caption")), strings.Fields(strings.Join(samples()["en"], "|")); !slices.Equal(got, want) {
			b.Errorf("the sample in %s is read as %q", markup, got)
		}
	}

	b.set("#markup", "lines")
	b.set("#model", "he")
	b.wantText(".caption", strings.Join(samples()["he"], "|"))
	perform(b.tab, chromedp.Focus(chromedp.CSS("figure[dir=rtl] .word")))
	perform(b.tab, chromedp.KeyEvent(kb.ArrowLeft))
	b.wantText("#card strong", strings.Fields(samples()["he"][0])[1])
	b.screenshot("right-to-left")

	const own = "This text is mine."
	b.parse(own)
	b.set("#model", "en-fast")
	b.wantText(".caption", own)
	b.click("#sample")
	b.wantParts(".caption", "Weber")
	b.click("#sample")
	b.wantText(".caption", own)
}

func checkSearch(b page) {
	for _, example := range []struct{ position, matches, named string }{
		{"1", "opened", "Anna|shop"}, {"2", "praised", "bread|critic"}, {"3", "shop", "small"}, {"4", "students", ""},
	} {
		b.click("#examples :nth-child(" + example.position + ")")
		b.wantText(".word.match .form", example.matches)
		b.wantText(".word.named .form", example.named)
	}
	b.wantParts("#status", "2 sentences, 4 facts", "1 match in 1 sentence.")
	b.wantText("#toolbar .scope", "Only 1 sentence of 2:")
	b.wantText(".caption", samples()["en"][0])
	b.click("#only-matches")
	b.wantText("#toolbar .scope", "")
	b.wantParts(".caption", "Weber", "critic")

	b.set("#pattern", "{lemma:absent}")
	b.click("#parse")
	b.wantParts("#status", "Nothing matches.")

	b.set("#pattern", `{"<img src=x>":1}`)
	b.click("#parse")
	b.wantParts("#pattern-error", "Bad pattern at column")
	b.wantParts(".caption", "Weber")
	b.wantTrue("!" + query("img"))
}

func checkExport(b page) {
	b.set("#model", "en-fast")

	var saved, served any
	must(0, json.Unmarshal(b.save("#toolbar", "json", "bough.json"), &saved))
	reply := b.service.post("/parse?model=en-fast&facts&entities=optional", `{"text":`+quote(b.value("#text"))+`}`)
	must(0, json.Unmarshal(reply, &served))
	if !reflect.DeepEqual(saved, served) {
		b.Errorf("the saved JSON is\n%v\nbut /parse gives\n%v", saved, served)
	}

	var image struct {
		Height   int `xml:"height,attr"`
		Pictures []struct {
			Height int `xml:"height,attr"`
		} `xml:"g>svg"`
	}
	must(0, xml.Unmarshal(b.save("#toolbar", "svg", "bough.svg"), &image))
	if p := image.Pictures; len(p) != 2 || image.Height != p[0].Height+p[1].Height {
		b.Errorf("the saved SVG is %+v", image)
	}

	const second = "section:last-child"
	b.click(second + " summary")
	b.wait(query(second + " .table"))
	table := string(b.save(second, "conllu", "bough-2.conllu"))
	if !strings.HasPrefix(table, "# sent_id = 2\n# text = Her bread") || !strings.Contains(table, strings.ReplaceAll(b.text(".table tr:last-child td"), "|", "\t")+"\n\n") {
		b.Errorf("the saved CoNLL-U is %q", table)
	}
	b.wantParts(".table tr:nth-child(3) td", "2|bread|bread|NOUN")
	b.screenshot("table")
	b.click(second + " .copy")
	b.wait(query(second+" .copy") + `.textContent === "Copied"`)
	b.set("#text", "")
	perform(b.tab, chromedp.Focus(chromedp.CSS("#text")))
	perform(b.tab, chromedp.KeyEvent("v", chromedp.KeyModifiers(kb.ModifierCtrl)))
	if pasted := b.value("#text"); pasted != table {
		b.Errorf("the clipboard has %q", pasted)
	}
}

func checkFiles(b page) {
	b.openFile("wide.txt", "\xff\xfeG\x00o\x00.\x00")
	b.wantText(".caption", "Go.")

	b.openFile("ru.html", "<meta charset=windows-1251><p>\xc4\xe0.</p>")
	b.wantText(".caption", "Да.")
	b.openFile("ja.html", "<meta charset=Shift_JIS><p>\x93\x58</p>")
	b.wantText(".caption", "店")

	b.openFile("<img src=x>.html", "<p>The <b>caf\xe9</b> opened.</p>")
	b.wantText(".caption", "The café opened.")
	b.wantText("#file-name", "<img src=x>.html")
	b.wantParts("#warnings", "Windows-1252")

	b.openFile("<img src=y>.png", "\x89PNG\x00")
	b.wantParts("#error", "not plain text")
	b.wantTrue(query("#text") + `.value.includes("café") && !` + query("img"))

	const hostile = `We typed <script>document.title="x"</script> and ]]> <img src=x>.`
	b.set("#markup", "lines")
	b.set("#pattern", "{}")
	b.parse(hostile)
	b.wantText(".caption", hostile)
	b.wantTrue(`document.title === "Bough" && !` + query("main script, img"))
}

func checkLongText(b page) {
	const drawn = `document.querySelectorAll("section").length`
	b.set("#model", "en-fast")
	b.parse(strings.Repeat("The baker opened the shop.\n\n", 800) + "Owls hunt mice.")
	b.wantParts("#status", "801 sentences")
	b.wantTrue(drawn + " < 100")
	evaluate[int](b.tab, "window.before = "+drawn+", scrollTo(0, document.body.scrollHeight), before")
	b.wait(drawn + " > before")

	// A search covers the sentences that are not drawn yet.
	perform(b.tab, chromedp.SendKeys(chromedp.CSS("#pattern"), "{word:Owls}"))
	b.wantParts("#status", "Press Parse")
	perform(b.tab, chromedp.KeyEvent(kb.Enter))
	b.settle()
	b.wantText(".caption", "Owls hunt mice.")
}

func checkPhone(b page) {
	perform(b.tab, chromedp.EmulateViewport(360, 740, chromedp.EmulateMobile, chromedp.EmulateTouch))
	b.screenshot("phone")
	b.wantTrue(query("figure") + ".getBoundingClientRect().bottom <= 740")
	b.wantText("#markup, #pattern", "")
	b.click("#unfold")
	b.click("form summary")
	b.screenshot("phone-options")
	perform(b.tab, chromedp.Tap(chromedp.CSS(`.word[data-id="2"] .form`)))
	b.wait("!" + query("#card") + ".hidden")
	b.wantText("#card strong", "Weber")
	b.wantTrue("document.documentElement.scrollWidth === 360")
	b.wantTrue("(r => r.left >= 0 && r.right <= 360 && r.top >= 0 && r.bottom <= 740)(" + query("#card") + ".getBoundingClientRect())")
	b.screenshot("phone-card")
}

// checkRareArcs gives the page an empty node, crossing arcs and unknown relations, which no model can be relied on to make.
func checkRareArcs(b page) {
	const table = `1 I I PRON _ _ 2 nsubj:own 2:nsubj:own _
2 drink drink VERB _ _ 0 root 0:root _
3 tea tea NOUN _ _ 5 unheard 5:unheard _
4 you you PRON _ _ 2 conj 4.1:nsubj _
4.1 drink drink VERB _ _ _ _ 2:conj _
5 milk milk NOUN _ _ 2 orphan 4.1:obj _

`
	conllu := strings.ReplaceAll(table, " ", "\t")
	picture := b.service.run(b.T, conllu, "show", "--enhanced", "--output", "svg")
	picture = regexp.MustCompile(`(?s)<style>.*?</style>`).ReplaceAllString(picture, "") // The service's pictures have none.
	sentence := `{text: "", svg: ` + quote(picture) + `, matches: [{word: 0, named: {}}], ...(table => {
		const nodes = table.trim().split("\n").map(line => line.split(" ")).map(([id, form, lemma, upos, xpos, feats, head, deprel, deps]) => ({
			id: +id, form, lemma, upos, xpos, feats, ...(head !== "_" && {head: +head, deprel}),
			deps: [{head: parseFloat(deps), deprel: deps.replace(/.*?:/, "")}],
		}));
		return {words: nodes.filter(n => n.deprel), empty_nodes: nodes.filter(n => !n.deprel)};
	})(` + quote(table) + `)}`
	evaluate[bool](b.tab, `import("/results.js").then(m => !m.showSentences({sentences: [`+sentence+"]}))")
	b.wantParts("#legend li", "purple", "dashed")
	b.wantText("mark", "an omitted word")
	for id, want := range map[string]string{"1": "Subject: who", "3": "the model's own", "4.1": "leaves this word out", "5": "obj of “drink”"} {
		perform(b.tab, chromedp.Focus(chromedp.CSS(`.word[data-id="`+id+`"]`)))
		b.wantParts("#card", want)
	}
}

func checkErrors(b page) {
	b.parse(" ")
	b.wantText("#status", "There are no words to parse.")

	tooLong := strings.Repeat("Too long. ", maxBody/10+1)
	b.parse(tooLong)
	b.wantParts("#error", "30000 bytes")
	b.screenshot("error")
	if b.value("#text") != tooLong {
		b.Error("the text was not kept")
	}

	b.parse("Owls hunt.")
	b.wantText("#error", "")
	b.set("#model", "fi")
	b.wantParts("#error", "The model fi cannot be loaded")
	b.wantText(".caption", "")

	b.service.Close()
	b.click("#parse")
	b.wantParts("#error", "does not answer")
}
