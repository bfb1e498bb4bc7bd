package auto_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/bough/bough/models/enfast"
	"github.com/bough/bough/parser/auto"
)

func Example() {
	// Another language joins as "de": auto.Load(de.Model).
	p, err := auto.New(auto.Models{"en": enfast.New}, auto.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, text := range []string{"She opened the door.", "Sie hat die Tür geöffnet."} {
		sentences, guess, err := p.Parse(context.Background(), text)
		if errors.Is(err, auto.ErrNoModel) {
			fmt.Println("no model for", guess.Language)
			continue
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(guess.Language, sentences[0].Root().Lemma)
	}
	// Output:
	// en open
	// no model for de
}

func ExampleDetect() {
	guess, _ := auto.Detect("Dove hai messo le chiavi?")
	fmt.Printf("%s %.2f\n", guess.Language, guess.Confidence)
	_, err := auto.Detect("Gdzie położyłeś klucze?")
	fmt.Println(err)
	// Output:
	// it 1.00
	// the text's language is unknown
}
