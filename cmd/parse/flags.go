package main

// This file holds the flags that several subcommands share.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/cmd/parse/internal/hint"
	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/cmd/parse/internal/textio"
	"github.com/bough/bough/cmd/parse/internal/tuning"
	"github.com/bough/bough/markup"
	"github.com/bough/bough/parser"
)

// A choice is a flag with one of a few values.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "string" }

func (c choice) Set(value string) error {
	if !slices.Contains(c.allowed, value) {
		return fmt.Errorf("choose one of %s", strings.Join(c.allowed, ", "))
	}
	*c.value = value
	return nil
}

// addChoiceFlag adds a flag for a format; the first is the default.
func addChoiceFlag(cmd *cobra.Command, value *string, name, what string, allowed []string) {
	*value = allowed[0]
	cmd.Flags().Var(choice{value, allowed}, name, what+" `FORMAT`: "+strings.Join(allowed, ", "))
	complete(cmd, name, cobra.ShellCompDirectiveNoFileComp, allowed...)
}

// complete tells the shell the values of a flag.
func complete(cmd *cobra.Command, flag string, directive cobra.ShellCompDirective, values ...string) {
	register(cmd, flag, cobra.FixedCompletions(values, directive))
}

func register(cmd *cobra.Command, flag string, completion cobra.CompletionFunc) {
	if err := cmd.RegisterFlagCompletionFunc(flag, completion); err != nil {
		panic(err) // There is no such flag.
	}
}

// markupFlags are --markup, and those that leave parts of it out.
type markupFlags struct {
	name     string
	mainText bool
	skip     []string
}

func (f *markupFlags) add(cmd *cobra.Command) {
	kinds := (markup.Paragraph<<1 - 1).String()
	flags := cmd.Flags()
	flags.Var(choice{&f.name, source.Markups}, "markup", "read text as `MARKUP`: "+strings.Join(source.Markups, ", ")+" (default: by a file's extension)")
	flags.BoolVar(&f.mainText, "main-text", false, "leave out a web page's menus, footers and all else but its article")
	flags.StringSliceVar(&f.skip, "skip", nil, "leave out these `KINDS` of block: "+strings.ReplaceAll(kinds, ",", ", "))
	complete(cmd, "markup", cobra.ShellCompDirectiveNoFileComp, source.Markups...)
	complete(cmd, "skip", cobra.ShellCompDirectiveNoFileComp, strings.Split(kinds, ",")...)
}

// choose returns the markup of inputs in the format that --input names.
func (f *markupFlags) choose(cmd *cobra.Command, input string) (m source.Markup, err error) {
	if m.Skip, err = markup.ParseKind(strings.Join(f.skip, ",")); err != nil {
		return m, console.Usagef("--skip: %w", err)
	}
	m.MainText = f.mainText
	leavesOut := m.MainText || m.Skip != 0
	if f.name == "" {
		m.ByName, m.ByContent = !cmd.Flags().Changed("input") || input == stream.Auto || leavesOut, leavesOut
	} else if m.Format, err = markup.ParseFormat(f.name); err != nil {
		return m, err
	}
	switch isText := input == stream.Text || input == stream.JSONL || input == stream.Auto; {
	case !isText && m.Format != markup.None:
		err = console.Usagef("--markup does not apply to --input %s", input)
	case !isText && leavesOut:
		err = console.Usagef("--main-text and --skip do not apply to --input %s", input)
	case f.name != "" && m.Format != markup.HTML && m.MainText:
		err = console.Usagef("--main-text is for HTML, not for --markup %s", f.name)
	case f.name != "" && m.Format == markup.None && leavesOut:
		err = console.Usagef("--skip does not apply to --markup none")
	}
	return m, err
}

// watcher returns what warns about inputs that do not fit the flags.
func (f *markupFlags) watcher(con *console.Console) *hint.Watcher {
	return &hint.Watcher{Plain: f.name != "", Warn: con.Warn}
}

// addEncodingFlag gives the command --encoding, which in obeys.
func addEncodingFlag(cmd *cobra.Command, in *files.Reader) {
	cmd.Flags().Var((*encodingName)(&in.Encoding), "encoding", "read input in the encoding `NAME`, such as utf-16le or iso-8859-2 (default: detect it)")
	complete(cmd, "encoding", cobra.ShellCompDirectiveNoFileComp, "utf-8", "utf-16le", "utf-16be", "windows-1252")
}

type encodingName string

func (e *encodingName) String() string { return string(*e) }
func (e *encodingName) Type() string   { return "string" }

func (e *encodingName) Set(name string) error {
	*e = encodingName(name)
	return textio.CheckEncoding(name)
}

// addOutputFlag gives the command -o, whose value goes to [files.Write].
func addOutputFlag(cmd *cobra.Command, path *string) {
	cmd.Flags().StringVarP(path, "out", "o", "", "write to `FILE`, which is replaced only once the result is whole")
}

// modelFlags are --model and --threads.
type modelFlags struct {
	name    string
	threads int
}

func (f *modelFlags) add(cmd *cobra.Command) {
	addModelFlag(cmd, &f.name)
	addThreadsFlag(cmd, &f.threads)
}

func addModelFlag(cmd *cobra.Command, name *string) {
	cmd.Flags().StringVar(name, "model", catalog.Default, "the `MODEL`: en, en-fast, a code from parse models, or a file")
	register(cmd, "model", completeModels(cobra.ShellCompDirectiveDefault))
}

// completeModels looks for installed models only when the shell asks.
func completeModels(directive cobra.ShellCompDirective) cobra.CompletionFunc {
	return func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return catalog.Names(), directive
	}
}

func addThreadsFlag(cmd *cobra.Command, threads *int) {
	cmd.Flags().IntVar(threads, "threads", 0, "use at most `N` cores (default all)")
}

// limitThreads obeys --threads until release is called.
func limitThreads(threads int) (release func(), err error) {
	if threads < 0 {
		return nil, console.Usagef("--threads cannot be negative")
	}
	return tuning.LimitThreads(threads), nil
}

// load returns the parser that --model names, for work on files.
func (f *modelFlags) load(o parser.Options) (*parser.Parser, error) {
	if f.name == stream.Auto {
		return nil, console.Usagef("--model auto does not apply here; name one model")
	}
	tuning.LimitGarbage(tuning.BulkGarbage())
	p, err := catalog.Open(f.name)
	if err != nil {
		return nil, err
	}
	if o.Entities && len(p.EntityTypes()) == 0 {
		return nil, hint.LackOfEntities(f.name)
	}
	return p.With(o)
}
