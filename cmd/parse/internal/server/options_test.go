package server

import (
	"encoding/json"
	"fmt"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/parser"
)

func TestPlainText(t *testing.T) {
	s := newServer(Config{}, parser.Options{})
	const text = "\tWe can't go.  It costs 5\u00a0euros.\r\n\nStop."
	if got := processData(t, s, "tokenizer&output=plaintext", text); got != text {
		t.Errorf("got %q", got)
	}
	if got := processData(t, s, "output=plaintext", processData(t, s, "tokenizer", text+"\n")); got != text+"\n" {
		t.Errorf("through CoNLL-U: %q", got)
	}
	if got := processData(t, s, "tokenizer&output=plaintext=normalized_spaces", text); got != "We can't go.\nIt costs 5 euros.\n\nStop.\n" {
		t.Errorf("normalized: %q", got)
	}
}

func TestGivenGraphStaysUnlessOneIsAskedFor(t *testing.T) {
	s := newServer(Config{}, parser.Options{})
	const given = "1\tGo\tgo\tVERB\t_\t_\t_\t_\t1.1:dep\t_\n1.1\tnow\tnow\tADV\t_\t_\t_\t_\t0:root\t_\n\n"
	for _, query := range []string{"parser", "tagger&parser", "tagger"} {
		if got := processData(t, s, query, given); !strings.HasSuffix(got, given[strings.Index(given, "\t1.1:dep"):]) {
			t.Errorf("%s: got\n%s", query, got)
		}
	}
	if got := processData(t, s, "parser&enhanced", given); !strings.HasSuffix(got, "\t0\troot\t0:root\t_\n\n") {
		t.Errorf("enhanced: got\n%s", got)
	}
}

func TestMarkupInProcess(t *testing.T) {
	got := processData(t, newServer(Config{}, parser.Options{}), "tokenizer=ranges&markup=html", "<p>é &amp; tea</p>")
	if !strings.Contains(got, "# text = é & tea\n") || !regexp.MustCompile(`\n2\t&\t.*TokenRange=5:10\n`).MatchString(got) {
		t.Errorf("got\n%s", got)
	}
}

func TestDraw(t *testing.T) {
	s := newServer(Config{}, parser.Options{})
	var reply struct {
		Warnings  []string
		Sentences []struct {
			Text, SVG, CoNLLU string
			Words             []struct {
				Start int
				Deps  []struct{ Head int }
			}
			Matches []struct {
				Word  int
				Named map[string]int
			}
		}
	}
	draw := func(query, text string) string {
		w := send(s, "POST", "/draw?"+query, "", `{"text": "`+text+`"}`)
		if err := json.Unmarshal(w.Body.Bytes(), &reply); err != nil || len(reply.Sentences) == 0 {
			t.Fatalf("%v: %s", err, w.Body)
		}
		return w.Body.String()
	}
	body := draw("markup=html&enhanced&pattern="+url.QueryEscape("{lemma:dance} >nsubj {}=who"), "<p>Zoé <b>sang</b> and danced.</p>")
	if got := reply.Sentences[0]; got.Words[1].Start != 10 || len(got.Words[0].Deps) != 2 || fmt.Sprint(got.Matches) != "[{4 map[who:1]}]" ||
		strings.Count(got.SVG, ">nsubj<") != 2 || !strings.Contains(got.CoNLLU, "\tZoé\t") || len(reply.Warnings) != 0 {
		t.Errorf("got %s", body)
	}
	draw("", "<html><body><p>Der Hund hat den Mann gebissen, weil er nicht auf ihn hören wollte.</p></body></html>")
	if got := strings.Join(reply.Warnings, "\n"); !strings.Contains(got, "the markup html") || !strings.Contains(got, "looks like German") {
		t.Errorf("the warnings are %q", got)
	}
	draw("input=lines&pattern="+url.QueryEscape("{} .. {}=a .. {}=b .. {}=c"), strings.Repeat("go ", 40))
	if got := len(reply.Sentences[0].Matches); got != maxMatches {
		t.Errorf("%d matches", got)
	}
}

func TestInstalledLanguages(t *testing.T) {
	folder := t.TempDir()
	t.Setenv(catalog.FolderVariable, folder)
	t.Setenv("XDG_DATA_HOME", t.TempDir())
	path := catalog.Path(folder, "de")
	must(0, os.Mkdir(filepath.Dir(path), 0o755))
	must(0, os.WriteFile(path, []byte("damaged"), 0o644))
	if models := must(Models([]string{catalog.Fast}, false, parser.Options{})); len(models) != 1 {
		t.Errorf("without the installed ones there are %d models", len(models))
	}
	s := must(New(Config{Models: must(Models([]string{catalog.Fast}, true, parser.Options{}))}))
	ask := func(model string) *httptest.ResponseRecorder {
		return send(s, "GET", "/process?tokenizer&parser&data=Ja&model="+url.QueryEscape(model), "", "")
	}
	if w := ask("de"); w.Code != 500 {
		t.Errorf("a damaged model got %d: %s", w.Code, w.Body)
	}
	must(0, os.WriteFile(path, must(os.ReadFile("../../../../train/testdata/v1-words.model")), 0o644))
	for _, alias := range []string{"de", "deu", "ger", "german", "de_gsd", "german-gsd-ud-2.12-230717"} {
		if w := ask(alias); !strings.HasPrefix(w.Body.String(), `{"model":"de"`) {
			t.Errorf("%s: %d %s", alias, w.Code, w.Body)
		}
	}
	for _, name := range []string{path, "de/de.model", "../de", "dutch"} {
		if w := ask(name); w.Code != 400 || !strings.Contains(w.Body.String(), "this service has en-fast, de") {
			t.Errorf("%s: %d %s", name, w.Code, w.Body)
		}
	}
	if got := send(s, "GET", "/options", "", "").Body.String(); !strings.Contains(got, `{"name":"de","language":"de","language_name":"German"}],"markup":["none","html",`) {
		t.Errorf("options: %s", got)
	}
}

func TestStepsTakeAnyWord(t *testing.T) {
	s := newServer(Config{}, parser.Options{})
	want := processData(t, s, "tokenizer=ranges&tagger&parser", "Owls hunt.")
	for _, query := range []string{"tokenizer=true;ranges&tagger=yes&parser=1", "tokenizer=ranges;On&tagger=default&parser=parser"} {
		if got := processData(t, s, query, "Owls hunt."); got != want {
			t.Errorf("%s: got\n%s", query, got)
		}
	}
	for _, query := range []string{"tokenizer=presegment", "model=english_sign_language"} {
		if w := send(s, "GET", "/process?data=&"+query, "", ""); w.Code != 400 {
			t.Errorf("%s: status %d", query, w.Code)
		}
	}
}

func TestPreflight(t *testing.T) {
	for _, route := range []string{"/process", "/models"} {
		r, w := httptest.NewRequest("OPTIONS", route, nil), httptest.NewRecorder()
		r.Header.Set("Access-Control-Request-Headers", "x-requested-with")
		newServer(Config{}, parser.Options{}).ServeHTTP(w, r)
		allowed := func(what string) string { return w.Header().Get("Access-Control-Allow-" + what) }
		if w.Code != 200 || allowed("Origin") != "*" || allowed("Headers") != "x-requested-with" || !strings.Contains(allowed("Methods"), "POST") {
			t.Errorf("%s: status %d, headers %v", route, w.Code, w.Header())
		}
	}
}
