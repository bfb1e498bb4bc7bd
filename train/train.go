// Package train makes a model, for any language, from treebanks. The model is
// a whole pipeline from raw text to trees, which package parser loads.
//
// The network starts from random weights, from a pretrained encoder or from
// another model. It learns from the treebanks and, given a teacher, from that
// model's analyses of plain text. [Options] holds every choice, and [Train] does
// the work. Programs that only parse do not link this package.
package train

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/train/internal/example"
)

// A Result is a trained model with its scores on the dev set.
type Result struct {
	// Model is the content of the model's file.
	Model []byte
	// FromText and FromTokens compare the dev set with the model's parse of its
	// raw text and of its gold tokens. They are nil if scoring failed, which
	// Options.Log is then told.
	FromText, FromTokens *eval.Comparison
}

// Train checks the data and trains a model.
func Train(ctx context.Context, o Options) (*Result, error) {
	r := &run{Options: o}
	if r.Threads == 0 {
		r.Threads = runtime.GOMAXPROCS(0)
	}
	for _, step := range []func(context.Context) error{
		r.checkOptions, r.protectCheckpoint, r.checkData, r.learnWordsFirst, r.build, r.openCheckpoint, r.learnSegmenter, r.label, r.fit,
	} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	// The model works without any of these steps, so none may cost the trained network.
	for _, step := range []struct {
		name string
		run  func(context.Context) error
	}{
		{"teaching the segmenter", r.teachSegmenter}, {"learning the lemmatizer", r.learnLemmatizer},
		{"weighing the sentence starts", r.weighStarts}, {"calibrating", r.calibrate},
	} {
		err := step.run(ctx)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			r.logf("warning: %s failed, and the model goes without it: %v", step.name, err)
		}
	}
	r.writeCard()
	data, err := r.model.Bytes()
	if err != nil {
		return nil, err
	}
	return &Result{data, r.fromText, r.fromTokens}, nil
}

// Run is [Train] for a caller who wants only the model's file.
func Run(ctx context.Context, o Options) ([]byte, error) {
	result, err := Train(ctx, o)
	if err != nil {
		return nil, err
	}
	return result.Model, nil
}

// A run is one call of Train.
type run struct {
	Options
	// relatedDev holds the dev sentences of each Related treebank. Dev keeps the others.
	relatedDev [][]corpora.Sentence
	// segmenter is nil until one is trained, and segmenterData is its section.
	segmenter     *segment.Model
	segmenterData []byte

	recipe recipe
	model  *model.Model
	// initial and teacher are the models of Init and Teacher, or nil.
	initial, teacher *model.Model
	// conventions is the index of the teacher's treebank that it labels like.
	conventions int

	// gold holds the examples of each of Treebanks, and then of Related.
	gold [][]example.Example
	// substitutes is nil unless the recipe varies the gold examples.
	substitutes *example.Substitutes
	terse       *example.Terse
	// silver holds the examples that the teacher labelled.
	silver []example.Example

	optimizer *nn.Optimizer
	state     state

	// fromText and fromTokens are the finished model's results on Dev.
	fromText, fromTokens *eval.Comparison
}

func (r *run) logf(format string, args ...any) {
	if r.Log != nil {
		r.Log(fmt.Sprintf(format, args...))
	}
}

// meter returns a function that reports the progress of a stage that starts
// with that share done.
func (r *run) meter(stage string, from float64) func(done float64) {
	start := time.Now()
	return func(done float64) {
		if r.Progress != nil && done > from {
			r.Progress(stage, done, time.Duration(float64(time.Since(start))*(1-done)/(done-from)))
		}
	}
}
