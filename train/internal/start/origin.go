// Package start makes the network that training starts from, and the recipe that suits it.
// Each way to start is a row of one table.
package start

import (
	"errors"
	"fmt"

	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/kernel"
	"github.com/bough/bough/train/internal/pretrained"
)

// An Origin is what the caller gave to start from.
type Origin struct {
	// At most one of Model and Encoder is set. EncoderName names the latter.
	Model       *model.Model
	Encoder     *pretrained.Checkpoint
	EncoderName string
	// Keep leaves the network of Model as it is.
	Keep bool
	// Language is that of the model to be made, or "".
	Language string
	Shape
}

// A Shape is what the caller asks of the network. Its fields mean what those of train.Options do.
type Shape struct {
	Layers, Width, Vocabulary, Heads, FeedForward, MergeAfter, Freeze int
}

// Adapts reports whether the run takes a model further in its own language. Its data may
// then be a few sentences, which must not replace what the model knows.
func (o *Origin) Adapts() bool {
	return o.Model != nil && (o.Model.Language == "" || o.Model.Language == o.Language)
}

// Prunes reports whether the network of Model is made cheaper.
func (o *Origin) Prunes() bool {
	return o.Model != nil && o.Heads+o.FeedForward+o.MergeAfter+o.Vocabulary > 0
}

// keepsLayers reports whether the encoder gives its layers, and not only its embeddings.
func (o *Origin) keepsLayers() bool {
	return o.Encoder != nil && (o.Width == 0 || o.Width == o.Encoder.Config.Width)
}

// Check reports a shape that cannot be had, before any time is spent.
func (o *Origin) Check() error {
	switch {
	case o.Width%kernel.Panel != 0:
		return fmt.Errorf("the width %d is not a multiple of %d", o.Width, kernel.Panel)
	case o.FeedForward%kernel.Panel != 0:
		return fmt.Errorf("%d feed-forward units are not a multiple of %d", o.FeedForward, kernel.Panel)
	case o.keepsLayers() && o.Layers > o.Encoder.Config.Layers:
		return fmt.Errorf("%s has %d layers, not %d", o.EncoderName, o.Encoder.Config.Layers, o.Layers)
	case o.keepsLayers() && o.Heads+o.FeedForward > 0:
		return errors.New("an encoder cannot be pruned: train a model from it first, and prune that")
	case o.Model == nil:
		return nil
	case o.Heads > o.Model.Net.Heads || o.FeedForward > o.Model.Net.Hidden:
		return fmt.Errorf("the model to start from has only %d heads and %d feed-forward units", o.Model.Net.Heads, o.Model.Net.Hidden)
	case o.Model.WordSlots && o.MergeAfter > 0:
		return errors.New("the model to start from has one position for each word already")
	}
	return nil
}

// Undrift replaces the network of a model that is to be trained by a sound one with the
// same scores, if its weights have drifted. The sentences show its activations.
func (o *Origin) Undrift(sentences [][]string) {
	const sampleSlots = 5000
	if o.Model == nil || o.Keep {
		return
	}
	b := o.Model.NewBuilder()
	for i := 0; i < len(sentences) && len(b.Input.Slots) < sampleSlots; i++ {
		b.Add(sentences[i], 0, nil)
	}
	if sound := o.Model.Net.Undrift(&b.Input); sound != nil {
		o.Model.Net = sound
	}
}

// Header returns the header that the new model starts with.
func (o *Origin) Header() model.Header {
	h := model.Header{Calibration: model.Uncalibrated, Starts: model.Starts{Segmenter: 1}}
	if o.Model != nil {
		h = o.Model.Header
	}
	h.Language = o.Language
	// A model that is trained at length does as well without a lemma layer, and is faster.
	if o.Model != nil && !o.Keep && (!o.Adapts() || o.Prunes() && o.Model.Lemmatizer != nil) {
		h.Lemmas = lemma.Spec{}
	}
	return h
}

// Describe says for the card where the weights came from.
func (o *Origin) Describe() string {
	switch {
	case o.Model != nil:
		return "an earlier model"
	case o.keepsLayers():
		return o.EncoderName
	case o.Encoder != nil:
		return "random weights and the embeddings of " + o.EncoderName
	}
	return "random weights"
}
