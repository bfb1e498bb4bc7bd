package parser_test

import (
	"fmt"
	"iter"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/models/en"
	"github.com/bough/bough/models/enfast"
	"github.com/bough/bough/parser"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// fast returns the quicker model, for tests in which the model does not matter.
func fast(o parser.Options) *parser.Parser { return must(must(enfast.New()).With(o)) }

func forBothModels(t *testing.T, test func(*testing.T, *parser.Parser)) {
	t.Run("en", func(t *testing.T) { test(t, must(en.New())) })
	t.Run("en-fast", func(t *testing.T) { test(t, must(enfast.New())) })
}

// parse parses text and checks the rules that hold for any text.
func parse(t *testing.T, p *parser.Parser, text string) []corpora.Sentence {
	t.Helper()
	sentences, err := p.Parse(t.Context(), text)
	if err == nil {
		err = checkRules(text, sentences)
	}
	if err != nil {
		t.Fatalf("%.200q: %v", text, err)
	}
	return sentences
}

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

func checkRules(text string, sentences []corpora.Sentence) error {
	end := 0
	for i := range sentences {
		s := &sentences[i]
		if err := checkSentence(s); err != nil {
			return fmt.Errorf("sentence %d: %w", i+1, err)
		}
		var spelled strings.Builder
		for t := range s.Tokens() {
			if t.Start < end || t.End <= t.Start || t.End > len(text) || strings.TrimFunc(text[end:t.Start], isSpace) != "" {
				return fmt.Errorf("token %q is at [%d,%d) after one that ends at %d", t.Form, t.Start, t.End, end)
			}
			want := norm.NFC.String(strings.Join(strings.FieldsFunc(text[t.Start:t.End], isSpace), " "))
			if t.Form != want && utf8.ValidString(want) {
				return fmt.Errorf("token %q stands for %q", t.Form, want)
			}
			end = t.End
			if next, size := utf8.DecodeRuneInString(text[end:]); t.SpaceAfter != (size == 0 || isSpace(next)) {
				return fmt.Errorf("token %q has SpaceAfter %v", t.Form, t.SpaceAfter)
			}
			for _, w := range s.Words[t.First-1 : t.Last] {
				if w.Start < t.Start || w.End > t.End || w.End <= w.Start {
					return fmt.Errorf("word %q lies outside its token %q", w.Form, t.Form)
				}
			}
			if spelled.WriteString(t.Form); t.SpaceAfter && t.Last < len(s.Words) {
				spelled.WriteByte(' ')
			}
		}
		if s.Text != spelled.String() {
			return fmt.Errorf("the text is %q, but the tokens spell %q", s.Text, &spelled)
		}
	}
	if rest := strings.TrimFunc(text[end:], isSpace); rest != "" {
		return fmt.Errorf("%.40q is lost", rest)
	}
	return nil
}

func checkSentence(s *corpora.Sentence) error {
	if err := s.CheckTree(); err != nil {
		return err
	}
	if len(s.Words) > parser.MaxWords {
		return fmt.Errorf("%d words", len(s.Words))
	}
	objects, subjects := make([]int, len(s.Words)+1), make([]int, len(s.Words)+1)
	for _, w := range s.Words {
		switch universal, subtype, _ := strings.Cut(w.Relation, ":"); {
		case w.Form == "" || w.Relation == "" || (w.Head == 0) != (w.Relation == "root"):
			return fmt.Errorf("word %+v", w)
		case universal == "obj":
			objects[w.Head]++
		case strings.HasSuffix(universal, "subj") && subtype != "outer":
			subjects[w.Head]++
		}
		if objects[w.Head] > 1 || subjects[w.Head] > 1 {
			return fmt.Errorf("word %d has two objects or two subjects", w.Head)
		}
	}
	for line := range strings.Lines(string(s.AppendCoNLLU(nil))) {
		if line != "\n" && line[0] != '#' && strings.Count(line, "\t") != 9 || strings.ContainsAny(line, "\r\uFEFF") {
			return fmt.Errorf("row %q", line)
		}
	}
	return nil
}

// checkClusters fails if a token ends inside a grapheme cluster.
func checkClusters(t *testing.T, text string, sentences []corpora.Sentence) {
	t.Helper()
	ends := map[int]bool{}
	for g := uniseg.NewGraphemes(text); g.Next(); {
		_, end := g.Positions()
		ends[end] = true
	}
	for _, s := range sentences {
		for _, w := range s.Words {
			if !ends[w.End] {
				t.Errorf("%+q: %+q ends inside a cluster", text, w.Form)
			}
		}
	}
}

// outline writes sentences as "a b | c", with + inside a multiword token.
func outline(sentences []corpora.Sentence) string {
	var parts []string
	for i, s := range sentences {
		if i > 0 {
			parts = append(parts, "|")
		}
		for t := range s.Tokens() {
			var forms []string
			for _, w := range s.Words[t.First-1 : t.Last] {
				forms = append(forms, w.Form)
			}
			parts = append(parts, strings.Join(forms, "+"))
		}
	}
	return strings.Join(parts, " ")
}

func conllu(sentences ...corpora.Sentence) string {
	var b []byte
	for i := range sentences {
		b = sentences[i].AppendCoNLLU(b)
	}
	return string(b)
}

// analysis is what the model says about the words.
func analysis(sentences ...corpora.Sentence) string {
	var b strings.Builder
	for _, s := range sentences {
		for _, w := range s.Words {
			fmt.Fprintln(&b, w.Lemma, w.UPOS, w.XPOS, w.Features, w.Head, w.Relation)
		}
	}
	return b.String()
}

func each[T any](items ...T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for i := 0; i < len(items) && yield(items[i], nil); i++ {
		}
	}
}

func collect[T any](results iter.Seq2[T, error]) (all []T, _ error) {
	for result, err := range results {
		if err != nil {
			return all, err
		}
		all = append(all, result)
	}
	return all, nil
}
