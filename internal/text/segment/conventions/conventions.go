// Package conventions is the table of what each language's writers and treebanks
// do with full stops, numbers and clitics. A treebank of news shows too few of
// the abbreviations and commands of everyday text for a model to learn them.
//
// A list is a string of entries with spaces between them. An entry also stands
// for its spelling without diacritics. Where the table is silent, the model decides.
package conventions

import "strings"

// A Language is one row of the table.
type Language struct {
	// Abbreviations are listed with their full stops, and may be typed with a
	// space after each inner one. An entry with a capital does not match small
	// letters, which keeps "Sok." from the word "sok".

	// Titles lead up to something, and so never end a sentence: "Dr.", "e.g.".
	Titles string
	// Inner ones end a sentence only before a word that is no name: "Str.".
	Inner string
	// Closing ones may end a sentence before any capital: "etc.".
	Closing string
	// Numbered ones are abbreviations only before a number: "No.".
	Numbered string
	// Named ones are titles only before a name, in a text that has capitals: "им.".
	Named string
	// Streets are the endings that make a longer word an inner abbreviation.
	Streets string
	// PartsStops is whether the full stop of an abbreviation or an ordinal is a token.
	PartsStops bool

	// Ordinals is whether an ordinal is a number with a full stop. The words that
	// show one before a capital are BeforeOrdinal and AfterOrdinal.
	Ordinals                    bool
	BeforeOrdinal, AfterOrdinal string
	// NumberMarks are the characters that stay inside a token between two digits.
	NumberMarks string

	// Proclitics are tokens that end in a mark and touch the next word: "l'".
	Proclitics string
	// Enclitics are tokens that open with a mark and end a word: "-moi".
	Enclitics string
	// Suffixes open with a mark but stay in their word: ":innen". A mark alone
	// stands for any suffix of small letters.
	Suffixes string

	// Forms are tokens with their words: "di+me", or "im=in+dem" where they are
	// not spelled out. A form without a plus sign is one word.
	Forms string
	// Clitics divide other tokens. The longest clitic that fits its host wins.
	Clitics []Clitics
	// Inflected has no Forms. A token that is one of its hosts only seems to end in a
	// clitic, as "hablo" does, and is one word.
	Inflected Clitics
	// Complete is whether no other form is divided, unless the model's treebank has it.
	Complete bool
	// Unstressed pairs each vowel that only a clitic gives an accent with the plain one: "áaée".
	Unstressed string

	// Phrases find words in a script without spaces.
	Phrases []Phrase
}

// Clitics are words that end a token, with what the rest of it, the host, must be.
// They leave alone a form that the model's treebank has.
type Clitics struct {
	// Forms are the clitics: "me", or "se+lo" for two. In "-te-ei=ei+te" the text
	// on the left becomes an ending of the host, and then the clitics.
	Forms string
	// Hosts are the endings that a host may have. With "ando=ar", the model must
	// know the form that has "ar" in place of "ando", and with "=" the host
	// itself. "*" is any host, and "^var" is a whole one. An ending such as
	// "!men" rules a host out, unless an earlier entry has taken it.
	Hosts string
	// Like, if not empty, holds a word of each class that the known form may have.
	Like string
	// WholeLike does so for the whole token, which is then no name. If the model
	// knows no class for it, it must be rare or often open a sentence.
	WholeLike string
	// Shortest is the least number of characters of a host.
	Shortest int

	Stressed bool // The host must have an accent of Unstressed.
	Opening  bool // The token must open its sentence, as a command does.
	Rare     bool // The token must be rare, or rarer than the known form.
}

// A Phrase makes a token of each of Words that stands after one of the characters
// of After and before one of Before. There a space stands for all that is no
// letter, and an empty string for anything.
type Phrase struct{ After, Words, Before string }

// For returns the row of the language with a code such as "de" or "pt-BR", or nil.
func For(code string) *Language {
	code, _, _ = strings.Cut(strings.ReplaceAll(code, "_", "-"), "-")
	if row := table[code]; row != nil {
		return row()
	}
	return nil
}

// table makes each row when it is asked for, so that a program pays only for its own.
var table = map[string]func() *Language{
	"en": english, "de": german, "nl": dutch, "nb": norwegian, "sv": swedish, "da": danish,
	"es": spanish, "fr": french, "it": italian, "pt": portuguese, "ro": romanian,
	"ru": russian, "uk": ukrainian, "cs": czech,
	"fi": finnish, "tr": turkish, "id": indonesian, "fa": persian,
	"zh": chinese, "ja": japanese, "ko": korean,
}

// each returns the list of a pattern with every entry of a list in place of its percent signs.
func each(patterns, list string) string {
	var b strings.Builder
	for entry := range strings.FieldsSeq(list) {
		b.WriteString(" " + strings.ReplaceAll(patterns, "%", entry) + " ")
	}
	return b.String()
}
