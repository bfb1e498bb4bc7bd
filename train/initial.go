package train

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/prune"
)

// buildFromModel copies the initial model, whose label sets h may have extended.
// New labels come after the old ones, so each weight stays with its label.
func (r *run) buildFromModel(ctx context.Context, h model.Header) error {
	old := r.initial.Net
	c := old.Config
	c.Heads, c.Hidden, c.MergeAfter = cmp.Or(r.Heads, c.Heads), cmp.Or(r.FeedForward, c.Hidden), cmp.Or(r.MergeAfter, c.MergeAfter)
	switch {
	case c.Heads > old.Heads || c.Hidden > old.Hidden:
		return fmt.Errorf("the model to start from has only %d heads and %d feed-forward units", old.Heads, old.Hidden)
	case h.WordSlots && r.MergeAfter > 0:
		return errors.New("the model to start from has one position for each word already")
	case c.Heads < old.Heads:
		c.HeadWidth = old.AttentionWidth() / old.Heads
	}
	var pieces []int32
	h.Vocabulary, pieces = r.keptPieces(h.Vocabulary)
	for affix := range h.Affixes { // Their embeddings follow those of the pieces.
		pieces = append(pieces, int32(len(r.initial.Vocabulary.Lengths)+affix))
	}
	if err := r.newModel(h, c); err != nil {
		return err
	}
	r.model.Net.Inherit(old, pieces)
	if r.Heads+r.FeedForward > 0 {
		return r.prune(ctx)
	}
	return nil
}

// pruningWords show how the units of a layer go together: some twenty for each unit.
const pruningWords = 30_000

// prune fills the layers of the model from the initial one's, which have more heads or units.
func (r *run) prune(ctx context.Context) error {
	r.logf("pruning")
	sentences := slices.Concat(r.Treebanks...)
	statistics, builder, pass := prune.Statistics{}, r.initial.NewBuilder(), r.initial.Net.NewPass()
	pass.Observe = statistics.Observe
	step := max(countWords(sentences)/pruningWords, 1)
	for i := 0; i < len(sentences) && ctx.Err() == nil; i += step {
		builder.Add(forms(&sentences[i]), 0, nil)
		if len(builder.Input.Slots) > usualBatch || i+step >= len(sentences) {
			pass.Encode(&builder.Input)
			builder.Input.Reset()
		}
	}
	return statistics.Layers(ctx, r.model.Net, r.initial.Net)
}
