package search

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/corpora"
)

// A Count is an [Output] that writes the number of matches, in all or for each
// group, the largest first.
type Count struct {
	Out     io.Writer
	By      []string // By names the words whose lemmas make a group.
	Phrases bool     // Phrases groups by their phrases instead.
	JSON    bool

	groups map[string]int // A key has a tab after each lemma.
}

// Add counts the matches of s.
func (c *Count) Add(s *stream.Sentence, matches iter.Seq[corpora.Match]) error {
	if c.groups == nil {
		c.groups = make(map[string]int)
	}
	for m := range matches {
		var key strings.Builder
		for _, name := range c.By {
			if word := m.Named[name]; word != nil && c.Phrases {
				key.WriteString(phraseOf(s, word).Text)
			} else if word != nil {
				key.WriteString(cmp.Or(word.PlainLemma(), word.Form))
			}
			key.WriteByte('\t')
		}
		c.groups[key.String()]++
	}
	return nil
}

// Close writes the numbers.
func (c *Count) Close() error {
	keys := slices.SortedFunc(maps.Keys(c.groups), func(a, b string) int {
		return cmp.Or(c.groups[b]-c.groups[a], strings.Compare(a, b))
	})
	if len(c.By) == 0 {
		keys = []string{""}
	}
	for _, key := range keys {
		if _, err := c.Out.Write(c.line(c.groups[key], strings.Split(key, "\t")[:len(c.By)])); err != nil {
			return err
		}
	}
	return nil
}

func (c *Count) line(count int, lemmas []string) []byte {
	if !c.JSON {
		return tabbed(slices.Insert(lemmas, 0, strconv.Itoa(count)))
	}
	b := fmt.Appendf(nil, `{"count":%d,"named":{`, count)
	separator := ""
	for i, lemma := range lemmas {
		if lemma != "" {
			b = append(jsonl.AppendString(append(b, separator...), c.By[i]), ':')
			b, separator = jsonl.AppendString(b, lemma), ","
		}
	}
	return append(b, "}}\n"...)
}
