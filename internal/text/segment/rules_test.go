package segment_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/internal/text/segment"
)

// blank returns a segmenter whose networks join nothing, divide nothing and
// start no sentence, so that all else is the work of the rules. Its lexicon has
// a few words that open sentences, and a few that bear clitics.
func blank(t testing.TB, code string) *segment.Segmenter {
	t.Helper()
	values := map[uint64]uint32{}
	add := func(words string, f segment.Facts) {
		for word := range strings.FieldsSeq(words) {
			values[segment.Scramble(segment.Key(word))] = f.Pack()
		}
	}
	add("dann kommer then потом", segment.Facts{Frequency: 3, Capital: 1, Starts: 6, Period: 1})
	add("hacer tener fare esperar tomar comprar aspettare tornare", segment.Facts{Token: 3, Class: 2, Frequency: 3})
	add("tomate rumah کتاب کیف ارز ارزش", segment.Facts{Token: 3, Class: 3, Frequency: 2})
	spec := segment.Spec{
		Lexicon: segment.NewTable(values),
		Joins:   segment.Network{Bias: -10},
		Divides: segment.Network{Bias: -10},
		Starts:  segment.Network{Bias: -3},
	}
	if code == "zh" || code == "ja" {
		spec.Unspaced = []rune{'a', 'z' + 1, 0x3040, 0xA000}
	}
	m, err := segment.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return m.For(code).NewSegmenter()
}

func TestRules(t *testing.T) {
	for code, lines := range map[string][]string{
		"": {
			"Hello|! ‖ Who is it|? ‖ ¿|Qué|?",
			"He said “|Stop|! Wait|!|” to us|.",
			"its raining|. ‖ are you home|? ‖ call me",
			"1|.|) Wash it ‖ 2|.|) Dry it ‖ 3|.|) Fold it",
			"a|. Red wine ‖ b|. White wine",
			"• 4|. Eggs ‖ • 5|. Flour",
			"1|. We won in round 2|. Rain fell|.",
			"Due 02-Jan-2021 :-)",
			"Dr|. Roth 1|,|5",
		},
		"de": {
			"Bei Fam. Roth in der Hauptstr. 4 z. B. oder z.B. hier",
			"Obst usw|. ‖ Dann Brot usw. und Käse",
			"Siehe S. 4 und Plan S|.",
			"{Am=An+dem} 3. Mai und 4. 6. 2024 der 2. Versuch",
			"Um 7:45|. ‖ Dann 1.299,50 und 1|,|2|,|3",
			"Leser:innen und Leser|:|alle",
			"Er ist AM Ende",
		},
		"de-AT": {"Mag. Huber"},
		"da":    {"Toget går kl. 7.45|. ‖ Kommer du med pc'en|."},
		"cs":    {"{Kdybys=Když+bys} a {kdybych=když+bych} 3|. května"},
		"ru":    {"Школа им. Пушкина|, т. е. эта"},
		"tr":    {"Sok. No. 4 ve sok|. 7. katta 19,99", "masada+ki gelmiş+ti gelmis+ti gelseydi"},
		"es": {
			"{Espérame=Espera+me} y {CÓMPRATELO=COMPRA+TE+LO}",
			"espera+me sin comprar+lo",
			"tomate rápidamente",
			"Toma+la y tomala con Compralo",
		},
		"it": {"Torna+ti e tornati|, aspetta+mi e {dimmi=di+mi} l'|ora"},
		"fr": {"t'|as Donne|-le|-moi a|-t-il rendez-vous Aix|-|en|-|Provence"},
		"pt": {"{Enviar-te-ei=Enviarei+te} e {diz-me=diz+me}"},
		"ro": {"şi-|au ţi-|a dă|-mi"},
		"id": {"pintu+nya rumah+ku buku hanya bertanya"},
		"fa": {"کیف+م كيف+م کیـف+م ارزش ۲٫۵"},
		"zh": {"是|３６．８|度|！‖三|本|书"},
		"ja": {"いぬ|が|にわ|で|m¶l"},
	} {
		s := blank(t, code)
		for _, want := range lines {
			if got := redivide(s, want); got != want {
				t.Errorf("%q:\n got %s\nwant %s", code, got, want)
			}
		}
	}
}

// These bar a start, so they show only against a network that wants one.
func TestBarredStarts(t *testing.T) {
	for _, c := range []struct{ code, text, word string }{
		{"", "— Ты поел? — спросила она.", "спросила"},
		{"", "— Ты поел? — спросила она.", "Ты"},
		{"", "“Why?” she asked.", "she"},
		{"", "Это А. С. Пушкин.", "Пушкин"},
		{"", "• 4. Eggs", "Eggs"},
		{"cs", "Přijde MUDr. Černá.", "Černá"},
		{"es", "Hoy atiende la Srta.\nRivas", "Rivas"},
		{"es", "Mira la pag. 12.", "12"},
	} {
		tokens, _ := blank(t, c.code).Segment(c.text, segment.Options{})
		if at := slices.IndexFunc(tokens, func(t segment.Token) bool { return t.Form == c.word }); at < 0 || tokens[at].Logit > -1e30 {
			t.Errorf("a sentence may start at %q in %q", c.word, c.text)
		}
	}
}

func TestLineBreakBetweenLatinWordsIsASpace(t *testing.T) {
	tokens, _ := blank(t, "ja").Segment("はa\nbの", segment.Options{})
	if tokens[2].Form != "b" || tokens[2].Attached {
		t.Errorf("got %+v", tokens)
	}
}

func TestLongRunOfMarksIsFewTokens(t *testing.T) {
	for _, unit := range []string{".", "-", "=", "-=", "…", "─"} {
		text := strings.Repeat(unit, 100_000)
		tokens, _ := blank(t, "").Segment(text+" end", segment.Options{})
		if n := len(tokens); n > 300 || tokens[n-2].End != len(text) {
			t.Errorf("a run of %q gives %d tokens", unit, n)
		}
	}
}

// In any language, the tokens are the text's own, in order, and lose none of it.
func TestTablesLoseNothing(t *testing.T) {
	fragments := strings.Split(" | | |\n|\n\n|.|.|,|:|-|'|’|?|!|\"|)|•|—|·|1|12|II|a|z|B|S|dr|Str|usw|im|t|l|le|moi|te|ei|me|lo|nya|ki|da|dir|"+
		"Espéra|comprar|им|ţi|کیف|كيف|م|ـ|\u200c|\u0301|е\u0300|ｴ|ﾞ|｡|ﬁ|三|本|いぬ|が|．|\xff|\u00ad", "|")
	random := rand.New(rand.NewPCG(5, 6))
	for code := range strings.FieldsSeq("en de nl nb sv da es fr it pt ro ru uk cs fi tr id fa zh ja ko") {
		s := blank(t, code)
		for range 1500 {
			text := ""
			for range random.IntN(10) {
				text += fragments[random.IntN(len(fragments))]
			}
			tokens, words := s.Segment(text, segment.Options{})
			at := 0
			for _, token := range tokens {
				if token.Start < at || strings.TrimSpace(text[at:token.Start]) != "" || token.End <= token.Start ||
					squeeze(token.Form) != squeeze(text[token.Start:token.End]) {
					t.Fatalf("%s: %+q has the token %+v", code, text, token)
				}
				for _, w := range words[token.First : token.First+token.Count] {
					if w.Form == "" || w.Start < token.Start || w.End <= w.Start || w.End > token.End {
						t.Fatalf("%s: %+q has the word %+v", code, text, w)
					}
				}
				at = token.End
			}
			if strings.TrimSpace(text[at:]) != "" {
				t.Fatalf("%s: %+q loses its end", code, text)
			}
		}
	}
}

func squeeze(text string) string { return norm.NFC.String(strings.Join(strings.Fields(text), "")) }
