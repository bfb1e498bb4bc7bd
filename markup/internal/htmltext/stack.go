package htmltext

import "github.com/bough/bough/markup/internal/plain"

// An element is one that has been opened and not yet closed.
type element struct {
	name   string
	traits trait
	kind   plain.Kind
	start  int // The offset of its tag in the source.
	mark   int // The length of the text when it was opened.

	// The nearest elements at or below this one that are special, a scope, a
	// barrier to the closing of a list item, and not foreign. Each is an index
	// plus one.
	special, scope, list, native int32

	previous int32 // The nearest element below with the same name, likewise.
	listing  bool  // Its class marks it, or its parent, as a listing of code.
	hasText  bool  // In XML, it has text of its own, so its children stand within a line.
}

// A stack holds the open elements. Every question takes constant time, so that
// no nesting, however deep or faulty, makes reading slower than linear.
type stack struct {
	elements []element
	latest   map[string]int32
	none     element
}

// at returns the element at a depth, or the zero element for 0.
func (s *stack) at(depth int32) *element {
	if depth == 0 {
		s.none = element{}
		return &s.none
	}
	return &s.elements[depth-1]
}

// top returns the innermost element, or the zero element.
func (s *stack) top() *element { return s.at(s.depth()) }

func (s *stack) depth() int32 { return int32(len(s.elements)) }

// find returns the depth of the innermost element with one of the names, or 0.
func (s *stack) find(names ...string) int32 {
	depth := int32(0)
	for _, name := range names {
		depth = max(depth, s.latest[name])
	}
	return depth
}

// inScope reports whether an element of that name is open, with no scope inside it.
func (s *stack) inScope(name string) bool {
	depth := s.latest[name]
	return depth > 0 && depth >= s.top().scope
}

func (s *stack) push(e element) {
	e.previous = s.latest[e.name]
	s.elements = append(s.elements, e)
	s.latest[e.name] = s.depth()
	s.link(s.depth())
}

// link sets the nearest elements of each sort for the one at depth.
func (s *stack) link(depth int32) {
	below, e := s.at(depth-1), s.at(depth)
	e.special, e.scope, e.list, e.native = below.special, below.scope, below.list, below.native
	if e.traits&special != 0 {
		e.special = depth
		if e.name != "div" && e.name != "p" && e.name != "address" {
			e.list = depth
		}
	}
	if e.traits&scope != 0 {
		e.scope = depth
	}
	if e.traits&foreign == 0 {
		e.native = depth
	}
}

// demote makes the element at depth no longer special. Only a form needs that, and
// an element is opened within one form at most, so the time stays linear.
func (s *stack) demote(depth int32) {
	s.at(depth).traits &^= special
	for ; depth <= s.depth(); depth++ {
		s.link(depth)
	}
}

func (s *stack) pop() element {
	e := *s.top()
	s.elements = s.elements[:len(s.elements)-1]
	s.latest[e.name] = e.previous
	return e
}

// unlink leaves a nameless element in place of the one at depth, which is the
// innermost of its name.
func (s *stack) unlink(depth int32) {
	e := s.at(depth)
	s.latest[e.name] = e.previous
	e.name, e.previous = "", 0
}
