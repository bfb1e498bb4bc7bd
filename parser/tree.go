package parser

// From an encoded sentence to its tags, tree and relations.

import (
	"context"
	"math"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/ud"
)

// annotate fills in the words of s, which is number i in the encoded batch.
func (w *worker) annotate(ctx context.Context, i int, s *corpora.Sentence) error {
	w.tag(i, s.Words)
	if w.labelerOfCaller() != nil {
		return w.attachByScorer(ctx, s.Words)
	}
	weights := w.network.Arcs(i)
	if err := w.decode(weights, len(s.Words)); err != nil {
		return err
	}
	marginals, err := w.arcMarginals(weights, len(s.Words))
	if err != nil {
		return err
	}
	w.attach(i, s.Words, w.heads, marginals)
	return nil
}

// tag predicts the lemmas, tags and features of sentence i.
func (w *worker) tag(i int, words []corpora.Word) {
	// A lemma is made from the form, which a caller's word need not have in NFC.
	swap := func() {
		for j := range words {
			words[j].Form, w.batch[i][j] = w.batch[i][j], words[j].Form
		}
	}
	swap()
	w.network.Tag(i, words)
	swap()
}

// decode sets w.heads to the best tree over n words.
func (w *worker) decode(weights []float32, n int) (err error) {
	w.heads, _, err = w.decoder.Best(w.heads, weights, n)
	// Mostly the best of all trees is projective, which saves the cubic search.
	if err == nil && w.options.Projective && !isProjective(w.heads) {
		w.heads, _, err = w.projective(w.heads, weights, n)
	}
	return err
}

// isProjective reports whether no two arcs cross, the one from ROOT included.
func isProjective(heads []int) bool {
	for i, h := range heads {
		left, right := min(i+1, h), max(i+1, h)
		for _, inner := range heads[left : right-1] {
			if inner < left || inner > right {
				return false
			}
		}
	}
	return true
}

// arcMarginals returns the probability of each arc, laid out like the weights,
// or nil if confidence is not wanted.
func (w *worker) arcMarginals(weights []float32, n int) (_ []float64, err error) {
	if !w.options.Confidence {
		return nil, nil
	}
	if w.labelerOfCaller() == nil {
		w.tempered = append(w.tempered[:0], weights...)
		weights = w.tempered
		for i := range weights {
			weights[i] /= w.model.Calibration.Temperature
		}
	}
	w.marginals, _, err = w.marginalsOf(w.marginals, weights, n)
	return w.marginals, err
}

// attach gives the words of sentence i these heads and the model's relations.
func (w *worker) attach(i int, words []corpora.Word, heads []int, marginals []float64) {
	logits := w.network.Relations(i, heads)
	count := len(w.model.Relations)
	for j, label := range w.labeler.Label(w.relations, words, heads, logits) {
		word := &words[j]
		word.Head, word.Relation = heads[j], w.relations.Name(label, heads[j])
		if marginals != nil {
			relation := 1.0
			if label != ud.NoLabel {
				relation = softmaxAt(logits[j*count:][:count], label)
			}
			word.Confidence = asConfidence(w.model.Calibration.Confidence(marginals[(j+1)*(len(words)+1)+word.Head], relation))
		}
	}
}

func softmaxAt(logits []float32, at int) float64 {
	const negligible = -16
	sum := 0.0
	for _, logit := range logits {
		if gap := logit - logits[at]; gap > negligible {
			sum += math.Exp(float64(gap))
		}
	}
	return 1 / sum
}

// asConfidence keeps a probability above zero, which means unknown.
func asConfidence(p float64) float64 {
	const least = 1e-9
	if !(p > least) {
		return least
	}
	return min(p, 1)
}
