package nn

import (
	"math/rand/v2"

	"github.com/bough/bough/internal/network/kernel"
)

// Dropout multiplies each stretch of values by a random stretch of one table of
// factors, which is drawn anew for each step.
const (
	maskStretch = 1 << 10
	maskOffsets = 1 << 12
)

// startDropout draws the factors of a step: 0, or else 1/(1-dropout).
func (p *Pass) startDropout(seed uint64) {
	p.rng = rand.New(rand.NewPCG(seed, 1))
	for i := range sized(&p.masks, maskOffsets+maskStretch) {
		p.masks[i] = 0
		if p.rng.Float32() >= p.dropout {
			p.masks[i] = 1 / (1 - p.dropout)
		}
	}
}

// A mask names the values that one use of dropout drops.
type mask uint64

func (p *Pass) newMask() mask {
	if !p.training() {
		return 0
	}
	return mask(p.rng.Uint64())
}

// next returns where the factors of the mask's next stretch start.
func (m *mask) next() int {
	*m = *m*6364136223846793005 + 1442695040888963407
	return int(*m >> 40 % maskOffsets)
}

// drop writes x, with the mask applied, to dst. It is its own backward function.
func (p *Pass) drop(dst, x []float32, m mask) {
	if !p.training() {
		return
	}
	for i := 0; i < len(x); i += maskStretch {
		kernel.Mul(dst[i:min(i+maskStretch, len(x))], x[i:], p.masks[m.next():])
	}
}

// dropAndAdd applies the mask to x and adds y.
func (p *Pass) dropAndAdd(x, y []float32, m mask) {
	if !p.training() {
		kernel.Axpy(x, y, 1)
		return
	}
	for i := 0; i < len(x); i += maskStretch {
		kernel.MulAdd(x[i:min(i+maskStretch, len(x))], x[i:], p.masks[m.next():], y[i:])
	}
}
