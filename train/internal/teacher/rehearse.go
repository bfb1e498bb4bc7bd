package teacher

// A model that learns a new domain forgets the old one, unless it rehearses it: it goes
// on learning its own labels of general text.

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/job"
)

const (
	// rehearsalWords is about the most that a run rehearses on.
	rehearsalWords = 40_000
	// A short text is stretched by at most maxRounds of swapping phrases among its sentences.
	maxRounds, swapShare = 8, 0.3
	// One sentence in controlEvery is not rehearsed, and shows what the model forgets.
	controlEvery = 8
)

// Rehearse returns m's own labels of the paragraphs and of new sentences made from them. It
// also returns the words of some sentences that it left out.
func Rehearse(ctx context.Context, j job.Job, m *model.Model, paragraphs []string) (lessons *Lessons, control [][]string, err error) {
	t := &Teacher{Model: m, Language: m.Language, IsStudent: true, VectorWidth: m.Net.Width}
	var originals []example.Example
	for i, e := range Cut(m.Segmenter, slices.Concat(Sample(paragraphs, rehearsalWords)...)) {
		if e.Continues = false; i%controlEvery == controlEvery-1 {
			control = append(control, e.Words)
		} else {
			originals = append(originals, e)
		}
	}
	if err := t.Label(ctx, j, originals); err != nil {
		return nil, nil, err
	}
	substitutes, rng := example.NewSubstitutes(originals), rand.New(rand.NewPCG(j.Seed, 4))
	var varied []example.Example
	for range min(rehearsalWords/(1+example.CountWords(originals))-1, maxRounds) {
		for _, e := range originals {
			varied = append(varied, substitutes.Vary(e, swapShare, rng))
		}
	}
	lessons = t.Lessons()
	err = t.Label(ctx, j, varied)
	lessons.Examples = slices.Concat(originals, varied)
	rng.Shuffle(len(lessons.Examples), func(a, b int) { lessons.Examples[a], lessons.Examples[b] = lessons.Examples[b], lessons.Examples[a] })
	return lessons, control, err
}
