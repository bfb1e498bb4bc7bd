package corpora

import (
	"iter"
	"strings"
	"testing"
)

// tabs lets a test write its columns with spaces; · stands for a real space.
func tabs(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "#") {
			line = strings.ReplaceAll(line, " ", "\t")
		}
		b.WriteString(strings.ReplaceAll(line, "·", " "))
	}
	return b.String()
}

func readAll(text string) ([]Sentence, error) {
	return NewReader(strings.NewReader(text), "in.conllu").ReadAll()
}

func readOne(t testing.TB, text string) *Sentence {
	t.Helper()
	all, err := readAll(tabs(text))
	if err != nil || len(all) != 1 {
		t.Fatalf("got %d sentences and error %v", len(all), err)
	}
	return &all[0]
}

func format(sentences []Sentence) string {
	var out []byte
	for i := range sentences {
		out = sentences[i].AppendCoNLLU(out)
	}
	return string(out)
}

func withHeads(heads ...int) *Sentence {
	s := &Sentence{}
	for i, head := range heads {
		s.Words = append(s.Words, Word{ID: i + 1, Form: "w", Head: head})
	}
	return s
}

// allHeads yields every assignment of heads to up to n words, tree or not.
func allHeads(n int) iter.Seq[*Sentence] {
	return func(yield func(*Sentence) bool) {
		for size := 1; size <= n; size++ {
			heads := make([]int, size)
			for carry := 0; carry < size; {
				if !yield(withHeads(heads...)) {
					return
				}
				for carry = 0; carry < size; carry++ {
					if heads[carry] = (heads[carry] + 1) % (size + 1); heads[carry] != 0 {
						break
					}
				}
			}
		}
	}
}

func ids(words iter.Seq[*Word]) []int {
	var all []int
	for w := range words {
		all = append(all, w.ID)
	}
	return all
}

const baker = `# sent_id = baker
# text = The baker's old dog wasn't seen by Ann Lee in May.
1 The the DET DT _ 2 det _ _
2-3 baker's _ _ _ _ _ _ _ _
2 baker baker NOUN NN Number=Sing 5 nmod:poss _ _
3 's 's PART POS _ 2 case _ _
4 old old ADJ JJ Degree=Pos 5 amod _ _
5 dog dog NOUN NN Number=Sing 8 nsubj:pass _ _
6-7 wasn't _ _ _ _ _ _ _ _
6 was be AUX VBD Number=Sing|Tense=Past 8 aux:pass _ _
7 n't not PART RB _ 8 advmod _ _
8 seen see VERB VBN Tense=Past|Voice=Pass 0 root _ _
9 by by ADP IN _ 10 case _ _
10 Ann Ann PROPN NNP Number=Sing 8 obl:agent _ _
11 Lee Lee PROPN NNP Number=Sing 10 flat _ _
12 in in ADP IN _ 13 case _ _
13 May May PROPN NNP Number=Sing 8 obl _ SpaceAfter=No
14 . . PUNCT . _ 8 punct _ _

`
