package browsertest

// This file drives Chromium.

import (
	"context"
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page in this `folder`; light.png is docs/page.png")

// root is the repository's folder.
const root = "../../.."

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func quote(s string) string { return string(must(json.Marshal(s))) }

// patience bounds each wait. It is generous, for a busy machine.
const patience = time.Minute

// needBrowser returns the browser's path, and skips the test if there is none.
func needBrowser(t *testing.T) string {
	if testing.Short() {
		t.Skip("skipped: a browser takes too long for -short")
	}
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("skipped: this test needs chromium")
	}
	return path
}

// newTab starts a browser.
func newTab(t *testing.T) tab {
	path := needBrowser(t)
	ctx, cancel := context.WithTimeout(t.Context(), 9*patience)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path), chromedp.WSURLReadTimeout(2*patience), chromedp.DisableGPU,
		// The browser has no business anywhere but with the service.
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return tab{t, ctx}
}

// A tab fails its test when the browser cannot do what it is asked.
type tab struct {
	*testing.T
	ctx context.Context
}

func perform[T any](b tab, action chromedp.Action[T]) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, action)
	if err != nil {
		b.Fatal(err)
	}
	return value
}

func evaluate[T any](b tab, expression string) T {
	b.Helper()
	return perform(b, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// query returns the JavaScript for the first element that a selector finds.
func query(selector string) string { return "document.querySelector(" + quote(selector) + ")" }

func (b tab) open(url string) {
	b.Helper()
	if err := chromedp.Do(b.ctx, chromedp.Navigate(url)); err != nil {
		b.Fatal(err)
	}
}

func (b tab) wait(condition string) {
	b.Helper()
	_, err := chromedp.Run(b.ctx, chromedp.Poll[bool]("Boolean("+condition+")",
		chromedp.WithPollingInterval(20*time.Millisecond), chromedp.WithPollingTimeout(patience)))
	if err != nil {
		b.Fatalf("waiting for %s: %v", condition, err)
	}
}

// settle waits until no parse is in flight.
func (b tab) settle() {
	b.Helper()
	b.wait(query("#trees[aria-busy=false]"))
}

func (b tab) click(selector string) {
	b.Helper()
	perform(b, chromedp.Click(chromedp.CSS(selector)))
	b.settle()
}

func (b tab) hover(selector string) {
	b.Helper()
	evaluate[bool](b, query(selector)+`.scrollIntoView({block: "nearest"}), true`)
	at := evaluate[[2]float64](b, "(r => [r.x + r.width/2, r.y + r.height/2])("+query(selector)+".getBoundingClientRect())")
	perform(b, chromedp.MouseEvent("mouseMoved", at[0], at[1]))
}

// set gives a control a value, as choosing or pasting would.
func (b tab) set(selector, value string) {
	b.Helper()
	evaluate[bool](b, "Object.assign("+query(selector)+", {value: "+quote(value)+`}).dispatchEvent(new Event("change"))`)
	b.settle()
}

func (b tab) value(selector string) string {
	b.Helper()
	return evaluate[string](b, query(selector)+".value")
}

// text joins the texts of the visible elements that a selector finds, with "|" between them.
func (b tab) text(selector string) string {
	b.Helper()
	return evaluate[string](b, "[...document.querySelectorAll("+quote(selector)+`)].filter(e => e.checkVisibility()).map(e => e.textContent).join("|")`)
}

func (b tab) wantText(selector, want string) {
	b.Helper()
	if got := b.text(selector); got != want {
		b.Errorf("%s shows %q, want %q", selector, got, want)
	}
}

func (b tab) wantParts(selector string, parts ...string) {
	b.Helper()
	got := b.text(selector)
	for _, part := range parts {
		if !strings.Contains(got, part) {
			b.Errorf("%s shows %q, which lacks %q", selector, got, part)
		}
	}
}

func (b tab) wantTrue(expression string) {
	b.Helper()
	if !evaluate[bool](b, "Boolean("+expression+")") {
		b.Errorf("not true: %s", expression)
	}
}

func (b tab) setColorScheme(scheme string) {
	b.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		b.Fatal(err)
	}
}

func (b tab) screenshot(name string) {
	b.Helper()
	if *screenshots != "" {
		must(0, os.WriteFile(filepath.Join(*screenshots, name+".png"), perform(b, chromedp.CaptureScreenshot()), 0o644))
	}
}
