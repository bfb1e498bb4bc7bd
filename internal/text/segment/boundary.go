package segment

// A bond says whether an atom is in one token with the atom before it.
type bond uint8

const (
	apart bond = iota
	undecided
	joined
)

// A match is a known token: its length in atoms times four, plus its grade of
// frequency. A longer match is greater, and 0 is none.
type match uint8

// maxMatch is the most atoms of a token that the lexicon is searched for.
const maxMatch = 7

// spacedBit returns the bit of Spec.Spaced for a space between two kinds.
func spacedBit(left, right kind) uint16 {
	group := func(k kind) uint64 { return bit(k.isWord()) + bit(k == digits) }
	return 1 << (3*group(left) + group(right))
}

// findBonds marks the boundaries that structure leaves to the network.
func (s *Segmenter) findBonds() {
	for i := margin + 1; i < len(s.atoms)-margin; i++ {
		left, right := &s.atoms[i-1], &s.atoms[i]
		switch {
		case right.gap > spaceGap, right.kind == edge:
		case right.spaced && s.model.Spaced&spacedBit(left.kind, right.kind) == 0:
		case left.kind == held || right.kind == held || left.kind >= emoji || right.kind >= emoji:
		case right.kind == address, left.kind == address && right.key != '\'':
		default:
			right.bond = undecided
		}
	}
}

// findMatches looks up every stretch of atoms that could be a token.
func (s *Segmenter) findMatches() {
	if len(s.model.Words) > 0 {
		s.findListedWords()
	}
	for i := margin; i < len(s.atoms)-margin; i++ {
		first := &s.atoms[i]
		key, e := first.key, first.entry
		for j := i; ; {
			if grade := e.token(); grade > 0 {
				m := match(j-i+1)<<2 | match(grade)
				first.opens = m
				s.atoms[j].closes = max(s.atoms[j].closes, m)
				for k := i + 1; k <= j; k++ {
					s.atoms[k].across = max(s.atoms[k].across, m)
				}
			}
			j++
			next := &s.atoms[j]
			if next.bond == apart || j-i == maxMatch {
				break
			}
			if next.spaced {
				key = key*radix + ' '
			}
			key = key*next.power + next.key
			e = s.model.lookUp(key)
		}
	}
}

// decideBonds settles every undecided bond.
func (s *Segmenter) decideBonds() {
	for i := margin; i < len(s.atoms)-margin; i++ {
		if a := &s.atoms[i]; a.bond == undecided {
			// The sign of an abbreviation does not outweigh a treebank that
			// parts all of them from their full stops.
			if !s.isPlainlyApart(i) && s.model.Joins.logit(s.bondFeatures(i))+float32(bit(a.shortens))*float32(likely) > 0 {
				a.bond = joined
			} else {
				a.bond = apart
			}
		}
	}
}

// isPlainlyApart reports whether atom i is a comma or a full stop after a word
// that the treebank never has with it. Most bonds are of this sort, and in the
// languages of the table none of them needs the network.
func (s *Segmenter) isPlainlyApart(i int) bool {
	word, mark, next := &s.atoms[i-1], &s.atoms[i], &s.atoms[i+1]
	if s.model.language == nil || mark.across > 0 || !word.kind.isLetter() || !next.spaced && next.kind != edge {
		return false
	}
	return mark.key == ',' || mark.key == '.' && !mark.shortens && !mark.settled && word.spaced && word.kind == lower && word.length > 3 &&
		word.entry.token() > 1 && !word.entry.isAbbreviation()
}

// shape is an atom without its letters: punctuation stands for itself.
func (a *atom) shape() uint64 {
	switch {
	case a.kind == digits:
		return uint64(min(a.length, 5))<<8 | a.sort()
	case a.kind.isLetter():
		return uint64(min(a.length, 3))<<8 | a.sort()
	case a.kind.isWord(), a.kind == emoji:
		return a.sort()
	}
	return a.key<<12 | bit(a.spaced)
}

// sort is an atom's kind and spacing.
func (a *atom) sort() uint64 { return uint64(a.kind)<<1 | bit(a.spaced) }

// bondFeatures describes the boundary before atom i. Earlier ones are settled.
func (s *Segmenter) bondFeatures(i int) []uint64 {
	if left, right := s.atoms[i-1].kind, s.atoms[i].kind; len(s.model.Words) > 0 && left.isWord() && right.isLetter() {
		return s.listFeatures(i)
	}
	w := (*[8]atom)(s.atoms[i-4:])
	l4, l3, l2, l1, r1, r2, r3, r4 := &w[0], &w[1], &w[2], &w[3], &w[4], &w[5], &w[6], &w[7]
	sl3, sl2, sl1, sr1, sr2, sr3 := l3.shape(), l2.shape(), l1.shape(), r1.shape(), r2.shape(), r3.shape()
	// A mark beside the boundary, if there is one, changes what all else means.
	var mark uint64
	if !l1.kind.isWord() {
		mark = l1.key
	}
	if !r1.kind.isWord() {
		mark = pair(mark+1, r1.key)
	}
	shapes, keys := pair(sl1, sr1), pair(l1.key, r1.key)
	left, right := pair(l2.key, bit(l1.spaced)), pair(r2.key, bit(r2.spaced))
	// The last decision keeps this one from leaving half of "A/C" joined.
	history := bit(l1.bond == joined)
	s.features = append(s.features[:0],
		mark, l1.sort(), r1.sort(), l2.sort(), r2.sort(), sl3, sl2, sl1, sr1, sr2, sr3,
		triple(l1.sort()>>1, r1.sort(), bit(l1.key == r1.key)),
		shapes, pair(sl2, shapes), pair(shapes, sr2),
		triple(sl3, sl2, shapes), triple(shapes, sr2, sr3), triple(sl2, shapes, sr2),
		triple(triple(l4.sort(), sl3, sl2), sl1, sr1), triple(triple(sl1, sr1, sr2), sr3, r4.sort()),
		l1.key, r1.key, pair(left, mark), pair(right, mark), keys,
		pair(left, l1.key), pair(r1.key, right), pair(left, keys), pair(keys, right),
		pair(mark, uint64(r1.across)),
		pair(uint64(l1.closes), uint64(r1.opens)),
		triple(uint64(r1.across>>2), uint64(l1.across>>2), uint64(r2.across>>2)),
		triple(uint64(r1.across), uint64(l1.closes>>2), uint64(r1.opens>>2)),
		triple(mark, l1.entry.class(), l1.entry.token()), triple(mark, r1.entry.class(), r1.entry.token()),
		pair(l1.entry.class(), r1.entry.class()),
		triple(mark, l2.entry.class(), l2.entry.frequency()), triple(mark, r2.entry.class(), r2.entry.frequency()),
		pair(mark, l1.entry.period()),
		triple(mark, r2.sort(), r2.entry.capital()), triple(mark, r1.sort(), r1.entry.starts()),
		triple(mark, uint64(l1.length), l1.entry.frequency()), triple(mark, uint64(r1.length), r1.entry.frequency()),
		triple(mark, l1.key, r2.sort()), triple(mark, l1.entry.period(), r2.sort()),
		pair(history, l1.sort()), triple(history, mark, r1.sort()), triple(history, sl2, shapes),
	)
	return seal(s.features)
}
