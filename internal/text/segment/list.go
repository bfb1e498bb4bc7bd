package segment

// This file finds the items of lists that have no line breaks between them.

// itemReach is the most atoms between two markers of a list.
const itemReach = 40

// itemAt returns the marker that opens an item at atom i: a bullet or a dash, a
// number or a letter, or one of each.
func (s *Segmenter) itemAt(i int) marker {
	if s.atoms[i+1].kind == edge {
		return marker{}
	}
	var m marker
	if !s.atoms[i].kind.isWord() {
		if m = s.markerAt(i, i+1); m.style == bulletMarker || m.style == dashMarker {
			i = m.end
		} else {
			m = marker{}
		}
	}
	// A capital with a full stop is more often a name's initial.
	if counter := s.counterAt(i); counter.style != noMarker && (s.atoms[i].kind != initial || counter.value == 0) {
		if m.style == bulletMarker {
			m.end = counter.end
		} else {
			m = counter
		}
	}
	if m.style == noMarker || s.atoms[m.end].kind == edge {
		return marker{}
	}
	return m
}

// readList keeps the marker that opens a paragraph at atom i with its item, and
// starts a sentence at each marker that carries the list on: "1) Wash it 2) Dry it".
func (s *Segmenter) readList(i int) {
	m := s.itemAt(i)
	if m.style == noMarker {
		return
	}
	s.bar(i+1, m.end)
	if m.style != bulletMarker && (m.value == 0 || s.atoms[m.end].kind == lower) {
		return
	}
	for i = m.end + 1; i < m.end+itemReach && s.atoms[i].kind != edge; i++ {
		if !s.atoms[i].spaced || s.atoms[i].kind == title {
			continue
		}
		next := s.itemAt(i)
		if !next.follows(m) {
			continue
		}
		before := &s.atoms[i-1]
		// "on 2. May" and "see b) above" go on with their sentences.
		counted := next.value == m.value+1 && s.atoms[next.end].kind.isCapital() && before.key != ',' &&
			(before.kind != lower || !before.entry.isOpen()) && !s.isListedOrdinal(i) && (before.kind == terminal || !s.hasStop(next))
		if m.style == bulletMarker || counted {
			s.atoms[i].nudge = sure
			s.bar(i+1, next.end)
			m, i = next, next.end
		}
	}
}

// hasStop reports whether a stop ends the item that m opens. Items end alike, so
// the "2." in "1. We won on May 2. Then we left." opens none.
func (s *Segmenter) hasStop(m marker) bool {
	for i := m.end; i < m.end+itemReach && s.atoms[i].kind != edge; i++ {
		if s.atoms[i].spaced && s.itemAt(i).follows(m) {
			break
		}
		if s.atoms[i].key == '.' && !s.atoms[i].settled && (s.atoms[i+1].spaced || s.atoms[i+1].kind == edge) {
			return true
		}
	}
	return false
}

// isListedOrdinal reports whether the language's table has a word beside the
// number at atom i as a sign of an ordinal.
func (s *Segmenter) isListedOrdinal(i int) bool {
	l := s.model.language
	return l != nil && (l.beforeOrdinal[s.atoms[i-1].key] || l.afterOrdinal[s.atoms[i+2].key])
}
