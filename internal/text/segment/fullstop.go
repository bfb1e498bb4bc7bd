package segment

// This file holds the signs, in any language, of whether a full stop ends a sentence.

// readFullStop looks for signs of whether the full stop at atom i ends a sentence.
func (s *Segmenter) readFullStop(i int) {
	word, next := &s.atoms[i-1], &s.atoms[i+1]
	if s.atoms[i].spaced {
		return
	}
	if (next.kind == edge || next.spaced && next.kind.isCapital()) && s.takesNoStop(i-1) {
		s.atoms[i].bond = apart
		if next.kind != edge && next.nudge == noNudge {
			next.nudge = likely
		}
	}
	if !next.spaced || !next.kind.isWord() {
		return
	}
	if word.kind == initial && next.kind == initial && s.touches(i+2, '.') && s.atoms[i+3].kind == title && !isOpener(&s.atoms[i+3]) {
		s.bar(i, i+3) // the initials of a name
	}
	const longestAbbreviation = 6
	rare := word.kind == lower && word.entry.frequency() < 3 &&
		(word.entry.token() == 0 || word.entry.frequency() < 2 || next.entry.starts() <= rareStart)
	switch {
	case word.kind == digits:
		s.readEnumeration(i - 1)
	case next.kind == lower && next.nudge == noNudge && word.isNoAbbreviation() && s.inUncapitalisedText(i):
		next.nudge = firm
	case !word.kind.isLetter():
	case next.kind == lower && next.nudge == noNudge && !word.entry.isAbbreviation() && word.length > 2 && s.text[s.atoms[i].end:next.start] == "  ":
		next.nudge = likely // two spaces, as typists put between sentences
	case word.length > longestAbbreviation:
	case s.opensAside(i - 1), rare && next.kind == lower && s.inCapitalisedSentence(i):
		s.atoms[i].shortens, next.nudge = true, never
	}
}

// isNoAbbreviation reports whether an atom is a plain word or a closing mark.
func (a *atom) isNoAbbreviation() bool {
	if a.kind == closer || a.kind == closeQuote || a.kind == quote {
		return true
	}
	return a.kind == lower && (a.length > 4 || a.length > 1 && a.spaced && a.entry.period() > 0) && !a.entry.isAbbreviation()
}

// inUncapitalisedText reports whether the writer of the text before atom i
// starts sentences with small letters.
func (s *Segmenter) inUncapitalisedText(i int) bool {
	const reach = 40 // atoms
	capitals := false
	for j := i - 1; j > i-reach; j-- {
		a, before := &s.atoms[j], &s.atoms[j-1]
		capitals = capitals || a.kind.isCapital()
		switch {
		case before.kind == edge:
			return a.kind == lower || !capitals
		case a.kind.isCapital() && before.kind == terminal:
			return false
		}
	}
	return !capitals
}

// takesNoStop reports whether atom i is a suffix, or a number that is no ordinal.
func (s *Segmenter) takesNoStop(i int) bool {
	a, l := &s.atoms[i], s.model.language
	if a.kind != digits {
		return a.kind == lower && !a.spaced && s.atoms[i-1].isOneOf(":'") && s.atoms[i-2].kind.isWord()
	}
	if l == nil {
		return false
	}
	// After a listed abbreviation, as in "No. 14", the number is what it counts.
	before, next := &s.atoms[i-1], &s.atoms[i+2]
	counted := before.settled && s.atoms[i-2].kind.isLetter() && a.spaced && !l.beforeOrdinal[s.atoms[i-2].key]
	return !s.mayBeOrdinal(i) || counted ||
		before.kind == lower && !l.beforeOrdinal[before.key] && isOpener(next) && next.entry.starts() >= frequentStart
}

// opensAside reports whether atom i is the first word of a few in brackets, in
// the middle of a sentence, as in "the song (feat. Lo Vance)".
func (s *Segmenter) opensAside(i int) bool {
	const longest = 12 // atoms
	if s.atoms[i-1].kind != opener || s.atoms[i-2].kind == edge || s.atoms[i-2].kind == terminal {
		return false
	}
	for j := i + 2; j < i+longest && s.atoms[j].kind != edge; j++ {
		if s.atoms[j].kind == closer {
			return s.atoms[j-1].kind != terminal
		}
	}
	return false
}

// inCapitalisedSentence reports whether the sentence around atom i seems to start
// with a capital, so that the next one would too.
func (s *Segmenter) inCapitalisedSentence(i int) bool {
	const reach = 40 // atoms
	for j := i - 1; j > i-reach; j-- {
		if before := &s.atoms[j-1]; before.kind == edge || before.kind == terminal && s.atoms[j].spaced && s.atoms[j].nudge != never {
			return s.atoms[j].kind != lower
		}
	}
	return false
}

// readEnumeration looks at the number at atom i, which has a full stop, for an
// enumeration inside a sentence: "1. boots, 2. gloves and 3. maps".
func (s *Segmenter) readEnumeration(i int) {
	const reach = 24 // atoms between two numbers
	m := s.counterAt(i)
	if m.style != numberMarker || !s.atoms[i].spaced {
		return
	}
	for j := i + 2; j < i+reach && s.atoms[j].kind != edge; j++ {
		if s.atoms[j].kind != digits || !s.atoms[j].spaced {
			continue
		}
		next := s.counterAt(j)
		if !next.follows(m) || next.value != m.value+1 {
			continue
		}
		s.atoms[m.end].nudge, s.atoms[next.end].nudge = never, never
		if s.atoms[m.end].kind == lower && s.atoms[j-1].kind != terminal {
			s.bar(i, next.end)
		}
		return
	}
}
