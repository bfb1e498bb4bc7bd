package segment

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/letters"
)

// A markerStyle is the sort of mark that opens a list item or a record.
type markerStyle uint8

const (
	noMarker markerStyle = iota
	bulletMarker
	dashMarker    // also an asterisk or a plus sign, which prose has too
	numberMarker  // "1.", "1)" or "(1)"
	letterMarker  // "a.", "b)" or "(iv)"
	sectionMarker // "2.1"
	labelMarker   // "Name:" or "name ="
	stampMarker   // a date, a time, or a name in brackets, as in a log
)

// A marker opens a list item or a record.
type marker struct {
	style markerStyle
	key   uint64 // equal for the markers of one list
	value int    // its place in the list, or 0 if it does not tell
	end   int    // the atom after it
}

// bullets are the marks that open nothing but list items. The last two are what
// word processors leave of their symbol fonts.
const bullets = "•◦‣⁃∙·▪▫■□●○◆◇▶▸►➢➤→✓✔✗☐☑☒★※・\uF0B7\uF0A7"

// markerAt returns the marker that opens the atoms first to last.
func (s *Segmenter) markerAt(first, last int) marker {
	if first == last {
		return marker{}
	}
	a, next := &s.atoms[first], &s.atoms[first+1]
	r, _ := utf8.DecodeRuneInString(s.text[a.start:])
	switch {
	case r >= utf8.RuneSelf && strings.ContainsRune(bullets, r):
		return marker{style: bulletMarker, key: a.key, end: first + 1}
	case r >= '①' && r <= '⒛':
		return marker{style: bulletMarker, key: '①', end: first + 1}
	case a.kind == emoji && next.kind.isWord():
		return marker{style: dashMarker, key: uint64(emoji), end: first + 1}
	case (a.isMark("-*+") || a.kind == dash) && next.key != a.key && (next.spaced || next.kind.isLetter() && s.atoms[first+2].key != a.key):
		return marker{style: dashMarker, key: pair(a.key, bit(next.spaced)), end: first + 1}
	case a.key == '$' && next.spaced && next.kind == lower:
		return marker{style: dashMarker, key: a.key, end: first + 1}
	}
	for _, m := range [...]marker{s.counterAt(first), s.stampAt(first, last), s.labelAt(first, last)} {
		if m.style != noMarker && m.end <= last {
			return m
		}
	}
	return marker{}
}

// counterAt reads a number or letter that counts the items of a list.
func (s *Segmenter) counterAt(first int) marker {
	i := first
	if s.atoms[i].kind == opener {
		i++
	}
	a := &s.atoms[i]
	if !a.kind.isWord() {
		return marker{}
	}
	text := s.text[a.start:a.end]
	m := marker{style: letterMarker}
	switch {
	case a.kind == digits && a.length <= 3:
		m.style = numberMarker
		m.value, _ = strconv.Atoi(letters.Plain(text))
		for i < first+8 && s.touches(i+1, '.') && s.atoms[i+2].kind == digits && !s.atoms[i+2].spaced && s.atoms[i+2].length <= 2 {
			m.style, m.value, i = sectionMarker, 0, i+2
		}
	case len(text) <= 4 && (strings.Trim(text, "ivx") == "" || strings.Trim(text, "IVX") == ""):
	case a.length == 1 && a.kind != caseless:
		m.value = int(a.key)
	case a.length != 1 || !strings.Contains("一二三四五六七八九十", text):
		return marker{}
	}
	mark := &s.atoms[i+1]
	closed := !mark.spaced && (mark.kind == closer || i == first && (mark.key == '.' || mark.key == '、' || mark.key == '．'))
	switch {
	case m.style == sectionMarker && s.atoms[first].kind == digits:
		m.end = i + 1 + int(bit(s.touches(i+1, '.')))
		if next := &s.atoms[m.end]; !next.spaced || !next.kind.isLetter() || next.kind == lower {
			return marker{}
		}
	case closed && mark.key == '.' && s.touches(i+2, ')') && s.atoms[i+3].spaced:
		m.end, m.key = i+3, triple(')', '.', bit(a.kind.isCapital()))
	case closed && (s.atoms[i+2].spaced || s.atoms[i+2].kind == title || s.atoms[i+2].kind == caseless):
		m.end, m.key = i+2, triple(mark.key, uint64(i-first), bit(a.kind.isCapital()))
	default:
		return marker{}
	}
	return m
}

// stampAt reads the first field of a line in a log or a chat.
func (s *Segmenter) stampAt(first, last int) marker {
	a := &s.atoms[first]
	if a.isMark("[<") {
		const longest = 16 // atoms, as in a date with a time
		for i := first + 1; i < min(last, first+longest); i++ {
			if s.atoms[i].isMark("]>") && s.atoms[i+1].spaced {
				return marker{style: stampMarker, key: a.key, end: i + 1}
			}
		}
	}
	// A month or a weekday may come first.
	if a.kind == title && a.length == 3 && s.atoms[first+1].kind == digits && s.atoms[first+2].kind == digits && s.touches(first+3, ':') {
		first += 2
	}
	end := first + 1
	for end < last && !s.atoms[end].spaced {
		end++
	}
	mark := &s.atoms[first+1]
	if s.atoms[first].kind == digits && s.atoms[first+2].kind == digits && (end >= first+5 && mark.isMark("-/.") || end >= first+3 && mark.isMark(":")) {
		return marker{style: stampMarker, key: mark.key, end: end}
	}
	return marker{}
}

// labelAt reads the name of a field, or of a speaker.
func (s *Segmenter) labelAt(first, last int) marker {
	const mostWords, mostBytes = 3, 32
	if !s.atoms[first].kind.isLetter() {
		return marker{}
	}
	words := 1
	for i := first + 1; i < last && s.atoms[i].start-s.atoms[first].start <= mostBytes; i++ {
		a := &s.atoms[i]
		if a.key == '：' || a.key == '=' || a.key == ':' && s.atoms[i+1].spaced {
			// Prose that is wrapped often has a few small words before a colon.
			if words > 1 && s.atoms[first].kind == lower {
				break
			}
			return marker{style: labelMarker, key: a.key, end: i + 1}
		}
		words += int(bit(a.spaced))
		if words > mostWords || !a.kind.isWord() && !a.isMark("-_./()'") {
			break
		}
	}
	return marker{}
}

// follows reports whether m can be a later marker of the list that has earlier.
func (m marker) follows(earlier marker) bool {
	if m.style != earlier.style || m.key != earlier.key {
		return false
	}
	return m.value == 0 || earlier.value == 0 || m.value == earlier.value+1 || m.value == 1 && earlier.value == 1
}
