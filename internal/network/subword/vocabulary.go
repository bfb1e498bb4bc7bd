// Package subword cuts words into the pieces that an encoder embeds.
//
// It has BERT's WordPiece, RoBERTa's byte-level BPE and XLM-R's Unigram, which
// give the ids of Hugging Face's tokenizers, and a kind of its own that is
// learned from a treebank. The tests hold the first two to sugarme/tokenizer's
// models, which are not linked here because they bring net/http and TLS with them.
//
// Version 0.3.0 of that library would add 2.9 MB of code to a small program, and
// allocate 6.7 MB to load 30,000 pieces where BenchmarkNew shows 0.4 MB.
//
// Text such as [SEP] or <pad> never becomes a control piece, and tokens that were
// added to a checkpoint keep their ids. An invisible word gets the unknown piece
// where Hugging Face gives nothing, and BPE cuts an unbroken run every 512 bytes.
//
// Words are cut one at a time, so a vocabulary has to assume the spaces between
// them. BPE sees a space before each word, except before closing punctuation and,
// if the treebank writes them so, before clitics that start with an apostrophe.
// Unigram sees a space before each word, and leaves it out where it would be a
// piece of its own.
package subword

import (
	"bytes"
	"errors"
	"fmt"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
)

// A Kind names the way a vocabulary cuts words.
type Kind string

const (
	// WordPiece splits a word at spaces and punctuation, then takes the longest
	// piece first. A part that cannot be spelled is the unknown piece.
	WordPiece Kind = "wordpiece"
	// ByteBPE merges a word's bytes in ranked order.
	ByteBPE Kind = "byte-bpe"
	// Unigram takes the pieces whose scores add up to most, as SentencePiece does.
	Unigram Kind = "unigram"
	// Learned takes the longest piece first from the whole word, spaces and
	// punctuation included. A character without a piece stands as its base
	// letter, or else as its class.
	Learned Kind = "learned"
)

const (
	// continues opens a piece that cannot start a word, as "##" does in BERT.
	// Normalizing removes control characters, so no text can forge it.
	continues = "\x01"

	maxPieceBytes = 255
	maxPieces     = 1 << 22
)

// A Spec is a vocabulary as plain data, ready for a model file.
type Spec struct {
	Kind         Kind
	Lowercase    bool
	StripAccents bool
	SplitCJK     bool // each ideograph is a part of its own
	// Clitics makes ByteBPE read a word that starts with an apostrophe as
	// joined to the word before it.
	Clitics bool

	// Text holds the pieces end to end, in order of id, and Lengths the length
	// of each. Control pieces are empty, so that no word can spell one.
	Text    []byte
	Lengths []byte

	// Merges holds, best first, the ids of a left piece, a right piece and their
	// union, as little-endian uint32. Only ByteBPE has them.
	Merges []byte
	// Scores holds the log probability of each piece, as little-endian float32.
	// Only Unigram has them.
	Scores []byte
	// Added holds the tokens that were added to a checkpoint's vocabulary.
	Added []AddedToken

	Start, End, Mask int32
	// Unknown is unused by ByteBPE. For Learned it is the first of the pieces
	// that stand for character classes.
	Unknown int32
}

func (s *Spec) addPiece(piece string) {
	s.Text = append(s.Text, piece...)
	s.Lengths = append(s.Lengths, byte(len(piece)))
}

// A Vocabulary is read-only and safe for any number of goroutines.
type Vocabulary struct {
	spec    Spec
	offsets []uint32 // piece i is spec.Text[offsets[i]:offsets[i+1]]
	slots   []int32  // open addressing over id+1: a sixth of a map's size
	// filter has a bit set for each piece's hash. Most lookups fail, and it says so
	// of nine in ten without a look at the slots.
	filter []uint64
	// slotShift takes a hash to its slot, by its highest bits.
	slotShift uint8
	key       uint64 // of the hash; it is random so that no file can aim at collisions
	seed      maphash.Seed
	longest   int // in bytes

	byteIDs [256]int32
	merges  map[pair]merge

	// unknownScore is what Unigram gives a character that has no piece.
	unknownScore float64
	// topScore is that of Unigram's likeliest piece.
	topScore float64
}

// New checks s and indexes it. The Vocabulary shares s's slices.
func New(s Spec) (*Vocabulary, error) {
	v := &Vocabulary{spec: s, key: rand.Uint64(), seed: maphash.MakeSeed()}
	if err := v.index(); err != nil {
		return nil, fmt.Errorf("subword vocabulary: %w", err)
	}
	return v, nil
}

func (v *Vocabulary) index() error {
	s := &v.spec
	size := v.Size()
	if size == 0 || size > maxPieces {
		return fmt.Errorf("%d pieces, want 1 to %d", size, maxPieces)
	}
	v.offsets = make([]uint32, size+1)
	for id, n := range s.Lengths {
		v.offsets[id+1] = v.offsets[id] + uint32(n)
		v.longest = max(v.longest, int(n))
	}
	if total := int(v.offsets[size]); total != len(s.Text) {
		return fmt.Errorf("the pieces' lengths add up to %d bytes, but their text has %d", total, len(s.Text))
	}
	slotBits := max(bits.Len(uint(size+size/2)), 6-filterBits)
	v.slots, v.filter, v.slotShift = make([]int32, 1<<slotBits), make([]uint64, 1<<(slotBits+filterBits-6)), uint8(64-slotBits)
	for id := range int32(size) {
		if piece := v.piece(id); len(piece) > 0 {
			h := v.hash(piece)
			bit := h >> (v.slotShift - filterBits)
			v.slots[v.slot(h, piece)] = id + 1
			v.filter[bit/64] |= 1 << (bit % 64)
		}
	}

	for _, id := range []int32{s.Start, s.End, s.Mask, s.Unknown} {
		if id < 0 || int(id) >= size || s.Lengths[id] != 0 {
			return fmt.Errorf("id %d is not a control piece", id)
		}
	}
	for _, added := range s.Added {
		if added.ID < 0 || int(added.ID) >= size || added.Text == "" {
			return fmt.Errorf("the added token %.80q is empty or has no piece", added.Text)
		}
	}
	switch s.Kind {
	case Unigram:
		return v.indexScores()
	case WordPiece:
		return nil
	case ByteBPE:
		return v.indexMerges()
	case Learned:
		if int(s.Unknown)+characterClasses > size {
			return errors.New("the pieces for character classes are missing")
		}
		return nil
	}
	return fmt.Errorf("unknown kind %q", s.Kind)
}

// Size returns the number of pieces; ids run from 0 to Size()-1.
func (v *Vocabulary) Size() int { return len(v.spec.Lengths) }

// Start returns the piece that opens a sequence: [CLS] or <s>.
func (v *Vocabulary) Start() int32 { return v.spec.Start }

// End returns the piece that closes a sequence: [SEP] or </s>.
func (v *Vocabulary) End() int32 { return v.spec.End }

// Mask returns the piece that hides a word in training.
func (v *Vocabulary) Mask() int32 { return v.spec.Mask }

func (v *Vocabulary) piece(id int32) []byte {
	return v.spec.Text[v.offsets[id]:v.offsets[id+1]]
}

// filterBits is how many more bits of a hash the filter reads than the slots do.
const filterBits = 3

// extend returns the hash of a text from that of the text without its last byte.
// The hash of the empty text is 0.
func (v *Vocabulary) extend(h uint64, last byte) uint64 {
	return (bits.RotateLeft64(h, 23) ^ uint64(last) ^ v.key) * 0x9e3779b97f4a7c15
}

func (v *Vocabulary) hash(text []byte) (h uint64) {
	for _, b := range text {
		h = v.extend(h, b)
	}
	return h
}

// mayHold reports whether a text with that hash can be a piece.
func (v *Vocabulary) mayHold(h uint64) bool {
	bit := h >> ((v.slotShift - filterBits) % 64)
	return v.filter[bit/64]>>(bit%64)&1 != 0
}

// slot returns the slot that holds piece, whose hash is h, or the free one that would.
func (v *Vocabulary) slot(h uint64, piece []byte) int {
	i := int(h >> v.slotShift)
	for v.slots[i] != 0 && !bytes.Equal(v.piece(v.slots[i]-1), piece) {
		i = (i + 1) & (len(v.slots) - 1)
	}
	return i
}

// find returns the id of piece, whose hash is h, or -1.
func (v *Vocabulary) find(h uint64, piece []byte) int32 { return v.slots[v.slot(h, piece)] - 1 }
