package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/convert"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/parser"
)

type rootFlags struct {
	inputFlags
	output string
}

func newRootCommand(con *console.Console) *cobra.Command {
	f := rootFlags{inputFlags: newInputFlags(con, replaceTrees)}
	cmd := &cobra.Command{
		Use:   "parse [FILE...]",
		Short: "Parse text into Universal Dependencies trees",
		Long: `Parse text into Universal Dependencies trees.

A FILE may be a folder. With none, or with -, parse reads standard input. It reads
gzip, Unicode and the usual legacy encodings of the model's language as they come.
The exit status is 0 for success, 1 for bad input or a failure, and 2 for bad usage.

Input formats:
  text     running text, in which a blank line ends a paragraph
  lines    one sentence a line
  tokens   one sentence a line, with spaces between its words
  conllu   keeps IDs, forms, ranges, comments and MISC, and predicts the rest
  jsonl    one {"text": ...} a line; other keys pass through to JSONL output
  auto     conllu, jsonl or text, whichever a file is; the default in folders

Text may be a web page, Markdown, mail, subtitles or what pdftotext writes. Unless
--markup or --input is given, a file's extension decides. Forms are then plain
text, and the offsets in JSONL point into the source.`,
		Example: `  echo "A hearing is scheduled on the issue today." | parse
  echo "The baker opened the shop." | parse --output tree
  parse --model de --enhanced page.html
  parse --model auto --main-text --entities --output jsonl pages/
  parse --model en-fast --stats -o book.conllu book.txt.gz
  parse --input jsonl --output jsonl --confidence < posts.jsonl
  parse --input conllu gold.conllu > system.conllu
  parse --abbreviation approx. --token-pattern '[A-Z]+-[0-9]+' tickets.txt`,
		Version: versionText(),
		Args:    cobra.ArbitraryArgs,
		RunE:    f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	addChoiceFlag(cmd, &f.output, "output", "output", convert.Outputs)
	flags.BoolVar(&f.options.Enhanced, "enhanced", false, "add the enhanced dependencies, which link shared and understood arguments")
	flags.IntVar(&f.k, "k", 0, "give the `K` best trees of each sentence")
	f.add(cmd)
	return cmd
}

func (f *rootFlags) run(cmd *cobra.Command, args []string) error {
	if cmd.Flags().Changed("k") && (f.k < 1 || f.k > parser.MaxK) {
		return console.Usagef("--k must be from 1 to %d", parser.MaxK)
	}
	f.offsets = f.output == convert.JSONL
	picture := convert.Picture{Title: files.Name(files.Paths(args)[0]), Color: f.color(), Enhanced: f.options.Enhanced}
	return f.feed(cmd, args, func(w io.Writer) stream.Consumer {
		return convert.New(w, convert.Options{Format: f.output, Picture: picture, Positions: f.positions})
	})
}
