package segmenter

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/bough/bough/internal/lines"
	"github.com/bough/bough/internal/text/segment"
)

// maxListed is the most words of a list that a model keeps, in about 1 MB.
const maxListed = 220_000

// A WordList holds the words of a dictionary, and the characters that are to be
// read as others.
type WordList struct {
	words    []listedWord
	variants []segment.Variant
}

type listedWord struct {
	form, class string
	frequency   float64
}

// ReadWordList reads lines of a word, its frequency and its part of speech, of
// which the last two may be left out. Fields are separated by tabs, or by spaces
// in a line without tabs. A line such as "體 = 体" has the first character read
// as the second. The name is for errors.
func ReadWordList(r io.Reader, name string) (*WordList, error) {
	list, variants := new(WordList), map[rune]rune{}
	scanner, number := bufio.NewScanner(lines.WithLineFeeds(r)), 1
	for ; scanner.Scan(); number++ {
		if err := list.add(scanner.Text(), variants); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	if err := scanner.Err(); err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, number, err)
	}
	if len(list.words) == 0 {
		return nil, fmt.Errorf("%s: the word list has no words", name)
	}
	for _, from := range slices.Sorted(maps.Keys(variants)) {
		// A variant of a variant would change again each time that it is read.
		_, chained := variants[variants[from]]
		if v := (segment.Variant{From: from, To: variants[from]}); v.Usable() && !chained {
			list.variants = append(list.variants, v)
		}
	}
	return list, nil
}

func (l *WordList) add(line string, variants map[rune]rune) error {
	if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
		return errors.New("the text is not UTF-8")
	}
	line = strings.TrimFunc(line, segment.IsSpace)
	fields := strings.Fields(line)
	if strings.Contains(line, "\t") {
		fields = strings.Split(line, "\t")
	}
	switch {
	case len(fields) == 0:
		return nil
	case len(fields) > 3:
		return fmt.Errorf("%d fields, but a line has only a word, its frequency and its part of speech", len(fields))
	case len(fields) == 3 && fields[1] == "=":
		from, to := []rune(fields[0]), []rune(fields[2])
		if len(from) != 1 || len(to) != 1 {
			return errors.New(`"=" must stand between two single characters`)
		}
		if from[0] != to[0] {
			variants[from[0]] = to[0]
		}
		return nil
	}
	word := listedWord{form: segment.Clean(fields[0]), frequency: 1}
	if len(fields) > 1 {
		frequency, err := strconv.ParseFloat(fields[1], 32)
		if err != nil || !(frequency > 0) || math.IsInf(frequency, 0) {
			return fmt.Errorf("the frequency %q is not a positive number", fields[1])
		}
		word.frequency = frequency
	}
	if len(fields) > 2 {
		word.class = fields[2]
	}
	l.words = append(l.words, word)
	return nil
}

// table returns the most frequent words, spelled with the variants of spec. Raw
// text is divided by the list's frequencies, and the counts of its words are added
// to them (Viterbi training). That mends a list with small counts or none.
func (l *WordList) table(ctx context.Context, spec segment.Spec, raw []string) (segment.WordTable, error) {
	listed, listTotal := l.merged(&spec)
	classes := numberClasses(listed, listTotal)
	rounds, rawBytes := 2, 0
	for _, text := range raw {
		rawBytes += len(text)
	}
	if listTotal > float64(rawBytes) {
		rounds = 0 // the list has counted far more text than there is
	}
	counts := map[uint64]float64{}
	for round := 0; ; round++ {
		total := listTotal
		for _, n := range counts {
			total += n
		}
		costs := make(map[uint64]float64, len(listed))
		for key, w := range listed {
			costs[key] = math.Log(total / (counts[key] + w.frequency))
		}
		last, size := round == rounds, len(costs)
		if last {
			size = maxListed
		}
		listings := map[uint64]segment.Listing{}
		for key := range mostOf(costs, size, func(cost float64) int { return int(1e6 * (1000 - cost)) }) {
			listings[key] = segment.Listing{Cost: uint8(min(max(math.Round(costs[key]), 1), segment.MaxCost)), Class: classes[listed[key].class]}
		}
		spec.Words = segment.NewWordTable(listings)
		if last {
			return spec.Words, nil
		}
		reader, err := newSegmenter(spec)
		if err != nil {
			return nil, err
		}
		clear(counts)
		var keys []uint64
		for _, text := range raw {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			keys = reader.ListedWords(keys[:0], text)
			for _, key := range keys {
				counts[key]++
			}
		}
	}
}

// merged returns the words by key, and the sum of their frequencies. A word
// that is listed several times has the part of speech of its most frequent line.
func (l *WordList) merged(spec *segment.Spec) (map[uint64]listedWord, float64) {
	total := 0.0
	words, highest := map[uint64]listedWord{}, map[uint64]float64{}
	for _, w := range l.words {
		key := segment.Key(spec.Unify(w.form))
		sum := words[key]
		sum.frequency += w.frequency
		total += w.frequency
		if w.frequency > highest[key] {
			sum.class, highest[key] = w.class, w.frequency
		}
		words[key] = sum
	}
	return words, total
}

// numberClasses numbers the commonest parts of speech, and gives all others the
// last number. Both words and uses count, since particles are few but frequent.
func numberClasses(words map[uint64]listedWord, total float64) map[string]uint8 {
	sizes := map[string]int{}
	for _, w := range words {
		sizes[w.class] += 1 + int(w.frequency/total*float64(len(words)))
	}
	names := slices.Sorted(maps.Keys(sizes))
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(sizes[b], sizes[a]) })
	numbers := map[string]uint8{}
	for i, name := range names {
		numbers[name] = uint8(min(1+i, segment.MaxClass))
	}
	return numbers
}
