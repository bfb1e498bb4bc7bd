package prosedoc

import (
	"errors"
	"fmt"
	"strings"

	"github.com/jdkato/prose/v2"
)

// A token is one of prose's, with the byte range that prose does not record.
type token struct {
	prose.Token
	start, end int
	joined     bool // no space follows
}

// locateTokens gives every character but white space to a token.
//
// Searching the text for each token would go astray, since a token can also
// occur in text that prose dropped. But prose tokenizes each field between
// spaces by itself, so doing that again tells which tokens belong to which.
func locateTokens(doc *prose.Document) ([]token, error) {
	pending := doc.Tokens()
	if len(pending) == 0 && strings.TrimSpace(doc.Text) != "" {
		return nil, errors.New("prosedoc: the document has no tokens; make it with tokenization")
	}
	tokenizeOnly := []prose.DocOpt{
		prose.UsingModel(new(prose.Model)), prose.WithSegmentation(false), prose.WithTagging(false), prose.WithExtraction(false),
	}
	var tokens []token
	offset := 0
	for field := range strings.FieldsSeq(doc.Text) {
		offset += strings.Index(doc.Text[offset:], field)
		again, err := prose.NewDocument(field, tokenizeOnly...)
		if err != nil {
			return nil, fmt.Errorf("prosedoc: %w", err)
		}
		own := again.Tokens()
		for i := range own {
			if len(pending) == 0 || pending[0].Text != own[i].Text {
				return nil, changedText(offset)
			}
			own[i], pending = pending[0], pending[1:]
		}
		tokens = appendField(tokens, field, offset, own)
		offset += len(field)
	}
	if len(pending) > 0 {
		return nil, changedText(offset)
	}
	return tokens, nil
}

func changedText(offset int) error {
	return fmt.Errorf("prosedoc: at byte %d, the document's Text is not the text that it was made from", offset)
}

// appendField divides a field, which starts at offset, among its tokens. What
// prose drops is the rest of a field, so the last token takes that.
func appendField(tokens []token, field string, offset int, own []prose.Token) []token {
	if len(own) == 0 {
		own = []prose.Token{{}}
	}
	at := 0
	for i, t := range own {
		start := at
		for n := len(t.Text); n > 0 && at < len(field); n-- {
			at += sourceLength(field[at:])
		}
		last := i == len(own)-1
		if last {
			at = len(field)
		}
		tokens = append(tokens, token{t, offset + start, offset + at, !last})
	}
	return tokens
}

// sourceLength returns how many bytes of text make the next byte of a token.
func sourceLength(text string) int {
	for _, quote := range [...]string{"“", "”", "‘", "’", "&rsquo;"} {
		if strings.HasPrefix(text, quote) {
			return len(quote)
		}
	}
	return 1
}

// groupBySentence gives each token to the sentence in which it starts.
func groupBySentence(doc *prose.Document, tokens []token) ([][]token, error) {
	var groups [][]token
	end := 0
	for _, s := range doc.Sentences() {
		at := strings.Index(doc.Text[end:], s.Text)
		if at < 0 {
			return nil, changedText(end)
		}
		end += at + len(s.Text)
		n := 0
		for n < len(tokens) && tokens[n].start < end {
			n++
		}
		if n > 0 {
			groups, tokens = append(groups, tokens[:n]), tokens[n:]
		}
	}
	if len(tokens) > 0 {
		groups = append(groups, tokens)
	}
	return groups, nil
}
