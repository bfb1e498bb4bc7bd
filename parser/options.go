package parser

import (
	"regexp"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance"
	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/decode"
	"github.com/bough/bough/internal/fault"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/pipeline"
	"github.com/bough/bough/internal/text/chunk"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/scoring"
)

// A Layout says what the line breaks and spaces of a text mean.
type Layout int

const (
	// Paragraphs is running text: a blank line ends a paragraph, wrapped lines are
	// joined, headings and list items are kept apart, and the model finds the sentences.
	Paragraphs Layout = iota
	// Lines has one sentence a line.
	Lines
	// Tokens has one sentence a line and white space between its words. What
	// the caller knows about abbreviations, tokens and ends does not apply.
	Tokens
)

// A Depth says how much of the analysis is wanted. What is left out stays empty,
// and a word without a tree has the head [corpora.NoHead].
type Depth int

const (
	// Trees gives everything.
	Trees Depth = iota
	// Tags gives lemmas, parts of speech and features, but no trees. A few tags
	// differ from those of a full parse, which makes them fit the relations.
	Tags
	// Words gives only the sentences and their words.
	Words
)

// maxThreads is more than any machine can use, and catches a number that was
// meant for something else.
const maxThreads = 1024

// Options adjust a [Parser]. The zero value is the default.
type Options struct {
	Layout Layout

	// Depth applies to every call but [Parser.KBest].
	Depth Depth

	// Threads is how many goroutines work on one long input, at most 1024.
	// Zero means GOMAXPROCS.
	Threads int

	// Projective allows only trees without crossing arcs.
	Projective bool

	// Confidence sets each word's Confidence, the probability that its head and
	// relation are both right. If the weights are the caller's and do not build
	// on the model's, it is the marginal probability of the arc, with the weights
	// taken as logarithms.
	Confidence bool

	// Enhanced fills each word's Deps with the enhanced graph, as package enhance
	// makes it for the model's language. The graph's empty nodes replace any
	// that a given sentence had.
	Enhanced bool

	// Entities marks the names of persons, organizations and places in each word's
	// Misc, where [corpora.Sentence.Entities] finds them. They replace any that a
	// given sentence had. The model must have [Parser.EntityTypes], and the depth
	// [Words] gives none.
	Entities bool

	// Abbreviations, such as "approx.", keep their full stop and end no sentence.
	Abbreviations []string

	// Each match of one of TokenPatterns stays one token, and a sentence ends
	// after each match of one of EndPatterns. They are matched within a
	// paragraph, or within a line in the Lines layout.
	TokenPatterns []*regexp.Regexp
	EndPatterns   []*regexp.Regexp

	// Lemmas replace the model's lemma for each word that has an entry. An entry
	// in lower case matches a form in any case.
	Lemmas []corpora.LexiconEntry

	// At most one of these three may be set. Scorer or SparseScorer takes the
	// model's place for heads and relations, and Weigher for the heads alone.
	// The model still finds the sentences, words, tags and lemmas.
	Scorer       scoring.Scorer
	SparseScorer scoring.SparseScorer
	Weigher      scoring.Weigher
}

// Options returns a copy of p's options. To change one and keep the others, set
// it in that copy and call [Parser.With].
func (p *Parser) Options() Options { return p.options.clone() }

// With returns a parser with the same model and the options o in place of all of
// p's. It is cheap, and leaves p as it is. Its errors match [ErrOptions].
func (p *Parser) With(o Options) (*Parser, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	o = o.clone()
	lemmas, err := lemma.NewOverrides(o.Lemmas, p.loaded().model.Language)
	if err != nil {
		return nil, fault.Errorf(ErrOptions, "%w", err)
	}
	stages := pipeline.Options{
		Text: chunk.Config{
			Segmenter: p.loaded().model.Segmenter, Sure: p.loaded().model.Starts.Sure, Layout: chunk.Layout(o.Layout),
			TokenPatterns: o.TokenPatterns, EndPatterns: o.EndPatterns,
		},
		Tree:  decode.Options{Projective: o.Projective, Confidence: o.Confidence},
		Depth: pipeline.Depth(o.Depth), Lemmas: lemmas,
	}
	if len(o.Abbreviations) > 0 {
		stages.Text.Abbreviations = segment.NewAbbreviations(o.Abbreviations)
	}
	if o.Enhanced {
		stages.Enhancer = enhance.New(p.Language())
	}
	if o.Entities {
		entities := p.loaded().model.Output(model.Entities)
		if entities == nil {
			return nil, fault.Errorf(ErrOptions, "the model %q has not learned entities", p.loaded().model.Card.Name)
		}
		stages.Optional = append(stages.Optional, entities)
	}
	neural, dense, sparse := p.loaded().neural, o.Scorer, o.SparseScorer
	if o.Weigher != nil {
		dense = struct {
			scoring.Weigher
			scoring.Labeler
		}{o.Weigher, neural}
	}
	stages.Source = func() decode.Source { return neural.Source(dense, sparse) }
	return &Parser{shared: p.shared, options: o, stages: stages}, nil
}

// atDepth returns p with another depth and its other options as they are.
func (p *Parser) atDepth(depth Depth) *Parser {
	q := *p
	q.options.Depth, q.stages.Depth = depth, pipeline.Depth(depth)
	return &q
}

func (o Options) clone() Options {
	o.TokenPatterns, o.EndPatterns = slices.Clone(o.TokenPatterns), slices.Clone(o.EndPatterns)
	o.Abbreviations, o.Lemmas = slices.Clone(o.Abbreviations), slices.Clone(o.Lemmas)
	return o
}

func (o Options) check() error {
	switch {
	case o.Layout < Paragraphs || o.Layout > Tokens:
		return fault.Errorf(ErrOptions, "unknown layout %d", o.Layout)
	case o.Depth < Trees || o.Depth > Words:
		return fault.Errorf(ErrOptions, "unknown depth %d", o.Depth)
	case o.Threads < 0 || o.Threads > maxThreads:
		return fault.Errorf(ErrOptions, "%d threads: the number must be from 0 to %d", o.Threads, maxThreads)
	case o.Scorer != nil && o.SparseScorer != nil:
		return fault.Errorf(ErrOptions, "both a Scorer and a SparseScorer are set")
	case o.Weigher != nil && (o.Scorer != nil || o.SparseScorer != nil):
		return fault.Errorf(ErrOptions, "both a Weigher and a scorer are set")
	case slices.Contains(o.TokenPatterns, nil) || slices.Contains(o.EndPatterns, nil):
		return fault.Errorf(ErrOptions, "a pattern is nil")
	}
	return nil
}
