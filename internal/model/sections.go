package model

import (
	"fmt"
	"slices"

	"github.com/bough/bough/internal/text/segment"
)

// SegmenterSection is the name of the section that holds the segmenter.
const SegmenterSection = "segmenter"

// A section is a named run of bytes in a model file, which is used in place.
type section struct {
	name string
	// required makes a release that does not know the section refuse the file.
	required bool
	load     func(m *Model, data []byte) error
}

// knownSections lists the sections that this release reads, in the order of
// loading. A file may lack any but the segmenter.
var knownSections = []section{
	{SegmenterSection, true, loadSegmenter},
	{LemmatizerSection, true, loadLemmatizer},
	{CombinationsSection, false, loadCombinations},
}

func loadSegmenter(m *Model, data []byte) (err error) {
	if m.Segmenter, err = segment.Load(data); err == nil {
		m.Segmenter = m.Segmenter.For(m.Language)
	}
	return err
}

func findSection(name string) int {
	return slices.IndexFunc(knownSections, func(s section) bool { return s.name == name })
}

// SetSection loads a known section from data, which it aliases, and keeps it for the file.
func (m *Model) SetSection(name string, data []byte) error {
	if err := knownSections[findSection(name)].load(m, data); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	m.Sections[name] = data
	return nil
}

// SetSections calls SetSection for each known section that sections has, in the order of loading.
func (m *Model) SetSections(sections map[string][]byte) error {
	for _, s := range knownSections {
		if data, ok := sections[s.name]; ok {
			if err := m.SetSection(s.name, data); err != nil {
				return err
			}
		}
	}
	return nil
}
