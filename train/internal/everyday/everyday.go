// Package everyday holds a few pages of ordinary text in each shipped language, which a
// model wrote for this project. Fine-tuning rehearses on it.
package everyday

import (
	"embed"
	"strings"
)

//go:embed *.txt
var texts embed.FS

// Paragraphs returns the text of a language such as "de" or "pt-BR", or nil if there is none.
func Paragraphs(language string) []string {
	code, _, _ := strings.Cut(language, "-")
	text, err := texts.ReadFile(code + ".txt")
	if err != nil {
		return nil
	}
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
}
