package lemma

// Universal Dependencies lists each language's auxiliaries and copulas, and its
// validator rejects any other lemma in those roles.

import "slices"

var auxiliaryPOS = POSOf("AUX")

// An AuxiliaryForm is a folded form of an auxiliary, with its lemma.
type AuxiliaryForm struct{ Form, Lemma string }

// MayBeAuxiliary reports whether a word with this lemma can be tagged AUX.
func (c *Conventions) MayBeAuxiliary(lemma string) bool {
	return len(c.Auxiliaries) == 0 || slices.Contains(c.Auxiliaries, lemma)
}

// asAuxiliary keeps, for a word that is tagged AUX, the choices that are
// auxiliaries. If none is, the word may be a misspelling of one.
func (s *Search) asAuxiliary(choices []choice) []choice {
	if s.pos != auxiliaryPOS {
		return choices
	}
	if slices.ContainsFunc(choices, func(c choice) bool { return s.l.MayBeAuxiliary(c.lemma) }) {
		return slices.DeleteFunc(choices, func(c choice) bool { return !s.l.MayBeAuxiliary(c.lemma) })
	}
	lemma, best := "", -1
	for i, c := range s.candidates {
		if s.l.MayBeAuxiliary(string(c.Bare)) && (best < 0 || s.scores[i] > s.scores[best]) {
			lemma, best = string(c.Bare), i
		}
	}
	if lemma == "" {
		lemma = s.nearbyAuxiliary()
	}
	if lemma == "" {
		return choices
	}
	return append(choices[:0], choice{lemma: lemma})
}

// nearbyAuxiliary returns the lemma of the commonest auxiliary whose form is one
// slip of the pen away from the word's, or "".
func (s *Search) nearbyAuxiliary() string {
	typed := []rune(string(s.folded))
	for _, e := range s.l.AuxiliaryForms {
		// Any two single characters are one slip apart, which says nothing.
		if form := []rune(e.Form); len(typed)+len(form) > 2 && oneSlipApart(typed, form) {
			return e.Lemma
		}
	}
	return ""
}

// oneSlipApart reports whether two words differ at most by one character, which
// is added, dropped or replaced, or by a swap of two neighbours.
func oneSlipApart(a, b []rune) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}

// MayBeCopula reports whether a word with this lemma can be attached as a copula.
func (c *Conventions) MayBeCopula(lemma string) bool {
	return len(c.Copulas) == 0 || slices.Contains(c.Copulas, lemma)
}

// Copula returns a lemma that is attested for the word and is a copula's, or "".
func (s *Search) Copula(w Word) string {
	defer s.forget()
	if !s.Start(w) {
		return ""
	}
	for _, c := range s.Candidates() {
		if c.attested() && slices.Contains(s.l.Copulas, string(c.Bare)) {
			return string(c.Bare)
		}
	}
	return ""
}
