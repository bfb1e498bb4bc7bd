package greedy

import (
	"fmt"
	"slices"

	"github.com/bough/bough/mst"
)

// Kruskal returns the optimum spanning forest. It takes the edges from best to
// worst, leaving out those that would close a cycle (Kruskal 1956), and lists
// them in that order. It takes O(m log m) time.
func Kruskal[W mst.Weight](g mst.Graph[W]) (mst.Solution[W], error) {
	forest, err := kruskal(g)
	if err != nil {
		return mst.Solution[W]{}, err
	}
	return solution(g, forest)
}

func kruskal[W mst.Weight](g mst.Graph[W]) ([]int, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	order := make([]int32, len(g.Arcs))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int { return compare(g, int(i), int(j)) })
	trees, forest := newComponents(g.Nodes), []int{}
	for _, i := range order {
		if trees.join(g.Arcs[i].From, g.Arcs[i].To) {
			forest = append(forest, int(i))
		}
	}
	return forest, nil
}

// Bottleneck returns a spanning forest whose heaviest edge is as light as can
// be, or whose lightest is as heavy if g.Maximize is set, and that edge's
// weight, which is 0 if there is no edge. Every optimum spanning forest is such
// a forest; this is [Kruskal]'s.
func Bottleneck[W mst.Weight](g mst.Graph[W]) (arcs []int, worst W, err error) {
	if arcs, err = kruskal(g); len(arcs) > 0 {
		worst = g.Arcs[arcs[len(arcs)-1]].Weight
	}
	return arcs, worst, err
}

// A Clustering divides a graph's nodes.
type Clustering struct {
	// Cluster is each node's cluster. They are numbered from 0, in the order of
	// their first nodes.
	Cluster []int

	// Closest is the index of the best edge between two clusters, or -1 if there
	// is none. Its weight is the spacing.
	Closest int
}

// SingleLink returns the k clusters of greatest spacing, by stopping [Kruskal]
// early. Weights are distances, or similarities if g.Maximize is set. K has to
// lie between the count of g's connected parts and the count of its nodes.
func SingleLink[W mst.Weight](g mst.Graph[W], k int) (Clustering, error) {
	forest, err := kruskal(g)
	if err != nil {
		return Clustering{}, err
	}
	if g.Nodes == 0 {
		return Clustering{[]int{}, none}, nil
	}
	if parts := g.Nodes - len(forest); k < parts || k > g.Nodes {
		return Clustering{}, fmt.Errorf("%d clusters: %w, since the graph allows %d to %d", k, mst.ErrRange, parts, g.Nodes)
	}
	c, joined := Clustering{slices.Repeat([]int{none}, g.Nodes), none}, g.Nodes-k
	if joined < len(forest) {
		c.Closest = forest[joined]
	}
	trees, count := newComponents(g.Nodes), 0
	for _, i := range forest[:joined] {
		trees.join(g.Arcs[i].From, g.Arcs[i].To)
	}
	for v := range c.Cluster {
		tree := trees.find(int32(v))
		if c.Cluster[tree] == none {
			c.Cluster[tree] = count
			count++
		}
		c.Cluster[v] = c.Cluster[tree]
	}
	return c, nil
}
