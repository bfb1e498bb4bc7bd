package segment

import "encoding/binary"

// Width is the number of hidden units of a Network.
const Width = 32

// A Network scores a set of features. Each feature has a weight that adds to
// the logit, and the most telling ones also have a row that adds to a layer of
// rectified hidden units.
type Network struct {
	// Features holds the number of a feature's row in the high 16 bits of its
	// value, and its weight, signed and in units of WeightUnit, in the low 16.
	Features Table
	// Rows holds Width bytes a row, each 128 more than its value. Row 0 is
	// for the features that have none.
	Rows []byte
	// Output holds the hidden units' weights, in units of Scale.
	Output      [Width]int16
	Scale, Bias float32
	WeightUnit  float32
}

// maxFeatures keeps the sums of rows within 16 bits.
const maxFeatures = 64

// logit scores at most maxFeatures features. The sums are exact, so every
// processor gives the same result.
func (n *Network) logit(features []uint64) float32 {
	// Looking all up first lets the processor overlap the cache misses.
	var values [maxFeatures]uint32
	for i, f := range features {
		values[i] = n.Features.get(f)
	}
	// Each sum holds four hidden units, 16 bits each.
	const evenBytes = 0x00FF00FF00FF00FF
	var s0, s1, s2, s3, s4, s5, s6, s7 uint64
	var weights int32
	for _, v := range values[:len(features)] {
		weights += int32(int16(v))
		row := (*[Width]byte)(n.Rows[v>>16*Width:])
		x := binary.LittleEndian.Uint64(row[0:])
		s0, s1 = s0+x&evenBytes, s1+x>>8&evenBytes
		x = binary.LittleEndian.Uint64(row[8:])
		s2, s3 = s2+x&evenBytes, s3+x>>8&evenBytes
		x = binary.LittleEndian.Uint64(row[16:])
		s4, s5 = s4+x&evenBytes, s5+x>>8&evenBytes
		x = binary.LittleEndian.Uint64(row[24:])
		s6, s7 = s6+x&evenBytes, s7+x>>8&evenBytes
	}
	zero := int64(128 * len(features))
	var hidden int64
	for i, sum := range [8]uint64{s0, s1, s2, s3, s4, s5, s6, s7} {
		unit := i/2*8 + i%2
		hidden += max(int64(uint16(sum))-zero, 0)*int64(n.Output[unit]) +
			max(int64(uint16(sum>>16))-zero, 0)*int64(n.Output[unit+2]) +
			max(int64(uint16(sum>>32))-zero, 0)*int64(n.Output[unit+4]) +
			max(int64(sum>>48)-zero, 0)*int64(n.Output[unit+6])
	}
	// The conversions forbid fused multiply-adds, which round differently.
	return float32(float32(hidden)*n.Scale) + float32(float32(weights)*n.WeightUnit) + n.Bias
}

// pair and triple combine values into one feature.
func pair(a, b uint64) uint64      { return (a^a>>29)*0xBF58476D1CE4E5B9 + b }
func triple(a, b, c uint64) uint64 { return pair(pair(a, b), c) }

// seal turns values into features: a value's place in the list says what it means.
func seal(values []uint64) []uint64 {
	salt := uint64(0)
	for i, v := range values {
		salt += 0xA0761D6478BD642F
		v = (v ^ v>>32 + salt) * 0xD6E8FEB86659FD93
		values[i] = v ^ v>>32
	}
	return values
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
