package render

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
)

const (
	svgAttributes = `xmlns="http://www.w3.org/2000/svg" class="dependencies" font-family="Helvetica,Arial,sans-serif" text-anchor="middle" direction="ltr"`
	svgBackground = `<rect width="100%" height="100%" fill="` + colorPaper + `"/>` + "\n"
)

// A mark picks out one word, or the arc to it. What it colours is also drawn
// heavier, for readers who cannot tell the colours apart.
type mark struct {
	arc, label, form string // colours; empty for the usual one
}

func ifMarked(color, attribute string) string {
	if color == "" {
		return ""
	}
	return attribute
}

// AppendSVG is [Style.AppendSVG] for the zero Style.
func AppendSVG(dst []byte, s *corpora.Sentence) []byte { return Style{}.AppendSVG(dst, s) }

// AppendSVG appends one svg element that draws the sentence. It can be a file
// of its own or part of a page, and has no style sheet; see [DarkRules]. For a
// sentence of no words, or more than [MaxWords], it appends nothing. If the
// graph cannot be drawn, it draws the tree alone.
func (style Style) AppendSVG(dst []byte, s *corpora.Sentence) []byte {
	if len(s.Words) == 0 || len(s.Words) > MaxWords {
		return dst
	}
	d, err := style.diagram(s)
	if err != nil {
		d = treeDiagram(s)
	}
	return newLayouts(d)[0].appendElement(dst, s, plainMarks(s))
}

// plainMarks picks out the arcs that are doubtful or not projective.
func plainMarks(s *corpora.Sentence) []mark {
	marks := make([]mark, len(s.Words))
	crossing := crossingWords(s)
	for i := range s.Words {
		if w := &s.Words[i]; isDoubtful(w) {
			marks[i] = mark{arc: colorDoubtful, label: colorDoubtful}
		} else if crossing[w] {
			marks[i] = mark{arc: colorCrossing, label: colorCrossing}
		}
	}
	return marks
}

func (l *layout) appendElement(dst []byte, s *corpora.Sentence, marks []mark) []byte {
	dst = appendSVGStart(dst, l.width, l.height(), `role="img" aria-label="`+escape(Text(s))+`"`)
	return append(l.appendPicture(dst, marks), "</svg>\n"...)
}

func appendSVGStart(dst []byte, width, height int, more string) []byte {
	return fmt.Appendf(dst, `<svg %s width="%d" height="%d" viewBox="0 0 %[2]d %[3]d" %s>`+"\n%s",
		svgAttributes, width, height, more, svgBackground)
}

// ground is the height at which the arcs above the words end.
func (l *layout) ground() int { return margin + l.above.levels*levelHeight + 4 }

// floor is the height of the last line of the words' notes and names.
func (l *layout) floor() int {
	floor := l.ground() + 32
	if slices.ContainsFunc(l.nodes, func(n node) bool { return n.word.Confidence > 0 }) {
		floor += 13
	}
	if len(l.names) > 0 {
		floor += nameHeight
	}
	return floor
}

// ceilingGap parts the notes from the arcs below them.
const ceilingGap = 7

func (l *layout) height() int {
	if l.below.levels == 0 {
		return l.floor() + margin
	}
	return l.floor() + ceilingGap + l.below.levels*levelHeight + 4 + margin
}

// appendPicture takes a mark for each word.
func (l *layout) appendPicture(dst []byte, marks []mark) []byte {
	markOf := func(number int) mark {
		if id := l.id(number); id.Empty == 0 {
			return marks[id.Word-1]
		}
		return mark{}
	}
	// High arcs go first, so that a lower one can cut a gap in the legs it crosses.
	dst = fmt.Appendf(dst, `<g font-family="Menlo,Consolas,'DejaVu Sans Mono',monospace" font-size="%d" stroke-width="1.2">`+"\n", labelSize)
	ground, ceiling := l.ground(), l.floor()+ceilingGap
	for _, a := range slices.Backward(l.above.arcs) {
		dst = l.appendArc(dst, a, markOf(a.dependent), ground, -1)
	}
	for _, a := range slices.Backward(l.below.arcs) {
		dst = l.appendArc(dst, a, mark{}, ceiling, 1)
	}
	dst = fmt.Appendf(dst, "</g>\n"+`<g font-size="%d" fill="%s">`+"\n", noteSize, colorNote)
	for i := range l.nodes {
		dst = l.appendWord(dst, i, markOf(i+1))
	}
	for _, n := range l.names {
		dst = l.appendName(dst, n)
	}
	return append(dst, "</g>\n"...)
}

// appendArc draws an arc whose legs end at the height base. It rises from
// there if away is -1, and hangs down if away is 1.
func (l *layout) appendArc(dst []byte, a arc, m mark, base, away int) []byte {
	from, to, tip := l.onScreen(l.x(a.left)), l.onScreen(l.x(a.right)), l.onScreen(l.x(arrival(a.dependent)))
	left, right, y, foot := min(from, to), max(from, to), base+away*a.level*levelHeight, base+away*2
	class, plain, dashes := "arc", colorArc, ""
	if a.added {
		class, plain = "arc added", colorAdded
	} else if a.replaced {
		class, dashes = "arc replaced", ` stroke-dasharray="4 3"`
	}
	dst = fmt.Appendf(dst, `<g class="%s" data-head="%v" data-dependent="%v" data-relation="%s">`, class, l.id(a.head), l.id(a.dependent), escape(a.label))
	if a.crossed {
		dst = fmt.Appendf(dst, `<path d="M%d %dH%d" stroke="%s" stroke-width="7"/>`, left+corner-2, y, right-corner+2, colorPaper)
	}
	if a.left == a.right {
		dst = fmt.Appendf(dst, `<path class="line" d="M%d %dV%d"`, tip, y, foot)
	} else {
		bend := away * corner
		dst = fmt.Appendf(dst, `<path class="line" d="M%d %dV%dq0 %d %d %[4]d`, left, foot, y-bend, bend, corner)
		dst = fmt.Appendf(dst, `H%dq%d 0 %[2]d %dV%d"`, right-corner, corner, -bend, foot)
	}
	color := cmp.Or(m.arc, plain)
	dst = fmt.Appendf(dst, ` fill="none" stroke="%s"%s%s/><path class="tip" d="M%d %dl-3.5 %dh7z" fill="%[1]s"/>`,
		color, ifMarked(m.arc, ` stroke-width="2.2"`), dashes, tip, base, away*7)
	if a.label != "" {
		x, width := l.onScreen(l.labelCenter(a)), labelWidth(a.label)
		dst = fmt.Appendf(dst, `<rect x="%d" y="%d" width="%d" height="14" fill="%s"/><text x="%d" y="%d" fill="%s"%s>%s</text>`,
			x-width/2, y-7, width, colorPaper, x, y+4, cmp.Or(m.label, plain), ifMarked(m.label, ` font-weight="bold"`), escape(a.label))
	}
	return append(dst, "</g>\n"...)
}

func (l *layout) appendWord(dst []byte, i int, m mark) []byte {
	id, w, x, y := l.nodes[i].id, l.nodes[i].word, l.onScreen(l.centers[i]), l.ground()
	details := strings.Fields(fmt.Sprint(id, " ", w.Form, " ", w.Lemma, " ", w.XPOS, " ", w.Features))
	class, plain, attributes := "word", colorText, ifMarked(m.form, ` text-decoration="underline"`)
	if id.Empty != 0 {
		class, plain = "word empty", colorAdded
	}
	// Punctuation follows the sentence, so that brackets face the right way.
	if own := direction(w.Form); own < 0 || own == 0 && l.rightToLeft {
		attributes += ` direction="rtl"`
	}
	dst = fmt.Appendf(dst, `<g class="%s" data-id="%v"><title>%s</title><text class="form" x="%d" y="%d" font-size="%d" fill="%s"%s>%s</text>`,
		class, id, escape(strings.Join(details, " ")), x, y+17, formSize, cmp.Or(m.form, plain), attributes, escape(clip(w.Form)))
	if w.UPOS != "" {
		dst = fmt.Appendf(dst, `<text class="tag" x="%d" y="%d">%s</text>`, x, y+32, escape(clip(w.UPOS)))
	}
	if w.Confidence > 0 {
		color := colorNote
		if isDoubtful(w) {
			color = colorDoubtful
		}
		dst = fmt.Appendf(dst, `<text class="confidence" x="%d" y="%d" fill="%s">%s</text>`, x, y+45, color, formatConfidence(w.Confidence))
	}
	return append(dst, "</g>\n"...)
}

// heldBytes is how much of an SVG document is held back to learn its size.
const heldBytes = 8 << 20

type svgWriter struct {
	style         Style
	out           io.Writer
	body          []byte
	width, height int
	started       bool // the start tag is out, without a size
}

// NewSVGWriter returns a Writer that draws the sentences one under another in
// a single SVG document.
//
// A document states its size at its start, so nothing is written until Close
// or until 8 MiB have gathered, about 1,000 sentences. A longer document is
// streamed and gets its size from a style rule at its end, which browsers
// honour and some image editors do not.
func (style Style) NewSVGWriter(w io.Writer) Writer {
	return &svgWriter{style: style, out: w, body: []byte("<style>@media (prefers-color-scheme:dark){" + DarkRules() + "}</style>\n")}
}

func (v *svgWriter) Write(s *corpora.Sentence) error {
	d, err := v.style.diagram(s)
	if err != nil || len(s.Words) == 0 {
		return err
	}
	l := newLayouts(d)[0]
	x, end := 0, "</g>\n"
	if d.rightToLeft {
		// The document's width is not known yet, but a nested element can start at its right edge.
		v.body = append(v.body, `<svg x="100%" overflow="visible">`...)
		x, end = -l.width, "</g></svg>\n"
	}
	v.body = fmt.Appendf(v.body, `<g class="sentence" transform="translate(%d %d)"><desc>%s</desc>`+"\n", x, v.height, escape(Text(s)))
	v.body = append(l.appendPicture(v.body, plainMarks(s)), end...)
	v.width, v.height = max(v.width, l.width), v.height+l.height()
	if !v.started {
		if len(v.body) < heldBytes {
			return nil
		}
		v.started = true
		if _, err := io.WriteString(v.out, "<svg "+svgAttributes+">\n"+svgBackground); err != nil {
			return err
		}
	}
	_, err = v.out.Write(v.body)
	v.body = v.body[:0]
	return err
}

func (v *svgWriter) Close() error {
	var err error
	if v.started {
		_, err = fmt.Fprintf(v.out, "<style>svg:root{width:%dpx;height:%dpx}</style>\n</svg>\n", v.width, v.height)
	} else {
		_, err = fmt.Fprintf(v.out, "%s%s</svg>\n", appendSVGStart(nil, max(v.width, 1), max(v.height, 1), `role="img"`), v.body)
	}
	return err
}
