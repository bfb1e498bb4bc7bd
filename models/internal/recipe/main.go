// Recipe builds the models of the languages other than English, from treebanks
// to modules that are ready to commit. Run it in the project's root:
//
//	go run ./models/internal/recipe -data DATA -encoder XLM-R -work WORK germanic
//
// Each argument is a family or a language of languages.tsv. The family's teacher
// is trained first, and then a small model for each language. Unless it is clearly
// worse on its dev set than the shipped one, it is copied to models/CODE and packed,
// and docs/languages.md is written anew. Without arguments only that page is written.
//
// An interrupted build goes on where it stopped. To make a model again, delete its
// file from WORK, and its checkpoint too unless the network is to stay the same.
// docs/data.md says what DATA holds.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
)

// tolerance is how many points of LAS a new model may lie under the shipped one on
// the dev set, which is too small to tell less from chance.
const tolerance = 1

type recipe struct {
	data, work, encoder, lexicons string
	// command is the path of the parse command.
	command                    string
	threads                    int
	teacherFlags, studentFlags string
	teachersOnly, trainOnly    bool
}

func main() {
	log.SetFlags(0)
	var r recipe
	flag.StringVar(&r.data, "data", "", "the `folder` of treebanks and raw text")
	flag.StringVar(&r.encoder, "encoder", "", "the `folder` of FacebookAI/xlm-roberta-base")
	flag.StringVar(&r.work, "work", "", "the `folder` for teachers, their labels and checkpoints")
	flag.StringVar(&r.lexicons, "lexicons", "", "the `folder` of lexicons (CODE.tsv.gz), word lists (CODE.words) and their credits (CODE.credit)")
	flag.StringVar(&r.command, "command", "", "the parse `program` to train with (default: built from this checkout)")
	flag.IntVar(&r.threads, "threads", 0, "use `N` cores (default: all)")
	flag.StringVar(&r.studentFlags, "student", "", "further `flags` of parse train for the small models")
	flag.StringVar(&r.teacherFlags, "teacher", "", "further `flags` of parse train for the teachers")
	flag.BoolVar(&r.teachersOnly, "teachers-only", false, "train only the teachers, and leave them in the work folder")
	flag.BoolVar(&r.trainOnly, "train-only", false, "leave the models in the work folder, and read no test scores")
	flag.Parse()
	if err := r.build(flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func (r *recipe) build(names []string) error {
	chosen, err := choose(names)
	switch {
	case err != nil:
		return err
	case r.data == "" || len(chosen) > 0 && (r.encoder == "" || r.work == ""):
		return errors.New("-data is needed, and -encoder and -work too for training; see -help")
	case r.command == "" && len(chosen) > 0:
		r.command = filepath.Join(r.work, "parse.exe") // Windows needs the extension, and no system minds it.
		if err := run("go", "build", "-o", r.command, "./cmd/parse"); err != nil {
			return err
		}
	}
	for _, l := range chosen {
		if r.teachersOnly {
			if _, err := r.teacher(l.family); err != nil {
				return fmt.Errorf("%s: %w", l.family, err)
			}
			continue
		}
		path, err := r.student(l)
		if err == nil && !r.trainOnly {
			err = r.ship(l, path)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", l.code, err)
		}
	}
	if r.trainOnly || r.teachersOnly {
		return nil
	}
	return r.writePage()
}

// choose returns the languages that the names of families and languages stand for.
func choose(names []string) (chosen []language, err error) {
	for _, name := range names {
		found := slices.DeleteFunc(allLanguages(), func(l language) bool { return !l.hasModel() || l.code != name && l.family != name })
		if len(found) == 0 {
			return nil, fmt.Errorf("languages.tsv has no language or family %q", name)
		}
		chosen = append(chosen, found...)
	}
	return chosen, nil
}

func shippedPath(l language) string { return filepath.Join("models", l.code, l.code+".model") }

// ship makes a module of the model at path, unless the dev set prefers the one that is there.
func (r *recipe) ship(l language, path string) error {
	p, err := r.prepare(l)
	if err != nil {
		return err
	}
	if ifPresent(shippedPath(l)) != "" {
		old, err := score(shippedPath(l), p.heldOut)
		if err != nil {
			return err
		}
		s, err := score(path, p.heldOut)
		if err != nil {
			return err
		}
		log.Printf("%s: LAS %.2f from the raw text of the dev set; the shipped model has %.2f", l.code, s.las(), old.las())
		if s.las() < old.las()-tolerance {
			log.Printf("%s is not shipped", l.code)
			return nil
		}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := writeFile(shippedPath(l), data); err != nil {
		return err
	}
	return run("go", "run", "./models/internal/pack")
}
