package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// teacherFlags make a teacher of XLM-R's lower nine layers; docs/training.md gives the reasons.
var teacherFlags = strings.Fields("--layers 9 --freeze 3 --batch-words 900 --learning-rate 1.5e-4 --epochs 9")

// studentFlags make a model that is fast and small enough to ship.
var studentFlags = strings.Fields("--width 128 --layers 5 --heads 2 --feed-forward 192 --vocabulary 18000 --raw-words 1000000 --raw-passes 9")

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

// flagged returns a flag with its files, or nothing if there is none.
func flagged(flag string, files ...string) []string {
	if len(files) == 0 {
		return nil
	}
	return append([]string{flag}, files...)
}

// entityFiles returns a part of each of the folders that follow Universal NER, or else of each that does not.
func (r *recipe) entityFiles(folders []string, universal bool, part string) (files []string) {
	for _, folder := range folders {
		if isUniversal(folder) == universal {
			files = append(files, r.partPath("entities/"+folder, part))
		}
	}
	return files
}

// testFiles returns the sets whose scores are reported for a language. Their sentences may
// stand in any other data, so a folder that lacks one, which could then not be excluded, is refused.
func (r *recipe) testFiles(l language) (files []string, err error) {
	if !l.hasModel() {
		return nil, nil
	}
	files = []string{r.partPath(l.test, "test")}
	for _, folder := range l.entities {
		files = append(files, r.partPath("entities/"+folder, "test"))
	}
	for _, file := range files {
		if ifPresent(file) == "" {
			return nil, fmt.Errorf("%s is missing, so its sentences cannot be kept out of training", file)
		}
	}
	return files, nil
}

// teacher makes the teacher of a family, and returns its path.
func (r *recipe) teacher(name string) (string, error) {
	out, members := filepath.Join(r.work, name+".model"), family(name)
	if ifPresent(out) != "" {
		return out, nil
	}
	var first, others, dev, entities, everyday, excluded []string
	for _, l := range members {
		p, err := r.prepare(l)
		if err != nil {
			return "", err
		}
		tests, err := r.testFiles(l)
		if err != nil {
			return "", err
		}
		if l.hasModel() {
			first, dev, p.sets = append(first, p.sets[0]), append(dev, p.heldOut), p.sets[1:]
		}
		others, entities, excluded = slices.Concat(others, p.sets, p.sisters), append(entities, l.entities...), append(excluded, tests...)
		everyday = append(everyday, everydayTrees(l)...)
	}
	return out, r.train(out, []string{"--language", members[0].code, "--train", first[0], "--dev", dev[0]},
		flagged("--related", slices.Concat(first[1:], others)...), flagged("--related-dev", dev[1:]...),
		flagged("--entities", append(r.entityFiles(entities, true, "train"), everyday...)...),
		flagged("--related-entities", r.entityFiles(entities, false, "train")...),
		flagged("--entity-dev", r.entityFiles(entities, true, "dev")[0]), flagged("--exclude", excluded...),
		teacherFlags, strings.Fields(r.teacherFlags))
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
		"--word-list", r.wordList(l), "--cache", filepath.Join(r.work, "labels"), "--checkpoint", out + ".checkpoint",
		"--segmentation", r.segmenterExamples(l), "--dev", p.heldOut,
	}
	tests, err := r.testFiles(l)
	if err != nil {
		return "", err
	}
	entityDev := slices.Concat(r.entityFiles(l.entities, false, "dev"), r.entityFiles(l.entities, true, "dev"))
	return out, r.train(out, args, flagged("--train", p.sets...), flagged("--segmentation", p.segmenter...), flagged("--exclude", tests...),
		flagged("--entities", append(r.entityFiles(l.entities, true, "train"), everydayTrees(l)...)...),
		flagged("--entity-dev", entityDev[:min(len(entityDev), 1)]...),
		studentFlags, strings.Fields(r.studentFlags))
}
