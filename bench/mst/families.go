//go:build linux

package main

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
)

// A builder collects the arcs of a graph that node 0 spans.
type builder struct {
	*rand.Rand
	arcs [][3]int32
}

func (b *builder) add(from, to, weight int32) { b.arcs = append(b.arcs, [3]int32{from, to, weight}) }

// pair adds two opposite arcs of nearly equal weight, which invite a cycle.
func (b *builder) pair(u, v int32) {
	weight := b.Int32N(1e6)
	b.add(u, v, weight+b.Int32N(100))
	b.add(v, u, weight+b.Int32N(100))
}

var families = map[string]func(b *builder, n int32){
	// Eight random arcs a node, of which the first make a tree.
	"sparse": func(b *builder, n int32) {
		for v := int32(1); v < n; v++ {
			b.add(b.Int32N(v), v, b.Int32N(1e9))
		}
		for range 7 * n {
			b.add(b.Int32N(n), b.Int32N(n), b.Int32N(1e9))
		}
	},
	// One cycle that grows by a node at a time: the deepest forest there is.
	"nested": func(b *builder, n int32) {
		b.add(0, 1, 9e8+b.Int32N(1e8))
		for v := int32(2); v < n; v++ {
			b.add(0, v, 9e8+b.Int32N(1e8))
			b.add(v-1, v, 0)
			b.add(v, 1, v)
			b.add(v, 1+b.Int32N(v-1), n+b.Int32N(1e6))
		}
	},
	// Node 1 closes a cycle with each of half the nodes before it takes an arc
	// from the other half.
	"hub": func(b *builder, n int32) {
		for v := int32(2); v < n; v++ {
			if v < n/2 {
				b.add(1, v, 0)
				b.add(v, 1, b.Int32N(10))
			} else {
				b.add(0, v, b.Int32N(1000))
				b.add(v, 1, 1000+b.Int32N(1000))
			}
		}
	},
	"grid": func(b *builder, n int32) {
		width := int32(math.Sqrt(float64(n)))
		for v := int32(1); v < n; v++ {
			if b.pair(v-1, v); v >= width {
				b.pair(v-width, v)
			}
		}
	},
	// All pairs, and a root so far away that everything else contracts first.
	"dense": func(b *builder, n int32) {
		for v := int32(1); v < n; v++ {
			b.add(0, v, 1e7+b.Int32N(1e6))
			for u := int32(1); u < v; u++ {
				b.pair(u, v)
			}
		}
	},
}

// writeGraph writes a family's graph with its arcs in random order.
func writeGraph(w io.Writer, family string, n int32) error {
	b := builder{Rand: rand.New(rand.NewPCG(1, 0))}
	families[family](&b, n)
	b.Shuffle(len(b.arcs), func(i, j int) { b.arcs[i], b.arcs[j] = b.arcs[j], b.arcs[i] })
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintln(out, n, len(b.arcs), 0)
	for _, a := range b.arcs {
		_, _ = fmt.Fprintln(out, a[0], a[1], a[2])
	}
	return out.Flush()
}
