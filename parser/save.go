package parser

import "io"

// WriteTo writes the file of p's model, which [Open] and [Load] read.
func (p *Parser) WriteTo(w io.Writer) (int64, error) {
	n, err := w.Write(p.model.File)
	return int64(n), err
}
