package segment

import (
	"math"
	"math/bits"
)

// An item is a word as the sentence network sees it. A word's final full stop
// is always an item of its own, so that a doubtful token boundary after an
// abbreviation does not pass for evidence about the sentence.
type item struct {
	key    uint64
	shape  uint64
	entry  entry
	token  int // the token that it opens, or -1
	kind   kind
	spaced bool
	forced bool // a sentence must start here
	barred bool // no sentence may start here
	nudge  nudge
	stop   bool // a word that holds a terminal and no letter or digit
	period bool // the final full stop of a word

	before, after stretch // the second includes the item
	depth         uint8   // of open brackets before it
	quoted        bool    // after an odd number of double quotes
}

// A stretch sums up the items from a place to the nearest stop or edge.
type stretch struct {
	words    uint8 // all counts stop at 255
	capitals uint8
	verbs    uint8 // finite ones
	limit    uint8 // what bounds it: 0 for an edge, else the low byte of a key
}

func (s *stretch) add(it *item) {
	if it.stop {
		*s = stretch{limit: uint8(it.key) | 1}
	} else if it.kind.isWord() && s.words < math.MaxUint8 {
		s.words++
		s.capitals += uint8(bit(it.kind.isCapital()))
		s.verbs += uint8(bit(it.entry.class() == FiniteClass))
	}
}

// size grades the number of words: 0, 1, 2, 3, 4-5, 6-7, 8-11, and so on.
func (s stretch) size() uint64 {
	if s.words < 4 {
		return uint64(s.words)
	}
	n := bits.Len8(s.words)
	return uint64(min(2*n-2+int(s.words>>(n-2)&1), 10))
}

// style grades the share of capitalised words.
func (s stretch) style() uint64 {
	if s.words == 0 {
		return 0
	}
	n, c := uint(s.words), uint(s.capitals)
	return 1 + bit(c > 0) + bit(3*c > n) + bit(3*c > 2*n) + bit(c == n)
}

func (s *Segmenter) addEdgeItems(n int) {
	for range n {
		s.items = append(s.items, item{token: -1})
	}
}

// addItems appends the items of a word, whose text lies within the atoms first
// to last. It opens the given token, if that is not -1.
func (s *Segmenter) addItems(w *Word, token, first, last int) {
	for first < last && s.atoms[first].end <= w.Start {
		first++
	}
	for last > first && s.atoms[last].start >= w.End {
		last--
	}
	a, z := &s.atoms[first], &s.atoms[last]
	s.items = append(s.items, item{})
	it := &s.items[len(s.items)-1]
	it.key, it.entry, it.kind, it.token, it.shape = a.key, a.entry, a.kind, token, a.shape()
	it.stop = a.kind == terminal
	if w.Start == a.start && token >= 0 {
		it.spaced, it.forced, it.barred = a.spaced, a.gap == paragraphGap, s.atoms[first-1].abbreviate || a.nudge == never
		it.nudge = a.nudge
		s.tokens[token].Attached = a.opensLine && !a.spaced
	}
	if first == last && (a.kind == held || a.kind == address || len(w.Form) == a.end-a.start && s.tokens[len(s.tokens)-1].Count == 1) {
		return
	}

	form := w.Form
	period := last > first && z.key == '.' && s.atoms[last-1].kind.isWord() && len(form) > 1
	if period {
		form = form[:len(form)-1]
		last--
	}
	it.key = Key(form)
	it.entry = s.model.lookUp(it.key)
	it.shape = it.shape&^1 | bit(it.spaced)
	if last > first {
		hasWord, hasTerminal := false, false
		for i := first; i <= last; i++ {
			hasWord = hasWord || s.atoms[i].kind.isWord()
			hasTerminal = hasTerminal || s.atoms[i].kind == terminal
		}
		it.stop = hasTerminal && !hasWord
		it.shape = triple(it.shape, s.atoms[first+1].shape(), uint64(s.atoms[last].kind)<<1|bit(last > first+1))
	}
	if period {
		s.items = append(s.items, item{key: z.key, shape: z.shape(), entry: z.entry, kind: terminal, token: -1, period: true})
	}
}

// survey fills in what each item needs to know of distant ones.
func (s *Segmenter) survey() {
	items := s.items
	var run stretch
	var depth uint8
	quoted := false
	for i := range items {
		it := &items[i]
		if it.kind == edge {
			run, depth, quoted = stretch{}, 0, false
		}
		it.before, it.depth, it.quoted = run, depth, quoted
		if i > 0 && items[i-1].period {
			// It ends no stretch, but from close by it must look as if it did.
			it.before = stretch{limit: '.' | 1}
		}
		run.add(it)
		switch {
		case it.kind.isWord():
		case it.kind == opener:
			depth = min(depth+1, 2)
		case it.kind == closer && depth > 0:
			depth--
		case it.key == '"':
			quoted = !quoted
		}
	}
	run = stretch{}
	for i := len(items) - 1; i >= 0; i-- {
		it := &items[i]
		if it.kind == edge {
			run = stretch{}
		}
		run.add(it)
		it.after = run
	}
}

// scoreStarts gives each token its logit.
func (s *Segmenter) scoreStarts() {
	s.survey()
	var words wordValues
	for i := margin; i < len(s.items)-margin; i++ {
		place := (i - margin) % blockItems
		if place == 0 && !s.oneSentence {
			s.lookUpWords(&words, i)
		}
		switch it := &s.items[i]; {
		case it.token < 0:
		case it.forced:
			s.tokens[it.token].Logit = float32(math.Inf(1))
		case it.barred || s.oneSentence:
			s.tokens[it.token].Logit = float32(math.Inf(-1))
		case it.nudge == sure:
			s.tokens[it.token].Logit = float32(math.Inf(1))
		default:
			s.tokens[it.token].Logit = s.startLogit(i, words[place*wordFeatures:]) + float32(it.nudge)
		}
	}
}

// maxRun is the most marks and numbers between two words that features spell out.
const maxRun = 5

// isPlainBoundary reports whether item i is an uncapitalised word after a word.
// Most boundaries lie there and hardly any sentence starts, so a short list of
// features will do.
func (s *Segmenter) isPlainBoundary(i int) bool {
	return s.items[i-1].kind.isLetter() && (s.items[i].kind == lower || s.items[i].kind == caseless)
}

// startFeatures describes the boundary before item i. The short list comes
// first, and plain.go depends on its order.
func (s *Segmenter) startFeatures(i int) []uint64 {
	w := (*[6]item)(s.items[i-3:])
	l3, l2, l1, r1, r2, r3 := &w[0], &w[1], &w[2], &w[3], &w[4], &w[5]
	cl2, cl1, cr1, cr2 := l2.entry.class(), l1.entry.class(), r1.entry.class(), r2.entry.class()
	before, after := r1.before, r1.after
	plain := s.isPlainBoundary(i)
	s.features = append(s.features[:0],
		triple(bit(plain), uint64(l1.kind), uint64(r1.kind)),
		l1.key, r1.key, r2.key, pair(r1.key, r2.key),
		pair(cl2, cl1), pair(cl1, cr1), pair(cr1, cr2),
		l1.entry.ends(), r1.entry.starts(),
		triple(before.size(), bit(before.verbs > 0), bit(before.limit == 0)),
		triple(after.size(), bit(after.verbs > 0), bit(after.limit == 0)),
		pair(before.style(), after.style()),
	)
	if plain {
		return seal(s.features)
	}

	// The nearest words of letters on either side, and the runs of marks and
	// numbers that lie between them and the boundary.
	var leftRun, rightRun, leftKinds uint64
	j, k := i-1, i
	for ; i-j <= maxRun && s.items[j].kind > caseless; j-- {
		it := &s.items[j]
		leftRun, leftKinds = pair(leftRun, it.shape), pair(leftKinds, it.sort())
	}
	for ; k-i < maxRun && s.items[k].kind > caseless; k++ {
		rightRun = pair(rightRun, s.items[k].sort())
	}
	left, right := &s.items[j], &s.items[k]
	var abbreviation uint64
	if next := &s.items[j+1]; next.key == '.' && !next.spaced {
		abbreviation = 1 + s.model.lookUp(left.key*radix+'.').token()
	}
	opening := &s.items[j-int(left.before.words)] // about the first word since a stop
	marked := bit(j < i-1)
	shapes := pair(l1.shape, r1.shape)
	s.features = append(s.features,
		l3.shape, l2.shape, l1.shape, r1.shape, r2.shape, r3.shape,
		shapes, pair(l2.shape, shapes), pair(shapes, r2.shape),
		l2.key, pair(l2.key, l1.key), triple(l1.key, r1.key, uint64(r1.kind)),
		l3.entry.class(), triple(cr1, cr2, r3.entry.class()),
		leftRun, pair(leftKinds, r1.sort()), triple(leftKinds, rightRun, right.sort()), pair(rightRun, right.sort()),
		pair(left.entry.class(), marked), pair(left.entry.ends(), marked),
		pair(abbreviation, left.entry.period()*bit(abbreviation > 0)),
		triple(abbreviation, left.shape, r1.sort()),
		pair(uint64(left.kind), left.entry.capital()),
		triple(uint64(right.kind), right.entry.capital(), marked),
		triple(uint64(right.kind), right.entry.starts(), bit(k > i)),
		pair(uint64(right.kind), right.key), pair(uint64(r2.kind), r2.entry.capital()),
		triple(left.before.size(), bit(left.before.verbs > 0), bit(left.before.limit == 0)),
		triple(left.before.style(), uint64(opening.kind), marked), pair(opening.key, marked),
		triple(uint64(after.limit), after.style(), marked),
		triple(uint64(r1.depth), bit(r1.quoted), r1.sort()),
		triple(left.key, leftKinds, r1.sort()),
		triple(abbreviation, left.entry.period()*bit(abbreviation > 0), pair(r1.sort(), r1.entry.capital()/3)),
		triple(left.shape, leftKinds, pair(r1.sort(), r1.entry.starts()/3)),
		triple(l3.entry.class(), l2.shape, l1.shape),
	)
	return seal(s.features)
}

func (it *item) sort() uint64 { return uint64(it.kind)<<1 | bit(it.spaced) }
