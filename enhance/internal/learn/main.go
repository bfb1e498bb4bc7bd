// Command learn makes the tables of package enhance from treebanks:
//
//	go run ./enhance/internal/learn -data FOLDER -out enhance/tables
//
// FOLDER has a folder for each treebank, such as en-ewt, with train.conllu.gz
// and dev.conllu.gz in it. No test set is read. The command prints ELAS on
// held-out sentences: the development set, or five folds of it where the
// table learns from that set.
package main

import (
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance/internal/decision"
	"github.com/bough/bough/enhance/internal/rules"
	"github.com/bough/bough/eval"
)

func main() {
	data := flag.String("data", "", "the `folder` of treebanks")
	out := flag.String("out", "", "the `folder` to write the tables to")
	only := flag.String("only", "", "make only the table with this `name`, such as en")
	flag.Parse()
	if *data == "" || *out == "" || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(&library{folder: *data}, *out, *only); err != nil {
		fmt.Fprintln(os.Stderr, "learn:", err)
		os.Exit(1)
	}
}

func run(l *library, out, only string) error {
	makers := make(map[string]func(*library) ([]byte, error))
	for _, r := range recipes {
		makers[r.language] = r.make
	}
	if only != "" && makers[only] == nil {
		return fmt.Errorf("there is no table %q", only)
	}
	for _, name := range decision.Languages {
		if only != "" && name != only {
			continue
		}
		table, err := makers[name](l)
		if err != nil {
			return err
		}
		fmt.Printf("%s.table has %d bytes\n", name, len(table))
		if err := os.WriteFile(filepath.Join(out, name+".table"), table, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// A library reads each set of sentences once.
type library struct {
	folder string
	sets   map[string][]corpora.Sentence
}

// read returns the sentences of sets with names such as "en-ewt/train".
func (l *library) read(names ...string) ([]corpora.Sentence, error) {
	if l.sets == nil {
		l.sets = make(map[string][]corpora.Sentence)
	}
	var all []corpora.Sentence
	for _, name := range names {
		if l.sets[name] == nil {
			set, err := readFile(filepath.Join(l.folder, filepath.FromSlash(name)+".conllu.gz"))
			if err != nil {
				return nil, err
			}
			l.sets[name] = set
		}
		all = append(all, l.sets[name]...)
	}
	return all, nil
}

func readFile(path string) (_ []corpora.Sentence, err error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	text, err := gzip.NewReader(f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return corpora.NewReader(text, path).ReadAll()
}

// basicTree returns a copy of the sentence without its graph.
func basicTree(s corpora.Sentence) corpora.Sentence {
	s.Words, s.EmptyNodes = slices.Clone(s.Words), nil
	s.SetGraph(nil)
	return s
}

// enhanced returns the graphs that a decider makes of the gold trees.
func enhanced(gold []corpora.Sentence, decider decision.Decider) ([]corpora.Sentence, error) {
	system := make([]corpora.Sentence, len(gold))
	for i := range gold {
		system[i] = basicTree(gold[i])
		if err := rules.Apply(&system[i], "", decider); err != nil {
			return nil, err
		}
	}
	return system, nil
}

// report prints ELAS for copying the tree, for the rules alone and for the system.
func report(name string, gold, system []corpora.Sentence) error {
	copied := make([]corpora.Sentence, len(gold))
	for i := range gold {
		copied[i] = basicTree(gold[i])
		for j := range copied[i].Words {
			w := &copied[i].Words[j]
			w.Deps = fmt.Sprintf("%d:%s", w.Head, w.Relation)
		}
	}
	byRules, err := enhanced(gold, new(decision.Table))
	if err != nil {
		return err
	}
	var elas [3]float64
	for i, sentences := range [...][]corpora.Sentence{copied, byRules, system} {
		c, err := eval.Compare(gold, sentences)
		if err != nil {
			return err
		}
		if err := c.CheckGraphs(); err != nil {
			return err
		}
		elas[i] = 100 * c.Score(eval.ELAS).F1()
	}
	fmt.Printf("%-18s ELAS %.2f by copying, %.2f by the rules, %.2f with the table, which removes %.1f%% of copying's errors\n",
		name, elas[0], elas[1], elas[2], 100*(elas[2]-elas[0])/(100-elas[0]))
	return nil
}
