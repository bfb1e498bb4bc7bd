package model

// The sections that hold the lemmatizer and the combinations of tags.

import (
	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/annotation/tagset"
	"github.com/bough/bough/internal/text/spelling"
)

// The names of the sections.
const (
	LemmatizerSection   = "lemmatizer"
	CombinationsSection = "tag combinations"
)

func loadLemmatizer(m *Model, data []byte) (err error) {
	if m.Lemmatizer, err = lemma.Load(data); err == nil {
		m.Lemmatizer.Spelling = spelling.For(m.Language)
	}
	return err
}

// CombinedOutputs returns the output layers that a [tagset.Combination] has a class of.
func (m *Model) CombinedOutputs() [3]*Output {
	return [...]*Output{tagset.UPOS: m.Output(UPOS), tagset.XPOS: m.Output(XPOS), tagset.Features: m.Output(Features)}
}

// CombinedClasses returns the number of classes that each of CombinedOutputs has.
func (m *Model) CombinedClasses() (classes [3]int) {
	for kind, o := range m.CombinedOutputs() {
		classes[kind] = len(o.Labels)
	}
	return classes
}

func loadCombinations(m *Model, data []byte) (err error) {
	m.Combinations, err = tagset.Load(data, m.CombinedClasses())
	return err
}
