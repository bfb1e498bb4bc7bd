package segment

// This file applies what break.go finds out about each line break to the atoms.

import "slices"

// A break is judged by the lines that lie wholly within so many fields (runs
// between white space) and bytes on either side. That is three lines at a usual
// width, and a longer line was not wrapped.
const (
	reachFields = 44
	reachBytes  = 700
)

// A line of at most so many fields and bytes that stands by itself has no
// second sentence without a stop.
const (
	shortFields = 16
	shortBytes  = 200
)

// ContextFields and ContextBytes bound the text on either side of a token on
// which the rules for lines can make it depend.
const (
	ContextFields = reachFields + shortFields + 4
	ContextBytes  = reachBytes + shortBytes + 124
)

// A nudge is added to the logit of a sentence start.
type nudge int8

const (
	noNudge nudge = 0
	slight  nudge = 2
	likely  nudge = 6
	firm    nudge = 12
	sure    nudge = 127  // the start of a paragraph, if it is at a line break
	never   nudge = -128 // bars a start
)

// readLayout judges every line break.
func (s *Segmenter) readLayout(abbreviations *Abbreviations) {
	s.lines = s.lines[:0]
	if !s.hasLineBreak {
		return
	}
	for i := margin; i < len(s.atoms)-margin; i++ {
		if s.atoms[i].kind != edge {
			s.lines = append(s.lines, s.readLine(i))
			i = s.lines[len(s.lines)-1].last
		}
	}
	breaks := 0
	for i := range s.lines {
		l := &s.lines[i]
		a := &s.atoms[l.first]
		if l.opensParagraph {
			continue
		}
		before := &s.atoms[l.first-1]
		ignorable := a.gap == spaceGap && s.model.ignoresBreak(s.text[:before.end], s.text[a.start:])
		inWord := ignorable && a.kind.isLetter() && s.model.lookUp(before.key*a.power+a.key).token() >= 2
		if !s.oneSentence && !inWord && !s.endsInAbbreviation(&s.lines[i-1], abbreviations) {
			w := s.windowAt(i)
			a.nudge = w.judge()
		}
		if a.nudge == sure {
			breaks++
		} else if ignorable {
			a.gap, a.spaced = noGap, false
		}
	}
	for i := range s.lines {
		s.keepTogether(i)
	}
	if breaks > 0 {
		s.insertEdges(breaks)
	}
}

// keepTogether keeps sentences from starting inside a line that is a unit.
func (s *Segmenter) keepTogether(i int) {
	l := &s.lines[i]
	after := &s.atoms[l.last+1]
	opens, closes := s.atoms[l.first].nudge == sure, after.nudge == sure
	if !opens && (!l.opensParagraph || !after.opensLine) {
		return
	}
	if (closes || opens && after.kind == edge) && l.fields <= shortFields && s.atoms[l.last].end-s.atoms[l.first].start <= shortBytes {
		for j := l.first + 1; j <= l.last; j++ {
			if e := s.endingAt(j-1, l.first); e != stopEnding && e != abbreviationEnding && s.atoms[j-1].kind != dash {
				s.atoms[j].nudge = never
			}
		}
	}
	if opens || closes {
		for j := l.first + 1; j <= max(l.marker.end, l.body); j++ {
			s.atoms[j].nudge = never
		}
	}
}

// insertEdges makes a paragraph gap of each of the n sure line breaks.
func (s *Segmenter) insertEdges(n int) {
	from := len(s.atoms)
	s.atoms = slices.Grow(s.atoms, n*margin)[:from+n*margin]
	for to := len(s.atoms); to > from; {
		from, to = from-1, to-1
		s.atoms[to] = s.atoms[from]
		if a := &s.atoms[to]; a.nudge == sure {
			a.gap, a.nudge = paragraphGap, noNudge
			to -= margin
			clear(s.atoms[to : to+margin])
		}
	}
}
