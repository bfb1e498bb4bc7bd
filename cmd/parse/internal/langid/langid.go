// Package langid notices text in another language than a model's.
//
// It compares the words of a text with the commonest words of each language. A
// false alarm is worse than none, so it speaks only when several different words
// point to one language, hardly any point to the model's, and that language's
// common words are about as frequent as they should be.
//
// The command shows it the first 4 KiB. On the dev sets where the thresholds were
// chosen, it names 525 of 534 passages correctly, and warns about 1 of 2,154
// texts in the model's own language:
//
//	go test -v -run Treebanks ./cmd/parse/internal/langid
package langid

import (
	_ "embed"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Each line of the table has a language's code, the percentage of running words
// that its list covers, and the list, with the commonest word first. The
// command "go run ./gen -o table.txt DATA" writes it from a folder of raw text.
//
//go:embed table.txt
var table string

// ListLength is the number of words that the table has for a language.
const ListLength = 400

// These were chosen on the dev sets of the treebanks.
const (
	minWords    = 4  // So many different words must favour the other language.
	minEvidence = 12 // Their weights must add up to this.
	minRatio    = 5  // That must be so many times the weight for the model's language.
	manyWords   = 12 // So many are no longer a few borrowed phrases.
	maxRepeats  = 3  // A word counts no more often, as a log may repeat one on each line.
	minLetters  = 20 // Fewer letters of another script may be a name or a symbol.
)

// These are shares of the coverage that is usual for a language.
const (
	sureCoverage   = 1    // At this share, the model's own language needs no comparing.
	minCoverage    = 0.6  // Below this share, a language may only be the nearest one that is known.
	formalCoverage = 0.45 // Formal prose has fewer common words, and needs manyWords to make up for it.
)

// A profile is how a text fits one language.
type profile struct {
	code     string
	weights  map[string]float64 // Weights has the words of the text that are in the list.
	score    float64
	coverage float64 // Coverage is relative to the usual one.
}

// Other returns the code of the language that text plainly is in, if that is not
// the language own. It returns "" if own is not in the table.
func Other(text, own string) string {
	counts, total := make(map[string]int), 0
	for word := range Words(text) {
		counts[word]++
		total++
	}
	ownLine, known := lineOf(own)
	if !known || total < minWords {
		return ""
	}
	model := fit(ownLine, counts, total)
	if model.coverage >= sureCoverage {
		return ""
	}
	var best profile
	for line := range strings.Lines(table) {
		if line[0] == '#' {
			continue
		}
		p := fit(strings.TrimSpace(line), counts, total)
		if p.score > best.score {
			best = p
		}
	}
	forBest, words := advantage(best, model)
	forModel, _ := advantage(model, best)
	isCovered := best.coverage >= minCoverage || best.coverage >= formalCoverage && words >= manyWords
	if words < minWords || forBest < minEvidence || forBest < minRatio*forModel || !isCovered {
		return ""
	}
	return best.code
}

// lineOf returns the table's line for a language.
func lineOf(code string) (line string, ok bool) {
	start := strings.Index(table, "\n"+code+" ")
	line, _, _ = strings.Cut(table[start+1:], "\n")
	return line, start >= 0
}

// fit compares the words of a text with a line of the table.
func fit(line string, counts map[string]int, total int) profile {
	code, line, _ := strings.Cut(line, " ")
	percent, list, _ := strings.Cut(line, " ")
	usual, _ := strconv.ParseFloat(percent, 64)
	p := profile{code: code, weights: make(map[string]float64)}
	rank, covered := 0, 0
	for word := range strings.SplitSeq(list, " ") {
		rank++
		count := counts[word]
		if count == 0 {
			continue
		}
		// By Zipf's law, this is the logarithm of how much likelier the word is
		// than one well beyond the end of the list.
		weight := math.Log(4*ListLength/float64(rank+5)) * float64(min(count, maxRepeats))
		if first, _ := utf8.DecodeRuneInString(word); isSyllabic(first) {
			weight /= 2 // A word has about two such characters.
		}
		p.weights[word] = weight
		p.score += weight
		covered += count
	}
	p.coverage = 100 * float64(covered) / float64(total) / usual
	return p
}

// advantage returns the weight by which words favour a over b, and how many of
// those b does not have at all.
func advantage(a, b profile) (weight float64, words int) {
	for word, w := range a.weights {
		weight += max(0, w-b.weights[word])
		if b.weights[word] == 0 {
			words++
		}
	}
	return weight, words
}

// OtherScript returns the name of the script that nearly all letters of text are
// in, if the language own does not use it. It never returns Latin, which technical
// text has in any language, and returns "" if own is not in the table.
func OtherScript(text, own string) string {
	list, known := lineOf(own)
	var foreign []rune
	letters := 0
	for _, r := range text {
		if !unicode.IsLetter(r) {
			continue
		}
		letters++
		if r > unicode.MaxLatin1 && !unicode.Is(unicode.Latin, r) {
			foreign = append(foreign, r)
		}
	}
	if !known || len(foreign) < minLetters {
		return ""
	}
	for name, script := range unicode.Scripts {
		isIn := func(r rune) bool { return unicode.Is(script, r) }
		count := 0
		for _, r := range foreign {
			if isIn(r) {
				count++
			}
		}
		if 5*count >= 4*letters && script != unicode.Common && !strings.ContainsFunc(list, isIn) {
			return name
		}
	}
	return ""
}
