package prosedoc_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jdkato/prose/v2"

	"github.com/bough/bough/models/en"
	"github.com/bough/bough/parser/prosedoc"
)

// What part does each of prose's entities play in its sentence?
func ExampleParse() {
	doc, err := prose.NewDocument("Yesterday, Marie Curie visited Paris.")
	if err != nil {
		log.Fatal(err)
	}
	p, err := en.New()
	if err != nil {
		log.Fatal(err)
	}
	sentences, err := prosedoc.Parse(context.Background(), p, doc)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range sentences {
		for _, e := range s.Entities {
			w := s.Word(e.Head)
			fmt.Println(e.Text, e.Label, w.Relation, s.Word(w.Head).Lemma)
		}
	}
	// Output:
	// Marie Curie PERSON nsubj visit
	// Paris GPE obj visit
}
