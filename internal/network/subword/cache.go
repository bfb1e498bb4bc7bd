package subword

import "hash/maphash"

// The number of entries is a power of two.
const cacheEntries, maxCredit = 2048, 3

// An entry fills one cache line. Words that do not fit are cut anew each time.
type entry struct {
	wordLen, pieceCount uint8
	// credit counts recent hits. Each miss takes one, and only then the entry, so
	// that the many rare words do not drive out the frequent ones.
	credit uint8
	word   [21]byte
	pieces [10]int32
}

// A Cache cuts words and remembers recent ones in a table of fixed size.
// It serves one goroutine at a time.
type Cache struct {
	cutter
	entries []entry
}

// NewCache returns an empty cache, which takes 128 KB, or four times that for
// unigrams, whose cut costs the most.
func (v *Vocabulary) NewCache() *Cache {
	size := cacheEntries
	if v.spec.Kind == Unigram {
		size *= 4
	}
	return &Cache{cutter: cutter{v: v}, entries: make([]entry, size)}
}

// Append appends the pieces of word to dst, in time linear in its length.
// There is at least one, and none is Start, End, Mask or padding.
func (c *Cache) Append(dst []int32, word string) []int32 {
	e := &c.entries[maphash.String(c.v.seed, word)&uint64(len(c.entries)-1)]
	if e.pieceCount > 0 && string(e.word[:e.wordLen]) == word {
		e.credit = min(e.credit+1, maxCredit)
		return append(dst, e.pieces[:e.pieceCount]...)
	}
	start := len(dst)
	dst = c.cut(dst, word)
	if e.credit > 0 {
		e.credit--
	} else if pieces := dst[start:]; len(word) <= len(e.word) && len(pieces) <= len(e.pieces) {
		e.wordLen = uint8(copy(e.word[:], word))
		e.pieceCount = uint8(copy(e.pieces[:], pieces))
	}
	return dst
}

// A cutter holds the scratch for cutting words.
type cutter struct {
	v         *Vocabulary
	text, key []byte
	hashes    []uint64
	pending   []merge
	steps     []step
	stretches []stretch
}

func (c *cutter) cut(dst []int32, word string) []int32 {
	spec, start := &c.v.spec, len(dst)
	c.text = c.text[:0]
	if spec.Kind == ByteBPE && !spec.clings(word) {
		c.text = append(c.text, ' ')
	}
	if len(spec.Added) == 0 {
		c.text = spec.normalize(c.text, word)
		dst = c.cutNormalized(dst, c.text)
	} else {
		dst = c.aroundAdded(dst, append(c.text, word...), false, func(dst []int32, text []byte) []int32 {
			return c.aroundAdded(dst, spec.normalize(nil, string(text)), true, c.cutNormalized)
		})
	}
	if len(dst) == start { // The word has nothing but invisible characters.
		dst = append(dst, spec.Unknown)
	}
	return dst
}

func (c *cutter) cutNormalized(dst []int32, text []byte) []int32 {
	switch c.v.spec.Kind {
	case ByteBPE:
		return c.cutBytes(dst, text)
	case Unigram:
		return c.cutUnigrams(dst, text)
	case Learned:
		return c.cutLearned(dst, text)
	}
	return c.cutWordPieces(dst, text)
}
