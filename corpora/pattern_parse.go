package corpora

// The grammar of patterns, parsed by recursive descent:
//
//	node        = target [any]
//	target      = "(" node ")" | description ["=" name]
//	description = ["!"] ("{" attributes "}" | "{$}" | "[" description {"|" description} "]")
//	any         = all {"|" all}
//	all         = condition {["&"] condition}
//	condition   = ["!" | "?"] ("[" any "]" | operator [label] target)

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A node stands for one word.
type node struct {
	test       func(*Word) bool
	name       int // index in Pattern.names, or -1
	conditions []*condition
	named      bool // it or a node that hangs from it has a name
}

type conditionKind int

const (
	relatedTo conditionKind = iota
	allOf
	anyOf
	noneOf
	optional
)

// A condition is something asked of the words around a node's word.
type condition struct {
	kind   conditionKind
	number int
	named  bool
	parts  []*condition // of every kind but relatedTo

	// Of relatedTo:
	operator *operator
	label    func(string) bool // nil for any
	target   *node
}

// A patternParser keeps its first error and then acts as if at the end of the
// text, so that its methods need not return errors.
type patternParser struct {
	Pattern
	at      int
	negated int // depth of forbidden relations
	err     error
}

func (p *patternParser) fail(at int, err error) {
	if p.err == nil {
		p.err = &PatternError{p.source, at, err}
	}
	p.at = len(p.source)
}

func (p *patternParser) expected(what string) {
	found := "the end of the pattern"
	if p.skipSpace(); p.rest() != "" {
		found = fmt.Sprintf("%.1q", p.rest())
	}
	p.fail(p.at, fmt.Errorf("expected %s, found %s", what, found))
}

func (p *patternParser) rest() string { return p.source[p.at:] }

func (p *patternParser) take(while func(rune) bool) string {
	start := p.at
	p.at = len(p.source) - len(strings.TrimLeftFunc(p.rest(), while))
	return p.source[start:p.at]
}

func (p *patternParser) skipSpace() { p.take(unicode.IsSpace) }

func (p *patternParser) accept(token string) bool {
	if p.skipSpace(); !strings.HasPrefix(p.rest(), token) {
		return false
	}
	p.at += len(token)
	return true
}

func (p *patternParser) require(token string) {
	if !p.accept(token) {
		p.expected(strconv.Quote(token))
	}
}

func isNameRune(c rune) bool { return c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c) }

func (p *patternParser) node() *node {
	n := p.target()
	if p.atCondition() {
		c := p.any()
		n.conditions = append(n.conditions, c)
		n.named = n.named || c.named
	}
	return n
}

func (p *patternParser) target() *node {
	if p.accept("(") {
		n := p.node()
		p.require(")")
		return n
	}
	n := &node{test: p.description(), name: -1}
	if !p.accept("=") {
		return n
	}
	p.skipSpace()
	at := p.at
	switch name := p.take(isNameRune); {
	case name == "":
		p.expected("a name")
	case slices.Contains(p.names, name):
		p.fail(at, fmt.Errorf("the name %q is given twice; back references are not supported", name))
	case p.negated > 0:
		p.fail(at, errors.New("a node in a forbidden relation stands for no word and cannot have a name"))
	default:
		n.name, n.named = len(p.names), true
		p.names = append(p.names, name)
	}
	return n
}

func (p *patternParser) description() func(*Word) bool {
	switch {
	case p.accept("!"):
		test := p.description()
		return func(w *Word) bool { return !test(w) }
	case p.accept("["):
		tests := []func(*Word) bool{p.description()}
		for p.accept("|") {
			tests = append(tests, p.description())
		}
		p.require("]")
		return func(w *Word) bool {
			return slices.ContainsFunc(tests, func(test func(*Word) bool) bool { return test(w) })
		}
	case !p.accept("{"):
		p.expected("a node such as {} or {upos:VERB}")
		return nil
	case p.accept("$"):
		p.require("}")
		return func(w *Word) bool { return w.Head == 0 }
	}
	return p.list(p.attribute)
}

// list parses items up to a closing brace. A word must pass all their tests.
func (p *patternParser) list(item func() func(*Word) bool) func(*Word) bool {
	var tests []func(*Word) bool
	for p.err == nil && !p.accept("}") {
		if len(tests) > 0 && !p.accept(";") {
			p.expected(`";" or "}"`)
		}
		p.skipSpace()
		tests = append(tests, item())
	}
	return func(w *Word) bool {
		return !slices.ContainsFunc(tests, func(test func(*Word) bool) bool { return !test(w) })
	}
}

func (p *patternParser) attribute() func(*Word) bool {
	at := p.at
	switch name := p.take(isNameRune); name {
	case "word", "form":
		return p.comparison(func(w *Word) string { return w.Form })
	case "lemma":
		return p.comparison(func(w *Word) string { return w.Lemma })
	case "upos", "cpos":
		return p.comparison(func(w *Word) string { return w.UPOS })
	case "xpos", "pos", "tag":
		return p.comparison(func(w *Word) string { return w.XPOS })
	case "deprel":
		return p.comparison(func(w *Word) string { return w.Relation })
	case "ner":
		return p.entity()
	case "idx", "id":
		return p.comparison(func(w *Word) string { return strconv.Itoa(w.ID) })
	case "morphofeatures", "feats":
		p.require(":")
		p.require("{")
		return p.list(p.feature)
	case "":
		p.expected(`an attribute such as lemma:be`)
	default:
		p.fail(at, fmt.Errorf("unknown attribute %q; use word, lemma, upos, xpos, deprel, ner, idx or morphofeatures", name))
	}
	return nil
}

func (p *patternParser) feature() func(*Word) bool {
	name := p.take(func(c rune) bool { return isNameRune(c) || c == '[' || c == ']' })
	if name == "" {
		p.expected("a feature such as Number:Plur")
	}
	test, want := p.valueTest()
	return func(w *Word) bool {
		value := w.Feature(name)
		return (value != "" && test(value)) == want
	}
}

func (p *patternParser) entity() func(*Word) bool {
	test, want := p.valueTest()
	// Outside a name the value is O, but a test that takes anything asks for a name.
	outside := test != nil && test("O") && !test("\x00")
	return func(w *Word) bool {
		position, kind := w.entityTag()
		if kind == "" {
			return outside == want
		}
		return (test(kind) || test(string(position)+"-"+kind)) == want
	}
}

func (p *patternParser) comparison(get func(*Word) string) func(*Word) bool {
	test, want := p.valueTest()
	return func(w *Word) bool { return test(get(w)) == want }
}

// valueTest parses ":value" or "!:value". A word passes if the test returns want.
func (p *patternParser) valueTest() (test func(string) bool, want bool) {
	want = !p.accept("!")
	p.require(":")
	test = p.value(func(c rune) bool { return !unicode.IsSpace(c) && !strings.ContainsRune(";{}", c) })
	if test == nil {
		p.expected("a value or a /regular expression/")
	}
	return test, want
}

// value parses a regular expression or a run of plain characters, and returns
// nil if there is neither.
func (p *patternParser) value(plain func(rune) bool) func(string) bool {
	if p.accept("/") {
		return p.regularExpression()
	}
	at := p.at
	switch want := p.take(plain); {
	case want == "":
		return nil
	case want == "__":
		return func(string) bool { return true }
	case looksLikeRegexp(want):
		p.fail(at, fmt.Errorf("a regular expression needs slashes: write /%s/, or /%s/ for these very characters",
			escapeSlashes(want), escapeSlashes(regexp.QuoteMeta(want))))
		return nil
	default:
		return func(s string) bool { return s == want }
	}
}

func escapeSlashes(s string) string { return strings.ReplaceAll(s, "/", `\/`) }

// looksLikeRegexp tells be|have and VB.* from words such as U.S., C++, PRP$ and ?.
func looksLikeRegexp(value string) bool {
	if strings.Contains(value, ".*") || strings.Contains(value, ".+") {
		return true
	}
	if !strings.ContainsFunc(value, isNameRune) {
		return false
	}
	stem := strings.TrimRight(value, "*?")
	return strings.Contains(value, "|") || value[0] == '^' || len(value)-len(stem) == 1 ||
		strings.Contains(value, "[") && strings.Contains(value, "]")
}

func (p *patternParser) regularExpression() func(string) bool {
	start, end := p.at, p.at
	for ; end < len(p.source) && p.source[end] != '/'; end++ {
		if p.source[end] == '\\' {
			end++
		}
	}
	if end >= len(p.source) {
		p.fail(start-1, errors.New("the regular expression has no closing /"))
		return nil
	}
	p.at = end + 1
	// Compiled alone first, so that an error quotes only what the user wrote.
	re, err := regexp.Compile(p.source[start:end])
	if err == nil {
		re, err = regexp.Compile(`^(?:` + p.source[start:end] + `)$`)
	}
	if err != nil {
		p.fail(start, err)
		return nil
	}
	return re.MatchString
}

func (p *patternParser) atCondition() bool {
	p.skipSpace()
	return p.rest() != "" && strings.IndexByte("!?[<>.-$", p.rest()[0]) >= 0
}

func (p *patternParser) newCondition(kind conditionKind, parts ...*condition) *condition {
	p.conditions++
	named := slices.ContainsFunc(parts, func(c *condition) bool { return c.named })
	return &condition{kind: kind, number: p.conditions - 1, named: named, parts: parts}
}

func (p *patternParser) any() *condition {
	parts := []*condition{p.all()}
	for p.accept("|") {
		parts = append(parts, p.all())
	}
	return p.newCondition(anyOf, parts...)
}

func (p *patternParser) all() *condition {
	parts := []*condition{p.condition()}
	for p.accept("&") || p.atCondition() {
		parts = append(parts, p.condition())
	}
	return p.newCondition(allOf, parts...)
}

func (p *patternParser) condition() *condition {
	switch {
	case p.accept("!"):
		p.negated++
		defer func() { p.negated-- }()
		return p.newCondition(noneOf, p.condition())
	case p.accept("?"):
		return p.newCondition(optional, p.condition())
	case p.accept("["):
		c := p.any()
		p.require("]")
		return c
	}
	c := p.newCondition(relatedTo)
	at := slices.IndexFunc(operators, func(o operator) bool { return strings.HasPrefix(p.rest(), o.symbol) })
	if at < 0 {
		p.expected("a relation such as >nsubj")
		return c
	}
	c.operator = &operators[at]
	p.at += len(c.operator.symbol)
	p.skipSpace()
	labelAt := p.at
	c.label = p.value(func(c rune) bool { return isNameRune(c) || c == ':' })
	if c.label != nil && p.rest() != "" && strings.IndexByte("|.*", p.rest()[0]) >= 0 {
		p.take(func(c rune) bool { return !unicode.IsSpace(c) && !strings.ContainsRune("{([", c) })
		p.fail(labelAt, fmt.Errorf("a regular expression needs slashes: write /%s/", strings.ReplaceAll(p.source[labelAt:p.at], "/", "")))
	}
	if c.label != nil && !c.operator.takesLabel() {
		p.fail(labelAt, fmt.Errorf("%s takes no label; test the node with {deprel:...}", c.operator.symbol))
	}
	c.target = p.target()
	c.named = c.target.named
	return c
}
