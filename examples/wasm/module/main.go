//go:build js && wasm

// Module is the parser inside the page. It runs in a web worker, so that a long
// text does not freeze the page. It posts {card} once it is ready, and answers
// each text with {sentences} or {error}.
package main

import (
	"context"
	"syscall/js"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/models/enfast"
)

type object = map[string]any

func post(message object) { js.Global().Call("postMessage", message) }

func main() {
	p, err := enfast.New()
	if err != nil {
		post(object{"error": err.Error()})
		return
	}
	texts := make(chan string)
	js.Global().Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		texts <- args[0].Get("data").String()
		return nil
	}))
	post(object{"card": p.Card()})
	for text := range texts {
		sentences, err := p.Parse(context.Background(), text)
		if err != nil {
			post(object{"error": err.Error()})
			continue
		}
		list := make([]any, len(sentences))
		for i, s := range sentences {
			list[i] = words(s)
		}
		post(object{"sentences": list})
	}
}

func words(s corpora.Sentence) []any {
	list := make([]any, len(s.Words))
	for i, w := range s.Words {
		list[i] = object{"id": w.ID, "form": w.Form, "lemma": w.Lemma, "upos": w.UPOS, "head": w.Head, "relation": w.Relation}
	}
	return list
}
