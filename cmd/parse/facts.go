package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/factlist"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/cmd/parse/internal/stream"
)

type factsFlags struct {
	inputFlags
	output            string
	json, csv, stated bool
}

func newFactsCommand(con *console.Console) *cobra.Command {
	f := factsFlags{inputFlags: newInputFlags(con, keepTrees)}
	cmd := &cobra.Command{
		Use:   "facts [FILE...]",
		Short: "List who did what to whom",
		Long: `List who did what to whom in text, markup or CoNLL-U.

A fact is a predicate with its subjects, objects and details. The sentence asserts
it, or denies it if it is negated, only if its status is "stated". Otherwise the
status is conditional, question, command, modal, wish, purpose, reported (with the
source, if there is one) or embedded.

Pronouns are not resolved. A subject in brackets is implied by the verb's form.
Names get their types if the model has learned entities. The confidence is that of
the least certain arc in the fact's part of the tree.`,
		Example: `  parse facts news.html
  parse facts --stated --csv -o facts.csv --model auto letters/
  parse facts --json train.conllu.gz`,
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	addChoiceFlag(cmd, &f.output, "output", "output", []string{"table", "jsonl", "csv"})
	flags.BoolVar(&f.json, "json", false, "print each fact as a line of JSON, like --output jsonl")
	flags.BoolVar(&f.csv, "csv", false, "print CSV for a spreadsheet, like --output csv")
	flags.BoolVar(&f.stated, "stated", false, "list only what the text itself asserts or denies")
	f.add(cmd)
	confidence := flags.Lookup("confidence")
	f.options.Confidence, confidence.DefValue, confidence.Usage = true, "true", "give each fact its confidence; =false saves time"
	// Facts always use the graph. The flag is accepted so that a call of parse works here too.
	flags.BoolVar(&f.options.Enhanced, "enhanced", false, "")
	flags.Lookup("enhanced").Hidden = true
	return cmd
}

func (f *factsFlags) run(cmd *cobra.Command, args []string) error {
	output, chosen := f.output, cmd.Flags().Changed("output")
	for _, short := range []struct {
		on     bool
		output string
	}{{f.json, "jsonl"}, {f.csv, "csv"}} {
		if !short.on {
			continue
		}
		if chosen && output != short.output {
			return console.Usagef("choose one of --json, --csv and --output")
		}
		output, chosen = short.output, true
	}
	f.entitiesIfAny = true
	return f.feed(cmd, args, func(w io.Writer) stream.Consumer {
		list := &factlist.List{StatedOnly: f.stated}
		switch output {
		case "jsonl":
			list.Output = factlist.NewJSON(w)
		case "csv":
			list.Output = factlist.NewCSV(w, !files.IsStandardOutput(f.out))
		default:
			list.Output = &factlist.Table{Out: w, Positions: f.positions, Prompt: len(args) == 0 && console.IsTerminal(f.in.Console.In)}
		}
		return list
	})
}
