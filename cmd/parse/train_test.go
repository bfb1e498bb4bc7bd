package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const owlTree = "1\tOwls\towl\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\thunt\thunt\tVERB\t_\t_\t0\troot\t_\t_\n\n"

func TestTrainThenParse(t *testing.T) {
	treebank, dir := saveAs(t, "owls.conllu", strings.Repeat(owlTree, 40)), t.TempDir()
	raw, out := saveAs(t, "raw.txt", "Owls\nhunt\n\nOwls hunt\n"), filepath.Join(dir, "owls.model")
	_, stderr, status := runCommand(t, "", "train", "--train", treebank, treebank, "--raw", filepath.Dir(raw),
		"--layers", "1", "--width", "64", "--epochs", "30", "--out", out)
	if status != 0 || !strings.Contains(stderr, "holding out") || !strings.Contains(stderr, "epoch 30 of 30") {
		t.Fatalf("status %d, stderr %s", status, stderr)
	}
	if files, _ := os.ReadDir(dir); len(files) != 1 {
		t.Errorf("the run left %v", files)
	}
	expectRun(t, "Owls hunt", []string{"--model", out, "--input", "tokens"}, 0, "Owls\towl\tNOUN\t_\t_\t2\tnsubj")
	expectRun(t, "", []string{"info", "--model", out}, 0, "owls", "Recipe")
}

func TestTrainFailsBeforeItStarts(t *testing.T) {
	good, out := saveAs(t, "owls.conllu", owlTree+owlTree), filepath.Join(t.TempDir(), "owls.model")
	cycle := saveAs(t, "cycle.conllu", owlTree+strings.Replace(owlTree, "0\troot", "1\tobj", 1))
	utf16List := saveAs(t, "owls.words", "\xff\xfea\x00\n\x00b\x00 \x00x\x00\n\x00")
	for _, c := range []struct {
		args   []string
		status int
		cause  string
	}{
		{[]string{"--train", good}, 2, "--out"},
		{[]string{"--train", good, "--out", good}, 2, "both an input and the output"},
		{[]string{"--train", good, "--out", filepath.Join(out, "no", "folder")}, 1, "folder"},
		{[]string{"--train", cycle, "--out", out}, 1, "cycle.conllu:4"},
		{[]string{"--train", good, "--out", out, "--word-list", utf16List}, 1, `owls.words:2: the frequency "x"`},
		{[]string{"--train", good, "--out", out, "--width", "100"}, 1, "width 100"},
		{[]string{"--train", good, "--out", out, "--teacher", "en-fast"}, 1, "raw text"},
	} {
		_, stderr, status := runCommand(t, "", append([]string{"train"}, c.args...)...)
		if status != c.status || !strings.Contains(stderr, c.cause) || strings.Contains(stderr, "epoch") {
			t.Errorf("%v: status %d, stderr %s", c.args, status, stderr)
		}
	}
}

func TestTrainFilesBelongToTheFlagBeforeThem(t *testing.T) {
	owls, out := saveAs(t, "owls.conllu", strings.Repeat(owlTree, 20)), filepath.Join(t.TempDir(), "owls.model")
	bats, cats := saveAs(t, "bats.conllu", strings.ReplaceAll(owlTree, "Owls", "Bats")), saveAs(t, "cats.conllu", strings.ReplaceAll(owlTree, "Owls", "Cats"))
	small := []string{"train", "--layers", "1", "--width", "64", "--epochs", "1", "--out", out, "--train", owls}
	for flag, words := range map[string]string{"--exclude": "36", "--segmentation": "36", "--dev": "40", "--train": "40"} {
		_, stderr, status := runCommand(t, "", append(small, flag, bats, cats)...)
		if status != 0 || !strings.Contains(stderr, "; "+words+" training words") {
			t.Errorf("%s: status %d, stderr %s", flag, status, stderr)
		}
	}
	_, stderr, status := runCommand(t, "", append(small, "--exclude", bats, "--seed", "1", cats)...)
	if status != 2 || !strings.Contains(stderr, "cats.conllu follows --seed") {
		t.Errorf("status %d, stderr %s", status, stderr)
	}
}

func TestTrainKeepsWhatItDidNotWrite(t *testing.T) {
	owls, out := saveAs(t, "owls.conllu", strings.Repeat(owlTree, 20)), filepath.Join(t.TempDir(), "owls.model")
	args := []string{"train", "--layers", "1", "--width", "64", "--epochs", "1", "--out", out, "--train", owls}
	expectRun(t, "", append(args, "--checkpoint", out+".checkpoint"), 0)
	mine := filepath.Join(out+".checkpoint", "mine.txt")
	if err := os.WriteFile(mine, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, stderr, status := runCommand(t, "", args...); status != 1 || !strings.Contains(stderr, "--resume") || !strings.Contains(stderr, "--restart") {
		t.Errorf("status %d, stderr %s", status, stderr)
	}
	expectRun(t, "", append(args, "--restart"), 0)
	if left, _ := os.ReadDir(out + ".checkpoint"); len(left) != 1 || contentOf(t, mine) != "mine" {
		t.Errorf("the folder now holds %v", left)
	}
}
