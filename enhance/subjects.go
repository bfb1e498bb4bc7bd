package enhance

import (
	"slices"
	"strings"

	"github.com/bough/bough/enhance/internal/cue"
)

// mostBorrowed bounds the subjects that a fact takes over from another, so that
// m subjects of n verbs do not cost m × n.
const mostBorrowed = 16

// supplySubject finds the subject of a predicate that has none in the graph: the noun
// that it modifies, the subject of a neighbouring clause, or what its ending implies.
func (r *reader) supplySubject(n *node) {
	f, above := n.fact, &r.nodes[n.above]
	if len(f.Subjects) > 0 || n.has.subject || f.Causative || n.has.dummy || n.cues.Has(cue.Impersonal) {
		return
	}
	switch {
	case n.mood == Command:
		if f.Implied = r.agreement(n); f.Implied != (Agreement{1, "Plur"}) {
			f.Implied = Agreement{Person: 2}
			if r.nodes[n.finite].Feature("Person") == "2" && !r.language.Inversion {
				f.Implied.Number = r.agreement(n).Number
			}
		}
		return
	case r.modifiesItsSubject(n):
		f.Subjects = []Argument{r.argument(&r.nodes[n.Head], subjectRelation(f), n)}
		return
	case above.fact != nil && r.sharesSubject(n, above):
		f.Subjects, f.Implied = borrowed(r.controllers(n, above), f), above.fact.Implied
	}
	if len(f.Subjects) == 0 && r.language.Topic {
		f.Subjects = r.earlierSubject(n)
	}
	if len(f.Subjects) > 0 {
		f.Implied = Agreement{}
	} else if r.language.Topic && r.language.Final && n.kind == "root" && f.Status == Wish {
		f.Implied = Agreement{Person: 1} // Japanese and Korean have these endings for the speaker's own wishes.
	} else if own := r.agreement(n); own != (Agreement{}) && (!f.Passive || len(f.Objects) == 0) {
		f.Implied = own
	}
}

// agreement returns the person and number that a predicate's finite verb shows.
func (r *reader) agreement(n *node) (a Agreement) {
	verb := &r.nodes[n.finite]
	if n.finite == 0 && n.Feature("Voice") == "Act" && n.Feature("Tense") == "Past" && n.kind != "acl" {
		verb = n // The Czech past has no auxiliary in the third person.
	}
	switch cues := verb.cues | verb.inflection; {
	case cues.Has(cue.FirstPlural):
		return Agreement{1, "Plur"}
	case cues.Has(cue.SecondPlural):
		return Agreement{2, "Plur"}
	case cues.Has(cue.FirstSingular):
		return Agreement{1, "Sing"}
	case cues.Has(cue.SecondSingular):
		return Agreement{2, "Sing"}
	}
	if person := verb.Feature("Person"); len(person) == 1 && '1' <= person[0] && person[0] <= '3' {
		a.Person = int(person[0] - '0')
	}
	// Germanic verbs show little, whatever their tags guess, and only "I" is often left out.
	if a.Number = verb.Feature("Number"); r.language.Inversion && a.Person != 1 {
		return Agreement{}
	}
	return a
}

// modifiesItsSubject recognizes the "killed" of "a man killed in May".
func (r *reader) modifiesItsSubject(n *node) bool {
	noun := &r.nodes[n.Head]
	if n.kind != "acl" && n.kind != "amod" || n.context != n.ground || noun.cues.Has(cue.Formal) {
		return false
	}
	isArgument := func(a Argument) bool { return a.Head == noun.ID }
	if slices.ContainsFunc(n.fact.Objects, isArgument) || slices.ContainsFunc(n.fact.Obliques, isArgument) {
		return false
	}
	return n.finite == 0 || r.language.Final || strings.HasSuffix(n.Relation, ":relcl") && r.agreement(n).Person != 1 && r.agreement(n).Person != 2
}

// sharesSubject reports whether a predicate has the subject of the one above it.
func (r *reader) sharesSubject(n, above *node) bool {
	switch n.kind {
	case "xcomp":
		return len(above.fact.Objects) == 0 || above.cues.Has(cue.Modal|cue.Wish|cue.Phase)
	case "ccomp":
		if r.language.Topic && r.language.Final {
			return len(above.fact.Subjects) == 1 && r.markerCues(&above.fact.Subjects[0]).Has(cue.Theme) && n.has.object
		}
		return !r.isFiniteClause(n) && !above.cues.Has(cue.Order) && r.agrees(n, above)
	case "csubj":
		return above.cues.Has(cue.Modal | cue.Wish | cue.Phase)
	case "acl":
		// "Acme announced plans to build."
		noun := &r.nodes[n.Head]
		return noun.cues.Has(cue.Wish|cue.Modal) && (noun.kind == "obj" || noun == above)
	case "advcl":
		if r.language.Topic {
			precedes := len(above.fact.Subjects) == 0 || above.fact.Subjects[0].Head < n.ID
			return precedes && !n.marks.Has(cue.If) && (!n.fact.Copular || !n.fact.Negated)
		}
		return (n.finite == 0 || n.marks.Has(cue.Purpose) && r.agrees(n, above)) && (!above.fact.Copular || !above.has.dummy)
	case "conj", "parataxis":
		return !n.speaks && r.agrees(n, above)
	}
	return false
}

// agrees reports whether two predicates may have the same subject.
func (r *reader) agrees(n, other *node) bool {
	a, b := r.agreement(n), r.agreement(other)
	if r.language.Inversion {
		return true
	}
	return (a.Person == b.Person || a.Person == 0 || b.Person == 0 && a.Person == 3 || other.finite == 0) && (a.Number == b.Number || a.Number == "" || b.Number == "")
}

// controllers returns the arguments of a predicate that one below it takes as its subjects.
func (r *reader) controllers(n, above *node) []Argument {
	if n.kind == "csubj" { // "Мне нужно вернуть деньги."
		if i := slices.IndexFunc(above.fact.Objects, func(a Argument) bool { return a.Relation == "iobj" }); i >= 0 {
			return above.fact.Objects[i : i+1]
		}
		return nil
	}
	return above.fact.Subjects
}

// earlierSubject returns the subject of the first clause in a chain, which trees
// of Chinese, Japanese and Korean hang from that clause and not from the main one.
func (r *reader) earlierSubject(n *node) []Argument {
	for _, i := range r.nearChildren(n) {
		c := &r.nodes[i]
		subject := r.child(c, "nsubj")
		if c.kind != "advcl" && c.kind != "ccomp" || i > n.ID || subject == nil || c.marks.Has(cue.If) {
			continue
		}
		// Where there are particles, only the topic reaches beyond its clause.
		if a := r.argument(subject, subjectRelation(n.fact), n); !r.language.Final || r.markerCues(&a).Has(cue.Theme) {
			return []Argument{a}
		}
	}
	return nil
}

func borrowed(arguments []Argument, f *Fact) (subjects []Argument) {
	for _, a := range arguments[:min(len(arguments), mostBorrowed)] {
		if universal(a.Relation) != "csubj" {
			a.Relation = subjectRelation(f)
			subjects = append(subjects, a)
		}
	}
	return subjects
}

func subjectRelation(f *Fact) string {
	if f.Passive {
		return "nsubj:pass"
	}
	return "nsubj"
}
