package main

import (
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/convert"
	"github.com/bough/bough/cmd/parse/internal/hint"
	"github.com/bough/bough/cmd/parse/internal/search"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/corpora"
)

type matchFlags struct {
	inputFlags
	output        string
	count         countFlag
	phrases, json bool
}

func newMatchCommand(con *console.Console) *cobra.Command {
	f := matchFlags{inputFlags: newInputFlags(con, keepTrees)}
	cmd := &cobra.Command{
		Use:   "match PATTERN [FILE...]",
		Short: "Search trees for a pattern, as grep searches lines",
		Long: `Search trees for a pattern in the style of Semgrex. CoNLL-U files are searched as
they stand. All else that parse reads, folders too, is parsed first.

Each match is a line of tab-separated columns: the place, the word, each named
word, and the sentence. The place is FILE:LINE in CoNLL-U and JSONL, and
FILE:#SENTENCE in text. The other output formats give each sentence that matches,
once. Finding nothing is no error.

Nodes:
  {}  {$}                   any word; the root
  {lemma:be;upos:AUX}       also word, xpos, deprel, idx, ner, feats:{Number:Plur}
  {word:/[Tt]he/}           a regular expression for the whole value
  {upos!:X}  !{upos:X}      not
  [{upos:NOUN} | {$}]       either
  {}=name                   report this word
Relations, which all start from the first node unless parentheses say otherwise:
  A >nsubj B   A <nsubj B   B is a dependent, the head of A; the label is optional
  A >/obl.*/ B              a label with any subtype
  A >> B       A << B       B is a descendant, an ancestor of A
  A . B        A .. B       B is the next word, a later word; - and -- look back
  A $++ B      A $-- B      B is a later, an earlier sibling
  !>obj {}     ?>obj {}     forbidden; optional
  [>obj {} | >ccomp {}]     either`,
		Example: `  parse match '{upos:VERB} >nsubj {}=who >obj {}=what' --phrases news.txt
  parse match '{} >nsubj:pass {} !>obl:agent {}' --count train.conllu.gz
  parse match '{lemma:/break|broken/} >/nsubj.*/ {}=what' --count=what reviews/
  parse match --enhanced '{lemma:read} >nsubj {}=who' page.html
  parse match '{lemma:give} >iobj {}' --output tree dev.conllu`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return f.run(cmd, args)
		},
	}
	cmd.Flags().SortFlags = false
	addChoiceFlag(cmd, &f.output, "output", "output", search.Outputs)
	cmd.Flags().BoolVar(&f.options.Enhanced, "enhanced", false, "follow the arcs of the enhanced graph, which is made where DEPS is empty")
	cmd.Flags().BoolVar(&f.phrases, "phrases", false, "print the whole phrase of each named word")
	cmd.Flags().BoolVar(&f.json, "json", false, "print each match as a line of JSON, with its file, offsets and named words")
	f.count.add(cmd)
	f.add(cmd)
	return cmd
}

func (f *matchFlags) run(cmd *cobra.Command, args []string) error {
	pattern, err := search.Compile(args[0])
	if err != nil {
		return console.Usagef("%w", err)
	}
	if args, err = f.count.settle(pattern.Names(), args); err != nil {
		return err
	}
	if f.output != search.Matches && (f.count.on || f.phrases || f.json) {
		return console.Usagef("--count, --json and --phrases do not apply to --output %s", f.output)
	}
	labels := hint.NewLabels(pattern.String(), f.in.Console.Warn)
	f.offsets, f.entitiesIfAny = f.json, labels.LacksEntities
	return f.feed(cmd, args[1:], func(w io.Writer) stream.Consumer {
		return &search.Search{Pattern: pattern, Enhanced: f.options.Enhanced, Labels: labels, Output: f.newOutput(w, pattern)}
	})
}

func (f *matchFlags) newOutput(w io.Writer, pattern *corpora.Pattern) search.Output {
	switch {
	case f.count.on:
		return &search.Count{Out: w, By: f.count.by, Phrases: f.phrases, JSON: f.json}
	case f.output == search.Matches:
		return search.List{Out: w, Names: pattern.Names(), Phrases: f.phrases, Positions: f.positions, JSON: f.json}
	}
	picture := convert.Picture{Title: pattern.String(), Color: f.color(), Enhanced: f.options.Enhanced}
	return search.Sentences{Writer: convert.NewWriter(w, f.output, picture)}
}

// countFlag is --count, which is a switch that may also take names.
type countFlag struct {
	on    bool
	by    []string
	flags *pflag.FlagSet
	next  int // Next is the index of the argument that follows the flag.
}

func (c *countFlag) add(cmd *cobra.Command) {
	c.flags = cmd.Flags()
	c.flags.VarPF(c, "count", "c", "print only the number of matches; with =NAME, the number for each lemma of that named word").NoOptDefVal = "true"
}

func (c *countFlag) String() string { return strconv.FormatBool(c.on) }
func (c *countFlag) Type() string   { return "bool" }

func (c *countFlag) Set(value string) error {
	c.on, c.by, c.next = true, strings.Split(value, ","), c.flags.NArg()
	return nil
}

// settle reads the value in the light of the pattern's names, and returns the
// arguments that remain. The one that follows a bare --count is its value if it
// lists names and is no file.
func (c *countFlag) settle(names, args []string) ([]string, error) {
	areNames := func(list []string) bool {
		return !slices.ContainsFunc(list, func(name string) bool { return !slices.Contains(names, name) })
	}
	value := strings.Join(c.by, ",")
	if !c.on || value != "true" && areNames(c.by) {
		return args, nil
	}
	on, err := strconv.ParseBool(value)
	if err != nil {
		return nil, console.Usagef("--count=%s: the pattern has no such name; name a word as in {}=what, and use --count=what", value)
	}
	c.on, c.by = on, nil
	if on && c.next > 0 && c.next < len(args) {
		list := strings.Split(args[c.next], ",")
		if _, err := os.Stat(args[c.next]); err != nil && areNames(list) {
			c.by, args = list, slices.Delete(args, c.next, c.next+1)
		}
	}
	return args, nil
}
