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

// logit scores at most maxFeatures features.
func (n *Network) logit(features []uint64) float32 {
	var buffer [maxFeatures]uint32
	values := buffer[:len(features)]
	n.Features.getAll(features, values)
	return n.score(values)
}

// score is logit for features that have been looked up. The sums are exact, so
// every processor gives the same result.
func (n *Network) score(values []uint32) float32 {
	var weights int32
	for _, v := range values {
		weights += int32(int16(v))
	}
	hidden := hiddenLayer(n.Rows, values, &n.Output)
	// The conversions forbid fused multiply-adds, which round differently.
	return float32(float32(hidden)*n.Scale) + float32(float32(weights)*n.WeightUnit) + n.Bias
}

// portableHiddenLayer adds up the rows that values name, and returns the sum of
// the units that are above 0, each times its output weight.
func portableHiddenLayer(rows []byte, values []uint32, output *[Width]int16) (sum int64) {
	zero := int64(128 * len(values))
	for unit := 0; unit < Width; unit += 16 {
		a, b, c, d := sumRows(rows[unit:], values)
		w := (*[16]int16)(output[unit:])
		sum += rectify(a, zero, w[0:]) + rectify(b, zero, w[1:]) + rectify(c, zero, w[8:]) + rectify(d, zero, w[9:])
	}
	return sum
}

// sumRows adds up the first 16 bytes of the rows that values name. Each result
// holds four sums of 16 bits: of the even bytes among the first eight, of the
// odd ones, and the same for the second eight.
func sumRows(rows []byte, values []uint32) (even0, odd0, even1, odd1 uint64) {
	const mask = 0x00FF00FF00FF00FF
	var all0, all1 uint64
	for _, v := range values {
		i := int(v>>16) * Width
		row := rows[i : i+16 : i+16]
		x, y := binary.LittleEndian.Uint64(row), binary.LittleEndian.Uint64(row[8:])
		all0, odd0 = all0+x, odd0+x>>8&mask
		all1, odd1 = all1+y, odd1+y>>8&mask
	}
	return all0 - odd0<<8, odd0, all1 - odd1<<8, odd1
}

// rectify returns the output of the four units in sums, whose weights are the
// even ones of w.
func rectify(sums uint64, zero int64, w []int16) int64 {
	return max(int64(sums>>48)-zero, 0)*int64(w[6]) + max(int64(uint16(sums>>32))-zero, 0)*int64(w[4]) +
		max(int64(uint16(sums>>16))-zero, 0)*int64(w[2]) + max(int64(uint16(sums))-zero, 0)*int64(w[0])
}

// pair and triple combine values into one feature.
func pair(a, b uint64) uint64      { return (a^a>>29)*0xBF58476D1CE4E5B9 + b }
func triple(a, b, c uint64) uint64 { return pair(pair(a, b), c) }

// seal turns values into features: a value's place in the list says what it means.
func seal(values []uint64) []uint64 {
	for i, v := range values {
		values[i] = sealAt(i, v)
	}
	return values
}

func sealAt(place int, v uint64) uint64 {
	v = (v ^ v>>32 + uint64(place+1)*0xA0761D6478BD642F) * 0xD6E8FEB86659FD93
	return v ^ v>>32
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
