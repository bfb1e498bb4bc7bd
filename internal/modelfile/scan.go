package modelfile

import (
	"fmt"

	"github.com/vmihailenco/msgpack/v5/msgpcode"
)

// The decoding library believes any length and follows any nesting. These
// bounds, and that every length fits the file, are checked before it runs.
const (
	maxDepth        = 32
	maxHeaderValues = 1 << 19
	maxTensors      = 1 << 16
)

type kind string

const (
	scalarKind kind = "a scalar"
	stringKind kind = "a string"
	bytesKind  kind = "a byte string"
	arrayKind  kind = "an array"
	mapKind    kind = "a map"
)

// A scanner walks MessagePack without copying or allocating. After its first
// error it returns zero values.
type scanner struct {
	data   []byte
	offset int
	values int // seen by skip
	err    error
}

func (s *scanner) fail(offset int, format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf("byte %d: %s", offset, fmt.Sprintf(format, args...))
	}
}

// fits reports whether n more bytes are there.
func (s *scanner) fits(n uint64) bool {
	if left := len(s.data) - s.offset; n > uint64(left) {
		s.fail(s.offset, "a value needs at least %d bytes, but %d are left", n, left)
	}
	return s.err == nil
}

func (s *scanner) take(n uint64) []byte {
	if !s.fits(n) {
		return nil
	}
	start := s.offset
	s.offset += int(n)
	return s.data[start:s.offset:s.offset]
}

func (s *scanner) uint(size uint64) (n uint64) {
	for _, b := range s.take(size) {
		n = n<<8 | uint64(b)
	}
	return n
}

// next reads a scalar or string with its payload, or the head of an array or
// map with the count of its elements or entries.
func (s *scanner) next() (k kind, count int, payload []byte) {
	var n uint64
	switch c := byte(s.uint(1)); {
	case msgpcode.IsFixedNum(c), c == msgpcode.Nil, c == msgpcode.False, c == msgpcode.True:
		k = scalarKind
	case c == msgpcode.Float, c == msgpcode.Double:
		k, n = scalarKind, 4<<(c-msgpcode.Float)
	case msgpcode.Uint8 <= c && c <= msgpcode.Int64:
		k, n = scalarKind, 1<<((c-msgpcode.Uint8)%4)
	case msgpcode.IsFixedString(c):
		k, n = stringKind, uint64(c&msgpcode.FixedStrMask)
	case msgpcode.IsString(c):
		k, n = stringKind, s.uint(1<<(c-msgpcode.Str8))
	case msgpcode.IsBin(c):
		k, n = bytesKind, s.uint(1<<(c-msgpcode.Bin8))
	case msgpcode.IsFixedArray(c):
		k, n = arrayKind, uint64(c&msgpcode.FixedArrayMask)
	case c == msgpcode.Array16, c == msgpcode.Array32:
		k, n = arrayKind, s.uint(2<<(c-msgpcode.Array16))
	case msgpcode.IsFixedMap(c):
		k, n = mapKind, uint64(c&msgpcode.FixedMapMask)
	case c == msgpcode.Map16, c == msgpcode.Map32:
		k, n = mapKind, s.uint(2<<(c-msgpcode.Map16))
	default:
		// The library reads a map out of an extension's payload, unchecked.
		s.fail(s.offset-1, "MessagePack type %#02x has no place in a model file", c)
	}
	if !s.fits(n) {
		return "", 0, nil
	}
	if k == arrayKind || k == mapKind {
		return k, int(n), nil
	}
	return k, 0, s.take(n)
}

// expect is next for a value that must be of the given kind.
func (s *scanner) expect(want kind, role string) (count int, payload []byte) {
	start := s.offset
	k, count, payload := s.next()
	if k != want {
		s.fail(start, "%s is %s, want %s", role, k, want)
		return 0, nil
	}
	return count, payload
}

// skip passes one value and all that it contains.
func (s *scanner) skip(depth int) {
	if depth > maxDepth {
		s.fail(s.offset, "values nest more than %d deep", maxDepth)
	}
	if s.values++; s.values > maxHeaderValues {
		s.fail(s.offset, "more than %d values", maxHeaderValues)
	}
	k, count, _ := s.next()
	for ; count > 0 && s.err == nil; count-- {
		s.skip(depth + 1)
		if k == mapKind {
			s.skip(depth + 1)
		}
	}
}
