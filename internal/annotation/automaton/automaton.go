// Package automaton looks words up in a minimal acyclic automaton, which maps
// UTF-8 keys to byte strings and is used in place, as it lies in a model file.
//
// Keys share their beginnings, as in a trie, and also their endings where the
// values agree. A word list with inflections so takes two to four bytes a form.
// See Daciuk, Mihov, Watson and Watson (2000), "Incremental construction of
// minimal acyclic finite-state automata".
//
// The first state is the start. A state's first byte says what it is:
//
//	below Jump   one arc with that label, to the state that follows
//	Jump+w       one arc: its label, then its target in w bytes
//	Branch+w     the number of arcs, their labels, then their targets in w bytes each
//	Leaf         a value: its length as a uvarint, then its bytes
//
// The width w is 1 to 4, and targets are little-endian. An even target 2d lies d
// bytes after the start of its source, and an odd one 2d+1 lies d bytes before
// the end of the automaton, where the states that many words share are found.
// A key is followed by the label EndOfKey, which leads to its value.
package automaton

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// The kinds of state. UTF-8 has no byte above 0xF4, so they cannot be labels.
const (
	Jump   = 0xF4
	Branch = 0xF8
	Leaf   = 0xFF

	// EndOfKey is the label that ends every key.
	EndOfKey = 0
)

// An Automaton is read-only. An empty one has no keys, and a damaged one gives
// wrong answers but does not panic.
type Automaton []byte

// A State is a place in an automaton. The zero value is the start.
type State int

// Dead is the state after a byte with which no key goes on.
const Dead State = -1

// Step returns the state that follows s by an arc with the label.
func (a Automaton) Step(s State, label byte) State { return a.Follow(s, a.Kind(s), label) }

// Kind returns the first byte of a state, or Leaf if no arc can leave it. Reading
// those of several states before following any lets their cache misses overlap.
func (a Automaton) Kind(s State) byte {
	if s < 0 || int(s)+2 >= len(a) {
		return Leaf
	}
	return a[s]
}

// Follow is Step for a state of which the Kind has been read.
func (a Automaton) Follow(s State, kind, label byte) State {
	switch {
	case kind <= Jump:
		if kind == label {
			return s + 1
		}
	case kind <= Branch:
		if a[s+1] == label {
			return a.target(s, 2, int(kind-Jump))
		}
	case kind <= Branch+4:
		count, width := int(a[s+1]), int(kind-Branch)
		i := findLabel(a[s+2:], count, label)
		if i >= 0 {
			return a.target(s, 2+count+i*width, width)
		}
	}
	return Dead
}

// findLabel returns the place of a label among the first count bytes of rest, or -1.
// Most states have so few arcs that one word holds their labels.
func findLabel(rest []byte, count int, label byte) int {
	if count > 8 || len(rest) < 8 {
		return bytes.IndexByte(rest[:min(count, len(rest))], label)
	}
	const ones = 0x0101010101010101
	x := binary.LittleEndian.Uint64(rest) ^ ones*uint64(label)
	if i := bits.TrailingZeros64((x-ones)&^x&(ones<<7)) / 8; i < count {
		return i
	}
	return -1
}

// target decodes the target that starts at an offset in the state s.
func (a Automaton) target(s State, offset, width int) State {
	at := int(s) + offset
	if at+width > len(a) {
		return Dead
	}
	var code uint32
	if at+4 <= len(a) {
		code = binary.LittleEndian.Uint32(a[at:]) & uint32(uint64(1)<<(8*width%64)-1)
	} else {
		for i, b := range a[at : at+width] {
			code |= uint32(b) << (8 * i)
		}
	}
	distance := int(code >> 1)
	if distance > len(a) {
		return Dead
	}
	if code&1 == 1 {
		return State(len(a) - distance)
	}
	return s + State(distance)
}

// Walk returns the state that the text leads to from s.
func (a Automaton) Walk(s State, text []byte) State {
	for i := 0; i < len(text) && s != Dead; i++ {
		s = a.Step(s, text[i])
	}
	return s
}

// Value returns the value of the key that led to s, or nil if it is no key.
func (a Automaton) Value(s State) []byte {
	s = a.Step(s, EndOfKey)
	if s == Dead || int(s) >= len(a) || a[s] != Leaf {
		return nil
	}
	length, size := binary.Uvarint(a[s+1:])
	if size <= 0 || length > uint64(len(a)-int(s)-1-size) {
		return nil
	}
	return a[int(s)+1+size:][:length]
}

// Lookup returns the value of a key, or nil.
func (a Automaton) Lookup(key []byte) []byte { return a.Value(a.Walk(0, key)) }
