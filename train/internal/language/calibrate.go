package language

import (
	"context"
	"math"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
	"github.com/bough/bough/internal/encode"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/kernel"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/logistic"
)

// The precisions of a regression's prior. The weak one serves where the dev set has only a few
// dozen cases. The strong one holds a known model's values against less than thousands of words.
const weakPrior, strongPrior = 4, 400

// calibrate fits the confidence to dev, parsed from raw text and from gold
// tokens alike, and returns those two parses.
func (s *Sources) calibrate(ctx context.Context, m *model.Model) (Scores, error) {
	prior, precision := model.Uncalibrated, float64(weakPrior)
	if s.Known != nil {
		prior, precision = s.Known.Calibration, strongPrior
	}
	fitted := prior
	defer func() { m.Calibration = fitted }()
	if len(s.Dev) == 0 {
		return Scores{}, nil
	}
	temperature, err := s.arcTemperature(ctx, m, prior.Temperature, precision)
	if err != nil {
		return Scores{}, err
	}
	m.Calibration = model.Calibration{Temperature: temperature, Slope: 1}
	scores, err := s.parseDev(ctx, m)
	if err != nil {
		return Scores{}, err
	}
	var samples []logistic.Sample
	var words []*corpora.Word
	for _, c := range []*eval.Comparison{scores.FromText, scores.FromTokens} {
		for passage := range c.Passages() {
			for _, sentence := range passage.System {
				for i, verdict := range sentence.Verdicts {
					w := &sentence.Sentence.Words[i]
					words = append(words, w)
					samples = append(samples, logistic.Sample{X: []float64{1, model.Logit(w.Confidence)}, Yes: verdict == eval.Right})
				}
			}
		}
	}
	w := logistic.Fit(samples, []float64{float64(prior.Bias), float64(prior.Slope)}, precision)
	fitted = model.Calibration{Temperature: temperature, Bias: float32(w[0]), Slope: float32(w[1])}
	for _, word := range words {
		word.Confidence = fitted.Confidence(word.Confidence, 1)
	}
	return scores, nil
}

// arcTemperature returns the likeliest temperature, given the gold heads and a prior.
func (s *Sources) arcTemperature(ctx context.Context, m *model.Model, prior float32, precision float64) (float32, error) {
	temperatures := []float32{0.7, 0.85, 1, 1.2, 1.4, 1.7, 2, 2.5, 3}
	losses := make([][]float32, len(s.Dev))
	err := s.Encode(ctx, m, 0, dataset.AllForms(s.Dev), func(encoded *encode.Sentence, sentence int) {
		words := s.Dev[sentence].Words
		arcs, row := encoded.Arcs(), make([]float32, len(words)+1)
		losses[sentence] = make([]float32, len(temperatures))
		for k, t := range temperatures {
			for j, w := range words {
				copy(row, arcs[(j+1)*len(row):])
				kernel.Scale(row, 1/t)
				right := row[w.Head]
				losses[sentence][k] += kernel.Softmax(row) - right
			}
		}
	})
	if err != nil {
		return 0, err
	}
	var total []float32
	for _, t := range temperatures {
		total = append(total, float32(precision*math.Pow(math.Log(float64(t/prior)), 2)))
	}
	for _, loss := range losses {
		kernel.Axpy(total, loss, 1)
	}
	return temperatures[slices.Index(total, slices.Min(total))], nil
}

// parseDev parses dev as a user of the model's file would.
func (s *Sources) parseDev(ctx context.Context, m *model.Model) (scores Scores, err error) {
	data, err := m.Bytes()
	if err != nil {
		return scores, err
	}
	p, err := parser.Load(data)
	if err == nil {
		p, err = p.With(parser.Options{Threads: s.Threads, Confidence: true})
	}
	if err != nil {
		return scores, err
	}
	system, err := p.Parse(ctx, corpora.RawText(s.Dev))
	if err != nil {
		return scores, err
	}
	if scores.FromText, err = eval.Compare(s.Dev, system); err != nil {
		return scores, err
	}
	system = nil
	for sentence, err := range p.Reparse(ctx, func(yield func(corpora.Sentence, error) bool) {
		for i := 0; i < len(s.Dev) && yield(s.Dev[i], nil); i++ {
		}
	}) {
		if err != nil {
			return scores, err
		}
		system = append(system, sentence)
	}
	scores.FromTokens, err = eval.Compare(s.Dev, system)
	return scores, err
}
