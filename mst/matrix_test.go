package mst

import (
	"errors"
	"math"
	"testing"
)

func TestMatrixByTheListsCertificate(t *testing.T) {
	rng := seeded(15)
	for range 1000 {
		n := rng.IntN(25)
		m := Matrix[int64]{Nodes: n, Weights: make([]int64, n*n), Maximize: rng.IntN(2) == 0}
		if rng.IntN(3) > 0 {
			m.Absent = make([]bool, n*n)
		}
		g, offset, share := Graph[int64]{n, make([]Arc[int64], n*n), m.Maximize}, int64(rng.IntN(2))<<57, rng.Float64()
		for i := range m.Weights {
			if m.Weights[i] = offset + rng.Int64N(20) - 10; m.Absent != nil && rng.Float64() < share {
				m.Absent[i] = true
			} else {
				g.Arcs[i] = Arc[int64]{int32(i % n), int32(i / n), m.Weights[i]}
			}
		}
		root := rng.IntN(max(n, 1))
		c, err := Contract(g)
		if err != nil {
			t.Fatal(err)
		}
		proof, unproved := c.Certificate(root)
		tree, err := ArborescenceOfMatrix(m, root)
		if blamed := (*NodeError)(nil); unproved != nil {
			if !errors.As(err, &blamed) || closure(g.Arcs, 1<<root)>>blamed.Node&1 != 0 {
				t.Fatalf("%v from %d has no tree, but the error is %v", m, root, err)
			}
		} else if err := errors.Join(err, VerifyArborescence(g, root, tree, proof)); err != nil {
			t.Fatalf("%v from %d: %v", m, root, err)
		}
	}
}

func TestMatrixErrors(t *testing.T) {
	for want, m := range map[string]Matrix[float64]{
		"matrix has the wrong shape: 3 weights and 0 marks for 2 nodes": {Nodes: 2, Weights: make([]float64, 3)},
		"matrix has the wrong shape: 4 weights and 1 marks for 2 nodes": {Nodes: 2, Weights: make([]float64, 4), Absent: []bool{true}},
		"arc 0>1: weight is NaN or infinite":                            {Nodes: 2, Weights: []float64{0, 0, math.NaN(), 0}},
	} {
		if _, err := ArborescenceOfMatrix(m, 0); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
