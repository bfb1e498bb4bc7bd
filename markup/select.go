package markup

import (
	"sort"

	"github.com/bough/bough/markup/internal/plain"
	"github.com/bough/bough/parser"
)

// An ArticleFinder tells a web page's article from its menus, footers and other
// furniture. Package markup/maintext has one.
type ArticleFinder interface {
	// FindArticle returns the ranges of page, which is HTML in UTF-8, that hold
	// the article's text. They are in order and do not overlap. If there is no
	// article, the error says why.
	FindArticle(page string) ([]parser.Span, error)
}

// mainText returns the blocks of t of which at least half lies in the page's
// article. Blocks stay whole, so that no sentence loses a word.
func mainText(t plain.Text, page string, finder ArticleFinder) plain.Text {
	if t.String == "" {
		return t
	}
	article, err := finder.FindArticle(page)
	reason := "the page has no article"
	if err != nil {
		reason = err.Error()
	} else if main := t.Without(func(b plain.Region) bool { return !isMostlyIn(t, b, article) }); main.String != "" {
		return main
	}
	t.Warnings = append(t.Warnings, reason+", so all its text is read")
	return t
}

func isMostlyIn(t plain.Text, block plain.Region, ranges []parser.Span) bool {
	start, size := int(block.Start), int(block.End-block.Start)
	before := func(offset int) int { // The bytes of the block that come from before an offset.
		return sort.Search(size, func(i int) bool {
			from, _ := t.Source(start+i, start+i)
			return from >= offset
		})
	}
	from, to := t.Source(start, start+size)
	inside := 0
	for _, r := range ranges[sort.Search(len(ranges), func(i int) bool { return ranges[i].End > from }):] {
		if r.Start >= to {
			break
		}
		inside += before(r.End) - before(r.Start)
	}
	return 2*inside >= size
}
