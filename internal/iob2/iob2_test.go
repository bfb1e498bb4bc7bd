package iob2

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
)

func describe(sentences []corpora.Sentence) string {
	var parts []string
	for i := range sentences {
		for _, e := range sentences[i].Entities() {
			parts = append(parts, fmt.Sprintf("%d:%s/%s", i+1, e.Text, e.Type))
		}
	}
	return strings.Join(parts, " ")
}

func conllu(id int, form, misc string) string {
	return fmt.Sprintf("%d\t%s\t_\t_\t_\t_\t_\t_\t_\t%s\n", id, form, misc)
}

func TestLayouts(t *testing.T) {
	for name, text := range map[string]string{
		"two columns":   "#\tO\nAnn\tB-PER\nLee\tI-PER\n\n# a remark\nOslo\tB-LOC",
		"spaces":        "#trip O\nAnn  B-PER\nLee I-PER \n \n\nOslo B-LOC\n",
		"numbered":      "# sent_id = 1\n1\tAnn\tB-PER\n2\tLee\tI-PER\n\n1\t#\tO\n2\tOslo\tB-LOC\n\n",
		"Universal NER": "\uFEFF# newdoc id = a\r\n1\tAnn\tB-PER\t-\tx\r\n2\tLee\tI-PER\t-\tx\r\n\r\n1\tOslo\tB-LOC\t-\t-\r\n",
		"CoNLL-2003":    "-DOCSTART- -X- -X- O\n\nAnn NNP B-NP B-PER\nLee NNP I-NP I-PER\n\n1 CD B-NP O\nOslo NNP B-NP B-LOC\n",
		"BIOES":         "Ann\tB-PER\rLee\tE-PER\r\rOslo\tS-LOC\r",
		"CoNLL-U":       conllu(1, "Ann", "NER=B-PER") + conllu(2, "Lee", "A=1|NER=E-PER") + conllu(3, "!", "NER=O") + "\n" + conllu(1, "Oslo", "NER=S-LOC"),
	} {
		sentences, err := ReadAll(strings.NewReader(text), "in")
		if got := describe(sentences); err != nil || got != "1:Ann Lee/PER 2:Oslo/LOC" {
			t.Errorf("%s: got %q and error %v", name, got, err)
		}
		for _, s := range sentences {
			if out := string(s.AppendCoNLLU(nil)); s.File != "in" || s.Line == 0 || strings.Contains(out, "NER=O") || strings.Contains(out, "NER=S") {
				t.Errorf("%s: %s:%d holds\n%s", name, s.File, s.Line, out)
			}
		}
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"Hi\tO\nAnn\tX-PER\n":         `in:2: the tag "X-PER" is not`,
		"Ann\tB-PER\n\nLee\tI-PER\n":  `in:3: the tag "I-PER" continues no name`,
		"Ann\tB-PER\nLee\tI-LOC\n":    `in:2: the tag "I-LOC" continues no name`,
		"Ann\tB-\n":                   `in:1: the tag "B-" is not`,
		"Ann\tB-PER\nLee\n":           `in:2: "Lee" has no tag`,
		"1\tAnn\tO\nLee\tO\n":         "in:2: 2 columns",
		"1\ta\tO\n2\tb\tO\n1\tc\tO\n": "in:3: word number 1 after 2 words",
		"caf\xe9\tO\n":                "in:1: the line is not UTF-8",
		"# c\n" + conllu(1, "a", "NER=B-PER") + conllu(2, "b", "_") + conllu(3, "c", "NER=I-PER"): `in:4: the tag "I-PER" continues no name`,
	} {
		_, err := ReadAll(strings.NewReader(text), "in")
		if _, ok := errors.AsType[*corpora.ParseError](err); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTheTextGivesSpacingAndContractions(t *testing.T) {
	for _, c := range []struct{ text, words, want string }{
		{"Falou dele no Rio, à noite.", "Falou de ele em o Rio , a a noite .", "Falou dele no Rio, à noite."},
		{"他在北京。", "他 在 北京 。", "他在北京。"},
		{"Quite another text.", "Hello , world", "Hello , world"},
	} {
		file := "# text = " + c.text + "\n" + strings.ReplaceAll(c.words+" ", " ", "\tO\n")
		sentences, err := ReadAll(strings.NewReader(file), "in")
		if got := corpora.RawText(sentences); err != nil || got != c.want+"\n" {
			t.Errorf("got %q and error %v, want %q", got, err, c.want)
		}
	}
}
