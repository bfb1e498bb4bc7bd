package features

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
)

var labels = []string{"Case=Nom|Gender=Fem|Mood=Ind|Number=Sing|Person=3|Polite=Form|PronType=Prs|Tense=Pres|VerbForm=Fin"}

func TestCorrect(t *testing.T) {
	for _, c := range [][5]string{ // language, form, UPOS, features, result
		{"de", "Du", "PRON", "Case=Nom|Gender=Fem|Number=Sing|Person=1|PronType=Prs", "Case=Nom|Number=Sing|Person=2|PronType=Prs"},
		{"de", "uns", "PRON", "Case=Acc|Reflex=Yes", "Case=Acc|Number=Plur|Person=1|PronType=Prs|Reflex=Yes"},
		{"de", "bist", "AUX", "Person=3|VerbForm=Fin", "Mood=Ind|Number=Sing|Person=2|Tense=Pres|VerbForm=Fin"},
		{"de", "meinen", "VERB", "VerbForm=Inf", "VerbForm=Inf"},
		{"es", "tu", "PRON", "Person=1", "Case=Nom|Number=Sing|Person=2|PronType=Prs"},
		{"pt", "tu", "PRON", "Person=1", "Case=Nom|Number=Sing|Person=2|PronType=Prs"},
		{"zh", "我", "PRON", "Person=3", "Person=1"},
		{"tr", "SİZ", "PRON", "", "Number=Plur|Person=2|PronType=Prs"},
		{"ru", "чита\u0301ешь", "VERB", "Person=3|Tense=Fut|VerbForm=Fin", "Mood=Ind|Number=Sing|Person=2|Tense=Fut|VerbForm=Fin"},
		{"tr", "tin", "AUX", "Number=Sing|Person=1", "Number=Sing|Person=2"},
		{"fi", "alkaa", "VERB", "Person=3|VerbForm=Fin", "Person=3|VerbForm=Fin"},
		{"cs", "pojďme", "VERB", "Mood=Ind|Tense=Pres|VerbForm=Fin", "Mood=Imp|Number=Plur|Person=1|VerbForm=Fin"},
		{"wo", "du", "PRON", "Person=1", "Person=1"},
	} {
		if got := For(c[0], "", labels).Correct(c[1], c[2], c[3]); got != c[4] {
			t.Errorf("%s %s gets %s, want %s", c[0], c[1], got, c[4])
		}
	}
}

func TestModelKeepsItsConventions(t *testing.T) {
	if got := For("de", "", []string{"", "Person=1"}).Correct("du", "PRON", ""); got != "Person=2" {
		t.Errorf("a model that has only Person gets %s", got)
	}
	for treebank, want := range map[string]string{"nl-alpino/dev": "", "mine/train": "Mood=Ind"} {
		if got := For("nl", treebank, labels).Correct("loopt", "VERB", "Mood=Ind"); got != want {
			t.Errorf("a model of %s gets %q, want %q", treebank, got, want)
		}
	}
}

// parsed reads words written as form/lemma/UPOS/head/relation. Each verb starts
// as a network that learned from news would have it.
func parsed(t *testing.T, text string) (words []corpora.Word) {
	t.Helper()
	for field := range strings.FieldsSeq(text) {
		c := strings.Split(field, "/")
		head, err := strconv.Atoi(c[3])
		if err != nil {
			t.Fatal(err)
		}
		w := corpora.Word{ID: len(words) + 1, Form: c[0], Lemma: c[1], UPOS: c[2], Head: head, Relation: c[4]}
		if w.UPOS == "VERB" || w.UPOS == "AUX" {
			w.Features = "Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin"
		}
		words = append(words, w)
	}
	return words
}

func TestApply(t *testing.T) {
	for _, c := range []struct {
		why, language, tree string
		id                  int
		want                string // holds the lemma, UPOS, mood and person.
	}{
		{"a subject tells the person", "fr", "Tu/tu/PRON/2/nsubj finis/finir/VERB/0/root", 2, "finir VERB Ind 2"},
		{"also that of an auxiliary", "de", "Ich/ich/PRON/3/nsubj war/sein/AUX/3/cop da/da/ADV/0/root", 2, "sein AUX Ind 1"},
		{"but not beside another subject", "de", "Ich/ich/PRON/3/nsubj er/er/PRON/1/conj war/sein/VERB/0/root", 3, "sein VERB Ind 3"},
		{"nor against the form", "fr", "je/moi/PRON/2/nsubj part/partir/VERB/0/root", 2, "partir VERB Ind 3"},
		{"an ending tells it", "es", "Piensas/pensar/VERB/0/root", 1, "pensar VERB Ind 2"},
		{"but not letters of the stem", "es", "existe/existir/VERB/0/root", 1, "existir VERB Ind 3"},
		{"a pronoun gets its lemma", "uk", "Чекаю/чекати/VERB/0/root тебе/теб/NOUN/1/obj", 2, "ти PRON  2"},
		{"a capital inside a sentence", "de", "mit/mit/ADP/2/case Ihnen/sie/PRON/0/root", 2, "Sie PRON  2"},
		{"no capital at its start", "de", "Ihnen/sie/PRON/0/root", 1, "sie PRON  "},
		{"a clear command", "de", "Bitte/bitte/ADV/2/advmod geh/gehen/VERB/0/root", 2, "gehen VERB Imp 2"},
		{"its object taken for a subject", "de", "Wirf/werfen/VERB/0/root das/der/PRON/1/nsubj", 1, "werfen VERB Imp 2"},
		{"a first person without its ending", "de", "Mach/machen/VERB/0/root ich/ich/PRON/1/nsubj", 1, "machen VERB Ind 1"},
		{"a second person that opens a statement", "cs", "Vaříš/vařit/VERB/0/root", 1, "vařit VERB Ind 2"},
		{"a contracted stem", "ko", "아파요/아파요/ADJ/0/root", 1, "아프+아요 ADJ  "},
		{"an abbreviation's ending", "sv", "sms:et/sms:et/NOUN/0/root", 1, "sms NOUN  "},
		{"or what is left of it", "da", "tv’et/tv'/NOUN/0/root", 1, "tv NOUN  "},
		{"but no part of the word", "nb", "e-post-en/e-post/NOUN/0/root", 1, "e-post NOUN  "},
		{"a polite one", "de", "Gehen/gehen/VERB/0/root Sie/sie/PRON/1/nsubj", 1, "gehen VERB Imp 2"},
		{"a question is none", "de", "Gehen/gehen/VERB/0/root Sie/sie/PRON/1/nsubj ?/?/PUNCT/1/punct", 1, "gehen VERB Ind 3"},
		{"nor a clause with a subject", "fr", "Arrive/arriver/VERB/0/root Paul/Paul/PROPN/1/nsubj", 1, "arriver VERB Ind 3"},
		{"a doubtful form needs a sign", "es", "Canta/cantar/VERB/0/root", 1, "cantar VERB Ind 3"},
		{"such as an exclamation mark", "es", "Canta/cantar/VERB/0/root !/!/PUNCT/1/punct", 1, "cantar VERB Imp 2"},
		{"or an enclitic", "es", "Canta/cantar/VERB/0/root me/yo/PRON/1/obj", 1, "cantar VERB Imp 2"},
		{"or a command before it", "es", "Ven/ver/VERB/0/root y/y/CCONJ/3/cc canta/cantar/VERB/1/conj", 3, "cantar VERB Imp 2"},
		{"nobody commands the rain", "es", "Llueve/llover/VERB/0/root !/!/PUNCT/1/punct", 1, "llover VERB Ind 3"},
		{"a command taken for a noun", "de", "Kauf/Kauf/NOUN/0/root Brot/Brot/NOUN/1/obj", 1, "kaufen VERB Imp 2"},
		{"a noun that is none", "es", "Ayuda/ayuda/NOUN/0/root !/!/PUNCT/1/punct", 1, "ayuda NOUN  "},
		{"going, not being", "es", "fue/ser/VERB/0/root a/a/ADP/3/case Lima/Lima/PROPN/1/obl", 1, "ir VERB Ind 3"},
		{"a verb that comes last", "tr", "Onu/o/PRON/2/obj unutma/unut/VERB/0/root", 2, "unut VERB Imp 2"},
		{"a clitic by the next word", "en", "'d/would/AUX/3/aux better/well/ADV/3/advmod go/go/VERB/0/root", 1, "have AUX Ind 3"},
		{"and by its relation", "en", "’s/have/AUX/2/cop late/late/ADJ/0/root", 1, "be AUX Ind 3"},
		{"words without a tree", "de", "bist/sein/AUX/-1/cop du/du/PRON/9/nsubj", 1, "sein AUX Ind 2"},
	} {
		words := parsed(t, c.tree)
		For(c.language, "", labels).Apply(words)
		w := &words[c.id-1]
		if got := strings.Join([]string{w.Lemma, w.UPOS, w.Feature("Mood"), w.Feature("Person")}, " "); got != c.want {
			t.Errorf("%s: %s gets %q, want %q", c.why, w.Form, got, c.want)
		}
	}
}

func TestEachSuffixTellsItsFeature(t *testing.T) {
	table := For("tr", "", []string{"Case=Nom|Mood=Ind|Number=Sing|Polarity=Pos|Voice=Pass"})
	for _, c := range [][4]string{ // form, lemma, UPOS, features
		{"aramadı", "ara", "VERB", "Polarity=Neg"},
		{"Gidemiyor", "git", "VERB", "Polarity=Neg"},
		{"aramaya", "ara", "VERB", "Polarity=Pos"},
		{"görülebilirler", "gör", "VERB", "Mood=Pot|Number=Plur|Polarity=Pos|Voice=Pass"},
		{"yaptırdı", "yap", "VERB", "Polarity=Pos"}, // The model has no rows of the treebank's own.
		{"evlerden", "ev", "NOUN", "Case=Abl|Number=Plur"},
		{"maden", "maden", "NOUN", ""},
		{"maden", "", "NOUN", ""},
	} {
		words := []corpora.Word{{ID: 1, Form: c[0], Lemma: c[1], UPOS: c[2]}}
		if table.Apply(words); words[0].Features != c[3] {
			t.Errorf("%s gets %q, want %q", c[0], words[0].Features, c[3])
		}
	}
}

func TestTablesAreWellFormed(t *testing.T) {
	const names = `[123](SG|PL)|PRS|POSS|IND|IMP|PRES|PAST|FUT`
	changes := `=>( +(` + names + `|[A-Z][A-Za-z]+(\[psor\])?=[A-Za-z0-9,/]*))*`
	words := `( +([^ {}]|\{[^ {}]+\})+)+`
	valid := regexp.MustCompile(`^(|#.*|treebank \S+|order last|define (` + names + `) ` + changes +
		`|(pronoun|opener|please|enclitic|usual|seldom|other)` + words +
		`|(verb|subject|command[?!]?|((PRON|DET|VERB|AUX|ADJ|ADV|NOUN|PROPN),?)+|(VERB|NOUN)\+)` + words + ` +` + changes + `)$`)
	for language := range grammars {
		text, err := tables.ReadFile("tables/" + language + ".txt")
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(strings.ReplaceAll(string(text), "\n\t", " "), "\n") {
			if !valid.MatchString(line) {
				t.Errorf("%s: cannot read %q", language, line)
			}
			_, right, _ := strings.Cut(line, "=>")
			for name := range strings.FieldsSeq(right) {
				if !strings.ContainsAny(name, "=123") && !strings.Contains(string(text), "define "+name+" ") {
					t.Errorf("%s: %s is not defined", language, name)
				}
			}
		}
	}
}
