package eval

import (
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/corpora"
)

// tagged makes sentences of words such as Ann/B-PER. A token such as au=à+le has several.
func tagged(texts ...string) (sentences []corpora.Sentence) {
	for _, text := range texts {
		var s corpora.Sentence
		for token := range strings.FieldsSeq(text) {
			if form, words, ok := strings.Cut(token, "="); ok {
				token = words
				s.Multiwords = append(s.Multiwords, corpora.Multiword{First: len(s.Words) + 1, Last: len(s.Words) + 1 + strings.Count(words, "+"), Form: form})
			}
			for word := range strings.SplitSeq(token, "+") {
				form, tag, _ := strings.Cut(word, "/")
				s.Words = append(s.Words, corpora.Word{ID: len(s.Words) + 1, Form: form, Head: corpora.NoHead, Misc: "NER=" + tag})
			}
		}
		sentences = append(sentences, s)
	}
	return sentences
}

func TestEntitiesMustHaveTheSameCharactersAndType(t *testing.T) {
	gold := tagged("Ann/B-PER Quill/I-PER 's cat saw AT&T/B-ORG", "Bo/B-PER vit au/B-LOC Havre/I-LOC et Paris/B-LOC")
	for name, c := range map[string]struct {
		system []corpora.Sentence
		want   []Group
	}{
		"other tokens and sentences": {
			tagged("Ann/B-PER Quill's=Quill/I-PER+'s cat saw AT/B-ORG &/I-ORG T/I-ORG Bo/B-PER vit au=à+le/B-LOC Havre/I-LOC", "et Paris/B-LOC"),
			[]Group{{"LOC", Score{2, 2, 2, 0}}, {"PER", Score{2, 2, 2, 0}}, {"ORG", Score{1, 1, 1, 0}}},
		},
		"too long, too short, another type, missed": {
			tagged("Ann/B-PER Quill's=Quill/I-PER+'s/I-PER cat/B-PET saw AT&T/B-LOC", "Bo vit au=à+le Havre/B-LOC et Paris/B-LOC"),
			[]Group{{"LOC", Score{1, 2, 3, 0}}, {"PER", Score{0, 2, 1, 0}}, {"ORG", Score{0, 1, 0, 0}}, {"PET", Score{0, 0, 1, 0}}},
		},
	} {
		got, err := CompareEntities(gold, c.system)
		if err != nil {
			t.Fatal(name, err)
		}
		if !slices.Equal(got.ByType(), c.want) || got.Score().Gold != 5 || got.Score().System != 5 {
			t.Errorf("%s: got %v, in all %v", name, got.ByType(), got.Score())
		}
	}
	if _, err := CompareEntities(gold, tagged("Ann Quill 's dog")); err == nil || !strings.Contains(err.Error(), "the texts differ") {
		t.Errorf("for another text, got %v", err)
	}
}

func TestBootstrapEntities(t *testing.T) {
	gold := slices.Repeat(tagged("Ann/B-PER left", "Bo/B-PER stayed"), 20)
	half, _ := CompareEntities(gold, slices.Repeat(tagged("Ann/B-PER left", "Bo/B-LOC stayed"), 20))
	all, _ := CompareEntities(gold, gold)
	if d, err := BootstrapEntities(half, all); err != nil || d.Delta != 0.5 || d.Low < 0.3 || d.Low >= 0.5 || d.High <= 0.5 || d.High > 0.7 {
		t.Errorf("got %+v and error %v", d, err)
	}
	other, _ := CompareEntities(gold[:2], gold[:2])
	if _, err := BootstrapEntities(half, other); err == nil {
		t.Error("systems with different gold sentences were compared")
	}
}
