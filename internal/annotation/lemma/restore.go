package lemma

// Giving a word back the diacritics that its writer left out.

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"
)

// How well a spelling is known. The frequency classes of text lie below these.
const (
	withOtherPOS = 4 << iota
	withSamePOS
)

const (
	// mostSteps bounds the search, which real tables end much sooner.
	mostSteps = 2000
	// shortestStem is the length in characters below which a known start of a word is chance.
	shortestStem = 4
	// oftenBare is the share of bare sentences from which a known start is worth the guess.
	oftenBare = 0.2
	// frequencies masks the frequency class in a grade.
	frequencies = 3
)

var properPOS, foreignPOS, verbPOS = POSOf("PROPN"), POSOf("X"), POSOf("VERB")

// A restorer walks the tables along all the spellings that a bare word could stand for.
type restorer struct {
	*Search
	typed, spelled []byte
	steps          int
	// ownFrequency is the class of the form as it was typed.
	ownFrequency uint8

	// best is the best-known spelling of the whole word, and grade says how well it is known.
	best  []byte
	grade uint8
	// stem is the known word that spells the most of the typed one, of which it covers that many bytes.
	stem    []byte
	covered int
}

// IsBare reports whether the words of a sentence could have been typed without their diacritics.
func (l *Lemmatizer) IsBare(forms []string) bool {
	// Where half of all text lacks them, as with the Russian ё, lemmas do too.
	share := l.Spelling.ShareWithoutDiacritics()
	return 0 < share && share < 0.5 && !slices.ContainsFunc(forms, l.Spelling.HasDiacritics)
}

// restored returns the form that was given to Start as it was meant, or "" if it should stay as it is.
func (s *Search) restored() string {
	language := s.l.Spelling
	// In any sentence, the Turkish I may be the capital of a foreign word's i.
	mayDiffer := s.word.Bare || language.LowerRune('I') != 'i' && strings.Contains(s.form, "I")
	if !mayDiffer || s.shape == AsForm || s.pos == foreignPOS || hasPOS(s.inTreebank, s.pos) {
		return ""
	}
	own := s.gradeAt(s.placesOf(s.folded))
	r := restorer{Search: s, grade: own, ownFrequency: own & frequencies}
	if own >= withSamePOS {
		// A rare word yields only to a very common one: the Czech "mam" is "mám", and no form of "mámit".
		if r.ownFrequency > 1 || language.ShareWithoutDiacritics() < oftenBare {
			return ""
		}
		r.ownFrequency = frequencies
	}
	r.typed = appendFolded(s.scratch(), s.form)
	r.walk(0, places{}, true)
	spelled := r.best
	if s.pos == properPOS && (r.grade < withSamePOS || own != 0 || bytes.Equal(spelled, r.typed)) {
		return "" // Names are often foreign, and look like words.
	}
	if spelled == nil && own == 0 && language.ShareWithoutDiacritics() >= oftenBare && r.covered*2 > len(r.typed) &&
		utf8.RuneCount(r.stem) >= shortestStem && !bytes.HasPrefix(r.typed, r.stem) {
		spelled = append(r.stem, r.typed[r.covered:]...)
	}
	if spelled == nil {
		return ""
	}
	switch s.shape {
	case Title:
		return language.Title(string(spelled))
	case Upper:
		return strings.Map(language.UpperRune, string(spelled))
	}
	return string(spelled)
}

// gradeAt says how well the text that led to p is known as a word with the search's POS. It is 0 for no word.
func (s *Search) gradeAt(p places) (grade uint8) {
	if value := s.l.Text.Value(p.text); len(value) > 0 {
		grade = value[0] >> 2 & frequencies
	}
	for _, records := range [...][]byte{s.l.Treebank.Value(p.treebank), s.l.Lexicon.Value(p.lexicon)} {
		// Lexicons list auxiliaries as verbs.
		if hasPOS(records, s.pos) || s.pos == auxiliaryPOS && hasPOS(records, verbPOS) {
			return grade | withSamePOS | withOtherPOS
		}
		if len(records) > 0 {
			grade |= withOtherPOS
		}
	}
	return grade
}

// walk goes on from typed[at], where the spelling so far has led to p. It tries
// the typed letter first, so that among equals the fewest changes win.
func (r *restorer) walk(at int, p places, mayInsert bool) {
	if r.steps++; r.steps > mostSteps {
		return
	}
	grade := r.gradeAt(p)
	switch {
	case at == len(r.typed):
		// A word with another POS is no better than one that the text has.
		// Nor is a rarer one, for then the bare spelling is a usual one.
		if grade > r.grade && (grade >= withSamePOS || r.grade == 0) && grade&frequencies >= r.ownFrequency {
			r.best, r.grade = slices.Clone(r.spelled), grade
		}
		return
	case grade >= withSamePOS && at > r.covered:
		r.stem, r.covered = append(r.stem[:0], r.spelled...), at
	}
	_, size := utf8.DecodeRune(r.typed[at:])
	r.step(at+size, p, r.typed[at:at+size], true)
	if !r.word.Bare {
		return
	}
	for _, s := range r.l.Spelling.Substitutes() {
		if (s.Bare != "" || mayInsert && at > 0) && bytes.HasPrefix(r.typed[at:], []byte(s.Bare)) {
			r.step(at+len(s.Bare), p, []byte(s.Letter), s.Bare != "")
		}
	}
}

func (r *restorer) step(to int, p places, letter []byte, mayInsert bool) {
	if p = r.l.walk(p, letter); !p.dead() {
		r.spelled = append(r.spelled, letter...)
		r.walk(to, p, mayInsert)
		r.spelled = r.spelled[:len(r.spelled)-len(letter)]
	}
}
