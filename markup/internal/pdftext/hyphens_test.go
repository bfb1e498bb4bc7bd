package pdftext

import "testing"

func TestTheLanguageDecidesAboutUnknownCompounds(t *testing.T) {
	for _, c := range []struct {
		lexicon      map[string]int
		source, want string
	}{
		{map[string]int{"garden": 2, "fence": 2}, "a garden-\nfence", "a garden-fence"},
		{map[string]int{"garten": 2, "zaun": 2, "und": 3}, "ein Garten-\nzaun", "ein Gartenzaun"},
		{map[string]int{"garten": 2, "zaun": 2, "und": 3}, "ein Garten-\nZaun", "ein Garten-Zaun"},
		{map[string]int{"pense": 2, "-il": 2}, "que pense-\nil", "que pense-il"},
		{
			map[string]int{"haus": 2, "zaun": 2, "wand": 2, "dach": 2},
			"Hauswand Hausdach Wandzaun Dachwand Zaundach Haus-\nzaun", "Hauswand Hausdach Wandzaun Dachwand Zaundach Hauszaun",
		},
	} {
		text, _ := Read(t.Context(), c.source, func(word string) int { return c.lexicon[word] })
		if got := text.String; got != c.want {
			t.Errorf("%q gives %q, want %q", c.source, got, c.want)
		}
	}
}
