package main

import "testing"

func TestMatch(t *testing.T) {
	const clause = "{} >nsubj {}=who >obj {}=what ?>iobj {}=whom"
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{clause}, "standard input:9\thunt\twho=Owls\twhat=mice\twhom=\tOwls hunt small mice.\n"},
		{[]string{clause, "--phrases"}, "standard input:9\thunt\twho=Owls\twhat=small mice\twhom=\tOwls hunt small mice.\n"},
		{[]string{"{upos:NOUN}", "--count"}, "4\n"},
		{[]string{"{} >obj {} > {}=any", "--output", "conllu"}, owlsGold},
		{[]string{"{lemma:cat}"}, ""},
	} {
		if got := expectRun(t, owlsSystem+owlsGold, append([]string{"match"}, c.args...), 0); got != c.want {
			t.Errorf("%q: got %q, want %q", c.args, got, c.want)
		}
	}
	expectRun(t, owlsGold, []string{"match", clause, "--output", "html"}, 0, "<title>{} &gt;nsubj", ">obj</text>", "</html>")
}

func TestMatchPointsAtTheFaultInAPattern(t *testing.T) {
	expectRun(t, "", []string{"match", "{word:猫} >obj x"}, 2, "column 15", "\n  {word:猫} >obj x\n                 ^")
}

func TestMatchParsesText(t *testing.T) {
	expectRun(t, "Dogs bark.\n\nThe baker opened the shop.\n", []string{"match", "{} >nsubj {}=who >obj {}"}, 0, "standard input:#2\topened\twho=baker\t")
}
