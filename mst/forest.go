package mst

import "slices"

// none stands for a missing node, component or arc.
const none = -1

// A forest records the contractions of Edmonds' algorithm; both engines write
// one. Components below leaves are the graph's nodes. Each later one is a
// contracted cycle, numbered after its members.
//
// The expansion is that of Camerini, Fratta and Maffioli (1979), who showed
// that the plain search in Tarjan's paper can return the wrong tree.
type forest struct {
	leaves int32
	parent []int32 // the cycle that swallowed the component, or none
	arc    []int32 // the entering arc that it chose, or none; the engine names arcs
}

// reset leaves n nodes with nothing chosen, and room for every contraction.
func (f *forest) reset(n int) {
	f.leaves = int32(n)
	f.parent = resize(f.parent, 2*n)[:n]
	f.arc = resize(f.arc, 2*n)[:n]
	for v := range n {
		f.parent[v], f.arc[v] = none, none
	}
}

// add returns a new component, as yet without members.
func (f *forest) add() int32 {
	f.parent = append(f.parent, none)
	f.arc = append(f.arc, none)
	return int32(len(f.parent) - 1)
}

// expand undoes the contractions, in O(n), for the tree that starts at root,
// which may be none. It calls keep for each component whose arc belongs to
// the tree; keep returns the node at which that arc enters. All components
// around that node lose their own arcs. Dissolved is scratch, an entry a
// component.
func (f *forest) expand(root int32, dissolved []bool, keep func(c int32) int32) {
	parent := f.parent
	clear(dissolved)
	for c := root; c != none; c = parent[c] {
		dissolved[c] = true
	}
	for c := int32(len(parent)) - 1; c >= 0; c-- {
		if dissolved[c] || f.arc[c] == none {
			continue
		}
		for v := keep(c); v != c; v = parent[v] {
			dissolved[v] = true
		}
	}
}

// leafOf returns one of the nodes in c.
func (f *forest) leafOf(c int32) int32 {
	for member := c - 1; c >= f.leaves; member-- {
		if f.parent[member] == c {
			c = member
		}
	}
	return c
}

// resize returns a slice of length n, s itself if that has room. The contents
// are arbitrary.
func resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	if cap(s) == 0 {
		return make([]T, n)
	}
	return slices.Grow(s[:0], n)[:n]
}

// find returns the representative of v in a union-find forest whose
// representatives are their own parents.
func find(parent []int32, v int32) int32 {
	for parent[v] != v {
		parent[v] = parent[parent[v]]
		v = parent[v]
	}
	return v
}
