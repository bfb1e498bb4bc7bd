// Package languages names the languages that the project knows, and says which
// of them have a model in a module of their own.
package languages

import (
	"slices"
	"strings"
)

// A Language is one that the project has data for.
type Language struct {
	Code string // Code is from ISO 639-1, and also names the model.
	Name string // Name is in English.

	// Aliases are the other names that clients of UDPipe use: the codes of ISO
	// 639-2, and those of Universal Dependencies where they differ.
	Aliases []string
}

// All lists the languages in the order of their codes.
var All = []Language{
	{"cs", "Czech", []string{"ces", "cze"}},
	{"da", "Danish", []string{"dan"}},
	{"de", "German", []string{"deu", "ger"}},
	{"en", "English", []string{"eng"}},
	{"es", "Spanish", []string{"spa"}},
	{"fa", "Persian", []string{"fas", "per"}},
	{"fi", "Finnish", []string{"fin"}},
	{"fr", "French", []string{"fra", "fre"}},
	{"he", "Hebrew", []string{"heb"}},
	{"id", "Indonesian", []string{"ind"}},
	{"it", "Italian", []string{"ita"}},
	{"ja", "Japanese", []string{"jpn"}},
	{"ko", "Korean", []string{"kor"}},
	{"nb", "Norwegian Bokmål", []string{"nob", "no", "nor", "norwegian"}},
	{"nl", "Dutch", []string{"nld", "dut"}},
	{"pt", "Portuguese", []string{"por"}},
	{"ro", "Romanian", []string{"ron", "rum"}},
	{"ru", "Russian", []string{"rus"}},
	{"sv", "Swedish", []string{"swe"}},
	{"tr", "Turkish", []string{"tur"}},
	{"uk", "Ukrainian", []string{"ukr"}},
	{"vi", "Vietnamese", []string{"vie"}},
	{"zh", "Chinese", []string{"zho", "chi"}},
}

// ByCode returns the language with that code.
func ByCode(code string) (Language, bool) {
	return find(func(l Language) bool { return l.Code == code })
}

// ByAlias returns the language that a name stands for, in any case: its code,
// its name or an alias. One of these may be followed by a hyphen or an
// underscore and more, as in "pt-BR", "de_gsd" and "german-gsd-ud-2.12".
// If that rest names another language, as in "norwegian-nynorsk", there is none.
func ByAlias(name string) (Language, bool) {
	parts := strings.Split(strings.ReplaceAll(strings.ToLower(name), "_", "-"), "-")
	language, ok := find(func(l Language) bool {
		return parts[0] == l.Code || strings.EqualFold(parts[0], l.Name) || slices.Contains(l.Aliases, parts[0])
	})
	for _, part := range parts[1:] {
		// Two names together, as in "turkish_german", stand for a mixture.
		other, isName := find(func(l Language) bool { return strings.EqualFold(part, l.Name) })
		if isName && other.Code != language.Code || slices.Contains(otherLanguages, part) {
			return Language{}, false
		}
	}
	return language, ok
}

// otherLanguages turn the name or the code of a language into that of another.
var otherLanguages = []string{
	"nynorsk", "nynorsklia", "nn", "nno", "ny", "sign",
	"ancient", "classical", "middle", "old", "ottoman",
	"cantonese", "hak", "lzh", "nan", "wuu", "yue",
}

func find(matches func(Language) bool) (Language, bool) {
	i := slices.IndexFunc(All, matches)
	if i < 0 {
		return Language{}, false
	}
	return All[i], true
}
