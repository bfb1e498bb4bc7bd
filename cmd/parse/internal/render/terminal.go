package render

// The terminal picture has a line for each word, in sentence order. Each head
// has one vertical trunk that joins it to all its dependents, further left
// than the trunks of those dependents, so that an arrow can end at the trunk
// of the word it points to:
//
//	     ╭─► 1  The     DET   det
//	  ╭─►╰── 2  dog     NOUN  nsubj
//	─►├───── 3  barked  VERB  root
//	  ╰────► 4  .       PUNCT punct
//
// The arcs that the enhanced graph adds are listed below, from head to dependent.

import (
	"io"
	"strconv"
	"strings"

	"github.com/bough/bough/corpora"
)

// The terminal's colours.
const (
	inkNone     = ""
	inkFaint    = "\x1b[2m"
	inkBold     = "\x1b[1m"
	inkRelation = "\x1b[36m"
	inkAdded    = "\x1b[34m"
	inkCrossing = "\x1b[35m"
	inkDoubtful = "\x1b[33m"
	inkEntity   = "\x1b[32m"
	inkReset    = "\x1b[0m"
)

type treeWriter struct {
	style Style
	out   io.Writer
	color bool
	line  []byte
}

// NewTreeWriter returns a Writer that draws with box-drawing characters, and
// with ANSI colour codes if color is set. It writes to w once for each line.
func (style Style) NewTreeWriter(w io.Writer, color bool) Writer {
	return &treeWriter{style: style, out: w, color: color}
}

func (t *treeWriter) Close() error { return nil }

func (t *treeWriter) Write(s *corpora.Sentence) error {
	d, err := t.style.diagram(s)
	if err != nil || len(s.Words) == 0 {
		return err
	}
	if id, _ := s.Comment("sent_id"); id != "" {
		t.paint(inkFaint, "["+isolate(Printable(id), false)+"] ")
	}
	t.paint(inkBold, isolate(Printable(Text(s)), d.rightToLeft))
	if err := t.endLine(); err != nil {
		return err
	}
	trunks, words := newTrunks(s), newWordTable(s, d)
	for id := 1; id <= len(s.Words); id++ {
		if err := t.writeRow(trunks.row(s, id), words, id-1); err != nil {
			return err
		}
	}
	added := newAddedTable(d)
	for i := range added.rows {
		if err := t.writeRow(" +", added, i); err != nil {
			return err
		}
	}
	return t.endLine()
}

// writeRow writes a prefix and a row of a table, whose first column is aligned right.
func (t *treeWriter) writeRow(prefix string, table *table, row int) error {
	t.paint(inkNone, prefix)
	for i, c := range table.rows[row] {
		if table.widths[i] == 0 {
			continue
		}
		padding := strings.Repeat(" ", max(0, table.widths[i]-c.width))
		if i == 0 {
			t.paint(inkNone, " "+padding)
			padding = ""
		}
		t.paint(c.ink, c.text)
		t.paint(inkNone, padding+"  ")
	}
	return t.endLine()
}

func (t *treeWriter) paint(ink, text string) {
	if t.color && ink != inkNone && text != "" {
		text = ink + text + inkReset
	}
	t.line = append(t.line, text...)
}

func (t *treeWriter) endLine() error {
	for len(t.line) > 0 && t.line[len(t.line)-1] == ' ' {
		t.line = t.line[:len(t.line)-1]
	}
	_, err := t.out.Write(append(t.line, '\n'))
	t.line = t.line[:0]
	return err
}

func formatConfidence(p float64) string { return strconv.FormatFloat(p, 'f', 2, 64) }

// trunks places the vertical lines. The slices are indexed by the ID of the
// head, and level 1 is next to the words.
type trunks struct {
	first, last []int // the rows that the trunk joins
	level       []int // 0 for a word with no dependents
	levels      int
}

func newTrunks(s *corpora.Sentence) *trunks {
	n := len(s.Words)
	t := &trunks{first: make([]int, n+1), last: make([]int, n+1), level: make([]int, n+1)}
	for id := range t.first {
		t.first[id], t.last[id] = id, id
	}
	waiting := make([]int, n+1) // dependents not yet placed
	for id := 1; id <= n; id++ {
		if head := s.Word(id).Head; hasArc(s, id) {
			t.first[head], t.last[head] = min(t.first[head], id), max(t.last[head], id)
			waiting[head]++
		}
	}
	skyline := make([]int, n+1) // the highest level in use in each row
	place := func(id int) {
		waiting[id] = -1
		if t.first[id] < t.last[id] {
			t.level[id] = raise(skyline[t.first[id] : t.last[id]+1])
			t.levels = max(t.levels, t.level[id])
		}
	}
	for start := 1; start <= n; start++ {
		for id := start; waiting[id] == 0; {
			place(id)
			if hasArc(s, id) {
				id = s.Word(id).Head
				waiting[id]--
			}
		}
	}
	for id := 1; id <= n; id++ {
		if waiting[id] > 0 { // in a cycle
			place(id)
		}
	}
	return t
}

// row draws the arcs in the line of word id. Where a horizontal line meets
// another word's trunk, it passes behind it.
func (t *trunks) row(s *corpora.Sentence, id int) string {
	const step = 3 // cells for each level
	cells := []rune(strings.Repeat(" ", 2+step*t.levels))
	column := func(head int) int { return len(cells) - step*t.level[head] }
	branch := func(from, to int) {
		for x := from; x < to; x++ {
			cells[x] = '─'
		}
	}
	own, head := column(id), s.Word(id).Head
	branch(own, len(cells))
	if head == 0 {
		branch(0, own)
		cells[own-1] = '►'
	} else if hasArc(s, id) && t.level[head] > t.level[id] {
		branch(column(head), own)
		cells[own-1] = '►'
	}
	for h := 1; h < len(t.level); h++ {
		switch {
		case t.level[h] == 0 || id < t.first[h] || id > t.last[h]:
		case h != id && (h != head || t.level[h] < t.level[id]):
			cells[column(h)] = '│'
		case id == t.first[h]:
			cells[column(h)] = '╭'
		case id == t.last[h]:
			cells[column(h)] = '╰'
		default:
			cells[column(h)] = '├'
		}
	}
	return string(cells)
}
