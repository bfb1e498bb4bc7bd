package features

// The reader of the tables.

import (
	"embed"
	"strings"
	"sync"

	"github.com/bough/bough/internal/text/spelling"
)

//go:embed tables/*.txt
var tables embed.FS

// grammars reads each language's table when it is first asked for.
var grammars = func() map[string]func() *grammar {
	all := map[string]func() *grammar{}
	files, _ := tables.ReadDir("tables") // The compiler has checked that it is there.
	for _, file := range files {
		language := strings.TrimSuffix(file.Name(), ".txt")
		all[language] = sync.OnceValue(func() *grammar {
			text, _ := tables.ReadFile("tables/" + file.Name())
			return readGrammar(language, string(text))
		})
	}
	return all
}()

// The kinds of row that are no UPOS.
const (
	verbRows    = "verb"
	subjectRows = "subject"
	// These hold commands, from those that can be little else to those that are spelled like a statement.
	certainRows  = "command!"
	commandRows  = "command"
	doubtfulRows = "command?"
)

// A grammar is the content of a table.
type grammar struct {
	spelling spelling.Language
	// origin is the treebank whose conventions the table has.
	origin string
	// rows and lists are kept by their kind.
	rows  map[string]*index
	lists map[string]map[string]bool
	// suffixes holds rows by their UPOS.
	suffixes map[string][]suffixRow
	// These spare most words a look into the maps.
	hasVerbs bool
	pronouns map[string]bool
}

// readGrammar trusts the text, which a test checks.
func readGrammar(language, text string) *grammar {
	g := &grammar{spelling: spelling.For(language), rows: map[string]*index{}, lists: map[string]map[string]bool{}}
	names := map[string]string{
		"1SG": "Number=Sing Person=1", "2SG": "Number=Sing Person=2", "3SG": "Number=Sing Person=3",
		"1PL": "Number=Plur Person=1", "2PL": "Number=Plur Person=2", "3PL": "Number=Plur Person=3",
	}
	for line := range strings.Lines(strings.ReplaceAll(text, "\n\t", " ")) {
		left, right, isRow := strings.Cut(line, "=>")
		kind, rest, _ := strings.Cut(strings.TrimSpace(left), " ")
		switch {
		case kind == "" || kind[0] == '#':
		case kind == "treebank":
			g.origin = rest
		case kind == "define":
			names[rest] = right
		case isRow && strings.HasSuffix(kind, "+"):
			g.addSuffixRow(strings.TrimSuffix(kind, "+"), rest, settingsOf(right, names))
		case isRow:
			g.addRow(kind, rest, settingsOf(right, names))
		default:
			g.addList(kind, rest)
		}
	}
	g.addBareForms()
	g.hasVerbs, g.pronouns = g.rows[verbRows] != nil, g.lists["pronoun"]
	return g
}

func settingsOf(text string, names map[string]string) (settings []setting) {
	for field := range strings.FieldsSeq(text) {
		if name, values, ok := strings.Cut(field, "="); ok {
			settings = append(settings, setting{name, strings.Split(values, "/")})
		} else {
			settings = append(settings, settingsOf(names[field], names)...)
		}
	}
	return settings
}

func (g *grammar) addList(kind, words string) {
	if g.lists[kind] == nil {
		g.lists[kind] = map[string]bool{}
	}
	for _, word := range expandAll(words) {
		g.lists[kind][word] = true
		if kind != "usual" && kind != "seldom" { // Those hold lemmas, which have their diacritics.
			g.lists[kind][g.spelling.WithoutDiacritics(word)] = true
		}
	}
}

func (g *grammar) addRow(kinds, patterns string, changes []setting) {
	r := &row{changes: changes}
	for _, text := range expandAll(patterns) {
		switch {
		case text == "!":
			r.ownTreebank = true
		case strings.Contains(text, "="):
			r.conditions = append(r.conditions, settingsOf(text, nil)...)
		default:
			for kind := range strings.SplitSeq(kinds, ",") {
				g.addPattern(kind, readPattern(text, r))
			}
		}
	}
}

func readPattern(text string, r *row) *pattern {
	p := &pattern{row: r}
	text, ending, _ := strings.Cut(text, "|")
	text, p.newLemma, _ = strings.Cut(text, ">")
	if ending != "" {
		text, p.newLemma = text+ending, p.newLemma+ending
	}
	text, p.next, _ = strings.Cut(text, "+")
	// The lemma has a stem if the form has one. Any other colon is a part of the form.
	if at := strings.IndexAny(text, ":~"); at >= 0 && strings.Contains(text[:at], "*") == strings.Contains(text[at:], "*") {
		p.hasLemma, p.changesStem = true, text[at] == '~'
		text, p.lemmaEnding = text[:at], strings.TrimPrefix(text[at+1:], "*")
	}
	p.prefix, p.suffix, p.hasStem = strings.Cut(text, "*")
	return p
}

func (g *grammar) addPattern(kind string, p *pattern) {
	x := g.rows[kind]
	if x == nil {
		x = &index{byForm: map[string][]*pattern{}}
		g.rows[kind] = x
	}
	if p.hasStem {
		x.withStem = append(x.withStem, p)
	} else {
		x.byForm[p.prefix] = append(x.byForm[p.prefix], p)
	}
}

// addBareForms lets a whole form match without its diacritics, unless it would then be another one.
func (g *grammar) addBareForms() {
	for _, x := range g.rows {
		spellings := map[string][]string{}
		for form := range x.byForm {
			bare := g.spelling.WithoutDiacritics(form)
			spellings[bare] = append(spellings[bare], form)
		}
		for bare, forms := range spellings {
			if len(forms) == 1 && !g.lists["other"][bare] {
				x.byForm[bare] = x.byForm[forms[0]]
			}
		}
	}
}

func expandAll(text string) (words []string) {
	for field := range strings.FieldsSeq(text) {
		words = appendExpanded(words, field)
	}
	return words
}

// appendExpanded appends "mein" and "meine" for "mein{,e}", as a shell would.
func appendExpanded(words []string, text string) []string {
	before, rest, ok := strings.Cut(text, "{")
	if !ok {
		return append(words, text)
	}
	choices, after, _ := strings.Cut(rest, "}")
	for choice := range strings.SplitSeq(choices, ",") {
		words = appendExpanded(words, before+choice+after)
	}
	return words
}
