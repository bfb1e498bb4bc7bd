package model

import (
	"slices"

	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/network/subword"
)

// headerV1 is the header of format version 1, which had four taggers in a fixed
// order, a card of plain text and no language.
type headerV1 struct {
	Card struct {
		Name     string
		Sections []Section
	}
	Network struct {
		nn.Config `msgpack:",inline"`
		Tags      [4]int
	}
	Vocabulary  subword.Spec
	Affixes     int
	Relations   []string
	Tags        [3][]string
	Lemmas      lemma.Spec
	Starts      Starts
	Calibration Calibration
}

// migrate returns the header in today's form, and renames the tensors to suit it.
func (old *headerV1) migrate(tensors map[string][]byte) Header {
	h := Header{
		Card:    Card{Name: old.Card.Name, Notes: old.Card.Sections},
		Network: old.Network.Config, Vocabulary: old.Vocabulary, WordSlots: old.Affixes > 0, Affixes: old.Affixes,
		Relations: old.Relations, Labels: map[string][]string{UPOS: old.Tags[0], XPOS: old.Tags[1], Features: old.Tags[2]},
		Lemmas: old.Lemmas, Starts: old.Starts, Calibration: old.Calibration,
	}
	h.Vocabulary.Clitics = true
	for i, name := range []string{UPOS, XPOS, Features, Lemma} {
		h.Network.Taggers = append(h.Network.Taggers, nn.Tagger{Name: name, Classes: old.Network.Tags[i]})
	}
	// What training wrote followed the maker's notes, and began with the recipe.
	if i := slices.IndexFunc(h.Card.Notes, func(s Section) bool { return s.Title == RecipeTitle }); i >= 0 {
		h.Card.Notes, h.Card.Details = h.Card.Notes[:i:i], h.Card.Notes[i:]
	}
	if h.Card.Name == "en" || h.Card.Name == "en-fast" { // These are the released models.
		h.Language = "en"
	}
	if data, ok := tensors["segmenter"]; ok {
		tensors[sectionPrefix+SegmenterSection] = data
	}
	return h
}

// LemmaByRule returns the lemma that a model without a lemmatizer gives: in version 1
// the logits of the lemma layer chose among edit rules. It is "" if there are none.
func (m *Model) LemmaByRule(form, upos string, logits []float32) string {
	if m.LemmaTable.Len() == 0 {
		return ""
	}
	return m.LemmaTable.Lemma(form, upos, logits)
}
