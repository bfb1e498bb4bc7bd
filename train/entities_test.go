package train

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/iob2"
	"github.com/bough/bough/parser"
)

// namedSentences returns sentences without trees, such as "Ann Lee visited Oslo .", in which the
// subject and the object have these types. An empty type marks no name.
func namedSentences(t *testing.T, n int, seed uint64, subject, object string) []corpora.Sentence {
	rng := rand.New(rand.NewPCG(seed, 0))
	var text strings.Builder
	name := func(kind, choices string) {
		names := strings.Split(choices, ",")
		for i, word := range strings.Fields(names[rng.IntN(len(names))]) {
			tag := [...]string{"B-", "I-"}[i] + kind
			if kind == "" {
				tag = "O"
			}
			fmt.Fprintf(&text, "%s\t%s\n", word, tag)
		}
	}
	for i := range n {
		if i%3 == 0 {
			name("", "The owl,The judge")
		} else {
			name(subject, "Ann Lee,Tom,Mia Berg,Omar")
		}
		name("", "visited,painted,watched")
		name(object, "Oslo,New York,Lima")
		text.WriteString(".\tO\n\n")
	}
	sentences, err := iob2.ReadAll(strings.NewReader(text.String()), "toy.iob2")
	if err != nil {
		t.Fatal(err)
	}
	return sentences
}

func entityOptions(t *testing.T) Options {
	o := toyOptions(t)
	o.Name, o.Entities = "toy", [][]corpora.Sentence{namedSentences(t, 90, 1, "PER", "LOC")}
	return o
}

func expectEntities(t *testing.T, p *parser.Parser, want string) {
	t.Helper()
	p, err := p.With(parser.Options{Entities: true})
	if err != nil {
		t.Fatal(err)
	}
	s, err := p.ParseSentence(t.Context(), "Mia Berg painted New York.")
	var got []string
	for _, e := range s.Entities() {
		got = append(got, fmt.Sprintf("%s %s %d-%d", e.Type, e.Text, e.Start, e.End))
	}
	if err != nil || strings.Join(got, ", ") != want {
		t.Errorf("got %q, %v; want %s", got, err, want)
	}
}

const toyEntities = "PER Mia Berg 0-8, LOC New York 17-25"

func TestEntitiesAreLearnedFromFilesAndFromATeacher(t *testing.T) {
	o := entityOptions(t)
	log := logged(&o)
	teacher, _ := mustRun(t, o)
	expectTree(t, teacher, toyTree)
	expectEntities(t, teacher, toyEntities)
	expectText(t, *log, "entity F1 100.00")
	expectText(t, teacher.Card(), "toy: ", "entities", "span F1 100.00")

	o = toyOptions(t)
	o.Teacher, o.RawPasses = teacher, 40
	for _, s := range namedSentences(t, 90, 2, "", "") {
		o.Raw = append(o.Raw, strings.Replace(corpora.RawText([]corpora.Sentence{s}), " .", ".", 1))
	}
	student, _ := mustRun(t, o)
	expectEntities(t, student, toyEntities)
}

func TestEntitiesOnlyWhenAsked(t *testing.T) {
	p, err := parser.Open("testdata/v2-entities.model")
	if err != nil {
		t.Fatal(err)
	}
	expectEntities(t, p, toyEntities)
	if s, _ := p.ParseSentence(t.Context(), "Mia Berg painted New York."); s.Entities() != nil || !slices.Equal(p.EntityTypes(), []string{"LOC", "PER"}) {
		t.Errorf("unasked, the entities are %v; the types are %q", s.Entities(), p.EntityTypes())
	}
	if p, err = parser.Open("testdata/v2-pieces.model"); err == nil {
		_, err = p.With(parser.Options{Entities: true})
	}
	if !errors.Is(err, parser.ErrOptions) {
		t.Errorf("a model without entities gives %v", err)
	}
}

// The new file marks no persons, which does not mean that there are none.
func TestOwnTypesAreAddedWithoutATreebank(t *testing.T) {
	initial, err := parser.Open("testdata/v2-entities.model")
	if err != nil {
		t.Fatal(err)
	}
	p, _ := mustRun(t, Options{Init: initial, Entities: [][]corpora.Sentence{namedSentences(t, 60, 3, "", "CITY")}, BatchWords: 40, Threads: 1})
	expectEntities(t, p, "PER Mia Berg 0-8, CITY New York 17-25")
	expectTree(t, p, toyTree)
}

func TestBadEntityTagsAreNamed(t *testing.T) {
	for _, tag := range []string{"X-PER", "I-ORG", "B-"} {
		o := entityOptions(t)
		o.Entities[0][1].Words[0].Misc = "NER=" + tag
		_, err := Run(t.Context(), o)
		expectText(t, err, fmt.Sprint("toy.iob2:", o.Entities[0][1].Line), tag)
	}
}
