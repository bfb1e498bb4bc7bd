package corpora

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// PlainLemma returns the word's lemma as a dictionary has it, which suits
// search and display. Lemma follows the treebank, and some treebanks add marks:
//
//	form              Lemma             PlainLemma
//	,                 $,                ,                 Norwegian
//	aamupalaa         aamu#pala         aamupala          Finnish
//	vredeswensen      vrede_wens        vredeswens        Dutch
//	t.ex.             till_exempel      till exempel      Swedish
//	먹었다            먹+었+다          먹다              Korean
//	sırrı             sır(II)           sır               Turkish
//	رفت               رفت#رو            رفت               Persian
//
// A character that the form has too is no mark, so "C#" and "snake_case" stay.
// A word without a lemma gives the empty string.
func (w *Word) PlainLemma() string {
	lemma := w.Lemma
	if !strings.ContainsAny(lemma, "$#_+(|") || lemma == w.Form {
		return lemma
	}
	isMark := func(mark string) bool { return strings.Count(lemma, mark) > strings.Count(w.Form, mark) }
	switch {
	case len(lemma) > 1 && lemma[0] == '$' && isMark("$"):
		return lemma[1:]
	case isMark("+"):
		return koreanLemma(lemma, w)
	case isMark("#") && strings.ContainsFunc(lemma, isArabic):
		return persianLemma(lemma, w.Form)
	case isMark("#"):
		return joinParts(strings.Split(lemma, "#"), w)
	case isMark("_"):
		return joinParts(strings.Split(lemma, "_"), w)
	case isMark("|"): // It divides alternatives.
		if first, _, _ := strings.Cut(lemma, "|"); first != "" {
			return first
		}
	case isMark("("): // It numbers homonyms.
		if bare, number, _ := strings.Cut(lemma, "("); bare != "" && len(number) > 1 && strings.TrimLeft(number, "IVX") == ")" {
			return bare
		}
	}
	return lemma
}

func isArabic(r rune) bool { return unicode.Is(unicode.Arabic, r) }

// persianLemma reads a verb's past and present stem, or its prefix and past stem.
func persianLemma(lemma, form string) string {
	first, second, _ := strings.Cut(lemma, "#")
	if first == "" || strings.HasPrefix(form, first+second) {
		return first + second
	}
	return first
}

// joinParts joins the parts of a compound as the form does, with its linking
// letters and hyphens. The parts of an abbreviation are words of their own.
func joinParts(parts []string, w *Word) string {
	last, joined := parts[len(parts)-1], strings.Join(parts, "")
	switch {
	case slices.Contains(parts, ""):
		return w.Lemma
	case w.UPOS == "VERB" && len(parts) == 2:
		return joined // Its particle may stand apart, and a participle has "ge" after it.
	case strings.Contains(w.Features, "Abbr=Yes") || strings.Contains(w.Form, ".") || len(joined) > 2*len(w.Form):
		return strings.Join(parts, " ")
	}
	form := strings.ToLower(w.Form)
	var plain strings.Builder
	for i, part := range parts[:len(parts)-1] {
		joint := findJoint(form, strings.ToLower(part), strings.ToLower(parts[i+1]))
		if joint < 0 {
			plain.WriteString(strings.Join(parts[i:len(parts)-1], ""))
			break
		}
		// The letters are the form's, and the letter case is the lemma's.
		shared := 0
		for _, r := range part {
			given, size := utf8.DecodeRuneInString(form[shared:joint])
			if size == 0 || given != unicode.ToLower(r) {
				break
			}
			plain.WriteRune(r)
			shared += size
		}
		plain.WriteString(form[shared:joint])
		form = form[joint:]
	}
	return plain.String() + last
}

// findJoint returns where the next part starts in a form that starts with an
// inflection of the first, or -1.
func findJoint(form, first, next string) int {
	const mostDropped, mostAdded, enough = 1, 4, 3 // in bytes
	best, bestShared := -1, 0
	for at := max(len(first)-mostDropped, 1); at <= len(first)+mostAdded && at < len(form); at++ {
		shared := 0
		for shared < len(next) && at+shared < len(form) && form[at+shared] == next[shared] {
			shared++
		}
		if at == len(first) && shared >= min(enough, len(next)) {
			return at
		}
		// A part loses a letter less often than it gains some.
		if utf8.RuneStart(form[at]) && (shared > bestShared || shared > 0 && shared == bestShared && best < len(first)) {
			best, bestShared = at, shared
		}
	}
	if best < 0 || form[0] != first[0] {
		return -1
	}
	return best
}

// koreanLemma keeps the morphemes before the particles and endings, which the
// XPOS tells apart, and gives a verb or adjective the ending of dictionaries.
func koreanLemma(lemma string, w *Word) string {
	morphemes, tags := strings.Split(lemma, "+"), strings.Split(strings.ToUpper(w.XPOS), "+")
	if morphemes[0] == "" {
		return lemma
	}
	if len(tags) != len(morphemes) {
		// The tags were predicted apart from the morphemes, so only the first can be matched.
		morphemes, tags = morphemes[:1], tags[:1]
	}
	for i, tag := range tags {
		switch {
		case i > 0 && (hasAnyPrefix(tag, "J", "E", "VCP") || morphemes[i] == "들"):
			return strings.Join(morphemes[:i], "")
		case hasAnyPrefix(tag, "V", "P", "XSV", "XSA", "XSM"):
			return strings.Join(morphemes[:i+1], "") + "다"
		}
	}
	return strings.Join(morphemes, "")
}

func hasAnyPrefix(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}
