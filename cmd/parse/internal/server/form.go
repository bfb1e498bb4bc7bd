package server

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/cmd/parse/internal/source"
	"github.com/bough/bough/markup"
	"github.com/bough/bough/parser"
)

// A form holds a request's parameters. Of a repeated one, the last counts.
type form struct {
	known  []string
	values map[string]string
}

// readForm gathers the parameters in the query and, unless it is nil, the body.
// It refuses any but the known ones.
func readForm(r *http.Request, body []byte, known ...string) (map[string]string, error) {
	f := form{known, make(map[string]string)}
	if err := f.addEncoded(r.URL.RawQuery); err != nil || len(body) == 0 {
		return f.values, err
	}
	switch kind, params, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind {
	case "", "application/x-www-form-urlencoded":
		return f.values, f.addEncoded(string(body))
	case "multipart/form-data":
		return f.values, f.addParts(multipart.NewReader(bytes.NewReader(body), params["boundary"]))
	default:
		return nil, &statusError{http.StatusUnsupportedMediaType, fmt.Sprintf("send a form, URL-encoded or multipart, and not %.100q", kind)}
	}
}

func (f form) add(name, value string) error {
	switch {
	case name == "" && value == "", name == "_": // scripts add _ to defeat caches
	case !slices.Contains(f.known, name):
		return fmt.Errorf("the parameter %.100q is not supported; there are %s", name, strings.Join(f.known, ", "))
	case !utf8.ValidString(value):
		return fmt.Errorf("the parameter %q is not UTF-8", name)
	default:
		f.values[name] = value
	}
	return nil
}

// addEncoded is more lenient than url.ParseQuery, as UDPipe's clients expect:
// they send a semicolon between options, and text with a bare percent sign.
func (f form) addEncoded(query string) error {
	for pair := range strings.SplitSeq(query, "&") {
		name, value, _ := strings.Cut(pair, "=")
		if err := f.add(unescape(name), unescape(value)); err != nil {
			return err
		}
	}
	return nil
}

func unescape(s string) string {
	if !strings.ContainsAny(s, "%+") {
		return s
	}
	var b strings.Builder
	b.Grow(len(s))
	for i := 0; i < len(s); i++ {
		c := s[i]
		if c == '+' {
			c = ' '
		} else if c == '%' && i+2 < len(s) {
			if value, err := strconv.ParseUint(s[i+1:i+3], 16, 8); err == nil {
				c, i = byte(value), i+2
			}
		}
		b.WriteByte(c)
	}
	return b.String()
}

func (f form) addParts(parts *multipart.Reader) error {
	for {
		part, err := parts.NextPart()
		if err == io.EOF {
			return nil
		}
		var value strings.Builder
		if err == nil {
			_, err = io.Copy(&value, part)
		}
		if err != nil {
			return fmt.Errorf("the multipart form is malformed: %w", err)
		}
		if err := f.add(part.FormName(), value.String()); err != nil {
			return err
		}
	}
}

// readOptions reads a list such as "presegmented;ranges" and refuses any but the
// known ones. As in UDPipe, an option is on if it is named, whatever its value.
func readOptions(of, list string, known ...string) (map[string]bool, error) {
	var options map[string]bool
	for option := range strings.SplitSeq(list, ";") {
		name, _, _ := strings.Cut(option, "=")
		if name == "" {
			continue
		}
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("the %s option %.100q is not supported", of, name)
		}
		if options == nil {
			options = make(map[string]bool)
		}
		options[name] = true
	}
	return options, nil
}

// readStepOptions reads the value of tokenizer, tagger or parser. UDPipe ignores
// words that it does not know, so clients fill the value with "yes", "1" and the
// like. Only what was meant as an option is refused: a setting with a value, or a
// word that starts like one of UDPipe's.
func readStepOptions(step, list string, known ...string) (map[string]bool, error) {
	options := slices.DeleteFunc(strings.Split(list, ";"), func(option string) bool {
		return !meantAsOption.MatchString(option)
	})
	return readOptions(step, strings.Join(options, ";"), known...)
}

var meantAsOption = regexp.MustCompile(`(?i)=|^\s*(preseg|range|normali|joint)`)

// readSwitch reads a parameter that is on if it is named without a value.
func readSwitch(form map[string]string, name string) (bool, error) {
	value, ok := form[name]
	if value == "" {
		return ok, nil
	}
	on, err := strconv.ParseBool(value)
	if err != nil {
		return false, fmt.Errorf("%s is %.100q, and must be true or false", name, value)
	}
	return on, nil
}

// readMarkup reads the parameters markup, main_text and skip, which only running text can have.
func readMarkup(form map[string]string, layout parser.Layout) (m source.Markup, err error) {
	if m.MainText, err = readSwitch(form, "main_text"); err != nil {
		return m, err
	}
	if name := form["markup"]; name != "" {
		m.Format, err = markup.ParseFormat(name[:min(len(name), 100)])
	} else if m.MainText {
		m.Format = markup.HTML
	}
	if kinds := form["skip"]; kinds != "" && err == nil {
		m.Skip, err = markup.ParseKind(kinds[:min(len(kinds), 100)])
	}
	switch {
	case err != nil:
	case m.Format != markup.None && layout != parser.Paragraphs:
		err = errors.New("markup applies only to running text, not to given sentences or words")
	case m.Format == markup.None && m.Skip != 0:
		err = errors.New("skip needs markup, since plain text has no kinds of block")
	}
	return m, err
}
