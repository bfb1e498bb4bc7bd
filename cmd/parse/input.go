package main

// This file holds the input of parse, parse match and parse facts.

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/cmd/parse/internal/tuning"
	"github.com/bough/bough/parser"
)

// A treeUse says what a command does with the trees that CoNLL-U input has.
type treeUse bool

const (
	replaceTrees treeUse = false
	keepTrees    treeUse = true
)

// inputFlags say what to read, how to parse it, and where the result goes.
type inputFlags struct {
	// A command may set these before it calls feed.
	options parser.Options
	offsets bool // Offsets may be cleared to save work if the output has none.
	k       int
	// EntitiesIfAny gives text the entities of a model that has them, unless --entities says otherwise.
	entitiesIfAny bool

	trees       treeUse
	in          files.Reader
	format, out string
	markup      markupFlags
	model       modelFlags
	candidates  []string
	fallback    string
	parsing     parsingFlags
	positions   bool
	stats       bool
}

func newInputFlags(con *console.Console, trees treeUse) inputFlags {
	return inputFlags{in: files.Reader{Console: con}, trees: trees, offsets: true}
}

func (f *inputFlags) add(cmd *cobra.Command) {
	formats := []string{stream.Text, stream.Lines, stream.Tokens, stream.CoNLLU, stream.JSONL}
	if f.trees == keepTrees {
		formats = slices.Insert(formats, 0, stream.Auto)
	} else {
		formats = append(formats, stream.Auto)
	}
	flags := cmd.Flags()
	addOutputFlag(cmd, &f.out)
	addChoiceFlag(cmd, &f.format, "input", "input", formats)
	f.markup.add(cmd)
	addEncodingFlag(cmd, &f.in)
	f.model.add(cmd)
	flags.Lookup("model").Usage += "; auto chooses by the language of each document or line"
	flags.StringSliceVar(&f.candidates, "languages", nil, "let auto choose only among these `MODELS`, such as en-fast,de; all adds the other installed ones")
	flags.StringVar(&f.fallback, "fallback", "", "let auto use `MODEL` for text whose language is unknown or has no model")
	register(cmd, "languages", completeModels(cobra.ShellCompDirectiveDefault))
	register(cmd, "fallback", completeModels(cobra.ShellCompDirectiveDefault))
	flags.BoolVar(&f.options.Entities, "entities", false, "mark the names of persons, organizations and places, in place of any that the input has")
	flags.BoolVar(&f.options.Confidence, "confidence", false, "give each word the probability that its head and relation are right")
	flags.BoolVar(&f.options.Projective, "projective", false, "allow only trees without crossing arcs")
	f.parsing.add(cmd)
	flags.BoolVar(&f.positions, "positions", false, "give the file, line and column of each sentence")
	flags.BoolVar(&f.stats, "stats", false, "end standard error with the words, sentences and seconds as JSON")
}

// color reports whether the output may hold colour codes.
func (f *inputFlags) color() bool { return files.Color(f.in.Console, f.out) }

// newReader checks the flags, and reads the files that they name.
func (f *inputFlags) newReader(cmd *cobra.Command) (*stream.Reader, error) {
	inputMarkup, err := f.markup.choose(cmd, f.format)
	if err != nil {
		return nil, err
	}
	if f.parsing.steerSegmenter() && (f.format == stream.Tokens || f.format == stream.CoNLLU) {
		return nil, console.Usagef("abbreviations and patterns do not apply to --input %s, whose words are given", f.format)
	}
	if f.model.name != stream.Auto && (len(f.candidates) > 0 || f.fallback != "") {
		return nil, console.Usagef("--languages and --fallback are only for --model auto")
	}
	models := &stream.Models{
		Name: f.model.name, IsNamed: cmd.Flags().Changed("model"),
		Candidates: f.candidates, Fallback: f.fallback, Options: f.options,
		EntitiesIfAny: f.entitiesIfAny && !cmd.Flags().Changed("entities"),
	}
	if err := models.Check(); err != nil {
		return nil, err
	}
	models.Options.Layout, f.in.Languages = stream.Layout(f.format), models.Languages()
	return &stream.Reader{
		Format: f.format, Markup: inputMarkup, Models: models,
		KeepTrees: f.trees == keepTrees, Offsets: f.offsets || f.positions || f.k > 0, K: f.k,
		Console: f.in.Console, Hints: f.markup.watcher(f.in.Console),
	}, f.parsing.apply(f.in, &models.Options)
}

// feed gives the sentences of the files and folders in args to a consumer that
// writes to the command's output. It returns the command's result.
func (f *inputFlags) feed(cmd *cobra.Command, args []string, newConsumer func(io.Writer) stream.Consumer) error {
	con := f.in.Console
	release, err := limitThreads(f.model.threads)
	if err != nil {
		return err
	}
	defer release()
	tuning.LimitGarbage(tuning.BulkGarbage())
	r, err := f.newReader(cmd)
	if err == nil {
		err = r.Prepare()
	}
	if err != nil {
		return err
	}
	list, err := files.Expand(files.Paths(args), con.Warn)
	if err != nil {
		return err
	}
	r.Files, r.DetectInFolders = list, !cmd.Flags().Changed("input")
	if slices.Contains(list.Paths, files.Standard) && console.IsTerminal(con.In) {
		con.Log(fmt.Sprintf("Type text; a blank line parses it and Ctrl-D ends. See %s --help for more.", cmd.CommandPath()))
	}

	var start time.Time
	err = files.Write(con, f.out, slices.Concat(list.Paths, r.Models.Files(), f.parsing.files()), func(w *bufio.Writer) error {
		start = time.Now()
		in, finish := f.in.WithProgress(list.Paths, f.out)
		defer finish()
		out := files.NewPromptWriter(w)
		r.Out, r.Consumer = out, newConsumer(out)
		err := in.Each(list.Paths, out, func(input *files.Input) error { return r.File(cmd.Context(), input) })
		return cmp.Or(r.Consumer.Close(), out.Flush(), err)
	})
	if !f.stats || start.IsZero() || console.IsBrokenPipe(err) {
		return err
	}
	// The figures are the last line, even after an error.
	if err != nil && !console.IsReported(err) {
		con.Report(err)
		err = console.ErrReported
	}
	con.Log(fmt.Sprintf(`{"words": %d, "sentences": %d, "seconds": %.6f}`, r.Words, r.Sentences, time.Since(start).Seconds()))
	return err
}
