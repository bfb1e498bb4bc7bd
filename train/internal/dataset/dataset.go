// Package dataset is the first stage of training. It checks what the caller gave, and
// returns only sound sentences that may be learned from, with what each of them labels.
package dataset

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/job"
)

// Given is the caller's data. Its fields mean what those of train.Options do.
type Given struct {
	Treebanks, Related, RelatedDev, Segmentation, Entities, RelatedEntities [][]corpora.Sentence
	Dev, EntityDev, Exclude                                                 []corpora.Sentence
	Raw                                                                     []string
	SkipInvalid                                                             bool

	// Known is the header of a model that the data adapts, or nil. With one, the data
	// need hold no tree, and labels that the model lacks are reported.
	Known *model.Header
}

// Data is checked, in NFC, and shares no word with what was given.
type Data struct {
	// Treebanks holds those of the model's own language, and then the related ones.
	Treebanks []Set
	// Entities holds the sentences that label nothing else. Those that a treebank has
	// too are labelled there.
	Entities     []Set
	Segmentation [][]corpora.Sentence
	// Dev follows the first treebank. It is empty only if there is a Known model.
	Dev, EntityDev []corpora.Sentence
	Raw            []string
}

// A Set is the sentences of one file.
type Set struct {
	Name string
	// Related is set for another language, or for entities by other guidelines.
	Related   bool
	Sentences []corpora.Sentence
	// Labelled says what each of the sentences teaches.
	Labelled []Columns
	// Dev is that of a related treebank, and may be empty.
	Dev []corpora.Sentence
}

// Columns is a set of the things that a sentence can label.
type Columns uint16

// Tree is the column of heads and relations.
const Tree Columns = 1

// Column returns the column of the named task.
func Column(task string) Columns {
	return 2 << slices.IndexFunc(model.Tasks, func(t model.Task) bool { return t.Name == task })
}

// Labels reports whether any sentence of the set labels the column.
func (s *Set) Labels(column Columns) bool {
	return slices.ContainsFunc(s.Labelled, func(c Columns) bool { return c&column != 0 })
}

// With returns the sentences that label a column.
func (s *Set) With(column Columns) (sentences []corpora.Sentence) {
	for i, c := range s.Labelled {
		if c&column != 0 {
			sentences = append(sentences, s.Sentences[i])
		}
	}
	return sentences
}

// Own returns the treebanks of the model's language.
func (d *Data) Own() []Set {
	own := 0
	for own < len(d.Treebanks) && !d.Treebanks[own].Related {
		own++
	}
	return d.Treebanks[:own]
}

// Sets returns the treebanks and then the entities.
func (d *Data) Sets() []Set { return slices.Concat(d.Treebanks, d.Entities) }

// Sentences returns the sentences of each set.
func Sentences(sets []Set) (sentences [][]corpora.Sentence) {
	for _, s := range sets {
		sentences = append(sentences, s.Sentences)
	}
	return sentences
}

// Forms returns the forms of a sentence's words.
func Forms(s *corpora.Sentence) []string {
	words := make([]string, len(s.Words))
	for i, w := range s.Words {
		words[i] = w.Form
	}
	return words
}

// AllForms returns the Forms of each sentence.
func AllForms(sentences []corpora.Sentence) (all [][]string) {
	for i := range sentences {
		all = append(all, Forms(&sentences[i]))
	}
	return all
}

// CountWords returns the number of words in the sets.
func CountWords(sets ...[]corpora.Sentence) (n int) {
	for _, set := range sets {
		for _, s := range set {
			n += len(s.Words)
		}
	}
	return n
}

// Digest returns a short name for all that the sets hold.
func Digest(sets ...[]corpora.Sentence) string {
	var text []byte
	for _, set := range sets {
		for i := range set {
			text = set[i].AppendCoNLLU(text)
		}
		text = append(text, 0)
	}
	return job.Digest(text)
}

// Name names the set with the given index by its folder and file, such as
// "de-gsd/train", without giving away where that folder is kept.
func Name(set []corpora.Sentence, index int) string {
	if len(set) == 0 || set[0].File == "" {
		return fmt.Sprint("treebank ", index+1)
	}
	dir, file := filepath.Split(filepath.Clean(set[0].File))
	for _, extension := range []string{".gz", ".conllu", ".iob2"} {
		file = strings.TrimSuffix(file, extension)
	}
	return filepath.ToSlash(filepath.Join(filepath.Base(dir), file))
}
