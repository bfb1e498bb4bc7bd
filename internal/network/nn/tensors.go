package nn

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"unsafe"

	"github.com/bough/bough/internal/network/kernel"
)

// Tensors returns the network as a model file holds it: vectors in fp32,
// tables in int8 with a scale for each row, and matrices as [kernel.Weights].
// A parameter's scales and sums follow its bytes in the same tensor.
func (n *Network) Tensors() map[string][]byte {
	tensors := map[string][]byte{}
	for _, p := range n.Params {
		var b []byte
		switch p.Kind {
		case Vector:
			b = AppendFloats(nil, p.Value)
		case Matrix:
			w := p.forward
			if p.Value != nil {
				w = kernel.Weights{}
				w.Pack(p.Value, p.Rows, p.Cols, nil)
			}
			b = AppendFloats(AppendFloats(append(b, w.Data...), w.Scale), w.Sum)
		case Table:
			bytes, scale := p.bytes, p.scale
			if p.Value != nil {
				bytes, scale = p.quantizeRows()
			}
			b = AppendFloats(append(b, bytes...), scale)
		}
		tensors[p.tensorName()] = b
	}
	return tensors
}

// tensorName sorts in the order of use, so that the kernels' prefetching runs
// from one matrix of a file into the next. Only the last part names the
// parameter, so a network may gain parameters and still read old files.
func (p *Param) tensorName() string { return fmt.Sprintf("%d.%03d.%s", p.Kind, p.index, p.Name) }

func (p *Param) quantizeRows() (bytes []byte, scale []float32) {
	for i := range p.Rows {
		var rowScale float32
		bytes, rowScale = appendQuantized(bytes, p.Row(i))
		scale = append(scale, rowScale)
	}
	return bytes, scale
}

// appendQuantized appends a row in int8, and returns its scale too.
func appendQuantized(bytes []byte, row []float32) ([]byte, float32) {
	top := float32(1e-20)
	for _, x := range row {
		top = max(top, x, -x)
	}
	for _, x := range row {
		bytes = append(bytes, byte(int8(math.Round(float64(x/top*127)))))
	}
	return bytes, top / 127
}

// Load returns a network for parsing that uses the tensors in place.
func Load(c Config, tensors map[string][]byte) (*Network, error) {
	n, err := declare(c)
	if err != nil {
		return nil, err
	}
	byName := make(map[string][]byte, len(tensors))
	for name, b := range tensors {
		if parts := strings.SplitN(name, ".", 3); len(parts) == 3 {
			byName[parts[2]] = b
		}
	}
	for _, p := range n.Params {
		b, size := byName[p.Name], p.Rows*p.Cols
		if want := [...]int{Vector: 4 * size, Matrix: size + 8*p.Cols, Table: size + 4*p.Rows}[p.Kind]; len(b) != want {
			return nil, fmt.Errorf("tensor %s has %d bytes where its shape needs %d", p.Name, len(b), want)
		}
		if p.Kind == Vector {
			size = 0
		}
		floats := Floats(b[size:])
		if !(kernel.SumSquares(floats) < 1e20) {
			return nil, fmt.Errorf("tensor %s holds a value that is huge or not a number", p.Name)
		}
		switch p.Kind {
		case Vector:
			p.Value = floats
			p.refresh(false, nil)
		case Matrix:
			p.forward = kernel.Weights{In: p.Rows, Out: p.Cols, Data: b[:size], Scale: floats[:p.Cols], Sum: floats[p.Cols:], Bounded: c.Bounded}
		case Table:
			p.bytes, p.scale = b[:size], floats
		}
	}
	return n, nil
}

// Unpacked returns the fp32 values of a parameter, also of a loaded network.
func (p *Param) Unpacked() []float32 {
	if p.Value != nil {
		return p.Value
	}
	values := make([]float32, p.Rows*p.Cols)
	for i := range p.Rows {
		row := values[i*p.Cols:][:p.Cols]
		if p.Kind == Table {
			p.addRows(row, int32(i))
			continue
		}
		for j := range row {
			row[j] = p.forward.At(i, j)
		}
	}
	return values
}

// AppendFloats appends x in little-endian order.
func AppendFloats(b []byte, x []float32) []byte {
	for _, v := range x {
		b = binary.LittleEndian.AppendUint32(b, math.Float32bits(v))
	}
	return b
}

// Floats returns the little-endian values in b, in place where the machine allows.
func Floats(b []byte) []float32 {
	at := unsafe.Pointer(unsafe.SliceData(b))
	if len(b) >= 4 && uintptr(at)%4 == 0 && binary.NativeEndian.Uint16([]byte{1, 0}) == 1 {
		return unsafe.Slice((*float32)(at), len(b)/4)
	}
	x := make([]float32, len(b)/4)
	for i := range x {
		x[i] = math.Float32frombits(binary.LittleEndian.Uint32(b[4*i:]))
	}
	return x
}
