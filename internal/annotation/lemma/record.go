package lemma

// What the tables hold about a word, and how it is packed.

import (
	"math/bits"
	"slices"
)

// MaxWordBytes is the length of the longest form or lemma that the tables hold.
// It leaves room for any real word and lets a byte hold a length.
const MaxWordBytes = 120

// A POS is a universal part of speech in five bits.
type POS uint8

// AnyPOS is the POS of an entry that does not state one.
const AnyPOS POS = 0

// The order of universalTags is part of the model format.
var universalTags = []string{
	"", "NOUN", "VERB", "ADJ", "PROPN", "ADV", "PRON", "DET", "ADP", "AUX",
	"PUNCT", "NUM", "CCONJ", "SCONJ", "PART", "INTJ", "SYM", "X",
}

// POSOf returns the code of a tag. Tags that are not universal share the codes left over.
func POSOf(upos string) POS {
	i := slices.Index(universalTags, upos)
	if i < 0 {
		i = len(universalTags) + slot(hashOf(upos), 32-len(universalTags))
	}
	return POS(i)
}

// A Kind says what a record's key is. The kinds below Misspelling are the
// values of Casing: the key is a form, which was seen in that letter case.
type Kind uint8

// The kinds that are no letter case.
const (
	Misspelling Kind = iota + Kind(AsForm) + 1 // The key is a form that is marked as a typo.
	Headword                                   // The key is a lemma.
	Part                                       // The key is a part of a compound's lemma.
)

// A Record is one fact about a folded word. The word's value in a table is its
// records, one after the other.
//
// Lemmas are compared in their bare form: folded, and without the marks that
// some treebanks put between the parts of a compound.
type Record struct {
	Kind Kind
	POS  POS
	// Frequency is the FrequencyClass of the number of times that it was seen.
	Frequency uint8
	// Sure is set if the form needs no search: it is common, and no source
	// gives it another lemma for this part of speech.
	Sure bool
	// Bare turns the key into the bare lemma.
	Bare Splice
	// Casing is that of the lemma.
	Casing Casing
	// Written turns the bare lemma into the lemma as it is written, where
	// Casing is not enough for that.
	Written Splice
}

// FrequencyClass returns the logarithm of a count, from 0 for none to 7.
func FrequencyClass(count int) uint8 { return uint8(min(bits.Len(uint(count)), 7)) }

// A Splice replaces bytes at both ends of a text. The zero value changes nothing.
type Splice struct {
	CutStart, CutEnd int
	Prefix, Suffix   []byte
}

func (s *Splice) isEmpty() bool { return s.CutStart+s.CutEnd+len(s.Prefix)+len(s.Suffix) == 0 }

// appendResult appends the spliced text to dst.
func (s *Splice) appendResult(dst, text []byte) []byte {
	dst = append(dst, s.Prefix...)
	if s.CutStart+s.CutEnd < len(text) {
		dst = append(dst, text[s.CutStart:len(text)-s.CutEnd]...)
	}
	return append(dst, s.Suffix...)
}

// A record's first byte holds its kind and POS, and the second its frequency
// in three bits, its casing in two, and these flags.
const (
	isSure = 1 << (5 + iota)
	hasBare
	hasWritten
)

// AppendTo appends the packed record to dst.
func (r *Record) AppendTo(dst []byte) []byte {
	flags := len(dst) + 1
	dst = append(dst, byte(r.Kind)<<5|byte(r.POS), r.Frequency|byte(r.Casing)<<3)
	if r.Sure {
		dst[flags] |= isSure
	}
	for i, s := range [...]*Splice{&r.Bare, &r.Written} {
		if !s.isEmpty() {
			dst[flags] |= hasBare << i
			dst = appendText(appendText(append(dst, byte(s.CutStart), byte(s.CutEnd)), s.Prefix), s.Suffix)
		}
	}
	return dst
}

func appendText(dst, text []byte) []byte { return append(append(dst, byte(len(text))), text...) }

// A decoder reads packed values. Past their end it gives zeros.
type decoder []byte

func (d *decoder) byte() byte {
	if len(*d) == 0 {
		return 0
	}
	b := (*d)[0]
	*d = (*d)[1:]
	return b
}

func (d *decoder) text() []byte {
	length := int(d.byte())
	text := (*d)[:min(length, len(*d))]
	*d = (*d)[len(text):]
	return text
}

// record reads the next record into r and reports whether there was one.
func (d *decoder) record(r *Record) bool {
	if len(*d) == 0 {
		return false
	}
	first, second := d.byte(), d.byte()
	r.Kind, r.POS = Kind(first>>5), POS(first&31)
	r.Frequency, r.Casing, r.Sure = second&7, Casing(second>>3&3), second&isSure != 0
	d.splice(&r.Bare, second&hasBare != 0)
	d.splice(&r.Written, second&hasWritten != 0)
	return true
}

// heading is record without the splices, which it passes over.
func (d *decoder) heading(r *Record) bool {
	if len(*d) == 0 {
		return false
	}
	first, second := d.byte(), d.byte()
	r.Kind, r.POS, r.Frequency = Kind(first>>5), POS(first&31), second&7
	for range bits.OnesCount8(second & (hasBare | hasWritten)) {
		*d = (*d)[min(2, len(*d)):]
		d.text()
		d.text()
	}
	return true
}

func (d *decoder) splice(s *Splice, present bool) {
	*s = Splice{}
	if present {
		s.CutStart, s.CutEnd = int(d.byte()), int(d.byte())
		s.Prefix, s.Suffix = d.text(), d.text()
	}
}

// A Rewrite is an edit rule for words that no table holds. It replaces the
// ending that is its key in the table of rules, and may make one more change:
// "häuser" loses its "er", and its "ä" becomes "a".
type Rewrite struct {
	Frequency uint8 // is the FrequencyClass of the number of words that follow it.
	Ending    []byte
	// From is replaced by To: at the start if AtStart is set, else further in.
	From, To []byte
	AtStart  bool
}

// AppendTo appends the packed rule to dst.
func (r *Rewrite) AppendTo(dst []byte) []byte {
	first := r.Frequency << 1
	if r.AtStart {
		first |= 1
	}
	return appendText(appendText(appendText(append(dst, first), r.Ending), r.From), r.To)
}

func (d *decoder) rewrite(r *Rewrite) bool {
	if len(*d) == 0 {
		return false
	}
	first := d.byte()
	r.Frequency, r.AtStart = first>>1, first&1 == 1
	r.Ending, r.From, r.To = d.text(), d.text(), d.text()
	return true
}

// RuleKey returns the key of the rules that cut an ending from words of a POS.
// It runs backwards, character by character, so that one walk from the end of
// a word meets all the rules that apply.
func RuleKey(pos POS, ending string) string {
	key := []rune(ending)
	slices.Reverse(key)
	return string(rune(posLabel(pos))) + string(key)
}

// posLabel keeps a POS from being taken for the end of a key.
func posLabel(pos POS) byte { return byte(pos) + 1 }
