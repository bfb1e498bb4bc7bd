package hint

import (
	"fmt"
	"slices"
	"unicode"

	"github.com/bough/bough/internal/langid"
	"github.com/bough/bough/internal/languages"
)

// A false alarm is worse than none, so a warning needs several words that are no
// names, and nearly all of the text. Logs and lists are in no language either, so
// one about an unknown language needs more.
const (
	minWords        = 6
	minUnknownBytes = 100
	minConfidence   = 0.9
)

// Language returns "", or the rest of a sentence that says that the start of
// text is not in the language own, and ends in advice.
func Language(text, own string, advice func(languages.Language) string) string {
	text = text[:min(len(text), sampleBytes)]
	if !slices.Contains(langid.Languages(), own) {
		return ""
	}
	found := langid.Detect(text, own)
	if found.Language == own || found.Words < minWords || found.Confidence < minConfidence {
		return ""
	}
	model, _ := languages.ByCode(own)
	if other, ok := languages.ByCode(found.Language); ok {
		return fmt.Sprintf("looks like %s, but the model is for %s; %s", other.Name, model.Name, advice(other))
	}
	const list = "parse models lists the other languages"
	if script := foreignScript(text); script != "" {
		return fmt.Sprintf("is in the %s script, but the model is for %s; %s", script, model.Name, list)
	}
	if len(text) < minUnknownBytes {
		return ""
	}
	return fmt.Sprintf("is in an unknown language, but the model is for %s; %s", model.Name, list)
}

// foreignScript names the script of most letters of text, if none of our languages uses it.
func foreignScript(text string) string {
	var foreign []rune
	letters := 0
	for _, r := range text {
		if unicode.IsLetter(r) {
			letters++
			if !unicode.In(r, unicode.Latin, unicode.Cyrillic, unicode.Arabic, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Common) {
				foreign = append(foreign, r)
			}
		}
	}
	if 2*len(foreign) <= letters {
		return ""
	}
	for name, script := range unicode.Scripts {
		if unicode.Is(script, foreign[len(foreign)/2]) {
			return name
		}
	}
	return ""
}
