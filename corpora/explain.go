package corpora

// This file guesses why a line is not CoNLL-U, so that the error names the
// cause (an editor, a spreadsheet, another kind of file) and not the symptom.

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
)

var (
	errQuoted = errors.New("quoted cells, as a spreadsheet saves them; save as tab-separated text without quoting")
	errHeader = errors.New("a header row, as a spreadsheet adds; CoNLL-U has none, so delete this line")
	errUTF16  = errors.New("NUL bytes: this looks like UTF-16 or binary data, and CoNLL-U is UTF-8 text")
)

func explainEncoding(line string) error {
	switch {
	case strings.HasPrefix(line, "\x1f\x8b"):
		return errors.New("this is gzip data; decompress it first")
	case strings.Contains(line, "\x00"):
		return errUTF16
	}
	return errors.New("invalid UTF-8; CoNLL-U must be saved as UTF-8")
}

// explainColumns explains a line that does not have ten columns.
func explainColumns(line string) error {
	line = strings.TrimRight(line, " \t")
	tabs := strings.Count(line, "\t")
	words := strings.Fields(line)
	switch first := strings.TrimLeft(line, " \t"); {
	case strings.Contains(line, "\x00"):
		return errUTF16
	case strings.HasPrefix(line, "\x1b["):
		return errors.New("terminal colour codes; save the output without colour")
	case strings.HasPrefix(first, `"#`), strings.HasPrefix(first, `"1"`):
		return errQuoted
	case strings.HasPrefix(first, "#"):
		return errors.New("white space before a comment's #")
	case isHeader(line):
		return errHeader
	case strings.HasPrefix(line, "sep="):
		return errors.New("a sep= line, as a spreadsheet adds; CoNLL-U has none, and tabs separate its columns")
	case line != first:
		return errors.New("white space before the ID")
	case line[0] < '0' || line[0] > '9':
		return fmt.Errorf("not CoNLL-U: %s is neither a comment nor ten tab-separated columns", quote(line))
	case tabs == 0 && strings.Count(line, ",") >= columns-1:
		return errors.New("columns are separated by commas, as a spreadsheet saves CSV; CoNLL-U needs tabs")
	case tabs == 0 && strings.Count(line, ";") >= columns-1:
		return errors.New("columns are separated by semicolons, as a spreadsheet saves CSV; CoNLL-U needs tabs")
	case tabs == 0 && len(words) >= columns, tabs < columns-1 && len(words) == columns:
		return errors.New("columns are separated by spaces; CoNLL-U needs tabs, which an editor may have replaced")
	case tabs == 0:
		return fmt.Errorf("no tabs in %s; a word line has ten tab-separated columns", quote(line))
	}
	return fmt.Errorf("%d columns where CoNLL-U has 10", tabs+1)
}

// explainID explains a row of ten columns whose first is no ID.
func explainID(r *row) error {
	switch id := r[colID]; {
	case strings.Contains(id, "\x00"):
		return errUTF16
	case isHeader(id + "\t" + r[colForm]):
		return errHeader
	case strings.HasPrefix(id, `"`):
		return errQuoted
	case id != strings.TrimSpace(id):
		return fmt.Errorf("ID %s begins or ends with a space", quote(id))
	case isDate(id):
		return fmt.Errorf("ID %s looks like a range that a spreadsheet turned into a date", quote(id))
	}
	return fmt.Errorf("ID %s is not a number (1), a range (1-2) or an empty node's (1.1)", quote(r[colID]))
}

func isHeader(line string) bool {
	cells := strings.FieldsFunc(strings.ToUpper(line), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	return len(cells) >= 2 && (cells[0] == "ID" || cells[1] == "FORM" || strings.HasPrefix(cells[0], "COLUMN"))
}

// isDate recognizes 3/2/2024, 2024-02-03, 3.2.2024, 3-Feb and Feb-03.
func isDate(id string) bool {
	if strings.Contains(id, "/") || strings.Count(id, "-") == 2 || strings.Count(id, ".") == 2 {
		return true
	}
	for month := range strings.FieldsSeq("jan feb mar apr may jun jul aug sep oct nov dec") {
		if strings.Contains(strings.ToLower(id), month) {
			return true
		}
	}
	return false
}

// quotedBySpreadsheet reports whether the quotation marks around a value are
// a spreadsheet's. Tags never have their own. Free text may, so there they
// count only if a spreadsheet would have needed them and the sentence's text
// does not show them.
func quotedBySpreadsheet(r *row, column int, text string) bool {
	value := r[column]
	if len(value) < 3 || value[0] != '"' || value[len(value)-1] != '"' {
		return false
	}
	inner := value[1 : len(value)-1]
	switch {
	case strings.Contains(strings.ReplaceAll(inner, `""`, ""), `"`):
		return false
	case column != colForm && column != colLemma && column != colMisc:
		return true
	case !strings.ContainsAny(inner, `",;`):
		return false
	case column == colLemma && len(r[colForm]) >= 3 && r[colForm][0] == '"':
		return false // the form has been judged already
	}
	// Searching a huge text for each of many forms would take quadratic time.
	const longestSearched = 4 << 10
	return len(text) <= longestSearched && !strings.Contains(text, value)
}
