package enhance

import "github.com/bough/bough/corpora"

// A Fact is a predicate with its arguments. The sentence asserts it, or denies
// it if it is Negated, only if its Status is [Stated]: "Ben wanted to sell the
// book" states that Ben wanted something, and the sale has the status [Wish].
type Fact struct {
	// Predicate is a verb, or the noun or adjective that follows a copula. For
	// a verb that the text leaves out, it is an empty node.
	Predicate corpora.NodeID

	// Lemma is the predicate's lemma, or its form if it has none. A separable
	// verb of German or Dutch is one word here, as in "anrufen".
	Lemma    string
	Particle string // It is the separate part of a compound verb, as "up" in "give up".

	// Negated is set whichever word or ending does it. In "Nobody came" the
	// negation is both here and in the subject's text, and counts once.
	Negated bool
	Passive bool // The subjects then undergo the action, and an agent is among the obliques.

	Subjects []Argument
	Objects  []Argument // They are both the direct and the indirect ones.
	Obliques []Argument // They are phrases such as "in May" and "by Ann".

	// Complements holds the predicates of the clauses that this one takes as objects.
	Complements []corpora.NodeID

	// Clauses holds the text of each of the Complements, in the same order.
	Clauses []Argument

	// Adverbs holds words such as "yesterday" and "hardly", but no negations.
	Adverbs []Argument

	Status Status
	Source *Argument // It is who reports the fact, or nil if the sentence names nobody.

	// Implied describes a subject that only the verb's form shows, as in the
	// Spanish "Compramos dos billetes". It is zero if there are Subjects.
	Implied Agreement

	// Phrase is the predicate as written: the verb or, if the fact is Copular,
	// all that the subjects are said to be, as "the mayor of Leeds" or "in Rome".
	Phrase  corpora.Phrase
	Copular bool

	// Causative says that someone makes the subjects act. That one is among
	// the obliques, with the relation "obl:caus".
	Causative bool

	// Future says that an auxiliary or the verb's tense puts the fact in the future.
	Future bool

	// Confidence is the least [corpora.Word.Confidence] among the predicate and
	// the heads of its arguments, or zero if that is unknown. It ranks facts by
	// how likely their part of the tree is, and says nothing about their truth.
	Confidence float64
}

// An Argument is one participant of a [Fact]. Each conjunct is an Argument of its own.
type Argument struct {
	// Phrase is the argument with its names and appositions, but without its
	// adposition and its relative clauses. It reaches at most 50 words to either
	// side of its head.
	corpora.Phrase

	// Relation is the enhanced relation, such as "iobj", "obl:in" or "obl:agent".
	Relation string

	// Marker is the argument's preposition or postposition, or zero if it has none.
	Marker corpora.Phrase

	// Entity is the type of the name that the argument is, or has in apposition,
	// such as "PER". It is empty unless the sentence has entities.
	Entity string
}

// An Agreement is what a verb's form says of its subject. Either part may be unknown.
type Agreement struct {
	Person int    // It is 1, 2 or 3.
	Number string // It is a value of the feature Number, such as "Sing" or "Plur".
}

// A Status says whether a sentence commits itself to a [Fact], and if not, why.
type Status string

// A later release may add further reasons why a fact is not stated.
const (
	Stated      Status = "stated"      // Ben paid. Ben did not pay. Ben will pay.
	Conditional Status = "conditional" // If Ben pays, we stay.
	Question    Status = "question"    // Did Ben pay?
	Command     Status = "command"     // Pay now. Ann told Ben to pay.
	Modal       Status = "modal"       // Ben may pay. Ben was able to pay.
	Wish        Status = "wish"        // Ben wants to pay. Ben tried to pay.
	Purpose     Status = "purpose"     // Ben came to pay.
	Reported    Status = "reported"    // Ann says that Ben paid.
	Embedded    Status = "embedded"    // It is hard to pay. Ben denied paying.
)
