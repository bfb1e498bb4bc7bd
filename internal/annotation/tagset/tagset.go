// Package tagset chooses a word's UPOS, XPOS and features together.
//
// The network scores the three apart, so its favourites can clash: an adjective
// with a tense. A Set holds the combinations that training saw, and gives the
// one whose three scores have the highest weighted sum.
package tagset

import (
	"encoding/binary"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/bough/bough/internal/network/kernel"
)

// The places of the three kinds of tag in a Combination and in Scores.
const (
	UPOS = iota
	XPOS
	Features

	kinds
)

// A Combination holds a class of each kind.
type Combination [kinds]uint16

// key packs a combination into a number, which maps look up faster.
func (c Combination) key() uint64 {
	return uint64(c[UPOS])<<32 | uint64(c[XPOS])<<16 | uint64(c[Features])
}

// Scores holds a word's logits for the classes of each kind.
type Scores [kinds][]float32

// Favourites returns the best class of each kind, whether they agree or not.
func (s *Scores) Favourites() (c Combination) {
	for kind, logits := range s {
		c[kind] = uint16(kernel.Best(logits))
	}
	return c
}

// uposWeight keeps the XPOS and the features, which tend to err together, from
// outvoting the UPOS. With 1, a small Czech treebank lost 0.2 points of UPOS.
const uposWeight = 3

func (s *Scores) sum(c Combination) float32 {
	return uposWeight*s[UPOS][c[UPOS]] + s[XPOS][c[XPOS]] + s[Features][c[Features]]
}

// A Set is read-only and safe for any number of goroutines. A nil Set, which is what a
// model of format 1 has, lists nothing and so takes each kind of tag on its own.
type Set struct {
	// List holds the combinations in ascending order.
	List []Combination

	// classes counts the classes that there were when the Set was made. Those
	// that further training adds may combine with any.
	classes Combination
	listed  map[uint64]bool // by key
}

// Bytes returns the stored form of a Set: the number of classes of each kind,
// then the combinations, all as little-endian uint16.
func Bytes(classes [kinds]int, combinations map[Combination]bool) (data []byte) {
	for _, n := range classes {
		data = binary.LittleEndian.AppendUint16(data, uint16(n))
	}
	for _, c := range slices.SortedFunc(maps.Keys(combinations), func(a, b Combination) int { return slices.Compare(a[:], b[:]) }) {
		for _, class := range c {
			data = binary.LittleEndian.AppendUint16(data, class)
		}
	}
	return data
}

// Load reads a Set for a network that has these numbers of classes.
func Load(data []byte, classes [kinds]int) (*Set, error) {
	const size = 2 * kinds
	if len(data) < size || len(data)%size != 0 {
		return nil, errors.New("the list is cut short")
	}
	list := make([]Combination, len(data)/size)
	for i := range list {
		for kind := range kinds {
			list[i][kind] = binary.LittleEndian.Uint16(data[i*size+2*kind:])
		}
	}
	s := &Set{List: list[1:], classes: list[0], listed: make(map[uint64]bool, len(list))}
	for _, c := range s.List {
		for kind, class := range c {
			if int(class) >= classes[kind] {
				return nil, errors.New("a combination has a tag that the network lacks")
			}
		}
		s.listed[c.key()] = true
	}
	return s, nil
}

// Best returns the best combination.
func (s *Set) Best(scores *Scores) Combination {
	favourites := scores.Favourites()
	if s == nil || s.listed[favourites.key()] {
		return favourites
	}
	for kind, class := range favourites {
		if class >= s.classes[kind] {
			return favourites
		}
	}
	best, ok := s.BestWith(scores, func(uint16) bool { return true })
	if !ok {
		return favourites
	}
	return best
}

// BestWith returns the best combination whose UPOS is allowed, if there is one.
func (s *Set) BestWith(scores *Scores, allowed func(upos uint16) bool) (best Combination, ok bool) {
	if s == nil {
		return best, false
	}
	top := float32(math.Inf(-1))
	for _, c := range s.List {
		score := scores.sum(c)
		if score > top && allowed(c[UPOS]) {
			best, top, ok = c, score, true
		}
	}
	return best, ok
}
