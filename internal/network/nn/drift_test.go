package nn

import (
	"math"
	"testing"

	"github.com/bough/bough/internal/network/kernel"
)

func TestUndriftKeepsTheScoresAndShrinksTheActivations(t *testing.T) {
	c := small
	c.OptionalTaggers = nil
	n := mustNew(t, c)
	in, _ := sample(c, 30, 25, 20)
	if n.Undrift(in) != nil {
		t.Error("a sound network is rewritten")
	}
	kernel.Scale(n.Param("relations.weight").Value, 10)
	kernel.Scale(n.Param("layer1.contract.norm.gain").Value, 5)
	for unit := range 50 {
		n.Param("relation.head.bias").Value[unit] = 200
	}
	n.Refresh(true)
	sound := n.Undrift(in)
	if sound == nil {
		t.Fatal("the drift is not noticed")
	}
	sound.Refresh(true)
	arcs := []Arc{{3, 1, false}, {0, 2, true}, {7, 20, false}}
	run := func(n *Network) (gaps []float32, size float32) {
		p := n.NewPass()
		p.Forward(in)
		size = max(rootMeanSquare(p.x), rootMeanSquare(p.relationSums(arcs)))
		logits, stride := p.Relations(arcs)
		for i := range arcs {
			for _, logit := range logits[i*stride:][:c.Relations] {
				gaps = append(gaps, logit-logits[i*stride])
			}
		}
		return append(gaps, p.Tags(4)[0], p.Arcs(in.Sentences[0])[40]), size
	}
	want, before := run(n)
	got, after := run(sound)
	for i := range want {
		if math.Abs(float64(got[i]-want[i])) > 0.01 {
			t.Errorf("score %d is %g, and was %g", i, got[i], want[i])
		}
	}
	if after > before/10 {
		t.Errorf("the activations go from %g to %g", before, after)
	}
}
