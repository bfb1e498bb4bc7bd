package segment

// Technical tokens are spelled alike in every language, and treebanks have too
// few of them to learn from, so rules find them.

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
)

// technicalMarks are the characters that a technical token may hold between
// its letters and digits.
const technicalMarks = `/\._-:~@#+=$*%`

// maxTechnicalAtoms keeps the search linear, and is more than a long path has.
const maxTechnicalAtoms = 96

// anyOf compiles a pattern that matches a whole string by one of the given ones.
// In them, <letter> and <word> stand for one letter and one letter or digit, and
// <name> for the name of a file. Those classes are small, and so quick to compile,
// because a candidate holds nothing but letters, digits and technicalMarks.
func anyOf(patterns ...string) *regexp.Regexp {
	expand := strings.NewReplacer("<letter>", `[^[:punct:]\d]`, "<word>", `[^[:punct:]]`, "<name>", `[^/\\#]+`)
	return regexp.MustCompile(expand.Replace(`^(?:` + strings.Join(patterns, "|") + `)$`))
}

// extensions are the endings of file names that are no common words.
const extensions = `go|py|js|ts|rs|rb|sh|pl|cc|cpp|hpp|java|php|sql|md|rst|txt|csv|tsv|log|json|jsonl|xml|ya?ml|toml|ini|cfg|conf|` +
	`html?|css|pdf|docx?|xlsx?|pptx?|png|jpe?g|gif|svg|zip|tar|gz|xz|deb|rpm|exe|dll|jar`

// patterns match the forms of technical tokens. All but sure need a second look.
type patterns struct{ sure, option, dotted, hash *regexp.Regexp }

// technical compiles the patterns on first use, which most short runs are spared.
var technical = sync.OnceValue(func() patterns {
	return patterns{
		sure: anyOf(
			// Paths.
			`(?:~<word>*|\.\.?|\$<word>+)(?:/<name>)+/?`, `(?:/<name>){2,}/?`, `/[a-z]{3,}/?`, `/<name>\.[a-z]+`,
			`<word>(?:<word>|[_.-])*(?:/<name>)+\.[a-z][a-z\d]{0,4}`, `[a-z][\w.-]*(?:/<name>)+/`, `[a-z][\w.-]*(?:/<name>)*/<word>+_<name>`,
			`(?:src|usr|bin|sbin|lib|cmd|pkg|etc|docs?|tests?|internal|debian|origin|@[a-z-]+)(?:/<name>)+`,
			`(?:[A-Za-z]:|%\w+%|\\\\<word>+)(?:\\<name>)+\\?`,
			// Files and names in programs.
			`(?:\*|<word>(?:<word>|[_.+-])*<word>|<word>)\.(?:`+extensions+`)`, `(?:\*|[a-z]\w{2,})\.[ch]`, `\*\.\w+`, `\.NET`,
			`_*<letter><word>*(?:_+<word>+)+_*`, `__<word>+__`, `\w+(?:::~?[A-Za-z_]\w*)+`, `\$[A-Z][A-Z_\d]{2,}`, `[A-Z][A-Z_]{2,}=<name>`,
			`(?:[CcGg]|[Cc]lang|Notepad)\+\+(?:\d\d)?`, `[A-GJ]#`,
			// Versions, network addresses, dates and UUIDs.
			`[vV]\d+(?:\.\d+)+(?:[-+~][a-z\d][a-z\d.]*)*`, `\d+(?:\.\d+){2,}(?:[-+~][a-z][a-z\d.]*)+`,
			`\d{1,2}\.\d{1,2}\.(?:\d{1,2}|x)`, `\d{1,3}(?:\.\d{1,3}){3}(?:[:/]\d+)?`, `localhost:\d+`,
			`\d{4}-[01]\d-[0-3]\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?`,
			`[0-3]?\d[-/](?i:jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)[-/]\d\d(?:\d\d)?`,
			`[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}`, `0x[[:xdigit:]]+`,
			// Hashtags and user names.
			`#[\d_]*<letter>(?:<word>|_)+`, `@(?:<letter>|_)(?:<word>|_)+(?:[.-][a-z\d]+)*`,
		),
		option: anyOf(`--[a-z][a-z\d]+(?:[-_.][a-zA-Z\d]+)*(?:=.+)?`, `-[A-Za-z][A-Za-z\d]*(?:-[a-z]+)*(?:=<name>)?`),
		dotted: anyOf(`\.?[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*`),
		hash:   anyOf(`(?:sha\d+:)?[\da-f]{7,}`),
	}
})

// joinTechnical makes one token of each path, dotted name, option, version,
// hash, date, hashtag and user name.
func (s *Segmenter) joinTechnical() {
	for first := margin; first < len(s.atoms)-margin; first++ {
		if s.atoms[first+1].spaced || !s.isTechnicalPart(&s.atoms[first]) {
			continue
		}
		end := first + 1
		for !s.atoms[end].spaced && s.isTechnicalPart(&s.atoms[end]) {
			end++
		}
		last := end - 1
		for last > first && s.atoms[last].isMark(".:-=*") {
			last--
		}
		if s.atoms[last].kind.isWord() && s.touches(last+1, '(') && s.touches(last+2, ')') {
			if end-first < maxTechnicalAtoms && technical().dotted.MatchString(s.spelling(first, last)) {
				s.joinAll(first, last+2)
			}
		} else if last > first && end-first < maxTechnicalAtoms && s.isTechnical(first, last) {
			s.joinAll(first, last)
		}
		first = end - 1
	}
}

func (s *Segmenter) isTechnicalPart(a *atom) bool {
	if a.kind.isLetter() {
		return !s.model.standsAlone(s.text[a.start:])
	}
	return a.kind == digits || a.isMark(technicalMarks)
}

// isMark reports whether the atom is one of the given ASCII marks.
func (a *atom) isMark(marks string) bool {
	return a.kind > held && a.end == a.start+1 && a.key < utf8.RuneSelf && strings.IndexByte(marks, byte(a.key)) >= 0
}

// touches reports whether atom i is the given mark, with no space before it.
func (s *Segmenter) touches(i int, mark byte) bool {
	a := &s.atoms[i]
	return a.key == uint64(mark) && a.kind > held && !a.spaced
}

func (s *Segmenter) spelling(first, last int) string {
	return s.text[s.atoms[first].start:s.atoms[last].end]
}

// joinAll makes the atoms first to last one token and one word. The model still
// decides on an apostrophe after them, which may open a clitic.
func (s *Segmenter) joinAll(first, last int) {
	s.atoms[first].bond = apart
	for i := first + 1; i <= last; i++ {
		s.atoms[i].bond = joined
	}
	s.atoms[last].technical = true
	// Its marks and capitals are no sign of a new sentence.
	if before := &s.atoms[first-1]; s.atoms[first].nudge == noNudge && (before.kind == lower || before.technical) {
		s.atoms[first].nudge = -likely
	}
	if next := &s.atoms[last+1]; s.atoms[first].kind == hyphen && next.nudge == noNudge && !next.opensLine {
		next.nudge = -likely // an option's argument
	}
	if !s.touches(last+1, '\'') {
		s.atoms[last+1].bond = apart
	}
}

// isTechnical reports whether the atoms first to last are a technical token.
func (s *Segmenter) isTechnical(first, last int) bool {
	a, before := &s.atoms[first], &s.atoms[first-1]
	if s.isOrdinary(first, last) {
		return false
	}
	// A token may open with a mark only where a word could start.
	free := a.spaced || before.kind == opener || before.kind == openQuote || before.kind == quote && before.spaced ||
		before.kind == caseless || before.kind == pause && before.key >= utf8.RuneSelf
	if !a.kind.isWord() && !free {
		return false
	}
	form, p := s.spelling(first, last), technical()
	switch {
	case p.sure.MatchString(form):
		return true
	case a.kind == hyphen:
		return p.option.MatchString(form) && s.isOption(first, last)
	case p.hash.MatchString(form):
		// With fewer changes between letters and digits it may be "100000dead".
		return last-first >= 2
	}
	return strings.Contains(form, ".") && p.dotted.MatchString(form) && s.isDottedName(first, last)
}

// isOrdinary picks out the commonest candidates, such as "well-to-do" and
// "3.5", to spare them the patterns.
func (s *Segmenter) isOrdinary(first, last int) bool {
	if last <= first+2 && s.atoms[first].kind == digits && s.atoms[first+1].kind != punctuation && s.atoms[first+1].kind != lower {
		return s.atoms[last].kind == digits
	}
	for i := first; i <= last; i++ {
		if k := s.atoms[i].kind; !k.isLetter() && (k != hyphen || i == first) {
			return false
		}
	}
	return true
}

// isOption tells a command's option from a word after a dash.
func (s *Segmenter) isOption(first, last int) bool {
	// An aside between dashes is seldom longer than this many atoms.
	const reach = 24
	for i := last + 1; i < last+reach && s.atoms[i].kind != edge && s.atoms[i].kind != terminal; i++ {
		if a, next := &s.atoms[i], &s.atoms[i+1]; a.kind == hyphen && !a.spaced && (next.spaced || !next.kind.isWord()) && s.atoms[i-1].kind.isWord() {
			return false
		}
	}
	if s.atoms[first+1].kind == hyphen {
		// Words that never end a sentence, such as "and", are no options.
		word := s.atoms[first+2].entry
		return last > first+2 || word.frequency() < 3 || word.ends() > rareEnd
	}
	word := &s.atoms[first+1]
	if word.length == 1 {
		return word.kind == lower || s.atoms[first-1].kind != edge && s.atoms[first-1].kind != terminal
	}
	return word.kind == lower && word.entry.frequency() < 2 && word.length <= 4
}

// isDottedName tells a name such as time.Duration from an abbreviation, and from
// two sentences with no space between them.
func (s *Segmenter) isDottedName(first, last int) bool {
	if s.atoms[first].key == '.' {
		return s.atoms[first+1].kind == lower && s.atoms[first+1].length > 2 && s.atoms[first+1].entry.frequency() < 3
	}
	longest := uint8(0)
	for i := first; i <= last; i++ {
		longest = max(longest, s.atoms[i].length)
	}
	left, right := &s.atoms[first], &s.atoms[last]
	const longestAbbreviation = 4 // of the parts of one such as "f.eks." or "Dipl.Ing."
	switch {
	case longest < 3, longest <= longestAbbreviation && s.touches(last+1, '.') && left.length < 3:
		return false
	case left.entry.isAbbreviation(), left.kind == initial:
		return false
	case last > first+2:
		return s.atoms[first+2].length > 1 && left.kind != title && left.kind != upper || s.atoms[first+2].kind == title && right.kind == title
	case right.kind == mixed:
		return true
	case right.length < 2, right.kind == upper, left.kind != lower && left.kind != mixed:
		return false
	}
	// What is left looks just like a missing space. The name of a type is a noun
	// or no word at all, and the name of a package is often no word either.
	coined := left.entry.token() == 0 && left.entry.frequency() < 3 && left.length <= 7
	common := right.entry.frequency() == 3
	noun := !common && right.entry.class() != FiniteClass || right.entry.ends() >= frequentEnd && right.entry.starts() < frequentStart
	switch next := &s.atoms[last+1]; {
	case next.kind == opener && !next.spaced:
		return true
	case right.kind == lower:
		return coined && (noun || left.length <= 3) || right.entry == 0 && right.length > 3
	case coined:
		return noun || left.length <= 4 && right.entry.starts() < frequentStart
	default:
		return noun && right.entry.capital() < usuallyCapital && left.entry.class() != FiniteClass &&
			(next.entry.class() != FiniteClass || s.atoms[first-2].kind == edge || s.atoms[first-2].kind == terminal)
	}
}
