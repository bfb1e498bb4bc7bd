package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bough/bough/internal/languages"
)

// notes returns what a language's card says of its purpose, licence, data and weaknesses.
func (r *recipe) notes(l language, rawFiles []string) (string, error) {
	var b strings.Builder
	section := func(title string, paragraphs ...string) {
		fmt.Fprintf(&b, "%s:\n", title)
		for _, paragraph := range paragraphs {
			b.WriteString(wrap(paragraph))
		}
		b.WriteString("\n")
	}
	known, _ := languages.ByCode(l.code)
	section("Purpose", fmt.Sprintf("%s text to Universal Dependencies trees, by the conventions of %s.", known.Name, lookUp(treebanksTable, 5, l.test)[1]))
	section("Licence", "CC BY-SA 4.0, as the training data asks.")
	section("Treebanks", treebankCredits(slices.Concat(l.sets, l.sisters, l.texts, l.segmenter))...)
	if len(everydayTrees(l)) > 0 {
		section("Everyday sentences", "A few hundred sentences with trees and names were added to the first treebank, and count among its words below. "+
			"They were written for this project, and are model-written and model-labelled.")
	}
	var others, entities []string
	for _, member := range family(l.family) {
		if member.code != l.code {
			others = slices.Concat(others, member.sets, member.sisters)
		}
		entities = append(entities, member.entities...)
	}
	section("Teacher", append([]string{
		"The lower nine layers of FacebookAI/xlm-roberta-base (MIT), fine-tuned on the treebanks above and on those below. " +
			"The model's vocabulary and first embeddings are from the same checkpoint.",
	}, treebankCredits(others)...)...)
	section("Entities", append([]string{"Persons, organizations and places by the guidelines of Universal NER. The teacher learned them from these sets."},
		entityCredits(entities)...)...)
	texts := textCredits(rawFiles)
	if everydayPath(l) != "" {
		texts = append(texts, "A few hundred everyday sentences, which a model wrote for this project.")
	}
	section("Text that the teacher labelled", texts...)
	if r.segmenterExamples(l) != "" {
		section("Examples for the segmenter", "A few sentences that were written for this project, and are model-written and model-labelled.")
	}
	lexicons, err := r.lexiconCredits(l)
	if err != nil {
		return "", err
	}
	weakness := l.weakness
	if len(lexicons) == 0 {
		weakness += " It has no lexicon, so the lemmas of irregular forms that its treebank lacks are often wrong."
	} else {
		section("Lexicon", lexicons...)
	}
	if len(l.entities) == 0 && len(everydayTrees(l)) > 0 {
		weakness += " Its entities are scored on a few of the everyday sentences, whose trees it has learned, so that score is too high."
	}
	section("Known weaknesses", weakness,
		"Most of what the network learned from is model-labelled, so it shares its teacher's errors. "+
			"The dev set below is a small held-out part of the treebank, so its scores are rough.")
	return b.String(), nil
}

func (r *recipe) lexiconCredits(l language) (credits []string, err error) {
	if r.lexicon(l) != "" || r.wordList(l) != "" {
		credit, err := os.ReadFile(filepath.Join(r.lexicons, l.code+".credit"))
		if err != nil {
			return nil, fmt.Errorf("a lexicon or word list needs its credit: %w", err)
		}
		credits = append(credits, string(credit))
	}
	if r.reviewedLemmas(l) != "" {
		credits = append(credits, "A few thousand common words with model-labelled lemmas, which were listed for this project. "+
			"The lemmas of rarer irregular forms may be wrong.")
	}
	return credits, nil
}

// treebankCredits credits each treebank of the sets once.
func treebankCredits(sets []string) (credits []string) {
	for _, set := range sets {
		folder, _, _ := strings.Cut(set, "/")
		row := lookUp(treebanksTable, 5, folder)
		if row == nil { // It is a set of entities.
			continue
		}
		credit := fmt.Sprintf("%s (%s), labelled by %s.", row[1], row[2], row[3])
		if row[4] != "-" {
			credit += " " + row[4]
		}
		if !slices.Contains(credits, credit) {
			credits = append(credits, credit)
		}
	}
	return credits
}

func entityCredits(folders []string) (credits []string) {
	for _, folder := range folders {
		row := lookUp(entitiesTable, 5, folder)
		credits = append(credits, fmt.Sprintf("%s, labelled by %s. Licence: %s.", row[2], row[4], row[3]))
	}
	return credits
}

// textCredits credits each source of the raw files once. A source that the table lacks is only named.
func textCredits(rawFiles []string) (credits []string) {
	for _, path := range rawFiles {
		_, source := rawFileName(path)
		if row := lookUp(textsTable, 4, source); row != nil {
			source = fmt.Sprintf("%s. From %s on GitHub. Licence: %s.", row[2], row[1], row[3])
		}
		credits = append(credits, source)
	}
	slices.Sort(credits)
	return slices.Compact(credits)
}

// wrap returns a paragraph as lines that fit a terminal, all but the first indented.
func wrap(paragraph string) string {
	const width = 76
	var lines []string
	for word := range strings.FieldsSeq(paragraph) {
		switch last := len(lines) - 1; {
		case last < 0:
			lines = append(lines, word)
		case len([]rune(lines[last]+" "+word)) > width:
			lines = append(lines, "  "+word)
		default:
			lines[last] += " " + word
		}
	}
	return strings.Join(lines, "\n") + "\n"
}
