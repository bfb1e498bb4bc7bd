package train

// This file hands each stage its part of the options.

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/fit"
	"github.com/bough/bough/train/internal/job"
	"github.com/bough/bough/train/internal/language"
	"github.com/bough/bough/train/internal/pretrained"
	"github.com/bough/bough/train/internal/start"
)

func (o *Options) job() job.Job {
	return job.Job{Threads: cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), Seed: o.Seed, Log: o.Log, Progress: o.Progress}
}

func (o *Options) checkpoint() fit.Checkpoint {
	if o.KeepNetwork { // There is nothing to save.
		return fit.Checkpoint{}
	}
	return fit.Checkpoint{Folder: o.Checkpoint, Resume: o.Resume, Restart: o.Restart}
}

func modelOf(p *parser.Parser) (*model.Model, error) {
	var file bytes.Buffer
	if _, err := p.WriteTo(&file); err != nil {
		return nil, err
	}
	return model.Load(file.Bytes())
}

// origin opens what the run starts from.
func (o *Options) origin() (origin *start.Origin, err error) {
	origin = &start.Origin{Keep: o.KeepNetwork, Language: o.Language, Shape: start.Shape{
		Layers: o.Layers, Width: o.Width, Vocabulary: o.Vocabulary, Heads: o.Heads, FeedForward: o.FeedForward, MergeAfter: o.MergeAfter, Freeze: o.Freeze,
	}}
	if o.Init != nil {
		if origin.Model, err = modelOf(o.Init); err != nil {
			return nil, fmt.Errorf("the model to start from: %w", err)
		}
		origin.Language = cmp.Or(o.Language, origin.Model.Language)
	}
	if o.Encoder != "" {
		if origin.Encoder, err = pretrained.Open(o.Encoder); err != nil {
			return nil, err
		}
		origin.EncoderName = filepath.Base(o.Encoder)
	}
	return origin, origin.Check()
}

func (o *Options) data(origin *start.Origin) dataset.Given {
	g := dataset.Given{
		Treebanks: o.Treebanks, Related: o.Related, Dev: o.Dev, RelatedDev: o.RelatedDev, Segmentation: o.Segmentation,
		Entities: o.Entities, RelatedEntities: o.RelatedEntities, EntityDev: o.EntityDev,
		Exclude: o.Exclude, Raw: o.Raw, SkipInvalid: o.SkipInvalid,
	}
	if o.RelatedDev == nil {
		g.Dev, g.RelatedDev = o.devByFolder()
	}
	if origin.Adapts() {
		g.Known = &origin.Model.Header
	}
	return g
}

// devByFolder divides Dev for a caller who does not say which sentences are a related treebank's.
func (o *Options) devByFolder() (own []corpora.Sentence, related [][]corpora.Sentence) {
	related = make([][]corpora.Sentence, len(o.Related))
	for _, s := range o.Dev {
		beside := func(set []corpora.Sentence) bool {
			return len(set) > 0 && filepath.Dir(set[0].File) == filepath.Dir(s.File)
		}
		if i := slices.IndexFunc(o.Related, beside); i >= 0 && !slices.ContainsFunc(o.Treebanks, beside) {
			related[i] = append(related[i], s)
		} else {
			own = append(own, s)
		}
	}
	return own, related
}

func (o *Options) sources(origin *start.Origin, data *dataset.Data) *language.Sources {
	s := &language.Sources{Job: o.job(), Data: data, Code: origin.Language, Lexicon: o.Lexicon, Relearn: o.KeepNetwork}
	if o.WordList != nil {
		s.WordList, s.WordListKey = &o.WordList.words, o.WordList.digest
	}
	if origin.Adapts() {
		s.Known = origin.Model
	}
	return s
}
