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

// bestPath appends the likeliest spelling of text, found by Viterbi's
// algorithm. A run of unknown characters is one piece.
func (c *cutter) bestPath(dst []int32, text []byte) []int32 {
	v := c.v
	steps := slices.Grow(c.steps[:0], len(text)+1)[:len(text)+1]
	for i := range steps {
		steps[i] = step{start: -1}
	}
	extend := func(start, end int, id int32, score float64) {
		score += steps[start].score
		if steps[end].start < 0 || score > steps[end].score {
			steps[end] = step{score, int32(start), id}
		}
	}
	for start := 0; start < len(text); {
		_, size := utf8.DecodeRune(text[start:])
		// Within a long piece, most spellings lose whatever their next piece is.
		ceiling := steps[start].score + v.topScore
		var h uint64
		for end := start + 1; end <= min(len(text), start+max(v.longest, size)); end++ {
			h = v.extend(h, text[end-1])
			single := end == start+size
			if !single && !v.mayHold(h) || steps[end].start >= 0 && ceiling <= steps[end].score ||
				end < len(text) && !utf8.RuneStart(text[end]) {
				continue
			}
			if id := v.find(h, text[start:end]); id >= 0 {
				extend(start, end, id, float64(v.spec.score(id)))
			} else if single {
				extend(start, end, v.spec.Unknown, v.unknownScore)
			}
		}
		start += size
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
