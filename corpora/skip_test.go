package corpora

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestSkip(t *testing.T) {
	const good, bad = "1\tGo\t_\t_\t_\t_\t0\troot\t_\t_\n", "# note\n1\tGo\t_\t_\t_\t_\t7\troot\t_\t_\n"
	r := NewReader(strings.NewReader(bad+"\n"+good), "in")
	_, err := r.Read()
	if lines, ok := r.Skip(); err == nil || !ok || lines != bad+"\n" {
		t.Errorf("after the error %v, skipped %q", err, lines)
	}
	if s, err := r.Read(); err != nil || s.Line != 4 {
		t.Errorf("then read line %d, with the error %v", s.Line, err)
	}
	for name, in := range map[string]io.Reader{
		"the end":       strings.NewReader(""),
		"plain text":    strings.NewReader("Go home.\n"),
		"a failed read": io.MultiReader(strings.NewReader(good), iotest.ErrReader(io.ErrClosedPipe)),
	} {
		r := NewReader(in, "in")
		_, err := r.Read()
		if _, ok := r.Skip(); ok || err == nil {
			t.Errorf("%s, with the error %v, was skipped", name, err)
		}
	}
}

func TestSkipGoesOnAfterLimitsAndStrayLines(t *testing.T) {
	const good = "1\tGo\t_\t_\t_\t_\t0\troot\t_\t_\n\n"
	for name, bad := range map[string]string{
		"spaces for tabs": "1 Go _ _ _ _ 0 root _ _\n",
		"only a comment":  "# note\n",
		"many lines":      strings.Repeat("# note\n", maxSentenceLines+3),
		"a long line":     "# a\n# " + strings.Repeat("a", maxSentenceBytes+100_000) + "\n# b\n",
	} {
		r := NewReader(strings.NewReader(good+bad+"\n"+good), "in")
		_, _ = r.Read() // The next two show whether it worked.
		_, err := r.Read()
		if _, ok := r.Skip(); err == nil || !ok {
			t.Errorf("%s: the error %v was not skipped", name, err)
		}
		if s, err := r.Read(); err != nil || s.Line != strings.Count(bad, "\n")+4 {
			t.Errorf("%s: then read line %d, with the error %v", name, s.Line, err)
		}
	}
}
