package teacher

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/job"
)

func labelled(t *testing.T, vectors bool) (*model.Model, example.Example) {
	data, err := os.ReadFile("../../../models/enfast/enfast.model")
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	examples := []example.Example{{Words: strings.Fields("The old dog chased a cat .")}}
	teacher := Teacher{Model: m}
	if vectors {
		teacher.VectorWidth = m.Net.Width
	}
	if err := teacher.Label(t.Context(), job.Job{Threads: 1}, examples); err != nil {
		t.Fatal(err)
	}
	return m, examples[0]
}

func TestATeacherIsSureOfAPlainSentence(t *testing.T) {
	m, e := labelled(t, false)
	for i, head := range []int{3, 3, 4, 0, 6, 4, 4} {
		if best := e.Targets[i].Head[0]; int(best.Class) != head || best.Share.Probability() < 0.9 {
			t.Errorf("%q has the head %d with the probability %.2f, want %d", e.Words[i], best.Class, best.Share.Probability(), head)
		}
	}
	if got := m.Relations[e.Targets[5].Relation[0].Class]; got != "obj" || e.Targets[0].Vector != nil {
		t.Errorf("the object is a %s, or there are vectors that nobody asked for", got)
	}
}

// A student that starts as its teacher has nothing to learn from the teacher's vectors.
func TestVectorsAreTheTeachersOwn(t *testing.T) {
	m, e := labelled(t, true)
	net, err := nn.New(m.Net.Config, 1)
	if err != nil {
		t.Fatal(err)
	}
	pieces := make([]int32, net.Pieces)
	for i := range pieces {
		pieces[i] = int32(i)
	}
	net.Inherit(m.Net, pieces)
	builder, weights := m.NewBuilder(), make([]float32, nn.MaxTaggers)
	builder.Add(e.Words, 0, nil)
	loss := func(vector func(word int) *[]byte) float64 {
		targets := append([]nn.Target{{}}, e.Targets...)
		for i := range e.Targets {
			targets[i+1].Vector = vector(i)
		}
		return net.NewTrainingPass(0, weights).Learn(&builder.Input, targets, 1)
	}
	none := loss(func(int) *[]byte { return nil })
	own := loss(func(i int) *[]byte { return e.Targets[i].Vector }) - none
	others := loss(func(i int) *[]byte { return e.Targets[(i+1)%len(e.Targets)].Vector }) - none
	if math.Abs(own) > others/50 {
		t.Errorf("a word's own vector adds %g to the loss, and its neighbour's %g", own, others)
	}
}

func TestALargerSampleExtendsASmallerOne(t *testing.T) {
	raw := strings.Split("one two|three four|five six|seven eight|one two", "|")
	small, all := slices.Concat(Sample(raw, 3)...), slices.Concat(Sample(raw, 0)...)
	if len(small) != 2 || len(all) != 4 || !slices.Equal(small, all[:2]) {
		t.Errorf("got %q and %q", small, all)
	}
}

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
