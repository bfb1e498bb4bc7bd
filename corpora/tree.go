package corpora

import (
	"iter"
	"slices"

	"github.com/bough/bough/internal/deptree"
)

// Word returns the word with the given ID, or nil if there is none.
// The head of w is s.Word(w.Head).
func (s *Sentence) Word(id int) *Word {
	if id < 1 || id > len(s.Words) {
		return nil
	}
	return &s.Words[id-1]
}

// Root returns the first word whose head is 0, or nil if there is none.
func (s *Sentence) Root() *Word {
	for w := range s.Children(0) {
		return w
	}
	return nil
}

// HasRelation reports whether the word's relation is the given one or a
// subtype of it: a word with "nsubj:pass" has "nsubj" and "nsubj:pass".
func (w *Word) HasRelation(relation string) bool { return isSubtype(w.Relation, relation) }

// Children yields the dependents of word id, in sentence order. If relations
// are given, it yields only those that have one of them or a subtype.
func (s *Sentence) Children(id int, relations ...string) iter.Seq[*Word] {
	return func(yield func(*Word) bool) {
		if id < 0 {
			return
		}
		for i := range s.Words {
			w := &s.Words[i]
			if w.Head == id && (len(relations) == 0 || slices.ContainsFunc(relations, w.HasRelation)) && !yield(w) {
				return
			}
		}
	}
}

// Ancestors yields the head of word id, the head of that, and so on to the root.
func (s *Sentence) Ancestors(id int) iter.Seq[*Word] {
	return func(yield func(*Word) bool) {
		w := s.Word(id)
		// No word of a tree has as many ancestors as there are words.
		for left := len(s.Words) - 1; w != nil && left > 0; left-- {
			if w = s.Word(w.Head); w == nil || !yield(w) {
				return
			}
		}
	}
}

// Subtree yields word id and all its descendants, in sentence order.
func (s *Sentence) Subtree(id int) iter.Seq[*Word] {
	return func(yield func(*Word) bool) {
		if s.Word(id) == nil {
			return
		}
		t := newTreeIndex(s)
		for i := range s.Words {
			if t.within(i+1, id) && !yield(&s.Words[i]) {
				return
			}
		}
	}
}

// Path yields the words on the way through the tree from one word to another,
// both included: up to their lowest common ancestor, then down. It yields
// nothing if no way joins them.
func (s *Sentence) Path(from, to int) iter.Seq[*Word] {
	return func(yield func(*Word) bool) {
		if s.Word(from) == nil || s.Word(to) == nil {
			return
		}
		up := slices.AppendSeq([]*Word{s.Word(from)}, s.Ancestors(from))
		down := slices.AppendSeq([]*Word{s.Word(to)}, s.Ancestors(to))
		shared := 0
		for shared < min(len(up), len(down)) && up[len(up)-1-shared] == down[len(down)-1-shared] {
			shared++
		}
		if shared == 0 {
			return
		}
		down = down[:len(down)-shared]
		slices.Reverse(down)
		for _, w := range append(up[:len(up)-shared+1], down...) {
			if !yield(w) {
				return
			}
		}
	}
}

// NonProjective yields each word whose arc is not projective: some word
// between it and its head does not descend from that head.
func (s *Sentence) NonProjective() iter.Seq[*Word] {
	return func(yield func(*Word) bool) {
		left, right := newTreeIndex(s).reach()
		for i := range s.Words {
			w := &s.Words[i]
			if s.Word(w.Head) != nil && (i+1 < left[w.Head] || i+1 > right[w.Head]) && !yield(w) {
				return
			}
		}
	}
}

// IsProjective reports whether the tree can be drawn without crossing arcs,
// counting the arc that comes down to the root.
func (s *Sentence) IsProjective() bool {
	heads := make([]int, len(s.Words))
	for i := range s.Words {
		if s.Word(s.Words[i].Head) != nil {
			heads[i] = s.Words[i].Head
		}
	}
	return deptree.IsProjective(heads)
}
