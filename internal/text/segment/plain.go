package segment

// Nine of the thirteen features of a plain boundary have so few values that all
// are looked up when a model is loaded. They then lie in a few cache lines,
// where the network's table would take two for each.

const (
	numClasses = 32
	numGrades  = 8  // of ends and of starts
	numSizes   = 11 // of a stretch
	numStyles  = 6
)

// plainValues holds the values of those features, which startFeatures defines.
type plainValues struct {
	kinds        [caseless + 1][caseless + 1]uint32
	classes      [3][numClasses][numClasses]uint32
	ends, starts [numGrades]uint32
	stretches    [2][numSizes][2][2]uint32
	styles       [numStyles][numStyles]uint32
}

func newPlainValues(features Table) *plainValues {
	p := new(plainValues)
	get := func(place int, v uint64) uint32 { return features.get(sealAt(place, v)) }
	for a := range uint64(numClasses) {
		for b := range uint64(numClasses) {
			for i := range p.classes {
				p.classes[i][a][b] = get(5+i, pair(a, b))
			}
			if a <= uint64(caseless) && b <= uint64(caseless) {
				p.kinds[a][b] = get(0, triple(1, a, b))
			}
			if a < numStyles && b < numStyles {
				p.styles[a][b] = get(12, pair(a, b))
			}
			if a < numSizes && b < 4 {
				for i := range p.stretches {
					p.stretches[i][a][b>>1][b&1] = get(10+i, triple(a, b>>1, b&1))
				}
			}
		}
		if a < numGrades {
			p.ends[a], p.starts[a] = get(8, a), get(9, a)
		}
	}
	return p
}

// wordValues holds the values of the other four, for a block of items.
type wordValues [blockItems * wordFeatures]uint32

const blockItems, wordFeatures = 32, 4

// lookUpWords fills v for the block that starts at an item. One call for all lets the cache misses overlap.
func (s *Segmenter) lookUpWords(v *wordValues, first int) {
	var keys [len(v)]uint64
	count := min(blockItems, len(s.items)-margin-first)
	for i := range count {
		if s.isPlainBoundary(first + i) {
			w := (*[3]item)(s.items[first+i-1:])
			*(*[wordFeatures]uint64)(keys[i*wordFeatures:]) = [...]uint64{sealAt(1, w[0].key), sealAt(2, w[1].key), sealAt(3, w[2].key), sealAt(4, pair(w[1].key, w[2].key))}
		}
	}
	s.model.Starts.Features.getAll(keys[:count*wordFeatures], v[:])
}

// startLogit returns the network's logit for startFeatures(i), given the item's part of a wordValues.
func (s *Segmenter) startLogit(i int, words []uint32) float32 {
	n, p := &s.model.Starts, s.model.plain
	if !s.isPlainBoundary(i) {
		return n.logit(s.startFeatures(i))
	}
	w := (*[4]item)(s.items[i-2:])
	l2, l1, r1, r2 := &w[0], &w[1], &w[2], &w[3]
	cl1, cr1 := l1.entry.class(), r1.entry.class()
	before, after := r1.before, r1.after
	values := [...]uint32{
		words[0], words[1], words[2], words[3], p.kinds[l1.kind][r1.kind],
		p.classes[0][l2.entry.class()][cl1], p.classes[1][cl1][cr1], p.classes[2][cr1][r2.entry.class()],
		p.ends[l1.entry.ends()], p.starts[r1.entry.starts()],
		p.stretches[0][before.size()][bit(before.verbs > 0)][bit(before.limit == 0)],
		p.stretches[1][after.size()][bit(after.verbs > 0)][bit(after.limit == 0)],
		p.styles[before.style()][after.style()],
	}
	return n.score(values[:])
}
