package corpora

import (
	"iter"
	"strings"
)

// A Token is a stretch of the text: a multiword token, or a word that is not
// part of one.
type Token struct {
	First, Last int // IDs of its first and last word
	Form        string
	SpaceAfter  bool // false if MISC has SpaceAfter=No
	Start, End  int  // as in a Word
}

// Tokens yields the tokens of the sentence in order.
func (s *Sentence) Tokens() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		multiwords := s.Multiwords
		for id := 1; id <= len(s.Words); {
			w := &s.Words[id-1]
			t := Token{id, id, w.Form, spaceAfter(w.Misc), w.Start, w.End}
			if len(multiwords) > 0 && multiwords[0].First == id {
				m := &multiwords[0]
				last := min(max(m.Last, id), len(s.Words))
				t = Token{id, last, m.Form, spaceAfter(m.Misc), m.Start, m.End}
				multiwords = multiwords[1:]
			}
			if !yield(t) {
				return
			}
			id = t.Last + 1
		}
	}
}

func spaceAfter(misc string) bool {
	value, _ := lookUp(misc, "SpaceAfter")
	return value != "No"
}

// RawText returns the text that a treebank was made from: its tokens in
// order, with a space after each one that lacks SpaceAfter=No, a blank line
// between paragraphs and a line break at the end. Nothing else in it shows
// where a sentence ends.
func RawText(sentences []Sentence) string {
	var b strings.Builder
	gap := ""
	for i := range sentences {
		s := &sentences[i]
		if b.Len() > 0 && s.OpensParagraph() {
			gap = "\n\n"
		}
		for t := range s.Tokens() {
			b.WriteString(gap)
			b.WriteString(t.Form)
			gap = ""
			if t.SpaceAfter {
				gap = " "
			}
		}
	}
	if b.Len() > 0 {
		b.WriteByte('\n')
	}
	return b.String()
}
