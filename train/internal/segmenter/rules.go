package segmenter

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/segment"
)

// A ruleSet holds the rules of a model.
type ruleSet struct {
	list []segment.Rule
	has  map[uint64]bool // by key
}

// findRules returns the rules that divide the gold tokens.
func findRules(reader *segment.Segmenter, paragraphs []paragraph) *ruleSet {
	type division struct {
		form     string
		words    []string
		separate bool
	}
	var divisions []division
	size := 0
	for _, p := range paragraphs {
		if p.respaced {
			continue
		}
		size += len(p.tokens)
		text, units := p.units(reader)
		for _, u := range units {
			if words, separate, ok := u.words(); ok && words != nil {
				divisions = append(divisions, division{text[u.Start:u.End], words, separate})
			}
		}
	}

	stems := map[uint64]map[string]bool{}
	for _, d := range divisions {
		derive(d.form, d.words, d.separate, func(r segment.Rule, stem string) bool {
			key := r.Key()
			if stems[key] == nil {
				stems[key] = map[string]bool{}
			}
			stems[key][stem] = true
			return true
		})
	}
	// A prefix or suffix is productive if it has more stems than typing errors
	// would give it. Tokens with any other are learned one by one.
	minStems := 3 + size/100_000
	productive := mostOf(stems, segment.MaxAffixes, func(s map[string]bool) int { return len(s) - minStems + 1 })

	uses, byKey := map[uint64]int{}, map[uint64]segment.Rule{}
	for _, d := range divisions {
		for _, r := range derive(d.form, d.words, d.separate, func(r segment.Rule, _ string) bool { return productive[r.Key()] }) {
			if r.Check() == nil {
				uses[r.Key()]++
				byKey[r.Key()] = r
			}
		}
	}
	set := &ruleSet{has: mostOf(uses, maxRules, func(n int) int { return n })}
	for _, key := range slices.Sorted(maps.Keys(set.has)) {
		set.list = append(set.list, byKey[key])
	}
	return set
}

// maxRules keeps a model small and quick to load.
const maxRules = 2000

// mostOf returns the set of at most n keys whose values score highest, and above 0.
func mostOf[V any](values map[uint64]V, n int, score func(V) int) map[uint64]bool {
	type scored struct {
		key   uint64
		score int
	}
	var list []scored
	for key, v := range values {
		if s := score(v); s > 0 {
			list = append(list, scored{key, s})
		}
	}
	slices.SortFunc(list, func(a, b scored) int { return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.key, b.key)) })
	set := map[uint64]bool{}
	for _, s := range list[:min(n, len(list))] {
		set[s.key] = true
	}
	return set
}

// steps returns the rules that divide a unit with the given form, and whether
// the set has them all.
func (set *ruleSet) steps(form string, u unit) ([]segment.Rule, bool) {
	words, separate, ok := u.words()
	if !ok || words == nil {
		return nil, ok
	}
	steps := derive(form, words, separate, func(r segment.Rule, _ string) bool { return set.has[r.Key()] })
	return steps, !slices.ContainsFunc(steps, func(r segment.Rule) bool { return !set.has[r.Key()] })
}

// derive returns rules that turn form into two or more words. It peels off one
// clitic at a time, prefixes first, so that clitics may stack in ways that no
// token has shown. It takes a prefix or suffix rule only if usable says so, and
// ends with a Whole rule otherwise.
func derive(form string, words []string, separate bool, usable func(r segment.Rule, stem string) bool) []segment.Rule {
	form = segment.Fold(form)
	folded, lower := make([]string, len(words)), make([]string, len(words))
	host := 0 // the longest word
	for i, w := range words {
		folded[i], lower[i] = segment.Fold(w), strings.ToLower(w)
		if utf8.RuneCountInString(w) > utf8.RuneCountInString(words[host]) {
			host = i
		}
	}
	peelPrefix := func() (segment.Rule, string, bool) {
		stem, ok := strings.CutPrefix(form, folded[0])
		r := segment.Rule{Side: segment.Prefix, Match: folded[0], Words: []string{folded[0], ""}, Separate: separate}
		// The longest word may be a clitic itself, as in "I'll".
		fits := host > 0 && !isClitic(folded[host]) && (len(folded) > 2 || stem == folded[1])
		return r, stem, ok && stem != "" && fits && usable(r, stem)
	}
	peelSuffix := func() (segment.Rule, string, bool) {
		last := folded[len(folded)-1]
		stem, ok := strings.CutSuffix(form, last)
		r := segment.Rule{Side: segment.Suffix, Match: last, Words: []string{"", last}, Separate: separate}
		fits := len(folded) > 2 && (host < len(folded)-1 || isClitic(last)) || len(folded) == 2 && stem == folded[0]
		return r, stem, ok && stem != "" && fits && usable(r, stem)
	}
	var steps []segment.Rule
	for len(folded) > 1 {
		if r, stem, ok := peelPrefix(); ok {
			steps, form, folded, lower, host = append(steps, r), stem, folded[1:], lower[1:], host-1
		} else if r, stem, ok := peelSuffix(); ok {
			n := len(folded) - 1
			steps, form, folded, lower, host = append(steps, r), stem, folded[:n], lower[:n], min(host, n-1)
		} else if strings.Join(folded, "") == form {
			return append(steps, segment.Rule{Match: form, Words: folded, Separate: separate})
		} else {
			return append(steps, rewrite(form, lower, host, usable))
		}
	}
	return steps
}

// isClitic reports whether a folded word has an apostrophe before its end,
// which marks it as leaning on the word before.
func isClitic(word string) bool { return strings.Contains(strings.TrimSuffix(word, "'"), "'") }

// rewrite returns the one rule that turns form into words that do not spell it.
func rewrite(form string, words []string, host int, usable func(r segment.Rule, stem string) bool) segment.Rule {
	f, h := []rune(form), []rune(words[host])
	n := 0 // characters that the form shares with its host, leaving one to match
	r := segment.Rule{Words: slices.Clone(words)}
	var stem string
	switch host {
	case 0:
		for n < min(len(f)-1, len(h)) && f[n] == h[n] {
			n++
		}
		r.Side, r.Match, r.Words[host], stem = segment.Suffix, string(f[n:]), string(h[n:]), string(f[:n])
	case len(words) - 1:
		for n < min(len(f)-1, len(h)) && f[len(f)-1-n] == h[len(h)-1-n] {
			n++
		}
		r.Side, r.Match, r.Words[host], stem = segment.Prefix, string(f[:len(f)-n]), string(h[:len(h)-n]), string(f[len(f)-n:])
	}
	if n > 0 && usable(r, stem) {
		return r
	}
	return segment.Rule{Match: form, Words: words}
}
