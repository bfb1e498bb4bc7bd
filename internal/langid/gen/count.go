package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/vmihailenco/msgpack/v5"
	"golang.org/x/text/unicode/norm"

	"github.com/bough/bough/internal/langid/words"
)

const (
	sampleBytes  = 1500 << 10 // So much of a file is enough.
	minFrequency = 3e-7       // Rarer words are mostly names and slips.
	nameWeight   = 0.2        // A name belongs to its language only in part.
	plainShare   = 0.1        // So often a word is typed without its diacritics.
	chattyWeight = 3          // Short everyday lines are the hard ones, so their files count more.
)

// Frequencies gives words their weights.
type frequencies map[string]float64

// sorted fixes the order of sums, so that the table comes out the same each time.
func (f frequencies) sorted() []string { return slices.Sorted(maps.Keys(f)) }

func (f frequencies) total() (sum float64) {
	for _, n := range slices.Sorted(maps.Values(f)) {
		sum += n
	}
	return sum
}

// add adds the words of other, which together get the given weight.
func (f frequencies) add(other frequencies, weight float64) {
	scale := weight / other.total()
	for word, n := range other {
		f[word] += scale * n
	}
}

func (f frequencies) count(text string, weight float64) {
	for s := words.NewScanner(text); s.Scan(); {
		if s.IsName {
			f[string(s.Letters())] += nameWeight * weight
		} else if !s.IsCode {
			f[string(s.Letters())] += weight
		}
	}
}

// countOurs gives half the weight to the raw text and half to the word list.
func countOurs(data string, wheel fs.FS, code string) (frequencies, error) {
	folder := filepath.Join(data, "raw", code)
	if code == "en" {
		folder = filepath.Join(data, "en-raw")
	}
	raw, err := countFolder(folder)
	if err != nil {
		return nil, err
	}
	list, err := readList(wheel, code)
	if err != nil {
		return nil, err
	}
	all := frequencies{}
	all.add(raw, 1)
	all.add(list, 1)
	if code == "zh" {
		treebank, err := unpack(os.DirFS(data), "zh-gsd/train.conllu.gz", math.MaxInt32)
		if err != nil {
			return nil, err
		}
		traditional := frequencies{}
		for line := range strings.Lines(string(treebank)) {
			if text, ok := strings.CutPrefix(line, "# text = "); ok {
				traditional.count(text, 1)
			}
		}
		all.add(traditional, 1)
	}
	return all, nil
}

// countFolder weighs each file by the square root of its size, so that no genre
// drowns the others. It leaves out what the tests judge: the news of NTREX, and
// every tenth sentence of Tatoeba and of the banking questions.
func countFolder(folder string) (frequencies, error) {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.txt.gz")) // The pattern is valid.
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s holds no .txt.gz file", folder)
	}
	all := frequencies{}
	for _, path := range paths {
		name := filepath.Base(path)
		if name == "news-ntrex.txt.gz" {
			continue
		}
		text, err := unpack(os.DirFS(folder), name, sampleBytes)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		isJudged := name == "everyday-tatoeba.txt.gz" || name == "questions-banking77.txt.gz"
		file := frequencies{}
		for i, line := range strings.Split(string(text), "\n\n") {
			if !isJudged || i%10 != 0 {
				file.count(line, 1)
			}
		}
		weight := math.Sqrt(file.total())
		if genre, _, _ := strings.Cut(name, "-"); slices.Contains([]string{"everyday", "dialogue", "social"}, genre) {
			weight *= chattyWeight
		}
		all.add(file, weight)
	}
	return all, nil
}

func unpack(files fs.FS, name string, limit int64) ([]byte, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	r, err := gzip.NewReader(file)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(r, limit))
}

// readList reads a list of wordfreq: a header, then the words of each frequency
// from 1 downwards, in steps of a hundredth of a power of ten.
func readList(wheel fs.FS, code string) (frequencies, error) {
	data, err := unpack(wheel, "wordfreq/data/small_"+code+".msgpack.gz", math.MaxInt32)
	if err != nil {
		return nil, err
	}
	var steps []any
	if err := msgpack.Unmarshal(data, &steps); err != nil {
		return nil, err
	}
	f := frequencies{}
	for i, step := range steps {
		list, _ := step.([]any)
		for _, word := range list {
			text, _ := word.(string)
			f.count(text, math.Pow(10, -float64(i-1)/100))
		}
	}
	return f, nil
}

// spellings returns the probabilities of the words in a script, or of the syllables
// if it is nil. Each word also stands as it is typed on a foreign keyboard.
func spellings(f frequencies, script *unicode.RangeTable) frequencies {
	isForeign := func(r rune) bool {
		if script == nil {
			return !words.IsSyllabic(r)
		}
		return !unicode.Is(script, r)
	}
	kept := frequencies{}
	least := minFrequency * f.total()
	for _, word := range f.sorted() {
		if f[word] >= least && !strings.ContainsFunc(word, isForeign) {
			kept[word] += (1 - plainShare) * f[word]
			kept[plain(word, script)] += plainShare * f[word]
		}
	}
	normalized := frequencies{}
	normalized.add(kept, 1)
	return normalized
}

var substitutes = strings.NewReplacer("ı", "i", "ß", "ss", "æ", "ae", "ø", "o", "œ", "oe", "ł", "l", "đ", "d", "ё", "е", "ی", "ي", "ک", "ك")

func plain(word string, script *unicode.RangeTable) string {
	word = substitutes.Replace(word)
	if script != unicode.Latin {
		return word
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) {
			return -1
		}
		return r
	}, norm.NFD.String(word))
}
