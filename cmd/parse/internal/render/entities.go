package render

import (
	"fmt"

	"github.com/bough/bough/corpora"
)

// A name is an entity's place in a diagram.
type name struct {
	corpora.Entity
	from, to int // These are the indexes of its first and last node.
}

// nameHeight is the room for a bracket under a name, and its type.
const nameHeight = 22

func namesOf(s *corpora.Sentence) (names []name) {
	for _, e := range s.Entities() {
		names = append(names, name{e, e.First - 1, e.Last - 1})
	}
	return names
}

// appendName draws a bracket under the words of a name, with its type below.
func (l *layout) appendName(dst []byte, n name) []byte {
	from, to := l.onScreen(l.centers[n.from]-l.widths[n.from]/2), l.onScreen(l.centers[n.to]+l.widths[n.to]/2)
	left, right, y := min(from, to), max(from, to), l.floor()-nameHeight+5
	dst = fmt.Appendf(dst, `<g class="entity" data-type="%s" data-first="%d" data-last="%d"><title>%s</title>`, escape(n.Type), n.First, n.Last, escape(n.Text))
	dst = fmt.Appendf(dst, `<path d="M%d %dv4H%dv-4" fill="none" stroke="%s" stroke-width="1.6"/>`, left, y, right, colorEntity)
	return fmt.Appendf(dst, `<text x="%d" y="%d" fill="%s" font-weight="bold">%s</text></g>`+"\n", (left+right)/2, l.floor(), colorEntity, escape(clip(n.Type)))
}

// entityTags returns a tag such as B-PER for each word inside a name, by ID.
func entityTags(d *diagram) map[int]string {
	tags := make(map[int]string)
	for _, n := range d.names {
		for id := n.First; id <= n.Last; id++ {
			tags[id] = "I-" + n.Type
		}
		tags[n.First] = "B-" + n.Type
	}
	return tags
}
