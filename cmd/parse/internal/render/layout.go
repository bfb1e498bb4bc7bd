package render

// The SVG picture has the words in a row and the arcs above them, as brackets.
//
// A word has three ports on its top edge: arcs to its left dependents leave
// from the first, the arc from its head arrives at the second, and arcs to its
// right dependents leave from the third. Arcs take levels, shortest first, each
// above all that it overlaps. An arc's label lies on its horizontal part, in a
// stretch that no higher arc's leg passes through, and the words are moved
// apart until that stretch is wide enough. So a label meets no other label and
// no line but its own.
//
// The arcs that the enhanced graph adds are laid out in the same way, upside
// down below the words. A right-to-left picture is mirrored when it is drawn.

import (
	"slices"

	"github.com/rivo/uniseg"
)

// Sizes in pixels.
const (
	margin      = 12
	wordGap     = 14
	portGap     = 7
	levelHeight = 22
	corner      = 6
	formSize    = 15
	labelSize   = 11
	noteSize    = 10 // tags and confidences
)

// A port is 3*(number-1) plus 0, 1 or 2, for the node with that number.
type port int

func arrival(id int) port { return port(3*id - 2) }
func (p port) word() int  { return int(p) / 3 }

type arc struct {
	link
	left, right port // equal for the arc that comes down to the root
	level       int
	from, to    port // the stretch that holds the label
	crossed     bool // by the leg of a higher arc
}

// A stack holds the arcs on one side of the words.
type stack struct {
	arcs   []arc // the lowest of any two that overlap comes first
	levels int
}

type layout struct {
	*diagram
	above, below stack
	centers      []int // of the words
	widths       []int // of the words
	width        int
}

func (l *layout) x(p port) int { return l.centers[p.word()] + (int(p)%3-1)*portGap }

// onScreen returns where a position of the layout is drawn.
func (l *layout) onScreen(x int) int {
	if l.rightToLeft {
		return l.width - x
	}
	return x
}

// newLayouts lays out diagrams of equal length with their words at the same
// places, so that one can be read against another.
func newLayouts(diagrams ...*diagram) []*layout {
	n := len(diagrams[0].nodes)
	centers, widths := make([]int, n), make([]int, n)
	labelsEndingAt := make([][]arc, n)
	layouts := make([]*layout, len(diagrams))
	for i, d := range diagrams {
		layouts[i] = &layout{diagram: d, above: newStack(d.tree, n), below: newStack(d.added, n), centers: centers, widths: widths}
		for _, a := range slices.Concat(layouts[i].above.arcs, layouts[i].below.arcs) {
			if a.left == a.right {
				widths[a.to.word()] = max(widths[a.to.word()], labelWidth(a.label))
			} else {
				labelsEndingAt[a.to.word()] = append(labelsEndingAt[a.to.word()], a)
			}
		}
		for j := range d.nodes {
			w := d.nodes[j].word
			widths[j] = max(widths[j], 3*portGap, pixelWidth(clip(w.Form), formSize), pixelWidth(clip(w.UPOS), noteSize))
		}
		for _, n := range d.names {
			widths[n.from] = max(widths[n.from], pixelWidth(clip(n.Type), noteSize+1)) // Bold type is wider.
		}
	}
	edge := margin - wordGap
	for j, l := 0, layouts[0]; j < n; j++ {
		centers[j] = edge + wordGap + (widths[j]+1)/2
		for _, a := range labelsEndingAt[j] {
			centers[j] += max(0, labelWidth(a.label)+2*corner+2-(l.x(a.to)-l.x(a.from)))
		}
		edge = centers[j] + (widths[j]+1)/2
	}
	for _, l := range layouts {
		l.width = edge + margin
	}
	return layouts
}

// labelWidth includes a little room on each side. Labels are in a monospaced
// font, whose cells are 0.6 of its size.
func labelWidth(label string) int { return uniseg.StringWidth(label)*labelSize*62/100 + 5 }

// labelCenter is the middle of the label's stretch or, on a long arc, a place
// near enough to the dependent to be on the screen with it.
func (l *layout) labelCenter(a arc) int {
	from, to, reach := l.x(a.from), l.x(a.to), 150+labelWidth(a.label)/2
	if a.left == arrival(a.dependent) {
		return min((from+to)/2, from+reach)
	}
	return max((from+to)/2, to-reach)
}

// newStack gives levels to the arcs among n nodes.
func newStack(links []link, n int) stack {
	var s stack
	var roots []arc
	for _, l := range links {
		l.label = clip(l.label)
		a := arc{link: l, left: arrival(l.dependent), right: arrival(l.dependent)}
		switch {
		case l.head == 0:
			roots = append(roots, a)
			continue
		case l.head < l.dependent:
			a.left = arrival(l.head) + 1
		default:
			a.right = arrival(l.head) - 1
		}
		s.arcs = append(s.arcs, a)
	}
	slices.SortStableFunc(s.arcs, func(a, b arc) int { return int((a.right - a.left) - (b.right - b.left)) })
	skyline := make([]int, 3*n)
	for i := range s.arcs {
		a := &s.arcs[i]
		a.level = raise(skyline[a.left : a.right+1])
		s.levels = max(s.levels, a.level)
	}
	if len(roots) > 0 {
		s.levels++
	}
	for _, a := range roots {
		a.level = s.levels
		s.arcs = append(s.arcs, a)
	}

	legs := make([]int, 3*n) // the level that each port's leg rises to
	for _, a := range s.arcs {
		legs[a.left], legs[a.right] = max(legs[a.left], a.level), max(legs[a.right], a.level)
	}
	for i := range s.arcs {
		s.arcs[i].findStretch(legs)
	}
	return s
}

// findStretch picks the part between crossing legs that spans the most words.
func (a *arc) findStretch(legs []int) {
	a.from, a.to = a.left, a.left
	for start, p := a.left, a.left+1; p <= a.right; p++ {
		if p < a.right && legs[p] <= a.level {
			continue
		}
		a.crossed = a.crossed || p < a.right
		if p.word()-start.word() > a.to.word()-a.from.word() {
			a.from, a.to = start, p
		}
		start = p
	}
}

// raise lays a line over a part of a skyline and returns its level.
func raise(skyline []int) int {
	level := slices.Max(skyline) + 1
	for i := range skyline {
		skyline[i] = level
	}
	return level
}
