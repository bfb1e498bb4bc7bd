package corpora_test

import (
	"math/rand/v2"
	"testing"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
)

func TestPlainLemma(t *testing.T) {
	for _, c := range []struct{ form, lemma, upos, xpos, want string }{
		{"geese", "goose", "NOUN", "", "goose"},
		{",", "$,", "PUNCT", "", ","},
		{"$", "$$", "SYM", "", "$"},
		{"$5", "$5", "NUM", "", "$5"},
		{"C#", "c#", "PROPN", "", "c#"},
		{"C++", "c++", "PROPN", "", "c++"},
		{"snake_cases", "snake_case", "NOUN", "", "snake_case"},
		{"Aamupalaa", "aamu#pala", "NOUN", "", "aamupala"},
		{"EU-maissa", "EU#maa", "NOUN", "", "EU-maa"},
		{"yöjunalla", "yö#juna", "NOUN", "", "yöjuna"},
		{"vredeswensen", "vrede_wens", "NOUN", "", "vredeswens"},
		{"gemeenteraadsleden", "gemeente_raad_lid", "NOUN", "", "gemeenteraadslid"},
		{"kinderboeken", "kind_boek", "NOUN", "", "kinderboek"},
		{"30-jarige", "30_jarig", "ADJ", "", "30-jarig"},
		{"belde", "op_bellen", "VERB", "", "opbellen"},
		{"afgesloten", "af_sluiten", "VERB", "", "afsluiten"},
		{"t.ex.", "till_exempel", "ADV", "", "till exempel"},
		{"CD", "Compact_Disc", "NOUN", "", "Compact Disc"},
		{"먹었다", "먹+었+다", "VERB", "VV+EP+EF", "먹다"},
		{"시작했다", "시작+하+았+다", "VERB", "NNG+XSV+EP+EF", "시작하다"},
		{"학생들은", "학생+들+은", "NOUN", "NNG+XSN+JX", "학생"},
		{"사장님이다", "사장+님+이+다", "VERB", "NNG+XSN+VCP+EF", "사장님"},
		{"학교에", "학교+에", "ADV", "", "학교"},
		{"sırrı", "sır(II)", "NOUN", "", "sır"},
		{"sich", "er|es|sie", "PRON", "", "er"},
		{"رفت", "رفت#رو", "VERB", "", "رفت"},
		{"برداشته", "بر#داشت", "VERB", "", "برداشت"},
		{"book", "", "X", "", ""},
	} {
		w := corpora.Word{Form: c.form, Lemma: c.lemma, UPOS: c.upos, XPOS: c.xpos}
		if got := w.PlainLemma(); got != c.want {
			t.Errorf("%s with the lemma %s gives %q, want %q", c.form, c.lemma, got, c.want)
		}
	}
}

func TestPlainLemmaOfAnyLemmaIsText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "ä", "İ", "Ⱥ", "ر", "#", "_", "+", "$", "|", "(I)", "-", "V"}
	text := func() (s string) {
		for range 1 + random.IntN(6) {
			s += pieces[random.IntN(len(pieces))]
		}
		return s
	}
	for range 20_000 {
		w := corpora.Word{Form: text(), Lemma: text(), XPOS: text()}
		if got := w.PlainLemma(); got == "" || !utf8.ValidString(got) {
			t.Fatalf("%+v gives %q", w, got)
		}
	}
}
