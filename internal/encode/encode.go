// Package encode is the second stage of parsing. It runs the network over the
// words of a few sentences at once, and gives each sentence's scores to the
// later stages.
package encode

import (
	"context"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/pool"
	"github.com/bough/bough/internal/text/chunk"
)

const (
	// BatchWords go through the network at once: enough to pay for fetching
	// the weights, few enough for the activations to stay in the cache.
	BatchWords = 240
	// The weights of a network up to smallWidth fit the cache, and a smaller
	// batch leaves them there.
	smallBatchWords, smallWidth = 80, 128

	// KeptWords is the longest sentence after which scratch memory is still
	// worth keeping. One odd input must not hold memory for ever.
	KeptWords = 640
)

// standIn is what the network reads in place of a name. It is a name in most
// languages and no common word in any. A person's name would do less well, since
// it brings the readings that only fit people.
const standIn = "Linux"

// An Input is the words of one sentence or chunk.
type Input struct {
	// Forms holds at least one form, and each is in NFC.
	Forms []string
	// Names, unless it is nil, says which words to read as a proper name
	// whatever their letters.
	Names []bool
}

// AppendForms appends the forms of words to dst as an [Input] needs them.
func AppendForms(dst []string, words []corpora.Word) []string {
	for i := range words {
		dst = append(dst, chunk.Normalize(words[i].Form))
	}
	return dst
}

// An Encoder holds the scratch memory of one goroutine. It needs only the model's
// network and vocabulary, and reads the weights as they are at each call.
type Encoder struct {
	model      *model.Model
	builder    *model.Builder
	pass       *nn.Pass
	treebank   int
	batchWords int

	sentences []Sentence
	oversized bool

	// These are the memory of what a Sentence returns.
	starts []float32
	arcs   []nn.Arc
	logits [][]float32
}

// New returns an encoder, which is worth pooling.
func New(m *model.Model) *Encoder {
	e := &Encoder{model: m, builder: m.NewBuilder(), pass: m.Net.NewPass(), batchWords: BatchWords}
	if m.Net.Width <= smallWidth {
		e.batchWords = smallBatchWords
	}
	if m.Lemmatizer != nil { // It asks the network about few words.
		e.pass.EagerTags = m.Net.Columns(model.Lemma).Start
	}
	return e
}

// Follow makes the encoder read by the conventions of one of the model's
// treebanks, in place of the first.
func (e *Encoder) Follow(treebank int) { e.treebank = treebank }

// RunOptional says whether the optional output layers run from the next batch on.
func (e *Encoder) RunOptional(run bool) { e.pass.Optional = run }

// Encode runs the network over as many of n inputs as make a batch, and returns
// those: at least one, if n is positive. They are valid until the next call. A
// sentence's scores do not depend on the others.
func (e *Encoder) Encode(n int, input func(i int) Input) []Sentence {
	e.Reset()
	e.builder.Input.Reset()
	for i, words := 0, 0; i < n; i++ {
		in := input(i)
		words += len(in.Forms)
		if words > e.batchWords && i > 0 {
			break
		}
		e.oversized = e.oversized || len(in.Forms) > KeptWords
		e.builder.Add(withStandIns(in), e.treebank, nil)
		e.sentences = append(e.sentences, Sentence{in, e, e.builder.Input.Sentences[i]})
	}
	if n > 0 {
		e.pass.Forward(&e.builder.Input)
	}
	return e.sentences
}

// EncodeContext is Encode, but gives up within a few hundred words once ctx is done.
func (e *Encoder) EncodeContext(ctx context.Context, n int, input func(i int) Input) ([]Sentence, error) {
	e.pass.Context = ctx
	defer func() { e.pass.Context = nil }()
	sentences := e.Encode(n, input)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return sentences, nil
}

func withStandIns(in Input) []string {
	if !slices.Contains(in.Names, true) {
		return in.Forms
	}
	forms := slices.Clone(in.Forms)
	for i := range forms {
		if in.Names[i] {
			forms[i] = standIn
		}
	}
	return forms
}

// Reset lets go of the last inputs. It reports whether the encoder is small
// enough to be worth keeping.
func (e *Encoder) Reset() (keep bool) {
	e.sentences = pool.Emptied(e.sentences)
	return !e.oversized
}
