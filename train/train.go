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

	"github.com/bough/bough/eval"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/fit"
	"github.com/bough/bough/train/internal/language"
)

var (
	// ErrCheckpointExists is wrapped by the error of a run that would overwrite
	// the state of another.
	ErrCheckpointExists = fit.ErrCheckpointExists
	// ErrNotSaved is wrapped, beside the cause of a stop, by the error of a run
	// that could not save its state when it stopped.
	ErrNotSaved = fit.ErrNotSaved
)

// A Result is a trained model with its scores on the dev set.
type Result struct {
	// Model is the content of the model's file.
	Model []byte
	// FromText and FromTokens compare the dev set with the model's parse of its
	// raw text and of its gold tokens. They are nil if there is no tree to score
	// on, or if scoring failed, which Options.Log is then told.
	FromText, FromTokens *eval.Comparison
}

// Train checks the data and trains a model.
func Train(ctx context.Context, o Options) (*Result, error) {
	// Each stage takes the values of those before it:
	//
	//	checked data -> a teacher's lessons -> network -> fitted network -> finished language -> file
	if err := o.check(); err != nil {
		return nil, err
	}
	origin, err := o.origin()
	if err != nil {
		return nil, err
	}
	data, err := dataset.Check(o.job(), o.data(origin))
	if err != nil {
		return nil, err
	}
	origin.Undrift(sampleSentences(origin, data))
	sources := o.sources(origin, data)
	lessons, err := teach(ctx, &o, origin, sources)
	if err != nil {
		return nil, err
	}
	untrained, err := buildNetwork(ctx, &o, origin, sources, lessons)
	if err != nil {
		return nil, err
	}
	fitted, err := fitNetwork(ctx, &o, origin, data, lessons, untrained)
	if err != nil {
		return nil, err
	}
	scores, err := sources.Finish(ctx, fitted.model, language.Examples{Gold: fitted.gold, Taught: fitted.taught})
	if err != nil {
		return nil, err
	}
	fitted.model.Card = newCard(&o, origin, data, fitted, scores)
	file, err := fitted.model.Bytes()
	if err != nil {
		return nil, err
	}
	return &Result{file, scores.FromText, scores.FromTokens}, nil
}

// Run is [Train] for a caller who wants only the model's file.
func Run(ctx context.Context, o Options) ([]byte, error) {
	result, err := Train(ctx, o)
	if err != nil {
		return nil, err
	}
	return result.Model, nil
}

// RemoveCheckpoint removes what a run saved in the folder, and the folder too if
// nothing else is in it.
func RemoveCheckpoint(dir string) error { return fit.Checkpoint{Folder: dir}.Remove() }
