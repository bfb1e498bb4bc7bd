package model

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
)

func TestBestSpansMatchEnumeration(t *testing.T) {
	labels := []string{"", "B-PER", "I-PER", "I-LOC", "B-LOC"}
	// total is -Inf for classes that make no valid spans.
	total := func(logits [][]float32, classes []int) (sum float64) {
		for i, class := range classes {
			if name, ok := strings.CutPrefix(labels[class], "I-"); ok && (i == 0 || !strings.HasSuffix(labels[classes[i-1]], name)) {
				return math.Inf(-1)
			}
			sum += float64(logits[i][class])
		}
		return sum
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 200 {
		logits, sequences := make([][]float32, 1+trial%4), 1
		for i := range logits {
			sequences *= len(labels)
			for range labels {
				logits[i] = append(logits[i], float32(rng.IntN(64)))
			}
		}
		want, classes := math.Inf(-1), make([]int, len(logits))
		for code := range sequences {
			for i := range classes {
				classes[i], code = code%len(labels), code/len(labels)
			}
			want = max(want, total(logits, classes))
		}
		if got := BestSpans(labels, logits); total(logits, got) != want {
			t.Fatalf("%v: the classes %v score %g, and the best %g", logits, got, total(logits, got), want)
		}
	}
}

func TestEntityLabelsLeaveTheRestOfMisc(t *testing.T) {
	w := corpora.Word{Misc: "Note=NER=x|NER=B-LOC|SpaceAfter=No"}
	for _, c := range [][2]string{{"B-PER", "NER=B-PER|Note=NER=x|SpaceAfter=No"}, {"", "Note=NER=x|SpaceAfter=No"}} {
		if SetEntityLabel(&w, c[0]); w.Misc != c[1] || EntityLabel(&w) != c[0] {
			t.Errorf("after setting %q, MISC is %q and the label %q", c[0], w.Misc, EntityLabel(&w))
		}
	}
}
