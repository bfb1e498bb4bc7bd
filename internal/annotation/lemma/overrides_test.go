package lemma

import (
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
)

func TestOverrides(t *testing.T) {
	o, err := NewOverrides([]corpora.LexiconEntry{
		{Form: "axes", Lemma: "axis", UPOS: "NOUN"},
		{Form: "axes", Lemma: "axe"},
		{Form: "AIDS", Lemma: "AIDS"},
		{Form: "Pods", Lemma: "Pod"},
		{Form: "cafe\u0301s", Lemma: "cafe\u0301"},
		{Form: "fibulae", Lemma: "fibula"},
		{Form: "data", Lemma: "datum"},
		{Form: "data", Lemma: "data"},
	}, "")
	if err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ form, upos, want string }{
		{"Axes", "NOUN", "axis"}, {"axes", "VERB", "axe"},
		{"AIDS", "PROPN", "AIDS"}, {"aids", "NOUN", "the model's"}, {"PODS", "NOUN", "Pod"},
		{"cafés", "NOUN", "café"}, {"ﬁbulae", "NOUN", "fibula"}, {"data", "NOUN", "data"},
	} {
		words := []corpora.Word{{Form: test.form, UPOS: test.upos, Lemma: "the model's"}}
		o.Apply(words)
		if words[0].Lemma != test.want {
			t.Errorf("%s as %s: got %s, want %s", test.form, test.upos, words[0].Lemma, test.want)
		}
	}
	_, err = NewOverrides([]corpora.LexiconEntry{{Form: "a", Lemma: "a"}, {Form: "b"}}, "")
	if err == nil || !strings.Contains(err.Error(), "entry 2: the lemma is empty") {
		t.Errorf("got error %v", err)
	}
}

func TestOverridesKnowTheLanguagesLetters(t *testing.T) {
	for _, c := range [][3]string{ // language, entry, form
		{"tr", "ışık", "IŞIK"}, {"tr", "iş", "İş"}, {"tr", "wifi", "WIFI"}, {"ro", "țări", "Ţări"}, {"ru", "книгу", "кни\u0301гу"},
	} {
		o, err := NewOverrides([]corpora.LexiconEntry{{Form: c[1], Lemma: "mine"}}, c[0])
		if err != nil {
			t.Fatal(err)
		}
		words := []corpora.Word{{Form: c[2]}}
		if o.Apply(words); words[0].Lemma != "mine" {
			t.Errorf("%s: the entry %s misses %s", c[0], c[1], c[2])
		}
	}
}
