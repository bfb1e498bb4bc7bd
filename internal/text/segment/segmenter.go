package segment

// A Segmenter holds the scratch memory of one goroutine.
type Segmenter struct {
	model *Model

	text        string // the clean copy
	origins     []int  // empty if its offsets are those of the text
	oneSentence bool
	scanner

	atoms   []atom
	lattice []node // for each atom, if the model has a word list
	lines   []line
	items   []item
	tokens  []Token
	words   []Word

	features []uint64
	core     core
	rules    []*rule
	parts    []part
	spans    []Span
	ends     []int
}

// NewSegmenter returns a segmenter for one goroutine; pool it.
func (m *Model) NewSegmenter() *Segmenter { return &Segmenter{model: m} }

// Segment divides text, usually one paragraph. A blank line forces a sentence
// start, and so does a line break that is not where the text was wrapped.
// The slices are valid until the next call; the strings in them stay valid.
func (s *Segmenter) Segment(text string, o Options) ([]Token, []Word) {
	s.read(text, o)
	l := s.model.language
	if l != nil {
		s.readAbbreviations()
	}
	s.readPunctuation()
	s.findMatches()
	if l != nil {
		s.readMarks()
		if len(l.phrases) > 0 {
			s.readPhrases()
		}
	}
	s.decideBonds()
	if o.Abbreviations != nil {
		s.joinAbbreviations(o.Abbreviations)
	}
	for i := 0; i < len(s.atoms); i++ {
		if s.atoms[i].kind == edge {
			s.addEdgeItems(1)
			continue
		}
		first := i
		for s.atoms[i+1].bond == joined {
			i++
		}
		s.addRun(first, i, s.bestRule)
	}
	s.scoreStarts()
	if s.text != text {
		s.restore(text)
	}
	return s.tokens, s.words
}

// Scratch that a rare long text has made larger than this many elements is
// given up at the next short one.
const maxScratch = 1 << 16

// read starts on a text, and finds its atoms and their possible bonds.
func (s *Segmenter) read(text string, o Options) {
	if max(cap(s.atoms), cap(s.origins)/8, cap(s.spans), cap(s.ends)) > maxScratch && len(text) < maxScratch {
		*s = Segmenter{model: s.model}
	}
	s.text, s.origins = cleanCopy(text, s.origins[:0], s.model.language)
	s.text = s.model.Unify(s.text)
	s.oneSentence = o.OneSentence
	s.scanner = scanner{gap: paragraphGap, spaced: true}
	// Old forms would keep their texts alive.
	clear(s.tokens)
	clear(s.words)
	s.tokens, s.words = s.tokens[:0], s.words[:0]
	s.atoms, s.items = s.atoms[:0], s.items[:0]
	s.scanWithOptions(text, o)
	s.atoms = append(s.atoms, make([]atom, margin)...)
	s.readLayout(o.Abbreviations)
	s.findBonds()
	s.joinTechnical()
}

// addRun appends the tokens, words and items of the joined atoms first to last.
func (s *Segmenter) addRun(first, last int, choose func(*core) *rule) {
	spaced, c := s.setCore(first, last), &s.core
	form := s.text[c.Start:c.End]
	if spaced || s.atoms[first].kind == held {
		form = s.model.formOf(form)
	} else if s.isDivisible(c) {
		if parts := s.divide(c, choose); parts != nil {
			s.addParts(parts, first, last)
			return
		}
	}
	s.tokens = append(s.tokens, Token{Form: form, Start: c.Start, End: c.End, First: len(s.words), Count: 1})
	s.words = append(s.words, Word{form, c.Start, c.End})
	s.addItems(&s.words[len(s.words)-1], len(s.tokens)-1, first, last)
}

// addParts appends the words of the atoms first to last, grouped into tokens.
func (s *Segmenter) addParts(parts []part, first, last int) {
	for len(parts) > 0 {
		n := 1
		for n < len(parts) && !parts[n].opensToken {
			n++
		}
		start, end := parts[0].Start, parts[n-1].End
		token := len(s.tokens)
		s.tokens = append(s.tokens, Token{Form: s.text[start:end], Start: start, End: end, First: len(s.words), Count: n})
		for i := range parts[:n] {
			s.words = append(s.words, parts[i].Word)
			s.addItems(&parts[i].Word, token, first, last)
			token = -1
		}
		parts = parts[n:]
	}
}
