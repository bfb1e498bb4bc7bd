package lemma

import (
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/letters"
	"github.com/bough/bough/internal/text/spelling"
)

// Overrides holds a user's own lemmas, which replace the model's. It is
// read-only, and a nil pointer holds none.
type Overrides struct {
	byFolded map[string][]corpora.LexiconEntry
	spelling spelling.Language
	longest  int // is the length of the longest key, in bytes.
}

// NewOverrides checks and indexes the entries of a language. It returns nil if there are none.
func NewOverrides(entries []corpora.LexiconEntry, language string) (*Overrides, error) {
	if len(entries) == 0 {
		return nil, nil
	}
	o := &Overrides{byFolded: make(map[string][]corpora.LexiconEntry, len(entries)), spelling: spelling.For(language)}
	for i, e := range entries {
		if err := e.Check(); err != nil {
			return nil, fmt.Errorf("lemma entry %d: %w", i+1, err)
		}
		e.Form, e.Lemma = o.normalize(e.Form), norm.NFC.String(e.Lemma)
		for _, key := range o.keysOf(e.Form) {
			o.byFolded[key], o.longest = append(o.byFolded[key], e), max(o.longest, len(key))
		}
	}
	return o, nil
}

// Normalize returns text in NFC, with ligatures and the like as plain letters.
func Normalize(text string) string { return letters.Plain(norm.NFC.String(text)) }

func (o *Overrides) normalize(text string) string { return o.spelling.Normalize(norm.NFC.String(text)) }

// keysOf folds a form by Unicode's default casing, which suits foreign words,
// and then by the language's own if that differs.
func (o *Overrides) keysOf(form string) []string {
	return slices.Compact([]string{Fold(form), Fold(o.spelling.Lower(form))})
}

// Apply sets the lemma of each word that has an entry for its form and UPOS.
//
// An entry in lower case matches a form in any case. One with a capital must
// match the form exactly, or the form must be all capitals, so that an entry
// for "AIDS" leaves "aids" alone. Among matches, the exact spelling counts
// most, then a stated UPOS, and then the later entry wins.
func (o *Overrides) Apply(words []corpora.Word) {
	if o == nil {
		return
	}
	for i := range words {
		w := &words[i]
		form := o.normalize(w.Form)
		// Folding shortens a character to a third at most.
		if len(form) > 3*o.longest || w.Relation == "goeswith" {
			continue
		}
		best := 0
		for _, key := range o.keysOf(form) {
			for _, e := range o.byFolded[key] {
				if rank := matchRank(e, form, w.UPOS); rank > 0 && rank >= best {
					w.Lemma, best = e.Lemma, rank
				}
			}
		}
	}
}

// matchRank is 0 if an entry with the same folded form does not apply, and
// otherwise the higher the closer it fits.
func matchRank(e corpora.LexiconEntry, form, upos string) int {
	rank := 1
	if e.UPOS == upos {
		rank++
	} else if e.UPOS != "" {
		return 0
	}
	if letters.Straighten(e.Form) == letters.Straighten(form) {
		return rank + 2
	}
	if CasingOf(e.Form) == Lower || CasingOf(form) == Upper {
		return rank
	}
	return 0
}
