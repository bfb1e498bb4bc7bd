package lemma

// The last step of a search: how the lemma is written.

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/letters"
)

// A Writing is a lemma in one letter case, with the evidence for it.
type Writing struct {
	Text []byte

	// casings has a bit for each Casing that gives the text.
	casings uint8
	// sameForm is the frequency class with which the treebank has it for this
	// form, in this letter case and with this POS.
	sameForm          uint8
	treebank, lexicon attestation
}

// written holds what the features of all a candidate's writings share.
type written struct {
	endings             [endingCount]uint64
	hash                uint64
	length, hasNoLetter uint8
}

// appendCased appends a folded lemma in a casing. Where the lemma follows the
// form, AsForm takes the form's letters, and the other casings its capitals.
func (s *Search) appendCased(dst, folded []byte, casing Casing) []byte {
	form := s.form
	for at := 0; at < len(folded); {
		// Most letters are plain ones that the form has too. The capital of i depends on the language.
		if b := folded[at]; at > 0 && 'a' <= b && b <= 'z' && form != "" && form[0] == b && (casing != Upper || b != 'i') {
			dst, form, at = append(dst, b-bit(casing == Upper)*('a'-'A')), form[1:], at+1
			continue
		}
		r, size := utf8.DecodeRune(folded[at:])
		given, givenSize := utf8.DecodeRuneInString(form)
		// The tables hold a capital of the treebanks by Unicode's default casing.
		follows := form != "" && (unicode.ToLower(letters.Straight(given)) == r || s.l.Spelling.LowerRune(given) == r)
		if follows || given == '-' {
			form = form[givenSize:]
		}
		quote := letters.Straight(given) != given
		switch {
		case follows && quote:
			if s.l.KeepCurly {
				r = given
			}
		case follows && (casing == AsForm || casing == Title && at == 0 && unicode.IsUpper(given)):
			r = given
		case follows && casing == Upper && unicode.IsUpper(given):
			r = given
		case casing == Upper || casing == Title && at == 0 && r == 'i':
			r = s.l.Spelling.UpperRune(r)
		case casing == Title && at == 0:
			r = unicode.ToTitle(r)
		}
		dst, at = utf8.AppendRune(dst, r), at+size
	}
	return dst
}

// appendWritten appends the lemma that a record gives, whose bare form is known.
func (s *Search) appendWritten(dst []byte, r *Record, bare []byte) []byte {
	if r.Written.isEmpty() {
		return s.appendCased(dst, bare, r.Casing)
	}
	return r.Written.appendResult(dst, bare)
}

// Writings lists the letter cases that a candidate could have, given its
// folded lemma with any marks. They are valid until the next call.
func (s *Search) Writings(c *Candidate, divided []byte) []Writing {
	s.writings = s.writings[:0]
	s.written = written{endingsOf(c.Bare), hashOf(c.Bare), uint8(min(utf8.RuneCount(c.Bare), 7)), bit(strings.ContainsFunc(s.form, isNoLetter))}
	for casing := range AsForm + 1 {
		s.addWriting(s.appendCased(s.scratch(), divided, casing)).casings |= 1 << casing
	}
	var r Record
	// A record that divides the lemma in another way has nothing to say.
	writingOf := func() *Writing {
		if r.Written.isEmpty() {
			return s.addWriting(s.appendCased(s.scratch(), divided, r.Casing))
		}
		text := r.Written.appendResult(s.scratch(), c.Bare)
		if !bytes.EqualFold(text, divided) {
			return new(Writing)
		}
		return s.addWriting(text)
	}
	at := s.placesOf(c.Bare)
	for d := decoder(s.l.Treebank.Value(at.treebank)); d.record(&r); {
		if r.Kind == Headword {
			writingOf().treebank.add(&r, s.pos)
		}
	}
	for d := decoder(s.l.Lexicon.Value(at.lexicon)); d.record(&r); {
		if r.Kind == Headword {
			writingOf().lexicon.add(&r, s.pos)
		}
	}
	for d := decoder(s.inTreebank); d.record(&r); {
		if r.Kind == Kind(s.shape) && r.POS == s.pos && bytes.Equal(r.Bare.appendResult(s.scratch(), s.folded), c.Bare) {
			writingOf().sameForm = r.Frequency
		}
	}
	return s.writings
}

func (s *Search) addWriting(text []byte) *Writing {
	for i := range s.writings {
		if bytes.Equal(s.writings[i].Text, text) {
			return &s.writings[i]
		}
	}
	s.writings = append(s.writings, Writing{Text: s.keep(text)})
	return &s.writings[len(s.writings)-1]
}

// WritingFeatures returns the features of one of the writings last listed. They
// are valid until the next call.
func (s *Search) WritingFeatures(c *Candidate, w *Writing) []Feature {
	f := s.features[:0]
	pos, shape := uint8(s.pos), uint8(s.shape)
	// The lowest bit is that of the first casing that fits.
	casing, asForm := w.casings&-w.casings, w.casings>>AsForm
	context := pack(casing, shape, pos)
	for _, tag := range s.tags {
		f = append(f, feature(caseByTag, context, tag))
	}
	endings := &s.written.endings
	treebank, lexicon := w.treebank.grade(), w.lexicon.grade()
	s.features = append(f,
		feature(caseByTag, pack(casing, pos), 0),
		feature(caseOfForm, pack(asForm, shape, pos), 0),
		feature(caseOfForm, pack(asForm, shape, s.written.hasNoLetter), 1),
		feature(caseByEnding, context, endings[2]),
		feature(caseByEnding, pack(casing, pos), endings[3]),
		feature(caseByLength, context, pack(s.written.length, bit(c.known.any()))),
		feature(caseByLemma, context, s.written.hash),
		feature(caseInText, context, uint64(c.known.text)),
		feature(caseAttested, uint64(w.sameForm), 0),
		feature(caseAttested, pack(treebank, w.treebank.same), 1),
		feature(caseAttested, pack(treebank, lexicon, asForm), 2),
		feature(caseAttestedByTag, context, pack(treebank, 0)),
		feature(caseAttestedByTag, context, pack(lexicon, 1)),
	)
	return s.features
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) }
