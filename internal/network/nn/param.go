package nn

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/bough/bough/internal/network/kernel"
)

// Kind says how a parameter is used, stored and updated.
type Kind int

// The kinds of parameter.
const (
	Vector Kind = iota // small, and kept in fp32
	Matrix             // inputs x outputs of a linear layer
	Table              // embeddings, of which a step touches few rows
)

// A Param is a named block of weights.
type Param struct {
	Name       string
	Kind       Kind
	Rows, Cols int
	Depth      int       // 0 for embeddings, i+1 for layer i, Layers+1 for the output layers
	Value      []float32 // nil for the matrices and tables of a loaded network

	index, offset int // in Network.Params and Network.Values
	initial       func(rng *rand.Rand, i int) float32
	derive        func() // recomputes whatever follows from a Vector

	forward, backward           kernel.Weights // of a Matrix and its transpose
	exactForward, exactBackward kernel.Panels
	bytes                       []byte    // of a loaded Table
	scale                       []float32 // for each row of bytes

	// softmaxes holds the spans of columns that each give the logits of one softmax.
	softmaxes []Span
}

func (n *Network) param(name string, kind Kind, depth, rows, cols int, initial func(*rand.Rand, int) float32) *Param {
	p := &Param{Name: name, Kind: kind, Rows: rows, Cols: cols, Depth: depth, index: len(n.Params), initial: initial}
	n.Params = append(n.Params, p)
	return p
}

func constant(c float32) func(*rand.Rand, int) float32 {
	return func(*rand.Rand, int) float32 { return c }
}

func normal(deviation float32) func(*rand.Rand, int) float32 {
	return func(rng *rand.Rand, _ int) float32 { return deviation * float32(rng.NormFloat64()) }
}

// Row returns row i of the fp32 values.
func (p *Param) Row(i int) []float32 { return p.Value[i*p.Cols:][:p.Cols] }

// addRows adds rows of a Table to dst.
func (p *Param) addRows(dst []float32, rows ...int32) {
	if p.Value == nil {
		kernel.AddRowsInt8(dst, p.bytes, p.scale, rows)
		return
	}
	for _, i := range rows {
		kernel.Axpy(dst, p.Row(int(i)), 1)
	}
}

// fetch reads a byte from each cache line of some rows of a loaded Table. The
// processor overlaps the misses of so short a loop, but not those of addRows. The
// result means nothing, and only keeps the compiler from dropping the reads.
//
//go:noinline
func (p *Param) fetch(rows []int32) (sum byte) {
	const cacheLine = 64
	if p.Value != nil {
		return 0
	}
	for _, i := range rows {
		row := p.bytes[int(i)*p.Cols:][:p.Cols]
		for at := 0; at < len(row); at += cacheLine {
			sum += row[at]
		}
		sum += byte(math.Float32bits(p.scale[i]))
	}
	return sum
}

// New returns a trainable network with random weights.
func New(c Config, seed uint64) (*Network, error) {
	if taggers := len(c.Taggers) + len(c.OptionalTaggers); taggers > MaxTaggers {
		return nil, fmt.Errorf("%d taggers are more than the %d that can be trained", taggers, MaxTaggers)
	}
	c.Bounded = true
	n, err := declare(c)
	if err != nil {
		return nil, err
	}
	size := 0
	for _, p := range n.Params {
		p.offset = size
		size += p.Rows * p.Cols
	}
	n.Values = kernel.Resize(n.Values, size)
	rng := rand.New(rand.NewPCG(seed, 0))
	for _, p := range n.Params {
		p.Value = n.Values[p.offset:][:p.Rows*p.Cols]
		for i := range p.Value {
			p.Value[i] = p.initial(rng, i)
		}
	}
	n.Refresh(false)
	return n, nil
}

// Refresh prepares a trainable network whose values were changed by hand, for
// products in fp32 if exact and else in int8.
func (n *Network) Refresh(exact bool) {
	n.exact = exact
	var scratch []float32
	for _, p := range n.Params {
		scratch = p.refresh(exact, scratch)
	}
}

func (p *Param) refresh(exact bool, scratch []float32) []float32 {
	switch {
	case p.derive != nil:
		p.derive()
	case p.Kind == Matrix && exact:
		p.exactForward.Pack(p.Value, p.Cols)
		p.exactBackward.PackTransposed(p.Value, p.Cols)
	case p.Kind == Matrix:
		scratch = p.forward.PackBoth(&p.backward, p.Value, p.Rows, p.Cols, scratch, func(int) {})
	}
	return scratch
}

// center takes from each of those rows of a softmax's weights its mean, which changes no
// probability. Left alone that mean runs away: int8 rounds off the gradient's many
// small positive terms, so it seems to pay to raise all logits. The mean then takes
// up most of the range of the int8 weights.
func (p *Param) center(rows Span) {
	for _, span := range p.softmaxes {
		for row := rows.Start; row < rows.End; row++ {
			weights := p.Row(row)[span.Start:span.End]
			kernel.Shift(weights, -kernel.Sum(weights)/float32(len(weights)))
		}
	}
}
