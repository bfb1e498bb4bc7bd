package corpora

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func TestReadLexiconAsPeopleSaveIt(t *testing.T) {
	want := []LexiconEntry{{"lemmata", "lemma", "NOUN"}, {"#tags", "#tag", ""}}
	for name, text := range map[string]string{
		"plain":         "lemmata\tlemma\tNOUN\n#tags\t#tag\t_",
		"Windows":       "\uFEFFlemmata\tlemma\tNOUN\r\n\r\n#tags\t#tag\t_\r\n",
		"CR":            "lemmata\tlemma\tNOUN\r#tags\t#tag\t_\r",
		"header":        "\uFEFFWord\tLemma\tUPOS\nlemmata\tlemma\tNOUN\n#tags\t#tag\t_\n",
		"other order":   "# Terms\npos\tlemma\tform\nNOUN\tlemma\tlemmata\n_\t#tag\t#tags\n",
		"quoted":        "\"lemmata\"\t\"lemma\"\t\"NOUN\"\t\"\"\n\"\"\t\"\"\n\"#tags\"\t\"#tag\"\t\"_\"\n",
		"remarks":       "# Terms\t\t\nlemmata\tlemma\tnoun\t\"Greek,\na\tb\tX\"\n#tags\t#tag\t_\t5\" wide\n",
		"remarks first": "note\tform\tlemma\tpos\nGreek\tlemmata\tlemma\tNoun\n\t#tags\t#tag\t_\n",
		"commas":        "# lemma, form, pos\nform,lemma,upos\n,,\nlemmata,lemma,NOUN\n\"#tags\",#tag,_,\"a, b\"\n",
		"semicolons":    "lemmata;lemma;noun;a, b\n\"#tags\";#tag;_\n",
		"empty columns": "lemmata \t lemma\tNOUN\t\t\n\t\t\t\t\n#tags\t#tag\t_\t\t\n",
	} {
		got, err := ReadLexicon(strings.NewReader(text), "terms.tsv")
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v and error %v", name, got, err)
		}
	}
}

func TestReadLexiconKeepsQuotationMarksThatAreText(t *testing.T) {
	got, err := ReadLexicon(strings.NewReader("\"\t\"\tPUNCT\n\"12\"\"\"\t12\"\tNUM\n"), "terms.tsv")
	if want := []LexiconEntry{{`"`, `"`, "PUNCT"}, {`12"`, `12"`, "NUM"}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v and error %v", got, err)
	}
}

func TestReadLexiconNamesTheFault(t *testing.T) {
	for line, want := range map[string]string{
		"mice\tmouse":               "has 2",
		"mice mouse NOUN":           "has 1",
		"mice\tmouse\tNOUN\t\"see":  "never closed",
		"mice\tmouse\tNNS":          `unknown UPOS "NNS"`,
		"mice\t\tNOUN":              "the lemma is empty",
		"\tmouse\tNOUN":             "the form is empty",
		"caf\xe9s\tcaf\xe9\tNOUN":   "not UTF-8",
		strings.Repeat("x", 70_000): "longer than",
	} {
		_, err := ReadLexicon(strings.NewReader("\n"+line+"\n"), "terms.tsv")
		var fault *ParseError
		if !errors.As(err, &fault) || !strings.HasPrefix(err.Error(), "terms.tsv:2: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %s", line, err, want)
		}
	}
}
