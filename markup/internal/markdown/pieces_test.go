package markdown

import (
	"strings"
	"testing"

	"github.com/yuin/goldmark/ast"
)

// Each source is a head, a unit that is repeated over several pieces, and a tail.
func TestPiecesReadAsTheWholeDoes(t *testing.T) {
	for _, c := range []struct{ head, unit, tail, wantHead, wantUnit, wantTail string }{
		{"[a][r] b[^n]\n\n", "c *d*\ne\n\n", "[r]: x\n[^n]: f", "a b|", "c d e|", "f"},
		{"", "- a\n  - b\n\n    c\n", "\nd", "", "a|b|c|", "d"},
		{"a\n````go\n", "b\n\n```\n", "````\nc", "a|", "", "c"},
		{"a|b\n-|-\n", "c|d\n", "\ne|f", "a|b|", "c|d|", "e|f"},
		{"a\n\n<!--\n", "b\n\n", "-->\nc", "a|", "", "c"},
	} {
		n := 3 * pieceBytes / len(c.unit)
		text, err := Read(t.Context(), c.head+strings.Repeat(c.unit, n)+c.tail)
		if err != nil {
			t.Fatal(err)
		}
		want := c.wantHead + strings.Repeat(c.wantUnit, n) + c.wantTail
		if got := strings.ReplaceAll(text.String, "\n\n", "|"); got != want {
			t.Errorf("%q: %d bytes, want %d: %.40q to %q", c.unit, len(got), len(want), got, got[max(0, len(got)-40):])
		}
	}
}

func TestNoTreeHoldsMuchOfALargeSource(t *testing.T) {
	source := strings.Repeat("-\n", 2*pieceBytes)
	items := 0
	for root, err := range trees(t.Context(), source) {
		if err != nil {
			t.Fatal(err)
		}
		n := root.FirstChild().(*ast.List).ChildCount()
		if items += n; n > pieceBytes {
			t.Errorf("a tree has %d items", n)
		}
	}
	if items != 2*pieceBytes {
		t.Errorf("the trees have %d items, want %d", items, 2*pieceBytes)
	}
}
