package model

import (
	"fmt"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/network/nn"
)

// The names of the tasks in a model file.
const (
	UPOS     = "upos"
	XPOS     = "xpos"
	Features = "features"
	// Lemma is a layer whose classes are edit rules. A model that leaves its lemmas to
	// the lemmatizer alone keeps one class of it, which earlier releases look for.
	Lemma    = "lemma"
	Entities = "entities"
)

// A Task says what an output layer that gives each word a class is for. A new task is
// one file with such a value, and its place in [Tasks].
type Task struct {
	Name string
	// LossWeight keeps an easy task from taking the encoder's capacity from the tree.
	LossWeight float32
	// Optional gives the layer matrices of its own, which run only when it is asked for.
	Optional bool
	// Label returns the label that a word of a treebank has. It is nil for Lemma.
	Label func(*corpora.Word) string
	// Decode writes the best labels into the words of a sentence, given each word's logits.
	// It is nil for the tags and the lemma, which package annotation decides together.
	Decode func(labels []string, logits [][]float32, words []corpora.Word)
}

// Tasks lists the tasks that this release trains and uses, the optional ones last. A
// model may lack an optional one, and a layer that is not listed here is ignored.
var Tasks = []Task{
	{Name: UPOS, LossWeight: 0.6, Label: func(w *corpora.Word) string { return w.UPOS }},
	{Name: XPOS, LossWeight: 0.3, Label: func(w *corpora.Word) string { return w.XPOS }},
	{Name: Features, LossWeight: 0.3, Label: func(w *corpora.Word) string { return w.Features }},
	{Name: Lemma, LossWeight: 0.4},
	entityTask,
}

// An Output is the layer of a task as one model has it.
type Output struct {
	Task
	Labels []string
	// Index is its place among the model's Outputs, and so among the tags of an [nn.Target].
	Index int

	// These find its logits: columns if it is not optional, and otherwise tagger.
	columns nn.Span
	tagger  int
}

// Classes returns the number of the layer's classes.
func (o *Output) Classes() int { return o.columns.Len() }

// Logits returns the layer's scores for a node of a pass.
func (o *Output) Logits(pass *nn.Pass, node int) []float32 {
	if o.Optional {
		return pass.OptionalTags(o.tagger, node)
	}
	return pass.TagsIn(node, o.columns)
}

// Output returns the named output layer, or nil if the model has none.
func (m *Model) Output(name string) *Output {
	for i := range m.Outputs {
		if m.Outputs[i].Name == name {
			return &m.Outputs[i]
		}
	}
	return nil
}

// findOutputs checks the network's output layers against the header, and sets m.Outputs.
func (m *Model) findOutputs() error {
	c := &m.Net.Config
	for _, t := range Tasks {
		o := Output{Task: t, Labels: m.Labels[t.Name], Index: len(m.Outputs), columns: c.Columns(t.Name)}
		if t.Optional {
			o.tagger = slices.IndexFunc(c.OptionalTaggers, func(own nn.Tagger) bool { return own.Name == t.Name })
			if o.tagger < 0 {
				continue
			}
			o.columns = nn.Span{End: c.OptionalTaggers[o.tagger].Classes}
		}
		if o.Classes() == 0 || o.Classes() != m.classes(t.Name) {
			return fmt.Errorf("%w: %s", errMisfit, t.Name)
		}
		if err := checkLabels(o.Labels); err != nil {
			return err
		}
		m.Outputs = append(m.Outputs, o)
	}
	return nil
}
