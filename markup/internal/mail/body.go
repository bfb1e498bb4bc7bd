package mail

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/plain"
)

// A style says how the lines of a body are to be read.
type style struct {
	flowed      bool // A line that ends in a space is wrapped (RFC 3676).
	deleteSpace bool // That space was added for the purpose.
	escapedFrom bool // A mailbox has put ">" before lines that start with "From ".
}

// A line is a line of a body without its quote marks.
type line struct {
	start int
	text  string
	depth int // The number of quote marks.
}

func (l line) isBlank() bool { return strings.TrimSpace(l.text) == "" }

// readBody returns the text of a plain body. A change in the depth of quoting
// ends a block. Other line breaks are left for the parser to judge, unless the
// format or the place shows what they mean.
func readBody(body string, s style) plain.Text {
	w := bodyWriter{style: s, body: body, out: plain.NewBuilder(body)}
	history := -1        // The length of the text where an earlier mail starts that has no quote marks.
	inArmor := false     // The lines are OpenPGP's, and no text.
	endsAtBlank := false // They are only the headers of a signed text.
	for at, text := range plain.Lines(body) {
		l := s.unquote(at, text)
		trimmed := strings.TrimSpace(l.text)
		switch {
		case inArmor:
			inArmor = !strings.HasPrefix(trimmed, "-----END PGP") && (trimmed != "" || !endsAtBlank)
		case strings.HasPrefix(trimmed, "-----BEGIN PGP "):
			w.flush()
			inArmor, endsAtBlank = true, strings.Contains(trimmed, "SIGNED MESSAGE")
		case trimmed == "--" && strings.HasPrefix(l.text, "-- "):
			w.flush()
			w.signature = l.depth + 1
		case l.isBlank():
			w.flush()
		case history < 0 && l.depth == 0 && opensHistory(trimmed, body[at:]):
			w.flush()
			history = w.out.Len()
			w.add(l)
		default:
			w.add(l)
		}
	}
	w.flush()
	if history >= 0 {
		w.out.Mark(history, plain.Quote)
	}
	return w.out.Text()
}

var (
	originalMessage = lazy.Regexp(`(?i)^-{3,} ?(original message|ursprüngliche nachricht|message d.origine|mensaje original|messaggio originale|mensagem original|oorspronkelijk bericht|исходное сообщение|元のメッセージ|原始邮件) ?-{3,}$`)
	replyHeader     = lazy.Regexp(`^(_{20,}\s+)?(From|Von|De|Da|Van|Från|Fra|От|差出人|发件人) ?[:：][^\r\n]+\s+(Sent|Gesendet|Envoyé|Enviado el|Enviada em|Enviado|Inviato|Verzonden|Skickat|Sendt|Отправлено|送信日時|发送时间) ?[:：]`)
)

// opensHistory reports whether a line, with which rest starts, is the one under
// which Outlook and its like put the mail that is answered.
func opensHistory(line, rest string) bool {
	const longestName, twoLines = 12, 400
	if strings.HasPrefix(line, "---") {
		return originalMessage().MatchString(line)
	}
	mayBeField := strings.HasPrefix(line, "___") || strings.ContainsAny(line[:min(len(line), longestName)], ":：")
	return mayBeField && replyHeader().MatchString(rest[:min(len(rest), twoLines)])
}

func (s style) unquote(at int, text string) line {
	l := line{start: at, text: text}
	for {
		rest, ok := strings.CutPrefix(strings.TrimLeft(l.text, " \t"), ">")
		isStuffed := s.flowed && l.depth == 0 && strings.HasPrefix(l.text, " ")
		if !ok || isStuffed {
			break
		}
		l.text = rest
		l.depth++
	}
	if s.escapedFrom && strings.HasPrefix(l.text, "From ") && l.depth > 0 {
		l.depth--
	}
	if l.depth > 0 || s.flowed {
		l.text = strings.TrimPrefix(l.text, " ")
	}
	l.start += len(text) - len(l.text)
	return l
}

// A bodyWriter gathers the lines of a block and writes them.
type bodyWriter struct {
	style
	body      string
	out       *plain.Builder
	block     []line
	signature int // Within a signature, its depth plus one.
}

func (w *bodyWriter) add(l line) {
	if len(w.block) > 0 && l.depth != w.block[0].depth && !w.isOverflow(l) {
		w.flush()
	}
	if w.signature != l.depth+1 {
		w.signature = 0
	}
	w.block = append(w.block, l)
}

// isOverflow reports whether l is the end of a quoted line that grew too long
// and was wrapped again, without all its quote marks.
func (w *bodyWriter) isOverflow(l line) bool {
	const longLine, fewWords = 60, 3
	last := w.block[len(w.block)-1]
	end, _ := utf8.DecodeLastRuneInString(strings.TrimSpace(last.text))
	first, _ := utf8.DecodeRuneInString(l.text)
	return l.depth < last.depth && len(last.text)+2*last.depth >= longLine && strings.Count(strings.TrimSpace(l.text), " ") < fewWords &&
		unicode.IsLower(first) && (unicode.IsLetter(end) || end == ',')
}

// flush writes the block.
func (w *bodyWriter) flush() {
	lines := w.block
	w.block = w.block[:0]
	if len(lines) > 1 && lines[0].text == "--" { // The signature's mark has lost its space.
		lines, w.signature = lines[1:], lines[0].depth+1
	}
	if len(lines) == 0 {
		return
	}
	start, attribution := w.out.Len(), attributionStart(lines)
	introduction := -1 // The length of the text before an attribution.
	isFlowed, hasOverflow := false, false
	for i, l := range lines {
		isFlowed = isFlowed || w.flowed && i+1 < len(lines) && strings.HasSuffix(l.text, " ")
		hasOverflow = hasOverflow || l.depth != lines[0].depth
	}
	for i, l := range lines {
		if i == attribution || i == 0 && len(lines) == 1 && wrote().MatchString(l.text) {
			introduction = w.out.Len()
		}
		end := l.start + len(l.text)
		isSoft := w.flowed && strings.HasSuffix(l.text, " ")
		if isSoft && w.deleteSpace {
			end--
		}
		w.out.Copy(l.start, end)
		switch {
		case isSoft:
		case i+1 == attribution || isFlowed:
			w.out.Gap(plain.Block)
		case i >= attribution || hasOverflow:
			w.out.Gap(plain.Wrap)
		case w.signature > 0 && len(l.text) < shortLine:
			w.out.Gap(plain.Block)
		default:
			w.out.Gap(plain.Line)
		}
	}
	w.out.Gap(plain.Block)
	w.out.Mark(start, w.kind(lines))
	if introduction >= 0 && w.isQuotedAfter(lines[len(lines)-1]) {
		w.out.Mark(introduction, plain.Quote)
	}
}

var (
	wrote = lazy.Regexp(`(wrote|writes|schrieb.*|écrit|escribió|scritto|escreveu|schreef.*|skrev.*|пишет) ?:\s*$`)
	patch = lazy.Regexp("^(diff -|@@ -\\d|```|--- \\S.*\\s+\\+\\+\\+ )")
	item  = lazy.Regexp(`^\s*([-*•]|\d{1,2}[.)]) `)
)

// kind returns the kinds of a block.
func (w *bodyWriter) kind(lines []line) (k plain.Kind) {
	first, last := lines[0], lines[len(lines)-1]
	text := w.body[first.start:min(last.start+len(last.text), first.start+plain.ProgramBytes)]
	if first.depth > 0 {
		k |= plain.Quote
	}
	switch {
	case w.signature == first.depth+1:
		k |= plain.Signature
	case patch().MatchString(text) || plain.IsProgram(text) && !plain.EndsSentence(last.text):
		k |= plain.Code
	case item().MatchString(text):
		k |= plain.Item
	}
	return k
}

// isQuotedAfter reports whether the next line with text after l has a quote mark.
func (w *bodyWriter) isQuotedAfter(l line) bool {
	return strings.HasPrefix(strings.TrimLeft(w.body[l.start+len(l.text):], " \t\r\n"), ">")
}

// shortLine is a length in bytes at which no mail program wraps. The lines of a
// signature that are shorter stand alone; longer ones may be a legal notice.
const shortLine = 55

var timeOfDay = lazy.Regexp(`\d:\d\d`)

// attributionStart returns the index of the line that starts the attribution at
// the end of a block, such as "On 3 May at 9:05, Ann <ann@example.org> wrote:",
// or len(lines) if there is none. In any language it ends in a colon, has a time,
// and takes one line, or two if it has an address.
func attributionStart(lines []line) int {
	n := len(lines)
	if n == 0 || !strings.HasSuffix(strings.TrimSpace(lines[n-1].text), ":") {
		return n
	}
	for i := n - 1; i >= max(0, n-2); i-- {
		first, _ := utf8.DecodeRuneInString(lines[i].text)
		hasAddress := strings.Contains(lines[i].text, "@") || strings.Contains(lines[n-1].text, "@")
		if unicode.IsLetter(first) && !unicode.IsLower(first) && timeOfDay().MatchString(lines[i].text) && (hasAddress || i == n-1) {
			return i
		}
	}
	return n
}
