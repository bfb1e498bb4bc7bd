package mst_test

import (
	"fmt"
	"log"

	"github.com/bough/bough/mst"
)

// Nodes 1 and 2 are each other's cheapest source, so one has to give way.
var roads = mst.Graph[int]{Nodes: 4, Arcs: []mst.Arc[int]{
	{From: 0, To: 1, Weight: 7},
	{From: 0, To: 2, Weight: 8},
	{From: 1, To: 2, Weight: 4},
	{From: 2, To: 1, Weight: 1},
	{From: 2, To: 3, Weight: 2},
	{From: 3, To: 0, Weight: 3},
}}

func ExampleArborescence() {
	tree, err := mst.Arborescence(roads, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("total", tree.Weight)
	for _, i := range tree.Arcs {
		fmt.Println(roads.Arcs[i].From, "to", roads.Arcs[i].To)
	}
	// Output:
	// total 11
	// 2 to 1
	// 0 to 2
	// 2 to 3
}

func ExampleContract() {
	c, err := mst.Contract(roads)
	if err != nil {
		log.Fatal(err)
	}
	root, err := c.BestRoot()
	if err != nil {
		log.Fatal(err)
	}
	tree, _ := c.Expand(root) // neither can fail for a root that reaches all nodes
	proof, _ := c.Certificate(root)
	fmt.Println(root, tree.Weight, mst.VerifyArborescence(roads, root, tree, proof))
	// Output: 2 6 <nil>
}

func ExampleBranching() {
	gains := roads
	gains.Maximize = true
	forest, err := mst.Branching(gains)
	fmt.Println(forest.Arcs, forest.Weight, err)
	// Output: [5 0 1] 18 <nil>
}

func ExampleBibranching() {
	arcs, _, err := mst.Bibranching(roads, []bool{true, true, false, false})
	fmt.Println(arcs.Arcs, arcs.Weight, err)
	// Output: [0 2 4] 13 <nil>
}

// Both words would rather hang from ROOT.
var scores = []float64{
	0, 0, 0,
	9, 0, 5, // the heads of word 1: ROOT, itself, word 2
	8, 1, 0,
}

func ExampleDecoder_Best() {
	var d mst.Decoder[float64]
	fmt.Println(d.Best(nil, scores, 2))
	d.MultiRoot = true
	fmt.Println(d.Best(nil, scores, 2))
	// Output:
	// [2 0] 13 <nil>
	// [0 0] 17 <nil>
}

func ExampleDecoder_KBest() {
	fmt.Println(new(mst.Decoder[float64]).KBest(scores, 2, 5))
	// Output: [{[2 0] 13} {[0 1] 10}] <nil>
}

func ExampleDecoder_Marginals() {
	marginals, logZ, err := new(mst.Decoder[float64]).Marginals(nil, scores, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f %.3f\n", marginals[3:6], logZ)
	// Output: [0.047 0.000 0.953] 13.049
}
