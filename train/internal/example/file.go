package example

import (
	"cmp"
	"encoding/binary"
	"errors"
	"hash/crc32"

	"github.com/bough/bough/internal/network/nn"
)

// A file of examples starts with the number of taggers. Each example is then its
// number of words, whether it continues, and each word's form, target and
// vector. The file ends with a checksum.
// Such files are a cache: no release need read another's.

// numbers calls f with each number of a target that has so many taggers.
func numbers(t *nn.Target, taggers int, f func(*uint16)) {
	each := func(d *nn.Distribution) {
		for i := range d {
			f(&d[i].Class)
			f((*uint16)(&d[i].Share))
		}
	}
	each(&t.Head)
	each(&t.Relation)
	for k := range taggers {
		each(&t.Tags[k])
	}
	f((*uint16)(&t.Start))
}

// Encode returns the file of examples whose targets have so many taggers.
func Encode(examples []Example, taggers int) []byte {
	b := []byte{byte(taggers)}
	for _, e := range examples {
		head := uint64(len(e.Words)) << 1
		if e.Continues {
			head++
		}
		b = binary.AppendUvarint(b, head)
		for i, word := range e.Words {
			b = append(binary.AppendUvarint(b, uint64(len(word))), word...)
			numbers(&e.Targets[i], taggers, func(n *uint16) { b = binary.LittleEndian.AppendUint16(b, *n) })
			vector := *cmp.Or(e.Targets[i].Vector, new([]byte))
			b = append(binary.AppendUvarint(b, uint64(len(vector))), vector...)
		}
	}
	return binary.LittleEndian.AppendUint32(b, crc32.ChecksumIEEE(b))
}

// Decode reads what Encode wrote, with or without its vectors, which alias b.
func Decode(b []byte, vectors bool) (examples []Example, err error) {
	end := len(b) - 4
	if end < 1 || crc32.ChecksumIEEE(b[:end]) != binary.LittleEndian.Uint32(b[end:]) {
		return nil, errors.New("the file is cut short or damaged")
	}
	taggers, b := int(b[0]), b[1:end]
	next := func() int {
		n, size := binary.Uvarint(b)
		b = b[size:]
		return int(n)
	}
	for len(b) > 0 {
		head := next()
		e := Example{Words: make([]string, head/2), Targets: make([]nn.Target, head/2), Continues: head%2 == 1}
		for i := range e.Words {
			size := next()
			e.Words[i], b = string(b[:size]), b[size:]
			numbers(&e.Targets[i], taggers, func(n *uint16) { *n, b = binary.LittleEndian.Uint16(b), b[2:] })
			if size = next(); size > 0 && vectors {
				e.Targets[i].Vector = new(b[:size])
			}
			b = b[size:]
		}
		examples = append(examples, e)
	}
	return examples, nil
}
