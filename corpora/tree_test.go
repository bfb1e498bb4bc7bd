package corpora

import (
	"slices"
	"strings"
	"testing"
)

// descends is the slow and plain test of descent.
func descends(s *Sentence, id, top int) bool {
	for range len(s.Words) + 1 {
		if id == top || id == 0 {
			return id == top
		}
		id = s.Word(id).Head
	}
	return false
}

// askEverything runs each query, to show that it ends and does not panic.
func askEverything(s *Sentence) {
	_, _, _ = s.CheckTree(), s.IsProjective(), s.Root()
	_, _ = slices.Collect(s.NounChunks()), slices.Collect(s.Tokens())
	for id := -1; id <= min(len(s.Words)+1, 8); id++ {
		ids(s.Children(id))
		ids(s.Ancestors(id))
		ids(s.Subtree(id))
		ids(s.Path(id, len(s.Words)))
		s.Phrase(id)
	}
}

func TestQueriesOnEverySmallGraph(t *testing.T) {
	trees := 0
	for s := range allHeads(5) {
		askEverything(s)
		isTree := len(ids(s.Children(0))) == 1
		for _, w := range s.Words {
			isTree = isTree && descends(s, w.ID, 0)
		}
		if err := s.CheckTree(); (err == nil) != isTree {
			t.Fatalf("%v: CheckTree gave %v", s.Words, err)
		}
		if isTree {
			trees++
			checkQueries(t, s)
		}
	}
	if want := 1 + 2 + 9 + 64 + 625; trees != want { // n^(n-1) each
		t.Errorf("%d trees, want %d", trees, want)
	}
}

func checkQueries(t *testing.T, s *Sentence) {
	var crossing []int
	for _, w := range s.Words {
		var subtree []int
		crosses := false
		for _, v := range s.Words {
			if descends(s, v.ID, w.ID) {
				subtree = append(subtree, v.ID)
			}
			if slices.Contains(ids(s.Ancestors(v.ID)), w.ID) != (v.ID != w.ID && descends(s, v.ID, w.ID)) {
				t.Fatalf("%v: ancestors of %d", s.Words, v.ID)
			}
			between := v.ID > min(w.ID, w.Head) && v.ID < max(w.ID, w.Head)
			crosses = crosses || between && !descends(s, v.ID, w.Head)
			checkPath(t, s, w.ID, v.ID)
		}
		if crosses {
			crossing = append(crossing, w.ID)
		}
		if p := s.Phrase(w.ID); !slices.Equal(ids(s.Subtree(w.ID)), subtree) || p.First != subtree[0] || p.Last != slices.Max(subtree) {
			t.Fatalf("%v: subtree of %d is not %v", s.Words, w.ID, subtree)
		}
	}
	if got := ids(s.NonProjective()); !slices.Equal(got, crossing) || s.IsProjective() != (crossing == nil) {
		t.Fatalf("%v: non-projective %v, want %v", s.Words, got, crossing)
	}
}

// checkPath relies on a tree having only one path that repeats no word.
func checkPath(t *testing.T, s *Sentence, from, to int) {
	path := ids(s.Path(from, to))
	ok := path[0] == from && path[len(path)-1] == to
	for i, id := range path[1:] {
		ok = ok && (s.Word(id).Head == path[i] || s.Word(path[i]).Head == id) && !slices.Contains(path[:i+1], id)
	}
	if !ok {
		t.Fatalf("%v: path from %d to %d is %v", s.Words, from, to, path)
	}
}

func TestCheckTreeNamesTheFault(t *testing.T) {
	for want, s := range map[string]*Sentence{
		"cycle: 2 -> 3 -> 2": withHeads(0, 3, 2),
		"words 1 and 2":      withHeads(0, 0),
		"HEAD is _":          withHeads(0, NoHead),
		"has head 7":         withHeads(0, 7),
		"no words":           withHeads(),
		"has the ID 0":       {Words: []Word{{}}},
		`in.conllu:2: sentence "s1": the heads form a cycle: 1 -> 1`: readOne(t, "\n# sent_id = s1\n1 a _ _ _ _ 1 dep _ _\n"),
	} {
		askEverything(s)
		if err := s.CheckTree(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestChildrenByRelation(t *testing.T) {
	s := readOne(t, baker)
	for relations, want := range map[string][]int{
		"": {5, 6, 7, 10, 13, 14}, "obl": {10, 13}, "obl:agent": {10}, "nsubj aux": {5, 6}, "ob": nil,
	} {
		if got := ids(s.Children(s.Root().ID, strings.Fields(relations)...)); !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", relations, got, want)
		}
	}
}

func TestPhrases(t *testing.T) {
	s := readOne(t, baker)
	s.Words[8].Start, s.Words[10].End = 32, 42
	if got, want := s.Phrase(10), (Phrase{10, 9, 11, "by Ann Lee", 32, 42}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	for id, want := range map[int]string{8: s.Text, 2: "The baker's", 6: "was", 7: "n't"} {
		if got := s.Phrase(id).Text; got != want {
			t.Errorf("phrase of %d is %q, want %q", id, got, want)
		}
	}
	var chunks []string
	for c := range s.NounChunks() {
		chunks = append(chunks, c.Text+"/"+s.Word(c.Head).Form)
	}
	if want := []string{"The baker's old dog/dog", "Ann Lee/Ann", "May/May"}; !slices.Equal(chunks, want) {
		t.Errorf("chunks %q, want %q", chunks, want)
	}
}

func TestFeatures(t *testing.T) {
	w := Word{Features: "NumType=Ord"}
	w.SetFeature("Number[psor]", "Plur")
	w.SetFeature("Number", "Plur")
	w.SetFeature("Number", "Sing")
	if want := "Number=Sing|Number[psor]=Plur|NumType=Ord"; w.Features != want {
		t.Errorf("got %q, want %q", w.Features, want)
	}
	w.SetFeature("Number", "")
	if w.Feature("Number") != "" || w.Feature("Number[psor]") != "Plur" || w.Feature("Type") != "" {
		t.Errorf("wrong values in %q", w.Features)
	}
}

func TestRawText(t *testing.T) {
	word := func(form, misc string) string { return "1 " + form + " _ _ _ _ 0 root _ " + misc + "\n\n" }
	sentences, err := readAll(tabs("# newdoc\n" + baker + word("A", "SpaceAfter=No") + "# newpart\n" + word("B", "_") +
		"# newpar id = p2\n" + word("C", "SpaceAfter=No") + "# newdoc id = d2\n" + word("D", "_")))
	if got, want := RawText(sentences), "The baker's old dog wasn't seen by Ann Lee in May. AB\n\nC\n\nD\n"; err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
