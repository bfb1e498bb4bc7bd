package render

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
)

func withNames(forms ...string) *corpora.Sentence {
	return &corpora.Sentence{Words: []corpora.Word{
		{ID: 1, Form: forms[0], Head: 3, Relation: "nsubj", Misc: "NER=B-PER"},
		{ID: 2, Form: forms[1], Head: 1, Relation: "flat", Misc: "NER=I-PER"},
		{ID: 3, Form: forms[2], Head: 0, Relation: "root"},
		{ID: 4, Form: forms[3], Head: 3, Relation: "obj", Misc: "NER=B-<b>"},
	}}
}

func TestABracketSpansTheWordsOfAName(t *testing.T) {
	for _, s := range []*corpora.Sentence{withNames("Ann", "Lee", "left", "Oslo"), withNames("علی", "کریمی", "دید", "تهران")} {
		svg := string(AppendSVG(nil, s))
		bracket := regexp.MustCompile(`class="entity" data-type="PER".*?d="M(\d+) \d+v4H(\d+)`).FindStringSubmatch(svg)
		if bracket == nil || strings.Contains(svg, "<b>") || !strings.Contains(svg, ">&lt;b&gt;</text>") {
			t.Fatal(svg)
		}
		left, _ := strconv.Atoi(bracket[1])
		right, _ := strconv.Atoi(bracket[2])
		for i, form := range regexp.MustCompile(`class="form" x="(\d+)"`).FindAllStringSubmatch(svg, -1) {
			if x, _ := strconv.Atoi(form[1]); (left < x && x < right) != (i < 2) {
				t.Errorf("%s is at %d, and the bracket from %d to %d", s.Words[i].Form, x, left, right)
			}
		}
	}
}

func TestTheTerminalShowsEntityTags(t *testing.T) {
	var out bytes.Buffer
	if err := (Style{}).NewTreeWriter(&out, false).Write(withNames("Ann", "Lee", "left", "Oslo")); err != nil {
		t.Fatal(err)
	}
	for i, end := range []string{"3  B-PER", "1  I-PER", "0", "3  B-<b>"} {
		if line := strings.Split(out.String(), "\n")[i+1]; !strings.HasSuffix(line, end) {
			t.Errorf("%q does not end in %q", line, end)
		}
	}
}
