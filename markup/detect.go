package markup

import (
	"strings"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/htmltext"
	"github.com/bough/bough/markup/internal/plain"
)

// detectBytes is enough to get past the preamble of any format.
const detectBytes = 16 << 10

// Detect returns the format that text looks like, or None. It reads the first
// 16 KiB, and asks for evidence that ordinary prose does not give: a list with
// dashes, a stray tag or a word between asterisks is still plain text.
func Detect(text string) Format {
	isXML := htmltext.IsXML(text)
	text = strings.TrimPrefix(text[:min(len(text), detectBytes)], "\ufeff")
	var e evidence
	for _, line := range plain.Lines(text) {
		e.add(line)
	}
	tags, isPage := countTags(text)
	switch {
	case e.timings > 0 || strings.HasPrefix(text, "WEBVTT"):
		return Subtitles
	case isPage || isXML:
		return HTML
	case e.headers >= 3 && e.hasSender:
		return Mail
	case e.isMarkdown(tags):
		return Markdown
	case tags >= 2 && tags*200 >= e.words:
		return HTML
	case e.quoted >= 2 && e.quoted*20 >= e.lines:
		return Mail
	case e.broken >= 2 && e.broken*100 >= e.lines || hasPageBreak(text):
		return PDF
	}
	return None
}

// evidence holds what the lines of a text say for each format.
type evidence struct {
	lines, words int
	timings      int  // The lines that give the times of a cue.
	headers      int  // The well-known mail headers before the first blank line.
	hasSender    bool // One of them is From.
	quoted       int  // The quoted lines of prose, and the attributions before them.
	markdown     int  // The marks that are rare outside Markdown, weighted by how rare.
	titles       int  // The lines that start with one "#", as comments do too.
	opensTitled  bool // The text starts with such a line and a blank one.
	strong, code int  // The spans in "**" and in "`", which people also type in plain text.
	broken       int  // The words that are broken at the end of a line.

	previous string
	inBody   bool
}

var (
	cueTiming   = lazy.Regexp(`^\s*(\d+:)?\d\d:\d\d[,.]\d{3} +--> +(\d+:)?\d\d:\d\d[,.]\d{3}`)
	knownHeader = lazy.Regexp(`(?i)^(from|to|cc|subject|date|received|return-path|message-id|mime-version|content-type):`)
	quotedProse = lazy.Regexp(`^>[> ]*\pL\S* \pL`)
	heading     = lazy.Regexp(`^#{2,6} \S`)
	tableRule   = lazy.Regexp(`^\|? *:?-{3,}:? *\| *:?-{3,}`)
	link        = lazy.Regexp(`(^|[\s(!\[*_])\[[^\[\]]+\]\((https?://|[./#]|[\w/-]+\.\w)[^\s()]*[ )]`)
	strongSpan  = lazy.Regexp(`(^|[ (])\*\*\pL[^*]*[^*\s]\*\*($|[ .,:;)])`)
	codeSpan    = lazy.Regexp("(^|[ (])`[^`'\\s][^`']*`($|[ .,:;)])")
	brokenEnd   = lazy.Regexp(`\pL\p{Ll}[-\x{ad}\x{2010}]$`)
	lowerStart  = lazy.Regexp(`^\p{Ll}{2}`)
	anyTag      = lazy.Regexp(`<(/?)([a-zA-Z][a-zA-Z0-9]*)(\s+[\w-]+=[^<>]*|\s*/)?>|&(amp|lt|gt|quot|nbsp|#\d+);`)
	pageStart   = lazy.Regexp(`(?is)^\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<(!doctype\s+html|html[\s>])`)
)

// add looks at one line. A cheap test comes before each pattern, since most
// texts are plain.
func (e *evidence) add(line string) {
	previous := e.previous
	e.previous = line
	if line == "" {
		e.inBody = e.lines > 0
		e.opensTitled = e.opensTitled || e.lines == 1 && e.titles == 1 && !strings.HasSuffix(previous, ".")
		return
	}
	e.lines++
	e.words += 1 + strings.Count(line, " ")
	if strings.Contains(line, "-->") && cueTiming().MatchString(line) {
		e.timings++
	}
	if !e.inBody && knownHeader().MatchString(line) {
		e.headers++
		e.hasSender = e.hasSender || strings.EqualFold(line[:3], "fro")
	}
	if line[0] == '>' && quotedProse().MatchString(line) {
		e.quoted++
	}
	if strings.HasSuffix(line, " wrote:") && e.quoted == 0 {
		e.quoted++
	}
	if tail := previous[max(0, len(previous)-12):]; strings.ContainsAny(tail, "-\u00ad\u2010") && brokenEnd().MatchString(tail) && lowerStart().MatchString(line) {
		e.broken++
	}
	switch {
	case strings.HasPrefix(line, "```"):
		e.markdown += 2
	case strings.HasPrefix(line, "# "):
		e.titles++
	case line[0] == '#' && previous == "" && heading().MatchString(line):
		e.markdown += 2
	case strings.Contains(line, "---") && tableRule().MatchString(line):
		e.markdown += 3
	}
	if strings.Contains(line, "](") {
		e.markdown += 3 * len(link().FindAllStringIndex(line, 2))
	}
	if strings.Contains(line, "**") {
		e.strong += len(strongSpan().FindAllStringIndex(line, 2))
	}
	if strings.Contains(line, "`") && codeSpan().MatchString(line) {
		e.code++
	}
}

// isMarkdown weighs the marks of Markdown, also against the tags of HTML.
func (e *evidence) isMarkdown(tags int) bool {
	weight := e.markdown + min(e.titles, 1) + min(e.code, 1) + min(e.strong, 2)
	if e.opensTitled && e.titles*2 <= e.lines && e.titles <= 2 {
		weight += 2
	}
	if e.strong*30 >= e.words && e.strong > 0 {
		weight++
	}
	return weight >= 3 && weight >= tags/2
}

// hasPageBreak reports whether text has a form feed as pdftotext writes it,
// right before the next page's text. In other files it has a line to itself.
func hasPageBreak(text string) bool {
	_, page, _ := strings.Cut(text, "\n\f")
	return page != "" && !strings.ContainsAny(page[:1], "\r\n\f")
}

// countTags weighs the tags and character references of text, and reports
// whether it opens as a page does. A bare start tag does not count, since prose
// about HTML has those.
func countTags(text string) (weight int, isPage bool) {
	if !strings.Contains(text, "<") && !strings.Contains(text, "&") {
		return 0, false
	}
	for _, line := range plain.Lines(text) {
		if !strings.ContainsAny(line, "<&") {
			continue
		}
		for _, m := range anyTag().FindAllStringSubmatch(line, -1) {
			isEnd, name, hasMore := m[1] != "", strings.ToLower(m[2]), m[3] != ""
			switch {
			case name == "" || name == "br" && !hasMore:
				weight++
			case htmltext.IsElement(name) && (isEnd || hasMore):
				weight += 2
			}
		}
	}
	return weight, strings.Contains(text, "<") && pageStart().MatchString(text)
}
