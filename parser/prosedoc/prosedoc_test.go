package prosedoc

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/jdkato/prose/v2"

	"github.com/bough/bough/models/enfast"
	"github.com/bough/bough/parser"
)

func newParser(t *testing.T) *parser.Parser {
	p, err := enfast.New()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestTagsAndEntitiesLineUp(t *testing.T) {
	doc := newDocument(t, "Marie Curie didn’t leave Paris in May. Later, O'Sullivan met Marie Curie in New York, and they talked.")
	sentences, err := Parse(t.Context(), newParser(t), doc)
	if err != nil || len(sentences) != 2 {
		t.Fatalf("got %d sentences and %v", len(sentences), err)
	}
	var tokens []prose.Token
	var entities []prose.Entity
	for _, s := range sentences {
		if err := s.CheckTree(); err != nil || len(s.Prose) != len(s.Words) {
			t.Fatalf("%d tokens for %d words: %v", len(s.Prose), len(s.Words), err)
		}
		tokens = append(tokens, s.Prose...)
		for _, w := range s.Words {
			if source := doc.Text[w.Start:w.End]; source != w.Form {
				t.Errorf("%q points at %q", w.Form, source)
			}
		}
		for _, e := range s.Entities {
			entities = append(entities, e.Entity)
			var texts []string
			for _, token := range s.Prose[e.First-1 : e.Last] {
				texts = append(texts, token.Text)
			}
			if head := s.Word(e.Head).Head; strings.Join(texts, " ") != e.Text || e.First <= head && head <= e.Last {
				t.Errorf("%+v is placed at %q and hangs from word %d", e, texts, head)
			}
		}
	}
	if !slices.Equal(tokens, doc.Tokens()) || !slices.Equal(entities, doc.Entities()) || len(entities) < 3 {
		t.Errorf("got %v and %v, want %v and %v", tokens, entities, doc.Tokens(), doc.Entities())
	}
}

func TestTheParsersEntitiesReplaceThoseOfProse(t *testing.T) {
	p, err := parser.Open("../../train/testdata/v2-entities.model")
	if err == nil {
		p, err = p.With(parser.Options{Entities: true})
	}
	if err != nil {
		t.Fatal(err)
	}
	sentences, err := Parse(t.Context(), p, untagged(t, "Mia Berg painted New York."))
	if err != nil {
		t.Fatal(err)
	}
	var got []prose.Entity
	for _, e := range sentences[0].Entities {
		got = append(got, e.Entity)
		if e.Last != e.First+1 || e.Head < e.First || e.Head > e.Last {
			t.Errorf("%+v is misplaced", e)
		}
	}
	if want := []prose.Entity{{Text: "Mia Berg", Label: "PER"}, {Text: "New York", Label: "LOC"}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestErrors(t *testing.T) {
	p := newParser(t)
	changed, shortened := untagged(t, "It works."), untagged(t, "It works.")
	changed.Text, shortened.Text = "It fails.", "It"
	for want, doc := range map[string]*prose.Document{
		"is nil":    nil,
		"no tokens": untagged(t, "It works.", prose.WithTokenization(false)),
		"at byte 3": changed,
		"at byte 2": shortened,
		"words":     untagged(t, strings.Repeat("go ", parser.MaxWords+1), prose.WithSegmentation(false)),
	} {
		if _, err := Parse(t.Context(), p, doc); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Parse(ctx, p, untagged(t, "It works.")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
