package mst

import (
	"slices"

	"github.com/bough/bough/mst/internal/number"
)

// A sorter orders offers by cost. It deals them into buckets of equal width,
// in linear time for most costs; those too uneven for that fall to a
// comparison sort.
type sorter[W Weight] struct {
	spare []offer[W]
	next  []int32
}

func (s *sorter[W]) sort(offers []offer[W], depth int) {
	if len(offers) <= shortList {
		insertionSort(offers)
		return
	}
	// A sample gives the range, so that one huge cost does not crowd all the
	// others into one bucket.
	sample := sampleOf(offers)
	least, spread := sample[0].cost, float64(sample[len(sample)-1].cost-sample[0].cost)
	buckets := min(len(offers), 1<<16)
	scale := 0.8 * float64(buckets) / spread
	if depth == 3 || !number.Finite(scale) {
		if slices.ContainsFunc(offers, func(o offer[W]) bool { return o.cost != least }) {
			slices.SortFunc(offers, func(x, y offer[W]) int {
				return number.Bit(x.cost-y.cost > 0) - number.Bit(x.cost-y.cost < 0)
			})
		}
		return
	}
	margin, last := 0.1*float64(buckets), float64(buckets-1)
	bucket := func(o offer[W]) int {
		switch at := float64(o.cost-least)*scale + margin; {
		case at >= last:
			return buckets - 1
		case at > 0:
			return int(at)
		}
		return 0
	}
	s.spare, s.next = append(s.spare[:0], offers...), resize(s.next, buckets+1)
	next := s.next
	clear(next)
	for _, o := range offers {
		next[bucket(o)+1]++
	}
	var crowded [][2]int32
	for i := range buckets {
		if next[i+1] > shortList {
			crowded = append(crowded, [2]int32{next[i], next[i] + next[i+1]})
		}
		next[i+1] += next[i]
	}
	for _, o := range s.spare {
		k := bucket(o)
		offers[next[k]] = o
		next[k]++
	}
	for _, c := range crowded {
		s.sort(offers[c[0]:c[1]], depth+1)
	}
	insertionSort(offers)
}

// cheapEnd moves about that many twelfths of the offers, the cheapest, to the
// front and returns their count.
func cheapEnd[W Weight](offers []offer[W], twelfths int) int {
	pivot, front := sampleOf(offers)[twelfths-1].cost, 0
	for i, o := range offers {
		offers[i], offers[front] = offers[front], o
		front += number.Bit(o.cost-pivot <= 0)
	}
	return front
}

// sampleOf returns evenly spaced offers of a long list, sorted.
func sampleOf[W Weight](offers []offer[W]) (sample [11]offer[W]) {
	for i := range sample {
		sample[i] = offers[i*(len(offers)/len(sample))]
	}
	insertionSort(sample[:])
	return sample
}

func insertionSort[W Weight](offers []offer[W]) {
	for i, o := range offers {
		for ; i > 0 && o.cost-offers[i-1].cost < 0; i-- {
			offers[i] = offers[i-1]
		}
		offers[i] = o
	}
}
