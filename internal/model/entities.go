package model

// This file is the task of named entities. A word's label is "B-" and a type if it
// begins a name, "I-" and the type if it goes on with one, and "" outside. CoNLL-U
// holds it in MISC.

import (
	"math"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
)

var entityTask = Task{Name: Entities, LossWeight: 1, Optional: true, Label: EntityLabel, Decode: decodeEntities}

const entityKey = "NER="

// EntityLabel returns the label of a word, which is "" outside a name.
func EntityLabel(w *corpora.Word) string {
	for pair := range strings.SplitSeq(w.Misc, "|") {
		if label, ok := strings.CutPrefix(pair, entityKey); ok && label != "O" {
			return label
		}
	}
	return ""
}

// SetEntityLabel replaces the label of a word.
func SetEntityLabel(w *corpora.Word, label string) {
	if strings.Contains(w.Misc, entityKey) {
		w.Misc = strings.Join(slices.DeleteFunc(strings.Split(w.Misc, "|"), func(pair string) bool {
			return strings.HasPrefix(pair, entityKey)
		}), "|")
	}
	switch {
	case label == "":
	case w.Misc == "":
		w.Misc = entityKey + label
	default:
		w.Misc = entityKey + label + "|" + w.Misc
	}
}

// EntityTypes returns the sorted types that labels such as "B-PER" stand for.
func EntityTypes(labels []string) (types []string) {
	for _, label := range labels {
		if name, ok := strings.CutPrefix(label, "B-"); ok {
			types = append(types, name)
		}
	}
	slices.Sort(types)
	return types
}

func decodeEntities(labels []string, logits [][]float32, words []corpora.Word) {
	for i, class := range BestSpans(labels, logits) {
		SetEntityLabel(&words[i], labels[class])
	}
}

// BestSpans returns the classes with the greatest sum of logits among those that make
// valid spans, in which "I-X" follows only "B-X" or "I-X". It is Viterbi's algorithm.
func BestSpans(labels []string, logits [][]float32) []int {
	classes := make([]int, len(logits))
	if !strings.HasPrefix(labels[0], "I-") && !slices.ContainsFunc(logits, func(row []float32) bool { return slices.Max(row) > row[0] }) {
		return classes // Many sentences have no name.
	}
	count, impossible := len(labels), float32(math.Inf(-1))
	// opening holds for each class that goes on with a name the class that begins it.
	opening := make([]int, count)
	for class, label := range labels {
		opening[class] = -1
		if name, ok := strings.CutPrefix(label, "I-"); ok {
			opening[class] = max(slices.IndexFunc(labels, func(l string) bool { return strings.HasPrefix(l, "B-") && l[2:] == name }), 0)
		}
	}
	scores := make([]float32, 2*count)
	before, after := scores[:count], scores[count:]
	previous := make([]uint16, len(logits)*count)
	best := 0
	for i, row := range logits {
		for class := range count {
			from := best
			if begin := opening[class]; begin >= 0 {
				from = class
				if before[begin] >= before[class] {
					from = begin
				}
			}
			after[class], previous[i*count+class] = before[from]+row[class], uint16(from)
			if i == 0 && opening[class] >= 0 {
				after[class] = impossible
			}
		}
		before, after, best = after, before, 0
		for class, score := range before {
			if score > before[best] {
				best = class
			}
		}
	}
	for i := len(logits) - 1; i >= 0; i-- {
		classes[i], best = best, int(previous[i*count+best])
	}
	return classes
}
