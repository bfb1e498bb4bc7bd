// Package subwords is for programs whose own model reads the subwords of
// github.com/sugarme/tokenizer and scores pairs of them.
//
// A tree joins words, and a tokenizer cuts words into subwords or even runs
// across them. An [Alignment] says which subwords belong to each word, and a
// [Scorer] turns a model's scores for subwords into a parser's weights for words.
//
// Only programs that import this package link the tokenizer library. That
// library writes a line to the standard logger and creates a cache folder when
// the program starts.
//
// Version 0.3.0 also panics on some valid text, which this package turns into an
// error.
package subwords

import (
	"errors"
	"fmt"
	"sort"
	"strings"

	"github.com/sugarme/tokenizer"

	"github.com/bough/bough/corpora"
)

// ErrTruncated means that the tokenizer cut off some of a sentence's subwords.
var ErrTruncated = errors.New("subwords: the sentence is longer than the tokenizer's limit")

// An Alignment has for each word the positions of its subwords in an encoding, in
// order. Special tokens and padding belong to no word. A word has no subwords if
// the tokenizer drops all of its characters.
type Alignment [][]int

// Encode tokenizes the words one by one, adds the tokenizer's special tokens, and
// returns the encoding with its alignment. No subword runs across two words. The
// tokenizer sees the space before a word, if the text had one.
func Encode(t *tokenizer.Tokenizer, words []corpora.Word) (_ *tokenizer.Encoding, _ Alignment, err error) {
	// The library panics on some valid text.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("subwords: the tokenizer failed: %v", cause)
		}
	}()
	forms := make([]string, len(words))
	for i := range words {
		forms[i] = words[i].Form
		if i > 0 && isSpaced(&words[i-1], &words[i]) {
			forms[i] = " " + forms[i]
		}
	}
	encoding, err := t.Encode(tokenizer.NewSingleEncodeInput(tokenizer.NewInputSequence(forms)), true)
	if err != nil {
		return nil, nil, fmt.Errorf("subwords: %w", err)
	}
	if len(encoding.Overflowing) > 0 {
		return nil, nil, ErrTruncated
	}
	alignment := make(Alignment, len(words))
	for position, word := range encoding.Words {
		if word >= 0 && isText(encoding, position) {
			alignment[word] = append(alignment[word], position)
		}
	}
	return encoding, alignment, nil
}

func isSpaced(before, w *corpora.Word) bool {
	touches := w.End > 0 && before.End >= w.Start
	return !touches && !strings.Contains(before.Misc, "SpaceAfter=No")
}

// isText reports whether a position holds neither a special token nor padding.
func isText(e *tokenizer.Encoding, position int) bool {
	isSpecial := position < len(e.SpecialTokenMask) && e.SpecialTokenMask[position] != 0
	isPadding := position < len(e.AttentionMask) && e.AttentionMask[position] == 0
	return !isSpecial && !isPadding
}

// Align aligns the words of a sentence with an encoding of the text that was
// parsed, which may hold other sentences too. A subword belongs to every word
// whose bytes it overlaps, so the encoding's offsets must count bytes.
//
// Align is only as right as those offsets, and the library's drift after some
// characters that its normalizers change. Prefer [Encode] if you are free to choose.
func Align(encoding *tokenizer.Encoding, words []corpora.Word) (Alignment, error) {
	if encoding == nil || len(encoding.Offsets) != len(encoding.Ids) {
		return nil, errors.New("subwords: the encoding lacks offsets")
	}
	for i, w := range words {
		if w.End <= w.Start {
			return nil, fmt.Errorf("subwords: word %d (%q) has no offsets", i+1, w.Form)
		}
	}
	alignment := make(Alignment, len(words))
	for position, span := range encoding.Offsets {
		if !isText(encoding, position) || len(span) != 2 || span[0] >= span[1] {
			continue
		}
		first := sort.Search(len(words), func(i int) bool { return words[i].End > span[0] })
		for i := first; i < len(words) && words[i].Start < span[1]; i++ {
			alignment[i] = append(alignment[i], position)
		}
	}
	if last := len(words) - 1; len(encoding.Overflowing) > 0 && last >= 0 && len(alignment[last]) == 0 {
		return nil, ErrTruncated
	}
	return alignment, nil
}
