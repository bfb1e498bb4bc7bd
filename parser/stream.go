package parser

// This file hands out the pool's workers, and spreads a stream over them.

import (
	"context"
	"errors"
	"io"
	"iter"
	"runtime"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/ordered"
	"github.com/bough/bough/internal/pipeline"
	"github.com/bough/bough/internal/text/chunk"
)

const (
	// jobBytes of text, or jobWords given words, go to a worker at a time:
	// several calls of the network, so that few of them are less than full.
	jobBytes = 6 << 10
	jobWords = 5 * encode.BatchWords
	// inlineBytes of text are not worth a second goroutine.
	inlineBytes = 1 << 10
	// blockCost is what a block counts for beside its text, so that a stream of
	// empty documents fills jobs too.
	blockCost = 16
)

func (p *Parser) getWorker() *pipeline.Worker {
	if w := p.loaded().workers.Get(); w != nil {
		return w
	}
	return pipeline.NewWorker(p.loaded().model)
}

func (p *Parser) putWorker(w *pipeline.Worker) {
	if !w.Oversized() {
		p.loaded().workers.Put(w)
	}
}

func (p *Parser) threads() int {
	if p.options.Threads > 0 {
		return p.options.Threads
	}
	return runtime.GOMAXPROCS(0)
}

// isWorthStreaming reports whether so many bytes of text gain by several threads,
// or are too many for a worker to hold at once.
func (p *Parser) isWorthStreaming(bytes int) bool {
	return bytes > inlineBytes && p.threads() > 1 || bytes > 2*jobBytes
}

// streamDocument parses one long document on all threads.
func (p *Parser) streamDocument(ctx context.Context, d Document) (sentences []corpora.Sentence, err error) {
	for sentences, err = range p.ParseDocuments(ctx, func(yield func(Document, error) bool) { yield(d, nil) }) {
		break
	}
	if only, ok := errors.AsType[*DocumentError](err); ok {
		err = only.Err
	}
	return sentences, err
}

func (p *Parser) blocksOfReader(r io.Reader) iter.Seq2[chunk.Block, error] {
	return func(yield func(chunk.Block, error) bool) {
		cutter := chunk.NewStreamCutter(&p.stages.Text, &p.loaded().chunkers, r)
		for cutter.More() {
			if !yield(cutter.Next(), nil) {
				return
			}
		}
		if err := cutter.Err(); err != nil {
			yield(chunk.Block{}, err)
		}
	}
}

// blocksOfDocuments yields at least one block for each document, and marks the last.
func (p *Parser) blocksOfDocuments(documents iter.Seq2[Document, error]) iter.Seq2[chunk.Block, error] {
	return func(yield func(chunk.Block, error) bool) {
		index := 0
		for d, err := range documents {
			if err != nil {
				yield(chunk.Block{}, err)
				return
			}
			cutter, err := p.newCutter(d)
			if err != nil {
				yield(chunk.Block{}, &DocumentError{index, err})
				return
			}
			for more, ended := cutter.More(), false; !ended; {
				var b chunk.Block
				if more {
					b = cutter.Next()
					more = cutter.More()
				}
				b.EndsDocument, ended = !more, !more
				if !yield(b, nil) {
					return
				}
			}
			index++
		}
	}
}

// A blockResult holds the sentences of one block, or those before the one that
// failed with err.
type blockResult struct {
	sentences    []corpora.Sentence
	err          error
	endsDocument bool
}

// parseBlocks parses on all threads. Its caller must stop at a result with an error.
func (p *Parser) parseBlocks(ctx context.Context, blocks iter.Seq2[chunk.Block, error]) iter.Seq2[blockResult, error] {
	return ordered.Stage[chunk.Block, blockResult]{
		Workers:   p.threads(),
		BatchSize: jobBytes,
		Size:      func(b chunk.Block) int { return b.To - b.From + blockCost },
		Work:      p.parseJob,
	}.Run(ctx, blocks)
}

// parseBlocksInline is parseBlocks as one job, on the caller's goroutine.
func (p *Parser) parseBlocksInline(ctx context.Context, blocks iter.Seq2[chunk.Block, error]) iter.Seq2[blockResult, error] {
	return func(yield func(blockResult, error) bool) {
		var job []chunk.Block
		for b, err := range blocks {
			if err != nil {
				yield(blockResult{}, err)
				return
			}
			job = append(job, b)
		}
		results, err := p.parseJob(ctx, job)
		for _, result := range results {
			if !yield(result, nil) {
				return
			}
		}
		if err != nil {
			yield(blockResult{}, err)
		}
	}
}

// parseJob parses blocks on one worker. Its own error is the context's.
func (p *Parser) parseJob(ctx context.Context, blocks []chunk.Block) ([]blockResult, error) {
	w := p.getWorker()
	defer p.putWorker(w)
	lists, err := w.ParseBlocks(ctx, &p.stages, blocks)
	if len(lists) == 0 {
		return nil, err
	}
	results := make([]blockResult, len(lists))
	for i, sentences := range lists {
		results[i] = blockResult{sentences: sentences, endsDocument: blocks[i].EndsDocument}
	}
	results[len(results)-1].err = err
	return results, nil
}

// byDocument joins the results of each document's blocks.
func byDocument(results iter.Seq2[blockResult, error]) iter.Seq2[[]corpora.Sentence, error] {
	return func(yield func([]corpora.Sentence, error) bool) {
		var sentences []corpora.Sentence
		index := 0
		for result, err := range results {
			if result.err != nil {
				err = &DocumentError{index, result.err}
			}
			if err != nil {
				yield(nil, err)
				return
			}
			sentences = append(sentences, result.sentences...)
			if result.endsDocument {
				if !yield(sentences, nil) {
					return
				}
				sentences = nil
				index++
			}
		}
	}
}

// A givenFailure is the error of a given sentence whose index is not yet known.
type givenFailure struct {
	sentence corpora.Sentence
	err      error
}

func (f *givenFailure) Error() string { return f.err.Error() }

func unparsedCopies(sentences iter.Seq2[corpora.Sentence, error]) iter.Seq2[corpora.Sentence, error] {
	return func(yield func(corpora.Sentence, error) bool) {
		for s, err := range sentences {
			if err != nil {
				yield(corpora.Sentence{}, err)
				return
			}
			if err := checkWords(s.Words, readableForm); err != nil {
				yield(corpora.Sentence{}, &givenFailure{s, err})
				return
			}
			if !yield(pipeline.Unparsed(&s), nil) {
				return
			}
		}
	}
}

// parseGiven parses the sentences in place, on all threads.
func (p *Parser) parseGiven(ctx context.Context, sentences iter.Seq2[corpora.Sentence, error]) iter.Seq2[corpora.Sentence, error] {
	return ordered.Stage[corpora.Sentence, corpora.Sentence]{
		Workers:   p.threads(),
		BatchSize: jobWords,
		Size:      func(s corpora.Sentence) int { return len(s.Words) },
		Work: func(ctx context.Context, batch []corpora.Sentence) ([]corpora.Sentence, error) {
			w := p.getWorker()
			defer p.putWorker(w)
			done, err := w.ParseGiven(ctx, &p.stages, batch)
			if err != nil && !pipeline.Interrupted(ctx, err) {
				err = &givenFailure{batch[done], err}
			}
			return batch[:done], err
		},
	}.Run(ctx, sentences)
}
