//go:build linux

package main

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/bough/bough/mst"
)

// decoderPasses equals PASSES in peers/turbo.py.
const decoderPasses = 7

func compareDecoders(scratch, python string) error {
	fmt.Println("| words | Bough, one root | allocations | `ufal.chu_liu_edmonds`, any roots | speed-up |")
	fmt.Println("| --: | --: | --: | --: | --: |")
	for _, n := range []int{10, 25, 50, 200} {
		// Enough different matrices that the processor cannot learn their branches.
		cells, rng := (n+1)*(n+1), rand.New(rand.NewPCG(1, 0))
		scores := make([]float64, max(50, 1<<20/cells)*cells)
		for i := range scores {
			scores[i] = rng.Float64()
		}
		matrices := slices.Collect(slices.Chunk(scores, cells))
		peerTotal, peerSeconds, err := timePeer(scratch, python, scores, n)
		if err != nil {
			return err
		}
		var d mst.Decoder[float64]
		heads, total := make([]int, n), 0.0
		pass := func() {
			total = 0
			for _, m := range matrices {
				_, score, _ := d.Best(heads, m, n) // a failure shows in the total
				total += score
			}
		}
		d.MultiRoot = true
		if pass(); math.Abs(total-peerTotal) > 1e-6 {
			return fmt.Errorf("%d words: Bough's trees score %f and the peer's %f", n, total, peerTotal)
		}
		d.MultiRoot = false
		seconds := math.Inf(1)
		for range decoderPasses {
			start := time.Now()
			pass()
			seconds = min(seconds, time.Since(start).Seconds()/float64(len(matrices)))
		}
		fmt.Printf("| %d | %.2f µs | %.0f | %.1f µs | %.0fx |\n", n, seconds*1e6, testing.AllocsPerRun(1, pass), peerSeconds*1e6, peerSeconds/seconds)
	}
	return nil
}

func timePeer(scratch, python string, scores []float64, n int) (total, seconds float64, err error) {
	path := filepath.Join(scratch, "scores")
	data, err := binary.Append(nil, binary.LittleEndian, scores)
	if err != nil {
		return 0, 0, err
	}
	if err := os.WriteFile(path, data, 0o600); err != nil {
		return 0, 0, err
	}
	out, err := output(python, "bench/mst/peers/turbo.py", path, strconv.Itoa(n))
	if err != nil {
		return 0, 0, err
	}
	_, err = fmt.Sscan(out, &total, &seconds)
	return total, seconds, err
}
