package mst

import (
	"fmt"
	"testing"
)

// uniformScores returns enough different matrices that the processor cannot
// learn their branches.
func uniformScores[F Float](n int) [][]F {
	rng := seeded(1)
	matrices := make([][]F, max(8, min(4096, 1<<19/(n*n))))
	for i := range matrices {
		matrices[i] = make([]F, (n+1)*(n+1))
		for j := range matrices[i] {
			matrices[i][j] = F(rng.Float64())
		}
	}
	return matrices
}

func benchmarkSizes[F Float](b *testing.B, run func(scores []F, n int) error) {
	for _, n := range []int{10, 25, 50, 200} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			matrices := uniformScores[F](n)
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if err := run(matrices[i%len(matrices)], n); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func benchmarkBest[F Float](b *testing.B, d Decoder[F]) {
	heads := make([]int, 200)
	benchmarkSizes(b, func(scores []F, n int) error {
		_, _, err := d.Best(heads, scores, n)
		return err
	})
}

func BenchmarkBest64(b *testing.B) { benchmarkBest(b, Decoder[float64]{}) }
func BenchmarkBest32(b *testing.B) { benchmarkBest(b, Decoder[float32]{}) }

func BenchmarkProjective(b *testing.B) { benchmarkBest(b, Decoder[float32]{Projective: true}) }

func BenchmarkMarginals(b *testing.B) {
	var d Decoder[float32]
	marginals := make([]float64, 201*201)
	benchmarkSizes(b, func(scores []float32, n int) error {
		_, _, err := d.Marginals(marginals, scores, n)
		return err
	})
}

func BenchmarkTenBest(b *testing.B) {
	var d Decoder[float32]
	benchmarkSizes(b, func(scores []float32, n int) error {
		_, err := d.KBest(scores, n, 10)
		return err
	})
}
