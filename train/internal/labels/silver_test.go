package labels

import (
	"slices"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/teacher"
)

// The treebank has only the third person and never a mood. The teacher has both, and a feature of another language.
func TestAStudentTakesTheTeachersLabelsThatFitItsTreebank(t *testing.T) {
	verb := corpora.Sentence{Words: []corpora.Word{{Form: "x", UPOS: "VERB", Features: "Person=3", Relation: "root"}}}
	all := dataset.Tree | dataset.Column(model.UPOS) | dataset.Column(model.Features)
	d := &dataset.Data{Treebanks: []dataset.Set{{Sentences: slices.Repeat([]corpora.Sentence{verb}, 50), Labelled: slices.Repeat([]dataset.Columns{all}, 50)}}}
	lessons := &teacher.Lessons{Labels: map[string][]string{
		model.UPOS: {"VERB"}, model.Features: {"Mood=Ind|Person=3", "Mood=Ind|Person=2", "Evident=Nfh|Person=1"}, model.Entities: {"", "B-PER", "I-PER"},
	}}
	for class, count := range []int{200, 20, 10} {
		var target nn.Target
		target.Tags[example.UPOS], target.Tags[example.Features] = nn.Only(0), nn.Only(class)
		lessons.Examples = append(lessons.Examples, example.Example{Targets: slices.Repeat([]nn.Target{target}, count)})
	}
	h := Choose(model.Header{}, d, lessons)
	if !slices.Equal(h.Labels[model.Features], []string{"Person=3", "Person=2"}) || len(h.Labels[model.Entities]) != 3 {
		t.Errorf("the labels are %q", h.Labels)
	}
}

func TestTranslationAddsUpClassesThatBecomeOne(t *testing.T) {
	d := nn.Distribution{{Class: 0, Share: 400}, {Class: 1, Share: 300}, {Class: 2, Share: 200}}
	got := translate(d, relationsByName([]string{"obj", "obl:arg", "obl"}, []string{"obl", "obj"}))
	if want := (nn.Distribution{{Class: 0, Share: 500}, {Class: 1, Share: 400}}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
