package jsonl

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/parser"
)

// AppendStart opens a document's object, after the members of its record.
// Sentences follow with commas between them, and then [End].
func AppendStart(dst, members []byte) []byte {
	return append(append(append(dst, '{'), members...), `"sentences":[`...)
}

// End closes what [AppendStart] opened.
const End = "]}\n"

// AppendError appends the line that stands for a bad one.
func AppendError(dst, members []byte, err error) []byte {
	dst = append(append(append(dst, '{'), members...), `"error":`...)
	return append(AppendString(dst, err.Error()), "}\n"...)
}

// AppendTrees appends the member that lists a sentence's best trees, after a comma.
func AppendTrees(dst []byte, trees []parser.Tree) []byte {
	dst = append(dst, `,"trees":[`...)
	for i := range trees {
		dst = appendTree(comma(dst, i), &trees[i])
	}
	return append(dst, ']')
}

// AppendEntities appends the member that lists a sentence's entities, after a comma.
func AppendEntities(dst []byte, s *corpora.Sentence) []byte {
	dst = append(dst, `,"entities":[`...)
	for i, e := range s.Entities() {
		dst = AppendString(append(comma(dst, i), `{"type":`...), e.Type)
		dst = AppendSpan(AppendString(append(dst, `,"text":`...), e.Text), e.Start, e.End)
		dst = appendInt(append(dst, `,"first":`...), e.First)
		dst = appendInt(append(dst, `,"last":`...), e.Last)
		dst = append(appendInt(append(dst, `,"head":`...), e.Head), '}')
	}
	return append(dst, ']')
}

// AppendSpan appends the members start and end, after a comma.
func AppendSpan(dst []byte, start, end int) []byte {
	return appendInt(append(appendInt(append(dst, `,"start":`...), start), `,"end":`...), end)
}

// AppendMembers appends what stands between the braces of a sentence. Its
// offsets must already count code points.
func AppendMembers(dst []byte, s *corpora.Sentence) []byte {
	dst = append(AppendString(append(dst, `"text":`...), s.Text), `,"words":[`...)
	for i := range s.Words {
		dst = append(AppendWord(append(comma(dst, i), '{'), &s.Words[i]), '}')
	}
	dst = append(dst, ']')
	if len(s.Multiwords) > 0 {
		dst = appendMultiwords(dst, s.Multiwords)
	}
	if len(s.EmptyNodes) > 0 && s.HasGraph() {
		dst = appendEmptyNodes(dst, s.EmptyNodes)
	}
	return dst
}

// AppendWord appends what stands between the braces of a word.
func AppendWord(dst []byte, w *corpora.Word) []byte {
	dst = appendInt(append(dst, `"id":`...), w.ID)
	dst = appendTagged(dst, w.Form, w.Lemma, w.UPOS, w.XPOS, w.Features)
	dst = appendInt(append(dst, `,"head":`...), w.Head)
	dst = appendValue(append(dst, `,"deprel":`...), w.Relation)
	if w.Deps != "" {
		dst = appendDeps(dst, w.Deps)
	}
	dst = AppendSpan(dst, w.Start, w.End)
	if w.Confidence > 0 {
		dst = strconv.AppendFloat(append(dst, `,"confidence":`...), max(w.Confidence, 0.001), 'f', 3, 64)
	}
	if plain := w.PlainLemma(); plain != w.Lemma {
		dst = AppendString(append(dst, `,"plain_lemma":`...), plain)
	}
	return dst
}

func appendMultiwords(dst []byte, tokens []corpora.Multiword) []byte {
	dst = append(dst, `,"multiwords":[`...)
	for i, m := range tokens {
		dst = appendInt(append(comma(dst, i), `{"first":`...), m.First)
		dst = appendInt(append(dst, `,"last":`...), m.Last)
		dst = append(AppendSpan(AppendString(append(dst, `,"form":`...), m.Form), m.Start, m.End), '}')
	}
	return append(dst, ']')
}

func appendTagged(dst []byte, form, lemma, upos, xpos, features string) []byte {
	dst = AppendString(append(dst, `,"form":`...), form)
	dst = appendValue(append(dst, `,"lemma":`...), lemma)
	dst = appendValue(append(dst, `,"upos":`...), upos)
	dst = appendValue(append(dst, `,"xpos":`...), xpos)
	return appendValue(append(dst, `,"feats":`...), features)
}

// appendDeps appends a DEPS column that the parser made. Each head in it, such as
// 5 or 5.1, is a JSON number as it stands.
func appendDeps(dst []byte, deps string) []byte {
	dst = append(dst, `,"deps":[`...)
	for i := 0; deps != ""; i++ {
		var arc string
		arc, deps, _ = strings.Cut(deps, "|")
		head, relation, _ := strings.Cut(arc, ":")
		dst = append(append(comma(dst, i), `{"head":`...), head...)
		dst = append(AppendString(append(dst, `,"deprel":`...), relation), '}')
	}
	return append(dst, ']')
}

func appendEmptyNodes(dst []byte, nodes []corpora.EmptyNode) []byte {
	dst = append(dst, `,"empty_nodes":[`...)
	var id corpora.NodeID
	for i, e := range nodes {
		if e.After != id.Word {
			id = corpora.NodeID{Word: e.After}
		}
		id.Empty++
		dst = append(append(comma(dst, i), `{"id":`...), id.String()...)
		dst = appendTagged(dst, e.Form, e.Lemma, e.UPOS, e.XPOS, e.Features)
		dst = append(appendDeps(dst, e.Deps), '}')
	}
	return append(dst, ']')
}

func appendTree(dst []byte, t *parser.Tree) []byte {
	dst = append(dst, `{"heads":[`...)
	for i := range t.Sentence.Words {
		dst = appendInt(comma(dst, i), t.Sentence.Words[i].Head)
	}
	dst = append(dst, `],"deprels":[`...)
	for i := range t.Sentence.Words {
		dst = appendValue(comma(dst, i), t.Sentence.Words[i].Relation)
	}
	return append(strconv.AppendFloat(append(dst, `],"score":`...), t.Score, 'f', 3, 64), '}')
}

func comma(dst []byte, i int) []byte {
	if i > 0 {
		return append(dst, ',')
	}
	return dst
}

func appendInt(dst []byte, n int) []byte { return strconv.AppendInt(dst, int64(n), 10) }

// appendValue spells a missing value as CoNLL-U does.
func appendValue(dst []byte, value string) []byte {
	if value == "" {
		return append(dst, `"_"`...)
	}
	return AppendString(dst, value)
}

// plain marks the ASCII characters that stand for themselves.
var plain = func() (plain [256]bool) {
	for c := ' '; c < 0x7f; c++ {
		plain[c] = c != '"' && c != '\\' && c != '<' && c != '>' && c != '&'
	}
	return plain
}()

// AppendString appends s as a JSON string.
func AppendString[T string | []byte](dst []byte, s T) []byte {
	return append(AppendEscaped(append(dst, '"'), s), '"')
}

// AppendEscaped appends s as the inside of a JSON string. Beyond what JSON
// demands, it escapes whatever a page, a terminal or a reader of lines might act on.
func AppendEscaped[T string | []byte](dst []byte, s T) []byte {
	const hex = "0123456789abcdef"
	start := 0
	for i := 0; i < len(s); {
		if plain[s[i]] {
			i++
			continue
		}
		r, size := rune(s[i]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(string(s[i:min(i+utf8.UTFMax, len(s))]))
			if r > 0x9f && r != '\u2028' && r != '\u2029' && size > 1 {
				i += size
				continue
			}
		}
		dst = append(append(dst, s[start:i]...), '\\')
		switch r {
		case '"', '\\':
			dst = append(dst, byte(r))
		case '\n':
			dst = append(dst, 'n')
		case '\t':
			dst = append(dst, 't')
		default:
			dst = append(dst, 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		}
		i += size
		start = i
	}
	return append(dst, s[start:]...)
}
