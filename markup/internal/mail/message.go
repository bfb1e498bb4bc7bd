// Package mail finds the text of a message, of a mailbox, or of a body alone.
//
// The readers of net/mail and mime/multipart keep no offsets and give up on
// faulty input, so the structure is read here; mime reads the fields' values.
package mail

import (
	"context"
	"errors"
	"fmt"
	"mime"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/charset"
	"github.com/bough/bough/markup/internal/htmltext"
	"github.com/bough/bough/markup/internal/offsets"
	"github.com/bough/bough/markup/internal/plain"
)

// MaxDepth is the greatest nesting of MIME parts. Each level is one more pass
// over the source; a message that was forwarded five times has about fifteen.
const MaxDepth = 50

// maxMessage is the size of the largest message in a mailbox.
const maxMessage = 64 << 20

// IsMailbox reports whether a source that starts with head is a mailbox.
func IsMailbox(head string) bool {
	return separator().MatchString(strings.TrimLeft(head, "\ufeff\r\n"))
}

// Read returns the subject and the text of each message in source. If isDecoded,
// the source as a whole has been converted to UTF-8 already. In a mailbox, the
// errors of messages are joined, and returned beside the text of the others.
func Read(ctx context.Context, source string, isDecoded bool, languages []string) (plain.Text, error) {
	r := reader{ctx: ctx, source: source, isDecoded: isDecoded, languages: languages, out: plain.NewBuilder(source)}
	start := len(source) - len(strings.TrimLeft(source, "\ufeff\r\n"))
	messages := r.splitMailbox(start)
	r.isMailbox = len(messages) > 0
	if !r.isMailbox {
		whole := plain.Span{Start: start, End: len(source)}
		e := r.readEntity(whole)
		if !e.isMessage() {
			e = entity{body: whole}
		}
		if err := r.message(e, 0); err != nil {
			return plain.Text{}, err
		}
		return r.out.Text(), nil
	}
	var errs []error
	for _, m := range messages {
		if m.End-m.Start > maxMessage {
			errs = append(errs, fmt.Errorf("line %d: the message is %w of %d MiB", r.lineAt(m.Start), plain.ErrLimit, maxMessage>>20))
			continue
		}
		err := r.message(r.readEntity(m), 0)
		if ctx.Err() != nil {
			return plain.Text{}, ctx.Err()
		}
		if err != nil {
			errs = append(errs, err)
		}
	}
	return r.out.Text(), errors.Join(errs...)
}

type reader struct {
	ctx       context.Context
	source    string
	isDecoded bool
	isMailbox bool
	languages []string // They choose the character set of a part that declares none.
	out       *plain.Builder

	counted, breaks int // The line breaks in source[:counted].
}

// lineAt returns the number of the line that starts at an offset. Counting on from
// the last answer keeps a mailbox with a fault in every message linear.
func (r *reader) lineAt(at int) int {
	if at < r.counted {
		r.counted, r.breaks = 0, 0
	}
	r.breaks += plain.LineAt(r.source[r.counted:], at-r.counted) - 1
	r.counted = at
	return r.breaks + 1
}

var separator = lazy.Regexp(`^From \S+ .*\d:\d\d.* \d{4}`)

// splitMailbox returns the messages after each "From " line, or nil if the
// source does not start with one.
func (r *reader) splitMailbox(start int) []plain.Span {
	var messages []plain.Span
	for at := start; at < len(r.source); {
		end, next := plain.NextLine(r.source, at)
		line := r.source[at:end]
		isSeparator := strings.HasPrefix(line, "From ") && (at == start || separator().MatchString(line)) &&
			fieldName(r.source[next:]) != ""
		switch {
		case isSeparator:
			messages = append(messages, plain.Span{Start: next, End: next})
		case at == start:
			return nil
		default:
			messages[len(messages)-1].End = next
		}
		if isSeparator && at == start && !separator().MatchString(line) && !r.readEntity(plain.Span{Start: next, End: len(r.source)}).isMessage() {
			return nil
		}
		at = next
	}
	return messages
}

func (r *reader) message(e entity, depth int) error {
	r.subject(e)
	before := r.out.Len()
	if err := r.part(e, "text/plain", depth); err != nil {
		return err
	}
	if kind, _ := r.contentType(e, "text/plain"); r.out.Len() == before && !strings.HasPrefix(kind, "text/") {
		r.out.Warn("a message has no text; attachments are not read")
	}
	return nil
}

var parameter = lazy.Regexp(`([\w-]+)\s*=\s*(?:"([^"]*)"|([^\s;"]+))`)

// contentType returns the media type of e and its parameters.
func (r *reader) contentType(e entity, fallback string) (string, map[string]string) {
	value := r.value(e, "content-type")
	if !strings.Contains(value, `"`) {
		value = strings.TrimSpace(comment().ReplaceAllString(value, " "))
	}
	kind, parameters, err := mime.ParseMediaType(value)
	if err == nil && strings.Contains(kind, "/") {
		return kind, parameters
	}
	// Mail programs omit quotes and semicolons, and repeat parameters.
	parameters = map[string]string{}
	for _, m := range parameter().FindAllStringSubmatch(value, 20) {
		parameters[strings.ToLower(m[1])] = m[2] + m[3]
	}
	kind = strings.ToLower(value[:strings.IndexAny(value+";", "; \t(")])
	if !strings.Contains(kind, "/") {
		kind = fallback
	}
	return kind, parameters
}

// part writes the text of e, whose media type is fallback unless it has its own.
func (r *reader) part(e entity, fallback string, depth int) error {
	if depth > MaxDepth {
		return fmt.Errorf("line %d: MIME parts are nested %w of %d levels", r.lineAt(e.body.Start), plain.ErrLimit, MaxDepth)
	}
	if err := r.ctx.Err(); err != nil {
		return err
	}
	kind, parameters := r.contentType(e, fallback)
	switch encoding := r.transferEncoding(e); {
	case kind == "message/rfc822" || kind == "message/global":
		return r.enclosed(e, depth+1)
	case strings.HasPrefix(kind, "multipart/"):
		parts := r.splitParts(e.body, parameters["boundary"])
		if len(parts) == 0 {
			parts = r.splitParts(e.body, guessBoundary(r.source[e.body.Start:e.body.End]))
		}
		if len(parts) > 0 {
			return r.multipart(kind, parts, depth+1)
		}
	case !strings.HasPrefix(kind, "text/"):
		return nil
	case !isProse[kind]:
		r.out.Warn(fmt.Sprintf("a part of the type %.40q is not read", kind))
		return nil
	case strings.Contains(encoding, "uue") || strings.Contains(encoding, "binhex") || strings.Contains(encoding, "gzip"):
		r.out.Warn(fmt.Sprintf("a text part in the transfer encoding %.40q is not read", encoding))
		return nil
	}
	content := r.decode(e, kind, parameters["charset"])
	var text plain.Text
	switch kind {
	case "text/html":
		var err error
		if text, err = htmltext.Read(r.ctx, content.String); err != nil {
			return fmt.Errorf("the HTML part from line %d: its %w", r.lineAt(e.body.Start), err)
		}
		for i, w := range text.Warnings {
			text.Warnings[i] = fmt.Sprintf("the HTML part from line %d: its %s", r.lineAt(e.body.Start), w)
		}
	case "text/enriched", "text/richtext":
		text = readEnriched(content.String)
	default:
		text = readBody(content.String, style{
			flowed:      strings.EqualFold(parameters["format"], "flowed"),
			deleteSpace: strings.EqualFold(parameters["delsp"], "yes"),
			escapedFrom: r.isMailbox,
		})
	}
	text.Text = text.Through(content)
	r.out.Append(text)
	return nil
}

// isProse has the types of text that are read. Others are calendars, visiting
// cards, tables and the like.
var isProse = map[string]bool{
	"text/plain": true, "text/html": true, "text/enriched": true, "text/richtext": true, "text/markdown": true, "text/x-markdown": true,
}

// enclosed writes the message that is the body of e.
func (r *reader) enclosed(e entity, depth int) error {
	data, wasEncoded := r.decodeTransfer(e)
	if !wasEncoded {
		return r.message(r.readEntity(e.body), depth)
	}
	inner := reader{ctx: r.ctx, source: data.String, out: plain.NewBuilder(data.String)}
	// A level that is decoded costs a copy, and so counts for several.
	const cost = 9
	if err := inner.message(inner.readEntity(plain.Span{End: len(data.String)}), depth+cost); err != nil {
		return fmt.Errorf("the message from line %d: its %w", r.lineAt(e.body.Start), err)
	}
	text := inner.out.Text()
	text.Text = text.Through(data)
	r.out.Append(text)
	return nil
}

func (r *reader) multipart(kind string, parts []plain.Span, depth int) error {
	fallback := "text/plain"
	if kind == "multipart/digest" {
		fallback = "message/rfc822"
	}
	onlyOne := kind == "multipart/alternative" || kind == "multipart/related"
	if kind == "multipart/alternative" {
		// Plain text is the best, wherever it stands.
		i := slices.IndexFunc(parts, func(p plain.Span) bool {
			kind, _ := r.contentType(r.readEntity(p), fallback)
			return kind == "text/plain"
		})
		if i > 0 {
			parts[0], parts[i] = parts[i], parts[0]
		}
	}
	for _, p := range parts {
		e, before := r.readEntity(p), r.out.Len()
		if strings.HasPrefix(strings.ToLower(r.value(e, "content-disposition")), "attachment") {
			continue
		}
		if err := r.part(e, fallback, depth); err != nil {
			return err
		}
		if onlyOne && r.out.Len() > before {
			break
		}
	}
	return nil
}

// guessBoundary returns the boundary that a body seems to use, or "", for a
// message whose header gives a wrong one.
func guessBoundary(body string) string {
	previous := ""
	for _, line := range plain.Lines(body) {
		if strings.HasPrefix(previous, "--") && strings.EqualFold(fieldName(line), "content-type") {
			return strings.TrimSpace(previous[2:])
		}
		previous = line
	}
	return ""
}

// splitParts returns the parts between the boundary lines of a body. The last
// one may be cut short.
func (r *reader) splitParts(body plain.Span, boundary string) []plain.Span {
	if boundary == "" {
		return nil
	}
	var parts []plain.Span
	delimiter := "--" + boundary
	for at := body.Start; at < body.End; {
		end, next := plain.NextLine(r.source[:body.End], at)
		rest, ok := strings.CutPrefix(r.source[at:end], delimiter)
		switch {
		case ok && strings.TrimSpace(rest) == "--":
			return parts
		case ok && strings.TrimSpace(rest) == "":
			parts = append(parts, plain.Span{Start: next, End: next})
		case len(parts) > 0:
			parts[len(parts)-1].End = next
		}
		at = next
	}
	return parts
}

// decode undoes the transfer encoding and the character set of a text part.
func (r *reader) decode(e entity, kind, declared string) offsets.Text {
	data, wasEncoded := r.decodeTransfer(e)
	if !wasEncoded && r.isDecoded && !strings.Contains(data.String, "\x1b$") { // ISO 2022 is still encoded, in ASCII.
		return data
	}
	if declared == "" && kind == "text/html" {
		declared = htmltext.Charset(data.String)
	}
	return r.toUTF8(data, declared)
}

func (r *reader) toUTF8(data offsets.Text, declared string) offsets.Text {
	from, to := data.Source(0, len(data.String))
	if r.isDecoded && strings.ContainsFunc(r.source[from:to], func(r rune) bool { return r >= utf8.RuneSelf }) {
		declared = "utf-8" // What was not escaped has been converted already.
	}
	text, warning := charset.Declared(data.String, declared, r.languages)
	r.out.Warn(warning)
	return text.Through(data)
}
