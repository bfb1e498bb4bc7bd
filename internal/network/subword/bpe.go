package subword

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	mergeBytes = 12
	// Merging is quadratic in a part's length, so longer runs are cut here.
	maxPartBytes = 512
)

type pair struct{ left, right int32 }

type merge struct{ rank, union int32 }

var noMerge = merge{rank: math.MaxInt32}

func (s *Spec) addMerge(p pair, union int32) {
	for _, id := range [...]int32{p.left, p.right, union} {
		s.Merges = binary.LittleEndian.AppendUint32(s.Merges, uint32(id))
	}
}

func (s *Spec) merge(rank int) (p pair, union int32) {
	id := func(i int) int32 { return int32(binary.LittleEndian.Uint32(s.Merges[rank*mergeBytes+4*i:])) }
	return pair{id(0), id(1)}, id(2)
}

func (v *Vocabulary) indexMerges() error {
	for b := range v.byteIDs {
		if v.byteIDs[b] = v.find(v.extend(0, byte(b)), []byte{byte(b)}); v.byteIDs[b] < 0 {
			return fmt.Errorf("no piece for the byte %#02x", b)
		}
	}
	s := &v.spec
	if len(s.Merges)%mergeBytes != 0 {
		return fmt.Errorf("the merges take %d bytes, not a multiple of %d", len(s.Merges), mergeBytes)
	}
	count := len(s.Merges) / mergeBytes
	v.merges = make(map[pair]merge, count)
	for rank := range count {
		p, union := s.merge(rank)
		for _, id := range [...]int32{p.left, p.right, union} {
			if id < 0 || int(id) >= v.Size() || s.Lengths[id] == 0 {
				return fmt.Errorf("merge %d: id %d is not an ordinary piece", rank, id)
			}
		}
		v.merges[p] = merge{int32(rank), union}
	}
	return nil
}

func (c *cutter) cutBytes(dst []int32, text []byte) []int32 {
	for len(text) > 0 {
		size := partLength(text)
		for part := range slices.Chunk(text[:size], maxPartBytes) {
			dst = c.mergePart(dst, part)
		}
		text = text[size:]
	}
	return dst
}

// clings reports whether running text has no space before word: it is closing
// punctuation, or a clitic that starts with an apostrophe.
func (s *Spec) clings(word string) bool {
	first, size := utf8.DecodeRuneInString(word)
	if s.Clitics && (first == '\'' || first == '’') {
		if next, _ := utf8.DecodeRuneInString(word[size:]); unicode.IsLetter(next) {
			return true
		}
	}
	return word != "" && strings.TrimLeft(word, ".,;:!?%)]}…’”»") == ""
}

// contractions belong to GPT-2's pattern, whatever the language of the text.
var contractions = [...]string{"'s", "'t", "'re", "'ve", "'m", "'ll", "'d"}

type runKind int

const (
	letters runKind = iota
	numbers
	spaces
	symbols
)

func runKindAt(text []byte) (runKind, int) {
	r, size := utf8.DecodeRune(text)
	switch {
	case unicode.IsLetter(r):
		return letters, size
	case unicode.IsNumber(r):
		return numbers, size
	case unicode.IsSpace(r):
		return spaces, size
	}
	return symbols, size
}

// partLength returns the length of the first match of GPT-2's pattern: a
// contraction, or a run of one kind of character with the space before it.
func partLength(text []byte) int {
	for _, contraction := range contractions {
		if bytes.HasPrefix(text, []byte(contraction)) {
			return len(contraction)
		}
	}
	end := 0
	if text[0] == ' ' && len(text) > 1 {
		end = 1
	}
	kind, _ := runKindAt(text[end:])
	last := 0
	for end < len(text) {
		next, size := runKindAt(text[end:])
		if next != kind {
			if kind == spaces && last > 0 { // the last space goes with what follows
				return last
			}
			break
		}
		last, end = end, end+size
	}
	return end
}

func (v *Vocabulary) mergeOf(left, right int32) merge {
	if m, ok := v.merges[pair{left, right}]; ok {
		return m
	}
	return noMerge
}

func (c *cutter) mergePart(dst []int32, part []byte) []int32 {
	start := len(dst)
	for _, b := range part {
		dst = append(dst, c.v.byteIDs[b])
	}
	ids := dst[start:]
	pending := c.pending[:0] // pending[i] would join ids[i] and ids[i+1]
	for i := range len(ids) - 1 {
		pending = append(pending, c.v.mergeOf(ids[i], ids[i+1]))
	}
	c.pending = pending
	for {
		at, best := 0, noMerge
		for i, m := range pending {
			if m.rank < best.rank {
				at, best = i, m
			}
		}
		if best == noMerge {
			return dst[:start+len(ids)]
		}
		ids = slices.Delete(ids, at, at+1)
		ids[at] = best.union
		pending = slices.Delete(pending, at, at+1)
		for i := max(at-1, 0); i <= at && i < len(pending); i++ {
			pending[i] = c.v.mergeOf(ids[i], ids[i+1])
		}
	}
}
