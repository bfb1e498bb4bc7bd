package lemma

import (
	"math"
	"slices"
	"strings"
)

// A memory holds the results for recent words, by the hash of the form and its
// tags. Two keys that meet in one slot are equal by chance once in 2^41 times.
//
// Most words have one lemma, with which their form begins. Such a word needs only
// a number, so there is room for many more of them than of the others.
type memory struct {
	// prefixes holds keys whose lowest byte is replaced by the lemma's length.
	prefixes [1 << 15]uint64
	others   [1 << 12]struct {
		key     uint64
		choices []choice
	}
	// divisions holds the end and the link of each part of a bare lemma, and then zeros.
	divisions [1 << 12]struct {
		key   uint64
		parts [4]struct {
			end  uint8
			link int8
		}
	}
	// mostForTail is that of the lemmatizer's weights.
	mostForTail float32
}

// division appends the parts that were kept under a key.
func (m *memory) division(spans []Span, key uint64) (_ []Span, ok bool) {
	entry, start := &m.divisions[key%uint64(len(m.divisions))], 0
	for _, part := range entry.parts {
		if part.end > 0 {
			spans, start = append(spans, Span{start, int(part.end), int(part.link)}), int(part.end)
		}
	}
	return spans, entry.key == key
}

// keepDivision remembers the parts of a bare lemma, if they fit an entry.
func (m *memory) keepDivision(key uint64, spans []Span) {
	entry := &m.divisions[key%uint64(len(m.divisions))]
	if len(spans) > len(entry.parts) || slices.ContainsFunc(spans, func(s Span) bool { return s.End > math.MaxUint8 || s.Link > math.MaxInt8 }) {
		return
	}
	entry.key = key
	clear(entry.parts[:])
	for i, span := range spans {
		entry.parts[i].end, entry.parts[i].link = uint8(span.End), int8(span.Link)
	}
}

const lengthMask = 0xff

func (m *memory) prefixSlot(key uint64) *uint64 { return &m.prefixes[key>>8%uint64(len(m.prefixes))] }

// prefixLength returns how many bytes of a word's form are its lemma, or 0 if that is not known.
func (m *memory) prefixLength(key uint64) int {
	entry := *m.prefixSlot(key)
	if (entry^key)&^lengthMask != 0 {
		return 0
	}
	return int(entry & lengthMask)
}

func (m *memory) choices(key uint64) (choices []choice, ok bool) {
	entry := &m.others[key%uint64(len(m.others))]
	return entry.choices, entry.key == key
}

// keep remembers a copy of a word's choices.
func (m *memory) keep(key uint64, form string, choices []choice) {
	if len(choices) == 1 && len(choices[0].lemma) <= lengthMask && strings.HasPrefix(form, choices[0].lemma) {
		*m.prefixSlot(key) = key&^lengthMask | uint64(len(choices[0].lemma))
		return
	}
	entry := &m.others[key%uint64(len(m.others))]
	entry.key, entry.choices = key, append(entry.choices[:0], choices...)
}
