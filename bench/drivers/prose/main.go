// Command prose runs prose v2 as a peer: sentences, tokens and tags, without
// its entity recognizer. It makes no trees.
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/jdkato/prose/v2"

	"github.com/bough/bough/bench/drivers/internal/latency"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: prose bulk|calls FILE")
	}
	loaded, err := prose.NewDocument("", prose.WithExtraction(false), prose.WithSegmentation(false))
	if err != nil {
		log.Fatal(err)
	}
	measure := bulk
	if os.Args[1] == "calls" {
		measure = calls
	}
	if err := measure(loaded.Model, os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

// bulk makes the file one document, since prose loads its sentence model anew
// for each.
func bulk(model *prose.Model, path string) error {
	start := time.Now()
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	doc, err := prose.NewDocument(string(text), prose.UsingModel(model), prose.WithExtraction(false))
	if err != nil {
		return err
	}
	out := bufio.NewWriter(os.Stdout)
	tokens := doc.Tokens()
	for _, token := range tokens {
		if _, err := fmt.Fprintf(out, "%s\t%s\n", token.Text, token.Tag); err != nil {
			return err
		}
	}
	if err := out.Flush(); err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "{\"words\": %d, \"seconds\": %f}\n", len(tokens), time.Since(start).Seconds())
	return nil
}

func calls(model *prose.Model, path string) error {
	return latency.Measure(path, func(sentence string) (int, error) {
		doc, err := prose.NewDocument(sentence, prose.UsingModel(model), prose.WithExtraction(false), prose.WithSegmentation(false))
		if err != nil {
			return 0, err
		}
		return len(doc.Tokens()), nil
	})
}
