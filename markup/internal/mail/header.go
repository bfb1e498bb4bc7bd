package mail

import (
	"strings"

	"github.com/bough/bough/internal/lazy"
	"github.com/bough/bough/markup/internal/offsets"
	"github.com/bough/bough/markup/internal/plain"
)

// An entity is a message or a part of one.
type entity struct {
	fields    map[string]plain.Span // The values of the known fields, by name in lower case.
	body      plain.Span
	separated bool // A blank line or the end follows the fields, as it should.
}

var knownFields = map[string]bool{
	"from": true, "to": true, "cc": true, "subject": true, "date": true, "received": true, "return-path": true,
	"message-id": true, "mime-version": true, "content-type": true, "content-transfer-encoding": true,
	"content-disposition": true,
}

// isMessage reports whether e has real headers, and is not a body whose first
// line has a colon.
func (e entity) isMessage() bool {
	_, hasSubject := e.fields["subject"]
	_, hasType := e.fields["content-type"]
	return len(e.fields) >= 3 || e.separated && (len(e.fields) == 2 || hasSubject || hasType)
}

// fieldName returns the name of the header field that starts s, or "".
func fieldName(s string) string {
	for i := range len(s) {
		if s[i] == ':' {
			return s[:i]
		}
		if s[i] <= ' ' || s[i] > '~' {
			break
		}
	}
	return ""
}

// readEntity divides a range of the source into header fields and a body.
func (r *reader) readEntity(s plain.Span) entity {
	e := entity{fields: map[string]plain.Span{}, body: s, separated: true}
	current := "" // The field that an indented line continues, if it is kept.
	for e.body.Start < s.End {
		at := e.body.Start
		end, next := plain.NextLine(r.source[:s.End], at)
		line := r.source[at:end]
		name := strings.ToLower(fieldName(line))
		switch {
		case strings.TrimSpace(line) == "":
			e.body.Start = next
			return e
		case (line[0] == ' ' || line[0] == '\t') && at > s.Start:
			if current != "" {
				e.fields[current] = plain.Span{Start: e.fields[current].Start, End: end}
			}
		case name == "":
			e.separated = false
			return e
		default:
			current = ""
			if _, seen := e.fields[name]; knownFields[name] && !seen {
				current, e.fields[name] = name, plain.Span{Start: at + len(name) + 1, End: end}
			}
		}
		e.body.Start = next
	}
	return e
}

var unfold = strings.NewReplacer("\r", "", "\n", "")

// value returns the value of a field of e, on one line.
func (r *reader) value(e entity, name string) string {
	s := e.fields[name]
	return strings.TrimSpace(unfold.Replace(r.source[s.Start:s.End]))
}

var encodedWord = lazy.Regexp(`=\?([\w.:-]+)(?:\*[\w-]+)?\?([bBqQ])\?([^?\r\n]*)\?=`)

// subject writes the subject of e as a block, with its encoded words (RFC 2047)
// decoded.
func (r *reader) subject(e entity) {
	s := e.fields["subject"]
	value := r.source[s.Start:s.End]
	_, parameters := r.contentType(e, "") // Raw bytes in a subject are likely in the body's character set.
	if r.isDecoded {
		parameters = nil
	}
	var all, run offsets.Builder // A character may be divided between the words of a run.
	runCharset := ""
	endRun := func() {
		all.Append(r.toUTF8(run.Text(), runCharset))
		run = offsets.Builder{}
	}
	literal := func(from, to int) {
		endRun()
		all.Append(r.toUTF8(offsets.Verbatim(value[from:to], s.Start+from), parameters["charset"]))
	}
	at := 0
	for _, m := range encodedWord().FindAllStringSubmatchIndex(value, -1) {
		if strings.TrimSpace(value[at:m[0]]) != "" {
			literal(at, m[0])
		}
		if name := value[m[2]:m[3]]; !strings.EqualFold(name, runCharset) {
			endRun()
			runCharset = name
		}
		if payload := value[m[6]:m[7]]; strings.EqualFold(value[m[4]:m[5]], "q") {
			decodeQuoted(&run, payload, s.Start+m[6], true)
		} else {
			decodeBase64(&run, payload, s.Start+m[6])
		}
		at = m[1]
	}
	literal(at, len(value))

	decoded := all.Text()
	b := plain.NewBuilder(decoded.String)
	b.Copy(0, len(decoded.String))
	b.Mark(0, plain.Heading)
	text := b.Text()
	text.Text = text.Through(decoded)
	r.out.Append(text)
}
