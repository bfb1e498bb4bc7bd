// Package segmenter trains a segmentation model from treebanks.
//
// Training takes four steps: count which scripts, spaces and rules the gold
// tokens need; build the lexicon; turn the treebanks, altered copies of
// parts of them and excerpts of raw text into examples; and fit the three networks.
//
// The altered copies have other letter case or quotes, or lack spaces, stops or
// diacritics. Raw text shows which forms are abbreviations, by the method of Kiss and Strunk
// (2006). With zh.words and ja.words in a folder DIR, this scores segmenters
// alone on several dev sets:
//
//	go test ./train/internal/segmenter -v -run Treebanks -words DIR
package segmenter

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/internal/text/segment"
	"github.com/bough/bough/internal/text/spelling"
)

// Options adjust training. The zero value is ready for use.
type Options struct {
	// Seed fixes all chance: the same seed and data give the same model.
	Seed uint64
	// Language, which may be empty, is the code under which the model will be used.
	Language string
	// Raw holds paragraphs of unlabelled text, which show how words are
	// capitalised and punctuated, and which are abbreviations.
	Raw []string
	// Tagged, which may be nil, yields words of running text with the tags that
	// a model gave them. They show the classes of the forms that the treebanks lack.
	Tagged iter.Seq[corpora.Word]
	// Words, which may be nil, helps to find the words of a language that does
	// not part them by spaces.
	Words *WordList
	// PassedOver, if set, is told of each further treebank that would spoil what
	// the first one teaches, and is therefore not used.
	PassedOver func(treebank int, reason string)
	// Progress, if set, receives a line as each step starts.
	Progress func(message string)
}

// The most features, and rows among them, that each network keeps. With
// maxLexicon they hold a model under 1.5 MB.
var (
	joinsBudget   = budget{features: 22000, rows: 3000}
	dividesBudget = budget{features: 9000, rows: 1000}
	startsBudget  = budget{features: 24000, rows: 7000}
)

// With a word list, finding the words is the hard part, and gets more of a
// model's 2.5 MB.
var (
	listJoinsBudget  = budget{features: 44000, rows: 7000}
	listStartsBudget = budget{features: 8000, rows: 2000}
)

// Train returns a model for segment.Load. Where treebanks disagree, the first
// one's conventions win; but a very small one among the others is taken as
// examples of those conventions, and counts more. Only forms and spacing are
// required; parts of speech help. A further one that has lost its spacing, as
// the sets for named entities have, teaches only where sentences start. The sentences of dev, which may be none,
// calibrate the logits of sentence starts.
func Train(ctx context.Context, treebanks [][]corpora.Sentence, dev []corpora.Sentence, o Options) ([]byte, error) {
	report := func(format string, args ...any) {
		if o.Progress != nil {
			o.Progress(fmt.Sprintf(format, args...))
		}
	}
	random := rand.New(rand.NewPCG(o.Seed, 0))
	paragraphs := gather(treebanks, o.PassedOver, random)
	if len(paragraphs) == 0 {
		return nil, errors.New("segmenter: there are no words to train on")
	}

	report("counting words")
	var spec segment.Spec
	budgets := [...]budget{joinsTask: joinsBudget, dividesTask: dividesBudget, startsTask: startsBudget}
	if o.Words != nil {
		spec.Variants = o.Words.variants
		budgets[joinsTask], budgets[startsTask] = listJoinsBudget, listStartsBudget
	}
	language := spelling.For(o.Language)
	raw := unify(paragraphs, o.Raw, func(text string) string { return spec.Unify(language.Normalize(text)) })
	spec.Unspaced = unspacedLetters(paragraphs)
	reader, err := newSegmenter(spec)
	if err != nil {
		return nil, err
	}
	spec.Spaced = spacedBits(reader, paragraphs)
	counts, err := countWords(ctx, reader, paragraphs, raw)
	if err != nil {
		return nil, err
	}
	if o.Tagged != nil {
		counts.all.guessClasses(o.Tagged, findClasses(paragraphs))
	}
	if o.Words != nil {
		if spec.Words, err = o.Words.table(ctx, spec, raw); err != nil {
			return nil, err
		}
	}
	excerpts, err := labelExcerpts(ctx, reader, paragraphs, raw, counts.all, random)
	if err != nil {
		return nil, err
	}
	paragraphs = append(paragraphs, exchangeClitics(paragraphs, counts.all, random)...)
	rules := findRules(reader, paragraphs)
	spec.Rules = rules.list
	paragraphs = append(paragraphs, excerpts...)

	report("making examples")
	joins, divides, starts := exampleSet{task: joinsTask}, exampleSet{task: dividesTask}, exampleSet{task: startsTask}
	augmentations := augmentationsFor(language)
	for fold := range folds {
		// Each part is read with a lexicon made of the others, so that the
		// networks meet unknown words as often as they will in use.
		spec.Lexicon = counts.lexicon(fold)
		if reader, err = newSegmenter(spec); err != nil {
			return nil, err
		}
		for _, p := range paragraphs {
			if p.fold != fold {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, v := range append(augment(p, augmentations, random), p) {
				v.observe(reader, rules, segment.Observer{Joins: joins.adder(v), Divides: divides.adder(v), Starts: starts.adder(v)})
			}
		}
	}
	spec.Lexicon = counts.lexicon(noFold)

	for _, task := range []struct {
		name     string
		examples *exampleSet
		network  *segment.Network
	}{
		{"token boundaries", &joins, &spec.Joins},
		{"multiword tokens", &divides, &spec.Divides},
		{"sentence starts", &starts, &spec.Starts},
	} {
		report("learning %s from %d examples", task.name, len(task.examples.list))
		if *task.network, err = fit(ctx, task.examples, budgets[task.examples.task], random); err != nil {
			return nil, err
		}
	}

	m, err := segment.New(spec)
	if err != nil {
		return nil, err
	}
	calibrate(&spec.Starts, m.For(o.Language).NewSegmenter(), slices.Collect(paragraphsOf(dev, random)))
	return spec.Encode(), nil
}

func newSegmenter(spec segment.Spec) (*segment.Segmenter, error) {
	m, err := segment.New(spec)
	if err != nil {
		return nil, err
	}
	return m.NewSegmenter(), nil
}
