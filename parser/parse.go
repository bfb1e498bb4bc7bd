package parser

// This file holds every entry point. The stages that they run are in
// internal/pipeline, and stream.go spreads long inputs over several workers.

import (
	"context"
	"io"
	"iter"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/pipeline"
	"github.com/bough/bough/internal/text/chunk"
)

// Parse returns the sentences of text, which is UTF-8. Offsets count bytes of
// text. The first sentence of each paragraph has the comment "# newpar".
func (p *Parser) Parse(ctx context.Context, text string) ([]corpora.Sentence, error) {
	return p.ParseDocument(ctx, Document{Text: text})
}

// Tokenize returns the sentences and words that [Parser.Parse] finds, without
// tags or trees. It is Parse at the depth [Words].
func (p *Parser) Tokenize(ctx context.Context, text string) ([]corpora.Sentence, error) {
	return p.atDepth(Words).Parse(ctx, text)
}

// Tag returns the sentences of text with lemmas, parts of speech and features,
// but without trees. It is [Parser.Parse] at the depth [Tags].
func (p *Parser) Tag(ctx context.Context, text string) ([]corpora.Sentence, error) {
	return p.atDepth(Tags).Parse(ctx, text)
}

// ParseDocument is [Parser.Parse] for a text of which the caller knows some
// tokens, names or sentence ends.
func (p *Parser) ParseDocument(ctx context.Context, d Document) ([]corpora.Sentence, error) {
	p.loaded()
	if p.isWorthStreaming(len(d.Text)) {
		return p.streamDocument(ctx, d)
	}
	cutter, err := p.newCutter(d)
	if err != nil {
		return nil, err
	}
	w := p.getWorker()
	defer p.putWorker(w)
	return w.ParseText(ctx, &p.stages, &cutter)
}

// ParseAll returns the sentences of each text. It is faster than a loop over
// [Parser.Parse], since short texts share calls of the network and all threads
// work. If a text fails, ParseAll returns the results of those before it and a
// [*DocumentError].
func (p *Parser) ParseAll(ctx context.Context, texts []string) ([][]corpora.Sentence, error) {
	p.loaded()
	documents := func(yield func(Document, error) bool) {
		for _, text := range texts {
			if !yield(Document{Text: text}, nil) {
				return
			}
		}
	}
	parse, size := p.parseBlocksInline, 0
	for _, text := range texts {
		size += len(text) + blockCost
	}
	if p.isWorthStreaming(size) {
		parse = p.parseBlocks
	}
	results := make([][]corpora.Sentence, 0, len(texts))
	for sentences, err := range byDocument(parse(ctx, p.blocksOfDocuments(documents))) {
		if err != nil {
			return results, err
		}
		results = append(results, sentences)
	}
	return results, nil
}

// ParseSentence parses text as one sentence, whatever it holds. A text with no
// words gives [ErrNoWords], and one with more than [MaxWords] gives [ErrTooLong].
func (p *Parser) ParseSentence(ctx context.Context, text string) (corpora.Sentence, error) {
	w := p.getWorker()
	defer p.putWorker(w)
	return w.ParseSentence(ctx, &p.stages, text)
}

// ParseWords parses one sentence whose words are given. The result's Text is
// the words with a space between them, and its offsets count bytes of that.
//
// There must be from one to [MaxWords] words. A word that is empty, is not
// UTF-8, or begins or ends with white space gives a [*WordError].
func (p *Parser) ParseWords(ctx context.Context, words []string) (corpora.Sentence, error) {
	if err := chunk.CheckLength(len(words)); err != nil {
		return corpora.Sentence{}, err
	}
	one := [...]corpora.Sentence{{Text: strings.Join(words, " "), Words: make([]corpora.Word, len(words))}}
	start := 0
	for i, form := range words {
		one[0].Words[i] = corpora.Word{ID: i + 1, Form: form, Head: corpora.NoHead, Start: start, End: start + len(form)}
		start += len(form) + 1
	}
	if err := checkWords(one[0].Words, plainForm); err != nil {
		return corpora.Sentence{}, err
	}
	w := p.getWorker()
	defer p.putWorker(w)
	if _, err := w.ParseGiven(ctx, &p.stages, one[:]); err != nil {
		return corpora.Sentence{}, err
	}
	return one[0], nil
}

// ParseReader yields the sentences of the UTF-8 text in r as it is read: the
// same ones as [Parser.Parse], in flat memory however long the text or its lines.
// An error, from r, a scorer or the context, is the last thing yielded.
//
// Another goroutine reads r. When the loop ends early, a Read that is blocked
// cannot be interrupted; the loop ends all the same, and that goroutine ends
// when the Read returns.
func (p *Parser) ParseReader(ctx context.Context, r io.Reader) iter.Seq2[corpora.Sentence, error] {
	p.loaded()
	return func(yield func(corpora.Sentence, error) bool) {
		for result, err := range p.parseBlocks(ctx, p.blocksOfReader(r)) {
			for i := 0; i < len(result.sentences) && err == nil; i++ {
				err = ctx.Err()
				if err == nil && !yield(result.sentences[i], nil) {
					return
				}
			}
			if err == nil {
				err = result.err
			}
			if err != nil {
				yield(corpora.Sentence{}, err)
				return
			}
		}
	}
}

// ParseDocuments yields the sentences of each document, in order. It is faster
// than a loop over [Parser.ParseDocument], since short documents share calls of
// the network and all threads work; yet no result waits for a later document.
//
// An error is the last thing yielded. If a document fails, all before it are
// yielded first, and the error is a [*DocumentError]. An error from documents or
// from the context is passed on as it is.
//
// Another goroutine draws on documents, as [Parser.ParseReader] describes.
func (p *Parser) ParseDocuments(ctx context.Context, documents iter.Seq2[Document, error]) iter.Seq2[[]corpora.Sentence, error] {
	p.loaded()
	return byDocument(p.parseBlocks(ctx, p.blocksOfDocuments(documents)))
}

// Reparse yields a parsed copy of each sentence, in order, using all threads.
// It keeps the comments, the text and the multiword tokens, and the form, MISC,
// extra columns and offsets of each word and empty node. It predicts lemmas,
// tags, features, heads and relations, whatever stood there, and drops the old
// Deps and confidences.
//
// Each sentence must meet the conditions of [Parser.ParseWords], except that a
// form may have any white space that CoNLL-U can hold.
//
// An error is the last thing yielded. If a sentence fails, all before it are
// yielded first. The error is then a [*corpora.ParseError] if the sentence came
// from a file, and otherwise a [*SentenceError].
//
// Another goroutine draws on sentences, as [Parser.ParseReader] describes.
func (p *Parser) Reparse(ctx context.Context, sentences iter.Seq2[corpora.Sentence, error]) iter.Seq2[corpora.Sentence, error] {
	p.loaded()
	return func(yield func(corpora.Sentence, error) bool) {
		index := 0
		for s, err := range p.parseGiven(ctx, unparsedCopies(sentences)) {
			if failure, ok := err.(*givenFailure); ok {
				err = blame(&failure.sentence, index, failure.err)
			}
			if !yield(s, err) {
				return
			}
			index++
		}
	}
}

// A Tree is one analysis of a sentence.
type Tree struct {
	Sentence corpora.Sentence
	// Score is the total weight of the arcs. Differences between the trees of
	// a sentence are differences of log probability.
	Score float64
}

// KBest returns the k best trees over the words of s, best first, or all of them
// if there are fewer. They differ in their heads, and each has its own best
// relations. The first is what [Parser.Reparse] gives.
//
// K must be from 1 to [MaxK], and k times the square of the number of words at
// most 2³⁰. Otherwise the error is [ErrRange].
func (p *Parser) KBest(ctx context.Context, s *corpora.Sentence, k int) ([]Tree, error) {
	if err := checkK(k, 1); err != nil {
		return nil, err
	}
	// Any form that Parse can give is accepted, even one that is not UTF-8.
	if err := checkWords(s.Words, writableForm); err != nil {
		return nil, inFile(s, err)
	}
	if err := checkK(k, len(s.Words)); err != nil {
		return nil, inFile(s, err)
	}
	w := p.getWorker()
	defer p.putWorker(w)
	var trees []Tree
	err := w.KBest(ctx, &p.stages, pipeline.Unparsed(s), k, func(s corpora.Sentence, score float64) {
		trees = append(trees, Tree{s, score})
	})
	if pipeline.Interrupted(ctx, err) {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, inFile(s, err)
	}
	return trees, nil
}
