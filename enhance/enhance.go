// Package enhance turns a basic dependency tree into the enhanced graph of
// Universal Dependencies, and reads facts from that graph.
//
// A tree gives each word one head, so it leaves much unsaid. In
//
//	Ann bought and read the book that Ben wanted to sell.
//
// the tree does not say that Ann read, or that Ben would sell the book. The
// graph does. It adds
//
//   - the heads and dependents that conjuncts share,
//   - the subjects of controlled and raised verbs, as nsubj:xsubj,
//   - the role of a noun in its relative clause, with ref for the pronoun,
//   - adpositions, conjunctions and cases in labels, as in obl:in and conj:and,
//   - an empty node for the verb that "Ann likes tea and Ben coffee" leaves out.
//
// An [Enhancer] writes the graph into a sentence, and [corpora.Sentence.Graph]
// reads it back as arcs.
//
// The rules are the same for every language. For the [Languages] that have
// treebanks with enhanced graphs, a small learned table settles what the rules
// cannot, such as whether a dependent is shared, and follows that treebank's
// conventions. A table is unpacked when it is first used.
//
// Finnish graphs have no ref and no markers in labels, Czech ones have no
// conjunctions in labels, and Swedish and Finnish ones write nsubj for
// nsubj:xsubj. English labels hold only the markers that Universal Dependencies
// documents.
//
// Enhancing replaces Deps, except that given empty nodes and their dependents
// keep their arcs. An empty node without arcs fills the gap that it stands in, or
// else hangs from its neighbour as dep. Every node of a graph can be reached from
// ROOT, and no arc stands twice.
package enhance

import (
	"cmp"
	"embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/enhance/internal/decision"
	"github.com/bough/bough/enhance/internal/rules"
	"github.com/bough/bough/internal/langid"
	"github.com/bough/bough/internal/languages"
)

// An Enhancer adds enhanced dependencies to sentences. It is read-only and
// safe for concurrent use. The zero Enhancer is the same as New("").
type Enhancer struct {
	language string // It is a code, or empty if the language is to be recognized.
}

// New returns an Enhancer for the language with the given code, such as "en"
// or "en-GB". For a language that is not among the [Languages], such as "und"
// for "undetermined", it applies the rules alone. If the code is empty, it
// recognizes the language of each sentence from its words.
func New(language string) *Enhancer {
	if language == "" {
		return &Enhancer{}
	}
	code := strings.ToLower(language)
	if end := strings.IndexAny(code, "-_"); end >= 0 {
		code = code[:end]
	}
	if l, ok := languages.ByAlias(code); ok {
		code = l.Code
	}
	return &Enhancer{cmp.Or(code, "und")}
}

// Languages returns the codes of the languages that have a learned table.
func Languages() []string { return slices.Clone(decision.Languages[:]) }

// Enhance fills the Deps of every word from the sentence's basic tree, and
// adds an empty node for each gapped predicate. It replaces the Deps that were
// there, except that empty nodes and the words that depend on them keep theirs.
//
// In the result every node can be reached from ROOT, and every label that
// Enhance makes is well formed. Time and space are linear in the sentence's
// length: in a huge coordination, dependents and heads are each shared only
// until 32 arcs for each word of the sentence, or 100,000, have been considered.
//
// If the words do not form a tree, the error is that of
// [corpora.Sentence.CheckTree]. After an error the sentence is unchanged.
func (e *Enhancer) Enhance(s *corpora.Sentence) error {
	language := e.language
	if language == "" {
		language = detectLanguage(s)
	}
	table, err := tableOf(language)
	if err != nil {
		return err
	}
	return rules.Apply(s, language, table)
}

// detectLanguage returns "" if the sentence does not show its language.
func detectLanguage(s *corpora.Sentence) string {
	const enough = 80
	var text strings.Builder
	for t := range s.Tokens() {
		if t.First > enough {
			break
		}
		text.WriteString(t.Form)
		text.WriteByte(' ')
	}
	return langid.Detect(text.String(), decision.Languages[:]...).Language
}

//go:embed tables/*.table
var files embed.FS

// A lazyTable is a table that is unpacked at its first use.
type lazyTable struct {
	name  string // It is empty for the table without weights.
	once  sync.Once
	table *decision.Table
	err   error
}

var (
	rulesOnly lazyTable
	tables    = func() (all [len(decision.Languages)]*lazyTable) {
		for i, code := range decision.Languages {
			all[i] = &lazyTable{name: code}
		}
		return all
	}()
)

// tableOf returns the table of a language, which has no weights if none was learned.
func tableOf(language string) (*decision.Table, error) {
	if i := slices.Index(decision.Languages[:], language); i >= 0 {
		return tables[i].get()
	}
	return rulesOnly.get()
}

func (l *lazyTable) get() (*decision.Table, error) {
	l.once.Do(func() {
		l.table = new(decision.Table)
		if l.name == "" {
			return
		}
		data, err := files.ReadFile("tables/" + l.name + ".table")
		if err == nil {
			l.table, err = decision.Decode(string(data))
		}
		if err != nil {
			l.err = fmt.Errorf("enhance: table %s: %w", l.name, err)
		}
	})
	return l.table, l.err
}
