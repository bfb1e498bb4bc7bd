// Package langid tells which language a text is in.
//
// It is a naive Bayes classifier over words (see package ngrams). Besides our
// languages, its table has others that are easily taken for them, and one more
// class stands for all the rest: it wins when no single language explains most
// of the words. Names count little, and addresses and identifiers not at all.
//
// A long text is sampled at several places, which vote, so that a text in two
// languages gets the one that it has most of. The accuracy is measured by
//
//	go test -v -run HeldOut ./internal/langid
package langid

import (
	_ "embed"
	"iter"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/bough/bough/internal/langid/ngrams"
)

// The command in gen writes this file.
//
//go:embed languages.table
var tableFile string

// A detector is the table and what follows from the names of its classes.
type detector struct {
	*ngrams.Table
	ours    int // Our languages are the first classes.
	english int
	rest    int // It is the class of all languages that the table lacks.
}

var load = sync.OnceValue(func() *detector {
	t := ngrams.Open(tableFile)
	ours := slices.IndexFunc(t.Classes, func(name string) bool { return strings.HasPrefix(name, "-") })
	return &detector{t, ours, slices.Index(t.Classes, "en"), len(t.Classes)}
})

// Languages returns the codes that [Detect] can give, in order.
func Languages() []string { return slices.Clone(load().Classes[:load().ours]) }

// A Verdict says whether a language was found, or why not.
type Verdict int

// These are the verdicts.
const (
	NoLetters Verdict = iota // The text has no letters, outside addresses and identifiers.
	TooShort                 // Its words fit several languages.
	Unknown                  // It is in none of the [Languages].
	Known
)

// A Result is what [Detect] found.
type Result struct {
	Verdict    Verdict
	Language   string  // Language is empty unless the verdict is Known.
	Confidence float64 // Confidence is the probability of the language or of Unknown, times its share of the text.
	Words      int     // Words is the most different words, without names, that were read at one place.
}

const (
	partBytes = 300 // A text is divided into parts of at least this size, which vote.
	maxParts  = 15
	// Voting ends if the first few parts agree.
	quorum, unanimous = 3, 0.95
	// Below this confidence, a short text is too short.
	minConfidence = 0.4
)

// Detect returns the language of text. Candidates, if there are any, are the
// languages that the caller expects. They settle close calls, but a text that is
// plainly in another of the [Languages] still gets that one.
func Detect(text string, candidates ...string) Result {
	d := load()
	prior := d.prior(candidates)
	parts := min(max(1, len(text)/partBytes), maxParts)
	var votes distribution
	var total float64
	words := 0
	for n, i := range visitingOrder(parts) {
		if n == quorum && slices.Max(votes[:d.ours+1]) > unanimous*quorum {
			break
		}
		part := text[cut(text, i, parts):cut(text, i+1, parts)]
		e := d.read(part, &prior, parts == 1)
		if !d.addMixture(&votes, &e, part) {
			d.addPosterior(&votes, &e)
		}
		total, words = total+e.weight(), max(words, e.words)
	}
	if total == 0 {
		return Result{Verdict: NoLetters}
	}
	best := slices.Index(votes[:], slices.Max(votes[:d.ours+1]))
	r := Result{Confidence: min(1, votes[best]/total), Words: words}
	switch {
	case r.Confidence < minConfidence && words < fullWords:
		r.Verdict, r.Confidence = TooShort, 0
	case best == d.ours:
		r.Verdict = Unknown
	default:
		r.Verdict, r.Language = Known, d.Classes[best]
	}
	return r
}

// visitingOrder yields each part's turn and index, starting with some that lie far apart.
func visitingOrder(parts int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		turn, stride := 0, (parts+quorum-1)/quorum
		for offset := range stride {
			for i := (offset + stride/2) % stride; i < parts; i += stride {
				if !yield(turn, i) {
					return
				}
				turn++
			}
		}
	}
}

// cut returns where part i of text starts: between words if a space is near, or else between characters.
func cut(text string, i, parts int) int {
	if i == 0 || i == parts {
		return i / parts * len(text)
	}
	at := len(text) / parts * i
	near := text[at:][:partBytes/4]
	if space := strings.IndexAny(near, " \n"); space >= 0 {
		return at + space
	}
	for step := 1; step < utf8.UTFMax && !utf8.RuneStart(text[at]); step++ {
		at++
	}
	return at
}
