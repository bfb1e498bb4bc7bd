package ngrams

import "math"

// Most classes have a weight for each plain Latin letter and each pair of them, so
// those would take most of the time. They are summed beforehand, into rows that
// hold four classes in a machine word.

// A row has 16 bits for each class. Each number in it is raised by rowBias, so
// that adding rows never borrows from the next class.
type row [MaxClasses / 4]uint64

const (
	rowBias = 2 * maxWeight
	maxRows = math.MaxUint16 / (2 * rowBias) // So many can be added without a carry.

	plainLetters = string(Boundary) + "abcdefghijklmnopqrstuvwxyz"
)

func (r *row) add(other *row) {
	for i := range r {
		r[i] += other[i]
	}
}

// at returns a class's number in a sum of so many rows.
func (r *row) at(class, rows int) int32 {
	return int32(uint16(r[class/4]>>(class%4*16))) - int32(rows*rowBias)
}

// PairRows holds, for two letters, the weights of the pair and of its second letter.
type pairRows [len(plainLetters)][len(plainLetters)]row

func (t *Table) sumPairs() *pairRows {
	pairs := new(pairRows)
	for i, before := range plainLetters {
		for j, last := range plainLetters {
			var scores Scores
			h := mix(gramSeed, last)
			if last != Boundary {
				scores.add(t.find(keyOf(h)))
			}
			scores.add(t.find(keyOf(mix(h, before))))
			for class := range t.Classes {
				pairs[i][j][class/4] |= uint64(scores[class]+rowBias) << (class % 4 * 16)
			}
		}
	}
	return pairs
}

// find returns nil unless both are plain letters.
func (p *pairRows) find(before, last rune) *row {
	i, j := plainIndex(before), plainIndex(last)
	if i < 0 || j < 0 {
		return nil
	}
	return &p[i][j]
}

func plainIndex(r rune) int {
	switch {
	case r == Boundary:
		return 0
	case 'a' <= r && r <= 'z':
		return int(r-'a') + 1
	}
	return -1
}
