package model

import (
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/network/subword"
)

func testBuilder(t *testing.T, h Header) *Builder {
	v, err := subword.New(subword.Learn(map[string]int{"a": 9, "b": 9, "c": 9}, 20))
	if err != nil {
		t.Fatal(err)
	}
	return (&Model{Header: h, vocabulary: v}).NewBuilder()
}

// Whatever its length, each word of a sentence gets the vector of its own
// pieces, from a window that fits the encoder and has context on both sides.
func TestWindowsCoverLongSentences(t *testing.T) {
	for _, h := range []Header{{}, {WordSlots: true, Affixes: 64}, {Network: nn.Config{MergeAfter: 1}}} {
		b := testBuilder(t, h)
		for n := 1; n < 700; n += 1 + n/300*17 {
			words := make([]string, n)
			for i := range words {
				words[i] = strings.Repeat("abc"[i%3:][:1], 1+i%50/49*30)
			}
			b.Input.Reset()
			b.Add(words, 0, nil)
			in := &b.Input
			if len(in.Nodes) != n+1 || len(in.Sentences) != 1 {
				t.Fatalf("%d words give %d nodes", n, len(in.Nodes))
			}
			for i, node := range in.Nodes[1:] {
				if h.Network.MergeAfter > 0 {
					node = in.Groups[node.Start]
				}
				got := in.Pieces[in.Slots[node.Start].Pieces.Start:in.Slots[node.End-1].Pieces.End]
				if want := b.appendPieces(nil, words[i], Nothing); !slices.Equal(got, want) {
					t.Fatalf("word %d of %d has the pieces %v, want %v", i, n, got, want)
				}
				w := in.Windows[slices.IndexFunc(in.Windows, func(w nn.Span) bool { return node.Start < w.End })]
				const least = overlap - maxPieces
				if w.Len() > nn.Window || node.Start-w.Start < min(i, least) || w.End-node.End < min(n-1-i, least) {
					t.Fatalf("word %d of %d is at %v in the window %v", i, n, node, w)
				}
			}
		}
	}
}

func TestShape(t *testing.T) {
	for word, want := range map[string]int32{
		"owl": lower, "Émile": title, "NATO": upper, "I": initial, "iPhone": mixed, "1,200": number, "B2": alphanumeric, "…": other, "中": other,
	} {
		if got := shape(word); got != want {
			t.Errorf("%s has the shape %d, want %d", word, got, want)
		}
	}
}

func TestSpellingsOfOneWordGetTheSamePieces(t *testing.T) {
	pieces := func(language, word string) []int32 {
		b := testBuilder(t, Header{Language: language, WordSlots: true, Affixes: 64})
		b.Add([]string{word}, 0, nil)
		return b.Input.Pieces
	}
	if !slices.Equal(pieces("ro", "a\u015fa"), pieces("ro", "a\u0219a")) {
		t.Error("Romanian reads a cedilla otherwise than a comma")
	}
	if slices.Equal(pieces("en", "a\u015fa"), pieces("en", "a\u0219a")) {
		t.Error("English reads two letters as one")
	}
}
