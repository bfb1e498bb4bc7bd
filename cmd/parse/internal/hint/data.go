package hint

// This file recognizes files that are neither prose nor markup that the command reads.

import (
	"encoding/csv"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/lazy"
)

// dataFormats has each format's name, how it is known, and the way to its text.
var dataFormats = []struct {
	name       string
	extensions []string
	fits       func(head string) bool
	advice     string
}{
	{
		"JSON", []string{".json"}, func(head string) bool { return jsonStart().MatchString(head) },
		`write one {"text": ...} a line, as jq -c '.[] | {text: .KEY}' does for a list, and use --input jsonl`,
	},
	{
		"LaTeX", []string{".tex", ".latex"}, func(head string) bool { return len(latexCommand().FindAllString(head, 2)) == 2 },
		"extract the text first, as pandoc -f latex -t plain does",
	},
	{
		"TSV", []string{".tsv"}, func(head string) bool { return isTable(head, '\t') },
		"take the column of text, as cut -f N does, and use --input lines",
	},
	{
		"CSV", []string{".csv"}, func(head string) bool { return isTable(head, ',') || isTable(head, ';') },
		`write one {"text": ...} a line, as mlr --icsv --ojsonl rename COLUMN,text does, and use --input jsonl`,
	},
}

var (
	jsonStart    = lazy.Regexp(`^\s*(\[\s*)*(\{\s*"[^"\n]*"\s*:|\[\s*"[^\n]*"\s*(,\s*"|\]\s*$))`)
	latexCommand = lazy.Regexp(`(?m)^\s*\\(documentclass|usepackage|begin|end|(sub)*section\*?|chapter\*?|title)[\[{]|\\(cite[pt]?|ref|label|emph|textbf|textit)\{`)
)

// File warns if a file that is about to be parsed as plain text is something
// else. Head is its start.
func (w *Watcher) File(name, head string) {
	if w.Plain {
		return
	}
	head = strings.TrimPrefix(head, "\uFEFF")
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	for _, byName := range []bool{true, false} {
		for _, f := range dataFormats {
			if byName && !slices.Contains(f.extensions, extension) || !byName && !f.fits(head) {
				continue
			}
			if !slices.Contains(w.warnedData, f.name) {
				w.warnedData = append(w.warnedData, f.name)
				w.Warn(fmt.Sprintf("%s looks like %s, but is read as plain text; %s", name, f.name, f.advice))
			}
			return
		}
	}
	w.Markup(name, head)
}

// isTable reports whether head has rows of equally many cells. Prose differs by
// the space after its commas, and by tabs that only indent it or follow a number.
func isTable(head string, separator rune) bool {
	const enoughRows = 20
	r := csv.NewReader(strings.NewReader(head))
	r.Comma, r.LazyQuotes = separator, separator == '\t'
	var rows [][]string
	for len(rows) < enoughRows {
		row, err := r.Read()
		if err != nil && int(r.InputOffset()) < len(head) {
			return false
		} else if err != nil {
			break // The last row may have been cut.
		}
		rows = append(rows, row)
	}
	if len(rows) < 2 || len(rows[0]) < 2 {
		return false
	}
	if !slices.ContainsFunc(rows[0], func(cell string) bool { return !isTitle(cell) }) {
		return true
	}
	// Without a header, some column must hold short values with no space, as numbers and labels are.
	for column := range rows[0] {
		if !slices.ContainsFunc(rows, func(row []string) bool { return !isValue(row[column]) }) {
			return len(rows) > 2 && !slices.ContainsFunc(rows, func(row []string) bool { return separator != '\t' && hasSpacedCell(row) })
		}
	}
	return false
}

// isTitle reports whether a cell may head a column.
func isTitle(cell string) bool {
	return cell != "" && len(cell) <= 40 && cell[0] != ' ' && strings.Count(cell, " ") <= 2 &&
		strings.ContainsFunc(cell, unicode.IsLetter) && !strings.ContainsAny(cell, ".:!?)。")
}

// isValue reports whether a cell is one word or number, and no marker of a list.
func isValue(cell string) bool {
	last, _ := utf8.DecodeLastRuneInString(cell)
	return len(cell) <= 40 && !strings.Contains(cell, " ") && isAlphanumeric(last)
}

func hasSpacedCell(row []string) bool {
	return slices.ContainsFunc(row[1:], func(cell string) bool { return strings.HasPrefix(cell, " ") })
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// ColorCodes warns if text holds a terminal's colour codes.
func (w *Watcher) ColorCodes(name func() string, text string) {
	if !w.warnedColor && strings.Contains(text, "\x1b[") {
		w.warnedColor = true
		w.Warn(name() + " holds terminal colour codes, which become parts of words; --markup mail reads running text without them")
	}
}
