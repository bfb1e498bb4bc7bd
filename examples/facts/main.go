// Facts prints who did what in a folder of documents in several languages. It opens the
// repository's models, so run it from there: go run ./examples/facts examples/facts/news
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/bough/bough/enhance"
	"github.com/bough/bough/markup"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/parser/auto"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: facts FOLDER")
	}
	models := auto.Models{}
	for _, code := range auto.Languages() { // Each is opened when its first document arrives.
		models[code] = func() (*parser.Parser, error) { return parser.Open(filepath.Join("models", code, code+".model")) }
	}
	parsers := must(auto.New(models, auto.Options{}))
	for _, file := range must(os.ReadDir(os.Args[1])) {
		source, err := os.ReadFile(filepath.Join(os.Args[1], file.Name()))
		if err == nil {
			err = printFacts(parsers, file.Name(), source)
		}
		if err != nil {
			log.Printf("%s: %v", file.Name(), err) // One bad document costs no other.
		}
	}
}

func printFacts(parsers *auto.Parser, name string, source []byte) error {
	text, err := markup.ExtractBytes(source, markup.Options{Format: markup.ForFile(name), Languages: "auto"})
	if err != nil {
		return err
	}
	sentences, guess, err := parsers.Parse(context.Background(), text.Plain)
	for _, s := range sentences {
		for _, f := range must(enhance.New(guess.Language).Facts(&s)) {
			if f.Status == enhance.Stated && !f.Negated && !f.Passive && len(f.Subjects) > 0 && len(f.Objects) > 0 {
				fmt.Printf("%-12s %s  %-28s %-10s %s\n", name, guess.Language, f.Subjects[0].Text, f.Lemma, f.Objects[0].Text)
			}
		}
	}
	return err
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
