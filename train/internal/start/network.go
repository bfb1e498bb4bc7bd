package start

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/kernel"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/network/subword"
	"github.com/bough/bough/internal/text/spelling"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/job"
	"github.com/bough/bough/train/internal/pca"
	"github.com/bough/bough/train/internal/prune"
)

// A Plan is what a network is built from.
type Plan struct {
	job.Job
	*Origin
	// Header has the labels already.
	Header model.Header
	// Sentences are the gold ones, and Taught counts the words that a teacher has labelled.
	Sentences []corpora.Sentence
	Taught    int
	// CountWords counts the forms of the sentences and, if asked, of the raw text.
	CountWords func(raw bool) map[string]int

	way *Way
}

// Build returns the model with the weights that training starts from. It has no sections yet.
func (w *Way) Build(ctx context.Context, p Plan) (*model.Model, error) {
	p.way = w
	m, err := w.build(ctx, &p)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	if !p.Keep {
		m.Net.Refresh(false)
		m.Net.Freeze(p.Freeze)
	}
	return m, nil
}

func (p *Plan) newModel(c nn.Config) (*model.Model, error) {
	net, err := nn.New(p.Header.Shape(c), p.Seed)
	if err != nil {
		return nil, fmt.Errorf("the network's shape: %w", err)
	}
	return model.New(p.Header, net)
}

// typedCounts counts the forms as the network will see them in training.
func (p *Plan) typedCounts(raw bool) map[string]int {
	return example.Typist{Spelling: spelling.For(p.Language), Carelessness: p.way.carelessness}.CountForms(p.CountWords(raw))
}

// keepPieces sets the header's vocabulary to what the limit leaves of all, and returns the id that each piece had there.
func (p *Plan) keepPieces(all subword.Spec) (ids []int32) {
	if p.Vocabulary == 0 {
		p.Header.Vocabulary, ids = subword.Prune(all, nil, len(all.Lengths))
	} else {
		p.Header.Vocabulary, ids = subword.Prune(all, p.typedCounts(true), p.Vocabulary)
	}
	return ids
}

// keepEncoderPieces is keepPieces for the encoder's vocabulary.
func (p *Plan) keepEncoderPieces() []int32 {
	all := p.Encoder.Vocabulary
	all.Clitics = hasClitics(p.Sentences)
	return p.keepPieces(all)
}

func keepNetwork(_ context.Context, p *Plan) (*model.Model, error) {
	return model.New(p.Header, p.Model.Net)
}

// fromScratch makes a network with random weights and one slot a word. An encoder
// lends it only its vocabulary and its embeddings.
func fromScratch(_ context.Context, p *Plan) (*model.Model, error) {
	words := dataset.CountWords(p.Sentences) + p.Taught
	var ids []int32
	if p.Encoder != nil {
		ids = p.keepEncoderPieces()
	} else {
		counts := p.typedCounts(p.Taught > 0)
		p.Header.Vocabulary = subword.Learn(counts, cmp.Or(p.Vocabulary, min(alphabet(counts)+1000+words/25, 16000)))
	}
	p.Header.WordSlots, p.Header.Affixes = true, min(8*len(p.Header.Vocabulary.Lengths), 8192)
	const headWidth = 32
	width := cmp.Or(p.Width, widthFor(words))
	c := nn.Config{
		Layers: cmp.Or(p.Layers, 4), Width: width, Heads: cmp.Or(p.Heads, max(width/headWidth, 1)), Hidden: cmp.Or(p.FeedForward, 2*width),
		Epsilon: 1e-5, Taps: 3, Recurrent: p.way.recurrent,
		PieceWidth: min(width, 128), ArcWidth: min(width, 128), RelationWidth: min(width, 128),
	}
	if c.Heads*headWidth < width {
		c.HeadWidth = headWidth
	}
	m, err := p.newModel(c)
	if err != nil || p.Encoder == nil {
		return m, err
	}
	pieces, err := p.Encoder.Pieces(ids)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.EncoderName, err)
	}
	table := m.Net.Param("pieces")
	const embeddingSize = 0.15 // It suits a network that is trained from scratch.
	narrow := pca.Fit(pieces, p.Encoder.Config.Width, table.Cols).Apply(pieces)
	kernel.Scale(narrow, embeddingSize)
	copy(table.Value, narrow)
	return m, nil
}

// widthFor returns the width of a network that learns from so many words.
func widthFor(words int) int {
	switch {
	case words < 35_000:
		return 128
	case words < 150_000:
		return 192
	}
	return 256
}

func fromEncoder(_ context.Context, p *Plan) (*model.Model, error) {
	ids, c := p.keepEncoderPieces(), p.Encoder.Config
	c.Layers, c.ArcWidth, c.RelationWidth = cmp.Or(p.Layers, c.Layers), kernel.Pad(c.Width/2, kernel.Panel), kernel.Pad(c.Width/2, kernel.Panel)
	c.MergeAfter = cmp.Or(p.MergeAfter, p.Freeze)
	m, err := p.newModel(c)
	if err != nil {
		return nil, err
	}
	if err := p.Encoder.Fill(m.Net, ids); err != nil {
		return nil, fmt.Errorf("%s: %w", p.EncoderName, err)
	}
	return m, nil
}

// fromModel copies the model to start from, with any new labels and in any smaller shape.
func fromModel(ctx context.Context, p *Plan) (*model.Model, error) {
	old := p.Model.Net
	c := old.Config
	c.Heads, c.Hidden, c.MergeAfter = cmp.Or(p.Heads, c.Heads), cmp.Or(p.FeedForward, c.Hidden), cmp.Or(p.MergeAfter, c.MergeAfter)
	if c.Heads < old.Heads {
		c.HeadWidth = old.AttentionWidth() / old.Heads
	}
	pieces := p.keepPieces(p.Model.Vocabulary)
	for affix := range p.Header.Affixes { // Their embeddings follow those of the pieces.
		pieces = append(pieces, int32(len(p.Model.Vocabulary.Lengths)+affix))
	}
	m, err := p.newModel(c)
	if err != nil {
		return nil, err
	}
	m.Net.Inherit(old, pieces)
	if c.Heads == old.Heads && c.Hidden == old.Hidden {
		return m, nil
	}
	p.Logf("pruning")
	return m, observe(ctx, p.Model, p.Sentences).Layers(ctx, m.Net, old)
}

// observe shows how the units of each of m's layers go together on a sample of the sentences.
func observe(ctx context.Context, m *model.Model, sentences []corpora.Sentence) prune.Statistics {
	const sampleWords, batchSlots = 30_000, 800 // That is some twenty words for each unit.
	statistics, builder, pass := prune.Statistics{}, m.NewBuilder(), m.Net.NewPass()
	pass.Observe = statistics.Observe
	step := max(dataset.CountWords(sentences)/sampleWords, 1)
	for i := 0; i < len(sentences) && ctx.Err() == nil; i += step {
		builder.Add(dataset.Forms(&sentences[i]), 0, nil)
		if len(builder.Input.Slots) > batchSlots || i+step >= len(sentences) {
			pass.Encode(&builder.Input)
			builder.Input.Reset()
		}
	}
	return statistics
}

// hasClitics reports whether the words that start with an apostrophe and a
// letter mostly follow another without a space.
func hasClitics(sentences []corpora.Sentence) bool {
	votes := 0
	for _, s := range sentences {
		for i := 1; i < len(s.Words); i++ {
			form := []rune(s.Words[i].Form)
			if len(form) < 2 || form[0] != '\'' && form[0] != '’' || !unicode.IsLetter(form[1]) {
				continue
			}
			inToken := slices.ContainsFunc(s.Multiwords, func(m corpora.Multiword) bool { return m.First <= i && i < m.Last })
			if inToken || strings.Contains(s.Words[i-1].Misc, "SpaceAfter=No") {
				votes++
			} else {
				votes--
			}
		}
	}
	return votes > 0
}

// alphabet counts the different characters, of which some scripts have thousands.
func alphabet(counts map[string]int) int {
	seen := map[rune]bool{}
	for word := range counts {
		for _, r := range word {
			seen[r] = true
		}
	}
	return len(seen)
}
