// Package deptree answers questions about a dependency tree that is given as its heads.
package deptree

// IsProjective reports whether no two arcs cross, the one from ROOT included.
// Heads[i] is the head of word i+1, from 0 to len(heads).
//
// It walks along each arc, and checks that no word on the way has its head beyond
// the ends. It leaps over an inner arc that runs the same way, which gets a walk of
// its own. So the time is linear, and nothing is allocated.
func IsProjective(heads []int) bool {
	for i, head := range heads {
		word, step := i+1, 1
		if head < word {
			step = -1
		}
		for inner := word + step; (head-inner)*step > 0; {
			next := heads[inner-1]
			if next < min(word, head) || next > max(word, head) {
				return false
			}
			if (next-inner)*step <= 0 {
				next = inner + step
			}
			inner = next
		}
	}
	return true
}
