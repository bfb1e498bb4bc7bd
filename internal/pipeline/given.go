package pipeline

// This file parses sentences whose words are given.

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/decode"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/pool"
)

// Unparsed returns a copy of s without anything that parsing predicts.
func Unparsed(s *corpora.Sentence) corpora.Sentence {
	c := Clone(s)
	for i, w := range s.Words {
		c.Words[i] = corpora.Word{ID: i + 1, Form: w.Form, Head: corpora.NoHead, Misc: withoutConfidence(w.Misc), Start: w.Start, End: w.End, Extra: w.Extra}
	}
	for i, e := range s.EmptyNodes {
		c.EmptyNodes[i] = corpora.EmptyNode{After: e.After, Form: e.Form, Misc: e.Misc, Extra: e.Extra}
	}
	return c
}

// withoutConfidence drops from MISC the confidence of an earlier tree. A value
// that is no probability stays, since it is some other tool's.
func withoutConfidence(misc string) string {
	const prefix = "Confidence="
	if !strings.Contains(misc, prefix) {
		return misc
	}
	return strings.Join(slices.DeleteFunc(strings.Split(misc, "|"), func(pair string) bool {
		value, found := strings.CutPrefix(pair, prefix)
		p, err := strconv.ParseFloat(value, 64)
		return found && err == nil && p >= 0 && p <= 1
	}), "|")
}

// ParseGiven parses sentences in place, and returns how many it finished before
// any error. Each must be as [Unparsed] leaves it, with 1 to chunk.MaxWords words.
func (w *Worker) ParseGiven(ctx context.Context, o *Options, sentences []corpora.Sentence) (done int, err error) {
	if o.Depth == Words {
		return len(sentences), ctx.Err()
	}
	c := w.begin(o)
	defer c.end()
	for done < len(sentences) {
		batch, err := c.encodeGiven(ctx, sentences[done:])
		if err != nil {
			return done, err
		}
		for i := range batch {
			if err := c.parse(ctx, &batch[i], &sentences[done]); err != nil {
				return done, err
			}
			done++
		}
	}
	return done, nil
}

// KBest calls use with each of the k best analyses of a sentence, which must be
// fit for ParseGiven. It gives trees whatever the depth.
func (w *Worker) KBest(ctx context.Context, o *Options, s corpora.Sentence, k int, use func(s corpora.Sentence, score float64)) error {
	c := w.begin(o)
	defer c.end()
	batch, err := c.encodeGiven(ctx, []corpora.Sentence{s})
	if err != nil {
		return err
	}
	encoded := &batch[0]
	c.tag(encoded, s.Words)
	return c.decoder.KBest(ctx, c.source, decode.Input{Options: o.Tree, Encoded: encoded, Words: s.Words}, k, func(tree decode.Tree) error {
		analysis := Clone(&s)
		if err := c.finish(encoded, &analysis, tree); err != nil {
			return err
		}
		use(analysis, tree.Score)
		return nil
	})
}

// encodeGiven encodes as many of the sentences as make a batch.
func (c *call) encodeGiven(ctx context.Context, sentences []corpora.Sentence) ([]encode.Sentence, error) {
	c.forms = pool.Emptied(c.forms)
	return c.encoder.EncodeContext(ctx, len(sentences), func(i int) encode.Input {
		first := len(c.forms)
		c.forms = encode.AppendForms(c.forms, sentences[i].Words)
		return encode.Input{Forms: c.forms[first:]}
	})
}
