package train

import (
	"bytes"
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
	"github.com/bough/bough/parser"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/pretrained"
)

// build makes the untrained model, its recipe and the gold examples.
func (r *run) build(ctx context.Context) (err error) {
	treebanks := slices.Concat(r.Treebanks, r.Related)
	sentences := slices.Concat(treebanks...)
	h := model.Header{Calibration: model.Uncalibrated, Starts: model.Starts{Segmenter: 1}}
	if r.Init != nil {
		r.initial, err = modelOf(r.Init)
		if err != nil {
			return fmt.Errorf("the model to start from: %w", err)
		}
		h = r.initial.Header
	} else {
		r.learnLemmaRules(&h)
	}
	h.Language = cmp.Or(r.Language, h.Language)
	if !r.KeepNetwork {
		addLabels(&h, sentences)
		h.Treebanks = nil
		for i, set := range treebanks {
			h.Treebanks = append(h.Treebanks, treebankName(set, i))
		}
	}
	if err := cmp.Or(r.openTeacher(), ctx.Err()); err != nil {
		return err
	}

	from := fromScratch
	switch {
	case r.KeepNetwork:
		r.model, err = model.New(h, r.initial.Net)
	case r.Init != nil:
		from, err = fromModel, r.buildFromModel(ctx, h)
		if len(h.Relations) > len(r.initial.Relations) || len(h.Labels[model.UPOS]) > len(r.initial.Labels[model.UPOS]) {
			from = fromModelWithNewLabels
		}
		if r.pruned() {
			from = fromPrunedModel
		}
	case r.Encoder != "":
		from, err = r.buildFromEncoder(ctx, h, sentences)
	default:
		counts := r.vocabularyCounts(sentences, r.teacher != nil)
		h.Vocabulary = subword.Learn(counts, cmp.Or(r.Vocabulary, min(alphabet(counts)+1000+r.dataWords()/25, 16000)))
		err = r.buildSmall(h)
	}
	if err := cmp.Or(err, r.inheritSections(), ctx.Err()); err != nil {
		return err
	}
	r.gold = goldExamples(r.model, treebanks, len(r.Treebanks))
	if r.KeepNetwork {
		return nil
	}
	r.model.Net.Refresh(false)
	r.model.Net.Freeze(r.Freeze)
	r.recipe = r.newRecipe(from)
	if r.recipe.Substitution > 0 {
		r.substitutes = example.NewSubstitutes(slices.Concat(r.gold...))
	}
	r.logf("%s; %d training words, %d epochs", r.shape(), countWords(treebanks...), r.recipe.Epochs)
	return nil
}

// inheritSections gives the model what Init has beside its network. A segmenter
// cannot be fine-tuned, and one from a few sentences would be worse.
func (r *run) inheritSections() error {
	if r.initial == nil || r.model == nil {
		return nil
	}
	return r.model.SetSections(r.initial.Sections)
}

func modelOf(p *parser.Parser) (*model.Model, error) {
	var file bytes.Buffer
	if _, err := p.WriteTo(&file); err != nil {
		return nil, err
	}
	return model.Load(file.Bytes())
}

func (r *run) shape() string {
	n, weights := r.model.Net, 0
	for _, p := range n.Params {
		weights += p.Rows * p.Cols
	}
	return fmt.Sprintf("%d layers of width %d, %d pieces, %.1f million weights", n.Layers, n.Width, len(r.model.Vocabulary.Lengths), float64(weights)/1e6)
}

func (r *run) newModel(h model.Header, c nn.Config) error {
	net, err := nn.New(h.Shape(c), r.Seed)
	if err != nil {
		return fmt.Errorf("the network's shape: %w", err)
	}
	r.model, err = model.New(h, net)
	return err
}

// buildSmall makes a network with random weights and one slot a word.
func (r *run) buildSmall(h model.Header) error {
	width := 256
	if words := r.dataWords(); words < 35_000 {
		width = 128
	} else if words < 150_000 {
		width = 192
	}
	width = cmp.Or(r.Width, width)
	h.WordSlots, h.Affixes = true, min(8*len(h.Vocabulary.Lengths), 8192)
	return r.newModel(h, nn.Config{
		Layers: cmp.Or(r.Layers, 4), Width: width, Heads: max(width/32, 1), Hidden: 2 * width, Epsilon: 1e-5, Taps: 3, Recurrent: !r.plenty(),
		PieceWidth: min(width, 128), ArcWidth: min(width, 128), RelationWidth: min(width, 128),
	})
}

func (r *run) buildFromEncoder(ctx context.Context, h model.Header, sentences []corpora.Sentence) (start, error) {
	checkpoint, err := pretrained.Open(r.Encoder)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return 0, err
	}
	c := checkpoint.Config
	checkpoint.Vocabulary.Clitics = hasClitics(sentences)
	var ids []int32
	h.Vocabulary, ids = r.keptPieces(checkpoint.Vocabulary)
	if r.Width != 0 && r.Width != c.Width {
		pieces, err := checkpoint.Pieces(ids)
		if err == nil {
			err = r.buildSmall(h)
		}
		if err != nil {
			return 0, err
		}
		table := r.model.Net.Param("pieces")
		pretrained.Narrow(table.Value[:len(ids)*table.Cols], pieces, len(ids))
		return fromScratch, nil
	}
	if r.Layers > c.Layers {
		return 0, fmt.Errorf("%s has %d layers, not %d", r.Encoder, c.Layers, r.Layers)
	}
	c.Layers, c.ArcWidth, c.RelationWidth = cmp.Or(r.Layers, c.Layers), kernel.Pad(c.Width/2, kernel.Panel), kernel.Pad(c.Width/2, kernel.Panel)
	c.MergeAfter = cmp.Or(r.MergeAfter, r.Freeze)
	if err := r.newModel(h, c); err != nil {
		return 0, err
	}
	if err := checkpoint.Fill(r.model.Net, ids); err != nil {
		return 0, fmt.Errorf("%s: %w", r.Encoder, err)
	}
	return fromEncoder, nil
}

// keptPieces returns what the limit on the vocabulary leaves of all, and the id that each piece had there.
func (r *run) keptPieces(all subword.Spec) (kept subword.Spec, ids []int32) {
	if r.Vocabulary == 0 {
		return subword.Prune(all, nil, len(all.Lengths))
	}
	return subword.Prune(all, r.vocabularyCounts(slices.Concat(slices.Concat(r.Treebanks, r.Related)...), true), r.Vocabulary)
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
