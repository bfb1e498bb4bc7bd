package segmenter_test

// These tests cover what the learner takes from sources other than treebanks.

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/train/internal/segmenter"
)

func sentencesOf(copies int, lines ...string) []corpora.Sentence {
	var sentences []corpora.Sentence
	for _, line := range slices.Repeat(lines, copies) {
		sentences = append(sentences, sentenceOf(line))
	}
	return sentences
}

// divide trains a model and shows what it makes of text.
func divide(t *testing.T, treebank []corpora.Sentence, o segmenter.Options, text string, further ...[]corpora.Sentence) string {
	t.Helper()
	data, err := segmenter.Train(t.Context(), append([][]corpora.Sentence{treebank}, further...), nil, o)
	if err != nil {
		t.Fatal(err)
	}
	m, err := segment.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	return show(m.NewSegmenter().Segment(text, segment.Options{}))
}

func TestAbbreviationsAndOrdinalsFromRawText(t *testing.T) {
	treebank := sentencesOf(10, "Wir gehen heute spazieren~ .", "Anna bleibt lieber daheim~ .", "Dann essen wir zusammen~ .")
	var raw []string
	for day := range 28 {
		raw = append(raw,
			fmt.Sprintf("Sie kommt am %d. Mai zurück. Dann bleibt sie bzw. wartet daheim. Anna will dann gehen.", day+1),
			"Wir fragen Anna bzw. Paul. Sie sagen dann ja, und wir gehen. Paul hat 2,5 Tage Zeit.",
		)
	}
	const text, want = "Wir sehen am 3. Mai Paul bzw. Anna. Dann gehen wir 1,5 Tage.", "Wir|sehen|am|3.|Mai|Paul|bzw.|Anna|. ‖ Dann|gehen|wir|1,5|Tage|."
	if got := divide(t, treebank, segmenter.Options{Raw: raw}, text); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if divide(t, treebank, segmenter.Options{}, text) == want {
		t.Error("the treebank alone teaches as much, so the test shows nothing")
	}
	// A treebank that parts abbreviations from their full stops keeps its way.
	treebank = append(treebank, sentencesOf(10, "Wir essen bzw~ . trinken~ .")...)
	if got := divide(t, treebank, segmenter.Options{Raw: raw}, text); !strings.Contains(got, "bzw|.|Anna") {
		t.Errorf("got %q", got)
	}
}

func TestANumberThatEndsASentenceIsNoOrdinal(t *testing.T) {
	treebank := sentencesOf(10, "Sie zählt bis 12~ .", "Anna bleibt lieber daheim~ .", "Dann essen wir zusammen~ .")
	raw := slices.Repeat([]string{"Sie kommt am 17. Mai zurück. Dann bleibt sie bis zum 21. Juni daheim."}, 20)
	if got := divide(t, treebank, segmenter.Options{Raw: raw}, "Sie kommt am 14. Mai."); !strings.Contains(got, "|14.|") {
		t.Errorf("got %q", got)
	}
}

func TestASetWithoutSpacingTeachesOnlySentences(t *testing.T) {
	treebank := sentencesOf(20, "Anna liest ihre E-Mail~ .", "Wir gehen~ , sagt sie~ .")
	tokenized := sentencesOf(60, "Paul kommt ;", "wir lesen die E - Mail ;", "sie sagt ( leise ) nein ;")
	const text, want = "Paul kommt; wir lesen die E-Mail; sie sagt nein.", "Paul|kommt|; ‖ wir|lesen|die|E-Mail|; ‖ sie|sagt|nein|."
	if divide(t, treebank, segmenter.Options{}, text) == want {
		t.Error("the treebank alone teaches as much, so the test shows nothing")
	}
	if got := divide(t, treebank, segmenter.Options{}, text, tokenized); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPronounsAreExchanged(t *testing.T) {
	treebank := sentencesOf(4, "Quiere lavarse=lavar+se hoy~ .", "Debe ponerse=poner+se eso~ .", "Puede dormirse=dormir+se ya~ .", "Va a traerlo=traer+lo luego~ .")
	for _, s := range treebank {
		first := s.Multiwords[0].First
		s.Words[first-1].UPOS, s.Words[first].UPOS = "VERB", "PRON"
	}
	o := segmenter.Options{Raw: []string{"Hay que lavarlo, ponerlo y dormirlo."}}
	if got, want := divide(t, treebank, o, "Quiere ponerlo hoy."), "Quiere|poner+lo|hoy|."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTagsTellWhatUnknownWordsAre(t *testing.T) {
	// "des" is an article after a verb, and two words after a noun.
	var treebank []corpora.Sentence
	for i := range 200 {
		form := "mo" + string(rune('a'+i/20)) + string(rune('a'+i%20))
		s, upos := sentenceOf("Le "+form+" des pommes~ ."), "VERB"
		if segment.Scramble(uint64(i+1))%2 == 0 {
			s, upos = sentenceOf("Le "+form+" des=de+les pommes~ ."), "NOUN"
		}
		s.Words[1].UPOS = upos
		treebank = append(treebank, s)
	}
	tagged := []corpora.Word{{Form: "mange", UPOS: "VERB"}, {Form: "prix", UPOS: "NOUN"}}
	for _, s := range treebank {
		tagged = append(tagged, s.Words[1])
	}
	const text, want = "Le mange des pommes. Le prix des pommes.", "Le|mange|des|pommes|. ‖ Le|prix|de+les|pommes|."
	o := segmenter.Options{Raw: []string{text, corpora.RawText(treebank)}}
	if divide(t, treebank, o, text) == want {
		t.Error("the treebank alone teaches as much, so the test shows nothing")
	}
	o.Tagged = slices.Values(tagged)
	if got := divide(t, treebank, o, text); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWordList(t *testing.T) {
	// Made-up words of one to three characters, none of which shares a character.
	var words []string
	list, next := "們 = 们\n我们 9 r\n", '亀'
	for i := range 300 {
		word := ""
		for range 1 + int(segment.Scramble(uint64(i+1))%3) {
			word, next = word+string(next), next+1
			if next == '們' || next == '们' {
				next++
			}
		}
		words = append(words, word)
		list += word + " 5 n\n"
	}
	var lines []string
	for part := range slices.Chunk(words[:290], 10) {
		lines = append(lines, strings.Join(part, "~ ")+"~ 。~")
	}
	listed, err := segmenter.ReadWordList(strings.NewReader(list), "words")
	if err != nil {
		t.Fatal(err)
	}
	unseen := append(words[290:], "我們", "。")
	got := divide(t, sentencesOf(1, lines...), segmenter.Options{Words: listed, Raw: []string{strings.Repeat(strings.Join(words, ""), 2)}}, strings.Join(unseen, ""))
	if want := strings.Join(unseen, "|"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestBadWordLists(t *testing.T) {
	for list, want := range map[string]string{
		"":                  "words: the word list has no words",
		"a 1\r\nb many\r\n": `words:2: the frequency "many"`,
		"a 1\rb NaN":        `words:2: the frequency "NaN"`,
		"a 1 n x":           "words:1: 4 fields",
		"ab = c":            `words:1: "=" must stand`,
		"a\n\n\xff":         "words:3: the text is not UTF-8",
	} {
		if _, err := segmenter.ReadWordList(strings.NewReader(list), "words"); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", list, err, want)
		}
	}
}

func TestAMisleadingTreebankTeachesNothing(t *testing.T) {
	first := sentencesOf(20, "Anna bleibt daheim~ .", "Wir gehen~ , sagt sie~ .")
	var passedOver []int
	o := segmenter.Options{PassedOver: func(treebank int, _ string) { passedOver = append(passedOver, treebank) }}
	modelWith := func(others ...[]corpora.Sentence) []byte {
		data, err := segmenter.Train(t.Context(), append([][]corpora.Sentence{first}, others...), nil, o)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	alone := modelWith()
	if !slices.Equal(alone, modelWith(sentencesOf(40, "Paul kommt~ ! Das ist gut~ ."))) {
		t.Error("a treebank with several sentences in each unit changed the model")
	}
	if slices.Equal(alone, modelWith(sentencesOf(40, "Paul kommt~ , sagt er~ ."))) {
		t.Error("a treebank with ordinary spacing was passed over")
	}
	if !slices.Equal(passedOver, []int{1}) {
		t.Errorf("the treebanks %v were reported, want the second, once", passedOver)
	}
}
