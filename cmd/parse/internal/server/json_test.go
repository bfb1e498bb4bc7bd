package server

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/bough/bough/cmd/parse/internal/factio"
	"github.com/bough/bough/models/enfast"
	"github.com/bough/bough/parser"
)

type document struct {
	Error      string
	Language   *string
	Confidence float64 `json:"language_confidence"`
	Sentences  []struct {
		Text, Block string
		Entities    []struct {
			Text       string
			Start, End int
		}
		Facts []factio.Record
		Rows  []factio.Row `json:"fact_rows"`
	}
	Warnings   []string
	Remedies   []remedy
	ParsedWith struct {
		Model string
		Types []string `json:"entity_types"`
	} `json:"parsed_with"`
}

func ask(t *testing.T, s *Server, target, text string) (d document) {
	t.Helper()
	w := send(s, "POST", target, "", string(must(json.Marshal(map[string]string{"text": text}))))
	if err := json.Unmarshal(w.Body.Bytes(), &d); err != nil || (w.Code == 200) != (d.Error == "") {
		t.Fatalf("%s: status %d, %v: %s", target, w.Code, err, w.Body)
	}
	return d
}

func toyModel(name string) func() (*parser.Parser, error) {
	return func() (*parser.Parser, error) {
		return parser.Load(must(os.ReadFile("../../../../train/testdata/" + name + ".model")))
	}
}

func newPolyglotServer(auto bool) *Server {
	return must(New(Config{Auto: auto, Models: []Model{
		{Name: "en-fast", Language: "en", Open: enfast.New},
		{Name: "de", Language: "de", Open: toyModel("v1-words")},
		{Name: "ru", Language: "ru", Open: toyModel("v1-words")},
		{Name: "names", Open: toyModel("v2-entities")},
	}}))
}

const german = "Der Hund hat den Mann gebissen, weil er nicht auf ihn hören wollte."

func TestAutoChoosesByLanguage(t *testing.T) {
	const (
		french = "Le chien a mordu le facteur parce qu'il ne voulait pas l'écouter."
		greek  = "Ο σκύλος δάγκωσε τον ταχυδρόμο επειδή δεν ήθελε να τον ακούσει."
	)
	s := newPolyglotServer(false)
	for _, c := range []struct{ query, text, want string }{
		{"", german, "de de sure"},
		{"markup=html", "<script>var about = 'This is the script of the page, and it is not for you to read.'</script>" + german, "de de sure"},
		{"", "The dog bit the man because he would not listen.", "en-fast en sure"},
		{"", "12 + 30", "en-fast null"},
		{"fallback=de", french, "de de warned"},
		{"", french, "looks like French; "},
		{"", greek, "none of the languages"},
		{"languages=en,russian", german, "add de to the languages"},
		{"languages=klingon", german, `"klingon" cannot be detected`},
		{"fallback=xx", german, `no model "xx"`},
		{"model=de&fallback=en", german, "only to model=auto"},
	} {
		d := ask(t, s, "/draw?model=auto&"+c.query, c.text)
		got := d.Error
		if got == "" {
			got = d.ParsedWith.Model + " null"
			if d.Language != nil {
				got = d.ParsedWith.Model + " " + *d.Language
			}
			if d.Confidence > 0.8 {
				got += " sure"
			}
			if len(d.Warnings) > 0 {
				got += " warned"
			}
		}
		if got != c.want && (d.Error == "" || !strings.Contains(got, c.want)) {
			t.Errorf("%s, %.20s: got %q, want %q", c.query, c.text, got, c.want)
		}
	}

	if d := ask(t, s, "/parse", german); d.Language != nil {
		t.Error("a language is reported without auto")
	}
	s = newPolyglotServer(true)
	if got := send(s, "POST", "/parse", "", `{"language": "x", "id": 7, "text": "`+german+`"}`).Body.String(); !strings.HasPrefix(got, `{"language":"de",`) ||
		strings.Count(got, `"language"`) != 1 || !strings.Contains(got, `"id":7,"sentences"`) {
		t.Errorf("got %.200s", got)
	}
	for _, query := range []string{"tokenizer", "input=horizontal"} {
		w := send(s, "GET", "/process?parser&"+query+"&data="+url.QueryEscape(german), "", "")
		if result(t, w); !strings.HasPrefix(w.Body.String(), `{"model":"de","language":"de",`) {
			t.Errorf("%s: %.100s", query, w.Body)
		}
	}
}

func TestRemedies(t *testing.T) {
	d := ask(t, newPolyglotServer(false), "/draw", "<html><body><p>"+german+"</p></body></html>")
	if got := fmt.Sprint(d.Remedies); got != "[{0  html} {1 de }]" {
		t.Errorf("the remedies for %q are %s", d.Warnings, got)
	}
}

func TestFactsPointIntoTheSource(t *testing.T) {
	const page = "<h1>Café news</h1><p>The <b>café</b> did not sell the bread.</p>"
	s := newServer(Config{}, parser.Options{})
	d := ask(t, s, "/draw?facts&markup=html", page)
	sentence := d.Sentences[1]
	if len(sentence.Facts) != 1 || len(sentence.Rows) != 1 || d.Sentences[0].Block != "heading" {
		t.Fatalf("got %+v", d)
	}
	fact := sentence.Facts[0]
	object := fact.Objects[0]
	if !fact.Negated || string([]rune(page)[object.Start:object.End]) != "the bread" || sentence.Rows[0].Subject != "The café" {
		t.Errorf("got %+v", sentence)
	}
	if plain := ask(t, s, "/parse?markup=html", page).Sentences[1]; plain.Facts != nil || plain.Entities != nil {
		t.Errorf("without asking: %+v", plain)
	}
}

func TestMainTextAndSkip(t *testing.T) {
	page := `<html><body><nav><a href="/">Home</a> <a href="/shop">Shop</a></nav><article>` +
		strings.Repeat("<p>The baker opened a small shop by the river, and she hired two students to help her in the mornings.</p>", 8) +
		"<blockquote>It is a dream come true, and we are all very glad of it.</blockquote></article><footer>Imprint</footer></body></html>"
	s := newServer(Config{}, parser.Options{})
	for query, want := range map[string][2]bool{"markup=html": {true, true}, "main_text": {false, true}, "markup=html&skip=quote": {true, false}} {
		got := result(t, send(s, "POST", "/process?tokenizer&"+query, "", "data="+url.QueryEscape(page)))
		if [2]bool{strings.Contains(got, "Home"), strings.Contains(got, "dream")} != want || !strings.Contains(got, "baker") {
			t.Errorf("%s: got %.300s", query, got)
		}
	}
	if d := ask(t, s, "/parse?main_text", page); !strings.HasPrefix(d.Sentences[0].Text, "The baker") {
		t.Errorf("the main text starts with %q", d.Sentences[0].Text)
	}
	if d := ask(t, s, "/parse?main_text", "<a href=/>Home</a>"); len(d.Sentences) != 1 || len(d.Warnings) != 1 {
		t.Errorf("a page without an article: %+v", d)
	}
	if d := ask(t, s, "/parse?skip=quote", page); !strings.Contains(d.Error, "needs markup") {
		t.Errorf("skip without markup: %q", d.Error)
	}
}

func TestEntities(t *testing.T) {
	const text = "Mia Berg painted New York."
	s := newPolyglotServer(false)
	for _, query := range []string{"entities", "entities=optional", "pattern={ner:PER}"} {
		d := ask(t, s, "/draw?model=names&facts&markup=html&"+query, "<p id=é>"+text)
		sentence := d.Sentences[0]
		if got := fmt.Sprint(sentence.Entities, d.ParsedWith.Types, d.Warnings); got != "[{Mia Berg 8 16} {New York 25 33}] [LOC PER] []" || sentence.Facts[0].Subjects[0].Entity != "PER" {
			t.Errorf("%s: got %+v", query, d)
		}
	}
	for _, query := range []string{"tokenizer&parser", "input=horizontal&tagger"} {
		with, without := processData(t, s, query+"&model=names&entities", text), processData(t, s, query+"&model=names", text)
		if !strings.Contains(with, "NER=B-PER") || strings.Contains(without, "NER=") {
			t.Errorf("%s: got\n%s\nand without entities\n%s", query, with, without)
		}
	}
}

func TestPatternWithAnotherToolsLabel(t *testing.T) {
	d := ask(t, newPolyglotServer(false), "/draw?pattern="+url.QueryEscape("{} >dobj {}"), "Owls hunt mice.")
	if len(d.Warnings) != 1 || !strings.Contains(d.Warnings[0], "has obj") {
		t.Errorf("the warnings are %q", d.Warnings)
	}
}

func TestModelWithoutEntities(t *testing.T) {
	s := newPolyglotServer(false)
	ask(t, s, "/parse?model=names", "")
	if d := ask(t, s, "/parse?entities&model=de", german); !strings.Contains(d.Error, "de has not learned entities, but ") {
		t.Errorf("the error is %q", d.Error)
	}
	if d := ask(t, s, "/draw?entities=optional&model=de", german); len(d.Sentences) == 0 || d.ParsedWith.Types == nil || len(d.ParsedWith.Types) > 0 {
		t.Errorf("got %+v", d)
	}
}

func TestDecode(t *testing.T) {
	encode := func(encoding, text string) string {
		return must(must(htmlindex.Get(encoding)).NewEncoder().String(text))
	}
	compress := func(text string) string {
		var b bytes.Buffer
		w := gzip.NewWriter(&b)
		must(io.WriteString(w, text))
		must(0, w.Close())
		return b.String()
	}
	const (
		russian  = "Пекарь открыл маленький магазин и нанял двух студентов."
		japanese = `<meta charset="Shift_JIS"><p>パン職人は小さな店を開いた。</p>`
		declared = `<meta http-equiv="Content-Type" content="text/html; charset=windows-1251"><p>` + russian
		part     = "--b\nContent-Type: text/plain; charset=%s\n\n%s\n"
	)
	mail := "From: a@example.com\nContent-Type: multipart/mixed; boundary=b\n\n" +
		fmt.Sprintf(part, "koi8-r", encode("koi8-r", russian)) + fmt.Sprintf(part, "latin1", encode("latin1", german)) + "--b--\n"
	s := newPolyglotServer(false)
	for _, c := range []struct{ query, data, text, markup, remark string }{
		{"name=a.txt", "\uFEFFGo.", "Go.", "none", ""},
		{"name=a.txt", "", "", "none", ""},
		{"name=a.HTML", encode("shift_jis", japanese), japanese, "html", ""},
		{"name=a.html.gz", compress(encode("windows-1251", declared)), declared, "html", ""},
		{"name=a.txt&model=ru", encode("koi8-r", russian), russian, "none", "KOI8-R"},
		{"name=a.md&model=auto", encode("windows-1251", russian), russian, "markdown", "Windows-1251"},
		{"name=a.eml", mail, russian + "\n\n" + german, "none", "taken out"},
		{"name=a.pdf", "%PDF-1.7\n", "", "", "pdftotext"},
		{"name=a.txt", compress(strings.Repeat("a", DefaultMaxBody+1)), "", "", "the limit"},
	} {
		var got struct {
			Text, Markup, Error string
			Warnings            []string
		}
		must(0, json.Unmarshal(send(s, "POST", "/decode?"+c.query, "", c.data).Body.Bytes(), &got))
		remark := got.Error + strings.Join(got.Warnings, "\n")
		if strings.TrimSpace(got.Text) != c.text || got.Markup != c.markup || !strings.Contains(remark, c.remark) || c.remark == "" && remark != "" || strings.Contains(remark, "--") {
			t.Errorf("%s: got %+v", c.query, got)
		}
	}
}
