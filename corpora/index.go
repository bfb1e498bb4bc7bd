package corpora

// A treeIndex answers questions of descent in constant time. It takes linear
// time to build. All its slices are indexed by word ID, with 0 above the root.
//
// It is a tree whatever the heads are: a word with no valid head hangs from
// 0, and so does one word of each cycle.
type treeIndex struct {
	head        []int
	firstChild  []int // 0 if none
	nextSibling []int // in sentence order; 0 if none
	preorder    []int // the IDs, each before its descendants
	rank        []int // the place of each ID in preorder
	size        []int // words in the subtree, the word itself included
}

func newTreeIndex(s *Sentence) *treeIndex {
	n := len(s.Words) + 1
	block := make([]int, 6*n)
	t := &treeIndex{block[:n], block[n : 2*n], block[2*n : 3*n], block[3*n : 4*n], block[4*n : 5*n], block[5*n:]}
	for i := range s.Words {
		if head := s.Words[i].Head; head > 0 && head < n {
			t.head[i+1] = head
		}
	}
	t.breakCycles()
	for id := n - 1; id > 0; id-- {
		t.nextSibling[id], t.firstChild[t.head[id]] = t.firstChild[t.head[id]], id
	}
	for id, rank := 0, 0; rank < n; rank++ {
		t.preorder[rank], t.rank[id] = id, rank
		if t.firstChild[id] != 0 {
			id = t.firstChild[id]
			continue
		}
		for id != 0 && t.nextSibling[id] == 0 {
			id = t.head[id]
		}
		id = t.nextSibling[id]
	}
	for rank := n - 1; rank > 0; rank-- {
		id := t.preorder[rank]
		t.size[id]++
		t.size[t.head[id]] += t.size[id]
	}
	return t
}

func (t *treeIndex) breakCycles() {
	seenFrom := t.rank // not yet in use
	for start := 1; start < len(t.head); start++ {
		id := start
		for id != 0 && seenFrom[id] == 0 {
			seenFrom[id] = start
			id = t.head[id]
		}
		if seenFrom[id] == start {
			t.head[id] = 0
		}
	}
}

// within reports whether word id is in the subtree of word top.
func (t *treeIndex) within(id, top int) bool {
	return uint(t.rank[id]-t.rank[top]) < uint(t.size[top])
}

// reach returns, for each word, the ends of the longest unbroken run of its
// subtree around it. A run takes in a neighbour's whole run at one step, which
// keeps the time linear.
func (t *treeIndex) reach() (left, right []int) {
	n := len(t.head)
	left, right = make([]int, n), make([]int, n)
	for id := 1; id < n; id++ {
		left[id] = id
		for left[id] > 1 && t.within(left[id]-1, id) {
			left[id] = left[left[id]-1]
		}
	}
	for id := n - 1; id > 0; id-- {
		right[id] = id
		for right[id] < n-1 && t.within(right[id]+1, id) {
			right[id] = right[right[id]+1]
		}
	}
	return left, right
}
