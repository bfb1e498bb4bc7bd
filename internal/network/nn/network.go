// Package nn is the network: a BERT-shaped encoder with output layers for arcs,
// relations and tags. One forward pass serves training and parsing, and each
// backward function stands under its forward one.
//
// All products with weights run in int8, in training too, where the master
// weights are fp32. That trains faster, and the network learns to live with
// the rounding that it will meet when it parses.
package nn

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/bough/bough/internal/network/kernel"
)

// Window is the most slots that the encoder attends over at once.
const Window = 256

const maxWidth = 8192

// Config is the shape of a network. Its field names are part of the model format.
type Config struct {
	// Layers, Width and Hidden give the encoder's depth, the width of its
	// residual stream and that of its feed-forward blocks.
	Layers, Width, Hidden int
	// Heads is the number of attention heads in a layer.
	Heads int
	// HeadWidth is that of each attention head, or 0 if the heads share Width among them.
	HeadWidth int
	// Epsilon is added to the variance in the layer norms.
	Epsilon float32
	// Taps is the size of the convolution before each layer, or 0 for none.
	Taps int
	// Recurrent gives each layer a gated recurrence before its attention.
	Recurrent bool
	// Absolute gives the network position embeddings.
	Absolute bool
	// MergeAfter, if positive, is the number of layers after which the slots
	// of each word are merged into one. The layers above then cost less.
	MergeAfter int

	// The table of piece embeddings is Pieces x PieceWidth. A narrower one
	// than Width is projected.
	Pieces, PieceWidth int
	// Marks is the number of embeddings for word shapes and treebanks.
	Marks int

	ArcWidth, RelationWidth int
	// Relations is the number of classes for an arc.
	Relations int
	// Taggers lists the output layers that classify single words.
	Taggers []Tagger
	// OptionalTaggers have matrices of their own, so a parse that does not ask for
	// them pays nothing, and a release that does not know them passes them over.
	OptionalTaggers []Tagger

	// Bounded says that the stored matrices are bounded in the sense of
	// package kernel, as all are that this package quantizes.
	Bounded bool
}

// A Tagger is a named output layer that gives each word one of its classes.
type Tagger struct {
	Name    string
	Classes int
}

// MaxTaggers bounds the taggers of a network that is trained, since a [Target]
// has room for each. A network that only parses may have more.
const MaxTaggers = 8

// MaxClasses bounds each label set.
const MaxClasses = 8192

const maxOptionalTaggers = 64

// maxTagColumns bounds the classes of all taggers together.
const maxTagColumns = 8 * MaxClasses

// Validate reports whether the kernels can run the shape, within limits that
// keep a damaged model file from asking for absurd amounts of memory.
func (c Config) Validate() error {
	for _, w := range []int{c.Width, c.Hidden, c.PieceWidth, c.ArcWidth, c.RelationWidth} {
		if w <= 0 || w > maxWidth || w%kernel.Panel != 0 {
			return fmt.Errorf("width %d is not a multiple of %d up to %d", w, kernel.Panel, maxWidth)
		}
	}
	sizes := []int{c.Relations, c.Marks}
	for _, t := range slices.Concat(c.Taggers, c.OptionalTaggers) {
		sizes = append(sizes, t.Classes)
	}
	for _, n := range sizes {
		if n < 1 || n > MaxClasses {
			return fmt.Errorf("a label set of %d is not within 1 to %d", n, MaxClasses)
		}
	}
	switch {
	case c.Layers < 1 || c.Layers > 48:
		return fmt.Errorf("%d layers are not within 1 to 48", c.Layers)
	case c.MergeAfter < 0 || c.MergeAfter > c.Layers:
		return fmt.Errorf("words cannot be merged after %d of %d layers", c.MergeAfter, c.Layers)
	case len(c.OptionalTaggers) > maxOptionalTaggers:
		return fmt.Errorf("%d optional taggers are more than %d", len(c.OptionalTaggers), maxOptionalTaggers)
	case c.tagColumns() > maxTagColumns:
		return fmt.Errorf("the taggers have %d classes in all, and the limit is %d", c.tagColumns(), maxTagColumns)
	case c.Heads < 1 || c.Heads > c.Width || c.HeadWidth < 0 || c.HeadWidth > c.Width || c.AttentionWidth()%(c.Heads*kernel.Lanes) != 0:
		return fmt.Errorf("width %d does not divide into %d heads of a multiple of %d", c.Width, c.Heads, kernel.Lanes)
	case c.AttentionWidth() > c.Width || c.AttentionWidth()%kernel.Panel != 0:
		return fmt.Errorf("%d heads of width %d do not make a multiple of %d up to %d", c.Heads, c.HeadWidth, kernel.Panel, c.Width)
	case c.Pieces < 1 || c.Pieces > 1<<30/c.PieceWidth:
		return fmt.Errorf("a table of %d pieces is empty or over 1 GiB", c.Pieces)
	case c.Taps < 0 || c.Taps > 15:
		return fmt.Errorf("%d taps are not within 0 to 15", c.Taps)
	case !(c.Epsilon > 0):
		return errors.New("the layer norms' epsilon is not positive")
	}
	return nil
}

// AttentionWidth returns the width of all the attention heads of a layer together.
func (c *Config) AttentionWidth() int { return cmp.Or(c.Heads*c.HeadWidth, c.Width) }

// Columns returns where the classes of the named tagger lie in a word's tag
// scores. The span is empty if there is no such tagger. Column 0 belongs to
// none: it is the logit that the word starts a sentence.
func (c *Config) Columns(name string) Span {
	at := 1
	for _, t := range c.Taggers {
		if t.Name == name {
			return Span{at, at + t.Classes}
		}
		at += t.Classes
	}
	return Span{}
}

// tagColumns returns the number of a word's tag scores.
func (c *Config) tagColumns() int {
	n := 1
	for _, t := range c.Taggers {
		n += t.Classes
	}
	return n
}

// A Network is read-only, and safe to share, except while an [Optimizer] steps.
type Network struct {
	Config
	Params []*Param
	// Values is the block that all Params view. It is nil in a loaded network.
	Values []float32

	// exact makes the products run in fp32.
	exact bool
	// frozen is the number of layers that, with the embeddings, do not learn.
	frozen int

	embedding embedding
	layers    []layer
	// wordMarks is added where words are merged. It is nil if they are not.
	wordMarks *Param
	outputs   outputs
}

// declare lays out the parameters, in the order of use and without values.
func declare(c Config) (*Network, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	n := &Network{Config: c}
	n.embedding = n.newEmbedding()
	for i := range c.Layers {
		n.layers = append(n.layers, n.newLayer(i))
		if i+1 == c.MergeAfter {
			n.wordMarks = n.param("word.marks", Table, i+2, c.Marks, c.Width, constant(0))
		}
	}
	n.outputs = n.newOutputs()
	return n, nil
}

// Param returns the parameter of that name, or nil.
func (n *Network) Param(name string) *Param {
	for _, p := range n.Params {
		if p.Name == name {
			return p
		}
	}
	return nil
}

// Freeze keeps the embeddings and that many of the lowest layers as they are in
// training, which saves two thirds of their work. Zero freezes nothing. It must
// precede the making of passes and of the optimizer.
func (n *Network) Freeze(layers int) { n.frozen = min(layers, n.Layers) }

func (n *Network) learns(p *Param) bool { return n.frozen == 0 || p.Depth > n.frozen }

// Learning returns the part of Values that is not frozen.
func (n *Network) Learning() []float32 {
	first := slices.IndexFunc(n.Params, n.learns)
	return n.Values[n.Params[first].offset:]
}
