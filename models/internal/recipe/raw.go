package main

// The text that a teacher labels.

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bough/bough/corpora"
)

// rawFileName splits the name GENRE-SOURCE.txt.gz.
func rawFileName(path string) (genre, source string) {
	name, _, _ := strings.Cut(filepath.Base(path), ".")
	genre, source, _ = strings.Cut(name, "-")
	return genre, source
}

// officialBytes bounds each file of laws or government papers, at about 120,000
// words. They are half of some languages' text, but unlike what most people parse.
const officialBytes = 900_000

// prepareRaw writes a language's raw text as one file in the work folder, and
// returns its path and those of its sources.
func (r *recipe) prepareRaw(l language) (path string, sources []string, err error) {
	dir := filepath.Join(r.data, "raw", l.code)
	entries, err := os.ReadDir(dir)
	if err != nil {
		return "", nil, err
	}
	var all []byte
	for _, entry := range entries {
		if !strings.HasSuffix(strings.TrimSuffix(entry.Name(), ".gz"), ".txt") {
			continue
		}
		source := filepath.Join(dir, entry.Name())
		text, err := readFile(source)
		if err != nil {
			return "", nil, err
		}
		share, owed := 1.0, 0.0
		if genre, _ := rawFileName(source); genre == "law" || genre == "gov" {
			share = min(officialBytes/float64(len(text)), 1)
		}
		for paragraph := range bytes.SplitSeq(text, []byte("\n\n")) {
			owed += share
			if owed >= 1 {
				all, owed = append(append(all, paragraph...), "\n\n"...), owed-1
			}
		}
		sources = append(sources, source)
	}
	for _, set := range slices.Concat(l.sisters, l.texts, entitySets(l.entities, "train")) {
		parts, _, err := r.readSet(set)
		if err != nil {
			return "", nil, err
		}
		all = appendText(all, slices.Concat(parts...))
	}
	if path := everydayPath(l); path != "" {
		text, err := os.ReadFile(path)
		if err != nil {
			return "", nil, err
		}
		all = append(all, bytes.ReplaceAll(text, []byte("\n"), []byte("\n\n"))...)
	}
	path = filepath.Join(r.work, "raw", l.code+".txt")
	return path, sources, writeFile(path, all)
}

// everydayPath returns the file of the project's own everyday text in a language, or "".
func everydayPath(l language) string {
	return ifPresent("train", "internal", "everyday", l.code+".txt")
}

// looseSpace matches the spaces that a set without its original text has around punctuation.
var looseSpace = regexp.MustCompile(` ([.,:;!?)،؟]+(?: |$))|(\() `)

// appendText appends each sentence as a paragraph.
func appendText(text []byte, sentences []corpora.Sentence) []byte {
	for i := range sentences {
		line := strings.TrimSpace(corpora.RawText(sentences[i : i+1]))
		for range 2 { // A match takes the space that the next would start with.
			line = looseSpace.ReplaceAllString(line, "$1$2")
		}
		text = append(append(text, line...), "\n\n"...)
	}
	return text
}
