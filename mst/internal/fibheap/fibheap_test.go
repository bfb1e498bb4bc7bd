package fibheap

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPopGivesTheLeastKey(t *testing.T) {
	const absent = math.MaxInt
	rng := rand.New(rand.NewPCG(1, 0))
	keys := slices.Repeat([]int{absent}, 300)
	var h Heap
	h.Reset(len(keys), func(a, b int32) bool { return keys[a] < keys[b] })
	for range 50000 {
		if item := rng.Int32N(int32(len(keys))); rng.IntN(8) > 0 {
			keys[item] = min(keys[item], 1000) - rng.IntN(300)
			h.Improve(item)
		} else if item, ok := h.Pop(); ok != (slices.Min(keys) != absent) || ok && keys[item] != slices.Min(keys) {
			t.Fatalf("popped %d, %t from %v", item, ok, keys)
		} else if ok {
			keys[item] = absent
		}
	}
}
