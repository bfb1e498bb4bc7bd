// Package prosedoc adds dependency trees to a document of
// github.com/jdkato/prose/v2. It keeps prose's sentences and tokens, and lines
// up its tags and entities with the words of the trees.
//
// Only programs that import this package link prose. For text that prose has
// not seen, [parser.Parser.Parse] gives better trees, since its tokens are the
// ones that the model was trained on.
package prosedoc

import (
	"context"
	"errors"
	"math"
	"strings"

	"github.com/jdkato/prose/v2"
	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/parser"
)

// A Sentence is a tree over one of prose's sentences. Its offsets count bytes of
// the document's Text.
type Sentence struct {
	corpora.Sentence

	// Prose[i] is prose's token for Words[i], with its tag and label.
	Prose []prose.Token

	// Entities are prose's, unless the parser has [parser.Options.Entities] set.
	// Then they are the parser's, with labels such as "PER", and the method
	// Sentence.Entities of the tree also gives their offsets.
	Entities []Entity
}

// An Entity is a name, placed in the sentence where it starts.
type Entity struct {
	prose.Entity
	First, Last int // IDs of its first and last word
	Head        int // ID of its word nearest the root
}

// Parse returns a tree for each sentence of doc, with a word for each token. A
// document made without segmentation is one sentence; one made without tokens
// is an error, as is a sentence of more than [parser.MaxWords].
//
// A word's form is taken from the text, so it keeps the curly quotes that prose
// straightens. Text that prose drops is restored: its token "O" for
// "O'Sullivan" gets the whole name as its form, and where it drops everything
// between two spaces, that becomes a word with the zero token.
//
// A byte of invalid UTF-8 becomes U+FFFD. A document whose Text has changed since
// prose read it is an error.
func Parse(ctx context.Context, p *parser.Parser, doc *prose.Document) ([]Sentence, error) {
	if doc == nil {
		return nil, errors.New("prosedoc: the document is nil")
	}
	tokens, err := locateTokens(doc)
	if err != nil {
		return nil, err
	}
	groups, err := groupBySentence(doc, tokens)
	if err != nil {
		return nil, err
	}
	unparsed := func(yield func(corpora.Sentence, error) bool) {
		for _, group := range groups {
			if !yield(newSentence(doc.Text, group), nil) {
				return
			}
		}
	}
	var sentences []Sentence
	for tree, err := range p.Reparse(ctx, unparsed) {
		if err != nil {
			return nil, err
		}
		s := Sentence{Sentence: tree}
		for _, t := range groups[len(sentences)] {
			s.Prose = append(s.Prose, t.Token)
		}
		sentences = append(sentences, s)
	}
	if p.Options().Entities {
		takeEntities(sentences)
	} else {
		placeEntities(sentences, doc.Entities())
	}
	return sentences, nil
}

func newSentence(text string, tokens []token) corpora.Sentence {
	span := text[tokens[0].start:tokens[len(tokens)-1].end]
	s := corpora.Sentence{Text: norm.NFC.String(strings.Join(strings.Fields(span), " "))}
	for i, t := range tokens {
		form := norm.NFC.String(strings.ToValidUTF8(text[t.start:t.end], "\uFFFD"))
		w := corpora.Word{ID: i + 1, Form: form, Head: corpora.NoHead, Start: t.start, End: t.end}
		if t.joined {
			w.Misc = "SpaceAfter=No"
		}
		s.Words = append(s.Words, w)
	}
	return s
}

func takeEntities(sentences []Sentence) {
	for i := range sentences {
		s := &sentences[i]
		for _, e := range s.Sentence.Entities() {
			s.Entities = append(s.Entities, Entity{prose.Entity{Text: e.Text, Label: e.Type}, e.First, e.Last, e.Head})
		}
	}
}

// placeEntities relies on how prose makes an entity: it starts at the next token
// with a label, and its text is that of its tokens with spaces between.
func placeEntities(sentences []Sentence, entities []prose.Entity) {
	left := 0 // tokens of the latest entity that are still to come
	for i := range sentences {
		s := &sentences[i]
		for j, t := range s.Prose {
			if t.Text == "" {
				continue
			}
			if left == 0 && t.Label != "O" && len(entities) > 0 {
				s.Entities = append(s.Entities, Entity{Entity: entities[0], First: j + 1})
				left, entities = strings.Count(entities[0].Text, " ")+1, entities[1:]
			}
			if left > 0 {
				left--
				if n := len(s.Entities); n > 0 {
					s.Entities[n-1].Last = j + 1
				}
			}
		}
		for j, e := range s.Entities {
			s.Entities[j].Head = highestWord(&s.Sentence, e.First, e.Last)
		}
	}
}

func highestWord(s *corpora.Sentence, first, last int) (highest int) {
	least := math.MaxInt
	for id := first; id <= last; id++ {
		depth := 0
		for range s.Ancestors(id) {
			depth++
		}
		if depth < least {
			highest, least = id, depth
		}
	}
	return highest
}
