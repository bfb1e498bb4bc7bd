package graphio

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/bough/bough/cmd/parse/internal/jsonl"
	"github.com/bough/bough/mst"
)

// The limits of a line that holds a matrix.
const (
	MaxWords      = 4096
	MaxMatrixLine = 256 << 20 // bytes
)

// A Matrix is a sentence's scores, laid out for an [mst.Decoder].
type Matrix struct {
	Scores []float64
	Words  int
}

// A MatrixReader reads lines such as {"scores": [[0, 0], [1.5, null]]}. Besides
// null it takes -Infinity for no arc, since that is what Python writes. The key
// "fixed" may list [head, dependent] pairs that every tree has to hold. Other
// keys and blank lines are ignored.
type MatrixReader struct {
	lines  input
	scores []float64
}

// NewMatrixReader returns a reader whose errors call the input name.
func NewMatrixReader(r io.Reader, name string) *MatrixReader {
	return &MatrixReader{lines: newInput(r, name, MaxMatrixLine)}
}

// Read returns the next matrix, which is good until the next call, or io.EOF.
// After a [LineError] it can go on with the next line.
func (r *MatrixReader) Read() (Matrix, error) {
	for {
		line, err := r.lines.next()
		if err != nil {
			return Matrix{}, err
		}
		if line = bytes.TrimSpace(line); len(line) == 0 {
			continue
		}
		p := matrixParser{rest: line, scores: r.scores[:0]}
		err = p.object()
		r.scores = p.scores
		if err != nil {
			return Matrix{}, r.Locate(cmp.Or(jsonl.Mistake(line), err))
		}
		return Matrix{p.scores, p.words}, nil
	}
}

// Locate blames the line last read.
func (r *MatrixReader) Locate(err error) error { return r.lines.errorf("%w", err) }

// Ready reports whether Read is sure not to wait for input.
func (r *MatrixReader) Ready() bool { return r.lines.Ready() }

// matrixParser reads the scores itself: encoding/json refuses -Infinity, and
// would allocate for any size before a limit could be checked.
type matrixParser struct {
	rest   []byte
	scores []float64
	words  int
}

func (p *matrixParser) skipSpace() {
	for len(p.rest) > 0 && (p.rest[0] == ' ' || p.rest[0] == '\t') {
		p.rest = p.rest[1:]
	}
}

// accept passes over token if it comes next.
func (p *matrixParser) accept(token string) bool {
	p.skipSpace()
	if len(p.rest) < len(token) || string(p.rest[:len(token)]) != token {
		return false
	}
	p.rest = p.rest[len(token):]
	return true
}

func (p *matrixParser) want(what string) error {
	if len(p.rest) == 0 {
		return fmt.Errorf("want %s, but the line ends; each JSON object has to stand on one line", what)
	}
	return fmt.Errorf("want %s at %s", what, quote(p.rest))
}

// list reads the items between two brackets.
func (p *matrixParser) list(opening, closing, what string, item func(i int) error) error {
	if !p.accept(opening) {
		return p.want(what)
	}
	for i := 0; !p.accept(closing); i++ {
		if i > 0 && !p.accept(",") {
			return p.want("a comma or " + closing)
		}
		if err := item(i); err != nil {
			return err
		}
	}
	return nil
}

// value leaves any other JSON to the standard library, which bounds its depth.
func (p *matrixParser) value(into any, what string) error {
	decoder := json.NewDecoder(bytes.NewReader(p.rest))
	if err := decoder.Decode(into); err != nil {
		return cmp.Or(jsonl.DepthError(err), p.want(what))
	}
	p.rest = p.rest[decoder.InputOffset():]
	return nil
}

func (p *matrixParser) object() error {
	var fixed [][2]int
	found := false
	err := p.list("{", "}", `an object such as {"scores": [[0, 0], [1, 0]]}`, func(int) error {
		var key string
		if p.skipSpace(); !bytes.HasPrefix(p.rest, []byte{'"'}) {
			return p.want("a key in double quotes")
		}
		if err := p.value(&key, "a key in double quotes"); err != nil {
			return err
		}
		switch {
		case !p.accept(":"):
			return p.want("a colon")
		case key == "scores" && found:
			return errors.New(`the key "scores" comes twice`)
		case key == "scores":
			found = true
			return p.matrix()
		case key == "fixed":
			return p.pairs(&fixed)
		}
		return p.value(new(json.RawMessage), "a JSON value")
	})
	switch {
	case err != nil:
		return err
	case len(p.rest) > 0:
		return p.want("the end of the line")
	case !found:
		return errors.New(`the object has no key "scores"`)
	}
	for _, arc := range fixed {
		if err := mst.Fix(p.scores, p.words, arc[0], arc[1]); err != nil {
			return fmt.Errorf("fixed %w", err)
		}
	}
	return nil
}

func (p *matrixParser) pairs(pairs *[][2]int) error {
	return p.list("[", "]", "a list of [head, dependent] pairs", func(int) error {
		if len(*pairs) == MaxWords {
			return fmt.Errorf("the count of fixed arcs is %w of %d", ErrLimit, MaxWords)
		}
		var pair [2]int
		for i, before := range [2]string{"[", ","} {
			if !p.accept(before) {
				return p.want("a [head, dependent] pair")
			}
			if p.skipSpace(); bytes.HasPrefix(p.rest, []byte("null")) {
				return p.want("a whole number")
			}
			if err := p.value(&pair[i], "a whole number"); err != nil {
				return err
			}
		}
		if *pairs = append(*pairs, pair); !p.accept("]") {
			return p.want("the end of a [head, dependent] pair")
		}
		return nil
	})
}

// matrix reads the rows. Row 0 means nothing, so it may be empty or null.
func (p *matrixParser) matrix() error {
	var lengths []int
	err := p.list("[", "]", "a list of rows", func(row int) error {
		if row > MaxWords {
			return fmt.Errorf("the count of words is %w of %d", ErrLimit, MaxWords)
		}
		start := len(p.scores)
		if row > 0 || !p.accept("null") {
			if err := p.list("[", "]", "a row of scores", p.score); err != nil {
				return fmt.Errorf("row %d: %w", row, err)
			}
		}
		lengths = append(lengths, len(p.scores)-start)
		return nil
	})
	if err != nil {
		return err
	}
	size := len(lengths)
	for row, length := range lengths {
		if length != size && (row > 0 || length > 0) {
			return fmt.Errorf("%w: it has %d rows, but row %d has %d scores", mst.ErrShape, size, row, length)
		}
	}
	if size > 0 && lengths[0] == 0 {
		p.scores = slices.Insert(p.scores, 0, make([]float64, size)...)
	}
	p.words = max(size-1, 0)
	return nil
}

func (p *matrixParser) score(column int) error {
	if column > MaxWords {
		return fmt.Errorf("the count of words is %w of %d", ErrLimit, MaxWords)
	}
	score := math.Inf(-1)
	if !p.accept("null") {
		end := 0
		for end < len(p.rest) && p.rest[end] != ',' && p.rest[end] != ']' && p.rest[end] > ' ' && p.rest[end] != '_' {
			end++
		}
		var err error
		if score, err = strconv.ParseFloat(string(p.rest[:end]), 64); errors.Is(err, strconv.ErrRange) {
			return fmt.Errorf("column %d: %w: %s", column, mst.ErrOverflow, quote(p.rest[:end]))
		} else if err != nil {
			return fmt.Errorf("column %d: %w", column, p.want("a number or null"))
		}
		p.rest = p.rest[end:]
	}
	p.scores = append(p.scores, score)
	return nil
}
