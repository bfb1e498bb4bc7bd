package corpora

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestEntitiesFollowTheTags(t *testing.T) {
	for tags, want := range map[string]string{
		"B-PER I-PER O B-LOC":     "PER 1-2, LOC 4-4",
		"B-PER B-PER I-PER":       "PER 1-1, PER 2-3",
		"I-PER I-LOC I-LOC":       "PER 1-1, LOC 2-3",
		"B-PER O I-PER":           "PER 1-1, PER 3-3",
		"S-PER B-ORG E-ORG I-ORG": "PER 1-1, ORG 2-3, ORG 4-4",
		"U-A B-B-C I-B-C L-B-C":   "A 1-1, B-C 2-4",
		"O X-PER B- PER":          "",
	} {
		s := &Sentence{}
		for i, tag := range strings.Fields(tags) {
			s.Words = append(s.Words, Word{ID: i + 1, Form: "w", Head: NoHead, Misc: "A=1|NER=" + tag})
		}
		var got []string
		for _, e := range s.Entities() {
			got = append(got, fmt.Sprintf("%s %d-%d", e.Type, e.First, e.Last))
			if e.Head != e.First {
				t.Errorf("%s: head %d without a tree", tags, e.Head)
			}
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s: got %q, want %q", tags, got, want)
		}
	}
}

const named = `1 Marta _ _ _ _ 2 compound _ NER=B-PER
2-3 Quill's _ _ _ _ _ _ _ _
2 Quill _ _ _ _ 0 root _ NER=I-PER
3 's _ _ _ _ 2 case _ _
4-5 au _ _ _ _ _ _ _ _
4 à _ _ _ _ 6 case _ _
5 le _ _ _ _ 6 det _ NER=B-LOC
6 Havre _ _ _ _ 2 nmod _ NER=I-LOC
7 AT _ _ _ _ 2 conj _ NER=B-ORG|SpaceAfter=No
8 & _ _ _ _ 9 cc _ NER=I-ORG|SpaceAfter=No
9 T _ _ _ _ 7 conj _ NER=I-ORG

`

func TestEntitiesAreSpelledAsWritten(t *testing.T) {
	s := readOne(t, named)
	want := []Entity{{"PER", "Marta Quill", 0, 0, 1, 2, 2}, {"LOC", "au Havre", 0, 0, 5, 6, 6}, {"ORG", "AT&T", 0, 0, 7, 9, 7}}
	if got := s.Entities(); !slices.Equal(got, want) {
		t.Errorf("without offsets: got %v, want %v", got, want)
	}

	const source = "Marta <b>Quill</b>'s au Havre AT&amp;T"
	for i, span := range [][2]int{{0, 5}, {9, 14}, {18, 20}, {21, 23}, {21, 23}, {24, 29}, {30, 32}, {32, 37}, {37, 38}} {
		s.Words[i].Start, s.Words[i].End = span[0], span[1]
	}
	s.Multiwords[0].Start, s.Multiwords[0].End = 9, 20
	s.Multiwords[1].Start, s.Multiwords[1].End = 21, 23
	for i, e := range s.Entities() {
		if covered := []string{"Marta <b>Quill", "au Havre", "AT&amp;T"}[i]; e.Text != want[i].Text || source[e.Start:e.End] != covered {
			t.Errorf("got %q over %q, want %q over %q", e.Text, source[e.Start:e.End], want[i].Text, covered)
		}
	}
}

func TestEntitiesOfAnyHeadsHaveTheirHeadInside(t *testing.T) {
	for s := range allHeads(4) {
		for i := 1; i < len(s.Words); i++ {
			s.Words[i].Misc = "NER=I-PER"
		}
		for _, e := range s.Entities() {
			above := s.Word(e.Head).Head
			if e.Head < e.First || e.Head > e.Last || s.CheckTree() == nil && above >= e.First {
				t.Fatalf("%v: head %d", s.Words, e.Head)
			}
		}
	}
}

func TestPatternsTestEntities(t *testing.T) {
	s := readOne(t, named)
	for pattern, want := range map[string][]int{
		"{ner:PER}":                 {1, 2},
		"{ner:/PER|LOC/}":           {1, 2, 5, 6},
		"{ner:B-ORG}":               {7},
		"{ner:__}":                  {1, 2, 5, 6, 7, 8, 9},
		"{ner:O}":                   {3, 4},
		"{ner!:__}":                 {3, 4},
		"{ner:PER} >nmod {ner:LOC}": {2},
	} {
		p, err := CompilePattern(pattern)
		if err != nil {
			t.Fatal(err)
		}
		var got []int
		for m := range p.Matches(s) {
			got = append(got, m.Word.ID)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", pattern, got, want)
		}
	}
}
