// Package variants rewrites training sentences as other people would have typed
// them: in another letter case, or with other quotation marks.
package variants

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/bough/bough/internal/text/letters"
)

// Title returns the forms with a capital at the start of each. Like Each and SwapQuotes,
// it leaves its argument alone.
func Title(forms []string) []string { return Each(forms, letters.TitleCase) }

// Each returns the forms with a change made to each, such as one of a language's spelling.
func Each(forms []string, change func(string) string) []string {
	changed := make([]string, len(forms))
	for i, form := range forms {
		changed[i] = change(form)
	}
	return changed
}

// doubleQuotes holds the opening and closing marks of Europe's conventions.
// The English pair, which nearly every language uses too, has half the places.
var doubleQuotes = [][2]string{
	{"“", "”"}, {"“", "”"}, {"“", "”"}, {"“", "”"},
	{"„", "“"}, {"«", "»"}, {"»", "«"}, {"”", "”"},
}

// SwapQuotes returns the forms with straight quotes for typographic ones, and
// with typographic ones of a random convention for straight ones.
func SwapQuotes(forms []string, random *rand.Rand) []string {
	double := doubleQuotes[random.IntN(len(doubleQuotes))]
	swapped := make([]string, len(forms))
	inDouble, inSingle := false, false
	for i, form := range forms {
		switch form {
		case `"`, "``", "''":
			inDouble = form == "``" || form == `"` && !inDouble && i < len(forms)-1
			swapped[i] = double[1]
			if inDouble {
				swapped[i] = double[0]
			}
		case "'":
			// Without a partner it is an apostrophe.
			inSingle = !inSingle && slices.Contains(forms[i+1:], "'")
			swapped[i] = "’"
			if inSingle {
				swapped[i] = "‘"
			}
		case "„", "«", "»":
			swapped[i] = `"`
		default:
			swapped[i] = letters.Straighten(form)
			if swapped[i] == form {
				swapped[i] = strings.ReplaceAll(form, "'", "’")
			}
		}
	}
	return swapped
}
