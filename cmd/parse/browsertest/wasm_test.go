package browsertest

import (
	"net/url"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestWebAssemblyPageParsesFromTheDisk(t *testing.T) {
	b, page := newTab(t), filepath.Join(t.TempDir(), "bough.html")
	build := exec.CommandContext(t.Context(), "go", "run", "./examples/wasm", page)
	build.Dir = root
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	const idle = `document.querySelector("#parse:enabled")`
	parse := func(text string) {
		evaluate[string](b, query("#text")+".value = "+quote(text))
		perform(b, chromedp.Click(chromedp.CSS("#parse")))
		b.wait(idle)
	}
	b.open((&url.URL{Scheme: "file", Path: page}).String())
	b.wait(idle)
	b.wantText("#status", "1 sentence, 9 words")
	b.wantTrue(query("#card") + `.textContent.includes("CC BY-SA")`)
	b.screenshot("wasm")

	parse("She opened the door. The mice ran away.")
	b.wantText("#status", "2 sentences, 10 words")
	b.wantParts("td", "1|She|she|PRON|nsubj|2 opened", "4|door|door|NOUN|obj|2 opened", "2|mice|mouse|NOUN|nsubj|3 ran")

	parse("Type <hr> or <b>café</b> 🙂")
	b.wantParts("td", "café", "🙂", "<")
	b.wantTrue(`!document.querySelector("td *")`)

	parse(" \n")
	b.wantText("#status", "0 sentences, 0 words")
	b.wantText("td", "")
}
