package eval

import (
	"cmp"
	"iter"
	"slices"
	"strconv"

	"github.com/bough/bough/corpora"
)

// A Verdict says how a word's arc compares with the other side's.
type Verdict int

// Only Right counts for LAS; WrongRelation counts for UAS too.
const (
	Right         Verdict = iota
	WrongRelation         // with the right head
	WrongHead             // with the right relation
	WrongBoth
	Unaligned // the other side has no such word
)

// String describes the verdict in a few words.
func (v Verdict) String() string {
	names := [...]string{"right", "wrong relation", "wrong head", "wrong head and relation", "split differently"}
	if v < 0 || int(v) >= len(names) {
		return "Verdict(" + strconv.Itoa(int(v)) + ")"
	}
	return names[v]
}

func (w *word) verdict() Verdict {
	if w.partner == nil {
		return Unaligned
	}
	switch head, relation := w.headAgrees(), w.relation == w.partner.relation; {
	case head && relation:
		return Right
	case head:
		return WrongRelation
	case relation:
		return WrongHead
	}
	return WrongBoth
}

// A JudgedSentence is a sentence with a verdict for each of its words.
type JudgedSentence struct {
	Sentence *corpora.Sentence
	Verdicts []Verdict
}

// A Passage is a shortest stretch of text at whose ends both sides have a
// sentence boundary. Mostly it is one sentence of each.
type Passage struct {
	Gold, System []JudgedSentence
}

// Passages yields the whole text, in order.
func (c *Comparison) Passages() iter.Seq[Passage] {
	return func(yield func(Passage) bool) {
		gold, system := c.gold.sentences, c.system.sentences
		var p Passage
		for g, s := 0, 0; g < len(gold); {
			order := cmp.Compare(gold[g].end, system[s].end)
			if order <= 0 {
				p.Gold = append(p.Gold, c.gold.judge(g))
				g++
			}
			if order >= 0 {
				p.System = append(p.System, c.system.judge(s))
				s++
			}
			if order == 0 {
				if !yield(p) {
					return
				}
				p = Passage{}
			}
		}
	}
}

func (d *side) judge(sentence int) JudgedSentence {
	words := d.wordsOf(sentence)
	verdicts := make([]Verdict, len(words))
	for i := range words {
		verdicts[i] = words[i].verdict()
	}
	return JudgedSentence{&d.source[sentence], verdicts}
}

// A Mistake is a class of gold words that LAS counts as wrong.
type Mistake struct {
	Verdict Verdict
	Gold    string // the gold relation; empty if the verdict is Unaligned
	System  string // the system's relation; likewise
	Count   int

	// The first example: a gold sentence and the ID of the word in it.
	Sentence *corpora.Sentence
	Word     int
}

// Mistakes returns every class of error, the commonest first.
func (c *Comparison) Mistakes() []Mistake {
	var mistakes []Mistake
	index := make(map[Mistake]int)
	for i := range c.gold.words {
		w := &c.gold.words[i]
		class := Mistake{Verdict: w.verdict()}
		if class.Verdict == Right {
			continue
		}
		if w.partner != nil {
			class.Gold, class.System = w.relation, w.partner.relation
		}
		at, seen := index[class]
		if !seen {
			at = len(mistakes)
			index[class] = at
			class.Sentence, class.Word = &c.gold.source[w.sentence], w.ID
			mistakes = append(mistakes, class)
		}
		mistakes[at].Count++
	}
	slices.SortStableFunc(mistakes, func(a, b Mistake) int { return b.Count - a.Count })
	return mistakes
}
