package render

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
)

func sentence(forms, relations string, heads ...int) *corpora.Sentence {
	s := &corpora.Sentence{}
	for i, head := range heads {
		s.Words = append(s.Words, corpora.Word{ID: i + 1, Form: strings.Fields(forms)[i], Relation: strings.Fields(relations)[i], Head: head})
	}
	return s
}

func hearing() *corpora.Sentence {
	return sentence("A hearing is set on it today", "det nsubj aux root case nmod obl", 2, 4, 4, 0, 6, 2, 4)
}

func draw(t *testing.T, newWriter func(io.Writer) Writer, sentences ...*corpora.Sentence) string {
	t.Helper()
	var out strings.Builder
	w := newWriter(&out)
	for _, s := range sentences {
		if err := w.Write(s); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func plainTree(w io.Writer) Writer { return Style{}.NewTreeWriter(w, false) }
func page(w io.Writer) Writer      { return Style{}.NewHTMLWriter(w, hostile) }

var writers = map[string]func(io.Writer) Writer{"tree": plainTree, "svg": Style{}.NewSVGWriter, "html": page}

func TestTerminalTree(t *testing.T) {
	wide := sentence("猫 e\u0301 👩‍🔬 abc", "a root b c", 2, 0, 2, 2)
	want := `A hearing is set on it today
     ╭────► 1  A        det    2
  ╭─►├───── 2  hearing  nsubj  4
  ├──│────► 3  is       aux    4
─►├──│───── 4  set      root   0
  │  │  ╭─► 5  on       case   6
  │  ╰─►╰── 6  it       nmod   2
  ╰───────► 7  today    obl    4

猫 ` + "e\u0301" + ` 👩‍🔬 abc
  ╭─► 1  猫   a     2
─►├── 2  ` + "e\u0301" + `    root  0
  ├─► 3  👩‍🔬   b     2
  ╰─► 4  abc  c     2

`
	if got := draw(t, plainTree, hearing(), &corpora.Sentence{}, wide); got != want {
		t.Errorf("got\n%s", got)
	}
	colored := draw(t, func(w io.Writer) Writer { return Style{}.NewTreeWriter(w, true) }, hearing())
	if !strings.Contains(colored, inkCrossing+"nmod"+inkReset) {
		t.Errorf("the crossing arc is not marked in %q", colored)
	}
}

// randomSentence has any heads at all unless tree is set.
func randomSentence(r *rand.Rand, tree bool) *corpora.Sentence {
	n := 1 + r.IntN(25)
	s := &corpora.Sentence{Words: make([]corpora.Word, n)}
	order := r.Perm(n)
	for k, i := range order {
		w := corpora.Word{ID: i + 1, Form: strings.Repeat("i", 1+r.IntN(4)), Relation: strings.Repeat("r", 1+r.IntN(16))}
		if !tree {
			w.Head = r.IntN(n+3) - 1
		} else if k > 0 {
			w.Head = order[r.IntN(k)] + 1
		}
		s.Words[i] = w
	}
	return s
}

// The heads are read back from the drawing, as a person would follow the lines.
func TestTerminalArrowsLeadToTheHeads(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		s := randomSentence(r, true)
		trunks := newTrunks(s)
		var rows [][]rune
		for id := range s.Words {
			rows = append(rows, []rune(trunks.row(s, id+1)))
		}
		for y, row := range rows {
			if got := followArrow(rows, y); got != s.Words[y].Head {
				t.Fatalf("%q leads to %d in\n%s", string(row), got, draw(t, plainTree, s))
			}
		}
	}
}

func followArrow(rows [][]rune, y int) int {
	isJoint := func(c rune) bool { return strings.ContainsRune("╭├╰", c) }
	x := slices.IndexFunc(rows[y], isJoint)
	if x < 0 || x > slices.Index(rows[y], '►') {
		return 0
	}
	for rows[y][x] != '╭' {
		y--
	}
	for !isJoint(rows[y][x]) || slices.Contains(rows[y][x:], '►') {
		y++
	}
	return y + 1
}

func TestLabelsMeetNoOtherLabelOrLine(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for i := range 400 {
		s := randomSentence(r, i%2 == 0)
		l := newLayouts(treeDiagram(s))[0]
		extent := func(a arc) (from, to int) {
			x, half := l.labelCenter(a), labelWidth(a.label)/2
			return min(x-half, l.x(a.left)), max(x+half, l.x(a.right))
		}
		for _, a := range l.above.arcs {
			x, half := l.labelCenter(a), labelWidth(a.label)/2
			if from, to := extent(a); from < 0 || to > l.width {
				t.Fatalf("%v: arc %d leaves the picture", s.Words, a.dependent)
			}
			for _, b := range l.above.arcs {
				from, to := extent(b)
				onLevel := a != b && a.level == b.level && from <= x+half && to >= x-half
				byLeg := b.level > a.level && slices.ContainsFunc([]int{l.x(b.left), l.x(b.right)}, func(leg int) bool { return leg >= x-half && leg <= x+half })
				if onLevel || byLeg {
					t.Fatalf("%v: the label of %d meets arc %d", s.Words, a.dependent, b.dependent)
				}
			}
		}
		draw(t, plainTree, s)
	}
}

const hostile = "<script>\"'&]]>\x1b[2J\u009b\x00\u202e\uffff\xff"

// xmlText fails the test unless the document is well-formed.
func xmlText(t *testing.T, document string) string {
	t.Helper()
	var text strings.Builder
	for d := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := d.Token()
		if err == io.EOF {
			return text.String()
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok {
			text.Write(data)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	s := &corpora.Sentence{Text: hostile, Comments: []string{"# sent_id = " + hostile}, Words: []corpora.Word{
		{ID: 1, Form: hostile, Lemma: hostile, UPOS: hostile, XPOS: hostile, Features: hostile, Relation: hostile, Confidence: 0.5},
	}}
	other := *s
	other.Words = []corpora.Word{{ID: 1, Form: hostile, Relation: "root"}}
	c, err := eval.Compare([]corpora.Sentence{*s}, []corpora.Sentence{other})
	var comparison strings.Builder
	if err != nil || WriteComparison(&comparison, hostile, hostile, c) != nil {
		t.Fatal(err)
	}
	outputs := map[string]string{"comparison": comparison.String(), "element": string(AppendSVG(nil, s))}
	for name, newWriter := range writers {
		outputs[name] = draw(t, newWriter, s)
	}
	for name, out := range outputs {
		markup := strings.Contains(out, "<script") || strings.Contains(out, "]]>") || strings.Contains(out, `"'`)
		if strings.ContainsAny(out, "\x1b\u009b\x00\u202e\uffff") || strings.ToValidUTF8(out, "") != out || markup && name != "tree" {
			t.Errorf("%s: %q", name, out)
		}
	}
	for _, name := range []string{"svg", "element"} {
		if text := xmlText(t, outputs[name]); !strings.Contains(text, `<script>"'&]]>\x1b[2J\u009b\x00\u202e\uffff`) {
			t.Errorf("%s shows %q", name, text)
		}
	}
}

func TestLongSVGIsStreamed(t *testing.T) {
	s := hearing()
	s.Text = strings.Repeat("a", heldBytes)
	var out bytes.Buffer
	w := Style{}.NewSVGWriter(&out)
	if err := w.Write(s); err != nil || out.Len() == 0 {
		t.Fatalf("error %v, %d bytes before Close", err, out.Len())
	}
	if err := errors.Join(w.Write(hearing()), w.Close()); err != nil {
		t.Fatal(err)
	}
	if text := xmlText(t, out.String()); !strings.Contains(text, "svg:root{width:") {
		t.Error("the document has no size")
	}
	xmlText(t, draw(t, Style{}.NewSVGWriter))
}

func TestFailuresAreReported(t *testing.T) {
	r, closed := io.Pipe()
	_ = r.Close()
	for name, newWriter := range writers {
		w := newWriter(closed)
		if err := errors.Join(w.Write(hearing()), w.Close()); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v", name, err)
		}
		long := &corpora.Sentence{Words: make([]corpora.Word, MaxWords+1), File: "f", Line: 3}
		if err := newWriter(io.Discard).Write(long); err == nil || !strings.HasPrefix(err.Error(), "f:3: cannot draw") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestComparisonMarksOnlyTheErrors(t *testing.T) {
	system := hearing()
	system.Words[5].Relation = "obl"
	c, err := eval.Compare([]corpora.Sentence{*hearing(), *hearing()}, []corpora.Sentence{*hearing(), *system})
	var out strings.Builder
	if err != nil || WriteComparison(&out, "", "", c) != nil {
		t.Fatal(err)
	}
	for part, want := range map[string]int{
		"<svg": 2, `="` + colorWrong: 1, colorWrong + `" font-weight="bold">obl<`: 1, colorMissed + `" font-weight="bold">nmod<`: 1, "not drawn: 1.": 1,
	} {
		if got := strings.Count(out.String(), part); got != want {
			t.Errorf("%q stands %d times, want %d", part, got, want)
		}
	}
}
