package train

import (
	"context"
	"math"
	"slices"
	"unicode"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/text/chunk"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/logistic"
	"github.com/bough/bough/train/internal/segmenter"
)

func (r *run) keepsSegmenter() bool {
	return r.initial != nil && len(r.Segmentation) == 0 && r.WordList == nil
}

// learnWordsFirst trains the segmenter of a language that needs a word list. Its
// raw text has no words to choose a vocabulary by until then. Other segmenters
// wait, so that a mistake in the options shows at once.
func (r *run) learnWordsFirst(ctx context.Context) error {
	if r.WordList == nil {
		return nil
	}
	return r.trainSegmenter(ctx)
}

// learnSegmenter gives the model a new segmenter, unless it has inherited one.
func (r *run) learnSegmenter(ctx context.Context) error {
	if r.keepsSegmenter() {
		return nil
	}
	if r.segmenter == nil {
		if err := r.trainSegmenter(ctx); err != nil {
			return err
		}
	}
	return r.model.SetSection(model.SegmenterSection, r.segmenterData)
}

// teachSegmenter trains the segmenter again with the teacher's tags, which tell
// what the words are that a small treebank lacks. The first segmenter had to do
// without them, since it cut the text for the teacher. A word list tells the same.
func (r *run) teachSegmenter(ctx context.Context) error {
	if len(r.silver) == 0 || r.keepsSegmenter() || r.WordList != nil {
		return nil
	}
	if err := r.trainSegmenter(ctx); err != nil {
		return err
	}
	return r.model.SetSection(model.SegmenterSection, r.segmenterData)
}

func (r *run) trainSegmenter(ctx context.Context) (err error) {
	sets := slices.Concat(r.Treebanks, r.Segmentation)
	options := segmenter.Options{Seed: r.Seed, Raw: r.Raw}
	if len(r.silver) > 0 {
		options.Tagged = example.Tagged(r.model, r.silver)
	} else {
		options.PassedOver = func(i int, reason string) {
			r.logf("warning: the segmenter does not learn from %s, because %s", treebankName(sets[i], i), reason)
		}
	}
	if r.WordList != nil {
		options.Words = &r.WordList.words
	}
	r.logf("training the segmenter")
	r.segmenterData, err = segmenter.Train(ctx, sets, r.Dev, options)
	if err != nil {
		return err
	}
	r.segmenter, err = segment.Load(r.segmenterData)
	return err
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

// weighStarts finds on dev how to combine the segmenter's and the network's
// opinions on sentence starts. A higher threshold for a sure start lets the
// network overrule more, but each start below it costs a second encoding.
func (r *run) weighStarts(ctx context.Context) error {
	const wordsPerError = 250 // encoding that many words again is as bad as one error
	gold, at := map[int]bool{}, 0
	for i := range r.Dev {
		gold[at] = true
		for t := range r.Dev[i].Tokens() {
			at += countLetters(t.Form)
		}
	}
	text, best := corpora.RawText(r.Dev), math.Inf(1)
	for _, sure := range []float32{1.5, 3, 4.5} {
		chunks := chunk.All(&chunk.Config{Segmenter: r.model.Segmenter, Sure: sure}, text)
		// The network has no say in the other chunks, so it need not read them.
		var doubtful []int
		var sentences [][]string
		for i := range chunks {
			if chunks[i].InDoubt() {
				doubtful, sentences = append(doubtful, i), append(sentences, chunks[i].Forms)
			}
		}
		logits := make([][]float32, len(chunks))
		err := r.encodeAll(ctx, r.model, 0, sentences, func(encoded *encode.Sentence, i int) {
			logits[doubtful[i]] = slices.Clone(encoded.Starts())
		})
		if err != nil {
			return err
		}
		var samples []logistic.Sample
		cost, at := 0.0, 0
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
		w := logistic.Fit(samples, []float64{0, 0.6, 0.4}, priorPrecision)
		for _, s := range samples {
			if s.Logit(w) > 0 != s.Yes {
				cost++
			}
		}
		if cost < best {
			best, r.model.Starts = cost, model.Starts{Sure: sure, Bias: float32(w[0]), Segmenter: float32(w[1]), Network: float32(w[2])}
		}
	}
	return nil
}
