package markup_test

import (
	"strings"
	"testing"

	"github.com/bough/bough/internal/testenv"
	"github.com/bough/bough/markup"
)

func TestDetect(t *testing.T) {
	for want, texts := range map[markup.Format][]string{
		markup.HTML: {
			"<p>The shop is closed</p>", "Great film.<br /><br />I cried twice.", "<?xml version='1.0'?><note>Hi</note>", "<note>\n<to>Ann</to>\n</note>\n",
			"<?xml version='1.0'?>\n<!-- x -->\n<!DOCTYPE html><script>" + strings.Repeat("x; ", 9000),
		},
		markup.Markdown: {
			"# Title\n\nSome text.", "See [the guide](https://example.org).", "Run:\n```\nmake\n```",
			"**Back up first.** It is **not** safe.", "| a | b |\n|---|---|\n", "Intro\n\n## Use\nType `make` <b>now</b>.",
		},
		markup.Mail: {
			"From: a@example.org\nTo: b@example.org\nSubject: Hi\n\n<p>Text</p>",
			"> We moved the meeting to the\n> small room.\nThanks, I will come.", "Ann wrote:\n> Will you come today?\nYes.",
		},
		markup.Subtitles: {"3\r\n00:00:08,000 --> 00:00:10,500\r\n<i>and then</i>", "\ufeffWEBVTT\n"},
		markup.PDF:       {"The govern-\nment raised the taxa-\ntion.", "The end.\n\n1\n\n\fThe next page."},
		markup.None: {
			"", "Bring:\n- a coat\n- a *warm* hat", "Use a <p> tag, and <b> for bold, if a < b.", "Write to Ann <ann@example.org>.",
			"Colour: red\nDate: today\nTo: do", "A well-\nknown case.", "> 5 is too many\n> 9 is worse", "#1 fan\n#blessed",
			"# a comment\n# and another\n\n# one more\nx = a[i](y)", "Fix `a`.\nFix `b`.\nFix `c`.\nFix `d`.",
			"Terms.\n\f\nMore terms.", "It ran 10:00 --> 11:00.", "Q&A; R&D; AT&amp;T", ">>> x = a + b\n>>> 2 + 2",
		},
	} {
		for _, text := range texts {
			if got := markup.Detect(text); got != want {
				t.Errorf("%.80q looks like %v, want %v", text, got, want)
			}
		}
	}
}

// Text from the web has stray marks of every kind.
func TestDetectIsQuietOnWebText(t *testing.T) {
	text := string(testenv.ReadShared(t, "data/en-ewt/dev.txt"))
	for _, part := range append(strings.Split(text, "\n\n"), text) {
		if f := markup.Detect(part); f != markup.None {
			t.Errorf("%.200q looks like %v", part, f)
		}
	}
}

func TestFormatNames(t *testing.T) {
	for _, f := range append([]markup.Format{markup.None}, formats...) {
		if got, err := markup.ParseFormat(f.String()); got != f || err != nil {
			t.Errorf("%v is read as %v, %v", f, got, err)
		}
	}
	if _, err := markup.ParseFormat("docx"); err == nil || !strings.Contains(err.Error(), "subtitles") {
		t.Errorf("the error %v does not list the choices", err)
	}
	for name, want := range map[string]markup.Format{
		"a/INDEX.HTM": markup.HTML, "README.md.gz": markup.Markdown, "x.eml": markup.Mail, "film.en.srt": markup.Subtitles,
		"paper.pdf": markup.None, "a.md/notes": markup.None, "": markup.None,
	} {
		if got := markup.ForFile(name); got != want {
			t.Errorf("%q is %v, want %v", name, got, want)
		}
	}
}
