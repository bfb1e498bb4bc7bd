package scoring

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/annotation/ud"
	"github.com/bough/bough/internal/decode"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/pool"
	"github.com/bough/bough/internal/text/chunk"
)

// Neural is the [Scorer] of a model: a transformer reads the words, a biaffine
// product weighs the arcs, and one more layer scores the relations. Every parse
// uses it unless the options name another, and the parser's Scorer method
// returns it. It is safe for any number of goroutines.
//
// A scorer that wraps it should pass on the context that it was given. The
// network then does not run a second time, and the parser still treats the
// weights and relations as the model's: it calibrates the confidence and makes
// the tags fit the relations.
type Neural struct {
	model     *model.Model
	relations *ud.Relations
	sources   pool.Pool[networkSource]
	encoders  pool.Pool[cachingEncoder]
}

// NewNeural is for Bough's own packages, which alone can name its argument.
func NewNeural(m *model.Model) *Neural {
	return &Neural{model: m, relations: ud.NewRelations(m.Relations, m.Strict)}
}

// Source is for Bough's own packages. It returns what the decoding stage draws
// on: the dense or else the sparse scorer, or n itself if both are nil.
func (n *Neural) Source(dense Scorer, sparse SparseScorer) decode.Source {
	if dense == nil && sparse == nil {
		return n.networkSource()
	}
	return &callerSource{dense: dense, sparse: sparse, network: n.networkSource()}
}

// Weights returns the model's arc weights in a new slice, which the caller may
// change. Arcs that would break the rules of Universal Dependencies have already
// lost weight, so the best tree is the one that the parser gives.
func (n *Neural) Weights(ctx context.Context, words []corpora.Word) (weights []float32, err error) {
	err = n.withNetwork(ctx, words, func(s *networkSource, in decode.Input) (err error) {
		weights, err = s.repairedWeights(ctx, in)
		return err
	})
	return weights, err
}

// Relations returns the model's best relations for a tree, in a new slice.
func (n *Neural) Relations(ctx context.Context, words []corpora.Word, heads []int) (relations []string, err error) {
	if len(heads) != len(words) {
		return nil, fmt.Errorf("%d heads for %d words", len(heads), len(words))
	}
	for i, head := range heads {
		if head < 0 || head > len(words) || head == i+1 {
			return nil, fmt.Errorf("word %d of %d cannot have the head %d", i+1, len(words), head)
		}
	}
	err = n.withNetwork(ctx, words, func(s *networkSource, in decode.Input) (err error) {
		relations, err = s.label(ctx, in, heads)
		return err
	})
	return relations, err
}

// withNetwork calls use with the encoded words. It borrows them from the parse
// that ctx belongs to if it can, and otherwise runs the network.
func (n *Neural) withNetwork(ctx context.Context, words []corpora.Word, use func(*networkSource, decode.Input) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if l, ok := ctx.Value(loanKey{n}).(*loan); ok {
		if served, err := l.serve(words, use); served {
			return err
		}
	}
	if err := chunk.CheckLength(len(words)); err != nil {
		return err
	}
	if i := slices.IndexFunc(words, func(w corpora.Word) bool { return w.Form == "" }); i >= 0 {
		return fmt.Errorf("word %d is empty", i+1)
	}
	e := n.encoders.Get()
	if e == nil {
		e = &cachingEncoder{encoder: encode.New(n.model)}
	}
	encoded, err := e.encode(ctx, words)
	if err != nil {
		return err
	}
	source := n.networkSource()
	defer source.Release()
	err = use(source, decode.Input{Encoded: encoded, Words: words})
	if len(words) <= encode.KeptWords {
		n.encoders.Put(e)
	}
	return err
}

// A cachingEncoder remembers its last sentence. The pool hands out the one that
// came back last, so Relations mostly finds what Weights has encoded.
type cachingEncoder struct {
	encoder *encode.Encoder
	last    *encode.Sentence
}

func (e *cachingEncoder) encode(ctx context.Context, words []corpora.Word) (*encode.Sentence, error) {
	forms := encode.AppendForms(nil, words)
	if e.last == nil || !slices.Equal(forms, e.last.Forms) {
		for i := range forms {
			forms[i] = strings.Clone(forms[i]) // The caller's text must not stay alive.
		}
		e.last = nil
		batch, err := e.encoder.EncodeContext(ctx, 1, func(int) encode.Input { return encode.Input{Forms: forms} })
		if err != nil {
			return nil, err
		}
		e.last = &batch[0]
	}
	return e.last, nil
}
