// Package number does checked arithmetic on arc weights.
package number

// Number is the constraint that package mst calls Weight.
type Number interface {
	~int | ~int32 | ~int64 | ~float64
}

// IsFloat reports whether W is a floating-point type.
func IsFloat[W Number]() bool { return W(1)/2 != 0 }

// Finite reports whether w is neither NaN nor infinite.
func Finite[W Number](w W) bool { return w*0 == 0 }

// Add returns a+b and whether W can hold it.
func Add[W Number](a, b W) (W, bool) {
	sum := a + b
	if IsFloat[W]() {
		return sum, Finite(sum)
	}
	return sum, (sum < a) == (b < 0)
}

// A Sum is a running total. One of integers may leave the range of W and come
// back.
type Sum[W Number] struct {
	low   W
	wraps int
}

// Add adds w to the total.
func (s *Sum[W]) Add(w W) {
	low := s.low + w
	if !IsFloat[W]() {
		s.wraps += Bit(low < s.low) - Bit(w < 0)
	}
	s.low = low
}

// Sub takes w from the total.
func (s *Sum[W]) Sub(w W) {
	if w < 0 && -w < 0 { // the one integer without a negation
		s.Add(1)
		w++
	}
	s.Add(-w)
}

// Minus returns the difference of two sums.
func (s Sum[W]) Minus(t Sum[W]) Sum[W] {
	s.Sub(t.low)
	s.wraps -= t.wraps
	return s
}

// Less reports whether s is below t.
func (s Sum[W]) Less(t Sum[W]) bool {
	if s.wraps != t.wraps {
		return s.wraps < t.wraps
	}
	return s.low < t.low
}

// Total returns the sum and whether W can hold it.
func (s Sum[W]) Total() (W, bool) { return s.low, s.wraps == 0 && Finite(s.low) }

// Bit is 1 for true. It compiles to the reading of a flag, not to a branch.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
