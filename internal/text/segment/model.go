package segment

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Spec is all that training finds out.
type Spec struct {
	// Unspaced holds, in order, the first and the one-past-last character of
	// each range of letters that are atoms by themselves.
	Unspaced []rune
	// Spaced has a bit for each sort of space that may lie inside a token.
	Spaced  uint16
	Rules   []Rule
	Lexicon Table // from scrambled keys to packed Facts

	// Words and Variants, which is sorted, may be empty. A model with either
	// has version 2.
	Words    WordTable
	Variants []Variant

	Joins   Network // are two atoms in one token?
	Divides Network // does a rule apply to a token?
	Starts  Network // does a sentence start at a token?
}

// A Model is read-only and safe for any number of goroutines.
type Model struct {
	Spec
	// spaceless is whether the language itself is written without spaces. An
	// English treebank that quotes some Chinese has unspaced letters too.
	spaceless          bool
	plain              *plainValues
	language           *language          // nil unless For has found one
	wholes             map[uint64][]*rule // by the key of Match
	hasWhole           keyFilter
	prefixes, suffixes [256][]*rule // by the low byte of the outermost character
}

// magic opens a model. The next byte is the version, which changes whenever the
// layout or the meaning of a feature does.
const magic = "boughseg"

// latestVersion adds the word list and the variants to the end of version 1.
const latestVersion = 2

// Encode returns the bytes that Load reads. Numbers are little-endian, and
// each list and string follows its length.
func (s *Spec) Encode() []byte {
	version := byte(1)
	if len(s.Words) > 0 || len(s.Variants) > 0 {
		version = latestVersion
	}
	data := append([]byte(magic), version)
	number := func(n int) { data = binary.LittleEndian.AppendUint32(data, uint32(n)) }
	bytes := func(b []byte) {
		number(len(b))
		data = append(data, b...)
	}
	number(len(s.Unspaced))
	for _, r := range s.Unspaced {
		number(int(r))
	}
	number(int(s.Spaced))
	number(len(s.Rules))
	for _, r := range s.Rules {
		number(int(r.Side)<<1 | int(bit(r.Separate)))
		bytes([]byte(r.Match))
		number(len(r.Words))
		for _, w := range r.Words {
			bytes([]byte(w))
		}
	}
	bytes(s.Lexicon)
	for _, n := range s.networks() {
		bytes(n.Features)
		bytes(n.Rows)
		for _, w := range n.Output {
			number(int(w))
		}
		for _, x := range n.factors() {
			number(int(math.Float32bits(*x)))
		}
	}
	if version == latestVersion {
		bytes(s.Words)
		number(len(s.Variants))
		for _, v := range s.Variants {
			number(int(v.From))
			number(int(v.To))
		}
	}
	return data
}

func (s *Spec) networks() []*Network   { return []*Network{&s.Joins, &s.Divides, &s.Starts} }
func (n *Network) factors() []*float32 { return []*float32{&n.Scale, &n.Bias, &n.WeightUnit} }

// A decoder reads zeros once its data has run out.
type decoder struct {
	data  []byte
	short bool
}

func (d *decoder) number() uint32 {
	if len(d.data) < 4 {
		d.data, d.short = nil, true
		return 0
	}
	n := binary.LittleEndian.Uint32(d.data)
	d.data = d.data[4:]
	return n
}

// count reads the length of a list whose elements take at least size bytes.
func (d *decoder) count(size int) int {
	n := d.number()
	if uint64(n) > uint64(len(d.data)/size) {
		d.data, d.short = nil, true
		return 0
	}
	return int(n)
}

func (d *decoder) bytes() []byte {
	n := d.count(1)
	b := d.data[:n:n]
	d.data = d.data[n:]
	return b
}

// Load checks a model and returns it. The model aliases data.
func Load(data []byte) (*Model, error) {
	if len(data) <= len(magic) || string(data[:len(magic)]) != magic {
		return nil, errors.New("segmenter: not a segmentation model")
	}
	version := data[len(magic)]
	if version < 1 || version > latestVersion {
		return nil, fmt.Errorf("segmenter: the model has version %d, but this program reads versions 1 to %d; upgrade Bough", version, latestVersion)
	}
	d := decoder{data: data[len(magic)+1:]}
	var s Spec
	s.Unspaced = make([]rune, d.count(4))
	for i := range s.Unspaced {
		s.Unspaced[i] = rune(d.number())
	}
	s.Spaced = uint16(d.number())
	s.Rules = make([]Rule, d.count(20))
	for i := range s.Rules {
		flags := d.number()
		r := Rule{Side: Side(flags >> 1), Separate: flags&1 != 0, Match: string(d.bytes())}
		r.Words = make([]string, d.count(4))
		for j := range r.Words {
			r.Words[j] = string(d.bytes())
		}
		s.Rules[i] = r
	}
	s.Lexicon = d.bytes()
	for _, n := range s.networks() {
		n.Features, n.Rows = d.bytes(), d.bytes()
		for i := range n.Output {
			n.Output[i] = int16(d.number())
		}
		for _, x := range n.factors() {
			*x = math.Float32frombits(d.number())
		}
	}
	if version == latestVersion {
		s.Words = d.bytes()
		s.Variants = make([]Variant, d.count(8))
		for i := range s.Variants {
			s.Variants[i] = Variant{rune(d.number()), rune(d.number())}
		}
	}
	if d.short {
		return nil, errors.New("segmenter: the model is cut short")
	}
	if len(d.data) > 0 {
		return nil, fmt.Errorf("segmenter: %d bytes follow the model's end", len(d.data))
	}
	return New(s)
}

// New checks a spec and returns its model. Tables and networks that are still
// to be trained may be left empty.
func New(s Spec) (*Model, error) {
	m := &Model{Spec: s}
	err := cmp.Or(m.Lexicon.check(), m.Joins.check(), m.Divides.check(), m.Starts.check(), m.indexRules(), m.checkWords())
	if err == nil && !slices.IsSorted(m.Unspaced) {
		err = errors.New("the ranges of letters are out of order")
	}
	if err != nil {
		return nil, fmt.Errorf("segmenter: damaged model: %w", err)
	}
	m.plain = newPlainValues(m.Starts.Features)
	m.spaceless = len(m.Unspaced) > 0 && (m.Unspaced[0] < firstWide || m.lookUp('。').token() == 3)
	return m, nil
}

func (s *Spec) checkWords() error {
	if len(s.Words)%(2*wordSlotSize) != 0 {
		return errors.New("the word list has a partial bucket")
	}
	for i, v := range s.Variants {
		if !v.Usable() || i > 0 && v.From <= s.Variants[i-1].From {
			return errors.New("a variant of a character is malformed")
		}
	}
	return nil
}

// check also gives an empty table its one bucket.
func (t *Table) check() error {
	if len(*t) == 0 {
		*t = NewTable(nil)
	}
	if len(*t)%bucketSize != 0 {
		return errors.New("a table has a partial bucket")
	}
	return nil
}

// check also gives an empty network its row 0.
func (n *Network) check() error {
	if err := n.Features.check(); err != nil {
		return err
	}
	if len(n.Rows) == 0 {
		n.Rows = slices.Repeat([]byte{128}, Width)
	}
	for slots := n.Features; len(slots) > 0; slots = slots[slotSize:] {
		if row := binary.LittleEndian.Uint16(slots[slotSize-2:]); int(row) >= len(n.Rows)/Width {
			return errors.New("a feature names a row that is not there")
		}
	}
	for _, x := range n.factors() {
		// The bound keeps every logit finite, and NaN fails it too.
		if !(math.Abs(float64(*x)) < 1e6) {
			return errors.New("a network's scale is out of range")
		}
	}
	return nil
}
