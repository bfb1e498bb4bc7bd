package corpora

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/internal/lines"
)

// A LexiconEntry says that a word form has a lemma.
type LexiconEntry struct {
	Form, Lemma string
	// UPOS is the universal part of speech for which the entry holds. If it is
	// empty, the entry holds for all of them.
	UPOS string
}

var universalTags = []string{
	"ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM",
	"PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X",
}

// Check reports what makes the entry unusable: a form or lemma that is blank
// or does not fit a column of CoNLL-U, or an unknown UPOS.
func (e LexiconEntry) Check() error {
	for i, text := range [...]string{e.Form, e.Lemma} {
		name := [...]string{"form", "lemma"}[i]
		switch {
		case strings.TrimSpace(text) == "":
			return fmt.Errorf("the %s is empty", name)
		case !utf8.ValidString(text):
			return fmt.Errorf("the %s %.40q is not UTF-8", name, text)
		case strings.ContainsAny(text, "\x00\t\r\n"):
			return fmt.Errorf("the %s %.40q holds a tab, a line break or a zero byte", name, text)
		case strings.TrimSpace(text) != text:
			return fmt.Errorf("the %s %.40q starts or ends with white space", name, text)
		}
	}
	if e.UPOS != "" && !slices.Contains(universalTags, e.UPOS) {
		return fmt.Errorf("unknown UPOS %.40q: want one of %s, or _ for any", e.UPOS, strings.Join(universalTags, " "))
	}
	return nil
}

// ReadLexicon reads lines of form, lemma and UPOS, separated by tabs, in UTF-8.
// A UPOS may be in any case, and _ stands for all. As a spreadsheet saves
// them, cells may be quoted, or have commas or semicolons between them.
//
// It passes over a byte-order mark, blank lines, white space around a field,
// further columns, and comments, which start with # and have no other field.
// Lines may end in CRLF or CR. A header, known by a column that is called
// "lemma", may come first and give the columns another order.
//
// The name, usually that of the file, appears in errors. Each error is a
// [*ParseError].
func ReadLexicon(r io.Reader, name string) ([]LexiconEntry, error) {
	var entries []LexiconEntry
	columns := lexiconColumns{form: 0, lemma: 1, upos: 2}
	scanner, number := bufio.NewScanner(lines.WithLineFeeds(r)), 0
	remarkLine := 0 // where a quoted remark began that goes on over several lines
	for scanner.Scan() {
		number++
		// Files that were joined have a mark wherever one of them began.
		line := strings.TrimPrefix(scanner.Text(), "\uFEFF")
		if remarkLine > 0 {
			if strings.Count(line, `"`)%2 == 1 {
				remarkLine = 0
			}
			continue
		}
		fields := lexiconFields(line)
		if len(fields) == 0 || len(fields) == 1 && strings.HasPrefix(fields[0], "#") {
			continue
		}
		if header, ok := lexiconHeader(fields); ok {
			columns = header
			continue
		}
		e, err := columns.entry(fields, line)
		if err != nil {
			return nil, &ParseError{name, number, err}
		}
		entries = append(entries, e)
		if len(fields) > columns.width() && opensQuote(line) {
			remarkLine = number
		}
	}
	err := scanner.Err()
	if errors.Is(err, bufio.ErrTooLong) {
		err = fmt.Errorf("the line is longer than %d bytes", bufio.MaxScanTokenSize)
	}
	if err != nil {
		return nil, &ParseError{name, number + 1, err}
	}
	if remarkLine > 0 {
		return nil, &ParseError{name, remarkLine, errors.New("the quotation mark that opens the remark is never closed")}
	}
	return entries, nil
}

// lexiconColumns holds the place of each field in a line.
type lexiconColumns struct{ form, lemma, upos int }

// width returns the number of fields that a line needs.
func (c lexiconColumns) width() int { return max(c.form, c.lemma, c.upos) + 1 }

func (c lexiconColumns) entry(fields []string, line string) (LexiconEntry, error) {
	if len(fields) < c.width() {
		return LexiconEntry{}, fmt.Errorf("want %d fields separated by tabs (form, lemma and UPOS), but %.60q has %d", c.width(), line, len(fields))
	}
	e := LexiconEntry{fields[c.form], fields[c.lemma], fields[c.upos]}
	switch upper := strings.ToUpper(e.UPOS); {
	case upper == "":
		return e, errors.New("the UPOS is empty: write _ for any")
	case upper == "_":
		e.UPOS = ""
	case slices.Contains(universalTags, upper):
		e.UPOS = upper
	}
	return e, e.Check()
}

// lexiconFields returns the cells of a line, without the empty ones that
// spreadsheets add at the end. Package csv would not do, since a file that is
// typed by hand may have the form " with no quotes around it.
func lexiconFields(line string) []string {
	fields := strings.Split(line, "\t")
	for i, field := range fields {
		fields[i] = unquoteCell(strings.TrimSpace(field))
	}
	if len(fields) == 1 {
		fields = commaFields(line, fields)
	}
	for n := len(fields); n > 0 && (fields[n-1] == "" || fields[n-1] == `""`); n-- {
		fields = fields[:n-1]
	}
	return fields
}

// commaFields returns the cells of a line of CSV, or else other. A line may be a
// comment, so it must show what it is by a UPOS or by the titles of a header.
func commaFields(line string, other []string) []string {
	for _, comma := range ",;" {
		r := csv.NewReader(strings.NewReader(line))
		r.Comma, r.TrimLeadingSpace = comma, true
		cells, _ := r.Read()
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		_, isHeader := lexiconHeader(cells)
		isEntry := len(cells) >= 3 && slices.ContainsFunc(cells, isUPOSCell)
		if len(cells) > 1 && strings.Join(cells, "") == "" || (isHeader || isEntry) && line[0] != '#' {
			return cells
		}
	}
	return other
}

func isUPOSCell(cell string) bool {
	return cell == "_" || slices.Contains(universalTags, strings.ToUpper(cell))
}

func unquoteCell(cell string) string {
	if len(cell) <= len(`""`) || cell[0] != '"' || cell[len(cell)-1] != '"' {
		return cell
	}
	inside := cell[1 : len(cell)-1]
	if strings.Contains(strings.ReplaceAll(inside, `""`, ""), `"`) {
		return cell
	}
	return strings.TrimSpace(strings.ReplaceAll(inside, `""`, `"`))
}

// opensQuote reports whether the last cell of a line opens a quotation and leaves it open.
func opensQuote(line string) bool {
	cell := line[strings.LastIndexByte(line, '\t')+1:]
	return strings.HasPrefix(cell, `"`) && strings.Count(cell, `"`)%2 == 1
}

// lexiconHeader reads the fields as the titles of the columns. An entry for the
// word "lemma" is no header, since it has a real UPOS where a header has a title.
func lexiconHeader(fields []string) (c lexiconColumns, ok bool) {
	titled := func(titles ...string) int {
		return slices.IndexFunc(fields, func(field string) bool {
			return slices.ContainsFunc(titles, func(title string) bool { return strings.EqualFold(field, title) })
		})
	}
	c.lemma = titled("lemma", "lemmas")
	if c.lemma < 0 || slices.ContainsFunc(fields, isUPOSCell) {
		return c, false
	}
	c.upos = titled("upos", "upostag", "pos", "tag", "part of speech", "part_of_speech")
	c.form = max(0, titled("form", "word", "token"))
	for c.form == c.lemma || c.form == c.upos {
		c.form++
	}
	return c, c.upos >= 0
}
