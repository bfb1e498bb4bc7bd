package corpora

import (
	"cmp"
	"iter"
	"slices"
	"strings"
)

// A Phrase is an unbroken run of words with one head.
type Phrase struct {
	Head        int    // ID of the word that the phrase is built on
	First, Last int    // IDs of its first and last word
	Text        string // its tokens, spaced as in the sentence
	Start, End  int    // its bytes in the text that was parsed, as in a Word
}

// Phrase returns the run from the first to the last word of the subtree of
// word id. If the subtree has a gap, the words in the gap are included. For an
// ID that names no word it returns the zero Phrase.
func (s *Sentence) Phrase(id int) Phrase {
	if s.Word(id) == nil {
		return Phrase{}
	}
	t := newTreeIndex(s)
	subtree := t.preorder[t.rank[id]:][:t.size[id]]
	return s.phrase(id, slices.Min(subtree), slices.Max(subtree))
}

// The dependents that belong to a noun chunk, before and after its noun.
var (
	chunkBefore = []string{"det", "amod", "nummod", "compound", "clf", "nmod:poss", "nmod:desc"}
	chunkAfter  = []string{"flat", "goeswith", "compound"}
)

// NounChunks yields the base noun phrases in order. A chunk is a noun, proper
// noun or pronoun, the determiners, possessors, numbers, adjectives and
// compounds before it, and the rest of a name after it. Prepositions,
// relative clauses and conjuncts stay outside. Chunks never overlap: "the
// baker's dog" is one.
//
// The rule suits languages that, like English, put modifiers before the noun.
func (s *Sentence) NounChunks() iter.Seq[Phrase] {
	return func(yield func(Phrase) bool) {
		t := newTreeIndex(s)
		left, right := t.reach()
		var chunks []Phrase
		for id := 1; id <= len(s.Words); id++ {
			if tag := s.Word(id).UPOS; tag != "NOUN" && tag != "PROPN" && tag != "PRON" {
				continue
			}
			c := Phrase{Head: id, First: id, Last: id}
			for child := t.firstChild[id]; child != 0; child = t.nextSibling[child] {
				switch has := s.Word(child).HasRelation; {
				case child < id && child >= left[id] && slices.ContainsFunc(chunkBefore, has):
					c.First = min(c.First, left[child])
				case child > id && child <= right[id] && slices.ContainsFunc(chunkAfter, has):
					c.Last = child
				}
			}
			chunks = append(chunks, c)
		}
		slices.SortStableFunc(chunks, func(a, b Phrase) int { return cmp.Or(a.First-b.First, b.Last-a.Last) })
		covered := 0
		for _, c := range chunks {
			if c.First <= covered {
				continue
			}
			if !yield(s.phrase(c.Head, c.First, c.Last)) {
				return
			}
			covered = c.Last
		}
	}
}

// phrase spells a multiword token as written if all of it is inside the
// phrase, and by its words if not.
func (s *Sentence) phrase(head, first, last int) Phrase {
	next, _ := slices.BinarySearchFunc(s.Multiwords, first, func(m Multiword, id int) int { return m.First - id })
	var text strings.Builder
	for id := first; id <= last; id++ {
		form, misc := s.Word(id).Form, s.Word(id).Misc
		if next < len(s.Multiwords) && s.Multiwords[next].First == id {
			if m := &s.Multiwords[next]; m.Last > id && m.Last <= last {
				form, misc, id = m.Form, m.Misc, m.Last
			}
			next++
		}
		text.WriteString(form)
		if id < last && spaceAfter(misc) {
			text.WriteByte(' ')
		}
	}
	return Phrase{head, first, last, text.String(), s.Word(first).Start, s.Word(last).End}
}
