package parser_test

import (
	"io"
	"math/rand/v2"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bough/bough/parser"
)

var fragments = []string{
	"The", "owl", "hunts", "mice", "don't", "won’t", "O'Neil", "U.S.", "e.g.", "3.5", "1,200", "a@b.org", "http://x.org/a?b=c",
	".", "!", "?", "...", ",", "--", "—", `"`, "“", "”", "(", ")", "[7]", "#", "_", "|", "<pad>", "[SEP]",
	" ", " ", " ", " ", " ", " ", " ", " ", "\n", "\n\n", "\r", "\r\n", "\t", "\v", "\f", "\u0085", "\u00a0", "\u2028", "\u2029", "\u3000", "\uFEFF",
	"\u0301", "\u200d", "\u200b", "\u00ad", "\ufe0f", "\u202e", "\x00", "\x1a", "\x1b[0m", "\u212b", "İ", "ß", "\u1100\u1161", "中文", "。", "שלום", "क्षि", "\u0600",
	"\U0001F44B", "\U0001F3FD", "\U0001F1E9", "\U0001F1EA", "\xff", "\xc3", "\xe2\x80",
}

func randomText(rng *rand.Rand, length int) string {
	var b strings.Builder
	for range length {
		if rng.IntN(12) == 0 {
			b.WriteRune(rng.Int32N(1 << (7 + rng.IntN(12))))
		} else {
			b.WriteString(fragments[rng.IntN(len(fragments))])
		}
	}
	return b.String()
}

// checkText checks the four rules: the last by parsing again from a stream.
func checkText(t *testing.T, o parser.Options, text string) {
	t.Helper()
	o.Threads = 1
	want := parse(t, fast(o), text)
	o.Threads = 3
	got, err := collect(fast(o).ParseReader(t.Context(), iotest.OneByteReader(strings.NewReader(text))))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("%+q: the stream gives %v\n%swant\n%s", text, err, conllu(got...), conllu(want...))
	}
}

func TestRulesOnGeneratedUnicode(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range 150 {
		checkText(t, parser.Options{Layout: parser.Layout(i % 3), Confidence: i%5 == 0, Projective: i%7 == 0}, randomText(rng, rng.IntN(30)))
	}
}

func TestRulesWithRandomHints(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	p := fast(parser.Options{
		TokenPatterns: []*regexp.Regexp{regexp.MustCompile(`(?s)\(.*?\)|x*`)},
		EndPatterns:   []*regexp.Regexp{regexp.MustCompile(`,`)},
	})
	for range 100 {
		d := parser.Document{Text: randomText(rng, rng.IntN(30))}
		for range rng.IntN(4) {
			a, b := rng.IntN(len(d.Text)+1), rng.IntN(len(d.Text)+1)
			d.TokenSpans = append(d.TokenSpans, parser.Span{Start: min(a, b), End: max(a, b)})
			d.SentenceEnds = append(d.SentenceEnds, rng.IntN(len(d.Text)+1))
		}
		if err := checkRules(d.Text, must(p.ParseDocument(t.Context(), d))); err != nil {
			t.Fatalf("%#v: %v", d, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(strings.Join(fragments, ""), uint8(0))
	f.Add("No, I don't.\r\n\r\nO'Sullivan won’t.", uint8(1))
	f.Add("e\u0301 \u0301\xff\n\u00a0\n", uint8(2))
	f.Fuzz(func(t *testing.T, text string, layout uint8) {
		checkText(t, parser.Options{Layout: parser.Layout(layout % 3)}, text[:min(len(text), 600)])
	})
}

// An endless reader repeats a text.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.read%len(e.text):])
	e.read += n
	return n, nil
}

func TestStreamIsNotReadToItsEnd(t *testing.T) {
	for _, text := range []string{"Owls hunt mice.\n\n", "Owls hunt mice. ", "owls and "} {
		// The limit only ends a test that has failed.
		r := &io.LimitedReader{R: &endless{text: strings.Repeat(text, 100)}, N: 4 << 20}
		for _, err := range fast(parser.Options{Threads: 1}).ParseReader(t.Context(), r) {
			if err != nil {
				t.Error(err)
			}
			break
		}
		if read := 4<<20 - r.N; read > 256<<10 {
			t.Errorf("%q: read %d bytes for the first sentence", text, read)
		}
	}
}
