package enhance

import (
	"bytes"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
)

func describe(facts []Fact) string {
	var all []string
	for _, f := range facts {
		text := strings.TrimSpace(f.Lemma + " " + f.Particle)
		if f.Passive {
			text = "passive " + text
		}
		if f.Negated {
			text = "not " + text
		}
		var roles []string
		for _, arguments := range [][]Argument{f.Subjects, f.Objects, f.Obliques} {
			var texts []string
			for _, a := range arguments {
				texts = append(texts, a.Text)
			}
			roles = append(roles, strings.Join(texts, "+"))
		}
		text += "(" + strings.Join(roles, ";") + ")"
		for _, id := range f.Complements {
			text += ">" + id.String()
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

func TestFacts(t *testing.T) {
	for want, words := range map[string]string{
		"likes(Ann;tea;) likes(Ben;coffee;)": gapping,
		"not eat(She;;) not drink(She;;)": "She/PRON/4/nsubj did/AUX/4/aux not/PART/4/advmod/Polarity=Neg eat/VERB/0/root/VerbForm=Inf " +
			"or/CCONJ/6/cc drink/VERB/4/conj/VerbForm=Inf",
		"not eat(She;;) left(She;;)": "She/PRON/4/nsubj did/AUX/4/aux not/PART/4/advmod/Polarity=Neg eat/VERB/0/root/VerbForm=Inf " +
			"and/CCONJ/6/cc left/VERB/4/conj/VerbForm=Fin",
		"gave up(Ann;;)>4 smoking(Ann;;)": "Ann/PROPN/2/nsubj gave/VERB/0/root up/ADP/2/compound:prt smoking/VERB/2/xcomp",
		"not passive gebaut(Das Haus;;Ann+Ben)": "Das/DET/2/det Haus/NOUN/9/nsubj:pass wurde/AUX/9/aux:pass nicht/PART/9/advmod/Polarity=Neg " +
			"von/ADP/6/case Ann/PROPN/9/obl:agent und/CCONJ/8/cc Ben/PROPN/6/conj gebaut/VERB/0/root",
		"dort(un chat noir;;) malade(un chat noir;;)": "un/DET/2/det chat/NOUN/7/nsubj noir/ADJ/2/amod qui/PRON/5/nsubj/PronType=Rel " +
			"dort/VERB/2/acl:relcl est/AUX/7/cop malade/ADJ/0/root",
		"not gelmedi(Ali;;)": "Ali/PROPN/2/nsubj gelmedi/VERB/0/root/Polarity=Neg",
		"not komt(Hij;;)":    "Hij/PRON/2/nsubj komt/VERB/0/root niet/ADV/2/advmod",
		"":                   "broken/VERB/2/amod glass/NOUN/0/root",
	} {
		s := tree(t, words)
		facts, err := Facts(s)
		if got := describe(facts); err != nil || got != want {
			t.Errorf("got %s and error %v, want %s", got, err, want)
		}
		if s.HasGraph() || s.EmptyNodes != nil {
			t.Errorf("%s: the sentence has changed", want)
		}
	}
}

func mustFacts(t *testing.T, s *corpora.Sentence) []Fact {
	t.Helper()
	facts, err := Facts(s)
	if err != nil {
		t.Fatal(err)
	}
	return facts
}

func TestArgumentsCarryTheirEntities(t *testing.T) {
	s := tree(t, "The/DET/2/det minister/NOUN/5/nsubj Ann/PROPN/2/appos Lee/PROPN/3/flat sued/VERB/0/root Marks/PROPN/5/obj "+
		"and/CCONJ/8/cc Spencer/PROPN/6/conj in/ADP/11/case Leeds/PROPN/11/compound court/NOUN/5/obl")
	for id, tag := range map[int]string{3: "B-PER", 4: "I-PER", 6: "B-ORG", 7: "I-ORG", 8: "I-ORG", 10: "B-LOC"} {
		s.Word(id).Misc = "NER=" + tag
	}
	f := mustFacts(t, s)[0]
	var got []string
	for _, a := range slices.Concat(f.Subjects, f.Objects, f.Obliques) {
		got = append(got, a.Text+"/"+a.Entity)
	}
	if want := []string{"The minister Ann Lee/PER", "Marks and Spencer/ORG", "Leeds court/"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestConfidenceIsThatOfTheWeakestArc(t *testing.T) {
	s := tree(t, "The/DET/2/det owl/NOUN/3/nsubj hunts/VERB/0/root mice/NOUN/3/obj")
	for i, c := range []float64{0.1, 0.9, 0.95, 0.6} {
		s.Words[i].Confidence = c
	}
	if got := mustFacts(t, s)[0].Confidence; got != 0.6 {
		t.Errorf("got %v, want 0.6", got)
	}
}

func TestGapRepeatsTheStatusOfItsClause(t *testing.T) {
	s := tree(t, "Ann/PROPN/3/nsubj may/AUX/3/aux like/VERB/0/root tea/NOUN/3/obj and/CCONJ/6/cc Ben/PROPN/3/conj coffee/NOUN/6/orphan")
	if facts := mustFacts(t, s); len(facts) != 2 || facts[1].Status != Modal || facts[1].Subjects[0].Text != "Ben" {
		t.Errorf("got %+v", facts)
	}
}

// Random words from the cases, on random trees, reach the rules for every cue.
func TestFactsOfRandomTreesAreWellFormed(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, language := range []string{"en", "de", "es", "fr", "ru", "tr", "fa", "ja", "ko", "zh"} {
		data, err := os.ReadFile("testdata/facts/" + language + ".conllu")
		if err != nil {
			t.Fatal(err)
		}
		sentences, err := corpora.NewReader(bytes.NewReader(data), language).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		pick := func() corpora.Word {
			words := sentences[r.IntN(len(sentences))].Words
			return words[r.IntN(len(words))]
		}
		for range 3000 {
			s := sentences[r.IntN(len(sentences))]
			s.Words = slices.Clone(s.Words)
			for range 1 + r.IntN(6) {
				w, other := &s.Words[r.IntN(len(s.Words))], pick()
				switch old := w.Head; r.IntN(3) {
				case 0:
					other.ID, other.Head = w.ID, w.Head
					*w = other
				case 1:
					w.Relation = []string{other.Relation, "orphan", "conj", "parataxis", "xcomp"}[r.IntN(5)]
				default:
					if w.Head = 1 + r.IntN(len(s.Words)); s.CheckTree() != nil {
						w.Head = old
					}
				}
			}
			checkFacts(t, language, &s)
		}
	}
}

func checkFacts(t *testing.T, language string, s *corpora.Sentence) {
	t.Helper()
	facts, err := New(language).Facts(s)
	if err != nil {
		t.Fatalf("%v in\n%s", err, s.AppendCoNLLU(nil))
	}
	for i, f := range facts {
		ok := f.Status != "" && f.Lemma != "" && len(f.Clauses) == len(f.Complements) && (i == 0 || facts[i-1].Predicate.Compare(f.Predicate) < 0) &&
			(len(f.Subjects) == 0 || f.Implied == Agreement{})
		for _, a := range slices.Concat(f.Subjects, f.Objects, f.Obliques, f.Clauses, f.Adverbs) {
			ok = ok && a.Text != "" && a.First <= a.Head && a.Head <= a.Last && a.Last <= len(s.Words)
		}
		if !ok {
			t.Fatalf("%+v in\n%s", f, s.AppendCoNLLU(nil))
		}
	}
}

func TestFactsOfHugeSentencesAreBounded(t *testing.T) {
	chain := new(corpora.Sentence)
	for id := 1; id <= 5000; id++ {
		chain.Words = append(chain.Words, corpora.Word{ID: id, Form: "say", UPOS: "VERB", Head: id - 1, Relation: "ccomp"})
	}
	for _, s := range []*corpora.Sentence{chain, coordination(1500)} {
		size := 0
		for _, f := range mustFacts(t, s) {
			for _, a := range slices.Concat(f.Subjects, f.Obliques, f.Clauses) {
				size += len(a.Text)
			}
		}
		if size == 0 || size > 500*len(s.Words) {
			t.Errorf("%d bytes of arguments for %d words", size, len(s.Words))
		}
	}
}

// Without a language, nearly every sentence must get the facts that it gets with one.
func TestFactsNeedNoLanguage(t *testing.T) {
	for _, name := range strings.Fields(`cs-cac da-ddt de-gsd en-ewt es-gsd fa-perdt fi-tdt fr-gsd id-gsd it-markit ja-gsd ko-gsd nb-bokmaal
		nl-alpino pt-bosque ro-rrt ru-taiga sv-talbanken tr-boun uk-parlamint zh-gsdsimp`) {
		_, sentences := readTreebank(t, name)
		sentences, same := sentences[:min(len(sentences), 500)], 0
		for i := range sentences {
			checkFacts(t, name[:2], &sentences[i])
			if slices.Equal(factComments(t, name[:2], &sentences[i]), factComments(t, "", &sentences[i])) {
				same++
			}
		}
		t.Logf("%s: %d of %d", name, same, len(sentences))
		if same*100 < len(sentences)*97 {
			t.Errorf("%s: only %d of %d sentences have the same facts", name, same, len(sentences))
		}
	}
}
