package parser

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/bough/bough/internal/annotation/ud"
	"github.com/bough/bough/internal/fault"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/scoring"
)

// maxModelBytes is the most that a model file can hold.
const maxModelBytes = 2 << 30

// Load returns a parser for the content of a model file. The parser keeps data,
// which must not change afterwards. Data that it cannot use gives [ErrModel].
func Load(data []byte) (*Parser, error) {
	m, err := model.Load(data)
	if err != nil {
		return nil, fault.Errorf(ErrModel, "%w", err)
	}
	p := Parser{shared: &shared{model: m, neural: scoring.NewNeural(m)}}
	return p.With(Options{})
}

// Open returns a parser for the model file at path.
func Open(path string) (*Parser, error) {
	if info, err := os.Stat(path); err == nil && (info.Size() > maxModelBytes || info.Mode()&os.ModeDevice != 0) {
		return nil, fault.Errorf(ErrModel, "%s: not a model, which is a file of at most 2 GiB", path)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	p, err := Load(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return p, nil
}

// WriteTo writes the file of p's model, which [Open] and [Load] read.
func (p *Parser) WriteTo(w io.Writer) (int64, error) {
	n, err := w.Write(p.loaded().model.File)
	return int64(n), err
}

// Card describes the model for people: its data, licence, recipe and scores.
func (p *Parser) Card() string { return p.loaded().model.Card.String() }

// Language returns the code of the model's language, such as "en" or "de". It is
// empty if the model was trained without one.
func (p *Parser) Language() string { return p.loaded().model.Language }

// Labels holds the values that a model was trained to give, each list sorted. A
// list is empty if the model's treebanks lack that column.
type Labels struct {
	Relations []string
	UPOS      []string
	XPOS      []string
	// Features holds single features with their values, such as "Number=Sing".
	Features []string
}

// Labels returns the labels of p's model, in new slices.
func (p *Parser) Labels() Labels {
	m := p.loaded().model
	var features []string
	for _, set := range m.Labels[model.Features] {
		features = append(features, strings.Split(set, "|")...)
	}
	return Labels{
		Relations: sortedSet(slices.Concat(m.Relations, []string{ud.Root})),
		UPOS:      sortedSet(m.Labels[model.UPOS]),
		XPOS:      sortedSet(m.Labels[model.XPOS]),
		Features:  sortedSet(features),
	}
}

// EntityTypes returns the sorted types of the names that p's model finds, such as
// "LOC", "ORG" and "PER". It is empty if the model has not learned entities.
func (p *Parser) EntityTypes() []string {
	if o := p.loaded().model.Output(model.Entities); o != nil {
		return model.EntityTypes(o.Labels)
	}
	return nil
}

func sortedSet(labels []string) []string {
	set := slices.Compact(slices.Sorted(slices.Values(labels)))
	return slices.DeleteFunc(set, func(label string) bool { return label == "" })
}

// Scorer returns the neural scorer of p's model, a [*scoring.Neural], whatever
// p's options are. Wrap it to add knowledge of your own. Passed unchanged as
// [Options.Scorer], it gives the same result as no scorer.
func (p *Parser) Scorer() scoring.Scorer { return p.loaded().neural }
