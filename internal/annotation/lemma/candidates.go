package lemma

// The first step of a search: the bare lemmas that a form could have.

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/internal/annotation/automaton"
)

// A Candidate is a bare lemma with the evidence for it.
type Candidate struct {
	Bare []byte

	// edit identifies the whole edit, and change the part of it that is not at the end.
	edit, change  uint64
	ruleFrequency uint8
	// treebank and lexicon say how each attests this lemma for the form.
	treebank, lexicon attestation
	misspelling       bool
	// tail grades the last part of the form for which the lemma's last part is attested.
	tail uint8
	// isStem is set if the form starts with the lemma, which is known with this POS.
	isStem bool
	known  knowledge
}

// An attestation sums up the records that support something.
type attestation struct {
	// same is the highest frequency class with the word's POS, or with any.
	same uint8
	// other is another POS with which it was seen, if there is one.
	other POS
}

func (a *attestation) add(r *Record, pos POS) {
	if r.POS == pos || r.POS == AnyPOS {
		a.same = max(a.same, r.Frequency, 1)
	} else if a.other == AnyPOS {
		a.other = r.POS
	}
}

// grade is 2 for the same POS, 1 for only another, and 0 for none.
func (a attestation) grade() uint8 { return max(2*bit(a.same > 0), bit(a.other != AnyPOS)) }

// knowledge says how well a text is known as a lemma or, from unlabelled text, as a word.
type knowledge struct {
	treebank, lexicon attestation
	part, text        uint8
}

func (k knowledge) any() bool { return k != knowledge{} }

// summary leaves out the details.
func (k knowledge) summary() uint8 {
	return k.treebank.grade()<<4 | k.lexicon.grade()<<2 | k.text>>2
}

// places holds a state in each of the three tables of words.
type places struct{ treebank, lexicon, text automaton.State }

// walk takes each step in all tables before the next, so that their cache misses overlap.
func (l *Lemmatizer) walk(p places, text []byte) places {
	for i := 0; i < len(text) && !p.dead(); i++ {
		a, b, c := l.Treebank.Kind(p.treebank), l.Lexicon.Kind(p.lexicon), l.Text.Kind(p.text)
		if p.treebank != automaton.Dead {
			p.treebank = l.Treebank.Follow(p.treebank, a, text[i])
		}
		if p.lexicon != automaton.Dead {
			p.lexicon = l.Lexicon.Follow(p.lexicon, b, text[i])
		}
		if p.text != automaton.Dead {
			p.text = l.Text.Follow(p.text, c, text[i])
		}
	}
	return p
}

func (p places) dead() bool { return p.treebank&p.lexicon&p.text == automaton.Dead }

// placesOf returns where a text leads in the tables. Most candidates start as
// the form does, so the way along the form is walked only once.
func (s *Search) placesOf(text []byte) places {
	shared := SharedPrefix(s.folded, text)
	var p places
	if known := min(shared, len(s.way)); known > 0 {
		p = s.way[known-1]
	}
	for at := len(s.way); at < shared; at++ {
		p = s.l.walk(p, s.folded[at:at+1])
		s.way = append(s.way, p)
	}
	return s.l.walk(p, text[shared:])
}

// knowledgeAt describes the text that led to p.
func (s *Search) knowledgeAt(p places) (k knowledge) {
	if p.dead() {
		return k
	}
	var r Record
	for d := decoder(s.l.Treebank.Value(p.treebank)); d.heading(&r); {
		switch r.Kind {
		case Headword:
			k.treebank.add(&r, s.pos)
		case Part:
			k.part = r.Frequency
		}
	}
	for d := decoder(s.l.Lexicon.Value(p.lexicon)); d.heading(&r); {
		if r.Kind == Headword {
			k.lexicon.add(&r, s.pos)
		}
	}
	if value := s.l.Text.Value(p.text); len(value) > 0 {
		k.text = value[0]
	}
	return k
}

func (s *Search) knowledgeOf(text []byte) knowledge { return s.knowledgeAt(s.placesOf(text)) }

// Candidates lists the bare lemmas that the word could have. They are valid
// until the next call of Start.
func (s *Search) Candidates() []Candidate {
	s.candidates, s.joints = s.candidates[:0], s.joints[:0]
	var inLexicon []byte
	if !s.HideLexiconForm {
		inLexicon = s.l.Lexicon.Value(s.placesOf(s.folded).lexicon)
	}
	if s.trustsLexicon() && hasPOS(inLexicon, s.pos) {
		s.addAttested(inLexicon)
		s.candidates = slices.DeleteFunc(s.candidates, func(c Candidate) bool { return !c.attested() })
		s.letTagsDecide()
	} else if s.isPlainName(inLexicon) {
		s.addCandidate(append(s.scratch(), s.folded...))
	} else {
		s.addCandidate(append(s.scratch(), s.folded...))
		s.addRewritten()
		s.addAttested(inLexicon)
		s.addByTail()
	}
	s.topFrequency, s.listedLemmas = 0, 0
	for i := range s.candidates {
		c := &s.candidates[i]
		s.topFrequency, s.listedLemmas = max(s.topFrequency, c.treebank.same), s.listedLemmas+int(bit(c.lexicon.same > 0))
	}
	return s.candidates
}

// isPlainName reports whether the word is a name that no table has, with features that leave it
// no ending. Rules would make a known word of it, as the Turkish "Zehir" of "Zehra".
func (s *Search) isPlainName(inLexicon []byte) bool {
	if s.pos != properPOS || s.HideTreebankForm || len(s.inTreebank) > 0 || hasPOS(inLexicon, s.pos) || bytes.ContainsAny(s.folded, "':") {
		return false
	}
	has := func(feature string) bool { return strings.Contains(s.word.Features, feature) }
	return has("Case=Nom") && has("Number=Sing") && !has("[psor]") && !has("Clitic=") && !has("Definite=") && !has("Gender=")
}

// trustsLexicon reports whether the word must get a lemma that a table gives for it.
// Treebanks that were lemmatized by a program often leave the rarer finite
// verbs as they are, and the weights would take that for a convention.
func (s *Search) trustsLexicon() bool {
	return s.l.Trusted&(1<<s.pos) != 0 || s.pos == verbPOS && strings.Contains(s.word.Features, "VerbForm=Fin")
}

// The values of Lemmatizer.Tags.
const (
	BaseForm = 1 + iota // Words with these tags are their own lemma.
	InflectedForm
)

// TagsKey returns the key of a word's tags in Lemmatizer.Tags.
func TagsKey(w Word) string { return w.UPOS + "\t" + w.XPOS + "\t" + w.Features }

// letTagsDecide settles forms that the lexicon has both as a lemma and as an
// inflection, such as "saw" and "ground". Treebanks have too few of them for
// the weights to learn it, and mostly in only one of their readings.
func (s *Search) letTagsDecide() {
	itself := s.find(s.folded)
	if itself == nil || itself.lexicon.same == 0 || len(s.candidates) == 1 {
		return
	}
	value := decoder(s.l.Tags.Lookup([]byte(TagsKey(s.word))))
	switch kind := value.byte(); {
	case kind == BaseForm:
		s.candidates = append(s.candidates[:0], *itself)
	case kind == InflectedForm && itself.treebank.same == 0:
		s.candidates = slices.DeleteFunc(s.candidates, func(c Candidate) bool { return bytes.Equal(c.Bare, s.folded) })
	}
}

func hasPOS(records []byte, pos POS) bool {
	var r Record
	for d := decoder(records); d.heading(&r); {
		if r.POS == pos {
			return true
		}
	}
	return false
}

// scratch returns an empty slice at the end of the arena, for a text that keep may then retain.
func (s *Search) scratch() []byte {
	// A splice or a rule adds at most three texts whose length fits a byte.
	const longest = MaxWordBytes + 3*255
	if cap(s.arena)-len(s.arena) < longest {
		s.arena = make([]byte, 0, 2*cap(s.arena)+longest)
	}
	return s.arena[len(s.arena):]
}

func (s *Search) keep(text []byte) []byte {
	s.arena = s.arena[:min(len(s.arena)+len(text), cap(s.arena))]
	return text
}

func (s *Search) find(bare []byte) *Candidate {
	for i := range s.candidates {
		if bytes.Equal(s.candidates[i].Bare, bare) {
			return &s.candidates[i]
		}
	}
	return nil
}

// addCandidate returns the candidate for a text in scratch memory, which it adds if it is new.
func (s *Search) addCandidate(bare []byte) *Candidate {
	if c := s.find(bare); c != nil {
		return c
	}
	return s.addNew(bare, s.knowledgeOf(bare))
}

func (s *Search) addNew(bare []byte, k knowledge) *Candidate {
	n := SharedPrefix(s.folded, bare)
	s.candidates = append(s.candidates, Candidate{Bare: s.keep(bare), known: k, edit: editOf(s.folded[n:], bare[n:])})
	return &s.candidates[len(s.candidates)-1]
}

func editOf(cut, added []byte) uint64 { return mix(hashOf(cut)<<1, hashOf(added)) }

// SharedPrefix returns the length in bytes of the characters with which both texts start.
func SharedPrefix(a, b []byte) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	for n > 0 && n < len(a) && !utf8.RuneStart(a[n]) {
		n--
	}
	return n
}

// addAttested adds the lemmas that the tables give for the whole form.
func (s *Search) addAttested(inLexicon []byte) {
	var r Record
	for d := decoder(s.inTreebank); d.record(&r); {
		if r.Kind > Misspelling || s.HideTreebankForm {
			continue
		}
		c := s.addCandidate(r.Bare.appendResult(s.scratch(), s.folded))
		if r.Kind == Misspelling {
			c.misspelling = c.misspelling || r.POS == s.pos
		} else {
			c.treebank.add(&r, s.pos)
		}
	}
	for d := decoder(inLexicon); d.record(&r); {
		s.addCandidate(r.Bare.appendResult(s.scratch(), s.folded)).lexicon.add(&r, s.pos)
	}
}

// addRewritten adds the results of the rules.
func (s *Search) addRewritten() {
	state := s.l.Rules.Step(0, posLabel(s.pos))
	for end := len(s.folded); end > 0 && state != automaton.Dead; {
		var r Rewrite
		stem, cut := s.folded[:end], s.folded[end:]
		for d := decoder(s.l.Rules.Value(state)); d.rewrite(&r); {
			switch {
			case len(r.From)+len(r.To) == 0:
				c := s.addCandidate(append(append(s.scratch(), stem...), r.Ending...))
				c.ruleFrequency = max(c.ruleFrequency, r.Frequency)
			case r.AtStart:
				if bytes.HasPrefix(stem, r.From) {
					s.addChanged(&r, stem, cut, 0)
				}
			default:
				// An infix tends to be the first of its kind, and a changing vowel the last.
				first := bytes.Index(stem[1:], r.From)
				if first >= 0 {
					s.addChanged(&r, stem, cut, 1+first)
					s.addChanged(&r, stem, cut, bytes.LastIndex(stem, r.From))
				}
			}
		}
		_, size := utf8.DecodeLastRune(stem)
		state, end = s.l.Rules.Walk(state, stem[end-size:]), end-size
	}
}

// productive is the frequency class, 4 to 7 words, from which a rule that
// changes more than the ending may give a lemma that is not known as a word.
const productive = 3

// addChanged adds the result of a rule whose From stands at stem[at].
func (s *Search) addChanged(r *Rewrite, stem, cut []byte, at int) {
	rest := stem[at+len(r.From):]
	if len(rest) == 0 {
		return
	}
	bare := append(append(append(append(s.scratch(), stem[:at]...), r.To...), rest...), r.Ending...)
	if s.find(bare) != nil {
		return
	}
	k := s.knowledgeOf(bare)
	if k.any() || r.Frequency >= productive {
		c := s.addNew(bare, k)
		c.change = mix(editOf(r.From, r.To), uint64(bit(r.AtStart)))
		c.edit, c.ruleFrequency = mix(c.change, editOf(cut, r.Ending)), r.Frequency
	}
}

const (
	// shortestTail is the length in bytes, that of "men", below which a match is chance.
	shortestTail = 3
	// mostTails is how many of the longest known last parts are tried.
	mostTails = 2
)

// addByTail reads the form as a compound, whose lemma is that of its last part
// with the rest before it, and as a known lemma with a chain of suffixes that no
// rule covers. It also notes where a known first part ends.
func (s *Search) addByTail() {
	wordBefore := false
	for at, tails := 0, 0; ; {
		_, size := utf8.DecodeRune(s.folded[at:])
		at += size
		if len(s.folded)-at < shortestTail {
			return
		}
		head := s.placesOf(s.folded[:at])
		known := s.knowledgeAt(head)
		if s.l.Agglutinative&(1<<s.pos) != 0 && at > size && max(known.treebank.same, known.lexicon.same) > 0 {
			s.addCandidate(append(s.scratch(), s.folded[:at]...)).isStem = true
		}
		// One letter may link the parts.
		afterWord := at >= shortestTail && known.any()
		joint := s.folded[at-1] == '-' || afterWord || wordBefore
		wordBefore = afterWord
		if joint {
			s.joints = append(s.joints, at)
		}
		if tails < mostTails && at > size && s.addTail(at, joint) {
			tails++
		}
	}
}

// addTail adds the lemmas for the last part that starts at folded[at], and reports whether it has any.
func (s *Search) addTail(at int, joint bool) (found bool) {
	var r Record
	tail := s.folded[at:]
	grade := uint8(min(utf8.RuneCount(tail), 7))<<1 | bit(joint)
	for _, table := range [...]automaton.Automaton{s.l.Treebank, s.l.Lexicon} {
		for d := decoder(table.Lookup(tail)); d.record(&r); {
			if r.Kind == Misspelling || r.Kind == Part || r.POS != s.pos && r.POS != AnyPOS {
				continue
			}
			c := s.addCandidate(r.Bare.appendResult(append(s.scratch(), s.folded[:at]...), tail))
			c.tail, found = max(c.tail, grade), true
		}
	}
	return found
}
