package render

import (
	"strconv"

	"github.com/rivo/uniseg"

	"github.com/bough/bough/corpora"
)

const tableColumns = 7

// A table is the part of the terminal picture that is set in columns.
type table struct {
	rows   [][tableColumns]cell
	widths [tableColumns]int // in terminal cells
}

type cell struct {
	ink, text string
	width     int
}

func (t *table) add(row [tableColumns]cell) {
	// One long address must not push every other row off the screen.
	const widestPadded = 32
	for i := range row {
		c := &row[i]
		c.text = Printable(c.text)
		c.width = uniseg.StringWidth(c.text)
		c.text = isolate(c.text, direction(c.text) < 0)
		t.widths[i] = max(t.widths[i], min(c.width, widestPadded))
	}
	t.rows = append(t.rows, row)
}

// newWordTable has a row for each word. A relation that the enhanced graph
// replaces is in parentheses.
func newWordTable(s *corpora.Sentence, d *diagram) *table {
	labels := make(map[int]string)
	for _, l := range d.tree {
		if l.replaced {
			l.label = "(" + l.label + ")"
		}
		labels[d.id(l.dependent).Word] = l.label
	}
	t, crossing, tags := new(table), crossingWords(s), entityTags(d)
	for i := range s.Words {
		w := &s.Words[i]
		relation, head, confidence := cell{ink: inkRelation, text: w.Relation}, "_", cell{ink: inkFaint}
		if label, ok := labels[i+1]; ok {
			relation.text = label
		}
		if crossing[w] {
			relation.ink = inkCrossing
		}
		if w.Head >= 0 {
			head = strconv.Itoa(w.Head)
		}
		if w.Confidence > 0 {
			confidence.text = formatConfidence(w.Confidence)
		}
		if isDoubtful(w) {
			confidence.ink = inkDoubtful
		}
		t.add([...]cell{
			{ink: inkFaint, text: strconv.Itoa(i + 1)}, {ink: inkBold, text: w.Form}, {text: w.UPOS},
			relation, {ink: inkFaint, text: head}, confidence, {ink: inkEntity, text: tags[i+1]},
		})
	}
	return t
}

// newAddedTable has a row for each arc that the enhanced graph adds.
func newAddedTable(d *diagram) *table {
	t := new(table)
	for _, l := range d.added {
		head := "ROOT"
		if l.head != 0 {
			head = d.nodes[l.head-1].word.Form
		}
		t.add([tableColumns]cell{
			{ink: inkFaint, text: d.id(l.head).String()}, {ink: inkBold, text: head}, {ink: inkAdded, text: l.label}, {text: "─►"},
			{ink: inkFaint, text: d.id(l.dependent).String()}, {ink: inkBold, text: d.nodes[l.dependent-1].word.Form},
		})
	}
	return t
}
