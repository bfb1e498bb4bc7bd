package nn

import "github.com/bough/bough/internal/network/kernel"

// merge replaces the residual stream by one with a slot for each of the input's
// groups: the mean of the group's slots, plus the marks of its first.
func (p *Pass) merge() {
	in, width := p.in, p.net.Width
	merged := sized(&p.y, len(in.Groups)*width)
	average(merged, p.x, in.Groups, width)
	p.eachWordMark(merged, (*Param).addRows)
	p.x, p.y = merged, p.x
}

func (p *Pass) mergeBackward() {
	in, width := p.in, p.net.Width
	p.dMerged = append(p.dMerged[:0], p.dx...)
	p.eachWordMark(p.dMerged, p.noteRows)
	averageBackward(sized(&p.dx, len(in.Slots)*width), p.dMerged, in.Groups, width)
}

// eachWordMark calls f with each group's row of x and its marks.
func (p *Pass) eachWordMark(x []float32, f func(table *Param, x []float32, rows ...int32)) {
	width := p.net.Width
	for i, group := range p.in.Groups {
		f(p.net.wordMarks, x[i*width:][:width], p.in.Slots[group.Start].Marks[:]...)
	}
}

// average writes to each row of dst the mean of a span of the rows of x.
func average(dst, x []float32, spans []Span, width int) {
	for i, span := range spans {
		row := dst[i*width:][:width]
		copy(row, x[span.Start*width:])
		if span.Len() == 1 {
			continue
		}
		share := 1 / float32(span.Len())
		kernel.Scale(row, share)
		for slot := span.Start + 1; slot < span.End; slot++ {
			kernel.Axpy(row, x[slot*width:], share)
		}
	}
}

func averageBackward(dx, d []float32, spans []Span, width int) {
	clear(dx)
	for i, span := range spans {
		for slot := span.Start; slot < span.End; slot++ {
			kernel.Axpy(dx[slot*width:][:width], d[i*width:], 1/float32(span.Len()))
		}
	}
}
