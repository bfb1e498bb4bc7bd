// Package parser turns text into Universal Dependencies trees.
//
// Get a [Parser] from one of the packages under models, or from a file with
// [Open], and call it:
//
//	p, err := en.New()
//	sentences, err := p.Parse(ctx, "A hearing is scheduled on the issue today.")
//
// [Parser.ParseAll] takes many texts, [Parser.ParseReader] a stream, and
// [Parser.ParseWords] words that are already known. [Parser.Tokenize] and
// [Parser.Tag] stop before the tree, and [Parser.With] sets [Options].
//
// Whatever the text, the result obeys four rules.
//
//  1. Each sentence is a tree. One word has head 0, and it alone has the
//     relation root.
//  2. A token's form is text[Start:End] in NFC, with inner white space as one
//     space; a line break between Chinese or Japanese characters is nothing.
//     Tokens are in order and disjoint, and only white space and byte-order
//     marks lie outside them.
//  3. No sentence and no form is empty.
//  4. Nothing depends on the number of threads, on how a stream is divided into
//     reads, or on earlier calls.
//
// Results belong to the caller. Their strings may share memory with the text
// around them, so use [strings.Clone] on a few that must outlive a large input.
package parser

import (
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/pipeline"
	"github.com/bough/bough/internal/pool"
	"github.com/bough/bough/internal/text/chunk"
	"github.com/bough/bough/scoring"
)

// A Parser is a model and a choice of [Options]. It is read-only, and safe for
// any number of goroutines at once.
type Parser struct {
	shared *shared
	// Options are as the caller gave them, and stages holds them ready for use.
	options Options
	stages  pipeline.Options
}

// loaded returns what p shares, and panics if p is the zero value. A method that starts
// goroutines calls it first, so that the panic is the caller's.
func (p *Parser) loaded() *shared {
	if p == nil || p.shared == nil {
		panic("parser: this Parser was not made by Load, Open or a package under models")
	}
	return p.shared
}

// shared is what the parsers of one model have in common.
type shared struct {
	model   *model.Model
	neural  *scoring.Neural
	workers pool.Pool[pipeline.Worker]
	// Chunkers serve the goroutines that cut long paragraphs into blocks.
	chunkers pool.Pool[chunk.Chunker]
}
