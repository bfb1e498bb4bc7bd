package segment

// This file divides tokens by a language's table, before the network is asked.

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/segment/conventions"
)

// A clitic is a suffix rule with what it asks of a token.
type clitic struct {
	rule
	*demands
}

// demands is a conventions.Clitics with the model's own classes.
type demands struct {
	*conventions.Clitics
	hosts           []hostEnding
	like, wholeLike uint32 // a bit for each class
}

type hostEnding struct {
	rule               // for its Match
	replacement string // in the form that is looked up
	lookUp      bool
	whole       bool
	rulesOut    bool
}

// newRule returns the rule for an entry such as "di+me" or "im=in+dem".
func newRule(side Side, entry string) rule {
	match, words, rewrites := strings.Cut(entry, "=")
	if !rewrites {
		if words, match = entry, strings.ReplaceAll(entry, "+", ""); side == Suffix {
			words = "+" + words
		}
	}
	return rule{Rule: Rule{Side: side, Match: match, Words: strings.Split(words, "+")}, spelled: !rewrites}
}

func (l *language) indexClitics(m *Model) {
	l.forms, l.clitics = map[uint64]*rule{}, map[rune][]clitic{}
	for _, entry := range l.entries(l.Forms) {
		r := newRule(Whole, entry)
		l.forms[Key(r.Match)] = &r
		l.hasForm.add(Key(r.Match))
	}
	l.inflected = l.newDemands(m, &l.Inflected)
	for i := range l.Clitics {
		d := l.newDemands(m, &l.Clitics[i])
		for _, entry := range l.entries(d.Forms) {
			r := newRule(Suffix, entry)
			last, _ := utf8.DecodeLastRuneInString(r.Match)
			l.clitics[last] = append(l.clitics[last], clitic{r, d})
			if at := strings.IndexByte(r.Match, '-'); at >= 0 {
				l.endings[Key(r.Match[at:])] = joined
			}
		}
	}
	for _, list := range l.clitics {
		slices.SortStableFunc(list, func(a, b clitic) int { return cmp.Compare(len(b.Match), len(a.Match)) })
	}
}

func (l *language) newDemands(m *Model, c *conventions.Clitics) *demands {
	classes := func(words string) (bits uint32) {
		for word := range strings.FieldsSeq(words) {
			bits |= 1 << m.lookUp(Key(word)).class()
		}
		return bits &^ 1
	}
	d := &demands{Clitics: c, like: classes(c.Like), wholeLike: classes(c.WholeLike)}
	for _, entry := range l.entries(d.Hosts) {
		var h hostEnding
		entry, h.rulesOut = strings.CutPrefix(entry, "!")
		entry, h.whole = strings.CutPrefix(strings.TrimPrefix(entry, "*"), "^")
		h.Match, h.replacement, h.lookUp = strings.Cut(entry, "=")
		d.hosts = append(d.hosts, h)
	}
	return d
}

// form returns the rule for a listed form, or nil.
func (l *language) form(key uint64) *rule {
	if !l.hasForm.mayHold(key) {
		return nil
	}
	return l.forms[key]
}

// divideByTable returns the words of a core, or nothing if it is one word, and
// whether the table settles that.
func (s *Segmenter) divideByTable(c *core) (parts []part, settled bool) {
	l, form := s.model.language, s.text[c.Start:c.End]
	if r := l.form(c.key); r != nil && r.start(form) == 0 {
		// Capitals in the middle of a sentence are an acronym, as "AM" or "IM".
		acronym := s.atoms[c.first].kind == upper && s.atoms[c.first-1].kind != upper && s.atoms[c.last+1].kind != upper
		if len(r.Words) == 1 || acronym {
			return nil, !acronym
		}
		return s.applyListed(r, c), true
	}
	if c.entry.token() > 0 || len(l.clitics) == 0 && !l.Complete {
		return nil, false
	}
	last, _ := utf8.DecodeLastRuneInString(form)
	list := l.clitics[fold(last)]
	if len(list) > 0 && s.isHost(l.inflected, form, c) {
		return nil, true
	}
	for i := range list {
		k := &list[i]
		end := k.start(form)
		if end <= 0 || !s.admits(k.demands, c) {
			continue
		}
		host := s.unstress(form[:end])
		if k.Stressed && host == form[:end] || !s.isHost(k.demands, host, c) {
			continue
		}
		if parts = s.applyListed(&k.rule, c); parts != nil && host != form[:end] {
			parts[0].Form = host
			for i := range parts {
				parts[i].Start, parts[i].End = c.Start, c.End
			}
		}
		return parts, parts != nil
	}
	return nil, l.Complete
}

func (s *Segmenter) applyListed(r *rule, c *core) []part {
	parts := s.apply(s.parts[:0], r, c.Span)
	if parts != nil {
		parts[0].opensToken, s.parts = true, parts
	}
	return parts
}

// admits reports whether a whole token, where it stands, may hold a clitic.
func (s *Segmenter) admits(d *demands, c *core) bool {
	before := &s.atoms[c.first-1]
	inside := before.kind.isWord() || before.kind == pause
	switch e := c.entry; {
	case d.Opening && inside:
		return false
	case d.WholeLike == "":
		return true
	case s.atoms[c.first].kind == title && (inside || e.capital() >= usuallyCapital):
		return false // a name
	case e.starts() > frequentStart && s.atoms[c.first].kind != caseless:
		return true // a command, whatever a tagger has made of its capital
	case e.class() == 0:
		return e.frequency() < 2
	default:
		return d.wholeLike>>e.class()&1 != 0
	}
}

// unstress returns a host without the accent that its clitics gave it.
func (s *Segmenter) unstress(host string) string {
	pairs := s.model.language.Unstressed
	if pairs == "" || s.model.lookUp(Key(host)).frequency() > 0 {
		return host
	}
	return strings.Map(func(r rune) rune {
		small := unicode.ToLower(r)
		at := strings.IndexRune(pairs, small)
		if r < utf8.RuneSelf || at < 0 {
			return r
		}
		plain := rune(pairs[at+utf8.RuneLen(small)])
		if r != small {
			return unicode.ToUpper(plain)
		}
		return plain
	}, host)
}

// isHost reports whether what is left of the core c can bear a clitic.
func (s *Segmenter) isHost(d *demands, host string, c *core) bool {
	if utf8.RuneCountInString(host) < d.Shortest {
		return false
	}
	if at := strings.LastIndexByte(host, '-'); at >= 0 && len(host)-at > d.Shortest {
		host = host[at+1:]
	}
	for i := range d.hosts {
		h := &d.hosts[i]
		end := h.start(host)
		if end < 0 || h.whole && end > 0 {
			continue
		}
		if !h.lookUp {
			return !h.rulesOut
		}
		key := Key(host[:end])
		for _, r := range h.replacement {
			key = key*radix + uint64(r)
		}
		e := s.model.lookUp(key)
		// A form that only raw text has may lack a class. An infinitive shows its
		// own, and so does an accent, unless the form is too short or rare to trust.
		evident := d.Stressed || len(h.replacement) > 1 && h.replacement[0] < utf8.RuneSelf
		fits := d.Like == "" || d.like>>e.class()&1 != 0 || e.class() == 0 && evident && (e.frequency() > 1 || len(host) > 4)
		if e != 0 && fits && (!d.Rare || c.entry.frequency() < max(e.frequency(), 2)) {
			return true
		}
	}
	return false
}
