package language

import (
	"context"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/job"
	"github.com/bough/bough/train/internal/segmenter"
)

// A Segmenter is a model's first, which cuts the raw text for a teacher.
type Segmenter struct {
	*segment.Model
	// Section is its stored form, and Key names what it was made from.
	Section []byte
	Key     string
}

func (s *Sources) keepsSegmenter() bool {
	return s.Known != nil && len(s.Segmentation) == 0 && s.WordList == nil
}

func (s *Sources) segmenterSets() [][]corpora.Sentence {
	return slices.Concat(dataset.Sentences(s.Own()), s.Segmentation)
}

// Segmenter returns that of the known model, or trains one.
func (s *Sources) Segmenter(ctx context.Context) (Segmenter, error) {
	if s.keepsSegmenter() {
		section := s.Known.Sections[model.SegmenterSection]
		return Segmenter{s.Known.Segmenter, section, job.Digest(section)}, nil
	}
	sets := s.segmenterSets()
	section, err := s.trainSegmenter(ctx, segmenter.Options{PassedOver: func(i int, reason string) {
		s.Logf("warning: the segmenter does not learn from %s, because %s", dataset.Name(sets[i], i), reason)
	}})
	if err != nil {
		return Segmenter{}, err
	}
	holder := model.Model{Header: model.Header{Language: s.Code}, Sections: map[string][]byte{}}
	err = holder.SetSection(model.SegmenterSection, section)
	return Segmenter{holder.Segmenter, section, job.Digest([]byte(dataset.Digest(sets...) + s.WordListKey))}, err
}

// teachSegmenter trains the segmenter again with the teacher's tags, which tell
// what the words are that a small treebank lacks. The first segmenter had to do
// without them, since it cut the text for the teacher. A word list tells the same.
func (s *Sources) teachSegmenter(ctx context.Context, m *model.Model, taught []example.Example) error {
	if len(taught) == 0 || s.keepsSegmenter() || s.WordList != nil {
		return nil
	}
	section, err := s.trainSegmenter(ctx, segmenter.Options{Tagged: example.Tagged(m, taught)})
	if err != nil {
		return err
	}
	return m.SetSection(model.SegmenterSection, section)
}

func (s *Sources) trainSegmenter(ctx context.Context, o segmenter.Options) ([]byte, error) {
	o.Seed, o.Language, o.Raw, o.Words = s.Seed, s.Code, s.Raw, s.WordList
	s.Logf("training the segmenter")
	return segmenter.Train(ctx, s.segmenterSets(), s.Dev, o)
}
