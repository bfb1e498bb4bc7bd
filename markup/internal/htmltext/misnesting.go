package htmltext

// A browser mends misnested formatting, such as <b><p>one</b>two, by opening
// elements again and by moving blocks out of the inline elements around them
// (the "adoption agency algorithm"). That can take time and memory in the square
// of the page, and all that matters here is what it brings to light. So the end
// tag of misnested formatting just ends the hiding of each inline element since
// its start tag.

// misnesting is what a Reader knows of formatting that is not closed in order.
type misnesting struct {
	unended  map[string]int // For each kind of formatting, the start tags that have had no end tag.
	closedAt map[string]int // For each kind, the offset of the tag that last closed one.
	hiders   []int32        // The depths of inline elements that hide their content. Some may be closed.

	// Where the start tags lie whose elements lose a block that has been read as
	// hidden: moved in this reading, and exposed in the one before.
	moved, exposed map[int]bool
}

// noteOpened records the element e, which has just been opened.
func (r *Reader) noteOpened(t tag, e element) {
	if e.traits&formatting != 0 {
		r.unended[t.name]++
	}
	if e.traits&(unseen|special|textOnly) == unseen {
		for len(r.hiders) > 0 && r.hiders[len(r.hiders)-1] >= r.open.depth() {
			r.hiders = r.hiders[:len(r.hiders)-1]
		}
		r.hiders = append(r.hiders, r.open.depth())
	}
}

// endFormatting handles the end tag of a formatting element.
func (r *Reader) endFormatting(name string) {
	s := &r.open
	if r.unended[name] == 0 {
		return
	}
	depth := s.find(name)
	switch {
	case depth == 0: // A block has closed it, and a browser has opened it again.
		r.unended[name]--
		r.expose(s.top().scope)
		for top := s.top(); top.start >= r.closedAt[name] && top.traits&(special|container) == 0 && r.Depth() > 0; top = s.top() {
			r.CloseTo(r.Depth() - 1)
		}
	case depth < s.top().scope:
		r.expose(s.top().scope)
	case depth < s.top().special: // It ends, but the blocks that were opened in it go on.
		r.unended[name]--
		r.expose(depth)
		r.CloseTo(int(s.top().special))
		const farthest = 32 // The standard too gives up on a long way.
		for at := s.depth(); at > max(depth, s.depth()-farthest); at-- {
			if e := s.at(at); e.traits&(special|formatting) == 0 && s.find(e.name) == at {
				r.dissolve(at)
			}
		}
		r.dissolve(depth)
	default:
		r.unended[name]--
		r.CloseTo(int(depth) - 1)
	}
}

// expose ends the hiding of the inline elements that lie deeper than depth.
func (r *Reader) expose(depth int32) {
	for len(r.hiders) > 0 && r.hiders[len(r.hiders)-1] > depth {
		at := r.hiders[len(r.hiders)-1]
		r.hiders = r.hiders[:len(r.hiders)-1]
		if at > r.open.depth() || r.open.at(at).traits&(unseen|special) != unseen {
			continue
		}
		e := r.open.at(at)
		r.count(e.traits&hiding, -1)
		e.traits &^= hiding
		if at < r.open.top().special {
			r.noteMoved(e.start)
		}
	}
}

func (r *Reader) noteMoved(start int) {
	if r.moved == nil {
		r.moved = map[int]bool{}
	}
	r.moved[start] = true
}

// dissolve ends the element at depth, and leaves those within it open.
func (r *Reader) dissolve(depth int32) {
	r.finish(r.open.at(depth))
	r.open.unlink(depth)
}
