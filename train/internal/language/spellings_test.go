package language

import (
	"slices"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/segment"
)

func TestLemmasAreAlsoLearnedInTheVariantsScript(t *testing.T) {
	treebank := []corpora.Sentence{{Words: []corpora.Word{
		{ID: 1, Form: "我们", Lemma: "我", UPOS: "PRON"},
		{ID: 2, Form: "则为", Lemma: "为", UPOS: "AUX"},
		{ID: 3, Form: "是", Lemma: "是", UPOS: "AUX"},
		{ID: 4, Form: "鸟", Lemma: "鸟", UPOS: "NOUN"},
	}}}
	variants := []segment.Variant{{From: '們', To: '们'}, {From: '則', To: '则'}, {From: '為', To: '为'}, {From: '爲', To: '为'}, {From: '鳥', To: '鸟'}}
	var got []string
	for _, s := range variantSpellings(treebank, variants) {
		got = append(got, s.Words[0].Form+">"+s.Words[0].Lemma)
	}
	if want := []string{"我們>我", "則為>為", "則爲>爲"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
