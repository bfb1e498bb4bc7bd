package subword

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// unknownPenalty is how far below the rarest piece SentencePiece puts an unknown character.
const unknownPenalty = 10

func (s *Spec) addScore(score float32) {
	s.Scores = binary.LittleEndian.AppendUint32(s.Scores, math.Float32bits(score))
}

func (s *Spec) score(id int32) float32 {
	return math.Float32frombits(binary.LittleEndian.Uint32(s.Scores[4*id:]))
}

func (v *Vocabulary) indexScores() error {
	if len(v.spec.Scores) != 4*v.Size() {
		return fmt.Errorf("the scores take %d bytes for %d pieces", len(v.spec.Scores), v.Size())
	}
	v.topScore = math.Inf(-1)
	for id := range int32(v.Size()) {
		if v.spec.Lengths[id] > 0 {
			v.topScore = max(v.topScore, float64(v.spec.score(id)))
		}
		v.unknownScore = min(v.unknownScore, float64(v.spec.score(id))-unknownPenalty)
	}
	return nil
}

// appendCompatible appends word as SentencePiece's normalizer leaves it: in
// NFKC, without control characters, and with a plain space for white space and
// for marks that have no width.
func appendCompatible(dst []byte, word string) []byte {
	if !isASCII(word) {
		word = norm.NFKC.String(word)
	}
	for _, r := range word {
		switch {
		case r == '\v' || r < utf8.RuneSelf && unicode.IsControl(r) && !unicode.IsSpace(r) && r != 0:
		case unicode.IsSpace(r), '\u200b' <= r && r <= '\u200f', r == '\ufeff', r == utf8.RuneError, r == '▁':
			dst = append(dst, ' ')
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// cutUnigrams spells each run between the spaces of a normalized word, with a
// space before it. Where that space stays a piece of its own, as it does before
// punctuation and most Chinese words, it is left out: running text has none there.
func (c *cutter) cutUnigrams(dst []int32, text []byte) []int32 {
	for part := range bytes.FieldsSeq(text) {
		c.key = append(append(c.key[:0], ' '), part...)
		dst = c.bestPath(dst, c.key)
	}
	return dst
}

// A step is the last piece of the best spelling of a text's first bytes.
type step struct {
	score     float64
	start, id int32
}

// A stretch is a part of a text that may be a piece.
type stretch struct {
	hash           uint64
	start, end, id int32
	// offset is where the piece's text starts, and lead is its first byte.
	offset uint32
	score  float32
	lead   byte
}

// reach is how many bytes of a text have their stretches listed at once.
const reach = 64

// listStretches returns the stretches that start at text[from:to] and that the filter lets
// pass, and each single character. The id is that of the first piece in the stretch's slot.
//
// The network pushes these tables out of the cache. So each has a loop of its own, in
// which no branch waits for a look-up and the misses overlap.
func (c *cutter) listStretches(text []byte, from, to int) []stretch {
	v := c.v
	list, n := slices.Grow(c.stretches[:0], (to-from)*max(v.longest, utf8.UTFMax)), 0
	list = list[:cap(list)]
	for start := from; start < to; {
		_, size := utf8.DecodeRune(text[start:])
		var h uint64
		for end := start + 1; end <= min(len(text), start+max(v.longest, size)); end++ {
			h = v.extend(h, text[end-1])
			if end == len(text) || utf8.RuneStart(text[end]) {
				list[n].hash, list[n].start, list[n].end = h, int32(start), int32(end)
				n += count(v.mayHold(h)) | count(end == start+size)
			}
		}
		start += size
	}
	list = list[:n]
	for i := range list {
		list[i].id = v.slots[list[i].hash>>v.slotShift] - 1
	}
	for i := range list {
		id := max(list[i].id, 0)
		list[i].offset, list[i].score = v.offsets[id], v.spec.score(id)
	}
	for i := 0; i < n && len(v.spec.Text) > 0; i++ {
		list[i].lead = v.spec.Text[min(int(list[i].offset), len(v.spec.Text)-1)]
	}
	c.stretches = list
	return list
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// bestPath appends the likeliest spelling of text, found by Viterbi's
// algorithm. A run of unknown characters is one piece.
func (c *cutter) bestPath(dst []int32, text []byte) []int32 {
	v := c.v
	steps := slices.Grow(c.steps[:0], len(text)+1)[:len(text)+1]
	for i := range steps {
		steps[i] = step{start: -1}
	}
	for to := 0; to < len(text); {
		from := to
		for to = min(from+reach, len(text)); to < len(text) && !utf8.RuneStart(text[to]); {
			to++
		}
		for _, s := range c.listStretches(text, from, to) {
			before, last, piece := steps[s.start].score, &steps[s.end], text[s.start:s.end]
			// Within a long piece, most spellings lose whatever their next piece is.
			if last.start >= 0 && before+v.topScore <= last.score {
				continue
			}
			id, score := s.id, float64(s.score)
			if id >= 0 && (s.lead != piece[0] || !bytes.Equal(v.piece(id), piece)) {
				id = v.find(s.hash, piece)
				score = float64(v.spec.score(max(id, 0)))
			}
			if id < 0 {
				if _, size := utf8.DecodeRune(piece); size < len(piece) {
					continue
				}
				id, score = v.spec.Unknown, v.unknownScore
			}
			if last.start < 0 || score+before > last.score {
				*last = step{score + before, s.start, id}
			}
		}
	}
	first := len(dst)
	for end := int32(len(text)); end > 1; end = steps[end].start {
		if id := steps[end].id; id != v.spec.Unknown || len(dst) == first || dst[len(dst)-1] != id {
			dst = append(dst, id)
		}
	}
	slices.Reverse(dst[first:])
	c.steps = steps
	return dst
}
