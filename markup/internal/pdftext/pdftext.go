// Package pdftext mends the text that a program such as pdftotext takes from a
// PDF file: it leaves out what belongs to the page (pages.go), joins broken words
// (hyphens.go), and finds the paragraphs that the lines make.
package pdftext

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/plain"
)

// A line is a line that is not blank, without the white space around it.
type line struct {
	text       string
	start      int32
	width      int32 // Its length in characters, with runs of spaces as one.
	afterBlank bool  // A blank line comes before it on its page.
	opensPage  bool
}

// Read returns the running text of source. The lexicon may be nil.
func Read(ctx context.Context, source string, lexicon Lexicon) (plain.Text, error) {
	lines := readLines(source)
	w := writer{source: source, out: plain.NewBuilder(source), lines: lines, width: usualWidth(lines)}
	words := newDictionary(lines, lexicon)
	skip := 0 // The bytes at the start of this line that repeat a hyphen.
	for i, l := range lines {
		if err := ctx.Err(); err != nil {
			return plain.Text{}, err
		}
		from, to := int(l.start)+skip, int(l.start)+len(l.text)
		skip = 0
		if cut := contentsEntry(l.text); cut >= 0 || i+1 == len(lines) {
			if cut >= 0 {
				to = int(l.start) + cut
			}
			w.write(from, to)
			w.out.Gap(plain.Block)
			continue
		}
		next := lines[i+1]
		how, hyphen := noHyphen, 0
		if !next.afterBlank || plain.StartsLower(next.text) {
			how, hyphen = words.join(l.text, next.text)
		}
		switch how {
		case brokenWord:
			to -= hyphen
		case repeatedHyphen:
			skip = 1
		}
		w.write(from, to)
		switch how {
		case noHyphen:
			w.out.Gap(w.gapAfter(i))
		case suspendedHyphen:
			w.out.Gap(plain.Space)
		}
	}
	text := w.out.Text()
	for _, b := range text.Blocks() {
		if block := text.String[b.Start:b.End]; bullet().MatchString(block) || itemMarker().MatchString(block) {
			w.out.MarkSpan(plain.Span{Start: int(b.Start), End: int(b.End)}, plain.Item)
		}
	}
	return w.out.Text(), nil
}

type writer struct {
	source string
	out    *plain.Builder
	lines  []line
	width  int32 // The usual width of a full line.
}

// columnGap is more spaces than justified text has in the output of
// pdftotext -layout. They separate the cells of a table.
const columnGap = "      "

// write adds source[from:to], with its ligatures spelled out.
func (w *writer) write(from, to int) {
	for at := from; at < to; {
		r, size := utf8.DecodeRuneInString(w.source[at:to])
		switch {
		case isLigature(r):
			w.out.Copy(from, at)
			w.out.Put(norm.NFKC.String(string(r)), at, at+size)
			from = at + size
		case r == '\uf0b7' || r == '\uf0a7': // These are the bullets of Word's symbol fonts.
			w.out.Copy(from, at)
			w.out.Put("•", at, at+size)
			from = at + size
		case r == ' ' && strings.HasPrefix(w.source[at:to], columnGap):
			w.out.Copy(from, at)
			w.out.Gap(plain.Block)
			from = at + size
		}
		at += size
	}
	w.out.Copy(from, to)
}

func isLigature(r rune) bool { return '\ufb00' <= r && r <= '\ufb06' || r == 'ĳ' || r == 'Ĳ' }

// usualWidth returns the width of the line that holds the median character,
// which in running text is a full one.
func usualWidth(lines []line) int32 {
	widths, total := make([]int32, len(lines)), 0
	for i, l := range lines {
		widths[i] = l.width
		total += int(l.width)
	}
	slices.Sort(widths)
	sum := 0
	for _, width := range widths {
		sum += int(width)
		if 2*sum >= total {
			return width
		}
	}
	return 0
}

var (
	bullet     = lazy.Regexp(`^[•◦▪▫‣⁃●○■□►▶➢✓\x{f0b7}\x{f0a7}]`)
	itemMarker = lazy.Regexp(`^([-–*]|\(?(\d{1,2}|[a-z]|[ivx]{1,4})\)|\d{1,2}(\.\d{1,2})*\.|\[\d{1,3}\]) `)
)

const (
	// Letters differ in width, so a full line may have fewer than its neighbours.
	// Only one that fills less than short was surely ended on purpose.
	full, short = 0.85, 0.7

	// In fewer lines than this, no width shows.
	fewLines = 4
)

// gapAfter judges the line break after line i.
func (w *writer) gapAfter(i int) plain.Gap {
	l, next := w.lines[i], w.lines[i+1]
	end, _ := utf8.DecodeLastRuneInString(l.text)
	goesOn := plain.StartsLower(next.text) && !plain.EndsSentence(l.text)
	fill := w.fill(i)
	switch {
	case bullet().MatchString(l.text) && l.width == 1:
		return plain.Space
	case bullet().MatchString(next.text):
		return plain.Block
	case next.afterBlank:
		// A column or a figure can interrupt a sentence.
		if goesOn && (unicode.IsLetter(end) || end == ',') && fill >= 1 && i > 0 && !l.afterBlank && l.width*10 >= w.width*9 {
			return plain.Wrap
		}
		return plain.Block
	case itemMarker().MatchString(next.text) && (fill < full || end == ':' || end == ';' || itemMarker().MatchString(l.text)):
		return plain.Block
	case w.isHeading(i+1) && endsParagraph(l.text):
		return plain.Block
	case fill >= full || goesOn && (next.opensPage && end != '/' || fill >= short):
		return plain.Wrap
	case len(w.lines) < fewLines || goesOn || end == ',' || fill >= short && !plain.EndsSentence(l.text):
		return plain.Line
	}
	return plain.Block
}

// isHeading reports whether line i is short, and no sentence or end of one.
func (w *writer) isHeading(i int) bool {
	l := w.lines[i]
	return i+1 < len(w.lines) && w.fill(i) < short && !plain.StartsLower(l.text) && !plain.EndsSentence(l.text)
}

// endsParagraph reports whether text ends a sentence, and not in what may be an
// abbreviation such as "Mr." or "vs.".
func endsParagraph(text string) bool {
	word := text[strings.LastIndexByte(text, ' ')+1:]
	return plain.EndsSentence(word) && len(word) > len("Prof.")
}

// fill returns how long line i would be with the next line's first word, as a
// share of the width of the column that it stands in.
func (w *writer) fill(i int) float64 {
	// A column may be narrower than the page, but hardly narrower than this.
	const narrowest = 35
	width := int32(narrowest)
	for _, l := range w.lines[max(0, i-2):min(len(w.lines), i+3)] {
		width = max(width, l.width)
	}
	word, _, _ := strings.Cut(w.lines[i+1].text, " ")
	if r, _ := utf8.DecodeRuneInString(word); plain.IsUnspaced(r) {
		word = ""
	}
	return float64(int(w.lines[i].width)+1+utf8.RuneCountInString(word)) / float64(min(width, w.width))
}

var leader = lazy.Regexp(`(?:\s*(?:\. ){5,}\.?\s*(?:\d[\d, ]*|[ivxl]+)?|\s*\.{6,}\s*(?:\d+|[ivxl]+))$`)

// contentsEntry returns where the row of dots and the page number start in a
// line of a table of contents or an index, or -1.
func contentsEntry(text string) int {
	if !strings.Contains(text, ". . . .") && !strings.Contains(text, "......") {
		return -1
	}
	if m := leader().FindStringIndex(text); m != nil {
		return m[0]
	}
	return -1
}
