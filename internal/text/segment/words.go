package segment

// A word list helps where spaces do not part the words. The likeliest division
// of a run of atoms into listed words is found first, and the network that joins
// atoms then learns where the treebank departs from it.

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"unicode/utf8"
)

// A Listing is what a word list says about a word.
type Listing struct {
	// Cost is the word's negative natural log-probability, from 1 to MaxCost.
	Cost uint8
	// Class numbers its part of speech, up to MaxClass.
	Class uint8
}

// The bounds of a Listing, whose fields take five bits each.
const (
	MaxCost  = 31
	MaxClass = 31
)

// A WordTable maps the scrambled keys of words to listings. It is a Table with
// slots of half the size: 22 bits of the key, then the class and the cost.
type WordTable []byte

const (
	wordSlotSize = 4
	listingBits  = 10
)

// NewWordTable returns the table of the given listings, by Key.
func NewWordTable(listings map[uint64]Listing) WordTable {
	values := make(map[uint64]uint32, len(listings))
	for key, l := range listings {
		values[Scramble(key)] = uint32(l.Class)<<5 | uint32(l.Cost)
	}
	var t WordTable
	for _, key := range arrange(slices.Sorted(maps.Keys(values))) {
		t = binary.LittleEndian.AppendUint32(t, uint32(key)<<listingBits|values[key])
	}
	return t
}

// get returns the listing of a key, which has no cost if there is none.
func (t WordTable) get(key uint64) Listing {
	key = Scramble(key)
	i, j := buckets(key, uint64(len(t))/(2*wordSlotSize))
	// As in a Table, all four slots are read so that no branch waits for them.
	var found uint32
	for _, at := range [...]uint64{2*j + 1, 2 * j, 2*i + 1, 2 * i} {
		if slot := binary.LittleEndian.Uint32(t[at*wordSlotSize:]); (slot^uint32(key)<<listingBits)>>listingBits == 0 {
			found = slot
		}
	}
	return Listing{Cost: uint8(found & MaxCost), Class: uint8(found >> 5 & MaxClass)}
}

// MaxListedAtoms is the length of the longest word that is looked up.
const MaxListedAtoms = 8

// unlistedCost is that of a single atom that the list lacks: about that of its
// rarest words.
const unlistedCost = 18

// A node is the place before an atom in the lattice of listed words.
type node struct {
	// listings holds the words that start here, by their number of atoms less one.
	listings [MaxListedAtoms]Listing
	// before and after are the costs of the best divisions of the atoms on
	// either side, and left and right the lengths of their words at this place.
	before, after int32
	left, right   uint8
	// across is the cost of the best division without a boundary here. Its word
	// starts back atoms earlier and has the given length, which is 0 for none.
	across       int32
	back, length uint8
}

func (n *node) cost(length int) (cost int32, listed bool) {
	cost = int32(n.listings[length-1].Cost)
	if cost == 0 && length == 1 {
		return unlistedCost, true
	}
	return cost, cost > 0
}

// findListedWords fills in the lattice by the Viterbi algorithm in both directions.
func (s *Segmenter) findListedWords() {
	s.lattice = append(s.lattice[:0], make([]node, len(s.atoms))...)
	nodes, end := s.lattice, len(s.atoms)-margin
	for i := margin; i < end; i++ {
		var key uint64
		for length := 1; length <= MaxListedAtoms; length++ {
			a := &s.atoms[i+length-1]
			if length > 1 && a.bond == apart {
				break
			}
			if length > 1 && a.spaced {
				key = key*radix + ' '
			}
			key = key*a.power + a.key
			nodes[i].listings[length-1] = s.model.Words.get(key)
		}
	}
	for i := margin; i < end; i++ {
		for length := 1; length <= MaxListedAtoms; length++ {
			cost, listed := nodes[i].cost(length)
			if !listed {
				continue
			}
			if to := &nodes[i+length]; to.left == 0 || nodes[i].before+cost < to.before {
				to.before, to.left = nodes[i].before+cost, uint8(length)
			}
		}
	}
	for i := end - 1; i >= margin; i-- {
		from := &nodes[i]
		from.after = math.MaxInt32
		for length := 1; length <= MaxListedAtoms; length++ {
			cost, listed := from.cost(length)
			if !listed {
				continue
			}
			cost += nodes[i+length].after
			if cost < from.after {
				from.after, from.right = cost, uint8(length)
			}
			for back := 1; back < length; back++ {
				if n := &nodes[i+back]; n.length == 0 || from.before+cost < n.across {
					n.across, n.back, n.length = from.before+cost, uint8(back), uint8(length)
				}
			}
		}
	}
}

// A listed is a word of the lattice with all that is known of it.
type listed struct {
	key, length, class, cost uint64
	entry                    entry
}

func (s *Segmenter) listedAt(first, length int) listed {
	if length == 0 {
		return listed{}
	}
	l, key := s.lattice[first].listings[length-1], s.keyOf(first, first+length-1)
	return listed{key, uint64(length), uint64(l.Class), uint64(l.Cost+1) / 2, s.model.lookUp(key)}
}

// script tells apart the scripts that Japanese mixes, and the cases of others.
func (s *Segmenter) script(a *atom) uint64 {
	if a.kind != caseless {
		return a.sort()
	}
	switch r, _ := utf8.DecodeRuneInString(s.text[a.start:]); {
	case r >= 0x3040 && r < 0x30A0:
		return 'h' // hiragana
	case r >= 0x30A0 && r < 0x3100:
		return 'k' // katakana
	}
	return a.sort()
}

// listFeatures describes the boundary before atom i, between two letters or a
// number and a letter, for a model with a word list. Earlier ones are settled.
func (s *Segmenter) listFeatures(i int) []uint64 {
	w := (*[6]atom)(s.atoms[i-3:])
	l3, l2, l1, r1, r2, r3 := &w[0], &w[1], &w[2], &w[3], &w[4], &w[5]
	n := &s.lattice[i]
	// The best words that end here, start here and run across, and the parts of
	// the last on either side.
	left, right := s.listedAt(i-int(n.left), int(n.left)), s.listedAt(i, int(n.right))
	whole := s.listedAt(i-int(n.back), int(n.length))
	head, tail := s.listedAt(i-int(n.back), int(n.back)), s.listedAt(i, int(n.length-n.back))
	// The token so far.
	start := i - 1
	for s.atoms[start].bond == joined && i-start < MaxListedAtoms {
		start--
	}
	sofar := s.listedAt(start, i-start)
	longer := s.model.lookUp(s.keyOf(start, i))
	single1, single2 := s.listedAt(i-1, 1), s.listedAt(i, 1)

	// lead grades how much better the list finds it to join than to divide.
	var lead, joins uint64
	if n.length > 0 {
		gain := n.before + n.after - n.across
		lead, joins = uint64(1+min(max(gain+8, 0), 24)/2), 1+bit(gain > 0)
	}
	place := triple(joins, uint64(n.back), whole.length)
	lengths := triple(joins, left.length, right.length)
	scripts := pair(s.script(l1), s.script(r1))
	keys := pair(l1.key, r1.key)
	s.features = append(s.features[:0],
		l2.key, l1.key, r1.key, r2.key, pair(l2.key, l1.key), keys, pair(r1.key, r2.key),
		pair(l2.key, keys), pair(keys, r2.key),
		triple(s.script(l2), scripts, s.script(r2)), triple(scripts, bit(l1.key == r1.key), joins),
		triple(triple(s.script(l3), s.script(l2), scripts), s.script(r2), s.script(r3)),
		lead, place, lengths, triple(lead, uint64(r1.across), scripts), pair(place, uint64(r1.across)),
		pair(place, whole.class), pair(place, whole.cost), triple(place, whole.entry.token(), whole.entry.class()),
		triple(place, head.entry.token(), tail.entry.token()), triple(place, head.class, tail.class), pair(head.cost, tail.cost),
		triple(place, l1.key, bit(n.back == 1)), pair(place, r1.key),
		triple(joins, left.class, left.length), triple(joins, right.class, right.length), triple(joins, left.class, right.class),
		triple(left.length, left.cost, left.entry.token()), triple(right.length, right.cost, right.entry.token()),
		triple(joins, left.entry.class(), right.entry.class()),
		pair(joins, left.key), pair(joins, right.key), pair(whole.key, uint64(n.back)),
		pair(left.class, right.key), pair(left.key, right.class),
		triple(single1.class, single1.cost, joins), triple(single2.class, single2.cost, joins),
		pair(l1.entry.class(), l1.entry.token()), pair(r1.entry.class(), r1.entry.token()),
		pair(uint64(l1.closes), uint64(r1.opens)),
		triple(uint64(r1.across>>2), uint64(l1.across>>2), uint64(r2.across>>2)),
		triple(uint64(r1.across), uint64(l1.closes>>2), uint64(r1.opens>>2)),
		triple(sofar.length, sofar.entry.token(), longer.token()), triple(sofar.length, sofar.class, right.length),
		triple(sofar.length, bit(sofar.cost > 0), lengths), pair(sofar.length, r1.key), pair(sofar.length, l1.key),
		pair(sofar.length, s.atoms[start].key), s.atoms[start-1].key, s.atoms[i+int(n.right)].key,
	)
	// Other salts than those of bondFeatures keep the two lists apart.
	for j := range s.features {
		s.features[j] = ^s.features[j]
	}
	return seal(s.features)
}
