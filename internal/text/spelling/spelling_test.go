package spelling

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestForms(t *testing.T) {
	for name, c := range map[string]struct {
		change func(Language, string) string
		cases  [][3]string // language, form, result
	}{
		"Normalize": {Language.Normalize, [][3]string{
			{"fa", "\u064a\u0643", "\u06cc\u06a9"},
			{"fa", "\ufef3\ufeda", "\u06cc\u06a9"}, // presentation forms of the Arabic letters
			{"fa", "\u0640\u0640", "\u0640\u0640"},
			{"ro", "Ştiinţă", "Știință"},
			{"ro-MD", "şi", "și"},
			{"tr", "şu", "şu"},
			{"tr", "i\u0307zmir", "izmir"},
			{"ru", "доро\u0301га", "дорога"},
			{"ru", "café", "café"},
			{"ru", "ёж", "ёж"},
			{"uk", "мʼясо", "м'ясо"},
			{"ja", "ｶﾞｽ", "ガス"},
			{"", "ﬁşi", "fişi"},
		}},
		"WithoutDiacritics": {Language.WithoutDiacritics, [][3]string{
			{"cs", "Příliš", "Prilis"},
			{"de", "Größe", "Groesse"},
			{"de", "Übung", "Uebung"},
			{"de", "ÜBUNG", "UEBUNG"},
			{"ro", "ţară", "tara"},
			{"ru", "Ёлка", "Елка"},
			{"ru", "мой", "мой"},
			{"tr", "İĞNE ılık", "IGNE ilik"},
			{"en", "café", "café"},
		}},
		"Lower": {Language.Lower, [][3]string{{"tr", "ILIK İL", "ılık il"}, {"en", "ILIK", "ilik"}}},
		"Upper": {Language.Upper, [][3]string{{"tr", "ılık il", "ILIK İL"}, {"de", "Maß", "MASS"}, {"it", "il", "IL"}}},
		"Title": {Language.Title, [][3]string{{"tr", "iki", "İki"}, {"tr", "ılık", "Ilık"}, {"nl", "ijs", "IJs"}, {"en", "ijs", "Ijs"}, {"nl", "", ""}}},
	} {
		for _, row := range c.cases {
			if got := c.change(For(row[0]), row[1]); got != row[2] {
				t.Errorf("%s of %q in %q is %q, want %q", name, row[1], row[0], got, row[2])
			}
		}
	}
}

func TestLetter(t *testing.T) {
	for r, want := range map[rune]rune{'ʼ': '\'', '\u0301': -1, 'ї': 'ї', 'a': 'a'} {
		if got := For("uk").Letter(r); got != want {
			t.Errorf("Letter(%q) = %q, want %q", r, got, want)
		}
	}
}

func TestTableIsWellFormed(t *testing.T) {
	for code, r := range table {
		for pair := range strings.FieldsSeq(r.same + " " + r.bare) {
			from, _, ok := strings.Cut(pair, "=")
			if !ok || utf8.RuneCountInString(from) != 1 || len(from) == 1 {
				t.Errorf("%s: %q does not map one character outside ASCII", code, pair)
			}
		}
		if (r.bare == "") != (r.bareShare == 0) {
			t.Errorf("%s: a list of bare letters and its share go together", code)
		}
	}
}

func TestAnyFormStaysAWordAndSettles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for code, r := range table {
		l, pieces := For(code), append(strings.Split(strings.ReplaceAll(r.same+r.bare, " ", ""), ""), "\xff", "Ж", "中")
		for range 300 {
			var form string
			for range 1 + random.IntN(4) {
				form += pieces[random.IntN(len(pieces))]
			}
			for _, change := range []func(string) string{l.Normalize, l.WithoutDiacritics} {
				if once := change(form); once == "" || change(once) != once {
					t.Fatalf("%s: %q becomes %q and then %q", code, form, once, change(once))
				}
			}
		}
	}
}

func TestUsualSpellingCostsNoMemory(t *testing.T) {
	l := For("ru")
	if n := testing.AllocsPerRun(10, func() { l.Normalize("дорога") }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
