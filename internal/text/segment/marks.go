package segment

// This file settles the bonds that a language's table knows: at the marks inside
// numbers and words, and around the words of phrases.

import (
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/segment/conventions"
)

func (l *language) indexMarks() {
	l.proclitics = l.set(l.Proclitics)
	l.endings = map[uint64]bond{}
	for _, entry := range l.entries(l.Enclitics) {
		l.endings[Key(entry)] = apart
	}
	for _, entry := range l.entries(l.Suffixes) {
		l.endings[Key(entry)] = joined
	}
	l.phrases, l.phraseStarts = map[uint64]*conventions.Phrase{}, map[uint64]bool{}
	for i := range l.Phrases {
		for word := range strings.FieldsSeq(l.Phrases[i].Words) {
			first, _ := utf8.DecodeRuneInString(word)
			l.phrases[Key(word)], l.phraseStarts[uint64(first)] = &l.Phrases[i], true
		}
	}
}

// readMarks looks at each mark between two words or numbers that touch it.
func (s *Segmenter) readMarks() {
	l := s.model.language
	for i := margin + 1; i < len(s.atoms)-margin; i++ {
		mark := &s.atoms[i]
		if mark.kind.isWord() || mark.spaced || mark.bond != undecided {
			continue
		}
		before, after := &s.atoms[i-1], &s.atoms[i+1]
		switch {
		case after.spaced || after.bond != undecided || !before.kind.isWord():
		case before.kind == digits && after.kind == digits:
			if strings.ContainsRune(l.NumberMarks, rune(mark.key)) && !s.isListOfNumbers(i) {
				mark.bond, after.bond = joined, joined
			}
		case !after.kind.isLetter():
		case !l.proclitics[before.key*radix+mark.key] || !before.spaced && (before.bond == joined || s.atoms[i-2].kind == hyphen):
			s.readEndings(i)
		default:
			// Romanian "și-l" may be read either way, and "c'est-à-dire" is one word.
			if _, enclitic := l.endings[s.keyOf(i, i+1)]; !enclitic && mark.across>>2 <= 2 {
				mark.bond, after.bond = joined, apart
			}
		}
	}
}

// isListOfNumbers tells the comma at atom i in "1,2,3" from those in "1,5" and "1,200,000".
func (s *Segmenter) isListOfNumbers(i int) bool {
	if s.atoms[i].key != ',' {
		return false
	}
	more := s.touches(i+2, ',') && s.atoms[i+3].kind == digits && !s.atoms[i+3].spaced || s.atoms[i-2].key == ',' && !s.atoms[i-1].spaced
	return more && s.atoms[i+1].length != 3
}

// readEndings settles the enclitics and suffixes from the mark at atom first on,
// if they make up all the rest of the word.
func (s *Segmenter) readEndings(first int) {
	const most = 3 // as in "donne-le-lui"
	l := s.model.language
	var (
		ends  [most]int
		bonds [most]bond
	)
	count := 0
	for i := first; s.isInnerMark(i); count++ {
		if count == most || s.atoms[i+1].kind != lower && s.atoms[first-1].kind != upper && s.atoms[i+1].kind != caseless {
			return
		}
		b, ok := apart, false
		for _, last := range [...]int{i + 3, i + 1, i} {
			if last < i+3 || s.isInnerMark(i+2) {
				if b, ok = l.endings[s.keyOf(i, last)]; ok {
					ends[count], bonds[count] = max(last, i+1), b
					break
				}
			}
		}
		// The treebank may have a word of its own here, as "rendez-vous".
		if !ok || b == apart && s.atoms[i].across > 0 && s.atoms[i].across>>2 > match(ends[count]-i+1) {
			return
		}
		i = ends[count] + 1
	}
	if count > 0 && l.form(s.keyOf(first-1, ends[count-1])) != nil {
		bonds = [most]bond{joined, joined, joined}
	}
	for n, end := range ends[:count] {
		s.atoms[first].bond = bonds[n]
		for first++; first <= end; first++ {
			s.atoms[first].bond = joined
		}
	}
}

// isInnerMark reports whether atom i is a mark with letters straight after it.
func (s *Segmenter) isInnerMark(i int) bool {
	mark := &s.atoms[i]
	return mark.bond != apart && !mark.spaced && (mark.isOneOf("-':*_/.") || mark.key == '·') && s.atoms[i+1].kind.isLetter() && !s.atoms[i+1].spaced && s.atoms[i+1].bond != apart
}

// isOneOf is isMark for the marks that have typographic forms too.
func (a *atom) isOneOf(marks string) bool {
	return a.kind > held && a.key < utf8.RuneSelf && strings.IndexByte(marks, byte(a.key)) >= 0
}

// readPhrases makes a token of each listed word that has its neighbours.
func (s *Segmenter) readPhrases() {
	for first := margin; first < len(s.atoms)-margin; first++ {
		if last := s.phraseAt(first); last >= first {
			for i := first + 1; i <= last; i++ {
				s.atoms[i].bond = joined
			}
			s.atoms[first].bond, s.atoms[last+1].bond = apart, apart
			first = last
		}
	}
}

// phraseAt returns the last atom of the longest such word at atom first, or 0.
func (s *Segmenter) phraseAt(first int) (found int) {
	const longest = 5 // atoms
	l := s.model.language
	if !l.phraseStarts[s.atoms[first].key] {
		return 0
	}
	for last := first; last < first+longest && s.atoms[last].kind == caseless && (last == first || s.atoms[last].bond == undecided); last++ {
		p := l.phrases[s.keyOf(first, last)]
		if p == nil || !isAmong(&s.atoms[first-1], p.After) || !isAmong(&s.atoms[last+1], p.Before) {
			continue
		}
		// A longer word of the treebank is left to the model.
		if own := match(last-first+1)<<2 | 3; s.atoms[first].across <= own && s.atoms[last+1].across <= max(own, 2<<2|1) {
			found = last
		}
	}
	return found
}

// isAmong reports whether an atom is one of the neighbours of a conventions.Phrase.
func isAmong(a *atom, neighbours string) bool {
	if !a.kind.isWord() {
		return neighbours == "" || strings.Contains(neighbours, " ")
	}
	return neighbours == "" || a.length == 1 && a.key <= utf8.MaxRune && strings.ContainsRune(neighbours, rune(a.key))
}
