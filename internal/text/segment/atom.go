package segment

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/letters"
)

// A gap is what precedes an atom.
type gap uint8

const (
	noGap gap = iota
	spaceGap
	markGap      // holds a byte-order mark, which no form may
	paragraphGap // a blank line, the start of the text, or a known sentence end
)

// An atom is a stretch of text that no token boundary divides, although a rule
// may still divide it into words.
type atom struct {
	start, end int
	key        uint64
	power      uint64 // radix to the number of characters
	entry      entry
	kind       kind
	gap        gap
	spaced     bool  // the gap is not empty
	length     uint8 // in characters, at most maxLength
	bond       bond  // to the atom before
	abbreviate bool  // it ends one of the caller's abbreviations
	technical  bool  // it ends a technical token
	opensLine  bool  // it follows a line break inside a paragraph
	// shortens is whether its place suggests the full stop of an abbreviation.
	shortens bool
	settled  bool  // it belongs to an abbreviation or an ordinal of the language's table
	nudge    nudge // for a sentence start at it

	// The longest known tokens that start at this atom, end at it, and run
	// across its start.
	opens, closes, across match
}

// margin is the number of edge atoms, or edge items, on either side of a
// paragraph, so that windows need no tests and see no other paragraph.
const margin = 4

const maxLength = 12

// scanner is the state that passes from one piece of a text to the next.
type scanner struct {
	gap          gap
	spaced       bool
	lineBreaks   int
	hasLineBreak bool // some atom opens a line
	marks        int  // atoms of punctuation in a row
	noAddress    int  // no host or mail address starts before this offset
}

// scan appends the atoms of text[i:].
func (s *Segmenter) scan(text string, i int) {
	first := len(s.atoms)
	for i < len(text) {
		c := text[i]
		if c == ' ' {
			s.gap, s.spaced = max(s.gap, spaceGap), true
			i++
			continue
		}
		var k kind
		n := 1
		if c < utf8.RuneSelf && (i+1 == len(text) || text[i+1] < utf8.RuneSelf) {
			k = asciiKinds[c]
		} else {
			k, n = cluster(text[i:])
		}
		if k == space {
			s.skipSpace(text, i, n)
			i += n
			continue
		}
		a := s.open(i, k)
		a.absorb(text[i : i+n])
		if k.isWord() && !s.model.standsAlone(text[i:]) {
			s.extend(a, text)
			if end := s.addressEnd(text, a); end > 0 {
				a.end, a.kind, a.key, a.length = end, address, uint64(address), maxLength
			}
		}
		if k.isWord() || k >= emoji {
			s.marks = 0
		} else if s.marks++; s.marks > maxMarks {
			a.end = endOfMarks(text, a.end)
		}
		i = a.end
	}
	s.model.lookUpAll(s.atoms[first:])
}

// maxMarks is more than the widest line that is drawn with punctuation. The rest
// of a longer run is one atom, so that it costs no more than a run of letters.
const maxMarks = 256

// endOfMarks returns the end of the punctuation and symbols at text[i:].
func endOfMarks(text string, i int) int {
	for i < len(text) {
		k, n := cluster(text[i:])
		if k.isWord() || k >= emoji {
			break
		}
		i += n
	}
	return i
}

// skipSpace notes the white space at text[i:i+n].
func (s *Segmenter) skipSpace(text string, i, n int) {
	g := spaceGap
	switch text[i : i+n] {
	case "\r":
		if i+1 == len(s.text) || s.text[i+1] != '\n' {
			s.lineBreaks++
		}
	case "\n", "\u0085", "\u2028":
		s.lineBreaks++
	case "\u2029":
		g = paragraphGap
	case "\uFEFF":
		g = markGap
	}
	if s.lineBreaks > 1 {
		g = paragraphGap
	}
	if g == paragraphGap && s.oneSentence {
		g = markGap
	}
	s.gap, s.spaced = max(s.gap, g), true
}

// open appends an empty atom at offset i.
func (s *Segmenter) open(i int, k kind) *atom {
	if s.gap == paragraphGap {
		s.atoms = append(s.atoms, make([]atom, margin)...)
	}
	s.atoms = append(s.atoms, atom{})
	a := &s.atoms[len(s.atoms)-1]
	a.start, a.end, a.power, a.kind, a.gap, a.spaced = i, i, 1, k, s.gap, s.spaced
	if s.lineBreaks > 0 && s.gap != paragraphGap {
		a.opensLine, s.hasLineBreak = true, true
	}
	if s.spaced {
		s.marks = 0
	}
	s.gap, s.spaced, s.lineBreaks = noGap, false, 0
	return a
}

// absorb adds the characters of s to the atom.
func (a *atom) absorb(s string) {
	for _, r := range letters.Plain(s) {
		a.key, a.power = a.key*radix+uint64(fold(r)), a.power*radix
	}
	a.end += len(s)
	a.length = min(a.length+1, maxLength)
}

// extend carries an atom of one letter or digit to the end of its run.
func (s *Segmenter) extend(a *atom, text string) {
	for a.end < len(text) {
		// Most of the time goes here: a run of small ASCII letters.
		if a.kind.isLetter() {
			i, key, power := a.end, a.key, a.power
			for ; i+1 < len(text) && text[i]-'a' < 26 && text[i+1] < utf8.RuneSelf; i++ {
				key, power = key*radix+uint64(text[i]), power*radix
			}
			if i > a.end {
				a.length = uint8(min(int(a.length)+i-a.end, maxLength))
				a.end, a.key, a.power, a.kind = i, key, power, a.kind.then(lower)
			}
		}
		rest := text[a.end:]
		if rest[0] == ' ' {
			return
		}
		k, n := cluster(rest)
		switch {
		case k == digits && a.kind == digits:
		case k.isLetter() && a.kind.isLetter() && !s.model.standsAlone(rest):
			a.kind = a.kind.then(k)
		default:
			return
		}
		a.absorb(rest[:n])
	}
}

// ignoresBreak reports whether a line break between two texts is nothing, since
// the model's language would have no space there.
func (m *Model) ignoresBreak(before, after string) bool {
	if !m.spaceless {
		return false
	}
	last, size := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(after)
	// Japanese treebanks have lost the spaces between Latin words, but texts have them.
	hasSpaces := func(r rune) bool {
		return !isWide(r) && (kindOf(r) == lower || kindOf(r) == initial || r < utf8.RuneSelf)
	}
	if hasSpaces(last) && hasSpaces(next) {
		return false
	}
	return !unicode.IsMark(next) && (isWide(last) || isWide(next) || m.standsAlone(before[len(before)-size:]) || m.standsAlone(after))
}

// standsAlone reports whether s opens with a letter of a script that the
// model's language writes without spaces.
func (m *Model) standsAlone(s string) bool {
	if len(m.Unspaced) == 0 {
		return false
	}
	r, _ := utf8.DecodeRuneInString(s)
	i, found := slices.BinarySearch(m.Unspaced, r)
	return found != (i%2 == 1)
}
