package model

import (
	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/network/subword"
)

// Header is all of a model file but its tensors and sections. Its field names,
// and those of the types in it, are part of the format. A field may be added:
// old files leave it zero, and old releases pass over it. If they would then
// compute something wrong, files that use the field must require a section,
// which may be empty, that those releases do not know.
type Header struct {
	// Language is a code such as "de". It is empty if the language is not known.
	Language string
	Card     Card
	// Required names the sections that a reader must know.
	Required []string

	Network    nn.Config
	Vocabulary subword.Spec
	// WordSlots gives each word one slot of the encoder, in which its pieces are
	// added up. Otherwise each piece has a slot, as in BERT.
	WordSlots bool
	// Affixes is the number of embeddings, after the vocabulary's, into which a
	// word's first and last letters are hashed. They join its pieces.
	Affixes int
	// Treebanks names the sets of conventions that the network can tell apart.
	// Parsing follows the first.
	Treebanks []string

	Relations []string
	// Labels holds the classes of each tagger by its name; "" stands for _.
	Labels map[string][]string
	Lemmas lemma.Spec

	// Strict makes the rules of Universal Dependencies outweigh the network. Training
	// sets it where that costs the dev set little.
	Strict bool

	Starts      Starts
	Calibration Calibration
}

// Starts says how the two opinions on a sentence start are weighed. The text
// is cut where the segmenter's logit exceeds Sure. Elsewhere a sentence starts
// if Segmenter times that logit, plus Network times the network's, plus Bias
// is positive.
type Starts struct{ Sure, Segmenter, Network, Bias float32 }

// Shape returns c with the sizes and taggers that follow from the header.
func (h *Header) Shape(c nn.Config) nn.Config {
	c.Pieces, c.Marks, c.Relations = len(h.Vocabulary.Lengths)+h.Affixes, h.marks(), len(h.Relations)
	c.Taggers, c.OptionalTaggers = nil, nil
	for _, t := range Tasks {
		switch tagger := (nn.Tagger{Name: t.Name, Classes: h.classes(t.Name)}); {
		case tagger.Classes == 0:
		case t.Optional:
			c.OptionalTaggers = append(c.OptionalTaggers, tagger)
		default:
			c.Taggers = append(c.Taggers, tagger)
		}
	}
	return c
}

// classes returns the number of classes that the named tagger must have.
func (h *Header) classes(name string) int {
	if name == Lemma {
		return max(len(h.Lemmas.Rules), 1)
	}
	return len(h.Labels[name])
}
