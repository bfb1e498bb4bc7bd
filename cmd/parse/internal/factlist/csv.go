package factlist

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/bough/bough/cmd/parse/internal/factio"
	"github.com/bough/bough/cmd/parse/internal/stream"
	"github.com/bough/bough/enhance"
)

// CSV writes a header and a row for each fact, as in RFC 4180.
type CSV struct{ w *csv.Writer }

// NewCSV returns an Output that writes to w. Excel reads UTF-8 only after a
// byte-order mark, but programs at the end of a pipe stumble over one.
func NewCSV(w io.Writer, byteOrderMark bool) CSV {
	header := []string{
		"file", "line", "column", "start", "end", "language", "subject", "subject_entity", "predicate", "object", "object_entity",
		"details", "negated", "passive", "status", "source", "confidence", "sentence",
	}
	if byteOrderMark {
		header[0] = "\uFEFF" + header[0]
	}
	c := CSV{csv.NewWriter(w)}
	_ = c.w.Write(header) // It is buffered, and a failure shows later.
	return c
}

func (c CSV) Write(s *stream.Sentence, facts []enhance.Fact) error {
	text := quote(s)
	for i := range facts {
		f := &facts[i]
		row, record, source := factio.NewRow(f), factio.NewRecord(f), ""
		if f.Source != nil {
			source = f.Source.Text
		}
		cells := []string{
			s.Document.Place(), strconv.Itoa(s.Position.Line), strconv.Itoa(s.Position.Column), strconv.Itoa(record.Start), strconv.Itoa(record.End),
			s.Language.Code, row.Subject, entities(f.Subjects), row.Predicate, row.Object, entities(f.Objects), row.Details,
			strconv.FormatBool(f.Negated), strconv.FormatBool(f.Passive), string(f.Status), source, confidence(f, 3), text,
		}
		for j := range cells {
			cells[j] = asText(cells[j])
		}
		if err := c.w.Write(cells); err != nil {
			return err
		}
	}
	return c.Close()
}

// Close passes on what is buffered.
func (c CSV) Close() error {
	c.w.Flush()
	return c.w.Error()
}

func entities(arguments []enhance.Argument) string {
	var types []string
	for i := range arguments {
		if t := arguments[i].Entity; t != "" && !slices.Contains(types, t) {
			types = append(types, t)
		}
	}
	return strings.Join(types, "; ")
}

func confidence(f *enhance.Fact, digits int) string {
	if f.Confidence == 0 {
		return ""
	}
	return strconv.FormatFloat(f.Confidence, 'f', digits, 64)
}

// formula matches where a spreadsheet may start a formula. In much of Europe it
// splits rows at semicolons, whatever the quotation marks say.
var formula = regexp.MustCompile(`(^|;)([\s\p{Z}\p{C}"]*[-=+@＝＋－＠])`)

// asText puts an apostrophe before anything that a spreadsheet would compute.
func asText(cell string) string {
	cell = strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, cell)
	if !strings.ContainsAny(cell, "-=+@＝＋－＠") {
		return cell
	}
	return formula.ReplaceAllString(cell, "$1'$2")
}
