package mail

import (
	"strings"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/plain"
)

var enrichedMark = lazy.Regexp(`(?i)<<|<(/?)([a-z0-9-]{1,60})>|(?:\r\n|\r|\n)+`)

// readEnriched returns the text of a body in text/enriched (RFC 1896), or in its
// forerunner text/richtext. One line break only wraps the text, and of several in
// a row the first does not count.
func readEnriched(body string) plain.Text {
	out := plain.NewBuilder(body)
	var excerpts []int // The length of the text where each open one starts.
	isHidden, isVerbatim := false, false
	for at := 0; at < len(body); {
		m := enrichedMark().FindStringSubmatchIndex(body[at:])
		if m == nil {
			m = []int{len(body) - at, len(body) - at, -1, -1, -1, -1}
		}
		start, end := at+m[0], at+m[1]
		if !isHidden {
			out.Copy(at, start)
		}
		name, opens := "", m[2] == m[3]
		if m[4] >= 0 {
			name = strings.ToLower(body[at+m[4] : at+m[5]])
		}
		switch found := body[start:end]; {
		case name == "param" || name == "comment":
			isHidden = opens
		case isHidden || found == "":
		case found == "<<" || name == "lt":
			out.Put("<", start, end)
		case name == "nl":
			out.LineBreak()
		case name == "nofill":
			isVerbatim = opens
			out.Gap(plain.Block)
		case name == "excerpt" && opens:
			excerpts = append(excerpts, out.Len())
			out.Gap(plain.Block)
		case name == "excerpt" && len(excerpts) > 0:
			out.Mark(excerpts[len(excerpts)-1], plain.Quote)
			excerpts = excerpts[:len(excerpts)-1]
			out.Gap(plain.Block)
		case name == "center" || name == "paraindent" || strings.HasPrefix(name, "flush"):
			out.Gap(plain.Block)
		case name == "":
			breaks := plain.LineAt(found, len(found)) - 1
			if !isVerbatim {
				breaks--
			}
			out.Gap([...]plain.Gap{plain.Wrap, plain.Line, plain.Block}[min(breaks, 2)])
		}
		at = end
	}
	return out.Text()
}
