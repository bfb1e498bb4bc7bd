package modelfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"

	"github.com/vmihailenco/msgpack/v5"
	"github.com/vmihailenco/msgpack/v5/msgpcode"
)

// Write writes a model file. Equal arguments give equal bytes. The header is
// anything that msgpack encodes without extension types, so no time.Time.
func Write(w io.Writer, header any, tensors map[string][]byte) error {
	encoded, err := encodeHeader(header)
	if err != nil {
		return fmt.Errorf("model header: %w", err)
	}
	if len(tensors) > maxTensors {
		return fmt.Errorf("%d tensors, but a model file holds at most %d", len(tensors), maxTensors)
	}
	front := appendUint32([]byte(magic), msgpcode.Uint32, Version)
	front = append(front, msgpcode.Uint64, 0, 0, 0, 0, 0, 0, 0, 0) // the length, known below
	front = append(front, encoded...)
	front = appendUint32(front, msgpcode.Array32, uint32(len(tensors)))

	parts := [][]byte{front}
	length := uint64(len(front))
	for _, name := range slices.Sorted(maps.Keys(tensors)) {
		data := tensors[name]
		if uint64(len(data)) > math.MaxUint32 {
			return fmt.Errorf("tensor %q has %d bytes, but a model file allows less than 4 GiB each", name, len(data))
		}
		label := tensorLabel(length, name, uint32(len(data)))
		parts = append(parts, label, data)
		length += uint64(len(label)) + uint64(len(data))
	}
	binary.BigEndian.PutUint64(front[lengthAt+1:], length+checksumSize)

	var sum uint32
	for _, part := range parts {
		sum = updateChecksum(sum, part)
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	_, err = w.Write(appendUint32(nil, msgpcode.Uint32, sum))
	return err
}

// tensorLabel returns what precedes the bytes of a tensor whose entry starts at
// the given offset.
func tensorLabel(offset uint64, name string, size uint32) []byte {
	const binHeads = 2 + 5 // of the padding and of the bytes
	label := appendUint32([]byte{msgpcode.FixedArrayLow + 3}, msgpcode.Str32, uint32(len(name)))
	label = append(label, name...)
	padding := -(offset + uint64(len(label)) + binHeads) % alignment
	label = append(label, msgpcode.Bin8, byte(padding))
	label = append(label, make([]byte, padding)...)
	return appendUint32(label, msgpcode.Bin32, size)
}

func appendUint32(dst []byte, code byte, n uint32) []byte {
	return binary.BigEndian.AppendUint32(append(dst, code), n)
}

func encodeHeader(header any) ([]byte, error) {
	encoded, err := msgpack.Marshal(header)
	if err != nil {
		return nil, err
	}
	s := scanner{data: encoded}
	if s.skip(0); s.err != nil { // write nothing that Read would refuse
		return nil, s.err
	}
	return sortedValue(&scanner{data: encoded}), nil
}

// sortedValue returns the next value with the entries of every map in byte
// order. The library sorts only a few types of map.
func sortedValue(s *scanner) []byte {
	start := s.offset
	kind, count, _ := s.next()
	value := slices.Clone(s.data[start:s.offset])
	elements := make([][]byte, count)
	for i := range elements {
		elements[i] = sortedValue(s)
		if kind == mapKind {
			elements[i] = append(elements[i], sortedValue(s)...)
		}
	}
	if kind == mapKind {
		slices.SortFunc(elements, bytes.Compare)
	}
	return append(value, bytes.Join(elements, nil)...)
}
