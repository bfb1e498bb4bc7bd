package dataset

import (
	"errors"
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/train/internal/exclude"
	"github.com/bough/bough/train/internal/job"
)

// maxReported faults of one kind fill a screen.
const maxReported = 10

// Check returns the data as all later stages read it.
func Check(j job.Job, g Given) (*Data, error) {
	c := checker{Job: j, excluded: exclude.New(g.Exclude)}
	d := &Data{
		Treebanks: slices.Concat(c.sets(g.Treebanks, false, checkTraining), c.sets(g.Related, true, checkTraining)),
		Entities:  slices.Concat(c.sets(g.Entities, false, checkEntities), c.sets(g.RelatedEntities, true, checkEntities)),
		Dev:       c.sound(g.Dev, checkParsed), EntityDev: c.sound(g.EntityDev, checkEntities),
	}
	for i, dev := range g.RelatedDev {
		d.Treebanks[len(g.Treebanks)+i].Dev = c.sound(dev, checkParsed)
	}
	d.Segmentation = Sentences(c.sets(g.Segmentation, false, func(*corpora.Sentence) error { return nil }))
	if err := errors.Join(c.reportFaults(g.SkipInvalid), c.fatal); err != nil {
		return nil, err
	}
	renameRoots(j, d)
	if err := chooseDev(j, d, g.Known != nil); err != nil {
		return nil, err
	}
	for i := range d.Treebanks {
		if err := findColumns(j, &d.Treebanks[i], g.Known); err != nil {
			return nil, err
		}
	}
	warnOfUnknownLabels(j, d.Own(), g.Known)
	followFirst(j, d.Own())
	mergeEntities(d)

	unseen := [][]corpora.Sentence{d.Dev, d.EntityDev, g.Exclude}
	for _, s := range d.Treebanks {
		unseen = append(unseen, s.Dev)
	}
	var found int
	d.Raw, found = exclude.New(unseen...).Filter(g.Raw)
	if len(d.Raw)+found > 0 {
		j.Logf("%d sentences were dropped from the raw text because a dev or excluded set has them", found)
	}
	return d, nil
}

// A checker collects the faults of all sets, so that one run reports them together.
type checker struct {
	job.Job
	excluded *exclude.Set
	// faults are those of single sentences, and fatal is that of a whole set.
	faults []error
	fatal  error
}

// sound returns a copy of the sentences that pass the check, in NFC, which is how the
// parser shows text to a model.
func (c *checker) sound(sentences []corpora.Sentence, check func(*corpora.Sentence) error) (sound []corpora.Sentence) {
	for _, s := range sentences {
		s.Text, s.Words, s.Multiwords = norm.NFC.String(s.Text), slices.Clone(s.Words), slices.Clone(s.Multiwords)
		for i, w := range s.Words {
			s.Words[i].Form, s.Words[i].Lemma = norm.NFC.String(w.Form), norm.NFC.String(w.Lemma)
		}
		for i, m := range s.Multiwords {
			s.Multiwords[i].Form = norm.NFC.String(m.Form)
		}
		if err := check(&s); err != nil {
			c.faults = append(c.faults, err)
		} else {
			sound = append(sound, s)
		}
	}
	return sound
}

// sets returns what is sound in each of the given sets and is not excluded.
func (c *checker) sets(given [][]corpora.Sentence, related bool, check func(*corpora.Sentence) error) (sets []Set) {
	for i, sentences := range given {
		name, sound := Name(sentences, i), c.sound(sentences, check)
		kept := slices.DeleteFunc(sound, func(s corpora.Sentence) bool { return c.excluded.Has(&s) })
		switch dropped := len(sound) - len(kept); {
		case dropped > 0 && len(kept) == 0:
			c.fatal = fmt.Errorf("%s is given for training, but all of its sentences are excluded", name)
		case len(kept) == 0:
			c.fatal = fmt.Errorf("%s has no sentence to learn from", name)
		case dropped > 0:
			c.Logf("%d sentences were dropped from %s because an excluded set has them", dropped, name)
		}
		sets = append(sets, Set{Name: name, Related: related, Sentences: kept})
	}
	return sets
}

func (c *checker) reportFaults(skip bool) error {
	if len(c.faults) == 0 {
		return nil
	}
	shown := slices.Clone(c.faults[:min(len(c.faults), maxReported)])
	if !skip {
		if len(c.faults) > len(shown) {
			shown = append(shown, fmt.Errorf("and %d more invalid sentences", len(c.faults)-len(shown)))
		}
		return errors.Join(shown...)
	}
	for _, err := range shown {
		c.Logf("warning: %v", err)
	}
	c.Logf("invalid sentences skipped: %d", len(c.faults))
	return nil
}
