package segment_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/text/segment"
)

// shipped returns the segmenter of a language's model.
func shipped(t testing.TB, code string) *segment.Segmenter {
	t.Helper()
	path := filepath.Join("../../../models", code, code+".model")
	if code == "en" {
		path = "../../../models/enfast/enfast.model"
	}
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("skipped: this copy of the module lacks %s", path)
	}
	m, err := model.Load(data)
	if err != nil {
		t.Fatal(err)
	}
	return m.Segmenter.NewSegmenter()
}

// division returns a text in the notation of testdata/everyday.txt.
func division(s *segment.Segmenter, text string) string {
	tokens, words := s.Segment(text, segment.Options{})
	var b strings.Builder
	for i, t := range tokens {
		if i > 0 {
			switch gap := strings.ReplaceAll(text[tokens[i-1].End:t.Start], "\n", "¶"); {
			case t.Logit > 0:
				b.WriteString(gap + "‖" + strings.Trim(gap, "¶"))
			case gap == "":
				b.WriteString("|")
			default:
				b.WriteString(gap)
			}
		}
		var forms []string
		for _, w := range words[t.First : t.First+t.Count] {
			forms = append(forms, w.Form)
		}
		if joined := strings.Join(forms, "+"); strings.Join(forms, "") == t.Form {
			b.WriteString(strings.ReplaceAll(joined, " ", "_"))
		} else {
			b.WriteString("{" + t.Form + "=" + joined + "}")
		}
	}
	return b.String()
}

var notation = regexp.MustCompile(`\{|=[^}]*\}|[|+]|‖ ?`)

// redivide divides the text of a line in that notation anew.
func redivide(s *segment.Segmenter, line string) string {
	return division(s, strings.ReplaceAll(notation.ReplaceAllString(line, ""), "¶", "\n"))
}

// The networks have a say in most lines, so a model that is trained again may
// differ in one of them. TestRules holds each rule to its exact result.
func TestEverydayText(t *testing.T) {
	data, err := os.ReadFile("testdata/everyday.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range strings.Split(strings.ReplaceAll(string(data), "\r", ""), "\n[")[1:] {
		code, lines, _ := strings.Cut(section, "]\n")
		t.Run(code, func(t *testing.T) {
			s, wrong := shipped(t, code), 0
			for want := range strings.SplitSeq(strings.TrimSpace(lines), "\n") {
				if got := redivide(s, want); got != want {
					t.Logf("\n got %s\nwant %s", got, want)
					wrong++
				}
			}
			if wrong > 1 {
				t.Errorf("%d lines are wrong", wrong)
			}
		})
	}
}
