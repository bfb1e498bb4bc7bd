package langid

import (
	"strings"
	"testing"

	"github.com/bough/bough/internal/testenv"
)

// rawLines returns every step-th line of a file of raw text.
func rawLines(t testing.TB, language, name string, step int) (lines []string) {
	folder := "data/raw/" + language
	if language == "en" {
		folder, name = "data/en-raw", strings.Replace(name, "everyday-tatoeba", "questions-banking77", 1)
	}
	for i, line := range strings.Split(string(testenv.ReadShared(t, folder+"/"+name+".txt.gz")), "\n\n") {
		if i%step == 0 && line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func TestHeldOutNews(t *testing.T) {
	var news tally
	for _, language := range Languages() {
		for _, line := range rawLines(t, language, "news-ntrex", 3) {
			news.try(line, language)
		}
	}
	news.want(t, "news sentences", 99.5)
}

func TestHeldOutEverydayLines(t *testing.T) {
	const perLanguage = 300
	tallies := make(map[string]*tally)
	for name := range retypings {
		tallies[name] = new(tally)
	}
	for _, language := range Languages() {
		taken := 0
		for _, line := range rawLines(t, language, "everyday-tatoeba", 10) {
			words := len(strings.Fields(line))
			if taken < perLanguage && (3 <= words && words <= 10 || language == "ja" || language == "zh") {
				taken++
				for name, retype := range retypings {
					tallies[name].try(retype(line), language)
				}
			}
		}
	}
	for name, c := range tallies {
		c.want(t, name, 98.5)
	}
}

// The table has no class for Wolof or Hebrew.
func TestHeldOutParagraphsInOtherLanguages(t *testing.T) {
	var unknown tally
	for _, treebank := range []string{"sk-snk", "vi-vtb", "wo-wtb", "he-iahltwiki"} {
		paragraph, before := "", unknown.tried
		for line := range strings.Lines(string(testenv.ReadShared(t, "data/"+treebank+"/dev.conllu.gz"))) {
			if text, ok := strings.CutPrefix(line, "# text = "); ok {
				paragraph += text
			}
			if len(paragraph) >= 250 && unknown.tried < before+100 {
				unknown.try(paragraph, "-")
				paragraph = ""
			}
		}
	}
	unknown.want(t, "paragraphs", 99)
}
