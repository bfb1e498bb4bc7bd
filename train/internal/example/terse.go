package example

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/text/letters"
	"github.com/bough/bough/train/internal/variants"
)

// Terse makes headlines and commands, which treebanks have few of, from ordinary
// sentences. It goes by UD's tags and relations alone, so it suits any language.
type Terse struct {
	relations, upos, features []string

	// imperative holds the tags of a verb that opens a command. It is nil unless the
	// language's imperative looks like its infinitive.
	imperative *[nn.MaxTaggers]nn.Distribution
	// asNoun counts how much more often than as a verb each form is a noun.
	asNoun map[string]int
}

const (
	// A headline or a command has at most maxTerseWords.
	maxTerseWords = 16
	// leastImperatives are needed to tell how a language tags them.
	leastImperatives = 50
	// nounLikeFactor favours the verbs that are more often nouns, as in "Water the
	// plants". They are the ones that a parser misreads.
	nounLikeFactor = 8
)

// NewTerse learns from the examples how the model's language makes commands.
func NewTerse(m *model.Model, sets ...[]Example) *Terse {
	t := &Terse{relations: m.Relations, upos: m.Labels[model.UPOS], features: m.Labels[model.Features], asNoun: map[string]int{}}
	type tags struct{ upos, xpos, features uint16 }
	imperatives, infinitives := map[tags]int{}, map[uint16]int{}
	var commonest tags
	for _, examples := range sets {
		for _, e := range examples {
			for w, target := range e.Targets {
				if target.Tags[UPOS][0].Share == 0 {
					continue
				}
				own := tags{target.Tags[UPOS][0].Class, target.Tags[XPOS][0].Class, target.Tags[Features][0].Class}
				switch t.upos[own.upos] {
				case "NOUN":
					t.asNoun[strings.ToLower(e.Words[w])]++
				case "VERB":
					t.asNoun[strings.ToLower(e.Words[w])]--
					if t.has(&e, w, "VerbForm=Inf") {
						infinitives[own.xpos]++
					} else if t.has(&e, w, "Mood=Imp") {
						imperatives[own]++
					}
					if imperatives[own] > imperatives[commonest] {
						commonest = own
					}
				}
			}
		}
	}
	if n := imperatives[commonest]; n >= leastImperatives && infinitives[commonest.xpos] > n && m.Labels[model.XPOS][commonest.xpos] != "" {
		t.imperative = &[nn.MaxTaggers]nn.Distribution{
			UPOS: nn.Only(int(commonest.upos)), XPOS: nn.Only(int(commonest.xpos)), Features: nn.Only(int(commonest.features)),
		}
	}
	return t
}

func (t *Terse) has(e *Example, w int, feature string) bool {
	return strings.Contains(t.features[e.Targets[w].Tags[Features][0].Class], feature)
}

// relation returns the relation of a word without its subtype.
func (t *Terse) relation(e *Example, w int) string {
	relation, _, _ := strings.Cut(t.relations[e.Targets[w].Relation[0].Class], ":")
	return relation
}

// Append appends terse forms of about that share of the examples, which it reads as single sentences.
func (t *Terse) Append(dst, examples []Example, share float64, rng *rand.Rand) []Example {
	for _, e := range examples {
		if !e.IsOneTree() {
			continue
		}
		if len(e.Words) <= maxTerseWords && rng.Float64() < share {
			dst = append(dst, t.headline(e, rng))
		}
		for w := 0; w < len(e.Words) && t.imperative != nil; w++ {
			if e.Targets[w].Tags[XPOS][0].Class != t.imperative[XPOS][0].Class {
				continue
			}
			chance := share
			if t.asNoun[strings.ToLower(e.Words[w])] > 0 {
				chance *= nounLikeFactor
			}
			if rng.Float64() >= chance {
				continue
			}
			if command, ok := t.command(e, w, rng); ok {
				dst = append(dst, command)
			}
		}
	}
	return dst
}

// headline returns e without its articles and final punctuation, mostly in title case.
func (t *Terse) headline(e Example, rng *rand.Rand) Example {
	e = t.withoutArticles(e).withoutFinalPunctuation()
	if rng.IntN(3) > 0 {
		e.Words = variants.Title(e.Words)
	}
	return e
}

func (t *Terse) withoutArticles(e Example) Example {
	short := e.keeping(func(w int) bool {
		isHead := slices.ContainsFunc(e.Targets, func(other nn.Target) bool { return int(other.Head[0].Class) == w+1 })
		return isHead || e.inName(w) || t.relation(&e, w) != "det" || !t.has(&e, w, "PronType=Art")
	})
	if len(short.Words) == 0 {
		return e
	}
	if len(short.Words) < len(e.Words) && e.Words[0] == letters.TitleCase(e.Words[0]) {
		short.Words[0] = letters.TitleCase(short.Words[0])
	}
	return short
}

// command returns the phrase from the verb w to the end of its clause, with the
// verb as an imperative: "We had to water the plants" gives "Water the plants".
// It needs a verb with an object.
func (t *Terse) command(e Example, verb int, rng *rand.Rand) (_ Example, ok bool) {
	belongs := func(w int) bool {
		for w > verb && e.head(w) != verb {
			w = e.head(w)
		}
		return w == verb || w > verb && !slices.Contains([]string{"conj", "parataxis", "nsubj", "cc"}, t.relation(&e, w))
	}
	end, hasObject := verb, false
	for ; end < len(e.Words) && belongs(end); end++ {
		hasObject = hasObject || e.head(end) == verb && t.relation(&e, end) == "obj"
	}
	for end < len(e.Words) && end > verb+1 && t.relation(&e, end-1) == "punct" {
		end--
	}
	whole := !slices.ContainsFunc(e.Targets[verb+1:end], func(other nn.Target) bool { return int(other.Head[0].Class) > end })
	if !hasObject || !whole || e.cutsName(nn.Span{Start: verb, End: end}) || end-verb > maxTerseWords || t.upos[e.Targets[verb].Tags[UPOS][0].Class] != "VERB" {
		return e, false
	}
	last := len(e.Words) - 1
	stop := t.relation(&e, last) == "punct" && e.Words[last] == "." && !e.inName(last) && rng.IntN(3) > 0
	e.Targets = slices.Clone(e.Targets)
	root := &e.Targets[verb]
	root.Head, root.Relation = nn.Only(0), nn.Only(slices.Index(t.relations, "root"))
	copy(root.Tags[:Features+1], t.imperative[:])
	if stop {
		e.Targets[last].Head = nn.Only(verb + 1)
	}
	e = e.keeping(func(w int) bool { return verb <= w && w < end || stop && w == last })
	if rng.IntN(2) == 0 {
		e = t.withoutArticles(e)
	}
	if stop || rng.IntN(2) == 0 {
		e.Words[0] = letters.TitleCase(e.Words[0])
	}
	return e, true
}

// keeping returns a copy of e with only some of its words, among which their heads
// must be. Each keeps only its likeliest head, and no vector: it is a new sentence.
func (e *Example) keeping(keep func(w int) bool) Example {
	short, ids := Example{Treebank: e.Treebank, Related: e.Related}, make([]int, len(e.Words)+1)
	for w, word := range e.Words {
		if keep(w) {
			short.Words, short.Targets = append(short.Words, word), append(short.Targets, e.Targets[w])
			ids[w+1] = len(short.Words)
		}
	}
	for w := range short.Targets {
		t := &short.Targets[w]
		t.Head, t.Start, t.Vector = nn.Only(ids[t.Head[0].Class]), 0, nil
	}
	return short
}
