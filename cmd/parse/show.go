package main

import (
	"bufio"
	"cmp"

	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/convert"
	"github.com/bough/bough/cmd/parse/internal/files"
)

type showFlags struct {
	in          files.Reader
	output, out string
	enhanced    bool
	ids         []string
}

func newShowCommand(con *console.Console) *cobra.Command {
	f := showFlags{in: files.Reader{Console: con}}
	cmd := &cobra.Command{
		Use:   "show [FILE...]",
		Short: "Draw the trees in CoNLL-U files",
		Long: `Draw the trees in CoNLL-U files as they stand, without running a model.

A sentence whose heads form no tree is drawn too, with a warning.`,
		Example: `  parse show dev.conllu | less -S
  parse show --id weblog-0001 --output svg -o tree.svg dev.conllu.gz
  parse show --output html -o trees.html dev.conllu`,
		RunE: func(_ *cobra.Command, args []string) error { return f.run(files.Paths(args)) },
	}
	cmd.Flags().SortFlags = false
	addChoiceFlag(cmd, &f.output, "output", "output", convert.Pictures)
	addOutputFlag(cmd, &f.out)
	cmd.Flags().StringArrayVar(&f.ids, "id", nil, "draw only the sentence whose sent_id is `ID`; may be repeated")
	cmd.Flags().BoolVar(&f.enhanced, "enhanced", false, "also draw the enhanced graph, which is made where DEPS is empty")
	addEncodingFlag(cmd, &f.in)
	return cmd
}

func (f *showFlags) run(paths []string) error {
	con := f.in.Console
	return files.Write(con, f.out, paths, func(w *bufio.Writer) error {
		picture := convert.NewWriter(w, f.output, convert.Picture{Title: files.Name(paths[0]), Color: files.Color(con, f.out), Enhanced: f.enhanced})
		viewer := convert.Viewer{Out: picture, IDs: f.ids, Enhanced: f.enhanced, Console: con, Output: w}
		err := f.in.Each(paths, w, files.AsText(viewer.File))
		return cmp.Or(picture.Close(), err, viewer.Missing())
	})
}
