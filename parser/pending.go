package parser

import (
	"errors"

	"github.com/bough/bough/scoring"
)

type found struct {
	Heads []int
	Score float64
}

func (w *worker) projective([]int, []float32, int) ([]int, float64, error) {
	return nil, 0, errors.ErrUnsupported
}
func (w *worker) marginalsOf([]float64, []float32, int) ([]float64, float64, error) {
	return nil, 0, errors.ErrUnsupported
}
func (w *worker) kBestOf([]float32, int, int) ([]found, error) { return nil, errors.ErrUnsupported }
func (w *worker) decodeSparse([]scoring.Arc, int) error        { return errors.ErrUnsupported }
