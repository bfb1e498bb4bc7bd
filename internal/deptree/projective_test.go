package deptree

import "testing"

func crosses(heads []int) bool {
	for i, a := range heads {
		for j, b := range heads {
			if left, right := min(j+1, b), max(j+1, b); min(i+1, a) < left && left < max(i+1, a) && max(i+1, a) < right {
				return true
			}
		}
	}
	return false
}

func reachesRoot(heads []int) bool {
	for word := 1; word <= len(heads); word++ {
		at := word
		for steps := 0; at != 0; steps++ {
			if at = heads[at-1]; steps > len(heads) {
				return false
			}
		}
	}
	return true
}

func TestIsProjectiveOnEverySmallTree(t *testing.T) {
	const n = 6
	heads := make([]int, n)
	for carry := 0; carry < n; {
		// The call must also end on heads that are no tree.
		if got := IsProjective(heads); reachesRoot(heads) && got == crosses(heads) {
			t.Fatalf("%v: got %v", heads, got)
		}
		for carry = 0; carry < n; carry++ {
			if heads[carry] = (heads[carry] + 1) % (n + 1); heads[carry] != 0 {
				break
			}
		}
	}
}
