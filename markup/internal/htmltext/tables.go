package htmltext

import "github.com/bough/bough/markup/internal/plain"

// A table is an open <table>. Old pages and most mail are laid out with tables,
// and their paragraphs are no cells to a reader. Such a table says so, or holds
// another table or a heading, or has one column, or a cell as long as an article.
type table struct {
	cells    []plain.Span
	inRow    int // The cells of the latest row.
	columns  int
	isLayout bool
}

// longestCell is more bytes than a cell of data has.
const longestCell = 2000

// noteInTable records an element that has just been opened with the tag t.
func (r *Reader) noteInTable(t tag) {
	if r.open.top().traits&known == 0 {
		return
	}
	if len(r.tables) > 0 {
		switch current := &r.tables[len(r.tables)-1]; t.name {
		case "table", "h1", "h2", "h3":
			current.isLayout = current.isLayout || r.open.find("td") > r.open.find("th", "caption")
		case "tr":
			current.inRow = 0
		}
	}
	if t.name == "table" {
		r.tables = append(r.tables, table{isLayout: t.isLayout})
	}
}

// closeInTable records that e has been closed.
func (r *Reader) closeInTable(e element) {
	if len(r.tables) == 0 || e.traits&known == 0 {
		return
	}
	switch t := &r.tables[len(r.tables)-1]; e.name {
	case "td", "th":
		if r.out.Len() > e.mark {
			t.cells = append(t.cells, plain.Span{Start: e.mark, End: r.out.Len()})
			t.inRow++
		}
		t.columns = max(t.columns, t.inRow)
		t.isLayout = t.isLayout || r.out.Len()-e.mark > longestCell
	case "table":
		if !t.isLayout && t.columns > 1 {
			for _, cell := range t.cells {
				r.out.MarkSpan(cell, plain.Cell)
			}
		}
		r.tables = r.tables[:len(r.tables)-1]
	}
}
