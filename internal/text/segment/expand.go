package segment

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/letters"
)

// A core is what is left of a joined run of atoms while rules divide it.
type core struct {
	Span
	key         uint64
	entry       entry
	first, last int    // the run's atoms
	steps       int    // rules applied so far
	previous    uint64 // the key of the last of them
}

// A part is a word on its way to a token.
type part struct {
	Word
	opensToken bool
}

// setCore sets the core to the atoms first to last, and reports whether any
// white space lies between them.
func (s *Segmenter) setCore(first, last int) (spaced bool) {
	a, c := &s.atoms[first], &s.core
	*c = core{Span: Span{a.start, s.atoms[last].end}, key: a.key, entry: a.entry, first: first, last: last}
	if last == first {
		return false
	}
	c.key = s.keyOf(first, last)
	c.entry = s.model.lookUp(c.key)
	for i := first + 1; i <= last; i++ {
		spaced = spaced || s.atoms[i].start > s.atoms[i-1].end
	}
	return spaced
}

// keyOf returns the Key of the atoms first to last.
func (s *Segmenter) keyOf(first, last int) uint64 {
	key := s.atoms[first].key
	for i := first + 1; i <= last; i++ {
		a := &s.atoms[i]
		if a.spaced {
			key = key*radix + ' '
		}
		key = key*a.power + a.key
	}
	return key
}

// isDivisible reports whether rules may apply to a run without inner spaces.
func (s *Segmenter) isDivisible(c *core) bool {
	last := &s.atoms[c.last]
	return c.End-c.Start <= maxDivisible && last.kind != held && last.kind != address && last.kind < emoji && !last.abbreviate && !last.technical
}

// divide returns the words of a core, or nothing if it is one word. At each
// step, choose picks one of s.rules or none.
func (s *Segmenter) divide(c *core, choose func(*core) *rule) []part {
	if s.model.language != nil {
		if parts, settled := s.divideByTable(c); settled {
			return parts
		}
	}
	// The core's own place moves right as prefixes come off.
	s.parts = append(s.parts[:0], part{opensToken: true})
	at := 0
	for c.steps < maxSteps {
		s.rules = s.model.matchingRules(s.rules[:0], s.text[c.Start:c.End], c.key)
		if len(s.rules) == 0 {
			break
		}
		r := choose(c)
		if r == nil {
			break
		}
		var buffer [MaxRuleWords]part
		parts := s.apply(buffer[:0], r, c.Span)
		if parts == nil {
			break
		}
		parts[0].opensToken = s.parts[at].opensToken
		s.parts = slices.Replace(s.parts, at, at+1, parts...)
		if !r.peels() {
			break
		}
		if r.Side == Prefix {
			at++
		}
		s.peel(c, r)
	}
	if len(s.parts) == 1 {
		return nil
	}
	return s.parts
}

func (s *Segmenter) bestRule(c *core) (best *rule) {
	var most float32
	for _, r := range s.rules {
		if logit := s.model.Divides.logit(s.ruleFeatures(c, r)); logit > most {
			best, most = r, logit
		}
	}
	return best
}

// peel narrows a core to the stem that r leaves.
func (s *Segmenter) peel(c *core, r *rule) {
	stem := r.stem(s.text[c.Start:c.End])
	if r.Side == Prefix {
		c.Start = c.End - len(stem)
	} else {
		c.End = c.Start + len(stem)
	}
	c.key = Key(stem)
	c.entry, c.previous = s.model.lookUp(c.key), r.key
	c.steps++
}

// apply appends the words that r makes of a span that it matches. It returns
// nil if that would divide a grapheme cluster.
func (s *Segmenter) apply(parts []part, r *rule, span Span) []part {
	form := s.text[span.Start:span.End]
	stem := r.stem(form)
	last := len(r.Words) - 1
	if !r.spelled {
		_, n := utf8.DecodeRuneInString(form)
		allCapitals := n < len(form) && !strings.ContainsFunc(form, unicode.IsLower) && strings.ContainsFunc(form, unicode.IsUpper)
		for i, w := range r.Words {
			switch {
			case allCapitals:
				w = strings.ToUpper(w)
			case i == 0 && r.Side != Suffix && strings.ContainsFunc(form[:n], unicode.IsUpper):
				w = letters.TitleCase(w)
			}
			if r.Side == Suffix && i == 0 {
				w = stem + w
			} else if r.Side == Prefix && i == last {
				w += stem
			}
			parts = append(parts, part{Word: Word{Clean(w), span.Start, span.End}})
		}
		return parts
	}
	start, end := 0, 0
	if r.Side == Suffix {
		end = len(stem)
	}
	for i, w := range r.Words {
		for range w {
			_, n := utf8.DecodeRuneInString(form[end:])
			end += n
		}
		if i == last {
			end = len(form)
		} else if clusterStart(form, start, end) != end {
			return nil
		}
		parts = append(parts, part{Word{form[start:end], span.Start + start, span.Start + end}, r.Separate})
		start = end
	}
	return parts
}

// clusterStart returns the first boundary between grapheme clusters at or after
// the offset to. There is one at from.
func clusterStart(text string, from, to int) int {
	for from < to {
		_, n := cluster(text[from:])
		from += n
	}
	return from
}

// ruleFeatures describes the use of r on a core that it matches.
func (s *Segmenter) ruleFeatures(c *core, r *rule) []uint64 {
	form := s.text[c.Start:c.End]
	stem := r.stem(form)
	stemKey := Key(stem)
	if r.Side == Suffix {
		for _, x := range r.Words[0] {
			stemKey = stemKey*radix + uint64(fold(x))
		}
	} else if r.Side == Prefix && !r.spelled {
		stemKey = Key(r.Words[len(r.Words)-1] + stem)
	}
	e := s.model.lookUp(stemKey)
	// The characters of the stem that touch the match, and its far end.
	head, tail := edgeKeys(stem)
	near, far := tail, head
	if r.Side == Prefix {
		near, far = head, tail
	}
	first := &s.atoms[c.first]
	l2, l1, r1, r2 := &s.atoms[c.first-2], &s.atoms[c.first-1], &s.atoms[c.last+1], &s.atoms[c.last+2]
	sort := triple(uint64(r.Side), bit(r.Separate), bit(c.last > c.first))
	known := triple(c.entry.class(), c.entry.frequency(), bit(e.class() > 0))
	this := pair(r.key, c.key)
	s.features = append(s.features[:0],
		sort, r.key, this, pair(r.key, c.previous),
		pair(sort, known), pair(r.key, known), triple(r.key, e.class(), e.token()),
		triple(sort, c.entry.token(), bit(c.entry.class() > 0)), triple(r.key, c.entry.frequency(), e.frequency()),
		pair(r.key, near[0]), pair(r.key, near[1]), pair(r.key, near[2]), pair(r.key, far[1]),
		pair(r.key, uint64(min(utf8.RuneCountInString(stem), 8))), pair(r.key, first.sort()),
		pair(r.key, l1.key), pair(r.key, r1.key), pair(this, l1.key), pair(this, r1.key),
		pair(r.key, l1.entry.class()), pair(r.key, r1.entry.class()),
		pair(this, l1.entry.class()), pair(this, r1.entry.class()),
		triple(r.key, l2.entry.class(), l1.entry.class()), triple(r.key, r1.entry.class(), r2.entry.class()),
		triple(r.key, r1.sort(), r2.sort()), pair(r.key, l2.key),
	)
	return seal(s.features)
}

// edgeKeys returns keys of the first and of the last one, two and three
// characters of s.
func edgeKeys(s string) (head, tail [3]uint64) {
	var h, t uint64
	front, back := s, s
	for i := range head {
		r, n := utf8.DecodeRuneInString(front)
		h, front = h*radix+uint64(fold(r)), front[n:]
		r, n = utf8.DecodeLastRuneInString(back)
		t, back = t*radix+uint64(fold(r)), back[:len(back)-n]
		head[i], tail[i] = h, t
	}
	return head, tail
}
