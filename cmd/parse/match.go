package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/convert"
	"github.com/bough/bough/cmd/parse/internal/search"
	"github.com/bough/bough/cmd/parse/internal/stream"
)

type matchFlags struct {
	inputFlags
	output         string
	count, phrases bool
}

func newMatchCommand(con *console.Console) *cobra.Command {
	f := matchFlags{inputFlags: newInputFlags(con, keepTrees)}
	cmd := &cobra.Command{
		Use:   "match PATTERN [FILE...]",
		Short: "Search trees for a pattern, as grep searches lines",
		Long: `Search trees for a pattern in the style of Semgrex. CoNLL-U files are searched as
they stand, and text is parsed first.

Each match is a line of tab-separated columns: the place, the word, each named
word, and the sentence. The place is FILE:LINE in CoNLL-U and FILE:#SENTENCE in
text. The other output formats give each sentence that matches, once. Finding
nothing is no error.

Nodes:
  {}  {$}                   any word; the root
  {lemma:be;upos:AUX}       also word, xpos, deprel, idx, feats:{Number:Plur}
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
  parse match --enhanced '{lemma:read} >nsubj {}=who' page.html
  parse match '{lemma:give} >iobj {}' --output tree dev.conllu`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return f.run(cmd, args[0], args[1:])
		},
	}
	cmd.Flags().SortFlags = false
	addChoiceFlag(cmd, &f.output, "output", "output", search.Outputs)
	cmd.Flags().BoolVar(&f.options.Enhanced, "enhanced", false, "follow the arcs of the enhanced graph, which is made where DEPS is empty")
	cmd.Flags().BoolVar(&f.phrases, "phrases", false, "print the whole phrase of each named word")
	cmd.Flags().BoolVarP(&f.count, "count", "c", false, "print only the number of matches")
	f.add(cmd)
	return cmd
}

func (f *matchFlags) run(cmd *cobra.Command, text string, args []string) error {
	pattern, err := search.Compile(text)
	if err != nil {
		return console.Usagef("%w", err)
	}
	if f.output != search.Matches && (f.count || f.phrases) {
		return console.Usagef("--count and --phrases do not apply to --output %s", f.output)
	}
	f.offsets = false
	return f.feed(cmd, args, func(w io.Writer) stream.Consumer {
		s := &search.Search{Pattern: pattern, Enhanced: f.options.Enhanced, Out: w, Phrases: f.phrases, Count: f.count}
		if f.output != search.Matches {
			s.Sentences = convert.NewWriter(w, f.output, convert.Picture{Title: text, Color: f.color(), Enhanced: s.Enhanced})
		}
		return s
	})
}
