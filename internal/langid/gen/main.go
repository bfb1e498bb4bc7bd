// Gen writes the table of package langid.
//
//	pip download --no-deps wordfreq==3.1.1
//	go run ./internal/langid/gen -o internal/langid/languages.table DATA wordfreq-3.1.1-py3-none-any.whl
//
// DATA holds raw/CODE/*.txt.gz for each language, en-raw/*.txt.gz for English, and
// the treebank zh-gsd for traditional Chinese. The wheel's word lists widen these,
// and describe the languages that must be told from ours.
package main

import (
	"archive/zip"
	"flag"
	"fmt"
	"log"
	"os"
	"unicode"

	"github.com/bough/bough/internal/langid/ngrams"
)

// A language is a class of the table.
type language struct {
	code   string
	script *unicode.RangeTable // It is nil for Chinese, Japanese and Korean.
	words  int                 // So many words are listed; close relatives and rich inflection need more.
}

var latin, cyrillic, arabic = unicode.Latin, unicode.Cyrillic, unicode.Arabic

// ours have models.
var ours = []language{
	{"cs", latin, 11000}, {"da", latin, 13000}, {"de", latin, 5000}, {"en", latin, 7000}, {"es", latin, 9000},
	{"fa", arabic, 2500}, {"fi", latin, 3500}, {"fr", latin, 6000}, {"id", latin, 7000}, {"it", latin, 7000},
	{"ja", nil, 2800}, {"ko", nil, 1500}, {"nb", latin, 13000}, {"nl", latin, 6000}, {"pt", latin, 9000},
	{"ro", latin, 6000}, {"ru", cyrillic, 8000}, {"sv", latin, 9000}, {"tr", latin, 4500}, {"uk", cyrillic, 7000},
	{"zh", nil, 6500},
}

// others share a script with one of ours. Their names in the table start with a dash.
var others = []language{
	{"af", latin, 2000}, {"ar", arabic, 1000}, {"bg", cyrillic, 2500}, {"ca", latin, 2000}, {"fil", latin, 400},
	{"gl", latin, 3000}, {"hu", latin, 400}, {"is", latin, 400}, {"lt", latin, 400}, {"lv", latin, 400},
	{"mk", cyrillic, 1000}, {"ms", latin, 4000}, {"nn", latin, 4000}, {"pl", latin, 800}, {"sh", latin, 1000},
	{"sk", latin, 5000}, {"sl", latin, 800}, {"ur", arabic, 600}, {"vi", latin, 800},
}

func main() {
	log.SetFlags(0)
	out := flag.String("o", "languages.table", "the `file` to write")
	flag.Parse()
	if flag.NArg() != 2 {
		log.Fatal("usage: gen [-o FILE] DATA WHEEL")
	}
	if err := run(*out, flag.Arg(0), flag.Arg(1)); err != nil {
		log.Fatal(err)
	}
}

func run(out, data, wheel string) error {
	lists, err := zip.OpenReader(wheel)
	if err != nil {
		return err
	}
	defer func() { _ = lists.Close() }()
	var classes []draft
	for _, l := range ours {
		words, err := countOurs(data, lists, l.code)
		if err != nil {
			return err
		}
		classes = append(classes, learn(l.code, l, words, ourGain))
	}
	for _, l := range others {
		words, err := countOther(lists, l.code)
		if err != nil {
			return fmt.Errorf("%s: %w", wheel, err)
		}
		classes = append(classes, learn("-"+l.code, l, words, otherGain))
	}
	table, err := ngrams.Encode(settle(classes))
	if err != nil {
		return err
	}
	return os.WriteFile(out, table, 0o644)
}
