package prosedoc

import (
	"strings"
	"testing"

	"github.com/jdkato/prose/v2"

	"github.com/bough/bough/internal/testenv"
)

func newDocument(t testing.TB, text string, options ...prose.DocOpt) *prose.Document {
	doc, err := prose.NewDocument(text, options...)
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func untagged(t testing.TB, text string, options ...prose.DocOpt) *prose.Document {
	return newDocument(t, text, append(options, prose.WithTagging(false), prose.WithExtraction(false))...)
}

func TestSentencesAndForms(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "",
		" \n":                           "",
		"It works.  We don't\nstop.":    "It|works|. / We|do|n't|stop|.",
		"She won’t say “no”.":           "She|wo|n’t|say|“|no|”|.",
		"Tom&rsquo;s ($5) café":         "Tom|&rsquo;s|(|$|5|)|café",
		"O'Sullivan a van":              "O'Sullivan|a|van",
		"Call 'Sam and\u00a0wait. Go. ": "Call|'Sam|and|wait|. / Go.",
	} {
		doc := untagged(t, text)
		tokens, err := locateTokens(doc)
		if err != nil {
			t.Fatal(err)
		}
		groups, err := groupBySentence(doc, tokens)
		if err != nil {
			t.Fatal(err)
		}
		var sentences []string
		for _, group := range groups {
			var forms []string
			for _, w := range newSentence(text, group).Words {
				forms = append(forms, w.Form)
			}
			sentences = append(sentences, strings.Join(forms, "|"))
		}
		if got := strings.Join(sentences, " / "); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestWebTextIsCovered(t *testing.T) {
	text := string(testenv.ReadShared(t, "data/en-ewt/dev.txt"))
	doc := untagged(t, text)
	tokens, err := locateTokens(doc)
	if err != nil {
		t.Fatal(err)
	}
	straighten := strings.NewReplacer("“", `"`, "”", `"`, "‘", "'", "’", "'")
	end := 0
	for _, token := range tokens {
		form := text[token.start:token.end]
		if strings.TrimSpace(text[end:token.start]) != "" || form == "" || !strings.HasPrefix(straighten.Replace(form), token.Text) {
			t.Fatalf("the token %q is placed at %q, after %q", token.Text, form, text[end:token.start])
		}
		end = token.end
	}
	if groups, err := groupBySentence(doc, tokens); err != nil || len(groups) != len(doc.Sentences()) {
		t.Errorf("%d sentences of prose's %d: %v", len(groups), len(doc.Sentences()), err)
	}
}
