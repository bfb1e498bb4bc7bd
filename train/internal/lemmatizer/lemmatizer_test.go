package lemmatizer

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/testenv"
)

// wordsOf reads words that are written form/UPOS/features>lemma.
func wordsOf(text string) (words []corpora.Word) {
	for field := range strings.FieldsSeq(text) {
		tagged, written, _ := strings.Cut(field, ">")
		parts := append(strings.Split(tagged, "/"), "")
		words = append(words, corpora.Word{Form: parts[0], UPOS: parts[1], Features: parts[2], Lemma: written})
	}
	return words
}

// treebankOf makes a sentence of each word.
func treebankOf(text string) (sentences []corpora.Sentence) {
	for _, w := range wordsOf(text) {
		sentences = append(sentences, corpora.Sentence{Words: []corpora.Word{w}})
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(sentences), func(i, j int) { sentences[i], sentences[j] = sentences[j], sentences[i] })
	return sentences
}

func lexiconOf(text string) (entries []corpora.LexiconEntry) {
	for _, w := range wordsOf(text) {
		entries = append(entries, corpora.LexiconEntry{Form: w.Form, Lemma: w.Lemma, UPOS: w.UPOS})
	}
	return entries
}

// forStems writes a pattern once for each of 64 made-up stems, which stand for its @.
func forStems(pattern string) (text string) {
	for _, start := range strings.Fields("b d f g l m p t") {
		for _, end := range strings.Fields("alk ern ist omp ulf and irk osh") {
			text += strings.ReplaceAll(pattern, "@", start+end) + " "
		}
	}
	return text
}

// stored trains a lemmatizer and returns it as a model file would.
func stored(t testing.TB, data Data) *lemma.Lemmatizer {
	t.Helper()
	l, _, err := Train(t.Context(), data)
	if err != nil {
		t.Fatal(err)
	}
	l, err = lemma.Load(l.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func lemmaOf(search *lemma.Search, w corpora.Word) string {
	return search.Lemma(lemma.Word{Form: w.Form, UPOS: w.UPOS, XPOS: w.XPOS, Features: w.Features, Bare: true}, nil)
}

func checkLemmas(t *testing.T, l *lemma.Lemmatizer, want string) {
	t.Helper()
	search := l.NewSearch(nil)
	// The second time, the lemmas come from the cache.
	for _, w := range slices.Repeat(wordsOf(want), 2) {
		if got := lemmaOf(search, w); got != w.Lemma {
			t.Errorf("%s as %s %s: got %q, want %q", w.Form, w.UPOS, w.Features, got, w.Lemma)
		}
	}
}

func english() Data {
	return Data{
		Treebanks: [][]corpora.Sentence{treebankOf(
			forStems("@/VERB/Inf>@ @ed/VERB/Past>@ @s/NOUN/Plur>@ @/NOUN/Sing>@ U@/PROPN>U@") +
				strings.Repeat("jeans/NOUN/Ptan>jeans ", 3) + "lent/VERB/Past>loan m/AUX/Typo=Yes>be McCoy/PROPN>McCoy " +
				strings.Repeat("data/NOUN/Plur>data saw/VERB/Past>see would/AUX>would ’s/AUX>be ", 5) +
				strings.Repeat("is/AUX>be ", 600))},
		Lexicon: lexiconOf(forStems("@ed/VERB>@ @s/NOUN>@") +
			"fed/VERB>feed lent/VERB>lend saw/VERB>see saw/VERB>saw data/NOUN>datum jeans/NOUN>jean " +
			"leaves/NOUN>leaf leaves/VERB>leave cafe\u0301s/NOUN>cafe\u0301 fixed/VERB>fix ground/VERB>ground ground/VERB>grind"),
	}
}

func TestLexiconOutweighsVerbsThatWereLeftAsTheyAre(t *testing.T) {
	// The lexicon is not trusted with verbs, since it has another lemma for every participle.
	l := stored(t, Data{
		Treebanks: [][]corpora.Sentence{treebankOf(forStems("@o/VERB/VerbForm=Fin>@o s@o/VERB/VerbForm=Fin>s@o @a/VERB/Inf>@ar") +
			strings.Repeat(forStems("@ado/VERB/Part>@ado"), 4))},
		Lexicon: lexiconOf(forStems("@ado/VERB>@ar") + "llamo/VERB>llamar"),
	})
	checkLemmas(t, l, "llamo/VERB/VerbForm=Fin>llamar")
}

func TestEnglishKinds(t *testing.T) {
	l := stored(t, english())
	for name, want := range map[string]string{
		"the lexicon":                    "fed/VERB/Past>feed FED/VERB/Past>feed cafés/NOUN/Plur>café",
		"the tags decide":                "leaves/NOUN/Plur>leaf leaves/VERB>leave saw/VERB/Past>see saw/VERB/Inf>saw ground/VERB/Past>grind",
		"a convention beats the lexicon": "data/NOUN/Plur>data jeans/NOUN/Ptan>jeans",
		"a slip does not":                "lent/VERB/Past>lend",
		"unknown words":                  "zorked/VERB/Past>zork Zorks/NOUN/Plur>zork Zork/PROPN>Zork",
		"misspelled auxiliaries":         "m/AUX>be z/AUX>z woul/AUX>would wuold/AUX>would",
		"typography":                     "ﬁxed/VERB/Past>fix 's/AUX>be MCCOY/PROPN>McCoy",
	} {
		t.Run(name, func(t *testing.T) { checkLemmas(t, l, want) })
	}
	if l.MayBeAuxiliary("zork") || !l.MayBeAuxiliary("be") {
		t.Errorf("the auxiliaries are %v", l.Auxiliaries)
	}
}

func TestPrefixesInfixesAndUmlauts(t *testing.T) {
	l := stored(t, Data{Treebanks: [][]corpora.Sentence{treebankOf(
		forStems("ge@t/VERB/Part>@en aufge@t/VERB/Part>auf@en ab@en/VERB/Inf>ab@en abzu@en/VERB/Inf>ab@en " +
			"Kä@er/NOUN/Plur>Ka@ Ka@/NOUN/Sing>Ka@ @ä@er/NOUN/Plur>@a@ Wald/NOUN/Sing>Wald"))}})
	checkLemmas(t, l, "gewischt/VERB/Part>wischen aufgewischt/VERB/Part>aufwischen abzuwischen/VERB/Inf>abwischen "+
		"Wälder/NOUN/Plur>Wald Holzkäbalker/NOUN/Plur>Holzkabalk")
}

func TestOnlyAgglutinativeWordsAreCutBackToAKnownStem(t *testing.T) {
	text := forStems("@/VERB>@ @di/VERB/Past>@") + strings.Repeat("gel/VERB>gel ", 8)
	plain := text
	for i, stem := range strings.Fields(forStems("@")) {
		text += fmt.Sprintf("%sebil%c%cz/VERB/Past>%s ", stem, 'a'+i/8, 'a'+i%8, stem)
	}
	checkLemmas(t, stored(t, Data{Treebanks: [][]corpora.Sentence{treebankOf(text)}}), "gelebilirsinizdi/VERB/Past>gel")
	checkLemmas(t, stored(t, Data{Treebanks: [][]corpora.Sentence{treebankOf(plain)}}), "gelatindi/VERB/Past>gelatin")
}

func TestMarkedCompounds(t *testing.T) {
	sentences := treebankOf(forStems("@/NOUN>@ @huis/NOUN>@_huis @sweg/NOUN>@_weg zee@/NOUN>zee_@ uit@t/VERB>uit_@en") +
		strings.Repeat("huis/NOUN>huis weg/NOUN>weg zee/NOUN>zee dorp/NOUN>dorp ", 8))
	separated := wordsOf("balkt/VERB>uit_balken uit/ADP>uit")
	separated[1].Head, separated[1].Relation = 1, lemma.ParticleRelation
	l := stored(t, Data{Treebanks: [][]corpora.Sentence{append(sentences, corpora.Sentence{Words: separated})}})
	checkLemmas(t, l, "dorphuis/NOUN>dorp_huis dorpsweg/NOUN>dorp_weg zeedorp/NOUN>zee_dorp dorp/NOUN>dorp balkt/VERB>balken")

	separated[0].Lemma = "balken"
	l.JoinParticles(separated)
	if separated[0].Lemma != "uit_balken" {
		t.Errorf("with its particle, the verb has the lemma %s", separated[0].Lemma)
	}
}

func TestTheNetworkChoosesOnlyAmongAttestedLemmas(t *testing.T) {
	sentences := treebankOf(forStems("@s/NOUN>@") + strings.Repeat("'s/AUX>be 's/AUX>have ", 20))
	classes, err := lemma.New(Classes(sentences))
	if err != nil || classes.Len() != 2 {
		t.Fatalf("got %d classes and error %v", classes.Len(), err)
	}
	search := stored(t, Data{Treebanks: [][]corpora.Sentence{sentences}}).NewSearch(classes)
	for _, want := range []string{"be", "have"} {
		logits := make([]float32, 2)
		logits[classes.ClassOf("'s", want)] = 10
		ask := func() []float32 { return logits }
		clitic, noun := search.Lemma(lemma.Word{Form: "'s", UPOS: "AUX"}, ask), search.Lemma(lemma.Word{Form: "zorks", UPOS: "NOUN"}, ask)
		if clitic != want || noun != "zork" {
			t.Errorf("with a network that favours %s: got %s and %s", want, clitic, noun)
		}
	}
}

func TestALargeLexiconKeepsWhatTheRulesCannotGive(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	lexicon := lexiconOf("oxen/NOUN>ox zorks/NOUN>zork")
	for range 2000 {
		word := fmt.Sprintf("%x", rng.Uint64())
		lexicon = append(lexicon, corpora.LexiconEntry{Form: word + "s", Lemma: word, UPOS: "NOUN"})
	}
	entries, plural := sortedEntries(lexicon), rule{pos: lemma.POSOf("NOUN"), cut: "s"}
	const room = 8000
	table, kept := lexiconTable(entries, countText(map[string]int{"zorks": 1}), map[rule]int{plural: 100}, room)
	if len(table) > room || len(table) < room*3/4 || kept >= len(entries) {
		t.Errorf("%d of %d entries take %d bytes", kept, len(entries), len(table))
	}
	for _, word := range []string{"oxen", "ox", "zorks", "zork"} {
		if table.Lookup([]byte(word)) == nil {
			t.Errorf("%s was left out", word)
		}
	}
}

func TestTrainIsRepeatableAndStops(t *testing.T) {
	if !bytes.Equal(stored(t, english()).Bytes(), stored(t, english()).Bytes()) {
		t.Error("two runs differ")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Train(ctx, english()); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run gives the error %v", err)
	}
	l, _, err := Train(t.Context(), Data{Treebanks: [][]corpora.Sentence{treebankOf("dogs/NOUN>")}})
	if l != nil || err != nil {
		t.Errorf("a treebank without lemmas gives %v and error %v", l, err)
	}
}

func TestALemmaIsNeverEmpty(t *testing.T) {
	data := english()
	data.Treebanks[0] = append(data.Treebanks[0], treebankOf(forStems("@s-weg/NOUN>@_weg"))...)
	whole, rng := stored(t, data).Bytes(), rand.New(rand.NewPCG(1, 1))
	forms := []string{"", "s", "ed", "-", "_", "İ", "a\x00", "balks-weg", "fed", "is", "leaves", "Ubalk", strings.Repeat("ﷺ", 40), strings.Repeat("ab", 500)}
	for round := range 100 {
		// The first round has no damage. The tables come before the weights.
		damaged := slices.Clone(whole)
		for range min(round, 40) {
			damaged[rng.IntN(len(damaged)/4)] = byte(rng.IntN(256))
		}
		l, err := lemma.Load(damaged)
		if err != nil {
			continue
		}
		search := l.NewSearch(nil)
		for _, form := range forms {
			for _, upos := range []string{"NOUN", "VERB", "AUX", "", "NN"} {
				got := lemmaOf(search, corpora.Word{Form: form, UPOS: upos})
				if got == "" || !utf8.ValidString(got) || strings.ContainsAny(got, "\t\n") {
					t.Fatalf("round %d: %q as %s gives %q", round, form, upos, got)
				}
			}
		}
	}
}

func readTreebank(t testing.TB, name string) []corpora.Sentence {
	sentences, err := corpora.NewReader(bytes.NewReader(testenv.ReadShared(t, "data/"+name+".conllu.gz")), name).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return sentences
}

// TestTreebanks learns from four fifths of a small dev set, with no lexicon or
// text, and scores the rest with its true tags.
func TestTreebanks(t *testing.T) {
	if testing.Short() {
		t.Skip("skipped in short mode: it trains four lemmatizers")
	}
	for name, floor := range map[string]float64{"de-gsd": 95, "ru-taiga": 87, "fi-tdt": 79, "ko-gsd": 92} {
		t.Run(name, func(t *testing.T) {
			sentences := readTreebank(t, name+"/dev")
			cut := len(sentences) * 4 / 5
			search := stored(t, Data{Treebanks: [][]corpora.Sentence{sentences[:cut]}}).NewSearch(nil)
			var right, all float64
			for _, s := range sentences[cut:] {
				for _, w := range s.Words {
					all++
					if lemmaOf(search, w) == w.Lemma {
						right++
					}
				}
			}
			t.Logf("%.1f%% of the lemmas are right", 100*right/all)
			if 100*right/all < floor {
				t.Errorf("the floor is %g%%", floor)
			}
		})
	}
}

// BenchmarkLemma runs over text that is new to the tables and to the cache.
func BenchmarkLemma(b *testing.B) {
	l, text := stored(b, Data{Treebanks: [][]corpora.Sentence{readTreebank(b, "en-gum-open/train")}}), readTreebank(b, "en-ewt/train")
	words := 0
	for b.Loop() {
		search := l.NewSearch(nil)
		for _, s := range text {
			for _, w := range s.Words {
				lemmaOf(search, w)
			}
			words += len(s.Words)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(words), "ns/word")
}
