package corpora

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

var patternCases = map[string]string{
	`{$}`:                          "seen",
	`{word:/[a-c].*/}`:             "baker, by",
	`{word:/dog|M/}`:               "dog",
	`{word:.}`:                     ".",
	`{ lemma: be ; tag: VBD }`:     "was",
	`{upos:PROPN;deprel!:/obl.*/}`: "Lee",
	`{morphofeatures:{Tense:Past;Voice!:Pass}}`: "was",
	`{feats:{Tense:/.*/}}`:                      "was, seen",
	`{feats:{Voice:__}}`:                        "seen",
	`{word:__} >amod {}`:                        "dog",
	`[{word:U.S.} | {word:C++} | {tag:PRP$} | {word:?} | {word:|} | {word:*} | {word:[}]`: "",
	`[{idx:1} | {upos:ADJ}]`:                  "The, old",
	`!{upos:/P.*|A.*|NOUN/}`:                  "The, seen",
	`{} >obl {}=x`:                            "seen x=May",
	`{} >/obl.*/ {}=x`:                        "seen x=Ann, seen x=May",
	`{} >/obl.*/ {}`:                          "seen",
	`{} <nsubj:pass {}=x`:                     "dog x=seen",
	`{} >obl:agent {} >case {}`:               "",
	`{} >obl:agent ({}=x >case {}=y)`:         "seen x=Ann y=by",
	`({}=x >case {}) >flat {}`:                "Ann x=Ann",
	`{upos:PROPN} !>case {}`:                  "Lee",
	`{upos:NOUN} ?>amod {}=x`:                 "baker, dog x=old",
	`{} >det {}=x | >flat {}=y & >case {}`:    "baker x=The, Ann y=Lee",
	`{} [>det {} | >flat {}] <obl:agent {}`:   "Ann",
	`{upos:PROPN} ![>case {} | . {word:dog}]`: "Lee",
	`{$} >> ({} >> {word:The}=x)`:             "seen x=The",
	`{word:/\/|in/}.{}=x`:                     "in x=May",
}

func TestPatterns(t *testing.T) {
	s := readOne(t, baker)
	for source, want := range patternCases {
		p, err := CompilePattern(source)
		if err != nil {
			t.Errorf("%s: %v", source, err)
			continue
		}
		var got []string
		for m := range p.Matches(s) {
			text := m.Word.Form
			for _, name := range p.Names() {
				if w := m.Named[name]; w != nil {
					text += " " + name + "=" + w.Form
				}
			}
			got = append(got, text)
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s: got %q, want %q", source, got, want)
		}
	}
}

func TestOperatorsOnEverySmallTree(t *testing.T) {
	var s *Sentence
	meanings := map[string]func(a, b Word) bool{
		">":   func(a, b Word) bool { return b.Head == a.ID },
		">++": func(a, b Word) bool { return b.Head == a.ID && b.ID > a.ID },
		">--": func(a, b Word) bool { return b.Head == a.ID && b.ID < a.ID },
		"<":   func(a, b Word) bool { return a.Head == b.ID },
		"<++": func(a, b Word) bool { return a.Head == b.ID && b.ID > a.ID },
		"<--": func(a, b Word) bool { return a.Head == b.ID && b.ID < a.ID },
		">>":  func(a, b Word) bool { return a != b && descends(s, b.ID, a.ID) },
		"<<":  func(a, b Word) bool { return a != b && descends(s, a.ID, b.ID) },
		".":   func(a, b Word) bool { return b.ID == a.ID+1 },
		"..":  func(a, b Word) bool { return b.ID > a.ID },
		"-":   func(a, b Word) bool { return b.ID == a.ID-1 },
		"--":  func(a, b Word) bool { return b.ID < a.ID },
		"$+":  func(a, b Word) bool { return a.Head == b.Head && b.ID == a.ID+1 },
		"$++": func(a, b Word) bool { return a.Head == b.Head && b.ID > a.ID },
		"$-":  func(a, b Word) bool { return a.Head == b.Head && b.ID == a.ID-1 },
		"$--": func(a, b Word) bool { return a.Head == b.Head && b.ID < a.ID },
	}
	for _, o := range operators {
		p, err := CompilePattern("{} " + o.symbol + " {idx!:2}=b")
		if err != nil {
			t.Fatal(err)
		}
		for s = range allHeads(4) {
			var got, want []int
			for m := range p.Matches(s) {
				got = append(got, 10*m.Word.ID+m.Named["b"].ID)
			}
			if s.CheckTree() != nil {
				continue // it is enough that the search ended
			}
			for _, a := range s.Words {
				for _, b := range s.Words {
					if b.ID != 2 && meanings[o.symbol](a, b) {
						want = append(want, 10*a.ID+b.ID)
					}
				}
			}
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("%s on %v: got %v, want %v", o.symbol, s.Words, got, want)
			}
		}
	}
}

// A search that backtracked would try about n^4 placements here.
func TestFailingPatternOnALongSentence(t *testing.T) {
	heads := make([]int, 20_000)
	for i := range heads {
		heads[i] = i
	}
	p, err := CompilePattern(`{}=a >> ({}=b .. ({}=c << {word:none}))`)
	if err != nil {
		t.Fatal(err)
	}
	for m := range p.Matches(withHeads(heads...)) {
		t.Fatalf("matched %v", m)
	}
}

func TestPatternErrorsPointAtThePlace(t *testing.T) {
	for marked, cause := range map[string]string{
		`‸`:                 "expected a node",
		`‸dog`:              "expected a node",
		`{upos:VERB‸`:       `";" or "}"`,
		`{upos‸=VERB}`:      `":"`,
		`{upos:‸}`:          "a value",
		`{‸colour:red}`:     "unknown attribute",
		`{word:‸/abc}`:      "closing /",
		`{word:/‸a(/}`:      "missing closing )",
		`{} >nsubj‸`:        "expected a node",
		`{} ‸{}`:            "expected a relation",
		`{} > {} | ‸`:       "expected a relation",
		`({} > {}‸`:         `")"`,
		`{}=a > {}=‸a`:      "twice",
		`{} !> {}=‸a`:       "forbidden",
		`{} >>‸nsubj {}`:    "no label",
		`{feats:{‸:x}}`:     "a feature",
		`{lemma:‸be|have}`:  "write /be|have/",
		`{tag:‸VB.*}`:       "write /VB.*/",
		`{word:‸[Tt]he}`:    "write /[Tt]he/",
		`{} >‸nsubj|obj {}`: "write /nsubj|obj/",
		`{} >‸obl.* {}`:     "write /obl.*/",
		`{word:é}=‸`:        "a name",
		`{word:‸/a\`:        "closing /",
		strings.Repeat("(", maxPatternBytes) + "‸(": "limit",
	} {
		_, err := CompilePattern(strings.Replace(marked, "‸", "", 1))
		var e *PatternError
		if !errors.As(err, &e) || e.Offset != strings.Index(marked, "‸") || !strings.Contains(e.Error(), cause) {
			t.Errorf("%.40s: got %v, want %q", marked, err, cause)
		}
	}
}

func FuzzPattern(f *testing.F) {
	for source := range patternCases {
		f.Add(source)
	}
	s := readOne(f, roundTrips["a cycle"])
	f.Fuzz(func(t *testing.T, source string) {
		p, err := CompilePattern(source)
		if err != nil {
			var e *PatternError
			if !errors.As(err, &e) || e.Offset < 0 || e.Offset > len(source) {
				t.Fatalf("bad error %#v", err)
			}
			return
		}
		found := 0
		for m := range p.Matches(s) {
			if m.Word == nil || len(m.Named) > len(p.Names()) {
				t.Fatalf("bad match %v", m)
			}
			if found++; found == 20 {
				break
			}
		}
	})
}

func TestTheZeroPatternNamesItsConstructor(t *testing.T) {
	s := withHeads(0)
	for _, use := range []func(){
		func() { new(Pattern).Matches(s) },
		func() { (*Pattern)(nil).Matches(s) },
		func() { new(Pattern).GraphMatches(s, nil) },
	} {
		func() {
			defer func() {
				if message, _ := recover().(string); !strings.Contains(message, "CompilePattern") {
					t.Errorf("got %q", message)
				}
			}()
			use()
		}()
	}
}
