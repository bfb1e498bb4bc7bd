package enhance

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
)

// The rules alone and the English table must agree on these.
func TestGuidelines(t *testing.T) {
	for name, c := range map[string]struct{ tree, want string }{
		"shared subject and object": {
			"Ann/PROPN/2/nsubj bought/VERB/0/root and/CCONJ/4/cc read/VERB/2/conj books/NOUN/2/obj",
			"Ann=2:nsubj|4:nsubj read=2:conj:and books=2:obj|4:obj",
		},
		"an object before the second verb is not shared": {
			"He/PRON/2/nsubj opened/VERB/0/root it/PRON/2/obj and/CCONJ/5/cc left/VERB/2/conj",
			"He=2:nsubj|5:nsubj left=2:conj:and",
		},
		"the nearest subject is shared, in the conjunct's voice": {
			"I/PRON/2/nsubj rang/VERB/0/root he/PRON/4/nsubj came/VERB/2/conj and/CCONJ/7/cc was/AUX/7/aux:pass paid/VERB/2/conj",
			"he=4:nsubj|7:nsubj:pass came=2:conj:and paid=2:conj:and",
		},
		"shared head, each conjunct with its own marker": {
			"go/VERB/0/root by/ADP/3/case bus/NOUN/1/obl or/CCONJ/6/cc on/ADP/6/case foot/NOUN/3/conj",
			"bus=1:obl:by foot=1:obl:on|3:conj:or",
		},
		"a chain of controlled verbs": {
			"Ann/PROPN/2/nsubj tried/VERB/0/root//try to/PART/4/mark start/VERB/2/xcomp running/VERB/4/xcomp",
			"Ann=2:nsubj|4:nsubj:xsubj|5:nsubj:xsubj",
		},
		"object control": {
			"Ann/PROPN/2/nsubj asked/VERB/0/root//ask Ben/PROPN/2/iobj to/PART/5/mark go/VERB/2/xcomp",
			"Ben=2:iobj|5:nsubj:xsubj",
		},
		"subject control despite an object": {
			"Ann/PROPN/2/nsubj promised/VERB/0/root//promise Ben/PROPN/2/iobj to/PART/5/mark go/VERB/2/xcomp",
			"Ann=2:nsubj|5:nsubj:xsubj",
		},
		"a relative pronoun that controls": {
			"men/NOUN/0/root who/PRON/3/nsubj/PronType=Rel want/VERB/1/acl:relcl to/PART/5/mark go/VERB/3/xcomp",
			"men=0:root|3:nsubj|5:nsubj:xsubj who=1:ref",
		},
		"a relative clause without a pronoun": {
			"books/NOUN/0/root Ben/PROPN/3/nsubj wants/VERB/1/acl:relcl to/PART/5/mark sell/VERB/3/xcomp",
			"books=0:root|5:obj Ben=3:nsubj|5:nsubj:xsubj",
		},
		"a marker of two words": {
			"rose/VERB/0/root According/VERB/4/case//accord to/ADP/2/fixed Ben/PROPN/1/obl",
			"Ben=1:obl:according_to",
		},
	} {
		for _, language := range []string{"und", "en"} {
			if got := changes(mustEnhance(t, language, tree(t, c.tree))); got != c.want {
				t.Errorf("%s, in %s: got %s, want %s", name, language, got, c.want)
			}
		}
	}
}

func TestGapping(t *testing.T) {
	s := mustEnhance(t, "und", tree(t, gapping))
	if got, want := changes(s), "and=5.1:cc Ben=5.1:nsubj coffee=5.1:obj 5+[likes]=2:conj:and"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestGivenEmptyNodesAreKept(t *testing.T) {
	for name, c := range map[string]struct {
		node       corpora.EmptyNode
		orphanDeps string
		want       string
	}{
		"with their arcs": {
			corpora.EmptyNode{After: 4, Form: "x", Deps: "2:parataxis"}, "4.1:obl",
			"and=4.1:cc Ben=4.1:nsubj coffee=4.1:obl 4+[x]=2:parataxis",
		},
		"without arcs, in the gap": {
			corpora.EmptyNode{After: 4, Form: "x"}, "",
			"and=4.1:cc Ben=4.1:nsubj coffee=4.1:obj 4+[x]=2:conj:and",
		},
		"without arcs, elsewhere": {
			corpora.EmptyNode{After: 0, Form: "x"}, "",
			"and=5.1:cc Ben=5.1:nsubj coffee=5.1:obj 0+[x]=1:dep 5+[likes]=2:conj:and",
		},
	} {
		s := tree(t, gapping)
		s.EmptyNodes, s.Words[5].Deps = []corpora.EmptyNode{c.node}, c.orphanDeps
		if got := changes(mustEnhance(t, "und", s)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

// The treebanks' conventions differ, so the label shows which table was used.
func TestChoiceOfTable(t *testing.T) {
	const (
		finnish = "Hän/PRON/2/nsubj/Case=Nom|Number=Sing|Person=3|PronType=Prs asuu/VERB/0/root ja/CCONJ/4/cc työskentelee/VERB/2/conj " +
			"Helsingissä/PROPN/4/obl/Case=Ine|Number=Sing"
		czech  = "Bydlí/VERB/0/root a/CCONJ/3/cc pracuje/VERB/1/conj v/ADP/5/case/AdpType=Prep|Case=Loc Praze/PROPN/3/obl/Case=Loc|Gender=Fem|Number=Sing"
		german = "Er/PRON/2/nsubj wohnt/VERB/0/root und/CCONJ/4/cc arbeitet/VERB/2/conj in/ADP/7/case der/DET/7/det Stadt/NOUN/4/obl/Case=Dat|Gender=Fem|Number=Sing"
	)
	for _, c := range []struct{ language, tree, want string }{
		{"", finnish, "4:obl"}, {"FI-fi", finnish, "4:obl"}, {"und", finnish, "4:obl:ine"},
		{"", czech, "3:obl:v:loc"}, {"", german, "4:obl:in:dat"}, {"en_GB", german, "4:obl:in"},
	} {
		s := mustEnhance(t, c.language, tree(t, c.tree))
		if got := s.Words[len(s.Words)-1].Deps; got != c.want {
			t.Errorf("%q on %s: got %s, want %s", c.language, s.Words[0].Form, got, c.want)
		}
	}
}

func TestEnglishLabelsHaveOnlyDocumentedMarkers(t *testing.T) {
	for marker, want := range map[string]string{"notwithstanding": "1:obl:notwithstanding", "teh": "1:obl"} {
		s := mustEnhance(t, "en", tree(t, "go/VERB/0/root "+marker+"/ADP/3/case rain/NOUN/1/obl"))
		if got := s.Words[2].Deps; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWordsThatAreNoTree(t *testing.T) {
	s := tree(t, "a/X/2/dep b/X/1/dep")
	s.File, s.Line, s.Comments, s.Words[0].Deps = "in.conllu", 7, []string{"# sent_id = loop"}, "0:root"
	before := slices.Clone(s.Words)
	_, factsErr := Facts(s)
	for _, err := range []error{New("").Enhance(s), factsErr} {
		if _, ok := errors.AsType[*corpora.ParseError](err); !ok || !strings.HasPrefix(err.Error(), `in.conllu:7: sentence "loop": the heads form a cycle`) {
			t.Errorf("got error %v", err)
		}
	}
	if !slices.Equal(s.Words, before) {
		t.Error("the sentence has changed")
	}
}

func TestCaseAgreesWithItsMarker(t *testing.T) {
	for _, c := range []struct{ language, phrase, want string }{
		{"de", "in/ADP/4/case das/DET/4/det/Case=Dat Haus/NOUN/1/obl/Case=Dat", "1:obl:in:acc"},
		{"de", "in/ADP/4/case dem/DET/4/det/Case=Dat Haus/NOUN/1/obl/Case=Dat", "1:obl:in:dat"},
		{"de", "mit/ADP/4/case der/DET/4/det/Case=Nom Bahn/NOUN/1/obl/Case=Nom", "1:obl:mit:dat"},
		{"cs", "pro/ADP/4/case/Case=Gen nové/ADJ/4/amod knihy/NOUN/1/obl/Case=Nom", "1:obl:pro:acc"},
		{"ru", "в/ADP/4/case новый/ADJ/4/amod/Case=Acc дом/NOUN/1/obl/Case=Nom", "1:obl:в:acc"},
		{"pl", "z/ADP/4/case nowym/ADJ/4/amod psem/NOUN/1/obl/Case=Ins", "1:obl:z:ins"},
	} {
		if got := mustEnhance(t, c.language, tree(t, "go/VERB/0/root "+c.phrase)).Word(4).Deps; got != c.want {
			t.Errorf("%s: got %s, want %s", c.phrase, got, c.want)
		}
	}
}
