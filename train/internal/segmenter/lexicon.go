package segmenter

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/segment"
)

// maxLexicon is the most forms that a model knows.
const maxLexicon = 52000

// The things that are counted of a form.
const (
	asToken = iota // in the treebanks
	asWord
	asAtom // in all text, as are the rest
	inside // after an uncapitalised word
	insideCapital
	atStart
	atEnd
	withPeriod
	withPeriodGoingOn
	numCounts
)

const numClasses = 32

// A tally holds the counts of one form.
type tally struct {
	counts  [numCounts]int32
	classes *[numClasses]int32
	// guess is the class by a model's tags, or 0.
	guess uint8
}

type tallies map[uint64]*tally

func (t tallies) of(key uint64) *tally {
	if t[key] == nil {
		t[key] = new(tally)
	}
	return t[key]
}

// wordCounts holds the tallies of all text, and those of each fold apart.
type wordCounts struct {
	all      tallies
	folds    [folds]tallies
	minWorth int // of a form in the lexicon
}

// countWords counts the forms of the paragraphs and of raw text.
func countWords(ctx context.Context, reader *segment.Segmenter, paragraphs []paragraph, raw []string) (*wordCounts, error) {
	c := &wordCounts{all: tallies{}}
	for i := range c.folds {
		c.folds[i] = tallies{}
	}
	classes := findClasses(paragraphs)
	var atoms []segment.Atom
	for _, p := range paragraphs {
		text, _ := p.text()
		atoms = reader.Atoms(atoms[:0], segment.Clean(text))
		for _, t := range []tallies{c.all, c.folds[p.fold]} {
			t.addAtoms(atoms)
			if !p.respaced {
				t.addTokens(p.tokens, classes)
			}
		}
	}
	for _, text := range raw {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		atoms = reader.Atoms(atoms[:0], segment.Clean(text))
		c.all.addAtoms(atoms)
	}
	c.all.guessClasses(respacedWords(paragraphs), classes)
	kept := mostOf(c.all, maxLexicon, (*tally).worth)
	if c.minWorth = 1; len(kept) == maxLexicon {
		maps.DeleteFunc(c.all, func(key uint64, _ *tally) bool { return !kept[key] })
		c.minWorth = c.all.leastWorth()
	}
	return c, nil
}

// respacedWords yields the tagged words of the paragraphs whose tokens do not count.
func respacedWords(paragraphs []paragraph) iter.Seq[corpora.Word] {
	return func(yield func(corpora.Word) bool) {
		for _, p := range paragraphs {
			for _, t := range p.tokens {
				if p.respaced && len(t.gold) == 1 && t.gold[0].UPOS != "" && !yield(t.gold[0]) {
					return
				}
			}
		}
	}
}

// worth ranks forms for a place in the lexicon.
func (t *tally) worth() int {
	return int(t.counts[asAtom]) + 4*int(max(t.counts[asToken], t.counts[asWord]))
}

func (t tallies) leastWorth() int {
	least := 0
	for _, x := range t {
		if least == 0 || x.worth() < least {
			least = x.worth()
		}
	}
	return least
}

func (t tallies) addTokens(tokens []token, classes map[string]int) {
	for _, tok := range tokens {
		t.of(segment.Key(tok.form)).counts[asToken]++
		for i := range tok.gold {
			form := tok.form
			if tok.words != nil {
				form = tok.words[i]
			}
			x := t.of(segment.Key(form))
			if x.counts[asWord]++; x.classes == nil {
				x.classes = new([numClasses]int32)
			}
			name := className(&tok.gold[i])
			if name == "" && len(classes) > 2 {
				continue // untagged examples beside a tagged treebank
			}
			class, ok := classes[name]
			if !ok {
				class = numClasses - 1
			}
			x.classes[class]++
		}
	}
}

// guessClasses gives each form the class that a model most often tagged it with.
func (t tallies) guessClasses(tagged iter.Seq[corpora.Word], classes map[string]int) {
	votes := map[*tally]*[numClasses]int32{}
	for w := range tagged {
		x := t[segment.Key(w.Form)]
		if x == nil {
			continue
		}
		if votes[x] == nil {
			votes[x] = new([numClasses]int32)
		}
		votes[x][cmp.Or(classes[className(&w)], numClasses-1)]++
	}
	for x, counts := range votes {
		x.guess = commonestClass(counts)
	}
}

func commonestClass(counts *[numClasses]int32) uint8 {
	return uint8(slices.Index(counts[:], slices.Max(counts[:])))
}

// addAtoms counts what one paragraph shows without any labels.
func (t tallies) addAtoms(atoms []segment.Atom) {
	afterStop := true
	for i, a := range atoms {
		if !a.Letters {
			afterStop = a.Terminal || afterStop && !a.Digits
			continue
		}
		c := &t.of(a.Key).counts
		c[asAtom]++
		if afterStop && (i == 0 || a.SpacedBit != 0 || atoms[i-1].Key != '.') {
			c[atStart]++
		}
		afterStop = false
		if i > 0 && atoms[i-1].Letters && !atoms[i-1].Capital {
			if c[inside]++; a.Capital {
				c[insideCapital]++
			}
		}
		if i+1 == len(atoms) || atoms[i+1].Terminal {
			c[atEnd]++
		}
		if i+1 < len(atoms) && atoms[i+1].Key == '.' && atoms[i+1].SpacedBit == 0 {
			c[withPeriod]++
			if i+2 < len(atoms) {
				if next := atoms[i+2]; next.Letters && !next.Capital || next.Digits || next.Key == ',' {
					c[withPeriodGoingOn]++
				}
			}
		}
	}
}

// className names a word's part of speech, as finely as sentence ends need it.
func className(w *corpora.Word) string {
	switch w.UPOS {
	case "VERB", "AUX":
		if w.Feature("VerbForm") == "Fin" || w.Feature("Mood") != "" {
			return finite
		}
		return w.UPOS + w.Feature("VerbForm")
	case "PRON", "DET", "ADV":
		name := w.UPOS + w.Feature("Poss")
		if w.Feature("Case") == "Nom" {
			name += "Nom"
		}
		if kind := w.Feature("PronType"); strings.Contains(kind, "Int") || strings.Contains(kind, "Rel") {
			name += "Int"
		}
		return name
	case "NOUN":
		return w.UPOS + w.Feature("Number")
	}
	return w.UPOS
}

const finite = "finite"

// findClasses numbers the commonest classes. 0 stays for unknown words, and the
// last number for all other classes.
func findClasses(paragraphs []paragraph) map[string]int {
	counts := map[string]int{}
	for _, p := range paragraphs {
		for _, t := range p.tokens {
			for i := 0; i < len(t.gold) && !p.respaced; i++ {
				counts[className(&t.gold[i])]++
			}
		}
	}
	delete(counts, finite)
	names := slices.Sorted(maps.Keys(counts))
	slices.SortStableFunc(names, func(a, b string) int { return counts[b] - counts[a] })
	classes := map[string]int{finite: segment.FiniteClass}
	for i, name := range names[:min(len(names), numClasses-3)] {
		classes[name] = segment.FiniteClass + 1 + i
	}
	return classes
}

// lexicon returns the lexicon of all text but one fold.
func (c *wordCounts) lexicon(without int) segment.Table {
	values := make(map[uint64]uint32, len(c.all))
	for key, t := range c.all {
		rest := *t
		if without != noFold && c.folds[without][key] != nil {
			rest = t.minus(c.folds[without][key])
		}
		if rest.worth() >= c.minWorth {
			values[segment.Scramble(key)] = rest.facts().Pack()
		}
	}
	return segment.NewTable(values)
}

func (t *tally) minus(part *tally) tally {
	rest := *t
	for i, n := range part.counts {
		rest.counts[i] -= n
	}
	if part.classes != nil {
		classes := *t.classes
		for i, n := range part.classes {
			classes[i] -= n
		}
		rest.classes = &classes
	}
	return rest
}

func (t *tally) facts() segment.Facts {
	c := &t.counts
	// share grades part/whole, drawn towards a prior, if whole is large enough.
	share := func(part, whole int32, least int32, prior float64, bounds ...float64) uint8 {
		if whole < least {
			return 0
		}
		return 1 + grade((float64(part)+prior)/float64(whole+1), bounds...)
	}
	f := segment.Facts{
		Token:     grade(float64(c[asToken]), 1, 2, 6),
		Frequency: grade(float64(c[asAtom]), 1, 10, 300),
		Capital:   share(c[insideCapital], c[inside], 1, 0.3, 0.01, 0.04, 0.12, 0.3, 0.6, 0.85),
		Starts:    share(c[atStart], c[asAtom], 5, 0.05, 0.004, 0.015, 0.04, 0.1, 0.22, 0.45),
		Ends:      share(c[atEnd], c[asAtom], 5, 0.07, 0.003, 0.015, 0.05, 0.1, 0.18, 0.35),
		Period:    share(c[withPeriod], c[asAtom], 2, 0.07, 0.02, 0.15, 0.3, 0.45, 0.65, 0.85),
		Continues: share(c[withPeriodGoingOn], c[withPeriod], 2, 0.1, 0.15, 0.5),
	}
	if f.Class = t.guess; c[asWord] > 0 {
		f.Class = cmp.Or(commonestClass(t.classes), t.guess)
	}
	return f
}

// grade returns how many of the bounds x reaches.
func grade(x float64, bounds ...float64) uint8 {
	var n uint8
	for _, b := range bounds {
		if x >= b {
			n++
		}
	}
	return n
}
