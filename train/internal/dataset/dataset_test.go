package dataset

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/job"
)

// read makes n sentences of rows that hold a form, UPOS, XPOS, features, head and relation. A %d in one counts the sentences.
func read(t *testing.T, name string, n int, rows ...string) []corpora.Sentence {
	var text strings.Builder
	for i := range n {
		for id, row := range rows {
			f := strings.Fields(strings.ReplaceAll(row, "%d", fmt.Sprint(i)))
			fmt.Fprintf(&text, "%d\t%s\t_\t%s\t_\t_\n", id+1, f[0], strings.Join(f[1:], "\t"))
		}
		text.WriteString("\n")
	}
	sentences, err := corpora.NewReader(strings.NewReader(text.String()), name).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return sentences
}

func plain(t *testing.T, n int) []corpora.Sentence {
	return read(t, "plain", n, "Owls%d NOUN N Number=Plur 2 nsubj", "hunt VERB V Tense=Pres 0 root")
}

func check(t *testing.T, sets ...[]corpora.Sentence) (d *Data, warnings []string) {
	t.Helper()
	j := job.Job{Log: func(line string) {
		if warning, ok := strings.CutPrefix(line, "warning: "); ok {
			warnings = append(warnings, warning)
		}
	}}
	d, err := Check(j, Given{Treebanks: sets, Dev: read(t, "dev", 1, "Go VERB V _ 0 root")})
	if err != nil {
		t.Fatal(err)
	}
	return d, warnings
}

func TestAnEmptyColumnIsNotLabelled(t *testing.T) {
	tags := Column(model.UPOS) | Column(model.XPOS) | Column(model.Features)
	mixed := slices.Concat(plain(t, 20), read(t, "plain", 1, "Owls _ _ _ 2 nsubj", "hunt _ _ _ 0 root"), read(t, "plain", 1, "Owls NOUN N _ 2 nsubj", "hunt VERB V _ 0 root"))
	// Half of these words have no features, so a short sentence without any is no surprise.
	sparse := slices.Concat(read(t, "sparse", 9, "Owls NOUN N Number=Plur 0 root", "! PUNCT V _ 1 punct"), read(t, "sparse", 1, "! PUNCT V _ 0 root"))
	d, _ := check(t, mixed, read(t, "tags", 1, "Owls NOUN N Number=Plur _ _"), sparse)
	got := []Columns{d.Treebanks[0].Labelled[0], d.Treebanks[0].Labelled[20], d.Treebanks[0].Labelled[21], d.Treebanks[1].Labelled[0], d.Treebanks[2].Labelled[9]}
	if want := []Columns{Tree | tags, Tree, Tree | tags&^Column(model.Features), tags, Tree | tags}; !slices.Equal(got, want) {
		t.Errorf("the columns are %b, want %b", got, want)
	}
}

func TestEachLikelyMistakeGetsOneWarning(t *testing.T) {
	for want, rows := range map[string][]string{
		`x:2: the relation "ROOT"`:                               {"Owls NOUN N _ 2 nsubj", "hunt VERB V _ 0 ROOT"},
		`x:1: Universal Dependencies has no relation "nsbj"`:     {"Owls NOUN N _ 2 nsbj", "hunt VERB V _ 0 root"},
		`x:2: Universal Dependencies has no UPOS "VREB"`:         {"Owls NOUN N _ 2 nsubj:own", "hunt VREB V _ 0 root"},
		"x:1: the column XPOS cannot be learned and is left out": {"Owls NOUN N%d _ 2 nsubj", "hunt VERB V%d _ 0 root"},
	} {
		d, warnings := check(t, read(t, "x", 30, rows...))
		if len(warnings) != 1 || !strings.HasPrefix(warnings[0], want) {
			t.Errorf("got %q, want %q", warnings, want)
		}
		if learned := d.Treebanks[0].Labels(Column(model.XPOS)); learned == strings.Contains(want, "XPOS") {
			t.Errorf("%s: the XPOS is learned: %t", want, learned)
		}
	}
}

func TestLaterTreebanksFollowTheFirst(t *testing.T) {
	d, _ := check(t, plain(t, 40), read(t, "other", 40, "Owls NOUN nn Number=Plur 2 nsubj:own", "hunt VERB vb Mood=Ind|Tense=Pres 0 root"))
	second := d.Treebanks[1]
	if words := second.Sentences[0].Words; words[0].Relation != "nsubj" || words[1].Features != "Tense=Pres" || second.Labels(Column(model.XPOS)) {
		t.Errorf("got %+v", words)
	}
	first, other := Usage{}, Usage{}
	for range 100 {
		first.Add("VERB", "Person=3")
		other.Add("VERB", "Person=2")
	}
	if got := first.Restrict(other, "VERB", "Person=2"); got != "Person=2" {
		t.Errorf("a treebank of news takes the second person away: %q", got)
	}
}

func TestEntitiesJoinTheSameSentenceOfATreebank(t *testing.T) {
	trees, names := plain(t, 3), slices.Concat(plain(t, 1), read(t, "names", 1, "Oslo _ _ _ _ _"))
	trees[1].Words[0].Misc, names[0].Words[0].Misc = "NER=B-STRAY", "NER=B-ORG"
	d, err := Check(job.Job{}, Given{Treebanks: [][]corpora.Sentence{trees}, Dev: plain(t, 1), Entities: [][]corpora.Sentence{names}, EntityDev: names})
	if err != nil {
		t.Fatal(err)
	}
	named := d.Treebanks[0].With(Column(model.Entities))
	if len(named) != 1 || named[0].Words[0].Misc != "NER=B-ORG" || len(d.Entities[0].Sentences) != 1 || trees[0].Words[0].Misc != "" {
		t.Errorf("the treebank has the entities %+v, and %d sentences have nothing else", named, len(d.Entities[0].Sentences))
	}
}

func TestDecomposedAccentsAreComposed(t *testing.T) {
	given := read(t, "x", 1, "Cafe\u0301 NOUN N _ 0 root")
	d, _ := check(t, given)
	if got := d.Treebanks[0].Sentences[0].Words[0].Form; got != "Caf\u00e9" || given[0].Words[0].Form != "Cafe\u0301" {
		t.Errorf("got %+q; the caller's form is now %+q", got, given[0].Words[0].Form)
	}
}
