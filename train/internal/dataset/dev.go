package dataset

import (
	"errors"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/holdout"
	"github.com/bough/bough/train/internal/exclude"
	"github.com/bough/bough/train/internal/job"
)

// chooseDev makes sure that there are dev sentences for the trees and for any entities,
// and that they can be scored. A run that adapts a model can do without.
func chooseDev(j job.Job, d *Data, adapts bool) error {
	own := d.Own()
	first := slices.IndexFunc(own, func(s Set) bool {
		return slices.ContainsFunc(s.Sentences, func(s corpora.Sentence) bool { return hasTree(&s) })
	})
	switch {
	case first < 0 && !adapts:
		return errors.New("no treebank has a tree to learn from")
	case len(d.Dev) > 0:
		warnOfOverlap(j, d)
	case first >= 0:
		d.Dev = holdOut(j, &own[first], "dev set", hasTree)
		if len(d.Dev) == 0 && !adapts {
			return errors.New("one sentence is too few to hold out a dev set")
		}
	}
	d.Dev = slices.DeleteFunc(d.Dev, func(s corpora.Sentence) bool {
		err := checkSpelling(&s)
		if err != nil {
			j.Logf("warning: left out of the dev set: %v", err)
		}
		return err != nil
	})
	if len(d.Dev) == 0 && !adapts {
		return errors.New("no sentence of the dev set can be scored")
	}
	if len(d.EntityDev) == 0 && len(d.Entities) > 0 {
		d.EntityDev = holdOut(j, &d.Entities[0], "dev set for the entities", func(*corpora.Sentence) bool { return true })
	}
	return nil
}

// holdOut takes from a set a tenth of the sentences that are fit, or about 1,000 if that is less.
func holdOut(j job.Job, set *Set, purpose string, fit func(*corpora.Sentence) bool) (held []corpora.Sentence) {
	var candidates, others []corpora.Sentence
	for _, s := range set.Sentences {
		if fit(&s) {
			candidates = append(candidates, s)
		} else {
			others = append(others, s)
		}
	}
	n := len(candidates)
	if n < 2 {
		return nil
	}
	candidates, held = holdout.Runs(candidates, min(max(n/50, 1), 10), min(max(n/1000, 10), n))
	set.Sentences = append(candidates, others...)
	j.Logf("no %s: holding out %d of the %d training sentences", purpose, len(held), n)
	return held
}

func warnOfOverlap(j job.Job, d *Data) {
	seen, shared := exclude.New(Sentences(d.Own())...), 0
	for i := range d.Dev {
		if seen.Has(&d.Dev[i]) {
			shared++
		}
	}
	if shared > 0 {
		j.Logf("warning: %d of the %d dev sentences also stand in the training set", shared, len(d.Dev))
	}
}
