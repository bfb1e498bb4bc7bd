// Package ngrams stores a model of words for each of several classes, and gives
// a word's log probability under all of them at once.
//
// A class lists its common words, and spells the others by a character n-gram
// model with backoff (Katz 1987). Both are written as weights that add up: an
// n-gram's weight is what it changes against the next shorter one, plus its own
// backoff weight as the context of the next letter, and a word's is what it adds
// to its spelling. So scoring is a sum over the features that the word has.
//
// A table is read in place, so it costs little to open. It holds
//
//   - a line with each class's name and the weight of the boundary;
//   - where each block of 256 buckets starts, in 32 bits;
//   - where each bucket starts in its block, in 16 bits;
//   - the buckets, in units of 16 bits. A feature is a unit with 11 bits of its
//     hash and its number of weights less one, then a unit for each weight with
//     its class in the low 6 bits.
//
// Numbers are little-endian.
package ngrams

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	// Order is the length of the longest n-gram.
	Order = 4
	// Boundary stands before and after a word.
	Boundary = ' '
	// Unit is the number of steps of a score in one nat.
	Unit = 16
	// Unseen is the log probability, in nats, of a letter that a class lacks.
	Unseen = -14
	// MaxClasses bounds the number of classes.
	MaxClasses = 1 << classBits

	classBits  = 6
	countBits  = 5
	bucketBits = 16
	checkBits  = 16 - countBits
	maxWeight  = 1<<(15-classBits) - 1

	blockBytes  = 4 * (1<<(bucketBits-8) + 1)
	bucketBytes = 2 * (1<<bucketBits + 1)
)

// A Key is the hash of a feature. Its lowest bit is set for a word, whose large
// weight would do harm if it fell to a common n-gram.
type Key uint32

const (
	gramSeed = 0x243f6a8885a308d3
	wordSeed = 0x13198a2e03707344
)

func mix(h uint64, r rune) uint64 {
	h = (h ^ uint64(r)) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

func keyOf(h uint64) Key { return Key(h>>(64-bucketBits-checkBits)) &^ 1 }

func keyOfWord(word []rune) Key { return keyOf(WordHash(word)) | 1 }

// hash goes from the last letter to the first, so that an n-gram's hash extends that of its suffix.
func hash(h uint64, letters []rune) uint64 {
	for i := len(letters) - 1; i >= 0; i-- {
		h = mix(h, letters[i])
	}
	return h
}

// GramKey returns the key of an n-gram.
func GramKey(gram string) Key { return keyOf(hash(gramSeed, []rune(gram))) }

// WordHash returns a hash of a word's letters.
func WordHash(word []rune) uint64 { return hash(wordSeed, word) }

// WordKey returns the key of a listed word.
func WordKey(word string) Key { return keyOfWord([]rune(word)) }

// Scores holds a log probability for each class, in steps of 1/[Unit].
type Scores [MaxClasses]int32

// A Table is read-only.
type Table struct {
	Classes                []string
	ends                   []int32 // Each class has a weight that every word gets.
	blocks, buckets, units string
	pairs                  *pairRows
}

// Open returns the table that [Encode] wrote.
func Open(data string) *Table {
	header, data, _ := strings.Cut(data, "\n")
	t := &Table{blocks: data[:blockBytes], buckets: data[blockBytes:][:bucketBytes], units: data[blockBytes+bucketBytes:]}
	for field := range strings.FieldsSeq(header) {
		name, number, _ := strings.Cut(field, ":")
		end, _ := strconv.ParseInt(number, 10, 32) // Encode wrote it.
		t.Classes, t.ends = append(t.Classes, name), append(t.ends, int32(end))
	}
	t.pairs = t.sumPairs()
	return t
}

// Score sets the log probability of a word under each class, and returns the set
// of the classes that list it, as bits.
func (t *Table) Score(scores *Scores, word []rune) (listed uint64) {
	base := int32(Unseen * Unit * len(word))
	var sum row
	rows := 0
	clear(scores[:])
	for end := range len(word) + 1 {
		h, start := uint64(gramSeed), end
		last, before := letterAt(word, end), letterAt(word, end-1)
		if pair := t.pairs.find(before, last); pair != nil && rows < maxRows {
			sum.add(pair)
			h, start, rows = mix(mix(h, last), before), end-2, rows+1
		}
		t.addGrams(scores, word, h, start, max(end-Order+1, -1))
	}
	for class, weight := range t.ends {
		scores[class] += base + weight + sum.at(class, rows)
	}
	weights := t.find(keyOfWord(word))
	scores.add(weights)
	for i := 0; i < len(weights); i += 2 {
		listed |= 1 << (weights[i] % MaxClasses)
	}
	return listed
}

// letterAt returns the boundary for an index outside the word.
func letterAt(word []rune, i int) rune {
	if i < 0 || i >= len(word) {
		return Boundary
	}
	return word[i]
}

// addGrams adds the n-grams that start at each index from start down to least. H is
// the hash of what follows start.
func (t *Table) addGrams(scores *Scores, word []rune, h uint64, start, least int) {
	for i := start; i >= least; i-- {
		h = mix(h, letterAt(word, i))
		weights := t.find(keyOf(h))
		if weights == "" && i < len(word) {
			return // No class has an n-gram without its suffix, unless that is the boundary.
		}
		scores.add(weights)
	}
}

func (s *Scores) add(weights string) {
	for ; len(weights) >= 2; weights = weights[2:] {
		unit := uint16(weights[0]) | uint16(weights[1])<<8
		s[unit%MaxClasses] += int32(int16(unit) >> classBits)
	}
}

func (t *Table) find(key Key) (weights string) {
	bucket, check := int(key>>checkBits), int(key%(1<<checkBits))
	for rest := t.units[t.start(bucket):t.start(bucket+1)]; len(rest) >= 2; {
		head := uint16At(rest, 0)
		end := 2 * (head%(1<<countBits) + 2)
		if head>>countBits == check {
			return rest[2:end]
		}
		rest = rest[end:]
	}
	return ""
}

func (t *Table) start(bucket int) int {
	block := 2 * (bucket >> 8)
	return uint16At(t.blocks, block) + uint16At(t.blocks, block+1)<<16 + uint16At(t.buckets, bucket)
}

func uint16At(s string, i int) int { return int(s[2*i]) | int(s[2*i+1])<<8 }

// A Class is one model of words, with its weights in nats.
type Class struct {
	Name    string
	End     float64 // End is the weight of the n-gram that is only the boundary.
	Weights map[Key]float64
}

// Encode returns a table of the classes.
func Encode(classes []Class) ([]byte, error) {
	if len(classes) > MaxClasses {
		return nil, fmt.Errorf("%d classes, but a table holds %d", len(classes), MaxClasses)
	}
	var names []string
	features := make(map[Key][]uint16)
	for class, c := range classes {
		names = append(names, fmt.Sprintf("%s:%.0f", c.Name, c.End*Unit))
		for key, w := range c.Weights {
			steps := int16(max(-maxWeight, min(maxWeight, math.Round(w*Unit))))
			features[key] = append(features[key], uint16(steps)<<classBits|uint16(class))
		}
	}
	var blocks, buckets, units []byte
	keys, blockStart := slices.Sorted(maps.Keys(features)), 0
	for bucket := range Key(1<<bucketBits + 1) {
		if bucket%256 == 0 {
			blockStart = len(units)
			blocks = binary.LittleEndian.AppendUint32(blocks, uint32(blockStart))
		}
		if len(units)-blockStart > math.MaxUint16 {
			return nil, fmt.Errorf("%d features are too many for a table", len(features))
		}
		buckets = binary.LittleEndian.AppendUint16(buckets, uint16(len(units)-blockStart))
		for ; len(keys) > 0 && keys[0]>>checkBits == bucket; keys = keys[1:] {
			feature := features[keys[0]]
			if len(feature) > 1<<countBits {
				return nil, fmt.Errorf("%d classes share a feature, but a table allows %d", len(feature), 1<<countBits)
			}
			units = binary.LittleEndian.AppendUint16(units, uint16(keys[0])<<countBits|uint16(len(feature)-1))
			for _, unit := range feature {
				units = binary.LittleEndian.AppendUint16(units, unit)
			}
		}
	}
	return slices.Concat([]byte(strings.Join(names, " ")+"\n"), blocks, buckets, units), nil
}
