package rules

import "github.com/bough/bough/enhance/internal/decision"

// shareSubject gives a conjunct without a subject that of the conjunct before
// it or, if that has none, that of the first.
func (b *builder) shareSubject(n int) {
	if b.nodes[n].has&subjects != 0 {
		return
	}
	first := b.nodes[n].head
	i := b.nodes[b.nodes[n].previousConjunct].subject
	if i == none {
		i = b.nodes[first].subject
	}
	if i == none || b.arcs[i].dependent == n {
		return
	}
	mood, conjunction := b.feature(n, "Mood"), b.lemma(b.child(n, cc))
	finite := b.finiteVerb(n)
	d := b.ask(decision.SharedSubject)
	d.Describe("tags", b.tag(first), b.tag(n), b.holds(n, cop|aux))
	d.Describe("form", b.feature(n, "VerbForm"), mood, b.holds(n, aux))
	d.Describe("voice", yesNo(b.isPassive(first)), yesNo(b.isPassive(n)), b.holds(n, expl))
	d.Describe("conjunction", conjunction, yesNo(b.isPredicate(n)))
	d.Describe("lemma", b.lemma(n))
	d.Describe("opening", b.opening(n), yesNo(b.isPredicate(n)))
	d.Describe("first", universal(b.nodes[first].relation), b.tag(n))
	d.Describe("person", b.feature(finite, "Person"), b.feature(finite, "Number"))
	d.Describe("distance", bucket(b.position(n)-b.position(first)))
	d.Offer(decision.Option{}, true)
	a := &b.arcs[i]
	o := decision.Option{Name: "subject", Head: n, Dependent: a.dependent, Label: decision.Label{Relation: universal(a.label.Relation)}}
	other := b.finiteVerb(a.head)
	person, number := b.agreement(other, finite, "Person"), b.agreement(other, finite, "Number")
	parallel := b.isPredicate(n) || b.tag(n) == b.tag(a.head)
	d.Offer(o, parallel && person != "n" && number != "n" && b.nodes[n].has&expl == 0 && mood != "Imp")
	d.Describe("source", yesNo(a.head == first), a.origin)
	d.Describe("role", a.label.Relation, a.origin)
	d.Describe("agreement", person, number)
	d.Describe("gender", b.agreement(other, finite, "Gender"), b.agreement(a.dependent, finite, "Number"))
	d.Describe("tense", b.agreement(other, finite, "Tense"), b.agreement(other, finite, "Mood"))
	d.Describe("verb form", b.agreement(a.head, n, "VerbForm"), b.holds(a.head, aux|cop), b.holds(n, aux|cop))
	d.Describe("side", b.side(a, n), yesNo(b.isPredicate(n)))
	d.Describe("subject", b.tag(a.dependent), b.feature(a.dependent, "Case"))
	b.addSubject(b.decide(), []int{i}, false)
}

// finiteVerb returns the word of a predicate that agrees with its subject.
func (b *builder) finiteVerb(n int) int {
	if auxiliary := b.child(n, aux|cop); auxiliary != 0 {
		return auxiliary
	}
	return n
}

// opening returns the relation of the first dependent before a conjunct, other
// than its conjunction. A conjunct that begins with its head shares more.
func (b *builder) opening(n int) string {
	for _, c := range b.nearChildren(n) {
		if b.nodes[c].kind&(cc|punct) == 0 && b.position(c) < b.position(n) {
			return universal(b.nodes[c].relation)
		}
	}
	return ""
}

// side says where an arc's dependent stands: before its head, between its head
// and conjunct n, or after n.
func (b *builder) side(a *arc, n int) string {
	switch place := b.position(a.place); {
	case place > b.position(n):
		return "after"
	case place < b.position(a.head):
		return "before"
	}
	return "between"
}

// shareDependents gives a conjunct those dependents of the first conjunct,
// other than its subject, that belong to both.
func (b *builder) shareDependents(n int) {
	const neverShared = subjects | conj | cc | punct | fixed | goeswith | flat | ref
	first, skipped := b.nodes[n].head, neverShared
	if b.argumentsOnly {
		skipped = ^(obj | iobj | obl | ccomp | xcomp | advmod | cop)
	}
	for _, i := range b.nodes[first].out {
		if !b.spend() {
			return
		}
		if a := b.arcs[i]; a.kind&skipped == 0 && !a.dropped && a.dependent != n {
			b.askSharedDependent(&a, n)
			b.add(b.decide(), "shared", a.place)
		}
	}
}

func (b *builder) askSharedDependent(a *arc, n int) {
	first, dependent := a.head, a.dependent
	role, side, taken := universal(a.label.Relation), b.side(a, n), b.holds(n, a.kind)
	opening, ownSubject := b.opening(n), b.holds(n, subjects)
	sameTag := yesNo(b.tag(first) == b.tag(n))
	d := b.ask(decision.SharedDependent)
	d.Describe("side", side, taken)
	d.Describe("role", a.label.Relation, side, a.origin)
	d.Describe("taken", role, side, taken)
	d.Describe("gap", side, bucket(b.nodes[n].left-b.position(first)))
	// Few dependents are shared from between the conjuncts, and most stand there.
	if side != "between" || b.isPredicate(first) {
		lemma := b.lemma(dependent)
		d.Describe("tags", role, side, b.tag(first), b.tag(n))
		d.Describe("lemma", role, side, taken, lemma)
		d.Describe("dependent", role, side, b.tag(dependent), b.lemma(b.child(dependent, markers)))
		d.Describe("opening", side, opening, sameTag)
		d.Describe("opening for", role, side, opening)
		d.Describe("subject", role, side, ownSubject, b.holds(first, subjects))
		d.Describe("clause", side, ownSubject, b.holds(n, aux|cop), yesNo(b.isPredicate(n)))
		d.Describe("verb form", role, taken, b.feature(first, "VerbForm"), b.feature(n, "VerbForm"))
		d.Describe("conjunction", side, b.lemma(b.child(n, cc)), b.holds(n, punct))
		d.Describe("agreement", role, side, b.agreement(dependent, n, "Case"), b.agreement(dependent, n, "Number"), b.agreement(dependent, n, "Gender"))
		d.Describe("parallel", side, sameTag, b.agreement(first, n, "Case"), b.agreement(first, n, "Number"))
		d.Describe("distance", role, side, bucket(b.position(n)-b.position(first)))
		d.Describe("reach", role, side, bucket(b.position(a.place)-b.position(first)))
		d.Describe("edge", role, side, yesNo(b.nodes[a.place].left == b.nodes[first].left), taken)
		d.Describe("bare", role, side, yesNo(b.nodes[n].right == b.position(n)), yesNo(opening == ""))
		d.Describe("first", role, side, universal(b.nodes[first].relation))
		d.Describe("list", side, yesNo(b.nodes[n].previousConjunct != 0), yesNo(b.nodes[n].nextConjunct != 0))
		if subject := b.nodes[first].subject; subject != none {
			d.Describe("fronted", role, side, ownSubject, yesNo(b.position(a.place) < b.position(b.arcs[subject].place)))
		}
	}
	// A dependent that follows a later conjunct would not hang from the first
	// unless it were shared.
	shared := side == "after" && a.kind&(obj|iobj|obl|ccomp|xcomp|nmod|acl|amod) != 0 ||
		side == "before" && a.origin == "relative" && b.nodes[n].has&subjects == 0
	d.Offer(decision.Option{}, true)
	d.Offer(decision.Option{Name: "shared", Head: n, Dependent: dependent, Label: a.label}, shared && taken == "n")
}

// shareHeads gives a conjunct the heads of the first conjunct.
func (b *builder) shareHeads(n int) {
	first := b.nodes[n].head
	for k, i := range b.nodes[first].in {
		// The head in the tree is always considered, since each conjunct has only one.
		if k > 0 && !b.spend() {
			return
		}
		a := b.arcs[i]
		if a.dropped || a.kind&(punct|fixed|goeswith|ref) != 0 || a.head == n || a.origin == "kept" {
			continue
		}
		if b.argumentsOnly && a.kind&(subjects|obj|iobj|obl|nmod|ccomp|xcomp|advmod) == 0 {
			continue
		}
		own := a.label
		if a.kind&(nmod|obl|acl|advcl) != 0 && b.nodes[n].has&markers != 0 && a.origin != "relative" {
			own = b.label(a.head, n, a.label.Relation)
		}
		role, inside := universal(a.label.Relation), yesNo(b.position(n) < b.position(a.head))
		d := b.ask(decision.SharedHead)
		d.Describe("role", a.label.Relation, a.origin)
		d.Describe("origin", a.origin, inside, yesNo(b.position(first) < b.position(a.head)))
		d.Describe("tags", role, b.tag(first), b.tag(n))
		d.Describe("clause", role, b.holds(n, subjects), b.holds(first, subjects))
		d.Describe("marker", role, b.holds(n, markers), b.holds(first, markers))
		d.Describe("conjunction", b.lemma(b.child(n, cc)))
		// What holds for a shared dependent holds for its conjuncts, though
		// treebanks often fail to say so.
		if a.origin != "shared" {
			d.Offer(decision.Option{}, true)
		}
		// What follows a relative clause is not its antecedent.
		shared := a.kind&(root|conj|parataxis|loose) == 0 && (a.origin != "relative" || inside == "y")
		d.Offer(decision.Option{Name: "same label", Head: a.head, Dependent: n, Label: a.label}, shared)
		if own != a.label {
			d.Offer(decision.Option{Name: "own label", Head: a.head, Dependent: n, Label: own}, shared)
		}
		origin := a.origin
		if origin == "basic" {
			origin = "conjunct"
		}
		b.add(b.decide(), origin, n)
	}
}
