package browsertest

// These checks are about the user's text: that it is never lost, is read as it
// should be, and is what gets saved.

import (
	"io"
	"net/http"
	"strings"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func checkOwnText(b page) {
	perform(b.tab, chromedp.SendKeys(chromedp.CSS("#text"), kb.End+" Owls hunt."))
	edited := b.value("#text")
	b.set("#model", "de")
	b.click("#sample")
	b.wantText(".caption", strings.Join(samples()["de"], "|"))
	b.set("#model", "en-fast")
	b.openFile("news.html", "<p>The <b>shop</b> opened.</p>")

	const plain = "We know that a <b and c> d."
	b.paste(plain)
	b.wantText(".caption", plain)
	b.wantText("#file-name", "")

	b.wantNoFaults()
	b.load()
	b.wantText(".caption", plain)
	if model := b.value("#model"); model != "en-fast" {
		b.Errorf("after a reload the model is %s", model)
	}
	b.wantTrue(query("#earlier") + ".checkVisibility()")
	b.screenshot("earlier")
	b.set("#earlier", "0")
	b.wantText(".caption, #file-name", "news.html|The shop opened.")
	b.set("#earlier", "1")
	if got := b.value("#text"); got != edited {
		b.Errorf("the edited sample came back as %q", got)
	}

	// An edit within a file keeps its markup, and so does one that the user has chosen.
	b.set("#earlier", "0")
	perform(b.tab, chromedp.SendKeys(chromedp.CSS("#text"), kb.End+"<p>Go.</p>"))
	b.click("#parse")
	b.wantText(".caption, #file-name", "news.html|The shop opened.|Go.")
	b.set("#markup", "markdown")
	b.paste("We **won**.")
	b.wantText(".caption", "We won.")

	b.set("#earlier", "forget")
	b.wantTrue(`!Object.values(sessionStorage).join().includes("Owls")`)

	const leave = `dispatchEvent(new Event("beforeunload", {cancelable: true}))`
	b.wantTrue(leave)
	evaluate[bool](b.tab, `window.setItem = Storage.prototype.setItem, Storage.prototype.setItem = () => { throw new Error("full") }, true`)
	b.wantTrue("!" + leave)
	evaluate[bool](b.tab, "Storage.prototype.setItem = setItem, true")
}

func checkStaleExport(b page) {
	b.set("#model", "en-fast")
	b.parse(strings.Repeat("The baker opened the shop.\n\n", 800))
	b.click("section:first-child summary")
	perform(b.tab, chromedp.SendKeys(chromedp.CSS("#text"), "Zoe"))
	b.wantParts("#status", "Press Parse")
	b.wantTrue("!" + query("section .save") + ".checkVisibility({visibilityProperty: true})")
	if saved := string(b.save("#toolbar", "conllu", "bough.conllu")); !strings.Contains(saved, "Zoe") {
		b.Error("the saved trees are those of the old text")
	}
}

func checkSwitches(b page) {
	const german = "Der Hund hat den Mann gebissen, weil er nicht auf ihn hören wollte."
	b.wantTrue("[..." + query("#model") + `.options].map(o => o.text).join() === "Detect the language,English (en),English (en-fast),Finnish,German,Hebrew,Swedish"`)
	b.paste("<html><body><nav><a href=/>Home</a></nav><article>" + strings.Repeat("<p>"+german+"</p>", 12) + "</article></body></html>")
	b.screenshot("switches")
	b.wantParts("#warnings button", "Read it as HTML")
	b.click("#warnings button")
	b.wantText("#warnings button", "Switch to German")
	b.click("#warnings button")
	b.wantText("#warnings li, section:first-child .caption", "Home")
	b.click("#main-text")
	b.wantText("section:first-child .caption", german)

	b.set("#model", "auto")
	b.wantParts("#status", "German, with confidence ")
	if saved := string(b.save("#toolbar", "json", "bough.json")); !strings.HasPrefix(saved, `{"language":"de","language_confidence":`) {
		b.Errorf("the saved JSON is %.100s", saved)
	}
	b.screenshot("auto")
	b.paste("Le chien a mordu le facteur parce qu'il ne voulait pas l'écouter.")
	b.wantParts("#warnings li", "looks like French, and is parsed with the model en")
}

func checkHang(b page) {
	// The page's clock runs only when the test says so.
	evaluate[bool](b.tab, `window.setInterval = f => (window.tick = f, 0), window.pass = n => Array.from({length: n}, () => tick()).length > 0, true`)
	hang := func(paths ...string) {
		b.service.interfere(func(_ http.ResponseWriter, r *http.Request) {
			_, _ = io.Copy(io.Discard, r.Body) // Only then does net/http notice that the client has left.
			<-r.Context().Done()
		}, paths...)
		perform(b.tab, chromedp.Click(chromedp.CSS("#parse")))
	}
	hang("/draw")
	b.wantTrue("pass(2)")
	b.wantText("#status, #seconds", "Parsing…|2 s")
	b.wantTrue("pass(70)")
	b.settle()
	b.wantParts("#error", "has sent nothing for")
	b.wantText(".caption", "")

	// A service that does not even report its health is given up sooner.
	evaluate[bool](b.tab, "window.timeout = AbortSignal.timeout, AbortSignal.timeout = () => timeout.call(AbortSignal, 1), true")
	hang("/draw", "/health")
	b.wantTrue("pass(3)")
	b.settle()
	b.wantParts("#error", "does not answer")

	b.service.fault.Store(nil)
	b.click("#parse")
	b.wantText("#error, .caption", "|"+strings.Join(samples()["en"], "|"))
}
