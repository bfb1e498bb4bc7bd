package corpora_test

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/bough/bough/corpora"
)

const treebank = `# text = The old baker sold fresh bread.
1	The	the	DET	DT	_	3	det	_	_
2	old	old	ADJ	JJ	_	3	amod	_	_
3	baker	baker	NOUN	NN	Number=Sing	4	nsubj	_	_
4	sold	sell	VERB	VBD	Tense=Past	0	root	_	_
5	fresh	fresh	ADJ	JJ	_	6	amod	_	_
6	bread	bread	NOUN	NN	Number=Sing	4	obj	_	SpaceAfter=No
7	.	.	PUNCT	.	_	4	punct	_	_

`

func sentence() *corpora.Sentence {
	s, err := corpora.NewReader(strings.NewReader(treebank), "bread.conllu").Read()
	if err != nil {
		log.Fatal(err)
	}
	return &s
}

func ExampleReader() {
	r := corpora.NewReader(strings.NewReader(treebank), "bread.conllu")
	for {
		s, err := r.Read()
		if err == io.EOF {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(s.Text, s.Root().Lemma, s.Root().Feature("Tense"))
	}
	// Output: The old baker sold fresh bread. sell Past
}

func ExampleWriter() {
	w := corpora.NewWriter(os.Stdout)
	err := w.Write(&corpora.Sentence{
		Text:  "Go",
		Words: []corpora.Word{{ID: 1, Form: "Go", UPOS: "VERB", Head: 0, Relation: "root"}},
	})
	if err == nil {
		err = w.Flush()
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// # text = Go
	// 1	Go	_	VERB	_	_	0	root	_	_
}

func ExampleSentence_Children() {
	s := sentence()
	for w := range s.Children(s.Root().ID, "nsubj", "obj") {
		fmt.Printf("%s: %s\n", w.Relation, s.Phrase(w.ID).Text)
	}
	// Output:
	// nsubj: The old baker
	// obj: fresh bread
}

func ExampleSentence_Path() {
	for w := range sentence().Path(2, 6) {
		fmt.Println(w.Form)
	}
	// Output:
	// old
	// baker
	// sold
	// bread
}

func ExampleSentence_NounChunks() {
	for chunk := range sentence().NounChunks() {
		fmt.Println(chunk.Text)
	}
	// Output:
	// The old baker
	// fresh bread
}

// Subject, verb and object.
func ExamplePattern() {
	clause, err := corpora.CompilePattern("{upos:VERB} >nsubj {}=subject >obj {}=object")
	if err != nil {
		log.Fatal(err)
	}
	s := sentence()
	for m := range clause.Matches(s) {
		fmt.Println(m.Named["subject"].Form, "|", m.Word.Lemma, "|", s.Phrase(m.Named["object"].ID).Text)
	}
	// Output: baker | sell | fresh bread
}
