package segment

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// The networks read a clean copy of the text: in NFC, without the invisible
// characters that cling to words, and with each letter as the language's treebanks
// write it. Most texts are their own clean copy.

// isInvisible reports whether r is a hint for line breaking or direction.
// Joiners are not, as they shape letters and emoji.
func isInvisible(r rune) bool {
	return r == '\u00AD' || r == '\u061C' || r == '\u180E' || r == '\u200B' || r == '\u200E' || r == '\u200F' ||
		r >= '\u202A' && r <= '\u202E' || r >= '\u2060' && r <= '\u2069'
}

func isClean(text string, l *language) bool {
	i := 0
	for i < len(text) && text[i] < utf8.RuneSelf {
		i++
	}
	if i == len(text) {
		return true
	}
	rest := text[max(i-1, 0):]
	return norm.NFC.QuickSpanString(rest) == len(rest) && !strings.ContainsFunc(rest, func(r rune) bool { return isInvisible(r) || l != nil && l.isRespelled(r) })
}

// Clean returns text as the networks read it in any language.
func Clean(text string) string {
	clean, _ := cleanCopy(text, nil, nil)
	return clean
}

// cleanCopy returns the clean copy of text, and appends to origins the offset
// in text of each of its offsets, the end included. It appends nothing if the
// text is clean. The language may be nil.
func cleanCopy(text string, origins []int, l *language) (string, []int) {
	if isClean(text, l) {
		return text, origins
	}
	var b strings.Builder
	b.Grow(len(text))
	takesInvisible := func(k kind) bool { return k != edge && k < emoji }
	previous := edge
	from := 0 // the start of what the next cluster stands for
	for i := 0; i < len(text); {
		k, n := cluster(text[i:])
		if k == control {
			if rest := strings.TrimLeftFunc(text[i:], isInvisible); len(rest) < len(text)-i {
				n = len(text) - i - len(rest)
				if takesInvisible(previous) {
					i += n
					from = i
					continue
				}
				if rest != "" {
					if next, _ := cluster(rest); takesInvisible(next) {
						i += n
						continue
					}
				}
			}
		}
		c := text[i : i+n]
		if n > 1 {
			c = l.respell(norm.NFC.String(c))
			if r, size := utf8.DecodeRuneInString(c); l != nil && size == len(c) && previous.isLetter() && l.spelling.Letter(r) < 0 {
				// It only stretches the word, as the Arabic tatweel does.
				i += n
				from = i
				continue
			}
		}
		b.WriteString(c)
		origins = append(origins, from)
		for j := 1; j < len(c); j++ {
			origins = append(origins, i+min(j, n))
		}
		i += n
		from, previous = i, k
	}
	return b.String(), append(origins, len(text))
}

// cleanOffset returns the first offset of the clean copy that lies at or after
// an offset of the text.
func (s *Segmenter) cleanOffset(offset int) int {
	if len(s.origins) > 0 {
		offset, _ = slices.BinarySearch(s.origins, offset)
	}
	return min(max(offset, 0), len(s.text))
}

// origin returns the offset in the text of an offset of the clean copy.
func (s *Segmenter) origin(offset int) int {
	if len(s.origins) == 0 {
		return offset
	}
	return s.origins[offset]
}

// restore turns the offsets and forms of the clean copy into those of text.
func (s *Segmenter) restore(text string) {
	for i := range s.tokens {
		t := &s.tokens[i]
		for j := t.First; j < t.First+t.Count; j++ {
			w := &s.words[j]
			spelled := t.Count == 1 || w.Form == s.text[w.Start:w.End]
			w.Start, w.End = s.origin(w.Start), s.origin(w.End)
			if spelled {
				w.Form = norm.NFC.String(s.model.formOf(text[w.Start:w.End]))
			}
		}
		t.Start, t.End = s.origin(t.Start), s.origin(t.End)
		if t.Form = s.words[t.First].Form; t.Count > 1 {
			t.Form = norm.NFC.String(text[t.Start:t.End])
		}
	}
}

// formOf returns the form of a token's text: each run of white space inside it is
// one space, or nothing if it holds a line break that the model ignores.
func (m *Model) formOf(text string) string {
	if !m.spaceless || !strings.ContainsAny(text, lineBreaks) {
		return singleSpaced(text)
	}
	var form strings.Builder
	for text != "" {
		end := strings.IndexFunc(text, IsSpace)
		if end < 0 {
			end = len(text)
		}
		field, rest := text[:end], strings.TrimLeftFunc(text[end:], IsSpace)
		form.WriteString(field)
		if rest != "" && (!strings.ContainsAny(text[end:len(text)-len(rest)], lineBreaks) || !m.ignoresBreak(field, rest)) {
			form.WriteByte(' ')
		}
		text = rest
	}
	return form.String()
}

// lineBreaks holds the characters that end a line.
const lineBreaks = "\n\r\u0085\u2028"

// singleSpaced replaces each run of white space inside form by one space.
func singleSpaced(form string) string {
	previous := rune(0)
	for _, r := range form {
		if IsSpace(r) && (r != ' ' || previous == ' ') {
			return strings.Join(strings.FieldsFunc(form, IsSpace), " ")
		}
		previous = r
	}
	return form
}
