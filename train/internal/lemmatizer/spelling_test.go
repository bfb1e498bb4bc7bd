package lemmatizer

import (
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/text/spelling"
)

func TestLemmasOfWordsAsPeopleTypeThem(t *testing.T) {
	regular := forStems("@/NOUN/Sing>@ @lar/NOUN/Plur>@ U@/PROPN>U@")
	for _, c := range []struct{ language, treebank, lexicon, want string }{
		{"tr", "İzmir/PROPN>İzmir Irak/PROPN>Irak", "kız/NOUN>kız ışık/NOUN>ışık iş/NOUN>iş köprü/NOUN>köprü",
			"KIZ/NOUN/Sing>kız Işık/NOUN/Sing>ışık İŞ/NOUN/Sing>iş Is/NOUN/Sing>iş koprular/NOUN/Plur>köprü izmir/PROPN>İzmir Irak/PROPN>Irak"},
		{"ro", "", "frații/NOUN>frate pâine/NOUN>pâine fata/NOUN>fată fața/NOUN>față mâine/ADV>mâine",
			"Fraţii/NOUN>frate fratii/NOUN>frate PAINE/NOUN/Sing>pâine fata/NOUN>fată Maine/ADV>mâine Maine/PROPN>Maine"},
		{"de", "", "grüße/NOUN>gruß", "gruesse/NOUN>gruß"},
		{"ru", "", "книгу/NOUN>книга", "кни\u0301гу/NOUN>книга"},
		{"fa", "", "می\u200cروم/VERB>رفت", "میروم/VERB>رفت م\u064aروم/VERB>رفت"},
	} {
		t.Run(c.language, func(t *testing.T) {
			l := stored(t, Data{
				Treebanks: [][]corpora.Sentence{treebankOf(regular + forStems("@a/VERB>@ @/ADV>@") + c.treebank)},
				Lexicon:   lexiconOf(forStems("@lar/NOUN>@ @a/VERB>@") + c.lexicon),
			})
			l.Spelling = spelling.For(c.language)
			checkLemmas(t, l, c.want)
		})
	}
}

func TestOnlyASentenceWithoutDiacriticsGetsAny(t *testing.T) {
	l := stored(t, Data{Treebanks: [][]corpora.Sentence{treebankOf(forStems("@/NOUN>@") + "naș/NOUN>naș")}})
	l.Spelling = spelling.For("ro")
	for sentence, want := range map[string]string{"un nas": "naș", "şi nas": "nas"} {
		w := lemma.Word{Form: "nas", UPOS: "NOUN", Bare: l.IsBare(strings.Fields(sentence))}
		if got := l.NewSearch(nil).Lemma(w, nil); got != want {
			t.Errorf("%s: got %s, want %s", sentence, got, want)
		}
	}
}

func TestARareWordYieldsToAVeryCommonOneWithDiacritics(t *testing.T) {
	for count, want := range map[int]string{500: "mít", 20: "mámit"} {
		l := stored(t, Data{
			Treebanks: [][]corpora.Sentence{treebankOf(forStems("@a/VERB>@"))},
			Lexicon:   lexiconOf(forStems("@a/VERB>@") + "mám/VERB>mít mam/VERB>mámit"),
			Text:      map[string]int{"mám": count},
		})
		l.Spelling = spelling.For("cs")
		if got := l.NewSearch(nil).Lemma(lemma.Word{Form: "mam", UPOS: "VERB", Bare: true}, nil); got != want {
			t.Errorf("where mám was seen %d times: got %s, want %s", count, got, want)
		}
	}
}

func TestAnUnknownNameInTheNominativeIsItsOwnLemma(t *testing.T) {
	l := stored(t, Data{Treebanks: [][]corpora.Sentence{treebankOf(forStems("U@a/PROPN/Case=Dat|Number=Sing>U@"))}})
	checkLemmas(t, l, "Zehra/PROPN/Case=Nom|Number=Sing>Zehra Kemala/PROPN/Case=Dat|Number=Sing>Kemal")
}
