// Package curriculum decides which examples each epoch holds, and how they are varied.
package curriculum

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/example"
)

// Settings are the part of a recipe that concerns the examples.
type Settings struct {
	Epochs int
	// RawPasses is how often the model-labelled examples are seen in all epochs together.
	RawPasses float64

	// Substitution is the share of the gold words that are swapped for others. A teacher's
	// sentences are many, and swapping in those only does harm.
	Substitution float64
	// Terse is the share of the examples that are also shown as headlines or commands.
	Terse float64
	// NameSwapping is the share of the names that are swapped for others.
	NameSwapping float64
	// Emphasis is how much more often a teacher's sentence is shown if it has a name, or
	// addresses someone. Raw text has too few of either.
	Emphasis float64
}

// A Curriculum gives the examples of each epoch. They depend only on the seed and the epoch.
type Curriculum struct {
	Settings
	seed    uint64
	sources []source

	substitutes *example.Substitutes
	terse       *example.Terse
	names       example.Names
}

// A source is examples of which each epoch before a certain one takes a share.
type source struct {
	examples []example.Example
	share    float64
	until    int
	// These say in which ways the examples are varied.
	substituted, terse, swapped bool
}

// New returns the curriculum for m of gold sets and of model-labelled examples.
func New(m *model.Model, s Settings, seed uint64, gold []example.Set, silver []example.Example) *Curriculum {
	c := &Curriculum{Settings: s, seed: seed}
	var own, all []example.Example
	for i, share := range shares(gold) {
		set, until := gold[i], s.Epochs
		if set.EntitiesOnly && set.Related { // The last epochs settle the guidelines.
			until = max(s.Epochs*2/3, 1)
		}
		c.sources = append(c.sources, source{examples: worthwhile(set), share: share, until: until, substituted: true, terse: !set.Related, swapped: !set.Related})
		if !set.Related {
			own = append(own, set.Examples...)
		}
		all = append(all, set.Examples...)
	}
	share := s.RawPasses / float64(s.Epochs)
	c.sources = append(c.sources,
		source{examples: silver, share: share, until: s.Epochs, terse: true, swapped: true},
		source{examples: emphasized(m, silver), share: share * s.Emphasis, until: s.Epochs, swapped: true},
	)
	if s.Substitution > 0 {
		c.substitutes = example.NewSubstitutes(all)
	}
	c.terse = example.NewTerse(m, own, silver)
	if s.NameSwapping > 0 && m.Output(model.Entities) != nil {
		c.names = example.NewNames(own, silver)
	}
	return c
}

// worthwhile returns a set's examples, less most of those that could only teach that they have no name.
func worthwhile(set example.Set) (examples []example.Example) {
	const namelessEvery, smallSet = 3, 1000
	if !set.EntitiesOnly || len(set.Examples) < smallSet {
		return set.Examples
	}
	for i, e := range set.Examples {
		if e.HasName() || i%namelessEvery == 0 {
			examples = append(examples, e)
		}
	}
	return examples
}

// emphasized returns the examples that have a name, a question mark, a command or a word in the second person.
func emphasized(m *model.Model, examples []example.Example) (chosen []example.Example) {
	features := m.Labels[model.Features]
	addresses := make([]bool, len(features))
	for class, set := range features {
		addresses[class] = strings.Contains(set, "Person=2") || strings.Contains(set, "Mood=Imp")
	}
	for _, e := range examples {
		if e.HasName() || strings.ContainsAny(e.Words[len(e.Words)-1], "?？؟") ||
			slices.ContainsFunc(e.Targets, func(t nn.Target) bool { return addresses[t.Tags[example.Features][0].Class] }) {
			e.Continues = false
			chosen = append(chosen, e)
		}
	}
	return chosen
}

// wholeWords is the size up to which a treebank is taken whole in each epoch.
const wholeWords = 15_000

// shares returns the share of each set that one epoch takes. Beside related languages a set
// counts by the square root of its size, which lifts the small ones, and by half without trees.
func shares(gold []example.Set) []float64 {
	shares := slices.Repeat([]float64{1}, len(gold))
	if !slices.ContainsFunc(gold, func(s example.Set) bool { return s.Related && !s.EntitiesOnly }) {
		return shares
	}
	for i, set := range gold {
		shares[i] = math.Sqrt(wholeWords / float64(example.CountWords(worthwhile(set))))
		if !slices.ContainsFunc(set.Examples, func(e example.Example) bool { return e.HasTree() }) {
			shares[i] /= 2
		}
		shares[i] = min(shares[i], 1)
	}
	return shares
}

// GoldWords returns about how many gold words an epoch has.
func GoldWords(gold []example.Set) (words float64) {
	for i, share := range shares(gold) {
		words += share * float64(example.CountWords(worthwhile(gold[i])))
	}
	return words
}

// Epoch returns the examples of an epoch in their order.
func (c *Curriculum) Epoch(epoch int) (examples []example.Example) {
	rng := rand.New(rand.NewPCG(c.seed, uint64(epoch)<<8|2))
	for _, s := range c.sources {
		if epoch >= s.until {
			continue
		}
		taken := turn(s.examples, s.share, epoch)
		if s.terse {
			examples = c.terse.Append(examples, taken, c.Terse, rng)
		}
		for i := range taken {
			if s.substituted && c.substitutes != nil {
				taken[i] = c.substitutes.Vary(taken[i], c.Substitution, rng)
			}
			if s.swapped && c.names != nil {
				taken[i] = c.names.Swap(taken[i], c.NameSwapping, rng)
			}
		}
		examples = example.AppendJoined(examples, taken, rng)
	}
	rng.Shuffle(len(examples), func(i, j int) { examples[i], examples[j] = examples[j], examples[i] })
	return examples
}

// turn goes round and round the examples, that share of them at a time, and
// returns a copy of what the given turn takes.
func turn(examples []example.Example, share float64, number int) (taken []example.Example) {
	size := share * float64(len(examples))
	for i := int(math.Round(size * float64(number))); i < int(math.Round(size*float64(number+1))); i++ {
		taken = append(taken, examples[i%len(examples)])
	}
	return taken
}
