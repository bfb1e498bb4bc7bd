package segment

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rivo/uniseg"
)

func TestTable(t *testing.T) {
	for _, size := range []uint64{0, 1, 5, 20_000} {
		values := map[uint64]uint32{}
		for i := range size {
			values[Scramble(i+1)] = uint32(i + 1)
		}
		table := NewTable(values)
		for i := range 2*size + 2 {
			if key := Scramble(i); table.get(key) != values[key] {
				t.Fatalf("size %d: key %d has value %d, want %d", size, i, table.get(key), values[key])
			}
		}
		if uint64(len(table)) > 11*size+4*bucketSize {
			t.Errorf("%d values take %d bytes", size, len(table))
		}
	}
}

func TestLogitEqualsThePlainLoop(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	const rows = 8
	n := Network{Rows: make([]byte, rows*Width), Scale: 1, WeightUnit: 2, Bias: 3}
	for i := range n.Rows {
		// The last row is all 255, to reach the largest sums.
		n.Rows[i] = byte(max(random.IntN(256), i/Width/(rows-1)*255))
	}
	for i := range n.Output {
		n.Output[i] = int16(random.IntN(21) - 10)
	}
	values := map[uint64]uint32{}
	for i := range uint32(rows) {
		values[Scramble(uint64(i+1))] = i<<16 | uint32(uint16(random.IntN(200)-100))
	}
	n.Features = NewTable(values)
	for size := range maxFeatures + 1 {
		var features []uint64
		var hidden [Width]int
		want := 3
		for range size {
			f := Scramble(uint64(max(random.IntN(rows+2), size/maxFeatures*rows)))
			features = append(features, f)
			want += 2 * int(int16(values[f]))
			for j := range hidden {
				hidden[j] += int(n.Rows[int(values[f]>>16)*Width+j]) - 128
			}
		}
		for j, h := range hidden {
			want += max(h, 0) * int(n.Output[j])
		}
		if got := n.logit(features); got != float32(want) {
			t.Errorf("%d features give %v, want %d", size, got, want)
		}
	}
}

func TestSelfContainedCharactersShareNoCluster(t *testing.T) {
	for r := range rune(0x10000) {
		if isSelfContained(r) && uniseg.GraphemeClusterCount("a"+string(r)+string(r)+"a") != 4 {
			t.Errorf("%U joins its neighbours", r)
		}
	}
}

func TestHiddenLayerHoldsTheLargestSums(t *testing.T) {
	rows, values := slices.Repeat([]byte{255}, Width), make([]uint32, maxFeatures)
	for _, weight := range []int16{math.MinInt16, math.MaxInt16} {
		output := [Width]int16(slices.Repeat([]int16{weight}, Width))
		want := int64(Width*maxFeatures*127) * int64(weight)
		if fast, portable := hiddenLayer(rows, values, &output), portableHiddenLayer(rows, values, &output); fast != want || portable != want {
			t.Errorf("got %d and, by the portable path, %d; want %d", fast, portable, want)
		}
	}
}

func TestStartLogitEqualsThatOfItsFeatures(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	lexicon, text := map[uint64]uint32{}, ""
	for i := range 3000 {
		word := []string{"a", "B", "Ce", "DE", "fG", "ש"}[random.IntN(6)] + strings.Repeat("ש", random.IntN(40))
		lexicon[Scramble(Key(word))] = random.Uint32()>>9 | 1
		text += word + []string{" ", ". ", "\n\n"}[int(bit(i%50 == 0)+bit(i%7 == 0 && i < 1500))]
	}
	segmenterOf := func(spec Spec) *Segmenter {
		m, err := New(spec)
		if err != nil {
			t.Fatal(err)
		}
		s := m.NewSegmenter()
		s.Segment(text, Options{})
		return s
	}
	// Every feature of the text gets a weight of its own.
	spec, weights := Spec{Lexicon: NewTable(lexicon)}, map[uint64]uint32{}
	s := segmenterOf(spec)
	for i := margin; i < len(s.items)-margin; i++ {
		if s.isPlainBoundary(i) {
			for _, f := range s.startFeatures(i) {
				weights[f] = 1 + uint32(f>>50)
			}
		}
	}
	spec.Starts = Network{Features: NewTable(weights), WeightUnit: 1}
	s = segmenterOf(spec)
	for i := margin; i < len(s.items)-margin; i++ {
		if !s.isPlainBoundary(i) {
			continue
		}
		var words wordValues
		s.lookUpWords(&words, i)
		if got, want := s.startLogit(i, words[:]), s.model.Starts.logit(s.startFeatures(i)); got != want || want == 0 {
			t.Fatalf("item %d has the logit %v, want %v", i, got, want)
		}
	}
}

func TestCommonLettersAreAsUnicodeHasThem(t *testing.T) {
	for r := range rune(0x10000) {
		if kindOf(r) != classify(r) || fold(r) != foldAny(r) {
			t.Errorf("%U has the kind %d and folds to %U", r, kindOf(r), fold(r))
		}
	}
}
