package greedy_test

import (
	"fmt"

	"github.com/bough/bough/mst"
	"github.com/bough/bough/mst/greedy"
)

var towns = mst.Graph[int]{Nodes: 4, Arcs: []mst.Arc[int]{
	{From: 0, To: 1, Weight: 2},
	{From: 1, To: 2, Weight: 6},
	{From: 0, To: 2, Weight: 7},
	{From: 2, To: 3, Weight: 1},
}}

func ExampleDijkstra() {
	paths, err := greedy.Dijkstra(towns, 0)
	fmt.Println(paths.Distance, err)
	// Output: [0 2 7 8] <nil>
}

func ExampleKruskal() {
	forest, err := greedy.Kruskal(towns)
	fmt.Println(forest.Arcs, forest.Weight, err)
	// Output: [3 0 1] 9 <nil>
}

func ExampleSingleLink() {
	c, err := greedy.SingleLink(towns, 2)
	fmt.Println(c.Cluster, err)
	// Output: [0 0 1 1] <nil>
}
