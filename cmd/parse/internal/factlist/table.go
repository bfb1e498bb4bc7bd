package factlist

import (
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/bough/bough/cmd/parse/internal/factio"
	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/enhance"
)

const (
	// A table holds this many rows back to choose its widths, so its memory is bounded.
	rowsHeld = 200

	// A cell beyond this width pushes the rest of its row to the right. It is never cut.
	widestColumn = 32
	gap          = 2
)

type row [6]string

var header = row{"SUBJECT", "PREDICATE", "OBJECT", "DETAILS", "STATUS", "CONFIDENCE"}

// A Table writes facts in columns. Each sentence stands above its facts, with its place.
type Table struct {
	Out       io.Writer
	Positions bool // Positions names a sentence by its line and column.
	Prompt    bool // Prompt holds no rows back, for someone who is typing.

	groups  []group
	rows    int
	widths  [len(row{})]int
	started bool
	text    []byte // is kept for its capacity.
}

type group struct {
	title string
	rows  []row
}

func (t *Table) Write(s *stream.Sentence, facts []enhance.Fact) error {
	if len(facts) == 0 {
		return nil
	}
	place := s.Place()
	if t.Positions {
		place = s.Point()
	}
	g := group{title: render.Printable(place + ": " + oneLine(quote(s))), rows: make([]row, 0, len(facts))}
	for i := range facts {
		r := factio.NewRow(&facts[i])
		cells := row{r.Subject, r.Predicate, r.Object, r.Details, r.Status, confidence(&facts[i], 2)}
		for j := range cells {
			cells[j] = render.Printable(cells[j])
		}
		t.measure(cells)
		g.rows = append(g.rows, cells)
	}
	t.groups, t.rows = append(t.groups, g), t.rows+len(facts)
	if t.rows < rowsHeld && !t.Prompt {
		return nil
	}
	return t.Close()
}

// oneLine makes one space of each run of white space.
func oneLine(text string) string {
	isOther := func(r rune) bool { return r != ' ' && unicode.IsSpace(r) }
	if !strings.ContainsFunc(text, isOther) && !strings.Contains(text, "  ") {
		return strings.TrimSpace(text)
	}
	return strings.Join(strings.Fields(text), " ")
}

// width returns the columns that a cell takes in a terminal.
func width(cell string) int {
	// Each of these Latin and Cyrillic characters takes one, which spares most cells the search for clusters.
	isOther := func(r rune) bool { return (r < ' ' || r > '~') && (r < 'À' || r > 'ɏ') && (r < 'Ѐ' || r > 'ҁ') }
	if strings.ContainsFunc(cell, isOther) {
		return uniseg.StringWidth(cell)
	}
	return utf8.RuneCountInString(cell)
}

func (t *Table) measure(cells row) {
	for i, cell := range cells {
		t.widths[i] = max(t.widths[i], min(width(cell), widestColumn), len(header[i]))
	}
}

// Close writes the rows that are held back.
func (t *Table) Close() error {
	text := t.text[:0]
	for _, g := range t.groups {
		if !t.started {
			text, t.started = t.appendRow(text, header), true
		}
		text = append(append(append(text, '\n'), g.title...), '\n')
		for _, cells := range g.rows {
			text = t.appendRow(text, cells)
		}
	}
	t.groups, t.rows, t.text = nil, 0, text
	_, err := t.Out.Write(text)
	return err
}

func (t *Table) appendRow(dst []byte, cells row) []byte {
	at, column := 0, gap
	for i, cell := range cells {
		if cell != "" {
			padding := max(column-at, gap)
			dst = append(append(dst, strings.Repeat(" ", padding)...), cell...)
			at += padding + width(cell)
		}
		column += t.widths[i] + gap
	}
	return append(dst, '\n')
}
