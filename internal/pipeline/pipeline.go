// Package pipeline calls the stages of parsing in their order, on one goroutine:
//
//	chunk -> encode -> tag -> decode -> attach -> enhance
//
// Package parser spreads the work over a pool of workers, and package train runs
// the same workers on a model that is still learning.
package pipeline

import (
	"context"
	"errors"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance"
	"github.com/bough/bough/internal/annotation"
	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/decode"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/pool"
	"github.com/bough/bough/internal/text/chunk"
)

// A Depth says how far the work on a sentence goes.
type Depth int

// The depths have the values and the meaning of those in package parser.
const (
	Trees Depth = iota
	Tags
	Words
)

// Options say what a call does. They are read-only while in use. Given words need
// only Source, and text needs Text too.
type Options struct {
	Text  chunk.Config
	Tree  decode.Options
	Depth Depth

	// Source returns the arc weights and relations for one call.
	Source func() decode.Source
	// Optional lists the optional output layers that are wanted.
	Optional []*model.Output

	// Lemmas are the caller's own. It may be nil.
	Lemmas *lemma.Overrides
	// Enhancer, unless it is nil, adds the enhanced graph to each tree.
	Enhancer *enhance.Enhancer
}

// A Worker holds the scratch memory of each stage for one goroutine. Between
// calls it keeps no reference to a caller's text.
type Worker struct {
	model *model.Model

	chunker   chunk.Chunker
	encoder   *encode.Encoder
	decoder   decode.Decoder
	annotator annotation.Annotator

	// These are lists that the calls build, kept for their capacity.
	forms  []string
	blocks []chunk.Block
	chunks []chunk.Chunk
	parsed []parsedChunk

	oversized bool
}

// NewWorker returns a worker for a model, which any number of workers may share.
func NewWorker(m *model.Model) *Worker {
	return &Worker{model: m, encoder: encode.New(m), annotator: annotation.New(m)}
}

// Follow makes w parse by the conventions of one of the model's treebanks, in place of the first.
func (w *Worker) Follow(treebank int) { w.encoder.Follow(treebank) }

// Oversized reports whether an unusual input has made w too large to be worth keeping.
func (w *Worker) Oversized() bool { return w.oversized }

// A call is one use of a worker, and what stays the same throughout it.
type call struct {
	*Worker
	options *Options
	source  decode.Source
}

func (w *Worker) begin(o *Options) call {
	w.annotator.Lemmas = o.Lemmas
	w.encoder.RunOptional(len(o.Optional) > 0)
	return call{w, o, o.Source()}
}

func (c *call) end() {
	c.source.Release()
	c.annotator.Lemmas = nil
	keepChunker, keepEncoder := c.chunker.Reset(), c.encoder.Reset()
	c.oversized = !keepChunker || !keepEncoder
	c.forms, c.blocks = pool.Emptied(c.forms), pool.Emptied(c.blocks)
	c.chunks, c.parsed = pool.Emptied(c.chunks), pool.Emptied(c.parsed)
}

// parse takes an encoded sentence through the remaining stages. Its words have
// no head and no tags yet.
func (c *call) parse(ctx context.Context, encoded *encode.Sentence, s *corpora.Sentence) error {
	if c.options.Depth == Words {
		return nil
	}
	c.tag(encoded, s.Words)
	if c.options.Depth == Tags {
		c.annotator.Correct(encoded, s.Words)
		return nil
	}
	tree, err := c.decoder.Best(ctx, c.source, decode.Input{Options: c.options.Tree, Encoded: encoded, Words: s.Words})
	if Interrupted(ctx, err) {
		return ctx.Err()
	}
	if err != nil {
		return err
	}
	return c.finish(encoded, s, tree)
}

// tag writes all that does not depend on a tree.
func (c *call) tag(encoded *encode.Sentence, words []corpora.Word) {
	c.annotator.Tag(encoded, words)
	for _, o := range c.options.Optional {
		annotation.Decode(o, encoded, words)
	}
}

// finish writes a tree, and the graph that follows from it, into a tagged sentence.
func (c *call) finish(encoded *encode.Sentence, s *corpora.Sentence, tree decode.Tree) error {
	c.annotator.Attach(encoded, s.Words, tree)
	if c.options.Enhancer == nil {
		return nil
	}
	s.EmptyNodes = nil // Those that came with the sentence belong to another graph.
	return c.options.Enhancer.Enhance(s)
}

// Interrupted reports whether err only says that ctx is done. Such an error
// belongs to no sentence, and callers get the context's own.
func Interrupted(ctx context.Context, err error) bool {
	return ctx.Err() != nil && errors.Is(err, ctx.Err())
}

// Clone returns a copy of s that shares no slice with it.
func Clone(s *corpora.Sentence) corpora.Sentence {
	c := *s
	c.Comments, c.Words = slices.Clone(s.Comments), slices.Clone(s.Words)
	c.Multiwords, c.EmptyNodes = slices.Clone(s.Multiwords), slices.Clone(s.EmptyNodes)
	c.ExtraColumns = slices.Clone(s.ExtraColumns)
	return c
}
