package corpora

import (
	"fmt"
	"iter"
	"slices"
	"unicode/utf8"
)

// A Pattern finds words by the shape of the tree around them. It is safe for
// concurrent use, and must be made by [CompilePattern].
//
// The syntax follows Semgrex.
// A pattern is a node followed by the
// relations that it must have:
//
//	{upos:VERB}=verb >nsubj {}=subject >obj ({}=object !>det {})
//
// Nodes:
//
//	{}                     any word
//	{$}                    the root
//	{lemma:be;upos:AUX}    a word with all these attributes
//	{word:/[Tt]he/}        a regular expression, which must match the whole value
//	{word:__}              any value
//	{upos!:PUNCT}          an attribute with another value
//	{morphofeatures:{Number:Plur;Case:Nom}}
//	!{upos:NOUN}           a word that does not fit
//	[{upos:NOUN} | {$}]    a word that fits either
//	{}=name                a word to report in [Match.Named]
//
// The attributes are word (or form), lemma, upos (cpos), xpos (pos, tag),
// deprel, ner, idx (id) and morphofeatures (feats). A feature that a word lacks
// matches no value. {ner:PER} is any word of such an [Entity], {ner:B-PER} its
// first word, {ner:__} a word of any entity, and {ner:O} a word outside.
//
// Relations, with L an optional label such as nsubj:pass or /nsubj.*/, which
// must match the dependent's whole relation:
//
//	A >L B     B is a dependent of A;  >++L after A,  >--L before A
//	A <L B     B is the head of A;     <++L after A,  <--L before A
//	A >> B     B is a descendant of A
//	A << B     B is an ancestor of A
//	A . B      B is the next word;      ..  any later word
//	A - B      B is the previous word;  --  any earlier word
//	A $++ B    B has the same head and is later;    $+  the next word
//	A $-- B    B has the same head and is earlier;  $-  the previous word
//
// Every relation in a row starts from the first node; parentheses make another
// node the start. Before a relation, ! forbids it and ? makes it optional.
// Relations are joined by & or nothing for "and" and by | for "or", which binds
// less tightly, and grouped by square brackets.
//
// Two nodes may stand for the same word. A name may be given only once: without
// back references, finding the words that match takes time linear in the
// length of the sentence.
//
// A word matches once for each different choice of the named words. So "{} >amod
// {}=a >amod {}=b" matches with a single adjective, while "{} >amod ({}=a $++
// {deprel:amod}=b)" needs two. A value that looks like a regular expression but
// has no slashes is an error.
//
// In the enhanced graph, two words are siblings if they have any head in common,
// and an empty node counts as a word with the ID 0. The attribute deprel and the
// node {$} still refer to the tree.
//
// To Semgrex, this adds & between relations, labels with a colon and no slashes,
// and the attributes form, xpos, feats, id and deprel. It leaves out <>, ==, ":"
// between patterns, {$} with attributes, ":: uniq", named relations, variable
// groups, depth limits, and labels on >> and <<.
type Pattern struct {
	source     string
	root       *node
	names      []string
	conditions int // how many there are, for numbering them
}

// A Match is one way in which a pattern fits a sentence.
type Match struct {
	// Word is the word that the pattern's first node stands for.
	Word *Word

	// Named holds the word for each name. A name in an optional relation or in
	// an alternative is absent if that part was not used.
	Named map[string]*Word
}

// A PatternError says what is wrong at a place in a pattern.
type PatternError struct {
	Pattern string
	Offset  int // in bytes
	Err     error
}

func (e *PatternError) Error() string {
	before := e.Pattern[:min(max(e.Offset, 0), len(e.Pattern))]
	return fmt.Sprintf("bad pattern at column %d: %v", utf8.RuneCountInString(before)+1, e.Err)
}

// Unwrap returns the cause.
func (e *PatternError) Unwrap() error { return e.Err }

const maxPatternBytes = 4096

// CompilePattern parses a pattern of up to 4,096 bytes. Its errors are of type
// [*PatternError].
func CompilePattern(pattern string) (*Pattern, error) {
	if len(pattern) > maxPatternBytes {
		return nil, &PatternError{pattern, maxPatternBytes, fmt.Errorf("longer than %d bytes, the limit", maxPatternBytes)}
	}
	p := patternParser{Pattern: Pattern{source: pattern}}
	p.root = p.node()
	if p.skipSpace(); p.at < len(pattern) {
		p.expected("a relation such as >nsubj, or the end of the pattern")
	}
	if p.err != nil {
		return nil, p.err
	}
	return &p.Pattern, nil
}

func (p *Pattern) mustBeCompiled() {
	if p == nil || p.root == nil {
		panic("corpora: this Pattern was not made by CompilePattern")
	}
}

// String returns the text that the pattern was compiled from.
func (p *Pattern) String() string { return p.source }

// Names returns the names in the pattern, from left to right.
func (p *Pattern) Names() []string { return slices.Clone(p.names) }

// Matches yields the matches in a sentence, in the order of [Match.Word]. A
// word matches once for each different choice of the named words.
func (p *Pattern) Matches(s *Sentence) iter.Seq[Match] {
	p.mustBeCompiled()
	return func(yield func(Match) bool) { newMatcher(p, s).run(yield) }
}

// GraphMatches is like [Pattern.Matches], but follows the arcs of g, which
// must come from s.Graph. Labels match the enhanced relations, such as
// nsubj:xsubj and obl:in. Two words are siblings if they have any head in
// common. The deprel attribute and {$} still refer to the basic tree.
//
// Empty nodes take part as words in their places. In a Match, an empty node is
// a Word that has its form, lemma and tags, and the ID 0.
func (p *Pattern) GraphMatches(s *Sentence, g *Graph) iter.Seq[Match] {
	p.mustBeCompiled()
	return func(yield func(Match) bool) { newGraphMatcher(p, s, g).run(yield) }
}
