package eval_test

import (
	"fmt"
	"log"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/eval"
)

func Example() {
	gold := []corpora.Sentence{{Words: []corpora.Word{
		{ID: 1, Form: "Owls", Head: 2, Relation: "nsubj"},
		{ID: 2, Form: "hunt", Head: 0, Relation: "root"},
		{ID: 3, Form: "mice", Head: 2, Relation: "obj"},
		{ID: 4, Form: ".", Head: 2, Relation: "punct"},
	}}}
	system := []corpora.Sentence{{Words: []corpora.Word{
		{ID: 1, Form: "Owls", Head: 2, Relation: "nsubj"},
		{ID: 2, Form: "hunt", Head: 0, Relation: "root"},
		{ID: 3, Form: "mice", Head: 2, Relation: "obl"},
		{ID: 4, Form: ".", Head: 3, Relation: "punct"},
	}}}
	c, err := eval.Compare(gold, system)
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range []eval.Metric{eval.UAS, eval.LAS, eval.LASNoPunct} {
		fmt.Printf("%v %.2f\n", m, 100*c.Score(m).F1())
	}
	for _, m := range c.Mistakes() {
		fmt.Printf("%q: %v\n", m.Sentence.Word(m.Word).Form, m.Verdict)
	}
	// Output:
	// UAS 75.00
	// LAS 50.00
	// LASNoPunct 66.67
	// "mice": wrong relation
	// ".": wrong head
}
