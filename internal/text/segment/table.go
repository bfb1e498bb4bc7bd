package segment

import (
	"encoding/binary"
	"maps"
	"slices"
)

// A Table maps scrambled keys to values that are not 0. It is a cuckoo hash
// table that is used as it lies in the file: a key stands in one of two buckets
// of two slots, and a slot is 32 bits of the key and then the value. Any bytes
// make a valid table, as long as they fill one or more buckets.
type Table []byte

const (
	slotSize   = 8
	bucketSize = 2 * slotSize
)

// Scramble spreads a key over all its bits, as a Table needs.
func Scramble(key uint64) uint64 {
	key = (key ^ key>>32) * 0xD6E8FEB86659FD93
	key = (key ^ key>>32) * 0xD6E8FEB86659FD93
	return key ^ key>>32
}

func buckets(key, n uint64) (first, second uint64) {
	return key >> 32 * n >> 32, uint64(uint32(key>>12)) * n >> 32
}

// get returns the key's value, or 0.
func (t Table) get(key uint64) uint32 {
	var value [1]uint32
	t.getAll([]uint64{key}, value[:])
	return value[0]
}

// getAll looks up many keys at once, which lets the processor overlap their
// cache misses.
func (t Table) getAll(keys []uint64, values []uint32) {
	n := uint64(len(t)) / bucketSize
	values = values[:len(keys)]
	for k, key := range keys {
		i, j := buckets(key, n)
		i, j = i*bucketSize, j*bucketSize
		a, b := t[i:i+bucketSize:i+bucketSize], t[j:j+bucketSize:j+bucketSize]
		// All four slots are read, so that the compiler needs no branch:
		// whether a key is present cannot be predicted.
		var found uint64
		if slot := binary.LittleEndian.Uint64(a); uint32(slot) == uint32(key) {
			found = slot
		}
		if slot := binary.LittleEndian.Uint64(a[slotSize:]); uint32(slot) == uint32(key) {
			found = slot
		}
		if slot := binary.LittleEndian.Uint64(b); uint32(slot) == uint32(key) {
			found = slot
		}
		if slot := binary.LittleEndian.Uint64(b[slotSize:]); uint32(slot) == uint32(key) {
			found = slot
		}
		values[k] = uint32(found >> 32)
	}
}

// NewTable returns the table of the given values, about five sixths full.
func NewTable(values map[uint64]uint32) Table {
	slots := arrange(slices.Sorted(maps.Keys(values)))
	t := make(Table, 0, len(slots)*slotSize)
	for _, key := range slots {
		var slot uint64
		if key != 0 {
			slot = uint64(values[key])<<32 | uint64(uint32(key))
		}
		t = binary.LittleEndian.AppendUint64(t, slot)
	}
	return t
}

// arrange returns the key of each slot of a table, with 0 for an empty one.
func arrange(keys []uint64) []uint64 {
	keys = slices.DeleteFunc(keys, func(key uint64) bool { return key == 0 })
	for n := len(keys)*3/5 + 1; ; n += n/32 + 1 {
		if slots, ok := place(keys, n); ok {
			return slots
		}
	}
}

// place puts keys into n buckets by a random walk of evictions, if it can.
func place(keys []uint64, n int) (slots []uint64, ok bool) {
	slots = make([]uint64, 2*n)
	var dice uint64
	for _, key := range keys {
		for tries := 0; key != 0; tries++ {
			if tries == 2000 {
				return nil, false
			}
			i, j := buckets(key, uint64(n))
			choices := [4]uint64{2 * i, 2*i + 1, 2 * j, 2*j + 1}
			dice++
			at := choices[Scramble(dice)%4]
			for _, c := range choices {
				if slots[c] == 0 {
					at = c
				}
			}
			key, slots[at] = slots[at], key
		}
	}
	return slots, true
}

// A keyFilter spares most keys the look-up in a small map that lacks them.
type keyFilter [64]uint64

func (f *keyFilter) add(key uint64) { f[key*radix>>58] |= 1 << (key & 63) }

func (f *keyFilter) mayHold(key uint64) bool { return f[key*radix>>58]>>(key&63)&1 != 0 }
