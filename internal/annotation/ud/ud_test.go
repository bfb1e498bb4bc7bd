package ud

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
)

func TestLabelEqualsEnumeration(t *testing.T) {
	names := []string{"root", "obj", "nsubj", "csubj:pass", "nsubj:outer", "iobj"}
	r := NewRelations(names, false)
	rng := rand.New(rand.NewPCG(1, 2))
	var l Labeler
	for range 500 {
		n := 2 + rng.IntN(4)
		heads, logits := make([]int, n), make([]float32, n*len(names))
		for i := 1; i < n; i++ {
			heads[i] = 1 + rng.IntN(min(i, 2))
		}
		for i := range logits {
			logits[i] = float32(rng.IntN(6))
			if i%len(names) < 4 {
				logits[i] += 2 // so that roles are contested
			}
		}
		score := func(labels []int) (sum float32) {
			objects, subjects := make([]int, n+1), make([]int, n+1)
			for i := 1; i < n; i++ {
				switch names[labels[i]] {
				case "obj":
					objects[heads[i]]++
				case "nsubj", "csubj:pass":
					subjects[heads[i]]++
				case "root":
					return float32(math.Inf(-1))
				}
				sum += logits[i*len(names)+labels[i]]
			}
			if max(slices.Max(objects), slices.Max(subjects)) > 1 {
				return float32(math.Inf(-1))
			}
			return sum
		}
		want, labels := float32(0), make([]int, n)
		for code := range int(math.Pow(float64(len(names)), float64(n-1))) {
			for i := 1; i < n; i++ {
				labels[i], code = code%len(names), code/len(names)
			}
			want = max(want, score(labels))
		}
		got := l.Label(r, make([]corpora.Word, n), heads, logits)
		if score(got) != want || r.Name(got[0], 0) != Root {
			t.Fatalf("heads %v, logits %v: labels %v score %v, want %v", heads, logits, got, score(got), want)
		}
	}
}

var testNames = strings.Fields("root dep punct det conj obl nmod obj aux advmod goeswith fixed")

// label labels words with these tags. The model likes each word's wish better
// than dep by margin, and nothing else.
func label(l *Labeler, tags, wishes string, heads []int, margin float32) ([]corpora.Word, string) {
	return labelBy(NewRelations(testNames, false), l, tags, wishes, heads, margin)
}

func labelBy(r *Relations, l *Labeler, tags, wishes string, heads []int, margin float32) ([]corpora.Word, string) {
	words := make([]corpora.Word, len(heads))
	logits := slices.Repeat([]float32{-20}, len(heads)*len(testNames))
	for i := range words {
		words[i].UPOS = strings.Fields(tags)[i]
		logits[i*len(testNames)+1] = 0
		logits[i*len(testNames)+slices.Index(testNames, strings.Fields(wishes)[i])] = margin
	}
	var got []string
	for i, label := range l.Label(r, words, heads, logits) {
		got = append(got, r.Name(label, heads[i]))
	}
	return words, strings.Join(got, " ")
}

func TestPenaltiesYieldToASureModel(t *testing.T) {
	for _, c := range []struct {
		tags, wishes, want string
		heads              []int
	}{
		{"NOUN VERB", "punct root", "dep root", []int{2, 0}},
		{"ADJ NOUN", "det root", "dep root", []int{2, 0}},
		{"Art NOUN", "det root", "det root", []int{2, 0}},
		{"NOUN NOUN NOUN", "conj root conj", "dep root conj", []int{2, 0, 2}},
		{"VERB NOUN NOUN", "root obj obl", "root obj dep", []int{0, 1, 2}},
		{"NOUN X X ADJ X", "root goeswith goeswith dep goeswith", "root goeswith goeswith dep dep", []int{0, 1, 1, 1, 1}},
	} {
		if _, got := label(new(Labeler), c.tags, c.wishes, c.heads, 1); got != c.want {
			t.Errorf("%s, in doubt: got %s, want %s", c.tags, got, c.want)
		}
		if _, got := label(new(Labeler), c.tags, c.wishes, c.heads, 10); got != c.wishes {
			t.Errorf("%s, sure: got %s, want %s", c.tags, got, c.wishes)
		}
	}
}

func TestRetag(t *testing.T) {
	w := corpora.Word{UPOS: "ADJ", Relation: "det:poss"}
	if !Misfit(&w) || Misfit(&corpora.Word{UPOS: "NOUN", Relation: "obj"}) {
		t.Fatal("the determiner alone should be a misfit")
	}
	tags := []string{"ADJ", "NUM", "PRON", "DET"}
	Retag(&w, tags, []float32{20, 8, 6, 7}, false)
	if w.UPOS != "ADJ" {
		t.Errorf("a sure tag became %s", w.UPOS)
	}
	Retag(&w, tags, []float32{9, 8, 6, 7}, false)
	if w.UPOS != "DET" {
		t.Errorf("a doubtful tag became %s", w.UPOS)
	}
}

func TestDiscourage(t *testing.T) {
	for _, c := range []struct {
		tags, wishes string
		heads        []int
		lowered      int // the word whose arc should lose, or 0
	}{
		{"DET NOUN VERB PUNCT", "det obj root punct", []int{2, 3, 0, 3}, 0},
		{"ADV AUX VERB", "advmod aux root", []int{2, 3, 0}, 1},
		{"NOUN VERB NOUN PUNCT", "obj root obl punct", []int{2, 0, 2, 1}, 4},
		{"VERB NOUN PUNCT NOUN", "root obj punct nmod", []int{0, 1, 1, 2}, 3},
		{"VERB DET PUNCT NOUN", "root det punct obj", []int{0, 4, 1, 1}, 3},
		{"NOUN VERB NOUN PUNCT", "obj root nmod punct", []int{2, 0, 1, 2}, 0},
	} {
		var l Labeler
		label(&l, c.tags, c.wishes, c.heads, 10)
		side := len(c.heads) + 1
		weights := make([]float32, side*side)
		for i, head := range c.heads {
			weights[(i+1)*side+head] = 1
		}
		if found := l.Discourage(t.Context(), weights, 0); found != (c.lowered > 0) {
			t.Errorf("%v: found is %v", c.heads, found)
		}
		for i, head := range c.heads {
			if lowered := weights[(i+1)*side+head] < 0; lowered != (i+1 == c.lowered) {
				t.Errorf("%v: the arc into word %d weighs %v", c.heads, i+1, weights[(i+1)*side+head])
			}
		}
	}
}

func TestAStrictModelFixesNoProperNoun(t *testing.T) {
	for tags, want := range map[string]string{"ADP PROPN": "root dep", "PROPN NUM": "root dep", "ADP NOUN": "root fixed"} {
		if _, got := labelBy(NewRelations(testNames, true), new(Labeler), tags, "root fixed", []int{0, 1}, 30); got != want {
			t.Errorf("%s: got %s, want %s", tags, got, want)
		}
	}
}

func TestAStrictModelMovesAMarkHoweverSureItIs(t *testing.T) {
	for _, strict := range []bool{false, true} {
		var l Labeler
		labelBy(NewRelations(testNames, strict), &l, "NOUN VERB NOUN PUNCT", "obj root obl punct", []int{2, 0, 2, 1}, 10)
		weights := make([]float32, 5*5)
		weights[4*5+1] = 50
		if moved := l.Discourage(t.Context(), weights, 0) && weights[4*5+1] < 0; moved != strict {
			t.Errorf("strict is %v, and the crossing arc weighs %v", strict, weights[4*5+1])
		}
	}
}

func TestMarkSplitWords(t *testing.T) {
	words := []corpora.Word{
		{Form: "note", UPOS: "NOUN", Relation: Root},
		{Form: "book", Lemma: "book", UPOS: "NOUN", Features: "Number=Sing", Head: 1, Relation: "goeswith"},
	}
	MarkSplitWords(words, true)
	if w := words[1]; words[0].Features != "Typo=Yes" || w.UPOS != "X" || w.Lemma != "" || w.Features != "" {
		t.Errorf("got %+v", words)
	}
}

func TestFitExtPos(t *testing.T) {
	for _, c := range []struct{ upos, relation, want string }{
		{"DET", "det", "Number=Sing"},
		{"NOUN", "det:poss", "ExtPos=DET|Number=Sing"},
		{"NOUN", "mark", "ExtPos=SCONJ|Number=Sing"},
	} {
		w := corpora.Word{UPOS: c.upos, Features: "ExtPos=NUM|Number=Sing", Relation: c.relation}
		FitExtPos(&w)
		if w.Features != c.want || Misfit(&w) {
			t.Errorf("a %s as %s has the features %q, want %q", c.upos, c.relation, w.Features, c.want)
		}
	}
}
