package segment

// This file describes each line of a paragraph by itself. The file break.go
// then judges the line breaks.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// An opening is how a line's text starts.
type opening uint8

const (
	neutralOpening opening = iota // a name, a number, or a script without case
	smallOpening                  // a small letter
	capitalOpening                // a capital that the word has only at a sentence's start
	closingOpening                // a mark that belongs to the text before it
)

// An ending is how a line's text ends.
type ending uint8

const (
	wordEnding ending = iota
	openEnding        // a word or mark that asks for more, such as "of"
	commaEnding
	colonEnding
	abbreviationEnding
	stopEnding
)

// A line is the atoms first to last.
type line struct {
	first, last int
	body        int    // the first atom after the prefix
	prefix      uint64 // a key of the marks that quote the line, such as ">"
	// Widths are in columns. That of the line includes its indent.
	indent, width, firstField int
	fields, words             int

	marker  marker
	opening opening
	ending  ending

	opensParagraph bool // its indent is not known, since readers skip it
	continues      bool // it opens with a word that never opens a sentence, such as "of"
	hasStop        bool
	titled         bool // most of its words have a capital
	rule           bool // it is drawn with one mark, as under a heading
	row            bool // it has the columns of a table
}

// columns returns the width of text, in which a tab counts as four.
func columns(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return unicodeColumns(text)
		}
	}
	return len(text) + 3*strings.Count(text, "\t")
}

func unicodeColumns(text string) int {
	n := 0
	for _, r := range text {
		switch {
		case r == '\t':
			n += 4
		case r < 0x300 || r >= 0x370 && r <= 0x482:
			n++
		case r >= 0x3000 && r <= 0x9FFF:
			n += 2
		case !unicode.Is(unicode.Mn, r):
			n += uniseg.StringWidth(string(r))
		}
	}
	return n
}

// readLine describes the line that starts at atom first.
func (s *Segmenter) readLine(first int) line {
	l := line{first: first, last: first, body: first, fields: 1, opensParagraph: !s.atoms[first].opensLine}
	for next := &s.atoms[first+1]; next.kind != edge && !next.opensLine; next = &s.atoms[l.last+1] {
		l.last++
	}
	start := s.atoms[first].start
	if !l.opensParagraph {
		gap := s.text[s.atoms[first-1].end:start]
		l.indent = columns(gap[len(strings.TrimRight(gap, " \t\u00A0\u3000")):])
	}
	l.width = l.indent + columns(s.spelling(first, l.last))
	s.skipPrefix(&l)

	capitals, separators, fieldEnd := 0, 0, l.body
	for i := l.body; i <= l.last; i++ {
		a := &s.atoms[i]
		if i > l.body && a.spaced {
			l.fields++
			if gap := a.start - s.atoms[i-1].end; s.text[a.start-1] == '\t' || gap > 2 && s.text[a.start-2] == ' ' && s.atoms[i-1].kind != terminal {
				separators++
			}
		}
		switch {
		case a.kind.isLetter():
			l.words++
			capitals += int(bit(a.kind.isCapital()))
		case a.kind == terminal:
			l.hasStop = l.hasStop || s.endingAt(i, l.first) == stopEnding && (s.atoms[i+1].spaced || !s.atoms[i+1].kind.isWord() || a.key != '.')
		case a.key == '|':
			separators++
		}
		if l.fields == 1 && !s.isWide(a) {
			fieldEnd = i
		}
	}
	l.firstField = columns(s.spelling(l.body, fieldEnd))
	l.titled, l.row = 3*capitals > 2*l.words, separators > 0
	l.continues = s.atoms[l.body].entry.isOpen() && s.atoms[l.body].entry.starts() < rareStart
	l.rule = s.isRule(l.body, l.last)
	l.marker = s.markerAt(l.body, l.last)
	l.opening, l.ending = s.openingOf(&l), s.endingAt(l.last, l.first)
	return l
}

// isWide reports whether an atom opens with a character of Chinese, Japanese or
// their punctuation, beside which a line may be broken without a space.
func (s *Segmenter) isWide(a *atom) bool {
	r, _ := utf8.DecodeRuneInString(s.text[a.start:])
	return isWide(r)
}

// firstWide is the first of the characters of Chinese and Japanese.
const firstWide = 0x2E80

func isWide(r rune) bool { return r >= firstWide && r <= 0x9FFF || r >= 0xFF01 && r <= 0xFF9F }

// skipPrefix passes the marks of a quoted mail, a comment or a Markdown heading.
func (s *Segmenter) skipPrefix(l *line) {
	mark := s.atoms[l.first].key
	if !s.atoms[l.first].isMark(">#/") {
		return
	}
	end := l.first + 1
	for end <= l.last && s.atoms[end].key == mark {
		end++
	}
	if end <= l.last && (mark == '>' || s.atoms[end].spaced) && (mark != '/' || end > l.first+1) {
		l.body, l.prefix = end, pair(mark, uint64(end-l.first))
	}
}

func (s *Segmenter) isRule(first, last int) bool {
	for i := first; i <= last; i++ {
		if a := &s.atoms[i]; !a.isMark("-=_*~#+|:^") && a.kind != dash && (a.key < 0x2500 || a.key > 0x257F || a.kind != symbol) {
			return false
		}
	}
	return last-first >= 2 || last > first && s.atoms[first].key == '='
}

func (s *Segmenter) openingOf(l *line) opening {
	i := l.body
	if k := s.atoms[i].kind; k == terminal && s.atoms[i+1].spaced || k == pause || k == closer {
		return closingOpening
	}
	for i < l.last && s.atoms[i].kind >= opener && s.atoms[i].kind <= quote {
		i++
	}
	switch a := &s.atoms[i]; {
	case a.kind == lower:
		return smallOpening
	case isOpener(a):
		return capitalOpening
	}
	return neutralOpening
}

// isOpener reports whether an atom has a capital that its word has only at a sentence's start.
func isOpener(a *atom) bool {
	capital := a.entry.capital()
	return (a.kind == title || a.kind == initial) && capital > 0 && capital <= seldomCapital ||
		a.kind == title && a.entry.starts() > frequentStart && capital < usuallyCapital
}

// endingAt tells how the atoms first to last end, closing marks aside.
func (s *Segmenter) endingAt(last, first int) ending {
	for last > first && !s.atoms[last].spaced && s.atoms[last].kind >= closer && s.atoms[last].kind <= quote {
		last--
	}
	a, before := &s.atoms[last], &s.atoms[last-1]
	switch {
	case a.key == '.' && !a.spaced && before.kind.isLetter() && (before.length == 1 || before.entry.isAbbreviation() || s.model.language.isTitle(before)):
		return abbreviationEnding
	case a.kind == terminal:
		return stopEnding
	case a.key == ':', a.key == '：':
		return colonEnding
	case a.kind == pause:
		return commaEnding
	case a.kind == opener, a.kind == hyphen && !a.spaced && before.kind.isLetter(), a.key == '&':
		return openEnding
	case a.kind.isLetter() && a.kind != initial && last > first && a.spaced && a.entry.isOpen():
		return openEnding
	}
	return wordEnding
}
