package train

import (
	"bytes"
	"fmt"
	"io"

	"github.com/bough/bough/train/internal/job"
	"github.com/bough/bough/train/internal/segmenter"
)

// A WordList is a dictionary for the segmenter. [ReadWordList] makes one.
type WordList struct {
	words  segmenter.WordList
	digest string
}

// ReadWordList reads a dictionary in UTF-8. Each line has a word and, optionally,
// its frequency and its part of speech. A line such as "體 = 体" has the first
// character read as the second. Errors start with the name and the line's number.
func ReadWordList(r io.Reader, name string) (*WordList, error) {
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	words, err := segmenter.ReadWordList(bytes.NewReader(text), name)
	if err != nil {
		return nil, err
	}
	return &WordList{words: *words, digest: job.Digest(text)}, nil
}
