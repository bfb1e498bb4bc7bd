package nn

import "github.com/bough/bough/internal/network/kernel"

type embedding struct {
	pieces, marks *Param
	positions     *Param // nil unless Config.Absolute
	project       linear // unset if the piece table has the full width
	norm          norm
}

type embeddingTrace struct {
	pieces, sum []float32
	mask        mask
	position    [1]int32 // is a list of one row that needs no allocation
}

func (n *Network) newEmbedding() embedding {
	e := embedding{
		pieces: n.param("pieces", Table, 0, n.Pieces, n.PieceWidth, normal(0.02)),
		marks:  n.param("marks", Table, 0, n.Marks, n.Width, constant(0)),
		norm:   n.newNorm("embedding.norm", 0),
	}
	if n.Absolute {
		e.positions = n.param("positions", Table, 0, Window, n.Width, normal(0.02))
	}
	if n.PieceWidth != n.Width {
		e.project = n.newLinear("project", 0, n.PieceWidth, n.Width, 1)
	}
	return e
}

// embed starts the residual stream.
func (p *Pass) embed() {
	e, t, in := &p.net.embedding, &p.embedded, p.in
	width, narrow := p.net.Width, p.net.PieceWidth
	sum := sized(p.buffer(&t.pieces, &p.wide), len(in.Slots)*narrow)
	clear(sum)
	e.pieces.fetch(in.Pieces)
	for i, slot := range in.Slots {
		if i+2 < len(in.Slots) && e.pieces.Value != nil {
			ahead := in.Slots[i+2].Pieces
			for _, piece := range in.Pieces[ahead.Start:ahead.End] {
				kernel.Prefetch(e.pieces.Row(int(piece)))
			}
		}
		e.pieces.addRows(sum[i*narrow:][:narrow], in.Pieces[slot.Pieces.Start:slot.Pieces.End]...)
	}
	if narrow != width {
		sum = p.apply(e.project, p.buffer(&t.sum, &p.y), p.quantize(sum, narrow))
	} else {
		t.sum = sum
	}
	p.eachMark(sum, (*Param).addRows)
	sized(&p.x, len(sum))
	p.normalize(e.norm, sum, false)
	t.mask = p.newMask()
	p.drop(p.x, p.x, t.mask)
}

// eachMark calls f with each slot's row of x and the slot's rows in each full-width table.
func (p *Pass) eachMark(x []float32, f func(table *Param, x []float32, rows ...int32)) {
	e, width := &p.net.embedding, p.net.Width
	for _, window := range p.in.Windows {
		for i := window.Start; i < window.End; i++ {
			row := x[i*width:][:width]
			f(e.marks, row, p.in.Slots[i].Marks[:]...)
			if e.positions != nil {
				p.embedded.position[0] = int32(i - window.Start)
				f(e.positions, row, p.embedded.position[:]...)
			}
		}
	}
}

func (p *Pass) embedBackward() {
	e, t, in := &p.net.embedding, &p.embedded, p.in
	p.drop(p.dx, p.dx, t.mask)
	p.normalizeBackward(e.norm, t.sum)
	p.eachMark(p.dx, p.noteRows)
	d, narrow := p.dx, p.net.PieceWidth
	if narrow != p.net.Width {
		d = sized(&p.dPieces, len(t.pieces))
		p.applyBackward(e.project, d, p.dx, false)
	}
	for i, slot := range in.Slots {
		p.noteRows(e.pieces, d[i*narrow:][:narrow], in.Pieces[slot.Pieces.Start:slot.Pieces.End]...)
	}
}

// noteRows records a gradient, which must stay unchanged, for rows of a table.
func (p *Pass) noteRows(table *Param, gradient []float32, rows ...int32) {
	for _, row := range rows {
		p.rows[table.index] = append(p.rows[table.index], rowGradient{row, gradient})
	}
}
