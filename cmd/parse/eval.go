package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/cmd/parse/internal/hint"
	"github.com/bough/bough/cmd/parse/internal/render"
	"github.com/bough/bough/cmd/parse/internal/scorecard"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/corpora"
	"github.com/bough/bough/parser"
)

type evalFlags struct {
	in              files.Reader
	card            scorecard.Options
	all, json, html bool
	out             string

	// For running the model:
	model      modelFlags
	from, save string
	projective bool
}

func newEvalCommand(con *console.Console) *cobra.Command {
	f := evalFlags{in: files.Reader{Console: con}}
	cmd := &cobra.Command{
		Use:   "eval GOLD [SYSTEM [SYSTEM]]",
		Short: "Score parses against a gold treebank",
		Long: `Score parses against a gold treebank with the metrics of the CoNLL 2018 shared
task. All files are CoNLL-U; they may differ in tokens and sentence ends, but
must spell the same text. With --entities they may also be IOB2, without trees.

  parse eval GOLD SYSTEM   scores a file
  parse eval GOLD          runs the model on the text of GOLD and scores that
  parse eval GOLD A B      compares two files, with a paired bootstrap interval`,
		Example: `  parse eval dev.conllu system.conllu
  parse eval dev.conllu.gz --model en-fast --from tokens --json
  parse eval dev.conllu --by relation,genre --errors 10 --calibration
  parse eval dev.conllu system.conllu --html -o errors.html
  parse eval dev.iob2 --entities
  parse eval dev.conllu old.conllu new.conllu`,
		Args: cobra.RangeArgs(1, 3),
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.card.Attachment, "attachment", false, "add UAS and LAS without punctuation, and exact match")
	flags.StringSliceVar(&f.card.By, "by", nil, "add scores for each `GROUP`: "+strings.Join(scorecard.Breakdowns, ", "))
	complete(cmd, "by", cobra.ShellCompDirectiveNoFileComp, scorecard.Breakdowns...)
	flags.IntVar(&f.card.Mistakes, "errors", 0, "add the `N` commonest kinds of error")
	flags.BoolVar(&f.card.Calibration, "calibration", false, "add the expected calibration error of the system's confidence")
	flags.BoolVar(&f.all, "all", false, "add all of the above")
	flags.BoolVar(&f.card.Enhanced, "enhanced", false, "add ELAS and EULAS, the scores of the enhanced graph")
	flags.BoolVar(&f.card.Entities, "entities", false, "add the precision, recall and F1 of named entities; files may then be IOB2")
	flags.BoolVar(&f.json, "json", false, "write JSON, with scores in percent")
	flags.BoolVar(&f.html, "html", false, "write a page that draws gold against system, with the errors marked")
	addOutputFlag(cmd, &f.out)
	addChoiceFlag(cmd, &f.from, "from", "give the model GOLD in this", []string{stream.Text, stream.Tokens})
	f.model.add(cmd)
	flags.BoolVar(&f.projective, "projective", false, "allow the model only trees without crossing arcs")
	flags.StringVar(&f.save, "save", "", "also write the model's parses to `FILE`")
	addEncodingFlag(cmd, &f.in)
	return cmd
}

func (f *evalFlags) check(cmd *cobra.Command, paths []string) error {
	for _, by := range f.card.By {
		if !slices.Contains(scorecard.Breakdowns, by) {
			return console.Usagef("--by %q: choose from %s", by, strings.Join(scorecard.Breakdowns, ", "))
		}
	}
	for _, name := range []string{"from", "model", "projective", "save"} {
		if len(paths) > 1 && cmd.Flags().Changed(name) {
			return console.Usagef("--%s is for running the model, and cannot be used with a SYSTEM file", name)
		}
	}
	for _, name := range []string{"by", "errors", "calibration", "all", "html"} {
		if len(paths) == 3 && cmd.Flags().Changed(name) {
			return console.Usagef("--%s reports on one system, not two", name)
		}
	}
	switch first := slices.Index(paths, "-"); {
	case first >= 0 && slices.Contains(paths[first+1:], "-"):
		return console.Usagef("only one file can be standard input")
	case f.json && f.html:
		return console.Usagef("--json and --html cannot be used together")
	case f.card.Mistakes < 0:
		return console.Usagef("--errors cannot be negative")
	case f.save == "-" || f.save != "" && filepath.Clean(f.save) == filepath.Clean(f.out):
		return console.Usagef("--save needs a file of its own")
	}
	return nil
}

func (f *evalFlags) run(cmd *cobra.Command, paths []string) error {
	if err := f.check(cmd, paths); err != nil {
		return err
	}
	if f.all {
		f.card = scorecard.Options{Enhanced: f.card.Enhanced, Entities: f.card.Entities, Attachment: true, By: scorecard.Breakdowns, Mistakes: cmp.Or(f.card.Mistakes, 15), Calibration: true}
	}
	f.card.Trees = f.html
	f.card.By = slices.Compact(slices.Sorted(slices.Values(f.card.By)))
	return files.Write(f.in.Console, f.out, slices.Concat(paths, catalog.Files(f.model.name)), func(w *bufio.Writer) error {
		card, err := f.score(cmd.Context(), paths)
		if err != nil {
			return err
		}
		switch {
		case f.json:
			return card.WriteJSON(w)
		case f.html:
			system := "the model " + f.model.name
			if len(paths) > 1 {
				system = files.Name(paths[1])
			}
			return render.WriteComparison(w, fmt.Sprintf("%s against %s", files.Name(paths[0]), system), card.String(), card.Trees)
		}
		_, err = w.WriteString(card.String())
		return err
	})
}

func (f *evalFlags) score(ctx context.Context, paths []string) (*scorecard.Card, error) {
	gold, err := scorecard.ReadGold(f.in, paths[0], f.card)
	if err != nil {
		return nil, err
	}
	systems := make([]scorecard.File, 1)
	if len(paths) > 1 {
		systems, err = scorecard.ReadSystems(f.in, gold, paths[1:], f.card)
	} else {
		systems[0].Sentences, err = f.runModel(ctx, gold, slices.Concat(paths, catalog.Files(f.model.name)))
	}
	if err != nil {
		return nil, err
	}
	return scorecard.New(gold, systems, f.card)
}

// runModel parses gold, and obeys --save without overwriting one of the inputs,
// of which gold's path is the first.
func (f *evalFlags) runModel(ctx context.Context, file scorecard.File, inputs []string) ([]corpora.Sentence, error) {
	gold := file.Sentences
	if err := cmp.Or(scorecard.CheckGold(file, f.card), files.RefuseOverwrite(f.in.Console, f.save, inputs)); err != nil {
		return nil, err
	}
	release, err := limitThreads(f.model.threads)
	if err != nil {
		return nil, err
	}
	defer release()
	p, err := f.model.load(parser.Options{Projective: f.projective, Confidence: f.card.Calibration, Enhanced: f.card.Enhanced, Entities: f.card.Entities})
	if err != nil {
		return nil, err
	}
	hints := hint.Watcher{Language: catalog.Language(f.model.name, p), Warn: f.in.Console.Warn}
	for i := range gold {
		hints.Sentence(files.Name(inputs[0]), &gold[i])
	}
	hints.End(files.Name(inputs[0]))
	system, err := scorecard.Parse(ctx, p, gold, f.from)
	if err != nil || f.save == "" {
		return system, err
	}
	return system, files.Write(f.in.Console, f.save, inputs, func(w *bufio.Writer) error { return scorecard.Save(w, system) })
}
