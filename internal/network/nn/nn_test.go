package nn

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/internal/network/kernel"
)

var small = Config{
	Layers: 2, Width: 128, Heads: 4, Hidden: 192, Epsilon: 1e-5, Taps: 3, Recurrent: true, Absolute: true,
	Pieces: 30, PieceWidth: 64, Marks: 4, ArcWidth: 64, RelationWidth: 64, Relations: 5,
	Taggers: []Tagger{{"a", 3}, {"b", 4}, {"c", 20}}, OptionalTaggers: []Tagger{{"d", 5}}, Bounded: true,
}

var lossWeights = []float32{0.6, 0.3, 0.3, 0.4}

func mustNew(t testing.TB, c Config) *Network {
	t.Helper()
	n, err := New(c, 1)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// sample returns sentences of the given numbers of words; each depends on its length alone.
func sample(c Config, lengths ...int) (*Input, []Target) {
	var in Input
	var targets []Target
	for _, n := range lengths {
		rng := rand.New(rand.NewPCG(uint64(n), 0))
		first := len(in.Slots)
		in.Sentences = append(in.Sentences, Span{len(in.Nodes), len(in.Nodes) + n + 1})
		for i := range n + 1 {
			in.Nodes = append(in.Nodes, Span{len(in.Slots), len(in.Slots) + 1 + i%3/2})
			for range 1 + i%3/2 {
				in.Pieces = append(in.Pieces, rng.Int32N(int32(c.Pieces)), rng.Int32N(int32(c.Pieces)))
				in.Slots = append(in.Slots, Slot{Span{len(in.Pieces) - 2, len(in.Pieces)}, [2]int32{rng.Int32N(3), 3}})
			}
			var target Target
			if i > 0 {
				target = Target{Head: Only(rng.IntN(n + 1)), Relation: Distribution{{1, 40000}, {uint16(rng.IntN(5)), 25535}}, Start: Share(i % 2 * 60000)}
				for kind, tagger := range slices.Concat(c.Taggers, c.OptionalTaggers) {
					target.Tags[kind] = Only(rng.IntN(tagger.Classes+1) - 1)
				}
			}
			targets = append(targets, target)
		}
		in.Windows = append(in.Windows, Span{first, len(in.Slots)})
	}
	if c.MergeAfter > 0 {
		in.Groups, in.MergedWindows, in.Nodes = in.Nodes, in.Sentences, nil
		for i := range in.Groups {
			in.Nodes = append(in.Nodes, Span{i, i + 1})
		}
	}
	return &in, targets
}

// Each parameter is moved along its own gradient, where the slope is steepest
// and so stands clear of the rounding, and along a random half of it.
func TestGradientsMatchFiniteDifferences(t *testing.T) {
	for _, variant := range []struct{ pieceWidth, mergeAfter, frozen int }{{64, 0, 0}, {128, 1, 0}, {128, 1, 1}, {128, 2, 1}} {
		c := small
		c.PieceWidth, c.Recurrent, c.MergeAfter = variant.pieceWidth, variant.pieceWidth == 64, variant.mergeAfter
		if variant.mergeAfter == 1 {
			c.Heads, c.HeadWidth = 2, 32
		}
		n := mustNew(t, c)
		n.Freeze(variant.frozen)
		n.Refresh(true)
		in, targets := sample(c, 3, 14)
		teacher := n.NewPass()
		teacher.Forward(in)
		targets[2].Vector = new(teacher.Vector(7))
		pass, probe := n.NewTrainingPass(0.2, lossWeights), n.NewTrainingPass(0.2, lossWeights)
		pass.Learn(in, targets, 7)
		rng := rand.New(rand.NewPCG(3, 4))
		for _, p := range n.Params {
			if !n.learns(p) {
				continue
			}
			g := wholeGradient(pass, p)
			var squares float64
			for i := range g {
				g[i] *= float32(rng.IntN(2))
				squares += float64(g[i] * g[i])
			}
			if squares == 0 {
				t.Errorf("%s has no gradient", p.Name)
				continue
			}
			slope := math.Sqrt(squares)
			step := min(0.03/slope, 0.03)
			saved := slices.Clone(p.Value)
			lossAt := func(distance float64) float64 {
				for i := range g {
					p.Value[i] = saved[i] + float32(distance/slope)*g[i]
				}
				p.refresh(true, nil)
				return probe.Learn(in, targets, 7)
			}
			measured := (lossAt(step) - lossAt(-step)) / (2 * step)
			lossAt(0)
			if math.Abs(measured-slope) > 0.02*slope+1e-3 {
				t.Errorf("%s: the slope is %g, but the gradient says %g", p.Name, measured, slope)
			}
		}
	}
}

func TestTrainingInInt8FitsASample(t *testing.T) {
	n := mustNew(t, small)
	o := NewOptimizer(n)
	passes := []*Pass{n.NewTrainingPass(0, lossWeights), n.NewTrainingPass(0, lossWeights)}
	var losses []float64
	for range 40 {
		var loss float64
		for i, p := range passes {
			in, targets := sample(small, 4+i)
			loss += p.Learn(in, targets, 0)
		}
		losses = append(losses, loss)
		if err := o.Step(passes, 9, func(*Param) float32 { return 1e-3 }, 0.01); err != nil {
			t.Fatal(err)
		}
	}
	if first, last := losses[0], losses[len(losses)-1]; last > first/5 {
		t.Errorf("the loss went from %g to %g", first, last)
	}
	for name, classes := range map[string]Span{"relations.weight": {0, n.Relations}, "tags.weight": n.Columns("c")} {
		var sum float32
		for _, w := range n.Param(name).Row(7)[classes.Start:classes.End] {
			sum += w
		}
		if max(sum, -sum) > 1e-5 {
			t.Errorf("a row of %s adds up to %g over its classes, so it is free to run away", name, sum)
		}
	}
}

func TestNaNLeavesTheWeightsAlone(t *testing.T) {
	n := mustNew(t, small)
	p := n.NewTrainingPass(0, lossWeights)
	in, targets := sample(small, 4)
	p.Learn(in, targets, 0)
	p.vectors[n.Param("tags.bias").index][0] = float32(math.NaN())
	before := slices.Clone(n.Values)
	err := NewOptimizer(n).Step([]*Pass{p}, 4, func(*Param) float32 { return 1 }, 0)
	if !errors.Is(err, ErrDiverged) || !slices.Equal(before, n.Values) {
		t.Errorf("got %v; weights unchanged: %t", err, slices.Equal(before, n.Values))
	}
}

func arcsOfLast(n *Network, lengths ...int) []float32 {
	in, _ := sample(n.Config, lengths...)
	p := n.NewPass()
	p.Forward(in)
	return p.Arcs(in.Sentences[len(lengths)-1])
}

func TestFrozenLayersStayAsTheyAre(t *testing.T) {
	n := mustNew(t, small)
	n.Freeze(1)
	p, before := n.NewTrainingPass(0.1, lossWeights), slices.Clone(n.Values)
	in, targets := sample(small, 6)
	p.Learn(in, targets, 0)
	if err := NewOptimizer(n).Step([]*Pass{p}, 6, func(*Param) float32 { return 1e-3 }, 0.1); err != nil {
		t.Fatal(err)
	}
	for _, param := range n.Params {
		if changed := !slices.Equal(param.Value, before[param.offset:][:len(param.Value)]); changed != (param.Depth > 1) {
			t.Errorf("%s changed: %t", param.Name, changed)
		}
	}
}

func TestScoresDoNotDependOnNeighbours(t *testing.T) {
	for mergeAfter := range 2 {
		c := small
		c.MergeAfter = mergeAfter
		expectNoNeighbours(t, mustNew(t, c))
	}
}

func expectNoNeighbours(t *testing.T, n *Network) {
	if !slices.Equal(arcsOfLast(n, 9), arcsOfLast(n, 30, 2, 9)) {
		t.Error("a sentence's weights change with the batch")
	}
	if !slices.Equal(arcsOfLast(n, 9), arcsOfLast(n, partSlots/2, partSlots/2, 2, 9)) {
		t.Error("a sentence's weights change in a batch that is run in parts")
	}
}

func TestLoadedNetworkIsCloseToExact(t *testing.T) {
	n := mustNew(t, small)
	loaded, err := Load(small, n.Tensors())
	if err != nil {
		t.Fatal(err)
	}
	n.Refresh(true)
	want := arcsOfLast(n, 12)
	for i, got := range arcsOfLast(loaded, 12) {
		if math.Abs(float64(got-want[i])) > 0.05 {
			t.Fatalf("weight %d is %g in int8 and %g in fp32", i, got, want[i])
		}
	}
	for i, p := range loaded.Params {
		for j, got := range p.Unpacked() {
			if want := n.Params[i].Value[j]; math.Abs(float64(got-want)) > 0.005 {
				t.Fatalf("%s[%d] unpacks to %g, want %g", p.Name, j, got, want)
			}
		}
	}
}

func TestLoadNamesABadTensor(t *testing.T) {
	n := mustNew(t, small)
	name := n.Param("tags.bias").tensorName()
	for _, damage := range []func([]byte) []byte{
		func(b []byte) []byte { return b[4:] },
		func(b []byte) []byte { return AppendFloats(b[4:], []float32{float32(math.NaN())}) },
	} {
		tensors := n.Tensors()
		tensors[name] = damage(tensors[name])
		if _, err := Load(small, tensors); err == nil || !strings.Contains(err.Error(), "tags.bias") {
			t.Errorf("got %v", err)
		}
	}
}

func TestTagsThatWaitEqualEagerOnes(t *testing.T) {
	c := small
	c.Taggers = []Tagger{{"a", 20}, {"b", 150}}
	n := mustNew(t, c)
	in, _ := sample(small, 9)
	eager, lazy := n.NewPass(), n.NewPass()
	lazy.EagerTags = n.Columns("b").Start
	eager.Forward(in)
	lazy.Forward(in)
	lazy.Relations([]Arc{{Head: 1, Dependent: 2}}) // This takes the pass's operand.
	for node := range in.Nodes {
		for _, name := range []string{"a", "b"} {
			if got, want := lazy.TagsIn(node, n.Columns(name)), eager.TagsIn(node, n.Columns(name)); !slices.Equal(got, want) {
				t.Fatalf("node %d has the scores %v for %s, want %v", node, got, name, want)
			}
		}
	}
}

// A softmax whose weights have drifted from zero is inherited with the same
// probabilities, and its new classes take none of them.
func TestNewClassesStartUnlikely(t *testing.T) {
	old := mustNew(t, small)
	for _, name := range []string{"tags", "tagger.d.classes"} {
		for i, w := range old.Param(name + ".weight").Value {
			old.Param(name + ".weight").Value[i] = 100*w - 1
		}
		for i := range old.Param(name + ".bias").Value {
			old.Param(name + ".bias").Value[i] = -500
		}
	}
	c := small
	c.Taggers, c.OptionalTaggers = []Tagger{{"a", 70}, {"b", 4}, {"c", 21}}, []Tagger{{"d", 7}}
	grown := mustNew(t, c)
	var pieces []int32
	for i := range c.Pieces {
		pieces = append(pieces, int32(i))
	}
	grown.Inherit(old, pieces)
	best := func(n *Network) (classes []int) {
		n.Refresh(true)
		in, _ := sample(small, 9)
		p := n.NewPass()
		p.Optional = true
		p.Forward(in)
		for node := range in.Nodes {
			for _, tagger := range n.Taggers {
				classes = append(classes, kernel.Best(p.Tags(node)[n.Columns(tagger.Name).Start:][:tagger.Classes]))
			}
			classes = append(classes, kernel.Best(p.OptionalTags(0, node)))
		}
		return classes
	}
	if want, got := best(old), best(grown); !slices.Equal(got, want) {
		t.Errorf("the best classes are %v, and were %v", got, want)
	}
}

func TestAnOutlyingGradientIsClipped(t *testing.T) {
	// moment returns how large the second moments are after a step whose gradient is scaled.
	moment := func(scale int) (sum float64) {
		n := mustNew(t, small)
		o, p := NewOptimizer(n), n.NewTrainingPass(0, lossWeights)
		in, targets := sample(small, 4)
		for step := range 25 {
			words := 1000
			if step == 24 {
				words /= scale
			}
			p.Learn(in, targets, 0)
			if err := o.Step([]*Pass{p}, words, func(*Param) float32 { return 0 }, 0); err != nil {
				t.Fatal(err)
			}
		}
		for _, m := range o.Second {
			sum += float64(m)
		}
		return sum
	}
	if usual, outlying := moment(1), moment(1000); outlying <= usual || outlying > 1.2*usual {
		t.Errorf("a gradient of a thousand times the usual takes the moments from %g to %g", usual, outlying)
	}
}
