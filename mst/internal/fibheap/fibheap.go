// Package fibheap is Fredman and Tarjan's (1987) Fibonacci heap, for items that
// are small integers. Lowering a key takes O(1) amortized time, which is what
// gives Dijkstra's search its bound of O(m + n log n).
package fibheap

const none = -1

// A Heap holds items below the count that [Heap.Reset] was given.
type Heap struct {
	nodes []node
	roots []int32
	less  func(a, b int32) bool
}

type node struct {
	parent, child         int32
	previous, next        int32 // among the parent's children
	rank                  uint8 // the count of children
	inHeap, hasLostAChild bool
}

// Reset empties the heap and makes room for items 0 to n-1. The caller keeps
// the keys, which less compares.
func (h *Heap) Reset(n int, less func(a, b int32) bool) {
	h.less = less
	h.nodes, h.roots = append(h.nodes[:0], make([]node, n)...), h.roots[:0]
}

// Improve adds an item, or takes note that its key has fallen.
func (h *Heap) Improve(item int32) {
	n := &h.nodes[item]
	if !n.inHeap {
		*n = node{parent: none, child: none, inHeap: true}
		h.roots = append(h.roots, item)
		return
	}
	if n.parent == none || !h.less(item, n.parent) {
		return
	}
	// A node that loses a second child is cut off too, which keeps trees bushy.
	for {
		parent := h.nodes[item].parent
		h.cut(item)
		p := &h.nodes[parent]
		if p.parent == none || !p.hasLostAChild {
			p.hasLostAChild = true
			return
		}
		item = parent
	}
}

// Pop removes and returns an item with the least key.
func (h *Heap) Pop() (item int32, ok bool) {
	if len(h.roots) == 0 {
		return none, false
	}
	var byRank [48]int32 // a tree of rank r has at least φ^r nodes
	var taken uint64
	for _, root := range h.roots {
		rank := h.nodes[root].rank
		for ; taken>>rank&1 != 0; rank++ {
			root, taken = h.link(root, byRank[rank]), taken&^(1<<rank)
		}
		byRank[rank], taken = root, taken|1<<rank
	}
	item, h.roots = none, h.roots[:0]
	for rank := 0; taken != 0; rank, taken = rank+1, taken>>1 {
		if taken&1 == 0 {
			continue
		}
		root := byRank[rank]
		if item == none || h.less(root, item) {
			item, root = root, item
		}
		if root != none {
			h.roots = append(h.roots, root)
		}
	}
	for child := h.nodes[item].child; child != none; child = h.nodes[child].next {
		h.nodes[child].parent = none
		h.roots = append(h.roots, child)
	}
	h.nodes[item].inHeap = false
	return item, true
}

// link hangs one of two roots under the other, and returns that other.
func (h *Heap) link(a, b int32) int32 {
	if h.less(b, a) {
		a, b = b, a
	}
	parent, child := &h.nodes[a], &h.nodes[b]
	child.parent, child.previous, child.next, child.hasLostAChild = a, none, parent.child, false
	if parent.child != none {
		h.nodes[parent.child].previous = b
	}
	parent.child = b
	parent.rank++
	return a
}

// cut makes an item a root.
func (h *Heap) cut(item int32) {
	n := &h.nodes[item]
	if n.previous == none {
		h.nodes[n.parent].child = n.next
	} else {
		h.nodes[n.previous].next = n.next
	}
	if n.next != none {
		h.nodes[n.next].previous = n.previous
	}
	h.nodes[n.parent].rank--
	n.parent = none
	h.roots = append(h.roots, item)
}
