package nn

// Inherit gives a trainable network the weights of another, as far as their shapes
// agree. Row i of the piece table is taken from row pieces[i]. Classes that the
// other lacks must come after its own.
func (n *Network) Inherit(from *Network, pieces []int32) {
	for _, p := range n.Params {
		source := from.Param(p.Name)
		if source == nil {
			continue
		}
		values := source.Unpacked()
		for row := range min(p.Rows, source.Rows) {
			at := row
			if p == n.embedding.pieces {
				at = int(pieces[row])
			}
			copy(p.Row(row), values[at*source.Cols:][:source.Cols])
		}
	}
	for _, l := range n.outputs.all {
		l.inherit(from)
	}
	n.Refresh(false)
}

// copyColumns copies a span of another layer's columns to the columns from first on.
func (l linear) copyColumns(first int, from linear, source Span) {
	values := from.weight.Unpacked()
	for row := range l.weight.Rows {
		copy(l.weight.Row(row)[first:], values[row*from.weight.Cols:][source.Start:source.End])
	}
	copy(l.bias.Value[first:], from.bias.Value[source.Start:source.End])
}

// inheritClasses fills the columns of one softmax from those of another layer. The old
// classes are centred, which changes no probability, and a new class starts at their
// mean, far below the best. Without that, a mean that has drifted would decide alone
// whether a new class always wins or never does.
func (l linear) inheritClasses(own Span, from linear, source Span) {
	source.End = min(source.End, source.Start+own.Len())
	l.copyColumns(own.Start, from, source)
	center := func(row []float32) {
		old := row[own.Start:][:source.Len()]
		var sum float64
		for _, w := range old {
			sum += float64(w)
		}
		for i := range old {
			old[i] -= float32(sum / float64(len(old)))
		}
		clear(row[own.Start+len(old) : own.End])
	}
	for row := range l.weight.Rows {
		center(l.weight.Row(row))
	}
	center(l.bias.Value)
}
