package main

import (
	"math"
	"unicode/utf8"

	"github.com/bough/bough/internal/langid/ngrams"
)

// A spelling is a character n-gram model with backoff. With an n-gram it has its prefix and its suffix.
type spelling struct {
	probability frequencies // It is that of an n-gram's last letter after the others.
	backoff     frequencies // It holds logarithms.
}

func suffix(gram string) string {
	_, size := utf8.DecodeRuneInString(gram)
	return gram[size:]
}

func prefix(gram string) string {
	_, size := utf8.DecodeLastRuneInString(gram)
	return gram[:len(gram)-size]
}

// eachGram visits the n-grams of a word, with their lengths.
func eachGram(word string, visit func(gram string, n int)) {
	padded := boundary + word + boundary
	var starts []int
	for i := range padded + boundary {
		starts = append(starts, i)
	}
	for end := 2; end < len(starts); end++ {
		for n := 1; n <= min(ngrams.Order, end); n++ {
			visit(padded[starts[end-n]:starts[end]], n)
		}
	}
}

func learnSpelling(words frequencies, minGain float64) spelling {
	damped, weights := frequencies{}, frequencies{}
	for word, p := range words {
		damped[word] = math.Pow(p, damping)
	}
	weights.add(damped, 1)
	var counts [ngrams.Order + 1]frequencies
	for n := range counts {
		counts[n] = frequencies{}
	}
	for _, word := range weights.sorted() {
		weight := weights[word]
		eachGram(word, func(gram string, n int) { counts[n][gram] += weight })
	}
	m := spelling{frequencies{}, frequencies{}}
	letters := counts[1].total()
	for gram, count := range counts[1] {
		if count >= minGain/10 {
			m.probability[gram] = count / letters
		}
	}
	for n := 2; n <= ngrams.Order; n++ {
		m.extend(counts[n], counts[n-1], minGain)
	}
	return m
}

// extend adds the n-grams of one length that gain enough, and the backoff weights of their contexts.
func (m spelling) extend(counts, contexts frequencies, minGain float64) {
	taken, takenBelow := frequencies{}, frequencies{}
	for _, gram := range counts.sorted() {
		context, below := prefix(gram), m.probability[suffix(gram)]
		if below == 0 || m.probability[context] == 0 {
			continue
		}
		p := (counts[gram] + smoothing*below) / (contexts[context] + smoothing)
		// The generalized Kullback-Leibler divergence also rewards an n-gram that is rarer than expected.
		if contexts[context]*(p*math.Log(p/below)-p+below) >= minGain {
			m.probability[gram] = p
			taken[context] += p
			takenBelow[context] += below
		}
	}
	for context := range taken {
		const least = 1e-4
		m.backoff[context] = math.Log(max(least, 1-taken[context]) / max(least, 1-takenBelow[context]))
	}
}

func (m spelling) frequency(gram string) float64 {
	if gram == "" {
		return 1
	}
	return m.frequency(prefix(gram)) * m.probability[gram]
}

// weight returns what an n-gram adds to a word's log probability.
func (m spelling) weight(gram string) float64 {
	below := float64(ngrams.Unseen)
	if shorter := suffix(gram); shorter != "" {
		below = math.Log(m.probability[shorter]) + m.backoff[prefix(gram)]
	}
	return math.Log(m.probability[gram]) - below + m.backoff[gram]
}

func (m spelling) logProbability(word string) float64 {
	sum := float64(ngrams.Unseen * utf8.RuneCountInString(word))
	if len(m.probability) == 0 {
		return sum
	}
	sum += ngrams.Unseen
	eachGram(word, func(gram string, _ int) {
		if m.probability[gram] > 0 {
			sum += m.weight(gram)
		}
	})
	return sum
}
