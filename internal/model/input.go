package model

import (
	"unicode"
	"unicode/utf8"

	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/internal/network/subword"
	"github.com/bough/bough/internal/text/spelling"
)

// The shapes of a word give an uncased vocabulary its letter case back.
const (
	lower = iota
	title
	upper
	initial // a single capital
	mixed
	number
	alphanumeric
	other
	shapes
)

// The rows of the table of marks.
const (
	markLater    = shapes     // added to a shape for the pieces after the first
	markLast     = 2 * shapes // added for the last word
	markEdge     = 4 * shapes // of the pieces that open and close a window
	markTreebank = markEdge + 1
)

// leastTreebanks is how many marks for treebanks a network has, however few it
// learned from. Those that are left over serve for fine-tuning.
const leastTreebanks = 8

func (h *Header) marks() int { return markTreebank + max(len(h.Treebanks), leastTreebanks) }

const (
	// A longer word keeps its first and last pieces.
	maxPieces, lastPieces = 12, 3
	// overlap is how many slots of context a window has on each side, in a
	// sentence that needs several.
	overlap = 40
)

// A Builder turns sentences into a network's input.
type Builder struct {
	Input nn.Input

	model    *Model
	spelling spelling.Language
	cache    *subword.Cache
	pieces   []nn.Span // of Input.Pieces, for each word of the current sentence
}

// NewBuilder returns a builder for one goroutine.
func (m *Model) NewBuilder() *Builder {
	return &Builder{model: m, spelling: spelling.For(m.Language), cache: m.vocabulary.NewCache()}
}

// Add appends a sentence. In training, hide says how much of each word to
// mask; otherwise it is nil.
func (b *Builder) Add(words []string, treebank int, hide func() Hidden) {
	in := &b.Input
	b.pieces = b.pieces[:0]
	for _, word := range words {
		hidden := Nothing
		if hide != nil {
			hidden = hide()
		}
		if segmenter := b.model.Segmenter; segmenter != nil {
			word = segmenter.Unify(word) // One network serves both scripts of Chinese.
		}
		start := len(in.Pieces)
		in.Pieces = b.appendPieces(in.Pieces, b.spelling.Normalize(word), hidden)
		b.pieces = append(b.pieces, nn.Span{Start: start, End: len(in.Pieces)})
	}
	root := len(in.Nodes)
	for first := 0; ; {
		from := b.extend(first, -1, overlap)
		to := b.extend(from, 1, nn.Window-2)
		last := to
		if to < len(words) {
			last = b.extend(to, -1, overlap)
		}
		b.addWindow(words, int32(markTreebank+treebank), from, first, last, to)
		first = last
		if first == len(words) {
			break
		}
	}
	in.Sentences = append(in.Sentences, nn.Span{Start: root, End: len(in.Nodes)})
}

// extend moves a boundary between words in a direction, over at most that many slots.
func (b *Builder) extend(at, direction, slots int) int {
	for next := at + direction; next >= 0 && next <= len(b.pieces); next += direction {
		if b.model.WordSlots {
			slots--
		} else {
			slots -= b.pieces[min(at, next)].Len()
		}
		if slots < 0 {
			break
		}
		at = next
	}
	return at
}

// addWindow shows the encoder words[from:to], and takes the vectors of
// words[first:last] from there.
func (b *Builder) addWindow(words []string, treebank int32, from, first, last, to int) {
	in, merges := &b.Input, b.model.Network.MergeAfter > 0
	add := func(start, end int, mark int32) {
		in.Slots = append(in.Slots, nn.Slot{Pieces: nn.Span{Start: start, End: end}, Marks: [2]int32{mark, treebank}})
	}
	edge := func(piece int32) {
		in.Pieces = append(in.Pieces, piece)
		add(len(in.Pieces)-1, len(in.Pieces), markEdge)
	}
	// endWord takes the slots from start on as those of one word, or of ROOT.
	endWord := func(start int, isNode bool) {
		slots := nn.Span{Start: start, End: len(in.Slots)}
		if merges {
			in.Groups = append(in.Groups, slots)
			slots = nn.Span{Start: len(in.Groups) - 1, End: len(in.Groups)}
		}
		if isNode {
			in.Nodes = append(in.Nodes, slots)
		}
	}
	window, mergedWindow := len(in.Slots), len(in.Groups)
	edge(b.model.vocabulary.Start())
	endWord(window, first == 0)
	for i := from; i < to; i++ {
		slot, pieces, mark := len(in.Slots), b.pieces[i], shape(words[i])
		if i == len(words)-1 {
			mark += markLast
		}
		if b.model.WordSlots {
			add(pieces.Start, pieces.End, mark)
		} else {
			add(pieces.Start, pieces.Start+1, mark)
			for p := pieces.Start + 1; p < pieces.End; p++ {
				add(p, p+1, mark+markLater)
			}
		}
		endWord(slot, first <= i && i < last)
	}
	if !b.model.WordSlots {
		edge(b.model.vocabulary.End())
	}
	in.Windows = append(in.Windows, nn.Span{Start: window, End: len(in.Slots)})
	if merges {
		in.MergedWindows = append(in.MergedWindows, nn.Span{Start: mergedWindow, End: len(in.Groups)})
	}
}

// Hidden says how much of a word training masks.
type Hidden int

// With Pieces hidden, a model that has affixes still sees those, as it does for a new word.
const (
	Nothing Hidden = iota
	Pieces
	Everything
)

func (b *Builder) appendPieces(dst []int32, word string, hidden Hidden) []int32 {
	start := len(dst)
	if hidden == Nothing {
		dst = b.cache.Append(dst, word)
	} else {
		dst = append(dst, b.model.vocabulary.Mask())
	}
	if len(dst)-start > maxPieces {
		dst = append(dst[:start+maxPieces-lastPieces], dst[len(dst)-lastPieces:]...)
	}
	if b.model.Affixes == 0 || hidden == Everything {
		return dst
	}
	// FNV-1a over the last one to four letters, and over the first one to three.
	affix := func(hash uint32, r rune) uint32 {
		hash = (hash ^ uint32(unicode.ToLower(r))) * 16777619
		dst = append(dst, int32(b.model.vocabulary.Size())+int32(uint64(hash*2654435761)*uint64(b.model.Affixes)>>32))
		return hash
	}
	for n, hash, rest := 0, uint32(2166136261), word; n < 4 && rest != ""; n++ {
		r, size := utf8.DecodeLastRuneInString(rest)
		hash, rest = affix(hash, r), rest[:len(rest)-size]
	}
	for n, hash, rest := 0, uint32(84696351), word; n < 3 && rest != ""; n++ {
		r, size := utf8.DecodeRuneInString(rest)
		hash, rest = affix(hash, r), rest[size:]
	}
	return dst
}

func shape(word string) int32 {
	var capitals, small, digits int
	opensWithCapital := false
	for _, r := range word {
		switch {
		case unicode.IsLower(r):
			small++
		case unicode.IsUpper(r):
			opensWithCapital = opensWithCapital || capitals+small == 0
			capitals++
		case unicode.IsDigit(r):
			digits++
		}
	}
	switch {
	case digits > 0 && capitals+small > 0:
		return alphanumeric
	case digits > 0:
		return number
	case capitals+small == 0:
		return other
	case capitals == 0:
		return lower
	case small == 0 && capitals == 1:
		return initial
	case small == 0:
		return upper
	case capitals == 1 && opensWithCapital:
		return title
	}
	return mixed
}
