package language

import (
	"context"
	"math"
	"slices"
	"unicode"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/text/chunk"
	"github.com/bough/bough/train/internal/logistic"
)

// usualStarts is where the weights lie when dev says nothing.
var usualStarts = model.Starts{Sure: 1.5, Segmenter: 0.6, Network: 0.4}

// weighStarts finds on dev how to combine the segmenter's and the network's
// opinions on sentence starts. A higher threshold for a sure start lets the
// network overrule more, but each start below it costs a second encoding.
func (s *Sources) weighStarts(ctx context.Context, m *model.Model) error {
	// A known model's weights were fitted to a whole dev set. It takes many doubtful starts
	// to move them, and several errors to change its threshold.
	prior, precision, reluctance := usualStarts, float64(weakPrior), 0.0
	if s.keepsSegmenter() {
		prior, precision, reluctance = s.Known.Starts, strongPrior, 5
	}
	m.Starts = prior
	if len(s.Dev) == 0 {
		return nil
	}
	best := math.Inf(1)
	for _, sure := range []float32{1.5, 3, 4.5} {
		samples, cost, err := s.doubtfulStarts(ctx, m, sure)
		if err != nil {
			return err
		}
		w := logistic.Fit(samples, []float64{float64(prior.Bias), float64(prior.Segmenter), float64(prior.Network)}, precision)
		for _, sample := range samples {
			if sample.Logit(w) > 0 != sample.Yes {
				cost++
			}
		}
		if sure != prior.Sure {
			cost += reluctance
		}
		if cost < best {
			best, m.Starts = cost, model.Starts{Sure: sure, Bias: float32(w[0]), Segmenter: float32(w[1]), Network: float32(w[2])}
		}
	}
	return nil
}

// doubtfulStarts cuts the dev text where the segmenter is sure. It returns both opinions on
// each other place where a sentence may start, and the cost of those cuts in errors.
func (s *Sources) doubtfulStarts(ctx context.Context, m *model.Model, sure float32) (samples []logistic.Sample, cost float64, err error) {
	const wordsPerError = 250 // encoding that many words again is as bad as one error
	gold, at := map[int]bool{}, 0
	for i := range s.Dev {
		gold[at] = true
		for t := range s.Dev[i].Tokens() {
			at += countLetters(t.Form)
		}
	}
	chunks := chunk.All(&chunk.Config{Segmenter: m.Segmenter, Sure: sure}, corpora.RawText(s.Dev))
	// The network has no say in the other chunks, so it need not read them.
	var doubtful []int
	var sentences [][]string
	for i := range chunks {
		if chunks[i].InDoubt() {
			doubtful, sentences = append(doubtful, i), append(sentences, chunks[i].Forms)
		}
	}
	logits := make([][]float32, len(chunks))
	err = s.Encode(ctx, m, 0, sentences, func(encoded *encode.Sentence, i int) {
		logits[doubtful[i]] = slices.Clone(encoded.Starts())
	})
	at = 0
	for i, c := range chunks {
		again := 0
		for j, t := range c.Tokens {
			if j == 0 && !gold[at] {
				cost++
			} else if j > 0 && logits[i] != nil && !math.IsInf(float64(t.Logit), 0) {
				samples = append(samples, logistic.Sample{X: []float64{1, float64(t.Logit), float64(logits[i][c.FirstWord(j)])}, Yes: gold[at]})
				if gold[at] {
					again = len(c.Forms)
				}
			}
			at += countLetters(t.Form)
		}
		cost += float64(again) / wordsPerError
	}
	return samples, cost, err
}

// countLetters counts what two segmentations of a text have in common.
func countLetters(form string) (n int) {
	for _, r := range form {
		if !unicode.IsSpace(r) {
			n++
		}
	}
	return n
}
