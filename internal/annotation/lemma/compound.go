package lemma

// The second step of a search: dividing a compound into its parts, for the
// treebanks that mark them. It is a semi-Markov model. Every stretch of the bare
// lemma that could be a part gets a score, and dynamic programming finds the
// best sequence, from the last part to the first.

import (
	"hash/maphash"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
)

// A Link turns the text of a part that is not the last into its lemma. In
// "landenwedstrijd", it cuts the "en" of "landen".
type Link struct{ Cut, Add string }

// NoLink is the Link of a Span that stands as it is.
const NoLink = -1

// A Span is a stretch of a bare lemma, in bytes, that is one of its parts.
type Span struct {
	Start, End int
	Link       int // is an index into Conventions.Links, or NoLink.
}

const (
	// longestUnknownPart bounds, in characters, the parts after the first that no
	// table knows. Such parts are rare, and ruling them out saves most of the work.
	longestUnknownPart = 3
	// mostPartTags bounds the pieces of an XPOS such as NNG+XSV+EC that are matched with parts.
	mostPartTags = 8
)

// A division is the best way found to divide the end of a lemma.
type division struct {
	score float32
	first Span
	rest  int // is the number of parts after the first, up to the number of tags.
}

// divided returns the folded lemma of a candidate, with marks between its parts.
func (s *Search) divided(c *Candidate) []byte {
	if s.l.Mark == "" {
		return c.Bare
	}
	var r, best Record
	rank := 0
	for d := decoder(s.l.Treebank.Lookup(c.Bare)); d.record(&r); {
		// The same POS counts for more than any frequency.
		recordRank := int(8*bit(r.POS == s.pos) + r.Frequency)
		if r.Kind == Headword && recordRank > rank {
			best, rank = r, recordRank
		}
	}
	if rank > 0 {
		return s.keep(appendFolded(s.scratch(), string(best.Written.appendResult(nil, c.Bare))))
	}
	var text []byte
	for i, span := range s.parts(c.Bare) {
		if i > 0 {
			text = append(text, s.l.Mark...)
		}
		text = s.appendPart(text, c.Bare, span)
	}
	return text
}

// parts is Divide by the model's weights. Many forms share a lemma, so it remembers the recent ones.
func (s *Search) parts(bare []byte) []Span {
	if s.memory == nil {
		return s.Divide(bare, s.l.PartWeights.Score)
	}
	key := maphash.Bytes(s.seed, bare) ^ mix(hashOf(s.word.XPOS), uint64(s.pos))
	spans, ok := s.memory.division(s.spans[:0], key)
	if !ok {
		spans = s.Divide(bare, s.l.PartWeights.Score)
		s.memory.keepDivision(key, spans)
	}
	return spans
}

func (s *Search) appendPart(dst, bare []byte, span Span) []byte {
	if span.Link == NoLink {
		return append(dst, bare[span.Start:span.End]...)
	}
	link := s.l.Links[span.Link]
	return append(append(dst, bare[span.Start:span.End-len(link.Cut)]...), link.Add...)
}

// Divide returns the parts of a bare lemma that have the highest score. They
// are valid until the next call.
func (s *Search) Divide(bare []byte, score func([]Feature) float32) []Span {
	s.splitPartTags()
	// The division of bare[i:] into n parts is at i*counts+n. The last n stands for more parts than tags.
	counts := len(s.partTags) + 2
	s.divisions = s.divisions[:0]
	for range (len(bare) + 1) * counts {
		s.divisions = append(s.divisions, division{score: float32(math.Inf(-1))})
	}
	s.divisions[len(bare)*counts].score = 0
	for start := len(bare) - 1; start >= 0; start-- {
		if !utf8.RuneStart(bare[start]) {
			continue
		}
		s.eachSpan(bare, start, func(span Span, part []byte, k knowledge) {
			own, scored := float32(0), false
			for rest, after := range s.divisions[span.End*counts:][:counts] {
				if math.IsInf(float64(after.score), -1) {
					continue
				}
				if !scored {
					own, scored = score(s.spanFeatures(s.features[:0], bare, span, part, k)), true
				}
				total := after.score + own + score(s.placeFeatures(s.features[:0], span, part, rest))
				best := &s.divisions[start*counts+min(rest+1, counts-1)]
				if total > best.score {
					*best = division{total, span, rest}
				}
			}
		})
	}
	count := 0
	for n, d := range s.divisions[:counts] {
		if d.score > s.divisions[count].score {
			count = n
		}
	}
	s.spans = s.spans[:0]
	for start := 0; count > 0; {
		d := s.divisions[start*counts+count]
		s.spans, start, count = append(s.spans, d.first), d.first.End, d.rest
	}
	return s.spans
}

// splitPartTags hashes the pieces of the XPOS, the last first. An XPOS without marks is one piece.
func (s *Search) splitPartTags() {
	s.partTags = s.partTags[:0]
	for xpos := s.word.XPOS; len(s.partTags) < mostPartTags; {
		at := strings.LastIndex(xpos, s.l.Mark)
		if at < 0 {
			s.partTags = append(s.partTags, hashOf(xpos))
			return
		}
		s.partTags, xpos = append(s.partTags, hashOf(xpos[at+len(s.l.Mark):])), xpos[:at]
	}
}

// eachSpan calls f for the spans that begin at bare[start] and could be parts.
func (s *Search) eachSpan(bare []byte, start int, f func(span Span, part []byte, k knowledge)) {
	var p places
	var k knowledge
	afterHyphen := start == 0 || bare[start-1] == '-'
	for end, length := start, 1; end < len(bare); length++ {
		_, size := utf8.DecodeRune(bare[end:])
		// A link cuts what follows the text so far.
		for i, link := range s.l.Links {
			span := Span{start, end + len(link.Cut), i}
			if end > start && span.End < len(bare) && (link.Cut == "" || bare[end] == link.Cut[0] && string(bare[end:span.End]) == link.Cut) {
				k := k
				if link.Add != "" {
					k = s.knowledgeAt(s.l.walk(p, []byte(link.Add)))
				}
				if k.any() || afterHyphen && link.Cut == "-" {
					f(span, s.appendPart(s.scratch(), bare, span), k)
				}
			}
		}
		p, end = s.l.walk(p, bare[end:end+size]), end+size
		k = s.knowledgeAt(p)
		if k.any() || afterHyphen || length <= longestUnknownPart {
			f(Span{start, end, NoLink}, bare[start:end], k)
		} else if p.dead() {
			return
		}
	}
}

// DivisionFeatures returns the features of a whole division of the lemma last given to Divide.
func (s *Search) DivisionFeatures(bare []byte, spans []Span) (f []Feature) {
	for i, span := range spans {
		part := s.appendPart(nil, bare, span)
		f = s.spanFeatures(f, bare, span, part, s.knowledgeOf(part))
		f = s.placeFeatures(f, span, part, min(len(spans)-1-i, len(s.partTags)+1))
	}
	return f
}

// spanFeatures appends the features that do not depend on the number of parts that follow.
func (s *Search) spanFeatures(f []Feature, bare []byte, span Span, part []byte, k knowledge) []Feature {
	place := bit(span.Start == 0)<<1 | bit(span.End == len(bare))
	length, text := uint8(min(utf8.RuneCount(part), 12)), hashOf(part)
	headword := max(k.treebank.grade(), k.lexicon.grade())
	f = append(f,
		feature(partKnown, pack(place, k.summary(), bit(k.part > 0)), 0),
		feature(partKnown, pack(place, headword, uint8(s.pos)), 1),
		feature(partKnownByLength, pack(place, length, headword, bit(k.text > 0)), 0),
		feature(partKnownByLength, pack(place, length, bit(k.part > 0)), 1),
		feature(partKnownByLength, pack(bit(place == 3), min(length, 6)), 2),
		feature(partKnownByLength, pack(bit(place == 3), min(length, 6), bit(k.part > 0 || k.treebank.grade() > 0)), 3),
		feature(partInTreebank, pack(place, k.part, k.treebank.same), 0),
		feature(partText, uint64(place), text),
		feature(partText, 4, text),
	)
	endings := endingsOf(bare[span.Start:span.End])
	if span.End == len(bare) {
		return append(f, feature(partJoint, pack(place, uint8(s.pos)), endings[3]))
	}
	next, nextTwo := hashOf(firstCharacters(bare[span.End:], 1)), hashOf(firstCharacters(bare[span.End:], 2))
	return append(f,
		feature(partLink, pack(uint8(span.Link), headword), 0),
		feature(partLink, pack(uint8(span.Link), uint8(s.pos)), 1),
		feature(partLink, uint64(uint8(span.Link)), text),
		feature(partJoint, endings[1], next),
		feature(partJoint, endings[2], next),
		feature(partJoint, endings[1], nextTwo),
		feature(partJoint, endings[2], uint64(uint8(span.Link))),
		feature(partJoint, endings[3], uint64(uint8(span.Link))),
		feature(partJoint, 0, hashOf(firstCharacters(bare[span.End:], 3))),
	)
}

// placeFeatures appends the features of a part that has rest parts after it.
func (s *Search) placeFeatures(f []Feature, span Span, part []byte, rest int) []Feature {
	tag := uint64(rest - len(s.partTags))
	if rest < len(s.partTags) {
		tag = s.partTags[rest]
	}
	last, _ := utf8.DecodeLastRune(part)
	f = append(f,
		feature(partTextByTag, tag, hashOf(part)),
		feature(partLengthByTag, tag, uint64(min(utf8.RuneCount(part), 12))),
		feature(partEdgeByTag, tag, uint64(last)),
	)
	if span.Start == 0 {
		f = append(f, feature(partCountByTags, uint64(rest+1-len(s.partTags)), uint64(min(len(s.partTags), 2))))
	}
	return f
}

// ParticleRelation attaches a separated particle to its verb.
const ParticleRelation = "compound:prt"

// JoinParticles puts each separated particle before the lemma of its verb, if
// that is the treebank's convention. The words must have their heads.
func (c *Conventions) JoinParticles(words []corpora.Word) {
	if len(c.Particles) == 0 {
		return
	}
	for i := range words {
		w := &words[i]
		if w.Relation != ParticleRelation || w.Head < 1 {
			continue
		}
		verb, particle := &words[w.Head-1], Fold(w.Form)
		if verb.UPOS == "VERB" && !strings.Contains(verb.Lemma, c.Mark) && slices.Contains(c.Particles, particle) {
			verb.Lemma = particle + c.Mark + verb.Lemma
		}
	}
}

// IsHeadword reports whether the treebank has a bare lemma, and so says how it is divided.
func (s *Search) IsHeadword(bare []byte) bool { return s.knowledgeOf(bare).treebank.grade() > 0 }
