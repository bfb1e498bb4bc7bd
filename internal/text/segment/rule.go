package segment

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Side is where in a token a Rule matches.
type Side uint8

// The sides.
const (
	Whole Side = iota
	Prefix
	Suffix
)

// A Rule is one step in dividing a token into words.
//
// A Whole rule replaces all that is left of the token by Words. A Prefix or
// Suffix rule replaces Match by Words and keeps the rest, the stem: the last
// word of a prefix and the first of a suffix are not words of their own but
// become part of the stem. When that part is empty and the other word spells
// Match, the rule merely peels a clitic off, and further rules may apply to the
// stem.
type Rule struct {
	Side  Side
	Match string   // folded
	Words []string // folded if they spell Match, else in lower case
	// Separate makes the words tokens of their own, not a multiword token.
	Separate bool
}

// A rule is a Rule ready for use.
type rule struct {
	Rule
	key     uint64 // names it in features
	spelled bool   // Words spell Match
}

// Bounds on rules, which keep the work for a token small under any model.
const (
	MaxRules     = 8192
	MaxAffixes   = 512
	MaxRuleWords = 8
	MaxRuleBytes = 120 // of Match, and of each word
	maxWholes    = 8   // rules for one form
	maxSteps     = 8   // rules applied to one token
	maxDivisible = 256 // bytes of a token that rules are tried on
)

// Key returns a number that tells the rule from others.
func (r Rule) Key() uint64 {
	key := triple(uint64(r.Side), bit(r.Separate), Key(r.Match))
	for _, w := range r.Words {
		key = pair(key, Key(w))
	}
	return key
}

// Check reports why a model cannot hold the rule.
func (r Rule) Check() error {
	isText := func(s string) bool {
		return len(s) <= MaxRuleBytes && utf8.ValidString(s) &&
			!strings.ContainsFunc(s, func(r rune) bool { return IsSpace(r) || unicode.IsControl(r) })
	}
	if r.Side > Suffix || r.Match == "" || !isText(r.Match) || len(r.Words) < 2 || len(r.Words) > MaxRuleWords {
		return errors.New("a rule is malformed")
	}
	for i, w := range r.Words {
		inStem := r.Side == Suffix && i == 0 || r.Side == Prefix && i == len(r.Words)-1
		if !isText(w) || w == "" && !inStem {
			return errors.New("a rule has a malformed word")
		}
	}
	if r.Separate && strings.Join(r.Words, "") != r.Match {
		return errors.New("a rule's tokens do not spell its text")
	}
	return nil
}

// indexRules prepares the rules for look-up.
func (m *Model) indexRules() error {
	if len(m.Rules) > MaxRules {
		return errors.New("there are too many rules")
	}
	rules := make([]rule, len(m.Rules))
	m.wholes = make(map[uint64][]*rule)
	affixes := 0
	for i, spec := range m.Rules {
		if err := spec.Check(); err != nil {
			return err
		}
		r := &rules[i]
		*r = rule{spec, spec.Key(), strings.Join(spec.Words, "") == spec.Match}
		switch r.Side {
		case Whole:
			if key := Key(r.Match); len(m.wholes[key]) < maxWholes {
				m.wholes[key] = append(m.wholes[key], r)
				m.hasWhole.add(key)
			}
		case Prefix:
			c, _ := utf8.DecodeRuneInString(r.Match)
			m.prefixes[byte(c)] = append(m.prefixes[byte(c)], r)
			affixes++
		case Suffix:
			c, _ := utf8.DecodeLastRuneInString(r.Match)
			m.suffixes[byte(c)] = append(m.suffixes[byte(c)], r)
			affixes++
		}
	}
	if affixes > MaxAffixes {
		return errors.New("there are too many prefix and suffix rules")
	}
	return nil
}

// matchingRules appends the rules that match a form with the given key.
func (m *Model) matchingRules(rules []*rule, form string, key uint64) []*rule {
	if m.hasWhole.mayHold(key) {
		for _, r := range m.wholes[key] {
			if r.start(form) == 0 {
				rules = append(rules, r)
			}
		}
	}
	first, _ := utf8.DecodeRuneInString(form)
	for _, r := range m.prefixes[byte(fold(first))] {
		if end := r.end(form); end > 0 && end < len(form) {
			rules = append(rules, r)
		}
	}
	last, _ := utf8.DecodeLastRuneInString(form)
	for _, r := range m.suffixes[byte(fold(last))] {
		if r.start(form) > 0 {
			rules = append(rules, r)
		}
	}
	return rules
}

// end returns where Match ends if form starts with it, or else -1.
func (r *rule) end(form string) int {
	i := 0
	for _, want := range r.Match {
		c, n := utf8.DecodeRuneInString(form[i:])
		if n == 0 || fold(c) != want {
			return -1
		}
		i += n
	}
	return i
}

// start returns where Match starts if form ends with it, or else -1.
func (r *rule) start(form string) int {
	for rest := r.Match; rest != ""; {
		want, size := utf8.DecodeLastRuneInString(rest)
		c, n := utf8.DecodeLastRuneInString(form)
		if n == 0 || fold(c) != want {
			return -1
		}
		rest, form = rest[:len(rest)-size], form[:len(form)-n]
	}
	return len(form)
}

// stem returns the part of a matching form that the rule keeps.
func (r *rule) stem(form string) string {
	if r.Side == Prefix {
		return form[r.end(form):]
	}
	return form[:r.start(form)]
}

// peels reports whether further rules may apply to the stem.
func (r *rule) peels() bool {
	return r.spelled && len(r.Words) == 2 && (r.Words[0] == "" || r.Words[1] == "")
}
