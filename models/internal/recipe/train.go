package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// teacherFlags make a teacher of XLM-R's lower nine layers; docs/training.md gives the reasons.
var teacherFlags = strings.Fields("--layers 9 --freeze 3 --batch-words 600 --learning-rate 1.3e-4")

// A teacher takes usualEpochs unless teacherEpochs names its family. The longer
// a family's epochs are, the fewer it needs.
const usualEpochs = 7

var teacherEpochs = map[string]int{"eastern": 3, "other": 6}

// studentFlags make a model that is fast and small enough to ship.
var studentFlags = strings.Fields("--width 128 --layers 4 --vocabulary 16000 --raw-passes 10")

// ownFlags follow them for a language whose model needs more to reach its floor.
var ownFlags = map[string][]string{"fr": strings.Fields("--layers 6 --raw-passes 8")}

// run runs a program, and shows the call first.
func run(program string, args ...string) error {
	fmt.Fprintln(os.Stderr, filepath.Base(program), strings.Join(args, " "))
	cmd := exec.Command(program, args...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}

// train makes the model at out unless it is there, going on from its checkpoint if it has one.
func (r *recipe) train(out string, args ...[]string) error {
	if ifPresent(out) != "" {
		return nil
	}
	common := []string{"train", "--out", out, "--resume", "--skip-invalid", "--threads", fmt.Sprint(r.threads), "--encoder", r.encoder}
	return run(r.command, slices.Concat(common, slices.Concat(args...))...)
}

// teacher makes the teacher of a family, and returns its path.
func (r *recipe) teacher(name string) (string, error) {
	out, members := filepath.Join(r.work, name+".model"), family(name)
	args := []string{"--language", members[0].code}
	for i, l := range members {
		p, err := r.prepare(l)
		if err != nil {
			return "", err
		}
		flag := "--related"
		if i == 0 {
			flag = "--train"
		}
		args = append(append(args, flag), p.sets...)
		if l.hasModel() {
			args = append(args, "--dev", p.heldOut, "--exclude", r.partPath(l.test, "test"))
		}
	}
	return out, r.train(out, args, teacherFlags, []string{"--epochs", fmt.Sprint(cmp.Or(teacherEpochs[name], usualEpochs))})
}

// ifPresent returns the path if there is such a file, and otherwise "", which parse train takes for none.
func ifPresent(elements ...string) string {
	path := filepath.Join(elements...)
	if _, err := os.Stat(path); err != nil {
		return ""
	}
	return path
}

func (r *recipe) lexicon(l language) string { return ifPresent(r.lexicons, l.code+".tsv.gz") }

// reviewedLemmas is the project's own small lexicon, for what no public one covers.
func (r *recipe) reviewedLemmas(l language) string {
	return ifPresent("models", "lexicons", l.code+".tsv")
}

func (r *recipe) wordList(l language) string { return ifPresent(r.lexicons, l.code+".words") }

func (r *recipe) segmenterExamples(l language) string {
	return ifPresent("models", "segmentation", l.code+".conllu")
}

// student makes the model of a language, and returns its path in the work folder.
func (r *recipe) student(l language) (string, error) {
	teacher, err := r.teacher(l.family)
	if err != nil {
		return "", err
	}
	p, err := r.prepare(l)
	if err != nil {
		return "", err
	}
	raw, sources, err := r.prepareRaw(l)
	if err != nil {
		return "", err
	}
	notes, err := r.notes(l, sources)
	if err != nil {
		return "", err
	}
	out, notesPath := filepath.Join(r.work, l.code+".model"), filepath.Join(r.work, "notes", l.code+".txt")
	if err := writeFile(notesPath, []byte(notes)); err != nil {
		return "", err
	}
	args := []string{
		"--language", l.code, "--notes", notesPath, "--lexicon", r.lexicon(l), "--lexicon", r.reviewedLemmas(l), "--teacher", teacher, "--raw", raw,
		"--raw-words", l.rawWords, "--word-list", r.wordList(l), "--cache", filepath.Join(r.work, "labels"), "--checkpoint", out + ".checkpoint",
		"--segmentation", r.segmenterExamples(l), "--dev", p.heldOut, "--exclude", r.partPath(l.test, "test"), "--train",
	}
	return out, r.train(out, args, p.sets, studentFlags, ownFlags[l.code], strings.Fields(r.studentFlags))
}
