package enhance

import (
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance/internal/cue"
)

// addFeatures adds the cues that a word's features and endings give. In a run of
// words that has a meaning of its own, such as "not only", none negates.
func (n *node) addFeatures(language *cue.Language, inRun bool) {
	n.inflection = language.Inflection(n.Word)
	features := n.Features
	switch n.UPOS {
	case "NOUN", "PROPN", "NUM":
		if !language.Final { // Only where nouns conjugate, as in Turkish, do their features matter.
			features = ""
		}
	}
	for features != "" {
		pair := features
		if end := strings.IndexByte(features, '|'); end >= 0 {
			pair, features = features[:end], features[end+1:]
		} else {
			features = ""
		}
		switch pair {
		case "Polarity=Neg":
			n.inflection |= cue.Not
			// An adverb with a degree is a word of its own: the Czech "nedávno" means "recently".
			if !inRun && !slices.Contains(inflectedTags, n.UPOS) && !strings.Contains(n.Features, "Degree=") {
				n.cues |= cue.Not
			}
		case "PronType=Neg":
			if !inRun {
				n.cues |= cue.Not
			}
		case "PronType=Int":
			n.cues |= cue.Wh
		case "Mood=Imp":
			n.inflection |= cue.Please
		case "Mood=Cnd":
			n.inflection |= cue.Would
		case "Mood=Pot", "Mood=Nec", "Mood=GenPot", "Mood=GenNec":
			n.inflection |= cue.Modal
		case "Mood=Des", "Mood=Opt":
			n.inflection |= cue.Wish
		case "Tense=Fut":
			n.inflection |= cue.Future
		case "Voice=Pass":
			n.inflection |= cue.Passive
		case "Clitic=Ko":
			n.inflection |= cue.Question
		}
	}
	if n.inflection.Has(cue.Prohibitive) && n.inflection.Has(cue.Please) {
		n.inflection |= cue.Not
	}
	if inRun || n.cues.Has(cue.Inert|cue.Only) {
		n.inflection &^= cue.Not
	}
	if n.cues.Has(cue.Inert | cue.Only) {
		n.cues &^= cue.Not
	}
}

// inflectedTags are those of words that a negative feature does not make a negation.
var inflectedTags = []string{"VERB", "ADJ", "NOUN", "PROPN", "INTJ"}

// The cues that count, by the relation of the word that has them.
const (
	ofAuxiliary   = cue.Not | cue.Lacking | cue.If | cue.Would | cue.Question | cue.Please | cue.Modal | cue.Wish | cue.Future | cue.Hearsay | cue.Passive | cue.Causative | cue.Cause | cue.Quote | cue.Purpose | cue.Given
	ofAdposition  = cue.Without | cue.If | cue.Concession | cue.Purpose | cue.Given
	ofMark        = ofAuxiliary&^(cue.Passive|cue.Cause) | ofAdposition | cue.Wh | cue.But
	ofAdverb      = cue.Not | cue.If | cue.Concession | cue.Would | cue.Question | cue.Wh | cue.Please | cue.Modal | cue.Wish | cue.Future | cue.Hearsay
	ofParticle    = cue.Question | cue.Please | cue.If | cue.Hearsay
	ofConjunction = cue.Not | cue.Nor | cue.But | cue.Or | cue.Without
)

// findMarks gathers what a predicate's inflection and function words say of it.
func (r *reader) findMarks(n *node) {
	n.marks = n.inflection
	if r.language.Separable && n.UPOS == "VERB" {
		r.joinPrefix(n)
	}
	if n.cues.Has(cue.Lacking) {
		n.marks |= cue.Not
	}
	if n.UPOS == "VERB" || n.UPOS == "AUX" {
		if isFinite(n.Word) {
			n.finite = n.ID
		}
	} else if !r.language.Final && !n.isParticiple() {
		n.marks &= cue.Not // The other features are those of a noun or an adjective.
	}
	for _, i := range slices.Backward(r.nearChildren(n)) {
		c := &r.nodes[i]
		cues := c.cues
		for _, j := range r.nearChildren(c) {
			if part := &r.nodes[j]; part.kind == "fixed" || part.kind == "aux" || part.kind == "mark" && c.kind == "aux" {
				cues |= part.cues
			}
		}
		switch {
		case c.kind == "aux", c.kind == "cop", c.kind == "compound" && c.ID > n.ID && r.language.Final:
			n.marks |= (cues | c.inflection) & ofAuxiliary
			if isFinite(c.Word) {
				n.finite = i
			}
		case c.kind == "mark":
			n.marks |= cues & ofMark
		case c.kind == "case" && (n.isVerbal() || r.language.Topic):
			// The end of the Japanese "ではありません" may hang from the particle は.
			n.marks |= cues&ofAdposition | cues&^c.cues&cue.Not
		case c.kind == "advmod":
			n.marks |= r.adverbCues(c, cues)
		case c.kind == "discourse":
			n.marks |= cues & ofParticle
		case c.kind == "cc":
			n.marks |= cues & ofConjunction
		case c.kind == "det":
			n.marks |= cues & cue.Not
		}
	}
	if n.marks.Has(cue.Lacking) {
		n.marks |= cue.Not
	}
}

// joinPrefix gives a separable verb its whole lemma, and the cues of that.
func (r *reader) joinPrefix(n *node) {
	for _, i := range r.nearChildren(n) {
		c := &r.nodes[i]
		endsClause := i > n.ID && (i == len(r.s.Words) || r.nodes[i+1].kind == "punct" || r.nodes[i+1].kind == "cc")
		if c.Relation == "compound:prt" || n.prefix == 0 && c.cues.Has(cue.Prefix) && len(c.children) == 0 && endsClause && isFinite(n.Word) {
			n.prefix = i
		}
	}
	if n.prefix == 0 {
		return
	}
	// The Dutch treebanks have the prefix in the lemma already.
	lemma, prefix := lemmaOf(n.Word), strings.ToLower(r.nodes[n.prefix].Form)
	if !strings.HasPrefix(lemma, prefix) || strings.HasPrefix(strings.ToLower(n.Form), prefix) {
		lemma = prefix + lemma
	}
	n.fact.Lemma, n.cues = lemma, r.language.Of(lemma)
}

// isFinite allows for treebanks that give a finite verb only its person.
func isFinite(w *corpora.Word) bool {
	form := w.Feature("VerbForm")
	return form == "Fin" || form == "" && w.Feature("Person") != ""
}
