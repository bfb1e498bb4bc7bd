// Package lemma finds the lemma of a word from its form and its predicted tags.
// Nothing in it is tied to a language.
//
// A [Search] takes three steps, each with a linear model over hashed features.
// It first lists the bare lemmas that the form could have: those that the
// treebanks or the lexicon attest, those that they attest for the last part of
// a compound, and the results of edit rules. It ranks them by that evidence, by
// whether they are words, and by how well the edit suits the form's ending and
// tags. This follows Müller, Cotterell, Fraser and Schütze (2015), "Joint
// lemmatization and morphological tagging with Lemming", but takes the tags as
// given. Second, where the treebank marks the parts of a compound, it divides
// the lemma. Third, it chooses the letter case.
//
// In a sentence without diacritics, an unknown word first gets those that make it a known one.
//
// A network that has a lemma layer has a say where two attested lemmas, or two
// letter cases, are left close. Its classes are the edits of a [Table], which
// for models of format 1 is the whole lemmatizer.
package lemma

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"

	"github.com/bough/bough/internal/annotation/automaton"
	"github.com/bough/bough/internal/text/spelling"
)

// A Lemmatizer holds the tables and weights. It is read-only and safe for any
// number of goroutines.
type Lemmatizer struct {
	// Treebank and Lexicon hold Records by folded word.
	Treebank, Lexicon automaton.Automaton
	// Text holds a TextValue for each common folded word of unlabelled text.
	Text automaton.Automaton
	// Rules holds Rewrites by RuleKey.
	Rules automaton.Automaton
	// Tags holds BaseForm or InflectedForm by TagsKey, for the tags that tell which a word is.
	Tags automaton.Automaton
	// Weights rank bare lemmas and letter cases, and PartWeights the ways to divide a compound.
	Weights, PartWeights Weights

	Conventions
	// Spelling is that of the model's language. It is not stored.
	Spelling spelling.Language
}

// Conventions say how a treebank writes its lemmas.
type Conventions struct {
	// Mark stands between the parts of a compound, as in "poika#ystävä". It may be empty.
	Mark string
	// Links are the changes that a part may undergo before the next one.
	Links []Link
	// Particles lists the folded words that are put before their verb's lemma
	// even where they stand apart, as in "uit_maken" for "maakt … uit".
	Particles []string
	// Auxiliaries and Copulas list the lemmas that those words can have. They
	// are empty if the treebank is too small to tell.
	Auxiliaries, Copulas []string
	// AuxiliaryForms holds the forms of the Auxiliaries, the commonest first.
	AuxiliaryForms []AuxiliaryForm
	// Trusted has a bit for each POS for which the treebank follows the lexicon.
	// A form that the lexicon lists with such a POS gets an attested lemma.
	Trusted uint32
	// Agglutinative has a bit for each POS whose words often have a chain of
	// suffixes that no rule covers. Elsewhere "dowelled" must not become "do".
	Agglutinative uint32
	// KeepCurly is set if lemmas keep a form's curly quotes.
	KeepCurly bool
}

// TextValue returns what the table of text holds for a word that was seen count
// times, and nearly always in a casing. For all others the casing is Lower.
func TextValue(count int, casing Casing) []byte {
	// Each further class would cost space, since fewer words could share their endings.
	return []byte{(FrequencyClass(count)+2)/3<<2 | byte(casing)}
}

// format is the first byte of a stored Lemmatizer. It changes with the features.
const format = 1

// Bytes returns the stored form: format, then each part after its length.
func (l *Lemmatizer) Bytes() []byte {
	var links, forms []string
	for _, link := range l.Links {
		links = append(links, link.Cut, link.Add)
	}
	for _, f := range l.AuxiliaryForms {
		forms = append(forms, f.Form, f.Lemma)
	}
	settings := binary.LittleEndian.AppendUint32([]byte{bit(l.KeepCurly)}, l.Trusted)
	settings = binary.LittleEndian.AppendUint32(settings, l.Agglutinative)
	data := []byte{format}
	for _, part := range [partCount][]byte{
		l.Treebank, l.Lexicon, l.Text, l.Rules, l.Weights, l.PartWeights,
		[]byte(l.Mark), joinLines(links), joinLines(l.Particles), joinLines(l.Auxiliaries), joinLines(l.Copulas),
		settings, joinLines(forms), l.Tags,
	} {
		data = append(binary.AppendUvarint(data, uint64(len(part))), part...)
	}
	return data
}

const partCount = 14

// Load returns the Lemmatizer that data stores, and uses data in place.
func Load(data []byte) (*Lemmatizer, error) {
	if len(data) == 0 || data[0] != format {
		return nil, errors.New("its format is unknown to this release")
	}
	data = data[1:]
	var parts [partCount][]byte
	// Parts that were added later may be missing.
	for i := 0; i < len(parts) && len(data) > 0; i++ {
		length, size := binary.Uvarint(data)
		if size <= 0 || length > uint64(len(data)-size) {
			return nil, fmt.Errorf("part %d is cut short", i)
		}
		parts[i], data = data[size:][:length], data[size:][length:]
	}
	l := &Lemmatizer{Treebank: parts[0], Lexicon: parts[1], Text: parts[2], Rules: parts[3], Weights: parts[4], PartWeights: parts[5], Tags: parts[13]}
	var settings [9]byte
	copy(settings[:], parts[11])
	l.KeepCurly = settings[0] == 1
	l.Trusted, l.Agglutinative = binary.LittleEndian.Uint32(settings[1:]), binary.LittleEndian.Uint32(settings[5:])
	l.Mark, l.Particles = string(parts[6]), splitLines(parts[8])
	l.Auxiliaries, l.Copulas = splitLines(parts[9]), splitLines(parts[10])
	for links := splitLines(parts[7]); len(links) >= 2; links = links[2:] {
		l.Links = append(l.Links, Link{links[0], links[1]})
	}
	for forms := splitLines(parts[12]); len(forms) >= 2; forms = forms[2:] {
		l.AuxiliaryForms = append(l.AuxiliaryForms, AuxiliaryForm{forms[0], forms[1]})
	}
	return l, nil
}

func joinLines(lines []string) (text []byte) {
	for _, line := range lines {
		text = append(append(text, line...), '\n')
	}
	return text
}

func splitLines(text []byte) (lines []string) {
	for line := range strings.Lines(string(text)) {
		lines = append(lines, strings.TrimSuffix(line, "\n"))
	}
	return lines
}
