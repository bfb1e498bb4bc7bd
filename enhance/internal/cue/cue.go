// Package cue knows the words and endings that change what a clause means: those
// that negate it, make it a condition or a question, report it, and so on.
//
// Universal Dependencies gives some of this as features, but treebanks differ in
// which, and some give none. All that differs by language lies in cues.txt.
package cue

// A Set is a set of cues.
type Set uint64

// Has reports whether s has any of the given cues.
func (s Set) Has(cues Set) bool { return s&cues != 0 }

// A word's cue takes effect only in a fitting place of the tree. So "can" makes a
// verb modal as its auxiliary, and "able" as the head of its clause.
const (
	Not     Set = 1 << iota // not, never, nobody, no
	Nor                     // It negates a conjunct only after a negated one: German "noch".
	Lacking                 // It is a predicate that negates itself: Russian "нет".
	Inert                   // It only looks like a cue: not only, no doubt.
	Only                    // It undoes a negation: French "ne ... que".
	But                     // A negation does not reach past it.
	Or                      // A negation does reach past it.
	Without                 // without, instead of

	If          // if, unless
	Concession  // The main clause holds in any case: even if.
	Would       // It is the conditional mood.
	Purpose     // in order to
	Given       // Its clause holds whatever the main clause's status: because, although.
	Question    // whether, and the particles of questions
	Wh          // who, why
	Please      // It marks a command.
	Imperative  // It is an ending that may be a command's, if there is no subject.
	Prohibitive // It is an ending that negates an imperative, and nothing else.
	Addressee   // It is the subject of a polite command: German "Sie".
	Modal       // can, must, perhaps, able
	Wish        // want, plan, try
	Future      // will
	Hearsay     // allegedly
	According   // It marks the source of a report.
	Relative    // It opens a relative clause, though trees make it a conjunction.
	Quote       // It is the ending of a reported clause.

	Say   // say, think
	Ask   // Its finite clause is a question.
	Order // Its infinitive is a command.
	Deny  // Its clause is neither stated nor reported.
	Know  // Its finite clause is taken for granted.
	Phase // Its infinitive happens if it does: begin, manage.
	Fail  // It negates its infinitive: unable, refuse.
	Cause // It is like Phase, but the one who acts is not its subject: make, force.

	Passive   // It is an auxiliary or an ending of the passive.
	By        // It marks the agent, in languages whose models lack obl:agent.
	Causative // It is an auxiliary or an ending of the causative.
	Dative    // It marks the one who is made to act.
	Theme     // It marks the topic: Japanese "は".
	Animate   // It is a noun for someone who can be made to act.

	Prefix     // It is the separable part of a verb, even if the tree makes it an adverb.
	Formula    // It is a verb that only greets or thanks.
	Helper     // It is an auxiliary in meaning, though trees make it the head: going to.
	Coverb     // It is an adposition in meaning, though trees make it a verb: Chinese "在".
	Formal     // It is a noun that means little without its clause: Japanese "こと".
	Impersonal // It is a verb that implies no subject: Spanish "llover".

	// These are forms and endings whose person taggers get wrong, having learned from news.
	FirstSingular
	FirstPlural
	SecondSingular
	SecondPlural

	// onNouns holds the cues whose endings are looked for on nouns. All others
	// are looked for on verbs and adjectives.
	onNouns = By | Dative | Theme | Animate
)

var cueNames = map[string]Set{
	"common": 0,
	"not":    Not, "nor": Nor, "lacking": Lacking, "inert": Inert, "only": Only, "but": But, "or": Or, "without": Without,
	"if": If, "concession": Concession, "would": Would, "purpose": Purpose, "given": Given, "question": Question, "wh": Wh,
	"please": Please, "imperative": Imperative, "prohibitive": Prohibitive, "addressee": Addressee,
	"modal": Modal, "wish": Wish, "future": Future,
	"hearsay": Hearsay, "according": According, "relative": Relative, "quote": Quote,
	"say": Say, "ask": Ask, "order": Order, "deny": Deny, "know": Know, "phase": Phase, "fail": Fail, "cause": Cause,
	"passive": Passive, "by": By, "causative": Causative, "dative": Dative, "theme": Theme, "animate": Animate,
	"prefix": Prefix, "formula": Formula, "helper": Helper, "coverb": Coverb, "formal": Formal, "impersonal": Impersonal,
	"first-singular": FirstSingular, "first-plural": FirstPlural, "second-singular": SecondSingular, "second-plural": SecondPlural,
}

// Traits are what a language's grammar does without any particular word.
type Traits struct {
	Inversion bool // A verb before its subject opens a question or a condition.
	Separable bool // A verb's particle is written as its prefix, as in "anrufen".
	Indirect  bool // The present subjunctive marks reported speech.
	Enclitic  bool // Only an imperative has a pronoun joined to its finite form.
	Final     bool // The verb ends its clause.
	Topic     bool // Verbs do not agree, and a chain of clauses names its subject once.
	Unspaced  bool // The script has no spaces, so models differ in where a word ends.
}
