package greedy

import "github.com/bough/bough/mst"

// Boruvka returns the optimum spanning forest. In each round every tree takes
// its best edge to another (Borůvka 1926), which at least halves their number.
// It takes O(m log n) time.
func Boruvka[W mst.Weight](g mst.Graph[W]) (mst.Solution[W], error) {
	if err := g.Validate(); err != nil {
		return mst.Solution[W]{}, err
	}
	between := make([]int32, len(g.Arcs)) // edges that may still join two trees
	for i := range between {
		between[i] = int32(i)
	}
	trees, best, forest := newComponents(g.Nodes), make([]int, g.Nodes), []int{}
	for len(between) > 0 {
		for v := range best {
			best[v] = none
		}
		kept := between[:0]
		for _, i := range between {
			ends := [2]int32{trees.find(g.Arcs[i].From), trees.find(g.Arcs[i].To)}
			if ends[0] == ends[1] {
				continue
			}
			kept = append(kept, i)
			for _, tree := range ends {
				if best[tree] == none || compare(g, int(i), best[tree]) < 0 {
					best[tree] = int(i)
				}
			}
		}
		between = kept
		for _, i := range best {
			if i != none && trees.join(g.Arcs[i].From, g.Arcs[i].To) {
				forest = append(forest, i)
			}
		}
	}
	return solution(g, forest)
}
