package enhance

import (
	"slices"
	"strings"

	"github.com/bough/bough/enhance/internal/cue"
)

// moodOf returns the status that a predicate's own verbs and adverbs give it, if any.
func (r *reader) moodOf(n *node) Status {
	switch {
	case r.isCommand(n):
		return Command
	case n.marks.Has(cue.Wish):
		return Wish
	case n.marks.Has(cue.Modal):
		return Modal
	case n.marks.Has(cue.Would):
		return Conditional
	case r.language.Indirect && r.isSubjunctive(n) && n.context == Stated && r.inThirdPerson(n):
		if r.nodes[n.finite].Feature("Tense") == "Past" {
			return Conditional
		}
		return Reported
	}
	return ""
}

// inThirdPerson doubts the tagger, since "ich habe" and "er habe" have the same verb.
func (r *reader) inThirdPerson(n *node) bool {
	subject := r.child(n, "nsubj")
	return r.nodes[n.finite].Feature("Person") == "3" && (subject == nil || subject.Feature("Person") != "1")
}

func (r *reader) isFuture(n *node) bool {
	// The German "werden" makes a future with an infinitive, and a passive with a participle.
	isPassiveOnly := n.fact.Passive && r.nodes[n.finite].cues.Has(cue.Passive) && !r.hasInfiniteAuxiliary(n)
	isBecoming := r.nodes[n.finite].kind == "cop" && r.nodes[n.finite].cues.Has(cue.Passive)
	return n.marks.Has(cue.Future) && !n.marks.Has(cue.Would) && !isBecoming && (!r.isSubjunctive(n) || r.child(n, "mark") != nil && !r.language.Indirect) &&
		(!r.language.Indirect || r.nodes[n.finite].cues.Has(cue.Future) && !isPassiveOnly)
}

func (r *reader) hasInfiniteAuxiliary(n *node) bool {
	return slices.ContainsFunc(r.nearChildren(n), func(i int) bool {
		return r.nodes[i].kind == "aux" && r.nodes[i].Feature("VerbForm") == "Inf"
	})
}

func (r *reader) isCommand(n *node) bool {
	subject, verb := r.child(n, "nsubj"), &r.nodes[n.finite]
	if n.marks.Has(cue.Please) {
		// Taggers see imperatives in headlines, but a command has no noun for its subject.
		isTagged := verb.inflection.Has(cue.Please) || n.inflection.Has(cue.Please)
		return !isTagged || subject == nil || subject.UPOS == "PRON" && subject.Feature("Person") != "1" || r.language.Topic
	}
	if n.kind != "root" || n.UPOS != "VERB" || verb.Feature("Tense") == "Past" {
		return false
	}
	if subject != nil {
		// "Bezahlen Sie jetzt."
		return subject.cues.Has(cue.Addressee) && n.finite == n.ID && r.isInverted(n)
	}
	if n.has.subject || n.has.auxiliary || n.has.dummy || n.cues.Has(cue.Impersonal) || n.marks.Has(cue.Wish|cue.Modal|cue.If) {
		return false
	}
	switch tense := n.Feature("Tense"); {
	case r.language.Enclitic && n.finite == n.ID && r.tokenOf(n.ID).First == n.ID:
		return true // "Llámame."
	case n.marks.Has(cue.Imperative):
		return tense == "Pres" && n.Feature("Person") != "1" || tense == "" && r.child(n, "mark") == nil
	case r.isSubjunctive(n):
		return !r.language.Indirect && !n.asked && !n.marks.Has(cue.Future)
	case n.Feature("VerbForm") == "Inf":
		return r.child(n, "mark") == nil
	}
	// Dutch has no feature for the imperative, and the German tagger often misses it.
	isBareStem := r.language.Separable && strings.EqualFold(n.Form+"en", n.Lemma)
	return r.language.Inversion && n.finite == n.ID && (n.Feature("Mood") == "" || isBareStem) && r.opening(n) == n.ID
}

// opening returns the first word of a clause that is no punctuation, conjunction or interjection.
func (r *reader) opening(n *node) int {
	for id := n.left; id < min(n.ID, n.left+childrenSearched); id++ {
		if kind := r.nodes[id].kind; kind != "punct" && kind != "cc" && kind != "discourse" && kind != "vocative" {
			return id
		}
	}
	return n.ID
}

// isInverted reports whether a clause opens with its finite verb, before its subject.
func (r *reader) isInverted(n *node) bool {
	if !r.language.Inversion || n.finite == 0 || !n.has.subject || n.cues.Has(cue.Say) && n.kind != "root" {
		return false
	}
	subject := r.child(n, "nsubj")
	return subject != nil && subject.ID > n.finite && r.opening(n) == n.finite
}

// looksLikeQuestion recognizes a main clause that asks without a question mark.
func (r *reader) looksLikeQuestion(n *node) bool {
	end := r.nodes[len(r.s.Words)].Form
	isClosed := strings.ContainsAny(end, ".!。！")
	switch {
	case n.marks.Has(cue.Question):
		return !n.marks.Has(cue.If)
	case r.isInverted(n):
		return !r.isCommand(n) && (!isClosed || n.finite != n.ID && !r.language.Separable)
	case isClosed || strings.Contains(end, ":"):
		return false
	}
	first := &r.nodes[r.opening(n)]
	return first.cues.Has(cue.Wh) && first.kind != "mark" && (first == n || first.above == n.ID) && r.child(first, "acl") == nil
}

// findQuestions gives each question mark to the clause that it ends.
func (r *reader) findQuestions() {
	for id := 1; id <= len(r.s.Words); id++ {
		mark := &r.nodes[id]
		if mark.kind != "punct" || mark.above == 0 || !strings.ContainsAny(mark.Form, "?？؟") {
			continue
		}
		// Trees hang it from the first clause, though in "I paid, so where is it?" only the last one asks.
		host := &r.nodes[mark.above]
		asking := host
		if !r.opensQuestion(host) {
			for _, i := range r.nearChildren(host) {
				c := &r.nodes[i]
				if c.fact != nil && i < id && i > host.ID && (c.kind == "conj" || c.kind == "parataxis" || c.kind == "ccomp" && host.cues.Has(cue.Ask|cue.Say) && host.has.subject) && r.opensQuestion(c) {
					asking = c
					break
				}
			}
		}
		asking.asked = true
		for _, i := range r.nearChildren(asking) {
			if c := &r.nodes[i]; c.kind == "parataxis" && i > asking.ID && i < id && !r.isReporter(c) {
				c.asked = true
			}
		}
	}
}

// opensQuestion reports whether a clause has the form of a question.
func (r *reader) opensQuestion(n *node) bool {
	start := r.opening(n)
	if n.marks.Has(cue.Question) && !n.marks.Has(cue.If) || r.isInverted(n) || r.nodes[start].cues.Has(cue.Wh) || r.nodes[start-1].Form == "¿" {
		return true
	}
	// An adverb such as "so" may come first.
	return r.nodes[start].kind == "advmod" && start < n.ID && r.nodes[start+1].cues.Has(cue.Wh)
}
