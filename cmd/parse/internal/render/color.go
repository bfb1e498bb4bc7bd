package render

import "strings"

// The colours for a light background. Pictures carry them as attributes, so
// they need no style sheet, which a page's content security policy may forbid.
const (
	colorPaper    = "#fff"
	colorText     = "#1b1f24"
	colorNote     = "#636c76"
	colorArc      = "#44546a"
	colorAdded    = "#0969da"
	colorCrossing = "#8250df"
	colorDoubtful = "#b35900"
	colorWrong    = "#cf222e"
	colorMissed   = "#1a7f37"
	colorEntity   = "#0b7a75"
)

// The colours for a dark background.
const (
	darkPaper  = "#0d1117"
	darkText   = "#e6edf3"
	darkNote   = "#9da7b3"
	darkWrong  = "#ff7b72"
	darkMissed = "#56d364"
)

// darkColors pairs each light colour with its dark counterpart.
var darkColors = [...][2]string{
	{colorPaper, darkPaper}, {colorText, darkText}, {colorNote, darkNote}, {colorArc, "#aebdd1"}, {colorAdded, "#58a6ff"},
	{colorCrossing, "#d2a8ff"}, {colorDoubtful, "#f0a45d"}, {colorWrong, darkWrong}, {colorMissed, darkMissed},
	{colorEntity, "#4fd1c5"},
}

// DarkRules returns the CSS rules that recolour the pictures of a page for a
// dark background, which is #0d1117. They belong inside a media query.
func DarkRules() string {
	var rules strings.Builder
	for _, pair := range darkColors {
		for _, property := range [...]string{"fill", "stroke"} {
			rules.WriteString(".dependencies [" + property + "='" + pair[0] + "']{" + property + ":" + pair[1] + "}")
		}
	}
	return rules.String()
}
