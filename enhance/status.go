package enhance

import (
	"slices"
	"strings"

	"github.com/bough/bough/enhance/internal/cue"
)

// A setting is what the clauses around a predicate make of it.
type setting struct {
	context Status

	// ground is the status of what it takes for granted, such as a relative clause.
	// It is Reported within a report, whose source is given, and else Stated.
	ground Status
	source *Argument
}

// report puts a setting inside a report.
func (s *setting) report(source *Argument) {
	s.ground, s.source = Reported, source
	if s.context == Stated {
		s.context = Reported
	}
}

func (r *reader) setStatus(n *node) {
	r.inherit(n)
	r.attribute(n)
	switch {
	case n.asked || n.kind == "root" && r.looksLikeQuestion(n):
		n.context = Question
	case n.context != n.ground:
	case r.isCondition(n) || slices.ContainsFunc(r.nearChildren(n), func(i int) bool { return r.conditions(&r.nodes[i]) }):
		n.context = Conditional
	}
	f := n.fact
	n.mood, f.Future = r.moodOf(n), r.isFuture(n)
	if head := &r.nodes[n.Head]; n.kind == "conj" && head.fact != nil && r.isBare(n) {
		if n.mood == "" {
			n.mood = head.mood
		}
		f.Future = f.Future || head.fact.Future
	}
	f.Status, f.Source = n.context, n.source
	switch {
	case n.mood == Command && n.context == Conditional:
		f.Status = Command
	case n.mood == Conditional && n.context == Reported:
		// "She said that he would pay" only shifts the tense.
	case n.mood != "" && n.context == n.ground:
		f.Status = n.mood
	}
}

// isBare reports whether a conjunct shares the auxiliaries of the first.
func (r *reader) isBare(n *node) bool {
	return n.finite == 0 && !n.has.subject && !n.has.auxiliary && !r.language.Final
}

// inherit derives a predicate's setting from the clause that it lies in.
func (r *reader) inherit(n *node) {
	above, head := &r.nodes[n.above], &r.nodes[n.Head]
	n.setting = setting{above.ground, above.ground, above.source}
	switch n.kind {
	case "conj":
		standsApart := n.has.subject && n.marks.Has(cue.But) && head.context != Question
		if head.fact != nil && !standsApart {
			n.context = head.context
		}
	case "ccomp", "xcomp", "csubj":
		r.inheritAsComplement(n, head)
	case "advcl":
		if above.fact != nil {
			r.inheritAsAdverbial(n, above)
		}
	case "acl", "amod":
		r.inheritAsModifier(n, head)
	case "dep":
		if head.cues.Has(cue.Formal) { // Korean trees have this before 것.
			r.inheritAsModifier(n, head)
		}
	case "parataxis":
		if head.fact != nil && head.cues.Has(cue.Say) && !head.has.complement && !r.isReporter(n) {
			n.report(r.speaker(head)) // "Ann said: Ben paid."
		}
	case "nsubj", "obj", "obl", "nmod":
		if n.finite == 0 {
			n.context = Embedded
		}
	}
	if n.speaks {
		n.setting = r.nodes[above.above].setting
		n.context = n.ground
		n.fact.Complements = append(n.fact.Complements, above.place)
		n.fact.Clauses = append(n.fact.Clauses, Argument{Phrase: r.clauseWithout(above, n), Relation: "ccomp"})
	}
}

// governing returns the cues of a word as the head of a clause. In the Persian
// "اعلام کرد" they are those of the noun.
func (r *reader) governing(n *node) cue.Set {
	if c := r.child(n, "compound"); c != nil && r.language.Final {
		return n.cues | c.cues
	}
	return n.cues
}

func (r *reader) isFiniteClause(n *node) bool {
	if n.finite != 0 && n.kind != "xcomp" {
		// Romanian and Persian have a subjunctive where others have an infinitive.
		return n.has.subject || !r.isSubjunctive(n)
	}
	if r.language.Topic && n.kind != "xcomp" {
		return n.has.subject || n.kind != "ccomp" || r.language.Final
	}
	return n.has.subject && n.Feature("VerbForm") != "Inf" || n.isParticiple() && n.kind == "ccomp"
}

// isSubjunctive looks at the mark too: after the Romanian "să", only the third person has a form of its own.
func (r *reader) isSubjunctive(n *node) bool {
	mark := r.child(n, "mark")
	return r.nodes[n.finite].Feature("Mood") == "Sub" || mark != nil && mark.Feature("Mood") == "Sub"
}

func (r *reader) inheritAsComplement(n, head *node) {
	cues, finite := r.governing(head), r.isFiniteClause(n)
	outer := n.ground
	if head.fact != nil {
		outer = head.fact.Status
	}
	negated := head.fact != nil && head.fact.Negated
	holds := !negated && (outer == Stated || outer == Reported)
	n.context = Embedded
	switch {
	case r.isCondition(n):
		n.context = Conditional
	case finite && n.marks.Has(cue.Question), cues.Has(cue.Ask) && (n.marks.Has(cue.Wh) || finite && !cues.Has(cue.Order)):
		n.context = Question
	case cues.Has(cue.Deny):
	case cues.Has(cue.Order) && (!finite || !cues.Has(cue.Say)):
		n.context = Command
	case cues.Has(cue.Modal):
		n.context = Modal
	case cues.Has(cue.Wish):
		n.context = Wish
	case cues.Has(cue.Know) && finite:
		if !n.marks.Has(cue.Wh) || holds {
			n.context = n.ground
		}
	case cues.Has(cue.Phase) && !finite, r.isCaused(n, head):
		// "Didn't manage to pay" is kept apart from "didn't pay", as "couldn't pay" is.
		if !negated || cues.Has(cue.Fail) || outer != n.ground {
			n.context = outer
		}
	case holds && n.kind != "csubj" && head.fact != nil && (cues.Has(cue.Say) || finite && head.UPOS == "VERB"),
		holds && cues.Has(cue.Say) && head.fact != nil:
		n.context = Stated
		n.report(r.speaker(head))
	}
}

func (r *reader) inheritAsAdverbial(n, above *node) {
	finite, outer := r.isFiniteClause(n), above.fact.Status
	switch particle := r.child(n, "case"); {
	case particle != nil && particle.cues.Has(cue.Formal):
		n.context = Embedded // Japanese trees make an adverbial of the object in 払うのを忘れた.
	case n.marks.Has(cue.Concession):
		n.context = Conditional
	case n.marks.Has(cue.If) && r.isCondition(n):
	case n.marks.Has(cue.Purpose) && !n.marks.Has(cue.Without) && (!n.marks.Has(cue.Given) || !finite):
		n.context = Purpose
	case n.marks.Has(cue.Given):
	case !finite && n.Feature("VerbForm") == "Inf" && !n.marks.Has(cue.Without) && !r.language.Final:
		if n.context = Embedded; r.child(n, "mark") == nil && n.ID > above.ID {
			n.context = Purpose
		}
	case !finite && n.finite != 0 && r.child(n, "mark") != nil && !n.marks.Has(cue.Without) && !r.language.Indirect:
		n.context = Conditional // It is a subjunctive whose subject is implied: "Llámame cuando llegues."
	case !finite || r.language.Topic && !n.has.subject:
		n.context = outer
	case r.nodes[n.finite].Feature("Tense") == "Past":
	case outer != Stated && outer != Reported && outer != Question, above.fact.Future && r.child(n, "mark") != nil, r.isSubjunctive(n) && !r.language.Indirect:
		n.context = Conditional // "Call me when you arrive."
	}
}

func (r *reader) inheritAsModifier(n, noun *node) {
	isRelative := strings.HasSuffix(n.Relation, ":relcl")
	mark := r.child(n, "mark")
	hasMark := mark != nil && !mark.cues.Has(cue.Relative) && !r.language.Topic
	isClause := !isRelative && (hasMark || n.Feature("VerbForm") == "Inf" && n.finite == 0) || noun.cues.Has(cue.Formal) || n.inflection.Has(cue.Quote)
	switch {
	case !isClause:
		if noun.polarity == negative || r.isSubjunctive(n) && !r.language.Indirect {
			n.context = Embedded // "I know nobody who paid."
		}
	case noun.cues.Has(cue.If):
		n.context = Conditional
	case noun.cues.Has(cue.Wish):
		n.context = Wish
	case noun.cues.Has(cue.Modal):
		n.context = Modal
	case noun.cues.Has(cue.Say) && r.isFiniteClause(n):
		n.report(nil)
	case !noun.cues.Has(cue.Know):
		n.context = Embedded
	}
}

// isCondition reports whether a predicate is that of an if-clause.
func (r *reader) isCondition(n *node) bool {
	switch n.kind {
	case "root":
		return n.marks.Has(cue.If) && !r.language.Final
	case "ccomp", "csubj", "xcomp":
		if n.marks.Has(cue.If) {
			return !n.marks.Has(cue.Question)
		}
		// "Regnet es, bleiben wir."
		return n.ID < n.Head && !r.nodes[n.Head].cues.Has(cue.Say|cue.Ask) && r.isInverted(n)
	case "advcl":
		// Some words for "if" are also "as" or "about" before a noun or an infinitive.
		if n.marks.Has(cue.If) {
			return !r.language.Inversion || n.Feature("VerbForm") != "Inf" || n.finite != 0
		}
		return r.isInverted(n)
	}
	return n.marks.Has(cue.If) && r.child(n, "mark") != nil
}

// conditions reports whether a word is an if-clause that its head depends on.
func (r *reader) conditions(n *node) bool {
	if n.fact == nil {
		// "If necessary, we stay."
		mark := r.child(n, "mark")
		return n.kind == "advcl" && mark != nil && mark.cues.Has(cue.If) && n.UPOS != "NOUN" && n.UPOS != "PROPN"
	}
	return n.kind != "conj" && n.kind != "acl" && n.kind != "parataxis" && !n.marks.Has(cue.Concession) && r.isCondition(n)
}

// attribute puts a predicate inside a report if it has a phrase such as
// "according to Ann" or ", Ann said".
func (r *reader) attribute(n *node) {
	if n.marks.Has(cue.Hearsay) {
		n.report(n.source)
	}
	for _, i := range r.nearChildren(n) {
		c := &r.nodes[i]
		if source := r.citedSource(c); source != nil {
			a := r.argument(source, source.Relation, n)
			n.report(&a)
			n.fact.Obliques = slices.DeleteFunc(n.fact.Obliques, func(o Argument) bool { return o.Head == c.ID })
		} else if r.isReporter(c) && (!n.cues.Has(cue.Say) || !n.has.complement) {
			c.speaks = true
			n.report(r.speaker(c))
		}
	}
}

// citedSource returns the "Ann" of "according to Ann" and "по словам Анны", or nil.
func (r *reader) citedSource(n *node) *node {
	if n.kind != "obl" && n.kind != "parataxis" && n.kind != "nmod" && n.kind != "advmod" && n.kind != "advcl" || n.fact != nil {
		return nil
	}
	if n.cues.Has(cue.According) {
		if owner := r.child(n, "nmod"); owner != nil {
			return owner
		}
		return n
	}
	for _, i := range r.nearChildren(n) {
		if c := &r.nodes[i]; (c.kind == "case" || c.kind == "mark") && c.cues.Has(cue.According) {
			return n
		}
	}
	return nil
}

// isReporter reports whether a word is the "said" of "The plan, she said, works".
func (r *reader) isReporter(n *node) bool {
	if n.fact == nil || n.UPOS != "VERB" || n.has.complement || n.has.object {
		return false
	}
	if !n.cues.Has(cue.Say) {
		// Any verb may report, if it follows a quotation or stands before its subject.
		start := r.opening(n)
		followsQuote := start > 2 && (r.isQuotationMark(start-1) || r.nodes[start-1].Form == "," && r.isQuotationMark(start-2))
		return n.kind == "parataxis" && n.ID > n.Head && n.has.subject && (followsQuote || r.isInverted(n) && !n.asked)
	}
	switch n.kind {
	case "conj":
		return n.has.subject && r.child(n, "cc") == nil
	case "advcl":
		return n.finite != 0 && !n.marks.Has(cue.If|cue.Purpose)
	}
	return n.kind == "parataxis"
}

// speaker returns who says something, with all conjuncts, or nil.
func (r *reader) speaker(verb *node) *Argument {
	subjects := verb.fact.Subjects
	if verb.fact.Status == "" { // The verb lies below the report, and has not been read yet.
		if subject := r.child(verb, "nsubj"); subject != nil && !verb.marks.Has(cue.Passive) {
			subjects = []Argument{r.argument(subject, subject.Relation, verb)}
		}
	} else if verb.fact.Passive {
		subjects = nil
		if i := slices.IndexFunc(verb.fact.Obliques, func(a Argument) bool { return a.Relation == "obl:agent" }); i >= 0 {
			subjects = verb.fact.Obliques[i : i+1]
		}
	}
	if len(subjects) == 0 {
		return nil
	}
	source := subjects[0]
	if last := subjects[len(subjects)-1].Last; last > source.Last && source.Head > 0 {
		source.Phrase = r.excerpt(source.Head, source.First, last)
	}
	return &source
}
