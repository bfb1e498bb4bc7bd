package dataset

// What a sentence labels. An empty column teaches nothing.

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/job"
)

// findColumns sets what each sentence of a treebank labels. Entities are learned only
// from the files that are given for them.
func findColumns(j job.Job, set *Set, known *model.Header) error {
	set.Labelled = make([]Columns, len(set.Sentences))
	for i := range set.Sentences {
		s := &set.Sentences[i]
		if hasTree(s) {
			set.Labelled[i] = Tree
		}
		for w := range s.Words {
			model.SetEntityLabel(&s.Words[w], "")
			if s.Words[w].Lemma != "" {
				set.Labelled[i] |= Column(model.Lemma)
			}
		}
	}
	for _, task := range model.Tasks {
		if task.Label == nil {
			continue
		}
		if err := checkLearnable(set, task, known); err != nil {
			j.Logf("warning: %v", err)
			forget(set, task.Name)
			continue
		}
		markLabelled(set, task)
	}
	if !set.Labels(^Columns(0)) {
		return fmt.Errorf("%s has neither trees nor tags to learn from", set.Name)
	}
	return nil
}

// markLabelled adds a task's column to the sentences that label it. An empty label can
// be a true one, as for a word without features. So a sentence that has no other counts
// as unlabelled only if that would be a rare chance among the set's labelled words.
func markLabelled(set *Set, task model.Task) {
	const rare = 1e-3
	filled, words, empty := make([]int, len(set.Sentences)), 0, 0
	for i, s := range set.Sentences {
		for w := range s.Words {
			if task.Label(&s.Words[w]) != "" {
				filled[i]++
			}
		}
		if filled[i] > 0 {
			words, empty = words+len(s.Words), empty+len(s.Words)-filled[i]
		}
	}
	upos := Column(model.UPOS)
	hasTags := task.Name != model.UPOS && set.Labels(upos)
	for i, s := range set.Sentences {
		untagged := hasTags && set.Labelled[i]&upos == 0
		if filled[i] > 0 || words > 0 && !untagged && math.Pow(float64(empty)/float64(words), float64(len(s.Words))) > rare {
			set.Labelled[i] |= Column(task.Name)
		}
	}
}

// checkLearnable reports a column in which most words have a label of their own, such
// as a number or a gloss. Its loss would drown out those of the other columns.
func checkLearnable(set *Set, task model.Task, known *model.Header) error {
	const leastWords, mostNew = 40, 0.7
	seen, words, fresh := map[string]bool{"": true}, 0, 0
	if known != nil {
		for _, label := range known.Labels[task.Name] {
			seen[label] = true
		}
	}
	var first *corpora.Sentence
	firstWord := 0
	for i := range set.Sentences {
		s := &set.Sentences[i]
		for w := range s.Words {
			label := task.Label(&s.Words[w])
			if label != "" {
				words++
			}
			if !seen[label] {
				seen[label], fresh = true, fresh+1
				if first == nil {
					first, firstWord = s, w
				}
			}
		}
	}
	if words < leastWords || float64(fresh) < mostNew*float64(words) {
		return nil
	}
	return atWord(first, firstWord, fmt.Sprintf("the column %s cannot be learned and is left out, because its %d words have %d different labels",
		strings.ToUpper(task.Name), words, fresh))
}

// forget empties a column of tags, so that no later stage learns from it.
func forget(set *Set, task string) {
	for i, s := range set.Sentences {
		set.Labelled[i] &^= Column(task)
		for w := range s.Words {
			switch task {
			case model.UPOS:
				s.Words[w].UPOS = ""
			case model.XPOS:
				s.Words[w].XPOS = ""
			case model.Features:
				s.Words[w].Features = ""
			}
		}
	}
}

// mergeEntities gives the entities of a sentence to the same sentence in a treebank,
// where they cost no further pass of the network.
func mergeEntities(d *Data) {
	type place struct{ set, sentence int }
	column, places := Column(model.Entities), map[string]place{}
	key := func(s *corpora.Sentence) string { return strings.Join(Forms(s), "\t") }
	for i := 0; i < len(d.Treebanks) && len(d.Entities) > 0; i++ {
		for k := range d.Treebanks[i].Sentences {
			places[key(&d.Treebanks[i].Sentences[k])] = place{i, k}
		}
	}
	for i := range d.Entities {
		set := &d.Entities[i]
		set.Sentences = slices.DeleteFunc(set.Sentences, func(s corpora.Sentence) bool {
			at, found := places[key(&s)]
			if !found || set.Related {
				return false
			}
			treebank := &d.Treebanks[at.set]
			treebank.Labelled[at.sentence] |= column
			for w := range s.Words {
				model.SetEntityLabel(&treebank.Sentences[at.sentence].Words[w], model.EntityLabel(&s.Words[w]))
			}
			return true
		})
		set.Labelled = slices.Repeat([]Columns{column}, len(set.Sentences))
	}
}
