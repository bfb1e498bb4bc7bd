// Package segment divides text into tokens, words and sentences with a model
// that package segmenter makes from a treebank.
//
// Text is first read as atoms, which no token boundary divides: runs of
// letters, runs of digits, web and mail addresses, and single grapheme
// clusters of any other kind. Three small networks then decide in turn which
// neighbouring atoms form a token, which tokens stand for several words, and
// at which tokens a sentence starts. Rules add what holds in every language:
// the layout of lines, technical tokens and the stops of all scripts. All that
// belongs to one language is in the model, or in the tables that [Model.For]
// applies: its spelling, and the conventions that its treebank shows too seldom.
//
// Each network hashes up to 50 features of the neighbourhood, and has 32 hidden
// units. The features draw on up to 52,000 forms, each with its usual part of
// speech and how often it is capitalised, opens or ends a sentence, or takes a
// full stop. In a script without spaces, each letter is an atom. The likeliest
// division into the words of a dictionary is found first, and the network learns
// where the treebank departs from it.
//
// "time.Duration" looks just like the missing space in "It leaked.Bring rope". It
// is taken as a name if its second part is rare or often ends a sentence. A path
// such as "net/http" cannot be told from "and/or", and is left to the model.
package segment

import "regexp"

// A Token is a stretch of the text that stands for one or more words.
type Token struct {
	// Form is text[Start:End] in NFC, with inner white space as one space, or
	// as nothing where it is a line break that the language ignores.
	// It is never empty, and shares the text's memory where they are equal.
	Form string
	// Start and End are byte offsets. Tokens are ordered and disjoint, and
	// only white space and byte-order marks lie between them.
	Start, End int
	// The token's words are words[First:First+Count]. With Count > 1 it is a
	// multiword token.
	First, Count int
	// Attached is whether nothing but a line break that the language ignores lies
	// before the token, as between two Chinese words.
	Attached bool
	// Logit is the log-odds that a sentence starts at this token: +Inf where
	// one must (the first token, after a blank line or a heading, after a known
	// end) and
	// -Inf where none may.
	Logit float32
}

// A Word is a syntactic word. Its offsets are those of its own letters, or
// those of its whole token if the text does not spell it out (French "du" for
// "de" and "le").
type Word struct {
	Form       string
	Start, End int
}

// A Span is a half-open range of bytes.
type Span struct{ Start, End int }

// Options hold what the caller knows about a text. The zero value leaves
// everything to the model. Offsets may come in any order; those outside the
// text are clipped to it, and none divides a grapheme cluster.
type Options struct {
	// OneSentence forbids all sentence starts but the first and those that
	// Ends asks for.
	OneSentence bool
	// Abbreviations keep their full stop and end no sentence.
	Abbreviations *Abbreviations
	// Each of Spans, and each match of Patterns, is one token and one word,
	// without the white space at its edges. Those that overlap are united.
	Spans    []Span
	Patterns []*regexp.Regexp
	// Ends are offsets at which a sentence ends. One that lies inside a span
	// moves to that span's end.
	Ends []int
}
