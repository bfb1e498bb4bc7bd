package train

import (
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/text/segment"
)

func TestRoughWords(t *testing.T) {
	for text, want := range map[string]int{
		"The owl helped foxes.": 4,
		"Достопримечательности привлекают путешественников.": 3,
		"我们从去年起住在北京。": 7,
	} {
		if got := roughWords(text); got != want {
			t.Errorf("%q: %d words, want %d", text, got, want)
		}
	}
}

func TestTheNetworkReadsAVariantAsItsCharacter(t *testing.T) {
	o := toyOptions(t)
	o.Epochs, o.Raw = 1, []string{"鳥 鳥 马 马 鳥 马"}
	for _, s := range o.Treebanks[0] {
		s.Words[1].Form = "鸟"
	}
	list, err := ReadWordList(strings.NewReader("鸟 5\n鳥 = 鸟\n"), "toy.words")
	if err != nil {
		t.Fatal(err)
	}
	o.WordList = list
	_, data := mustRun(t, o)
	m, err := model.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	pieces := func(word string) []int32 {
		b := m.NewBuilder()
		b.Add([]string{word}, 0, nil)
		return b.Input.Pieces
	}
	if !slices.Equal(pieces("鳥"), pieces("鸟")) || slices.Equal(pieces("马"), pieces("鸟")) {
		t.Errorf("the pieces are %v for the variant, %v for its character and %v for another", pieces("鳥"), pieces("鸟"), pieces("马"))
	}
}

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
