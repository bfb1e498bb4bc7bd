package corpora

import (
	"slices"
	"strings"
)

// An Entity is a name: an unbroken run of words, such as a person's or a place's.
type Entity struct {
	Type        string // such as "PER", "ORG" or "LOC"
	Text        string // its tokens as written, with any white space between them as one space
	Start, End  int    // its bytes in the text that was parsed, as in a Word
	First, Last int    // IDs of its first and last word
	Head        int    // ID of its word with the largest subtree; First if there is no tree
}

// Entities returns the names that the words' MISC columns mark, in order. They
// never overlap. NER=B-PER begins a name of the type PER, and NER=I-PER
// continues it, or begins one if there is none to continue. The tags of the
// BIOES and BILOU schemes are understood too.
//
// A name may take only some words of a multiword token, as "Quill" does of
// "Quill's". If those words are fused with the others, as "le" is in "au Havre",
// Text and the offsets cover the whole token.
func (s *Sentence) Entities() []Entity {
	entities := s.entitySpans()
	if len(entities) == 0 {
		return nil
	}
	size := newTreeIndex(s).size
	for i := range entities {
		e := &entities[i]
		e.Text, e.Start, e.End = s.written(e.First, e.Last), s.Word(e.First).Start, s.Word(e.Last).End
		sizes := size[e.First : e.Last+1]
		e.Head = e.First + slices.Index(sizes, slices.Max(sizes))
	}
	return entities
}

// entitySpans returns the entities with only Type, First and Last set.
func (s *Sentence) entitySpans() (entities []Entity) {
	open := false
	for i := range s.Words {
		position, kind := s.Words[i].entityTag()
		continues := open && strings.IndexByte("IEL", position) >= 0 && entities[len(entities)-1].Type == kind
		if continues {
			entities[len(entities)-1].Last = i + 1
		} else if kind != "" {
			entities = append(entities, Entity{Type: kind, First: i + 1, Last: i + 1})
		}
		open = position == 'B' || position == 'I'
	}
	return entities
}

// entityTag returns the two parts of a tag such as B-PER, or zeros outside a name.
func (w *Word) entityTag() (position byte, kind string) {
	tag, _ := lookUp(w.Misc, "NER")
	if len(tag) < 3 || tag[1] != '-' || strings.IndexByte("BIESLU", tag[0]) < 0 {
		return 0, ""
	}
	return tag[0], tag[2:]
}

// written returns the stretch of the text that holds the words from first to last.
func (s *Sentence) written(first, last int) string {
	next, _ := slices.BinarySearchFunc(s.Multiwords, first, func(m Multiword, id int) int { return m.Last - id })
	var text strings.Builder
	for id := first; id <= last; id++ {
		form, misc := s.Word(id).Form, s.Word(id).Misc
		if next < len(s.Multiwords) && s.Multiwords[next].First <= id {
			if m := &s.Multiwords[next]; m.First > 0 && id <= m.Last && m.Last <= len(s.Words) {
				end := min(m.Last, last)
				form, misc, id = s.partOf(m, id, end), m.Misc, end
			}
			next++
		}
		text.WriteString(form)
		if id < last && spaceAfter(misc) {
			text.WriteByte(' ')
		}
	}
	return text.String()
}

// partOf returns the part of a multiword token that its words from first to last
// stand for, or all of it if they have no part of their own.
func (s *Sentence) partOf(m *Multiword, first, last int) string {
	from, to := s.Word(first).Start-m.Start, s.Word(last).End-m.Start
	if m.End-m.Start == len(m.Form) && 0 <= from && from < to && to <= len(m.Form) {
		return m.Form[from:to]
	}
	// CoNLL-U has no offsets, and those into markup do not measure the form.
	rest := m.Form
	for id := m.First; id <= m.Last; id++ {
		if id == first {
			from = len(m.Form) - len(rest)
		}
		var found bool
		if rest, found = strings.CutPrefix(rest, s.Word(id).Form); !found {
			return m.Form
		}
		if id == last {
			to = len(m.Form) - len(rest)
		}
	}
	if rest != "" {
		return m.Form
	}
	return m.Form[from:to]
}
