package segment

// This file finds the full stops that belong to a language's abbreviations and ordinals.

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// An abbreviation has a bit for each list of conventions.Language that it is in,
// and for how it is written there.
type abbreviation uint8

const (
	titleAbbreviation abbreviation = 1 << iota
	innerAbbreviation
	closingAbbreviation
	numberedAbbreviation
	namedAbbreviation

	listedSmall    // with a small first letter
	listedCapitals // with no small letter
)

func (l *language) indexAbbreviations() {
	l.abbreviations = map[uint64]abbreviation{}
	for i, list := range []string{l.Titles, l.Inner, l.Closing, l.Numbered, l.Named} {
		for _, entry := range l.entries(list) {
			a := titleAbbreviation << i
			if first, _ := utf8.DecodeRuneInString(entry); unicode.IsLower(first) {
				a |= listedSmall
			} else if !strings.ContainsFunc(entry, unicode.IsLower) {
				a |= listedCapitals
			}
			l.abbreviations[Key(entry)] |= a
			if parts := strings.Count(entry, "."); parts > 1 && strings.HasSuffix(entry, ".") {
				l.abbreviations[Key(strings.Replace(entry, ".", ". ", parts-1))] |= a
			}
		}
	}
	l.streets = strings.Fields(strings.ReplaceAll(l.Streets, ".", ""))
	l.beforeOrdinal, l.afterOrdinal = l.set(l.BeforeOrdinal), l.set(l.AfterOrdinal)
}

// isTitle reports whether a word with a full stop is a title. The language may be nil.
func (l *language) isTitle(word *atom) bool {
	if l == nil {
		return false
	}
	a := l.abbreviations[word.key*radix+'.']
	return a&titleAbbreviation != 0 && (word.kind == title || word.kind == lower && a&listedSmall != 0)
}

// readAbbreviations settles the full stops that the language's table explains.
func (s *Segmenter) readAbbreviations() {
	for i := margin; i < len(s.atoms)-margin; i++ {
		a := &s.atoms[i]
		if s.atoms[i+1].spaced || !s.touches(i+1, '.') && !s.touches(i+1, '-') {
			continue
		}
		if s.model.language.Ordinals && s.isOrdinal(i) {
			s.keepStop(i+1, i+1)
			s.goOnAfter(i + 1)
		} else if a.kind.isLetter() && s.opensWord(i) {
			if last, found := s.abbreviationAt(i); found != 0 && s.settleAbbreviation(i, last, found) {
				i = last
			}
		}
	}
}

// opensWord reports whether atom i is not the tail of another word, as the last
// letter of "U.S." or of "it's" is.
func (s *Segmenter) opensWord(i int) bool {
	a, before := &s.atoms[i], &s.atoms[i-1]
	if a.spaced || before.settled || before.kind == digits {
		return a.bond != joined
	}
	return a.bond != joined && (!s.atoms[i-2].kind.isWord() || before.spaced || a.length > 1 && !before.isMark(".:"))
}

// abbreviationAt returns the longest abbreviation that starts at atom first, or 0.
func (s *Segmenter) abbreviationAt(first int) (last int, found abbreviation) {
	const longest = 9 // atoms
	l, word := s.model.language, &s.atoms[first]
	key := word.key
	for i := first + 1; i < first+longest; i++ {
		a, next := &s.atoms[i], &s.atoms[min(i+1, len(s.atoms)-1)]
		if !a.kind.isLetter() && !a.isMark(".-") || a.spaced && (s.atoms[i-1].key != '.' || a.gap != spaceGap) {
			break
		}
		if a.spaced {
			key = key*radix + ' '
		}
		key = key*a.power + a.key
		goesOn := !next.spaced && (next.kind == lower || next.kind == initial || next.key == '.' && a.key == '.')
		if listed := l.abbreviations[key]; listed != 0 && !goesOn && s.fitsCase(first, i, listed) {
			last, found = i, listed
		}
	}
	if found == 0 && word.kind != upper && s.touches(first+1, '.') && !s.touches(first+2, '.') {
		for _, ending := range l.streets {
			if int(word.length) > len(ending)+2 && strings.HasSuffix(s.text[:word.end], ending) && (word.kind == title || len(ending) > 2) {
				return first + 1, innerAbbreviation
			}
		}
	}
	return last, found
}

// fitsCase tells the abbreviation at the atoms first to last from a word or an
// acronym with the same letters.
func (s *Segmenter) fitsCase(first, last int, a abbreviation) bool {
	switch s.atoms[first].kind {
	case lower:
		return a&listedSmall != 0 || last > first+1
	case upper:
		return a&listedCapitals != 0 || last > first+1 || s.atoms[last+1].kind == upper || s.atoms[last+1].kind == digits
	case initial:
		// It may be a name's initial or "plan B", unless it opens a sentence.
		return a&(listedCapitals|numberedAbbreviation) != 0 || last > first+1 || s.atoms[first-1].kind == edge
	}
	return true
}

// settleAbbreviation decides on the atoms first to last by the word after them.
// It reports whether they are an abbreviation there.
func (s *Segmenter) settleAbbreviation(first, last int, a abbreviation) bool {
	at := last + 1
	if k := s.atoms[at].kind; s.atoms[at].spaced && (k == openQuote || k == quote || s.atoms[at].isMark("¿¡")) {
		at++
	}
	next := &s.atoms[at]
	opener := isOpener(next)
	name := next.kind.isCapital() && !opener
	goesOn := false
	switch {
	case a&numberedAbbreviation != 0 && (next.kind == digits || s.isRoman(next)):
		goesOn = true
	case a&namedAbbreviation != 0 && name && s.atoms[first-1].kind != digits && !s.isRoman(&s.atoms[first-1]) && s.isNamed(first, next):
		goesOn = true
	case a&titleAbbreviation != 0:
		goesOn = next.kind != edge
	case a&(innerAbbreviation|closingAbbreviation) == 0:
		return false
	case next.kind == lower:
		goesOn = s.inCapitalisedSentence(first) || next.entry.starts() < frequentStart
	case next.kind == pause, next.kind == terminal, next.kind == digits && a&innerAbbreviation != 0:
		goesOn = true
	case name:
		goesOn = a&innerAbbreviation != 0
	}
	end := last
	if !goesOn && s.atoms[last].key == '.' {
		// Treebanks differ on a full stop that also ends a sentence.
		s.atoms[last].settled = true
		end--
		if opener && s.atoms[last+1].nudge == noNudge {
			s.atoms[last+1].nudge = likely
		}
	}
	s.keepStop(first+1, end)
	if goesOn {
		s.goOnAfter(last)
	}
	return true
}

// isNamed tells "школа им. Пушкина" from "Я звонил им. Пушкин не ответил" as well
// as two words can: a single letter is no word, and what is named is no verb.
func (s *Segmenter) isNamed(first int, name *atom) bool {
	return s.atoms[first].length == 1 || s.atoms[first-1].entry.class() != FiniteClass && name.entry.starts() <= frequentStart+1
}

// keepStop makes the atoms first to last, which hold full stops, part of the word before them.
func (s *Segmenter) keepStop(first, last int) {
	for i := first; i <= last; i++ {
		a := &s.atoms[i]
		a.settled, a.nudge = true, never
		switch {
		case a.spaced:
		case !s.model.language.PartsStops:
			a.bond = joined
		case a.bond == undecided && a.key == '.' && s.atoms[i+1].spaced && !s.atoms[i-1].settled:
			a.bond = apart
		}
	}
}

// goOnAfter keeps a sentence from ending at atom i.
func (s *Segmenter) goOnAfter(i int) {
	if next := &s.atoms[i+1]; next.kind != edge {
		next.nudge = never
		if next.kind == openQuote || next.kind == quote || next.kind == opener {
			s.atoms[i+2].nudge = never
		}
	}
}

func (s *Segmenter) isRoman(a *atom) bool {
	return (a.kind == upper || a.kind == initial) && a.length <= 5 && strings.Trim(s.text[a.start:a.end], "IVX") == ""
}

// isOrdinal reports whether atom i and a full stop are an ordinal inside a sentence.
func (s *Segmenter) isOrdinal(i int) bool {
	l, before, a, next := s.model.language, &s.atoms[i-1], &s.atoms[i], &s.atoms[i+2]
	if (a.kind != digits || a.length > 3) && !s.isRoman(a) || !s.touches(i+1, '.') || !next.spaced || !s.mayBeOrdinal(i) {
		return false
	}
	switch {
	case next.kind == digits:
		// A date such as "3. 5. 2024".
		return a.kind == digits && a.length <= 2 && (s.touches(i+3, '.') && next.length <= 2 || before.settled && s.atoms[i-2].kind == digits)
	case !next.kind.isLetter():
		return false
	case l.afterOrdinal[next.key]:
		return true
	case next.kind == lower && s.inCapitalisedSentence(i):
		return true
	case next.kind == lower:
		return next.entry.starts() < frequentStart
	}
	return l.beforeOrdinal[before.key] && (!isOpener(next) || next.entry.starts() < frequentStart)
}

// mayBeOrdinal reports whether the number at atom i is a whole one or the month
// of a date, and so not the end of a price or a time.
func (s *Segmenter) mayBeOrdinal(i int) bool {
	a, before := &s.atoms[i], &s.atoms[i-1]
	if a.spaced || !before.isMark(".,:") || s.atoms[i-2].kind != digits {
		return a.length <= 3 || a.kind != digits
	}
	return before.key == '.' && (a.length == 1 || a.length == 2 && s.text[a.start:a.end] <= "12" && s.text[a.start:a.end] != "00")
}
