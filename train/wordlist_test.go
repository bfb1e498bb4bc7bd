package train

import (
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/internal/model"
)

func TestWordListIsChecked(t *testing.T) {
	_, err := ReadWordList(strings.NewReader("owl 5\nfox \xff\n"), "toy.words")
	expectText(t, err, "toy.words:2")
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
