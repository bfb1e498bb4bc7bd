// Package decision describes the questions that UD's guidelines leave open,
// and answers them from a table of learned weights.
//
// A decision is a list of options. Each option has features, its score is the
// sum of their weights, and the best score wins: a conditional logit model.
// Features are kept as 32-bit hashes, so that making them allocates nothing.
package decision

// A Kind says what a decision is about. Tables depend on these values.
type Kind uint32

// The kinds of decision.
const (
	Marker          Kind = iota + 2 // Which adposition or conjunction goes into the label?
	Case                            // Which morphological case goes into the label?
	Relativizer                     // Which word is the relative pronoun?
	AntecedentRole                  // What role does a noun take over from its relative pronoun?
	Controller                      // Which argument is the subject of an open complement?
	SharedSubject                   // Whose subject does a conjunct share?
	SubjectLabel                    // What label has an added subject?
	SharedDependent                 // Does a conjunct share a dependent of the first one?
	SharedHead                      // Does a conjunct share a head of the first one?
	KeptArc                         // Does a basic arc stay beside that of an empty node?
	GapRole                         // What role has a noun in a relative clause that has no pronoun?
)

// A Label is an enhanced relation in its parts, such as obl:arg, na and acc.
type Label struct {
	Relation, Marker, Case string
}

// String joins the parts with colons.
func (l Label) String() string {
	switch {
	case l.Marker == "" && l.Case == "":
		return l.Relation
	case l.Marker == "" || l.Case == "":
		return l.Relation + ":" + l.Marker + l.Case
	}
	return l.Relation + ":" + l.Marker + ":" + l.Case
}

// An Option is one answer to a decision, with the arc that it stands for.
type Option struct {
	// Name says how the option came about. It is empty for the option to do
	// nothing, which has no features.
	Name string

	// Head and Dependent are word IDs. Empty nodes are numbered after the words.
	Head, Dependent int
	Label           Label

	key         uint32 // It is the hash of the decision's kind and of Name.
	ownFeatures int    // The option's own features start at this index.
}

// A Decision is a question with its options. It is reused to spare allocation.
type Decision struct {
	Kind    Kind
	Options []Option
	Default int // This is the option that the rules take where there is no table.

	features []uint32
}

// A Decider answers decisions.
type Decider interface {
	// Decide returns the index of the chosen option.
	Decide(*Decision) int

	// Alias returns the label's usual spelling of a marker, such as "versus"
	// for "vs.", or the empty string.
	Alias(marker string) string
}

// Reset begins a new decision.
func (d *Decision) Reset(kind Kind) {
	clear(d.Options)
	*d = Decision{Kind: kind, Options: d.Options[:0], features: d.features[:0]}
}

// Offer adds an option, and makes it the default if isDefault is set.
func (d *Decision) Offer(o Option, isDefault bool) {
	if isDefault {
		d.Default = len(d.Options)
	}
	o.key, o.ownFeatures = hash(uint32(d.Kind), o.Name), len(d.features)
	d.Options = append(d.Options, o)
}

// Describe adds a feature. Before the first Offer it describes the context,
// and is paired with the name of each option. Later it describes the latest
// option, and has the same weight whatever that option's name is.
func (d *Decision) Describe(name string, values ...string) {
	key := hash(uint32(d.Kind), name)
	for _, value := range values {
		key = hash(key, value)
	}
	d.features = append(d.features, key)
}

// AppendFeatures appends the features of option i to dst.
func (d *Decision) AppendFeatures(dst []uint32, i int) []uint32 {
	o := &d.Options[i]
	if o.Name == "" {
		return dst
	}
	dst = append(dst, o.key)
	if i == d.Default {
		dst = append(dst, pair(o.key, 1))
	}
	for _, context := range d.features[:d.Options[0].ownFeatures] {
		dst = append(dst, pair(o.key, context))
	}
	end := len(d.features)
	if i+1 < len(d.Options) {
		end = d.Options[i+1].ownFeatures
	}
	return append(dst, d.features[o.ownFeatures:end]...)
}

// hash continues key with a string, by the steps of FNV-1a.
func hash(key uint32, s string) uint32 {
	const prime = 16777619
	key = pair(key, 0)
	for i := range len(s) {
		key = (key ^ uint32(s[i])) * prime
	}
	return key
}

// pair mixes two keys by Fibonacci hashing.
func pair(a, b uint32) uint32 {
	x := (uint64(a)<<32 | uint64(b)) + 1
	x ^= x >> 31
	return uint32(x * 0x9e3779b97f4a7c15 >> 32)
}
