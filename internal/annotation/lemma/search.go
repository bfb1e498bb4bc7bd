package lemma

import (
	"cmp"
	"hash/maphash"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/internal/network/kernel"
	"github.com/bough/bough/internal/text/letters"
)

// A Word is a form in NFC with its tags.
type Word struct {
	Form, UPOS, XPOS, Features string
	// Bare is set if its sentence has no diacritics, so that the form may lack some.
	Bare bool
}

// A Search finds lemmas on one goroutine, and remembers the recent ones.
// Lemma does all the steps. The others are exported for the learner.
type Search struct {
	// These make Candidates treat the form as one that the table does not hold.
	HideTreebankForm, HideLexiconForm bool

	l       *Lemmatizer
	classes *Table
	memory  *memory
	seed    maphash.Seed

	// These describe the word last given to Start.
	word       Word
	form       string // is normalized.
	folded     []byte
	shape      Casing
	pos        POS
	typo       bool
	inTreebank []byte   // holds the form's records.
	way        []places // holds where each of its first bytes leads, as far as was asked.
	endings    [endingCount]uint64
	// tags holds hashes of all the tags together, of the XPOS, and of each feature.
	tags []uint64

	// These describe its candidates.
	candidates   []Candidate
	topFrequency uint8
	listedLemmas int   // counts those that the lexicon gives for the form and POS.
	joints       []int // are the places in folded at which a known first part ends.
	written      written

	// These are scratch memory.
	arena     []byte
	choices   []choice
	features  []Feature
	scores    []float32
	writings  []Writing
	partTags  []uint64
	divisions []division
	spans     []Span
}

// NewSearch returns a Search. The classes are those of the network's scores, and may be nil.
func (l *Lemmatizer) NewSearch(classes *Table) *Search {
	return &Search{l: l, classes: classes, seed: maphash.MakeSeed()}
}

// Use makes the Search read other tables from the next word on.
func (s *Search) Use(l *Lemmatizer) { s.l, s.memory, s.way = l, nil, s.way[:0] }

// A choice is a lemma that the network may prefer to the others.
type choice struct {
	lemma string
	score float32
	class int32 // is -1 if the network has no class for it.
}

const (
	// rivalMargin is how far behind the best a lemma may be for the network to be asked.
	rivalMargin = 4
	// classWeight scales the network's logits, which are surer than they should be.
	classWeight = 0.5
)

// Lemma returns the lemma of a word, which is never empty. Where the tables
// leave a choice, it asks the network for the logits of the Search's classes.
func (s *Search) Lemma(w Word, ask func() []float32) string {
	if s.memory == nil {
		s.memory = &memory{mostForTail: s.l.Weights.mostForTail()}
	}
	key := maphash.Comparable(s.seed, w)
	length := s.memory.prefixLength(key)
	if 0 < length && length <= len(w.Form) {
		return w.Form[:length]
	}
	choices := s.choicesOf(w, key)
	switch len(choices) {
	case 0:
		return cmp.Or(letters.Plain(w.Form), "_")
	case 1:
		return choices[0].lemma
	}
	logits, top := ask(), float32(math.Inf(-1))
	for _, c := range choices {
		if c.class >= 0 {
			top = max(top, logits[c.class])
		}
	}
	lemma, best := choices[0].lemma, float32(math.Inf(-1))
	for _, c := range choices {
		if c.class >= 0 {
			c.score += classWeight * (logits[c.class] - top)
		}
		if c.score > best {
			lemma, best = c.lemma, c.score
		}
	}
	return lemma
}

// choicesOf returns the likeliest lemma and its rivals, or nothing for a form that
// is no word. They are valid until the next call.
func (s *Search) choicesOf(w Word, key uint64) []choice {
	choices, ok := s.memory.choices(key)
	if ok {
		return choices
	}
	defer s.forget()
	if !s.Start(w) {
		return nil
	}
	restored := w
	if restored.Form = s.restored(); restored.Form != "" && !s.Start(restored) {
		return nil
	}
	sure, ok := s.Sure()
	if ok {
		s.choices = append(s.choices[:0], choice{lemma: string(sure)})
	} else {
		s.choices = s.appendChoices(s.choices[:0])
	}
	// Only a damaged table can give such a lemma.
	s.choices = slices.DeleteFunc(s.choices, func(c choice) bool {
		return c.lemma == "" || strings.ContainsAny(c.lemma, "\t\r\n") || !utf8.ValidString(c.lemma)
	})
	s.memory.keep(key, w.Form, s.choices)
	return s.choices
}

// forget drops the reference to the caller's text.
func (s *Search) forget() { s.word, s.form = Word{}, "" }

// Start begins the search for a word. It reports false if the form is empty or too long to be a word.
func (s *Search) Start(w Word) bool {
	if w.Form == "" || len(w.Form) > MaxWordBytes {
		return false
	}
	s.word, s.form, s.pos = w, s.l.Spelling.Normalize(w.Form), POSOf(w.UPOS)
	s.folded, s.shape = s.folded[:0], CasingOf(s.form)
	for _, r := range s.form {
		s.folded = utf8.AppendRune(s.folded, s.l.Spelling.LowerRune(letters.Straight(r)))
	}
	if s.pos == properPOS && s.l.Spelling.LowerRune('I') != 'i' {
		// The tables hold a name such as "IMF" by Unicode's default casing.
		if name := appendFolded(s.scratch(), s.form); hasPOS(s.l.Treebank.Lookup(name), s.pos) {
			s.folded = append(s.folded[:0], name...)
		}
	}
	s.arena, s.way, s.inTreebank = s.arena[:0], s.way[:0], s.l.Treebank.Lookup(s.folded)
	s.endings, s.typo = endingsOf(s.folded), strings.Contains(w.Features, "Typo=Yes")

	pos, xpos := uint64(s.pos), hashOf(w.XPOS)
	s.tags = append(s.tags[:0], mix(xpos+pos, hashOf(w.Features)), mix(xpos, pos))
	for pair := range strings.SplitSeq(w.Features, "|") {
		if pair != "" {
			s.tags = append(s.tags, mix(hashOf(pair), pos))
		}
	}
	return len(s.folded) <= MaxWordBytes
}

// Sure returns the lemma of a common word that has only one.
func (s *Search) Sure() (lemma []byte, ok bool) {
	var r Record
	for d := decoder(s.inTreebank); d.record(&r); {
		if r.Sure && r.POS == s.pos && r.Kind == Kind(s.shape) {
			bare := s.keep(r.Bare.appendResult(s.scratch(), s.folded))
			return s.appendWritten(s.scratch(), &r, bare), true
		}
	}
	return nil, false
}

// appendChoices ranks the candidates and appends the best writings of the best of them.
func (s *Search) appendChoices(choices []choice) []choice {
	candidates := s.Candidates()
	s.scoreCandidates()
	best := kernel.Best(s.scores)
	top := s.scores[best]
	choices = s.appendWritings(choices, &candidates[best], 0)
	for i := range candidates {
		if i != best && s.scores[i] > top-rivalMargin && candidates[i].attested() && candidates[best].attested() {
			choices = s.appendWritings(choices, &candidates[i], s.scores[i]-top)
		}
	}
	choices = s.asAuxiliary(choices)
	slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Compare(b.score, a.score) })
	if len(choices) == 1 || s.classes == nil || s.classes.Len() == 0 {
		return choices[:1]
	}
	for i := range choices {
		choices[i].class = int32(s.classes.ClassOf(s.form, choices[i].lemma))
	}
	return choices
}

// scoreCandidates sets s.scores. That of a candidate that cannot be chosen may lack a feature.
func (s *Search) scoreCandidates() {
	s.scores = s.scores[:0]
	if len(s.candidates) == 1 { // Only differences count, and most words of a lexicon have one lemma.
		s.scores = append(s.scores, 0)
		return
	}
	for i := range s.candidates {
		s.scores = append(s.scores, s.l.Weights.Score(s.cheapFeatures(&s.candidates[i])))
	}
	// Starting from the favourite rules out the most.
	first, top := kernel.Best(s.scores), float32(math.Inf(-1))
	for k := range s.candidates {
		i := (first + k) % len(s.candidates)
		switch c := &s.candidates[i]; {
		case c.isHeadword():
		case c.attested() || s.pos == auxiliaryPOS || s.scores[i]+s.memory.mostForTail >= top:
			s.scores[i] += s.l.Weights.Score([]Feature{s.tailFeature(c)})
		}
		top = max(top, s.scores[i])
	}
}

// attested reports whether a table gives the lemma for this form and POS.
func (c *Candidate) attested() bool {
	return c.treebank.same > 0 || c.lexicon.same > 0 || c.misspelling
}

// appendWritings appends the best writing of a candidate with the given score, and those close behind it.
func (s *Search) appendWritings(choices []choice, c *Candidate, score float32) []choice {
	writings := s.Writings(c, s.divided(c))
	scores := make([]float32, 0, 8)
	for i := range writings {
		scores = append(scores, s.l.Weights.Score(s.WritingFeatures(c, &writings[i])))
	}
	top := slices.Max(scores)
	for i, w := range writings {
		total := score + (scores[i] - top)
		if total > -rivalMargin {
			choices = append(choices, choice{lemma: string(w.Text), score: total})
		}
	}
	return choices
}
