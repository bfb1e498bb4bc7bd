package features

// Rows for languages that chain suffixes, each of which tells a feature of its own.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
)

// A suffixRow says what is true of the words whose suffixes match one of its patterns.
type suffixRow struct {
	row
	patterns []string
}

func (g *grammar) addSuffixRow(upos, patterns string, changes []setting) {
	r := suffixRow{row: row{changes: changes}, patterns: expandAll(patterns)}
	if r.ownTreebank = r.patterns[0] == "!"; r.ownTreebank {
		r.patterns = r.patterns[1:]
	}
	if g.suffixes == nil {
		g.suffixes = map[string][]suffixRow{}
	}
	g.suffixes[upos] = append(g.suffixes[upos], r)
}

// readSuffixes applies each row that matches what follows a word's lemma.
func (t *Table) readSuffixes(w *corpora.Word) {
	rows := t.suffixes[w.UPOS]
	if rows == nil {
		return
	}
	suffixes := afterStem(t.fold(w.Form), w.Lemma)
	for i := 0; i < len(rows) && suffixes != ""; i++ {
		r := &rows[i]
		if (!r.ownTreebank || t.follows(t.origin)) && slices.ContainsFunc(r.patterns, func(p string) bool { return matchesSuffixes(p, suffixes) }) {
			t.change(w, &pattern{row: &r.row})
		}
	}
}

// afterStem returns the rest of a form that starts with the lemma, whose last letter may
// change, as in "gidiyor" from "git". For any other form it returns "".
func afterStem(form, lemma string) string {
	_, last := utf8.DecodeLastRuneInString(lemma)
	rest, ok := strings.CutPrefix(form, lemma[:len(lemma)-last])
	if !ok || last == len(lemma) {
		return ""
	}
	_, changed := utf8.DecodeRuneInString(rest)
	return rest[changed:]
}

// matchesSuffixes takes a star at either end of a pattern for any letters, or none.
func matchesSuffixes(pattern, suffixes string) bool {
	pattern, anyStart := strings.CutPrefix(pattern, "*")
	pattern, anyEnd := strings.CutSuffix(pattern, "*")
	switch {
	case anyStart && anyEnd:
		return strings.Contains(suffixes, pattern)
	case anyStart:
		return strings.HasSuffix(suffixes, pattern)
	case anyEnd:
		return strings.HasPrefix(suffixes, pattern)
	}
	return suffixes == pattern
}
