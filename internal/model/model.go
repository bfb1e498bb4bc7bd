// Package model joins a network with what turns words into its input and its
// scores into annotation, and stores all that as one file.
package model

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/annotation/tagset"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/network/subword"
	"github.com/bough/bough/internal/text/segment"
)

// A Model is read-only and safe for any number of goroutines.
type Model struct {
	Header
	Net *nn.Network
	// Outputs holds those of [Tasks] that the network has, in that order.
	Outputs []Output
	// Sections holds the content of the known sections that the model has.
	Sections map[string][]byte
	// File is what Load was given.
	File []byte

	// Segmenter is nil until its section is set.
	Segmenter *segment.Model
	// LemmaTable holds the classes of the lemma layer. It gives the lemmas if Lemmatizer is nil.
	LemmaTable *lemma.Table
	Lemmatizer *lemma.Lemmatizer
	// Combinations is nil if each kind of tag is chosen on its own.
	Combinations *tagset.Set

	vocabulary *subword.Vocabulary
}

var errMisfit = errors.New("the network's shape does not fit the vocabulary and the label sets")

// New joins a header and a network of the shape that it gives.
func New(h Header, net *nn.Network) (*Model, error) {
	h.Network = net.Config
	m := &Model{Header: h, Net: net, Sections: map[string][]byte{}}
	var err error
	if m.vocabulary, err = subword.New(h.Vocabulary); err != nil {
		return nil, fmt.Errorf("vocabulary: %w", err)
	}
	if m.LemmaTable, err = lemma.New(h.Lemmas); err != nil {
		return nil, fmt.Errorf("lemma rules: %w", err)
	}
	want, c := m.Shape(nn.Config{}), &net.Config
	if m.Affixes < 0 || m.WordSlots && c.MergeAfter > 0 || want.Pieces != c.Pieces || want.Marks != c.Marks || want.Relations != c.Relations {
		return nil, errMisfit
	}
	if err := m.findOutputs(); err != nil {
		return nil, err
	}
	if err := checkLabels(h.Relations); err != nil {
		return nil, err
	}
	if !(h.Calibration.Temperature > 0) {
		return nil, errors.New("the calibration's temperature is not positive")
	}
	return m, nil
}

func checkLabels(labels []string) error {
	if i := slices.IndexFunc(labels, func(label string) bool { return strings.ContainsAny(label, "\t\r\n") }); i >= 0 {
		return fmt.Errorf("the label %q holds a tab or a line break", labels[i])
	}
	return nil
}
