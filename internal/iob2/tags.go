package iob2

import (
	"fmt"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
)

const miscKey = "NER="

// isTag also accepts the BIOES and BILOU schemes, which say the same as IOB2.
func isTag(tag string) bool {
	return tag == "O" || len(tag) > 2 && tag[1] == '-' && strings.IndexByte("BIESLU", tag[0]) >= 0 && !strings.ContainsAny(tag, "|= ")
}

// A sequence checks the tags of one sentence in order.
type sequence struct {
	open string // It is the type of the name that the next word may continue.
}

// next returns the entry of MISC for a tag, which is empty outside a name.
func (q *sequence) next(tag string) (string, error) {
	if !isTag(tag) {
		return "", fmt.Errorf("the tag %.40q is not O, nor B- or I- with a type, as in B-PER", tag)
	}
	open := q.open
	q.open = ""
	if tag == "O" {
		return "", nil
	}
	position, kind := tag[0], tag[2:]
	if position == 'B' || position == 'I' {
		q.open = kind
	}
	if strings.IndexByte("BSU", position) >= 0 {
		return miscKey + "B-" + kind, nil
	}
	if kind != open {
		return "", fmt.Errorf("the tag %.40q continues no name; a name begins with %.40q", tag, "B-"+kind)
	}
	return miscKey + "I-" + kind, nil
}

// normalizeMisc checks the tags of a sentence of CoNLL-U, and rewrites them as IOB2 without O.
func normalizeMisc(s *corpora.Sentence) error {
	var tags sequence
	for i := range s.Words {
		entries := strings.Split(s.Words[i].Misc, "|")
		at := slices.IndexFunc(entries, func(entry string) bool { return strings.HasPrefix(entry, miscKey) })
		if at < 0 {
			tags = sequence{}
			continue
		}
		entry, err := tags.next(entries[at][len(miscKey):])
		if err != nil {
			return &corpora.ParseError{File: s.File, Line: lineOfWord(s, i+1), Err: err}
		}
		if entries[at] = entry; entry == "" {
			entries = slices.Delete(entries, at, at+1)
		}
		s.Words[i].Misc = strings.Join(entries, "|")
	}
	return nil
}

func lineOfWord(s *corpora.Sentence, id int) int {
	line := s.Line + len(s.Comments) + id - 1
	for _, m := range s.Multiwords {
		if m.First <= id {
			line++
		}
	}
	for i := range s.EmptyNodes {
		if s.EmptyNodes[i].After < id {
			line++
		}
	}
	return line
}
