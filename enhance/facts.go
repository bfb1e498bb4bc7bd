package enhance

// Facts are read in these steps:
//
//  1. Each word gets its cues, such as "negates" or "reports" (internal/cue).
//  2. Auxiliaries and adpositions that the tree takes for verbs are demoted (mend.go).
//  3. The tree and its enhanced graph are indexed (reader.go). The predicates are found
//     (predicates.go), and get the cues of their function words (marks.go).
//  4. From the root down, each predicate gets its arguments (arguments.go, phrases.go),
//     negation (negation.go), status (status.go, mood.go), voice (voice.go) and, if
//     the graph has none for it, a subject (subjects.go).
//
// Arguments come from the graph. Scope comes from the tree, where each clause lies
// within exactly one other.

import (
	"slices"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance/internal/cue"
	"github.com/bough/bough/enhance/internal/rules"
)

// Facts returns the predicates of a sentence in order, each with its arguments.
// It is New("").Facts, so it judges the language by the sentence's words.
func Facts(s *corpora.Sentence) ([]Fact, error) { return New("").Facts(s) }

// Facts returns the predicates of a sentence in order, each with its arguments.
// It reads them from the enhanced graph. If the sentence has none, it makes one
// for itself, and leaves the sentence as it is. Pronouns are not resolved.
//
// In a language that Bough has no model for, negation and status rest on the
// words' features and on punctuation alone.
//
// It fails if the words do not form a tree or their Deps are malformed.
func (e *Enhancer) Facts(s *corpora.Sentence) ([]Fact, error) {
	if err := s.CheckTree(); err != nil {
		return nil, err
	}
	hasGraph := s.HasGraph()
	if !hasGraph && !mayHavePredicate(s) {
		return nil, nil
	}
	r := readers.Get().(*reader)
	defer r.release()
	if e.language == "" {
		r.language = cue.Fitting(s.Words)
	} else {
		r.language = cue.For(e.language)
	}
	r.load(s)
	if err := r.loadGraph(hasGraph && !r.mended); err != nil {
		return nil, err
	}
	r.findPredicates()
	for _, i := range r.topDown {
		if n := &r.nodes[i]; n.fact != nil {
			r.read(n)
		}
	}
	for i := len(s.Words) + 1; i < len(r.nodes); i++ {
		if n := &r.nodes[i]; n.fact != nil {
			r.readGap(n)
		}
	}
	return r.result(), nil
}

// mayHavePredicate rules out headings, greetings and other bare phrases.
func mayHavePredicate(s *corpora.Sentence) bool {
	for i := range s.Words {
		switch w := &s.Words[i]; universal(w.Relation) {
		case "nsubj", "csubj", "cop", "aux", "xcomp", "ccomp":
			return true
		default:
			if w.UPOS == "VERB" {
				return true
			}
		}
	}
	return false
}

// loadGraph indexes the sentence's own graph, or else a new one.
func (r *reader) loadGraph(own bool) error {
	if own {
		g, err := r.s.Graph()
		if err == nil {
			r.indexGraph(slices.Collect(g.Arcs()))
		}
		return err
	}
	table, err := tableOf(r.language.Code)
	if err != nil {
		return err
	}
	return rules.Arguments(&r.s, r.language.Code, table, r.indexGraph)
}

// read completes the fact of a word. Those of its ancestors are complete.
func (r *reader) read(n *node) {
	r.describe(n)
	r.collect(n)
	r.setVoice(n)
	r.setNegation(n)
	r.setStatus(n)
	r.supplySubject(n)
	n.fact.Confidence = r.confidence(n)
}

// readGap completes the fact of an empty node, which repeats that of the full clause.
func (r *reader) readGap(n *node) {
	f := n.fact
	f.Lemma, f.Status = lemmaOf(n.Word), Stated
	if full := r.nodes[n.above].fact; full != nil {
		f.Status, f.Source, f.Future = full.Status, full.Source, full.Future
		if full.Lemma != "" && (f.Lemma == "_" || n.Form == r.nodes[n.above].Form) {
			f.Lemma, f.Particle, f.Passive, f.Negated = full.Lemma, full.Particle, full.Passive, full.Negated
		}
	}
	for _, a := range n.arcs {
		if d := &r.nodes[a.dependent]; d.kind == "cc" && d.cues.Has(cue.But) {
			f.Negated = false
		} else if a.kind == "advmod" && d.cues.Has(cue.Not) {
			n.marks |= cue.Not
		}
	}
	r.collect(n)
	f.Negated = r.dropExcluded(n, f.Negated || n.marks.Has(cue.Not))
	f.Confidence = r.confidence(n)
}

func (r *reader) confidence(n *node) float64 {
	least := n.Confidence
	for _, list := range [...][]Argument{n.fact.Subjects, n.fact.Objects, n.fact.Obliques, n.fact.Clauses} {
		for i := range list {
			if c := r.nodes[list[i].Head].Confidence; c > 0 && (c < least || least == 0) {
				least = c
			}
		}
	}
	return least
}

// result returns the facts, less those of clauses that name no participant.
func (r *reader) result() []Fact {
	facts := slices.DeleteFunc(r.facts, func(f Fact) bool {
		if f.Predicate.Empty != 0 || len(f.Subjects) > 0 || f.Implied != (Agreement{}) {
			return false
		}
		n := &r.nodes[f.Predicate.Word]
		if f.Copular && !n.has.copula && !r.language.Topic && !f.Negated && len(f.Objects) == 0 {
			return true // It is the "Sorry" of "Sorry I missed you".
		}
		switch n.kind {
		case "root", "ccomp", "xcomp":
			return false
		case "acl", "csubj", "nsubj", "obj", "obl", "nmod":
			if f.Status == Embedded {
				return true // Its words are in the argument that it belongs to: "a way to pay bills".
			}
		}
		return len(f.Objects)+len(f.Obliques)+len(f.Clauses) == 0 && (n.UPOS != "VERB" || f.Status == Stated && !f.Negated && n.kind != "conj")
	})
	if len(facts) == 0 {
		return nil
	}
	return facts
}
