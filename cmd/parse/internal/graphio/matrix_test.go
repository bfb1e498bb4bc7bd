package graphio

import (
	"encoding/json"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/mst"
)

func TestMatricesAsProgramsWriteThem(t *testing.T) {
	none := math.Inf(-1)
	for line, want := range map[string][]float64{
		`{"scores":[[0,0],[1.5,null]]}`:                                       {0, 0, 1.5, none},
		` { "id": {"a": ["]"]}, "scores" : [ [0, 0] , [-2E1, -Infinity] ] } `: {0, 0, -20, none},
		`{"scores": [[], [1, 2]]}`:                                            {0, 0, 1, 2},
		`{"scores": [null, [1, 2]], "n": 1}`:                                  {0, 0, 1, 2},
		`{"fixed": [[0, 1]], "scores": [[0, 0], [1, 2]]}`:                     {0, 0, 1, none},
		`{"scores": []}`:                                                      {},
	} {
		if m, err := NewMatrixReader(strings.NewReader(line), "m").Read(); err != nil || !slices.Equal(m.Scores, want) {
			t.Errorf("%s: got %v, error %v", line, m, err)
		}
	}
}

func TestBadLineIsNamedAndPassed(t *testing.T) {
	for line, want := range map[string]string{
		`[[0]]`:                                     `want an object such as`,
		`{"score": [[0]]}`:                          `no key "scores"`,
		`{"scores": [[0, 0], [1]]}`:                 "it has 2 rows, but row 1 has 1 scores",
		`{"scores": [[0, 0, 0], [1, 0, 0]]}`:        "it has 2 rows, but row 0 has 3 scores",
		`{"scores": [[0, 0], [1, "2"]]}`:            "row 1: column 1: want a number or null",
		`{"scores": [[0, 0], [1e999, 0]]}`:          "row 1: column 0: weights overflow",
		`{"scores": [[0, 0],`:                       "each JSON object has to stand on one line",
		`{"scores": [[0]]} {"scores": [[0]]}`:       "want the end of the line",
		`{"scores": [[0]], "scores": [[0]]}`:        "comes twice",
		`{"scores": [[0]], "fixed": [[0, 1]]}`:      "fixed arc 0>1: out of range for 0 words",
		`{"scores": [[0]], "fixed": [[0, 1, 2]]}`:   "the end of a [head, dependent] pair",
		`{"a": ` + strings.Repeat("[", 1e5):         "more than 10000, the limit",
		`{"scores": [[` + strings.Repeat("0,", 1e5): "the count of words is over the limit of 4096",
		`{"scores": [` + strings.Repeat("[],", 1e5): "the count of words is over the limit of 4096",
	} {
		r := NewMatrixReader(strings.NewReader("\n"+line+"\r\n"+`{"scores": [[0, 0], [1, 0]]}`), "m")
		if _, err := r.Read(); err == nil || !strings.HasPrefix(err.Error(), "m:2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50s: got %v, want %s", line, err, want)
		}
		if m, err := r.Read(); err != nil || m.Words != 1 {
			t.Errorf("after %.50s: got %v, error %v", line, m, err)
		}
	}
}

func TestLongLineIsSkipped(t *testing.T) {
	in := newInput(strings.NewReader(strings.Repeat("x", 1e6)+"\nnext"), "m", 1e5)
	if _, err := in.next(); !errors.Is(err, ErrLimit) {
		t.Errorf("error %v", err)
	}
	if line, err := in.next(); err != nil || string(line) != "next" {
		t.Errorf("got %q, error %v", line, err)
	}
}

func TestQuestionsOverTheLimit(t *testing.T) {
	const n = MaxCubicWords + 1
	m := Matrix{make([]float64, (n+1)*(n+1)), n}
	for _, q := range []*Question{{Marginals: true}, {Decoder: mst.Decoder[float64]{Projective: true}}, {K: 2000}} {
		if _, err := q.Answer(m); !errors.Is(err, ErrLimit) {
			t.Errorf("got %v", err)
		}
	}
}

// FuzzMatrix also decodes, and compares with encoding/json where both can read.
func FuzzMatrix(f *testing.F) {
	f.Add(`{"scores": [[0, 0, 0], [9, null, 5], [8, 1, null]]}`, uint8(0))
	f.Add("{\"scores\": [[], [1e308, 0, -1e308], [-1e30, 1e308, NaN]]}\r\n{", uint8(1))
	f.Add(`{"id": [1], "fixed": [[2, 1]], "scores": [null, [1, 0, -Infinity, 2], [900, -900, 0, 3], [0, 1, 2, 3]]}`, uint8(2))
	f.Add(`{"scores": [null, [-1e30, 0, 1, -1e30], [-1e30, 2, 0, -1.7e308], [-1e9, 1, 2, 3]]}`, uint8(3))
	f.Fuzz(func(t *testing.T, text string, options uint8) {
		q := Question{K: 4, Marginals: true}
		q.Decoder.MultiRoot, q.Decoder.Projective = options&1 != 0, options&2 != 0
		for r := NewMatrixReader(strings.NewReader(text), "m"); ; {
			m, err := r.Read()
			if err == io.EOF {
				return
			} else if inLine := (*LineError)(nil); err != nil && !errors.As(err, &inLine) {
				t.Fatalf("no line in %v", err)
			} else if err != nil {
				continue
			}
			var plain map[string][][]*float64
			if !strings.ContainsAny(text, "\r\n") && json.Unmarshal([]byte(text), &plain) == nil && len(plain) == 1 {
				for i := m.Words + 1; i < len(m.Scores); i++ {
					if want := plain["scores"][i/(m.Words+1)][i%(m.Words+1)]; want != nil && *want != m.Scores[i] {
						t.Fatalf("score %d is %g, want %g", i, m.Scores[i], *want)
					}
				}
			}
			if answer, err := q.Answer(m); err == nil {
				if _, err := json.Marshal(answer); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}
