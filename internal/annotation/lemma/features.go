package lemma

// The features by which bare lemmas are ranked.

import (
	"bytes"
	"unicode/utf8"
)

// The templates of features. Their order is part of the model format.
const (
	editByEnding = iota
	editByBareEnding
	editByTag
	editByKnowledge
	editByStart
	lemmaEnding
	lemmaEndingByTag
	identityByTag
	identityByCase
	ruleFrequency
	treebankSame
	treebankOther
	lexiconSame
	lexiconOther
	attestedOverall
	attestedByTag
	misspelled
	headwordInTreebank
	headwordInLexicon
	wordInText
	knownOverall
	knownByTag
	knownByLength
	tailAttested
	tailKnown
	pairByTag
	contradicted
	stemAndSuffixes

	caseByTag
	caseOfForm
	caseByEnding
	caseByLength
	caseByLemma
	caseInText
	caseAttested
	caseAttestedByTag

	partKnown
	partKnownByLength
	partInTreebank
	partText
	partTextByTag
	partLengthByTag
	partEdgeByTag
	partLink
	partJoint
	partCountByTags
)

// endingCount is the number of endings that are features: those of 0 to 6 characters.
const endingCount = 7

// endingsOf returns the hashes of the text's endings, the shortest first.
func endingsOf(text []byte) (hashes [endingCount]uint64) {
	for i := 1; i < len(hashes); i++ {
		r, size := utf8.DecodeLastRune(text)
		hashes[i], text = mix(hashes[i-1], uint64(r)), text[:len(text)-size]
	}
	return hashes
}

// firstCharacters returns the start of the text, up to n characters.
func firstCharacters(text []byte, n int) []byte {
	end := 0
	for range n {
		_, size := utf8.DecodeRune(text[end:])
		end += size
	}
	return text[:end]
}

// Features returns the features of a candidate. They are valid until the next call.
func (s *Search) Features(c *Candidate) []Feature {
	if s.cheapFeatures(c); !c.isHeadword() {
		s.features = append(s.features, s.tailFeature(c))
	}
	return s.features
}

// cheapFeatures is Features without the tailFeature, which takes a search of its own.
func (s *Search) cheapFeatures(c *Candidate) []Feature {
	f := s.features[:0]
	pos, identity := uint8(s.pos), bit(bytes.Equal(c.Bare, s.folded))
	editAndPOS := mix(c.edit, uint64(pos))
	for _, ending := range s.endings {
		f = append(f, feature(editByEnding, editAndPOS, ending))
	}
	f = append(f, feature(editByBareEnding, c.edit, s.endings[0]), feature(editByBareEnding, c.edit, s.endings[3]))
	if c.change != 0 {
		for n := range 4 {
			f = append(f, feature(editByStart, c.change, hashOf(firstCharacters(s.folded, 2*n))))
		}
	}
	endings := endingsOf(c.Bare)
	for _, ending := range endings[1:6] {
		f = append(f, feature(lemmaEnding, uint64(pos), ending))
	}

	known, treebank, lexicon := c.known.summary(), c.treebank.grade(), c.lexicon.grade()
	headword := max(c.known.treebank.grade(), c.known.lexicon.grade())
	rivalled := s.listedLemmas > int(bit(lexicon == 2))
	// That "ground" is a lemma says little where the lexicon also reads it as a form of "grind".
	unrivalledHeadword := headword * (1 - bit(rivalled))
	for _, tag := range s.tags {
		f = append(f, feature(editByTag, c.edit, tag), feature(lemmaEndingByTag, endings[2], tag))
		if identity == 1 {
			f = append(f, feature(identityByTag, uint64(unrivalledHeadword), tag), feature(identityByTag, 3, tag))
		}
	}
	f = append(f,
		feature(identityByCase, pack(identity, pos, uint8(s.shape)), 0),
		feature(ruleFrequency, pack(c.ruleFrequency, bit(c.change != 0), identity), 0),
		feature(editByKnowledge, editAndPOS, uint64(headword)),
		feature(headwordInTreebank, pack(c.known.treebank.same, c.known.treebank.grade(), identity), 0),
		feature(headwordInLexicon, pack(c.known.lexicon.grade(), identity), 0),
		feature(wordInText, pack(c.known.text, identity, bit(headword > 0)), 0),
		feature(knownOverall, pack(known, identity), 0),
		feature(knownByTag, pack(headword, bit(c.known.text > 0), identity, pos), 0),
		feature(knownByLength, pack(headword, bit(c.known.text > 0), uint8(min(utf8.RuneCount(c.Bare), 7))), 0),
		feature(tailAttested, pack(c.tail, identity), 0),
		feature(tailAttested, pack(bit(c.tail > 0), c.tail&1, identity, pos), 1),
	)
	if c.isStem {
		suffixes := s.folded[len(c.Bare):]
		f = append(f,
			feature(stemAndSuffixes, pack(pos, bit(c.ruleFrequency > 0)), 0),
			feature(stemAndSuffixes, pack(pos, 2), hashOf(firstCharacters(suffixes, 2))),
			feature(stemAndSuffixes, pack(pos, 3), hashOf(firstCharacters(suffixes, 4))))
	}

	if c.misspelling {
		f = append(f, feature(misspelled, uint64(bit(s.typo)), 0), feature(misspelled, pack(bit(s.typo), headword, pos), 1))
	}
	if lexicon > 0 {
		f = append(f,
			feature(lexiconSame, pack(lexicon, identity), 0),
			feature(lexiconOther, pack(lexicon, uint8(c.lexicon.other)*(2-lexicon), pos, identity), 0),
			feature(attestedByTag, pack(lexicon, identity), s.tags[0]))
	}
	if treebank == 2 || treebank == 1 && !rivalled {
		f = append(f,
			feature(treebankSame, pack(treebank, c.treebank.same, s.topFrequency-c.treebank.same), 0),
			feature(treebankOther, pack(treebank, uint8(c.treebank.other)*(2-treebank), pos, identity), 0),
			feature(attestedOverall, pack(treebank, lexicon, identity), 0))
	}
	if rivalled {
		// The lexicon has another lemma, so the tags or the treebank must decide.
		f = append(f, feature(contradicted, pack(lexicon/2, identity, min(c.treebank.same, 3)), 0))
		for _, tag := range s.tags[:len(s.tags)*int(identity)] {
			f = append(f, feature(contradicted, uint64(lexicon/2), tag), feature(contradicted, 2, tag))
		}
	}
	if treebank == 2 || c.misspelling {
		pair := mix(s.endings[endingCount-1], hashOf(c.Bare))
		for _, tag := range s.tags {
			f = append(f, feature(pairByTag, pair, tag))
		}
	}
	s.features = f
	return f
}

func (c *Candidate) isHeadword() bool {
	return c.known.treebank.grade() > 0 || c.known.lexicon.grade() > 0
}

// tailFeature is that of a candidate that is no headword.
func (s *Search) tailFeature(c *Candidate) Feature {
	return feature(tailKnown, pack(s.tailKnowledge(c.Bare), bit(bytes.Equal(c.Bare, s.folded))), 0)
}

// tailGrades bounds what tailKnowledge returns.
const tailGrades = 5 << 2

// mostForTail returns a bound on the weight of any tailFeature.
func (w Weights) mostForTail() (most float32) {
	for i := range uint8(2 * tailGrades) {
		most = max(most, w.Score([]Feature{feature(tailKnown, pack(i/2, i%2), 0)}))
	}
	return most
}

// tailKnowledge grades the best-known last part of a bare lemma that follows a known first part.
func (s *Search) tailKnowledge(bare []byte) (best uint8) {
	shared := SharedPrefix(s.folded, bare)
	for _, at := range s.joints {
		if at > shared || len(bare)-at < shortestTail {
			break
		}
		k := s.knowledgeOf(bare[at:])
		grade := max(2*k.treebank.grade(), 2*k.lexicon.grade(), bit(k.text > 0))
		if grade > 0 {
			best = max(best, grade<<2|uint8(min(utf8.RuneCount(bare[at:])/2, 3)))
		}
	}
	return best
}
