package main

import (
	"cmp"
	"math"
	"slices"

	"github.com/bough/bough/internal/langid/ngrams"
)

const (
	// An n-gram is kept if it saves so many nats in a word, on average.
	ourGain   = 0.00025
	otherGain = 0.0006

	// Spelling is learned from damped frequencies, since it serves the words that are not listed.
	damping = 0.5
	// A context's counts are smoothed with the shorter context, at this weight in words.
	smoothing = 0.0002
	// The words that are not listed have at least this share, since no corpus has them all.
	unseenShare = 0.05
)

const boundary = string(ngrams.Boundary)

// A draft is a class whose features may still share keys with others.
type draft struct {
	name     string
	end      float64
	features []feature
}

// A feature is a listed word or an n-gram.
type feature struct {
	text              string
	key               ngrams.Key
	weight, frequency float64
}

// settle gives each key to the commonest feature that has it, and drops the others.
// Otherwise a rare word of one language could claim a common word of another.
func settle(drafts []draft) []ngrams.Class {
	owners := make(map[ngrams.Key]feature)
	for _, d := range drafts {
		for _, f := range d.features {
			if f.frequency > owners[f.key].frequency {
				owners[f.key] = f
			}
		}
	}
	classes := make([]ngrams.Class, len(drafts))
	for i, d := range drafts {
		classes[i] = ngrams.Class{Name: d.name, End: d.end, Weights: make(map[ngrams.Key]float64)}
		for _, f := range d.features {
			if owners[f.key].text == f.text {
				classes[i].Weights[f.key] = f.weight
			}
		}
	}
	return classes
}

// learn makes the class of a language.
func learn(name string, l language, counts frequencies, minGain float64) draft {
	words := spellings(counts, l.script)
	class := draft{name: name}
	model := spelling{} // A syllable has none, and gets the probability of an unseen letter.
	if l.script != nil {
		model = learnSpelling(words, minGain)
	}
	list, spelled, gain := words.sorted(), frequencies{}, frequencies{}
	for _, word := range list {
		spelled[word] = model.logProbability(word)
		gain[word] = words[word] * softplus(math.Log(words[word])-spelled[word])
	}
	slices.SortStableFunc(list, func(a, b string) int { return cmp.Compare(gain[b], gain[a]) })
	list = list[:min(len(list), l.words)]
	unlisted := 1.0
	if l.script != nil {
		for _, word := range list {
			unlisted -= (1 - unseenShare) * words[word]
		}
	}
	for _, word := range list {
		weight := softplus(math.Log(words[word]/unlisted) - spelled[word])
		class.features = append(class.features, feature{word, ngrams.WordKey(word), weight, words[word]})
	}
	class.end = math.Log(unlisted)
	for _, gram := range model.probability.sorted() {
		if gram == boundary {
			class.end += model.weight(gram) + ngrams.Unseen
		} else {
			class.features = append(class.features, feature{gram, ngrams.GramKey(gram), model.weight(gram), model.frequency(gram)})
		}
	}
	return class
}

func softplus(x float64) float64 { return math.Log1p(math.Exp(x)) }
