package language

import (
	"context"
	"slices"

	"github.com/bough/bough/internal/annotation/lemma"
	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/lemmatizer"
)

func (s *Sources) learnLemmatizer(ctx context.Context, m *model.Model) error {
	if s.Known != nil && !s.Relearn && (m.Lemmatizer != nil || m.LemmaTable.Len() > 0) {
		if len(s.Lexicon) == 0 {
			return nil
		}
		s.Logf("warning: because there is a lexicon, the lemmatizer is learned anew from this run's data alone")
	}
	treebanks := dataset.Sentences(s.Own())
	if len(treebanks) == 0 {
		return nil
	}
	treebanks[0] = slices.Concat(treebanks[0], variantSpellings(treebanks[0], m.Segmenter.Variants))
	text := map[string]int{}
	s.CountRaw(text, m.Segmenter)
	l, report, err := lemmatizer.Train(ctx, lemmatizer.Data{Treebanks: treebanks, Lexicon: s.Lexicon, Text: text})
	if err != nil {
		return err
	}
	if l == nil {
		if len(s.Lexicon) > 0 {
			s.Logf("warning: the lexicon is not used, because the treebanks have no lemmas from which to learn its use")
		}
		return nil
	}
	data := l.Bytes()
	if err := m.SetSection(model.LemmatizerSection, data); err != nil {
		return err
	}
	s.Logf("the lemmatizer takes %d kB", len(data)/1000)
	if report.Entries > 0 {
		s.Logf("it holds %d of the lexicon's %d forms and lemmas, which overrule the treebanks for %d words", report.StoredEntries, report.Entries, report.Slips)
	}
	m.Lemmas = m.Lemmas.ClassesOnly()
	m.LemmaTable, err = lemma.New(m.Lemmas)
	return err
}
