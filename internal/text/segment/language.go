package segment

import (
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/internal/text/segment/conventions"
	"github.com/bough/bough/internal/text/spelling"
)

// A language is a row of the table of conventions, ready for use. Its maps go by Key.
type language struct {
	conventions.Language
	spelling spelling.Language

	abbreviations               map[uint64]abbreviation
	streets                     []string
	beforeOrdinal, afterOrdinal map[uint64]bool

	proclitics   map[uint64]bool
	endings      map[uint64]bond // of the mark that opens an enclitic or a suffix
	phrases      map[uint64]*conventions.Phrase
	phraseStarts map[uint64]bool // their first characters

	hasForm   keyFilter
	forms     map[uint64]*rule
	clitics   map[rune][]clitic // by their last character, the longest first
	inflected *demands
}

// For returns the model as it reads the language with a code such as "de": with
// that language's spelling and conventions, if the tables have them.
func (m *Model) For(code string) *Model {
	own := *m
	own.language = nil
	if row := conventions.For(code); row != nil {
		l := &language{Language: *row, spelling: spelling.For(code)}
		l.indexAbbreviations()
		l.indexMarks()
		l.indexClitics(m)
		own.language = l
	}
	return &own
}

// entries returns those of a list, and those that they become without diacritics.
func (l *language) entries(list string) []string {
	entries := strings.Fields(list)
	for _, entry := range entries {
		// What stands after an equals sign is not typed.
		typed, _, _ := strings.Cut(entry, "=")
		if bare := l.spelling.WithoutDiacritics(typed); bare != typed {
			entries = append(entries, bare+entry[len(typed):])
		}
	}
	return entries
}

func (l *language) set(list string) map[uint64]bool {
	set := map[uint64]bool{}
	for _, entry := range l.entries(list) {
		set[Key(entry)] = true
	}
	return set
}

// isRespelled reports whether the language reads r as another character, or as none.
func (l *language) isRespelled(r rune) bool {
	const firstKana, lastKana = 0xFF66, 0xFF9F // of half width
	return r >= utf8.RuneSelf && (l.spelling.Letter(r) != r || r >= firstKana && r <= lastKana)
}

// respell returns a grapheme cluster as the language's treebanks write it. The
// result is one cluster too, so that no boundary falls inside a character of the text.
func (l *language) respell(c string) string {
	if l == nil || !strings.ContainsFunc(c, l.isRespelled) {
		return c
	}
	usual := l.spelling.Normalize(c)
	if _, n := cluster(usual); n < len(usual) {
		return c
	}
	return usual
}
