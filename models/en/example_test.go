package en_test

import (
	"context"
	"fmt"
	"log"

	"github.com/bough/bough/models/en"
)

func ExampleNew() {
	p, err := en.New()
	if err != nil {
		log.Fatal(err)
	}
	sentences, err := p.Parse(context.Background(), "She opened the door.")
	if err != nil {
		log.Fatal(err)
	}
	for _, w := range sentences[0].Words {
		fmt.Println(w.Form, w.Head, w.Relation)
	}
	// Output:
	// She 2 nsubj
	// opened 0 root
	// the 4 det
	// door 2 obj
	// . 2 punct
}
