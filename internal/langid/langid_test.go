package langid

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/internal/langid/ngrams"
	"github.com/bough/bough/internal/languages"
)

// A tally counts right answers. The language - stands for Unknown.
type tally struct {
	right, tried int
	wrong        []string
}

func (c *tally) try(text, language string) {
	c.tried++
	if r := Detect(text); r.Language == language || language == "-" && r.Verdict == Unknown {
		c.right++
	} else {
		c.wrong = append(c.wrong, language+" as "+r.Language+": "+text)
	}
}

func (c *tally) want(t *testing.T, name string, percent float64) {
	t.Helper()
	got := 100 * float64(c.right) / float64(c.tried)
	t.Logf("%s: %.1f%% of %d", name, got, c.tried)
	if !(got >= percent) {
		t.Errorf("%s: want %.1f%%; among the mistakes:\n%s", name, percent, strings.Join(c.wrong[:min(len(c.wrong), 10)], "\n"))
	}
}

// retypings are the ways in which people write the same line.
var retypings = map[string]func(string) string{
	"as written":  func(s string) string { return s },
	"in capitals": strings.ToUpper,
	"decomposed":  norm.NFD.String,
	"in lower case without diacritics": func(s string) string {
		var plain []rune
		for _, r := range strings.ToLower(s) {
			if r < 0x250 {
				r = []rune(norm.NFD.String(string(r)))[0]
			}
			plain = append(plain, r)
		}
		return string(plain)
	},
}

func TestEverydayLines(t *testing.T) {
	data, err := os.ReadFile("testdata/everyday.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for name, retype := range retypings {
		var ours, others tally
		for row := range strings.Lines(string(data)) {
			language, lines, ok := strings.Cut(strings.TrimSpace(row), "\t")
			for line := range strings.SplitSeq(lines, "|") {
				if language == "-" {
					others.try(retype(line), language)
				} else if ok {
					ours.try(retype(line), language)
				}
			}
		}
		ours.want(t, name, 97)
		others.want(t, name+", unknown", 90)
	}
}

const (
	english = "The committee met on Tuesday, and it was agreed that the work should go on. "
	german  = "Der Hund hat den Mann gebissen, weil er nicht auf ihn hören wollte. "
)

func TestAMixedTextGetsTheLanguageThatItHasMostOf(t *testing.T) {
	for _, c := range []struct {
		text, want  string
		least, most float64
	}{
		{strings.Repeat(english, 30) + strings.Repeat(german, 100), "de", 0.6, 0.9},
		{strings.Repeat(german, 10) + strings.Repeat(english, 1000), "en", 0.9, 1},
		{english + german + "Danach lief er schnell nach Hause.", "de", 0.5, 1},
		{strings.Repeat("12 345 ", 2000) + german + strings.Repeat("678 9 ", 2000), "de", 0.9, 1},
		{"Our guests were Jan de Vries, Piet van den Berg, Kees de Jong and Joop ter Horst.", "en", 0.5, 1},
		{"请运行 git commit --amend 来修改提交。", "zh", 0.9, 1},
	} {
		if r := Detect(c.text); r.Language != c.want || r.Confidence < c.least || r.Confidence > c.most {
			t.Errorf("%.60q: got %+v, want %s with %v to %v", c.text, r, c.want, c.least, c.most)
		}
	}
}

func TestCommonWordsFitTheirLanguage(t *testing.T) {
	d := load()
	for word := range strings.FieldsSeq("the of and for or more with that was have this from not they which would") {
		var losses ngrams.Scores
		if d.charge(&losses, []rune(word), false); losses[d.english] < -2*nat {
			t.Errorf("English loses %d nats on %q; does a feature of another class have its key?", -losses[d.english]/nat, word)
		}
	}
}

func TestTextWithoutWords(t *testing.T) {
	for text, want := range map[string]Verdict{
		"": NoLetters, " 12,5 % — 🙂": NoLetters, "https://example.org/de/la ann@example.org v1.2": NoLetters, "\xff\xfe": NoLetters, "a": TooShort,
	} {
		if r := Detect(text); r.Verdict != want || r.Language != "" {
			t.Errorf("%q: got %+v, want verdict %d", text, r, want)
		}
	}
}

func TestAnyBytesGiveAConsistentResult(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{" ", "\n", "de", "Van ", "é", "\u0301", "\xe4", "中", "ｶ", "ﬁ", "я", "ש", ".", "7", strings.Repeat("x", 130), "\u00ad", "\ufdfa"}
	for range 500 {
		var text strings.Builder
		for range random.IntN(1 << random.IntN(11)) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		r := Detect(text.String())
		if (r.Verdict == Known) != slices.Contains(Languages(), r.Language) || !(r.Confidence >= 0 && r.Confidence <= 1) || !(LogProbability(text.String()) <= 0) {
			t.Fatalf("%q: got %+v", text.String(), r)
		}
	}
}

func TestEveryShippedLanguageIsKnown(t *testing.T) {
	for _, release := range languages.Shipped() {
		if !slices.Contains(Languages(), release.Code) {
			t.Errorf("%s is missing; add it to the generator", release.Code)
		}
	}
	if len(tableFile) > 1e6 {
		t.Errorf("the table has %d bytes, and every program that parses links it", len(tableFile))
	}
}
