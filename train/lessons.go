package train

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/everyday"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/job"
	"github.com/bough/bough/train/internal/language"
	"github.com/bough/bough/train/internal/start"
	"github.com/bough/bough/train/internal/teacher"
)

// lessons are the model-labelled examples of a run, and the segmenter that cut their text.
type lessons struct {
	*teacher.Lessons
	segmenter language.Segmenter
	// taught and rehearsed count their words, as a teacher's or as the model's own.
	taught, rehearsed int
	// control holds general sentences that are not rehearsed.
	control [][]string
	// inputs names what they were made from, for a checkpoint.
	inputs map[string]string
}

// teach has the teacher label the raw text. Without one, a model that is adapted labels general text.
func teach(ctx context.Context, o *Options, origin *start.Origin, s *language.Sources) (*lessons, error) {
	t, err := openTeacher(o, origin, s)
	if err != nil {
		return nil, err
	}
	l := &lessons{Lessons: new(teacher.Lessons), inputs: map[string]string{"teacher": "none", "raw text": "none"}}
	if l.segmenter, err = s.Segmenter(ctx); err != nil {
		return nil, err
	}
	switch {
	case t != nil:
		text := teacher.Text{Blocks: teacher.Sample(s.Raw, o.RawWords), Segmenter: l.segmenter.Model, SegmenterKey: l.segmenter.Key, Cache: o.Cache}
		if l.Lessons, err = t.Teach(ctx, s.Job, text); err != nil {
			return nil, err
		}
		l.taught = example.CountWords(l.Examples)
		l.inputs["teacher"], l.inputs["raw text"] = t.Key(text), job.Digest([]byte(strings.Join(slices.Concat(text.Blocks...), "\n")))
		s.Logf("the teacher labelled %d words", l.taught)
	case origin.Adapts() && !origin.Keep:
		text := slices.Concat(everyday.Paragraphs(origin.Language), s.Raw)
		if len(text) == 0 {
			s.Logf("warning: there is no general text in this language to rehearse on, so the model may forget some of it; give some as raw text")
		}
		if l.Lessons, l.control, err = teacher.Rehearse(ctx, s.Job, origin.Model, text); err != nil {
			return nil, err
		}
		l.rehearsed, l.inputs["raw text"] = example.CountWords(l.Examples), job.Digest([]byte(strings.Join(text, "\n")))
		err = teacher.KeepOtherTypes(ctx, s.Job, origin.Model, s.Data)
	}
	return l, err
}

// openTeacher returns nil if there is none.
func openTeacher(o *Options, origin *start.Origin, s *language.Sources) (t *teacher.Teacher, err error) {
	if o.Teacher == nil {
		return t, nil
	}
	m, err := modelOf(o.Teacher)
	if err != nil {
		return nil, fmt.Errorf("the teacher: %w", err)
	}
	if t, err = teacher.New(m, origin.Language, o.Conventions, s.Sets()[0].Name); err != nil {
		return nil, err
	}
	if origin.Prunes() && bytes.Equal(origin.Model.File, m.File) {
		t.Model, t.IsStudent, t.VectorWidth = origin.Model, true, m.Net.Width
	} else if origin.Model == nil && origin.Width > 0 && origin.Width <= m.Net.Width {
		t.VectorWidth = origin.Width
	}
	if len(m.Treebanks) > 1 {
		s.Logf("the teacher follows the conventions of %s", m.Treebanks[t.Conventions])
	}
	return t, nil
}

// sampleSentences returns some general sentences in the language of the model to start from, and then the data's.
func sampleSentences(origin *start.Origin, d *dataset.Data) (sentences [][]string) {
	if origin.Model == nil {
		return nil
	}
	for _, e := range teacher.Cut(origin.Model.Segmenter, everyday.Paragraphs(origin.Model.Language)) {
		sentences = append(sentences, e.Words)
	}
	return append(sentences, dataset.AllForms(slices.Concat(dataset.Sentences(d.Sets())...))...)
}
