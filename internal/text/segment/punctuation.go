package segment

// This file holds what punctuation means in every language, for the cases that
// a treebank may have too few of to teach.

import "unicode/utf8"

// readPunctuation nudges the sentence starts and bonds around marks.
func (s *Segmenter) readPunctuation() {
	enclosedUntil := 0 // the atom at which a quotation or a bracket is taken as closed
	for i := margin; i < len(s.atoms)-margin; i++ {
		a := &s.atoms[i]
		if a.gap == paragraphGap {
			s.readList(i)
		}
		switch {
		case a.kind.isWord(), a.settled:
		case a.kind != terminal:
			if i > enclosedUntil {
				enclosedUntil = s.closingOf(i)
			}
			s.readEmoticon(i)
		case a.key == '.':
			s.readFullStop(i)
		case a.key >= utf8.RuneSelf && a.key != '…' && a.entry.token() == 0:
			s.readForeignStop(i)
		case a.key != '…' && i > enclosedUntil:
			s.readExclamation(i)
		}
		if a.kind == terminal && !a.settled {
			s.readReportingClause(i)
		}
	}
}

// closingOf returns the atom that closes a bracket or a quotation that atom i
// opens, or 0 if none is near.
func (s *Segmenter) closingOf(i int) int {
	const reach = 60 // atoms
	a := &s.atoms[i]
	quotes := a.key == '"' || a.kind == openQuote || a.key == '\'' && a.spaced
	if !quotes && a.kind != opener {
		return 0
	}
	for j := i + 2; j < i+reach && s.atoms[j-1].kind != edge; j++ {
		if b := &s.atoms[j]; quotes && b.kind >= openQuote && b.kind <= quote && (b.key == '"') == (a.key == '"') || !quotes && b.kind == closer {
			return j
		}
	}
	return 0
}

// readExclamation ends a sentence at atom i, a stop that no abbreviation has,
// outside quotations and brackets. Treebanks of formal text have few questions,
// and those of tweets have many that end nothing.
func (s *Segmenter) readExclamation(i int) {
	word, mark, next := &s.atoms[i-1], &s.atoms[i], &s.atoms[i+1]
	if next.nudge < noNudge || next.nudge == sure || word.kind == edge || !next.spaced && mark.key < utf8.RuneSelf {
		return
	}
	// A name may hold the mark, as "Yahoo!" does.
	if word.kind.isCapital() && s.model.lookUp(word.key*radix+mark.key).token() > 0 {
		return
	}
	if next.kind.isCapital() || next.kind == caseless && mark.key >= utf8.RuneSelf || next.key == '¿' || next.key == '¡' ||
		next.kind == lower && s.inUncapitalisedText(i) {
		next.nudge = firm
	}
}

// readReportingClause keeps a sentence going after the stop at atom i where a
// quotation ends and a small letter follows: “Why?” she asked.
func (s *Segmenter) readReportingClause(i int) {
	end := i + 1
	if a := &s.atoms[end]; a.key == '"' && (!a.spaced || s.atoms[end+1].spaced) {
		a.bond = apart
		end++
	}
	if s.atoms[end].key == ',' {
		end++
	}
	if k := s.atoms[end].kind; (k == dash || k == hyphen) && !s.atoms[end].opensLine && (s.atoms[i].key != '.' || end > i+1) {
		end++
	}
	if end > i+1 && s.atoms[end].kind == lower && (s.atoms[i].key != '.' || s.inCapitalisedSentence(i)) {
		s.bar(i+1, end)
	}
}

// readEmoticon makes one token of a face such as ":-)" that starts at atom i.
func (s *Segmenter) readEmoticon(i int) {
	if !s.atoms[i].spaced || !s.atoms[i].isMark(":;") {
		return
	}
	last := i + 1 + int(bit(s.touches(i+1, '-')))
	mouth, next := &s.atoms[last], &s.atoms[last+1]
	isMouth := mouth.isMark("()") || mouth.kind == initial && (mouth.key == 'd' || mouth.key == 'p')
	if isMouth && !mouth.spaced && (next.spaced || next.kind == edge) {
		s.atoms[i].bond = apart
		for j := i + 1; j <= last; j++ {
			s.atoms[j].bond = joined
		}
	}
}

// bar keeps a sentence from starting at the atoms first to last.
func (s *Segmenter) bar(first, last int) {
	for i := first; i <= last; i++ {
		s.atoms[i].nudge = never
	}
}

// readForeignStop ends a sentence at atom i, a stop of a script that the model
// has not learned.
func (s *Segmenter) readForeignStop(i int) {
	if s.atoms[i-1].kind == digits && s.atoms[i+1].kind == digits && !s.atoms[i+1].spaced {
		return
	}
	end := i + 1
	for !s.atoms[end].spaced && (s.atoms[end].kind == closer || s.atoms[end].kind == closeQuote) {
		end++
	}
	for j := i; j <= end; j++ {
		s.atoms[j].bond = apart
	}
	s.bar(i, end-1)
	// After a quotation, a sentence without spaces often goes on.
	if next := &s.atoms[end]; next.kind != edge && next.kind != terminal && next.kind != pause && next.nudge != never &&
		(end == i+1 || next.spaced || !next.kind.isWord()) {
		next.nudge = sure
	}
}
