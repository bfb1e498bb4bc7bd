package main

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"
)

var (
	//go:embed languages.tsv
	languagesTable string
	//go:embed treebanks.tsv
	treebanksTable string
	//go:embed texts.tsv
	textsTable string
	//go:embed entities.tsv
	entitiesTable string
	//go:embed peers.tsv
	peersTable string
)

// A language is a row of languages.tsv, which describes the fields.
type language struct {
	code, family, test                        string
	every                                     int
	sets, sisters, texts, segmenter, entities []string
	weakness                                  string
}

// hasModel is false for a language that only helps its family's teacher.
func (l language) hasModel() bool { return l.code != "-" }

// rows returns the fields of a table that has so many columns. The tables are
// part of the program, so a fault in one panics.
func rows(table string, columns int) (rows [][]string) {
	for line := range strings.Lines(table) {
		if line[0] == '#' {
			continue
		}
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		if len(fields) != columns {
			panic(fmt.Sprintf("the row %q does not have %d columns", line, columns))
		}
		rows = append(rows, fields)
	}
	return rows
}

func allLanguages() (all []language) {
	list := func(field string) []string { return strings.Fields(strings.TrimPrefix(field, "-")) }
	for _, row := range rows(languagesTable, 10) {
		every, err := strconv.Atoi(row[3])
		if err != nil {
			panic(err)
		}
		all = append(all, language{row[0], row[1], row[2], every, list(row[4]), list(row[5]), list(row[6]), list(row[7]), list(row[8]), row[9]})
	}
	return all
}

// isUniversal reports whether a folder of entities follows the guidelines of Universal NER.
func isUniversal(folder string) bool { return lookUp(entitiesTable, 5, folder)[1] == "universal" }

// family returns the languages of a family, in the table's order.
func family(name string) (members []language) {
	for _, l := range allLanguages() {
		if l.family == name {
			members = append(members, l)
		}
	}
	return members
}

// lookUp returns the row of a table whose first field is key, or nil.
func lookUp(table string, columns int, key string) []string {
	for _, row := range rows(table, columns) {
		if row[0] == key {
			return row
		}
	}
	return nil
}
